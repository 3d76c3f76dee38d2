// Matches the items of an edited list to those of the original list. Editors copy items, so object identity cannot be
// used.
import { findPartitionPoint } from "../../core/sorted-lists.ts";

export interface ItemMatcher<Item> {
  /** Key functions, most reliable first. A function returns undefined if an item has no such key. */
  readonly keys: readonly ((item: Item) => unknown)[];
  /** Whether `item`, which is at the position of `old`, may be an edited version of it. */
  readonly isSimilar: (item: Item, old: Item) => boolean;
}

/** For each of `items`, the index of its original in `oldItems`, or -1. Each index occurs at most once. */
export function findOrigins<Item>(
  items: readonly Item[],
  oldItems: readonly Item[],
  matcher: ItemMatcher<Item>,
): number[] {
  const origins = items.map(() => -1);
  const unmatched = new Set(oldItems.keys());
  const setOrigin = (index: number, old: number | undefined): void => {
    if (old !== undefined && unmatched.delete(old)) origins[index] = old;
  };
  const getExpectedOrigin = (index: number): number =>
    index === 0 ? 0 : origins[index - 1] < 0 ? -1 : origins[index - 1] + 1;

  for (const getKey of matcher.keys) {
    const oldKeys = oldItems.map(getKey);
    const indexesByKey = new Map<unknown, number[]>();
    for (const old of [...unmatched].reverse()) indexesByKey.getOrInsert(oldKeys[old], []).push(old);
    items.forEach((item, index) => {
      const key = getKey(item);
      if (origins[index] >= 0 || key === undefined) return;
      // Among items with equal keys, prefer the one that preserves the order.
      if (oldKeys[getExpectedOrigin(index)] === key) setOrigin(index, getExpectedOrigin(index));
      const candidates = indexesByKey.get(key) ?? [];
      while (origins[index] < 0 && candidates.length > 0) setOrigin(index, candidates.pop());
    });
  }
  items.forEach((item, index) => {
    const old = getExpectedOrigin(index);
    if (origins[index] < 0 && unmatched.has(old) && matcher.isSimilar(item, oldItems[old])) setOrigin(index, old);
  });
  return origins;
}

/** The largest set of origins that need not move: a longest increasing subsequence of those other than -1. */
export function findUnmovedOrigins(origins: readonly number[]): Set<number> {
  const ends: number[] = [];
  const previous = new Map<number, number | undefined>();
  for (const origin of origins) {
    if (origin < 0) continue;
    const length = findPartitionPoint(ends.length, (index) => ends[index] < origin);
    ends[length] = origin;
    previous.set(origin, ends[length - 1]);
  }
  const kept = new Set<number>();
  for (let origin: number | undefined = ends.at(-1); origin !== undefined; origin = previous.get(origin))
    kept.add(origin);
  return kept;
}
