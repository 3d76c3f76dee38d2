import { TRAIT_STARTS, TRAITS } from "../../../data/generated/dictionary-traits.ts";
import { unpackAscending, unpackIntegers } from "../../core/packing.ts";
import { countAtMost } from "../../core/sorted-lists.ts";
import { WORD_LIST_BITS } from "./traits.ts";

const DIRECT_LIMIT = 0x10000;

interface TraitTable {
  readonly starts: readonly number[];
  readonly traits: readonly number[];
  /** The traits of each code point below `DIRECT_LIMIT`. */
  readonly direct: Uint8Array;
}

let table: TraitTable | undefined;

function unpackTable(): TraitTable {
  const starts = unpackAscending(TRAIT_STARTS);
  const traits = unpackIntegers(TRAITS);
  const direct = new Uint8Array(DIRECT_LIMIT);
  for (let run = 0; starts[run] < DIRECT_LIMIT; run++) direct.fill(traits[run], starts[run], starts[run + 1]);
  return { starts, traits, direct };
}

/** The bits that traits.ts describes. */
export function getTraits(codePoint: number): number {
  table ??= unpackTable();
  return codePoint < DIRECT_LIMIT ? table.direct[codePoint] : table.traits[countAtMost(table.starts, codePoint) - 1];
}

/** Where the characters end that have the same word list as the one at `start`, which must have one. */
export function findRunEnd(text: string, start: number, limit: number): number {
  table ??= unpackTable();
  const { direct } = table;
  const list = getTraits(text.codePointAt(start) as number) & WORD_LIST_BITS;
  for (let position = start; ;) {
    while (position < limit && (direct[text.charCodeAt(position)] & WORD_LIST_BITS) === list) position++;
    if (position >= limit || (getTraits(text.codePointAt(position) as number) & WORD_LIST_BITS) !== list)
      return position;
    position += 2;
  }
}
