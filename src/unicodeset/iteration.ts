// Iterators over a set's members.
import type { InversionList } from "./inversion-list.ts";

export function* iterateRanges(list: InversionList): IterableIterator<[first: number, last: number]> {
  for (let index = 0; index < list.length; index += 2) yield [list[index], list[index + 1] - 1];
}

export function* iterateCodePoints(list: InversionList): IterableIterator<number> {
  for (let index = 0; index < list.length; index += 2) {
    for (let codePoint = list[index]; codePoint < list[index + 1]; codePoint++) yield codePoint;
  }
}

export function* iterateAsStrings(codePoints: Iterable<number>, strings: Iterable<string>): IterableIterator<string> {
  for (const codePoint of codePoints) yield String.fromCodePoint(codePoint);
  yield* strings;
}
