// Rules keep text without spaces in one segment. This cuts such a segment into runs that one word list covers, and has
// the right engine divide each. As in ICU, the edge between two runs is not itself a boundary, except between phrases.
import { hasData } from "../../platform/data.ts";
import { countCodeUnits } from "../../text/utf16.ts";
import { getBuiltInTrie } from "./built-in.ts";
import { findRunEnd, getTraits } from "./characters.ts";
import { ChineseJapaneseEngine } from "./chinese-japanese.ts";
import type { DictionaryOptions } from "./options.ts";
import { divideByUserWords } from "./other-scripts.ts";
import { divideSoutheastAsian } from "./southeast-asian.ts";
import { COMMON, MARK, WORD_LIST_BITS, WORD_LISTS, type WordListName } from "./traits.ts";
import type { Trie } from "./trie.ts";
import { DICTIONARY_TRIES } from "./trie-registry.ts";

export { type DictionaryOptions, resolveDictionaryOptions } from "./options.ts";

/** What the boundaries are for. `phrase` is line breaking with `-u-lw-phrase`. */
export type DictionaryKind = "word" | "line" | "phrase";

export interface DivisionOptions extends DictionaryOptions {
  /** Whether a run stays whole if its built-in list is missing. By default that is an error. */
  readonly skipMissingLists?: boolean;
}

/** ICU leaves shorter runs of the South-East Asian scripts whole, as too short for two words. */
const MIN_RUN_LENGTHS = { thai: 5, lao: 4, khmer: 4, burmese: 4 };

let chineseJapanese: ChineseJapaneseEngine | undefined;

/**
 * The boundaries that word lists find strictly between `start` and `end`, ascending. Those two are neighbouring
 * boundaries from the rules, and `isInDictionary` says whether the rules put a code point in a dictionary category.
 */
export function subdivideSegment(
  text: string,
  start: number,
  end: number,
  isInDictionary: (codePoint: number) => boolean,
  kind: DictionaryKind,
  { dictionaries = true, userDictionary, skipMissingLists }: DivisionOptions,
): number[] {
  const boundaries: number[] = [];
  const userTrie = userDictionary && DICTIONARY_TRIES.get(userDictionary);
  if (end - start < 2 || (!dictionaries && userTrie === undefined)) return boundaries;

  for (let from = start, to = start; from < end; from = to) {
    const codePoint = text.codePointAt(from) as number;
    to = from + countCodeUnits(codePoint);
    if (!isInDictionary(codePoint)) continue;
    const list = selectWordList(getTraits(codePoint), dictionaries);
    if (list === undefined) {
      to = findOtherRunEnd(text, from, end, isInDictionary, dictionaries);
      if (userTrie !== undefined) divideByUserWords(text, from, to, userTrie, boundaries);
      continue;
    }
    to = findRunEnd(text, from, end);
    if (skipMissingLists && !hasData(list)) continue;
    if (list === "cj") {
      const byPhrase = kind === "phrase";
      chineseJapanese ??= new ChineseJapaneseEngine();
      if (byPhrase && from > start && chineseJapanese.startsPhrase(text, from)) boundaries.push(from);
      chineseJapanese.divide(text, from, to, byPhrase, userTrie, boundaries);
      if (byPhrase && to < end && chineseJapanese.endsPhrase(text, to)) boundaries.push(to);
    } else if (to - from >= MIN_RUN_LENGTHS[list]) {
      if (dictionaries) divideSoutheastAsian(text, from, to, getBuiltInTrie(list), userTrie, boundaries);
      else divideSoutheastAsian(text, from, to, userTrie as Trie, undefined, boundaries);
    }
  }
  return boundaries;
}

/** The word list whose engine takes a character. That for Chinese and Japanese cannot run without its data. */
function selectWordList(traits: number, hasBuiltInLists: boolean): WordListName | undefined {
  const listNumber = traits & WORD_LIST_BITS;
  const list = listNumber === 0 ? undefined : WORD_LISTS[listNumber - 1];
  return list === "cj" && !hasBuiltInLists ? undefined : list;
}

/**
 * Where a run of dictionary characters ends that no engine takes. ICU passes over such a character with all that follow
 * in its script, so one of the script Common, such as ゛, takes along a ー that would otherwise start a Japanese run.
 */
function findOtherRunEnd(
  text: string,
  start: number,
  limit: number,
  isInDictionary: (codePoint: number) => boolean,
  hasBuiltInLists: boolean,
): number {
  let position = start;
  for (let isSkippingCommon = false; position < limit;) {
    const codePoint = text.codePointAt(position) as number;
    const traits = getTraits(codePoint);
    if (!(isSkippingCommon && traits & COMMON)) {
      if (selectWordList(traits, hasBuiltInLists) !== undefined || !(isInDictionary(codePoint) || traits & MARK)) break;
      isSkippingCommon = hasBuiltInLists && (traits & COMMON) !== 0 && isInDictionary(codePoint);
    }
    position += countCodeUnits(codePoint);
  }
  return position;
}
