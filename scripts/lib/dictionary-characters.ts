// The characters that each of ICU's dictionary engines takes.
import type { WordListName } from "../../src/break/dictionary/traits.ts";
import { createRange, type InversionList, intersect, unionAll } from "../../src/unicodeset/inversion-list.ts";
import { getPropertyCodePoints } from "../../src/unicodeset/properties.ts";

/** The code points that have any of `values` for a property. */
export function findByProperty(name: string, ...values: string[]): InversionList {
  return unionAll(
    values.map((value) => {
      const set = getPropertyCodePoints(name, value);
      if (set === undefined) throw new Error(`There is no property ${name}=${value}.`);
      return set;
    }),
  );
}

const getComplexContextCharacters = (script: string) =>
  intersect(findByProperty("sc", script), findByProperty("lb", "SA"));

/** The prolonged sound marks and the half-width voicing marks have the script Common. */
const KANA_SIGNS = [createRange(0x30fc), createRange(0xff70), createRange(0xff9e, 0xff9f)];

export const WORD_LIST_CHARACTERS: Record<WordListName, InversionList> = {
  thai: getComplexContextCharacters("Thai"),
  lao: getComplexContextCharacters("Lao"),
  khmer: getComplexContextCharacters("Khmer"),
  burmese: getComplexContextCharacters("Myanmar"),
  cj: unionAll([findByProperty("sc", "Han", "Hiragana", "Katakana"), ...KANA_SIGNS]),
};

export function* getCodePoints(set: InversionList): Generator<number> {
  for (let index = 0; index < set.length; index += 2) {
    for (let codePoint = set[index]; codePoint < set[index + 1]; codePoint++) yield codePoint;
  }
}
