// Lists of ranges that ascend and do not overlap.
import { findPartitionPoint } from "./sorted-lists.ts";

/** A part of a text, in UTF-16 code units. `end` is exclusive. */
export interface Range {
  start: number;
  end: number;
}

/** The index of the first range that ends after `offset`, or else the length. */
export const findFirstEndingAfter = (ranges: readonly Range[], offset: number): number =>
  findPartitionPoint(ranges.length, (index) => ranges[index].end <= offset);

/** The range that `offset` lies in, at neither of its ends. */
export function findEnclosingRange(ranges: readonly Range[], offset: number): Range | undefined {
  const range = ranges.at(findFirstEndingAfter(ranges, offset));
  return range && range.start < offset ? range : undefined;
}

export const isInside = (ranges: readonly Range[], offset: number): boolean =>
  findEnclosingRange(ranges, offset) !== undefined;

/** Any ranges as such a list: those that overlap become one, and those that only touch stay apart. It sorts `ranges`. */
export function mergeOverlaps(ranges: Range[]): Range[] {
  const merged: Range[] = [];
  for (const { start, end } of ranges.sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}
