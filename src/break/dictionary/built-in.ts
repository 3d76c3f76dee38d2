// ICU's word lists, from the on-demand data that scripts/generators/21-word-lists.ts writes.

import { FINAL_BASE, FINAL_ZERO, LEADING_BASE, LEADING_ZERO } from "../../core/packing-digits.ts";
import { requireData } from "../../platform/data.ts";
import type { WordListName } from "./traits.ts";
import { Trie } from "./trie.ts";

/** The columns of a front coding, as packed integers. */
export interface PackedWords {
  readonly shared: string;
  readonly added: string;
  /** Absent if all are 0. */
  readonly costs?: string;
  /** The units that occur, the commonest first. */
  readonly alphabet: string;
  /** Indexes into `alphabet`. */
  readonly letters: string;
}

export interface WordListData {
  readonly words: PackedWords;
}

const LANGUAGES: Record<WordListName, string> = {
  thai: "Thai",
  lao: "Lao",
  khmer: "Khmer",
  burmese: "Burmese",
  cj: "Chinese or Japanese",
};

export function requireWordListData<Data extends WordListData>(name: WordListName): Data {
  return requireData(name, `Breaking ${LANGUAGES[name]} text into words`);
}

/** As `unpackIntegers`, whose growing array would make a list take three times as long to load. */
function unpackColumn(packed: string): Uint16Array {
  const values = new Uint16Array(packed.length);
  let count = 0;
  for (let position = 0; position < packed.length; count++) {
    let leading = 0;
    let code = packed.charCodeAt(position++);
    for (; code >= LEADING_ZERO; code = packed.charCodeAt(position++))
      leading = leading * LEADING_BASE + code - LEADING_ZERO;
    values[count] = leading * FINAL_BASE + code - FINAL_ZERO;
  }
  return values.subarray(0, count);
}

export function unpackTrie(packed: PackedWords): Trie {
  const shared = unpackColumn(packed.shared);
  const alphabet = unpackColumn(packed.alphabet);
  const units = unpackColumn(packed.letters);
  for (let index = 0; index < units.length; index++) units[index] = alphabet[units[index]];
  const costs = packed.costs === undefined ? new Uint16Array(shared.length) : unpackColumn(packed.costs);
  return new Trie({ shared, added: unpackColumn(packed.added), costs, units });
}

const tries: Partial<Record<WordListName, Trie>> = {};

export function getBuiltInTrie(name: WordListName): Trie {
  tries[name] ??= unpackTrie(requireWordListData(name).words);
  return tries[name];
}
