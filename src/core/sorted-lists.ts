// Lists of numbers in ascending order: offsets in a text, nodes of a graph, rules by rank.

export const compareAscending = (a: number, b: number): number => a - b;

/** Two ascending lists as one, without repeats. */
export function mergeSorted(a: readonly number[], b: readonly number[]): number[] {
  const merged: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const next = j === b.length || (i < a.length && a[i] < b[j]) ? a[i++] : b[j++];
    if (merged.length === 0 || merged[merged.length - 1] !== next) merged.push(next);
  }
  return merged;
}

/** How many of the list's values are at most `value`, by binary search. */
export function countAtMost(list: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = list.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (list[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The first index below `length` that fails a test which, once failed, stays failed, or else `length`. This is
 * `countAtMost` for what is no plain list of numbers. That one is in the inner loops, so it does without the call.
 */
export function findPartitionPoint(length: number, predicate: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (predicate(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
