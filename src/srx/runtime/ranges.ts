// From decided breaks to the ranges of segments: steps 7 to 9 in docs/srx-rules.md.

import { mergeSorted } from "../../core/sorted-lists.ts";
import { isOpening, isReference, isStandalone } from "../../fragment/coded-text.ts";
import { isWhitespace } from "../../text/whitespace.ts";
import type { Range, Segment, SRXOptions } from "../model.ts";
import type { Input } from "./views.ts";

/** `position`, or the one before it if it is between CR and LF. */
export function moveOutOfCrLf(text: string, position: number): number {
  const inside =
    position > 0 && position < text.length && text.charCodeAt(position) === 10 && text.charCodeAt(position - 1) === 13;
  return inside ? position - 1 : position;
}

/** The breaks outside the masks, and one at each end of each mask. */
export function applyMasks(breaks: readonly number[], masks: readonly Range[]): number[] {
  let next = 0;
  const outside = breaks.filter((offset) => {
    while (next < masks.length && masks[next].end <= offset) next++;
    return next === masks.length || offset <= masks[next].start;
  });
  const ends = masks.flatMap((mask) => [mask.start, mask.end]);
  return mergeSorted(outside, ends);
}

/** Whether a code of this kind stays with the segment that it follows. Markers and protected content act like codes. */
export function isIncluded(kind: number, options: SRXOptions): boolean {
  if (isStandalone(kind)) return options.includeIsolatedCodes;
  return isOpening(kind) ? options.includeStartCodes : options.includeEndCodes;
}

/** Each of the ascending offsets, moved forward over the included codes that follow it. */
export function moveOverCodes(coded: string, offsets: readonly number[], options: SRXOptions): number[] {
  const moved: number[] = [];
  let at = 0;
  for (const offset of offsets) {
    at = Math.max(at, offset);
    while (isReference(coded, at) && isIncluded(coded.charCodeAt(at), options)) at += 2;
    moved.push(at);
  }
  return moved;
}

/** Takes 0, `length` and repeats out of ascending offsets, in place. */
export function keepInnerOffsets(offsets: number[], length: number): number[] {
  let count = 0;
  let previous = 0;
  for (let index = 0; index < offsets.length; index++) {
    const offset = offsets[index];
    if (offset > previous && offset < length) offsets[count++] = offset;
    previous = offset;
  }
  while (offsets.length > count) offsets.pop();
  return offsets;
}

/** What is left of the text from `from` to `to` after trimming, or undefined if nothing is. */
export function trimRange({ text, coded }: Input, from: number, to: number, options: SRXOptions): Range | undefined {
  const trimsCodes = coded && options.trimCodes;
  let start = from;
  let end = to;
  while (start < end) {
    if (options.trimLeadingWhitespaces && isWhitespace(text.charCodeAt(start))) start++;
    else if (trimsCodes && isReference(text, start) && !isIncluded(text.charCodeAt(start), options)) start += 2;
    else break;
  }
  while (start < end) {
    if (options.trimTrailingWhitespaces && isWhitespace(text.charCodeAt(end - 1))) end--;
    else if (trimsCodes && isReference(text, end - 2) && !isIncluded(text.charCodeAt(end - 2), options)) end -= 2;
    else break;
  }
  return start < end ? { start, end } : undefined;
}

/** Appends the segments from the start of the text to each of the ascending `ends` in turn. It starts at `offset`. */
export function appendSegments(
  segments: Segment[],
  input: Input,
  ends: readonly number[],
  options: SRXOptions,
  offset: number,
): Segment[] {
  for (let index = 0; index < ends.length; index++) {
    const range = trimRange(input, index === 0 ? 0 : ends[index - 1], ends[index], options);
    if (!range) continue;
    const { start, end } = range;
    segments.push({ start: offset + start, end: offset + end, text: input.text.slice(start, end) });
  }
  return segments;
}
