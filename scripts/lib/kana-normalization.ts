// The part of NFKC that applies to Han, hiragana and katakana, for src/break/dictionary/normalizer.ts.
import type { NormalizerData } from "../../src/break/dictionary/normalizer.ts";
import { contains } from "../../src/unicodeset/inversion-list.ts";
import { getCodePoints, WORD_LIST_CHARACTERS } from "./dictionary-characters.ts";
import { packAscending, packIntegers } from "./packing.ts";
import { readExtraProperties } from "./unicode-source.ts";

const VOICING_MARKS = ["\u3099", "\u309a"];

const packText = (text: string) => packIntegers(Array.from(text, (character) => character.codePointAt(0) as number));

export function buildNormalizerData(): NormalizerData {
  if (process.versions.unicode !== "17.0")
    throw new Error("The normal forms come from Node, which must have Unicode 17.");
  const characters = Array.from(getCodePoints(WORD_LIST_CHARACTERS.cj), (codePoint) => String.fromCodePoint(codePoint));
  const changed = characters.filter((character) => character.normalize("NFKC") !== character);

  const combiningClasses: number[] = [];
  for (const [key, set] of readExtraProperties().get("Canonical_Combining_Class") ?? []) {
    const combiningClass = Number.parseInt(key, 10);
    if (combiningClass === 0) continue;
    for (const codePoint of getCodePoints(set)) {
      const mark = String.fromCodePoint(codePoint);
      if (contains(WORD_LIST_CHARACTERS.cj, codePoint) || VOICING_MARKS.includes(mark)) {
        combiningClasses.push(codePoint, combiningClass);
      }
    }
  }

  const compositions = characters
    .filter((character) => character.normalize("NFKC") === character)
    .flatMap((kana) => VOICING_MARKS.map((mark) => kana + mark))
    .filter((pair) => pair.normalize("NFC") !== pair)
    .map((pair) => pair + pair.normalize("NFC"));

  return {
    changed: packAscending(changed.map((character) => character.codePointAt(0) as number)),
    forms: packText(changed.map((character) => character.normalize("NFKC")).join(" ")),
    combiningClasses: packIntegers(combiningClasses),
    compositions: packText(compositions.join("")),
  };
}
