// A set of code points as the sorted boundaries at which membership changes: [first, last + 1, first, last + 1, …].
// Every list here has an even length and strictly ascending values, so equal sets have equal lists.
import { countAtMost } from "../core/sorted-lists.ts";

export type InversionList = readonly number[];

/** One past the last code point. */
export const CODE_POINT_LIMIT = 0x110000;

export const EMPTY: InversionList = [];
export const ALL: InversionList = [0, CODE_POINT_LIMIT];

/** The code points from `first` to `last`, inclusive. */
export function createRange(first: number, last: number = first): InversionList {
  return first <= last ? [first, last + 1] : EMPTY;
}

/** The list for inclusive ranges in any order, which may overlap. */
export function fromRanges(ranges: Iterable<readonly [number, number]>): InversionList {
  const list: number[] = [];
  for (const [first, last] of [...ranges].sort((a, b) => a[0] - b[0])) {
    const top = list.length - 1;
    if (top > 0 && first <= list[top]) list[top] = Math.max(list[top], last + 1);
    else if (first <= last) list.push(first, last + 1);
  }
  return list;
}

export function contains(list: InversionList, codePoint: number): boolean {
  return (countAtMost(list, codePoint) & 1) === 1;
}

/** Merges two lists. Bit (inA + 2 * inB) of `truthTable` says whether such a code point is in the result. */
function mergeLists(a: InversionList, b: InversionList, truthTable: number): InversionList {
  const result: number[] = [];
  let i = 0;
  let j = 0;
  while (i < a.length || j < b.length) {
    const boundary = j === b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
    if (i < a.length && a[i] === boundary) i++;
    if (j < b.length && b[j] === boundary) j++;
    if (((truthTable >> ((i & 1) + 2 * (j & 1))) & 1) !== (result.length & 1)) result.push(boundary);
  }
  return result;
}

export function union(a: InversionList, b: InversionList): InversionList {
  return mergeLists(a, b, 0b1110);
}

export function intersect(a: InversionList, b: InversionList): InversionList {
  return mergeLists(a, b, 0b1000);
}

export function subtract(a: InversionList, b: InversionList): InversionList {
  return mergeLists(a, b, 0b0010);
}

export function exclusiveOr(a: InversionList, b: InversionList): InversionList {
  return mergeLists(a, b, 0b0110);
}

export function complement(list: InversionList): InversionList {
  return subtract(ALL, list);
}

/** The union of many lists. It merges in pairs, so the cost is n log n and not quadratic. */
export function unionAll(lists: readonly InversionList[]): InversionList {
  if (lists.length <= 1) return lists[0] ?? EMPTY;
  const half = lists.length >> 1;
  return union(unionAll(lists.slice(0, half)), unionAll(lists.slice(half)));
}

export function equals(a: InversionList, b: InversionList): boolean {
  return a.length === b.length && a.every((value, index) => value === b[index]);
}
