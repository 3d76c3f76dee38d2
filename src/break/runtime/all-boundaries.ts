import { BoundaryList } from "./boundary-list.ts";
import type { Refinement } from "./cursor.ts";
import type { BreakDfa } from "./dfa.ts";
import { Scanner } from "./scanner.ts";

const BATCH_SIZE = 1024;

/** Shared between calls, since making a typed array costs as much as scanning a sentence. */
let scratch: BoundaryList | undefined;

/** All the boundaries of a text, ascending, with 0 and the length. */
export function findAllBoundaries(dfa: BreakDfa, text: string, divide?: Refinement["divide"]): number[] {
  scratch ??= new BoundaryList();
  const list = scratch;
  const scanner = new Scanner(dfa, text);
  const boundaries = [0];
  for (let start = 0; start < text.length; start = list.end) {
    list.restart(start);
    scanner.scan(list, BATCH_SIZE);
    const { items, last } = list;
    const divides = divide !== undefined && scanner.hasDictionaryCharacter;
    for (let index = 2; index <= last; index += 2) {
      if (divides) for (const offset of divide(text, items[index - 2], items[index])) boundaries.push(offset);
      boundaries.push(items[index]);
    }
  }
  return boundaries;
}
