// Measures slices of a text. A caller's `size` may be a tokenizer, which is costly and not additive. So a slice fits
// only if it was itself measured, a search starts from an estimate based on earlier sizes, and a far too long slice is
// rejected by measuring a prefix.
import { createArgumentError } from "../core/arguments.ts";
import { getChar32Start } from "../text/code-points.ts";

export type SizeFunction = (piece: string) => number;

/** Slices that get longer with their index. */
export interface Slices {
  readonly count: number;
  start(index: number): number;
  end(index: number): number;
}

/** The number of search steps that follow the estimate, before the minimum step starts to grow. */
const ESTIMATE_STEP_COUNT = 4;
/** The maximum ratio between an estimated length and the length of the last slice. */
const MAX_ESTIMATE_FACTOR = 16;

export class Sizes {
  /** The total number of code units passed to `size`. */
  measuredLength = 0;
  readonly #text: string;
  readonly #size: SizeFunction | undefined;
  readonly #maxSize: number;
  readonly #getMeasuredText: (start: number, end: number) => string;
  /** The last slice that was measured, and the size that each additional code unit is likely to add. */
  #last: { length: number; size: number };
  #slope = 1;
  /** For the slices from `#start` on: the size for each end, and the minimum length that is too large. */
  readonly #sizeByEnd = new Map<number, number>();
  #start = -1;
  #minOversizeLength = Infinity;

  /** Without `size`, a size is a length. Without `getMeasuredText`, the slice itself is measured. */
  constructor(
    text: string,
    { maxSize, size }: { readonly maxSize: number; readonly size?: SizeFunction | undefined },
    getMeasuredText?: (start: number, end: number) => string,
  ) {
    this.#text = text;
    this.#maxSize = maxSize;
    this.#size = size ?? (getMeasuredText && ((piece) => piece.length));
    this.#getMeasuredText = getMeasuredText ?? ((start, end) => text.slice(start, end));
    this.#last = { length: maxSize, size: maxSize };
  }

  /** The maximum number of code units that fit, if sizes are lengths. */
  get maxLength(): number | undefined {
    return this.#size ? undefined : this.#maxSize;
  }

  fits(start: number, end: number): boolean {
    return this.#getSize(start, end) <= this.#maxSize;
  }

  /** How many of the slices have a size of at most `limit`. The last of those has been measured. */
  countFitting(slices: Slices, limit = this.#maxSize): number {
    if (!this.#size) return countUpTo(slices, limit);
    let lastFitting = -1;
    let firstOversize = slices.count;
    for (let step = 0; firstOversize - lastFitting > 1; step++) {
      const margin = step < ESTIMATE_STEP_COUNT ? 1 : 2 * 4 ** (step - ESTIMATE_STEP_COUNT);
      const estimate = Math.min(
        Math.max(countUpTo(slices, this.#estimateLength(limit)) - 1, lastFitting + margin),
        firstOversize - margin,
      );
      const index = firstOversize - lastFitting < 2 * margin ? (lastFitting + firstOversize) >> 1 : estimate;
      if (this.#getSize(slices.start(index), slices.end(index)) <= limit) lastFitting = index;
      else firstOversize = index;
    }
    return lastFitting + 1;
  }

  #estimateLength(size: number): number {
    const last = this.#last;
    const length = last.length + (size + 0.5 - last.size) / this.#slope;
    return Math.min(Math.max(length, last.length / MAX_ESTIMATE_FACTOR), last.length * MAX_ESTIMATE_FACTOR);
  }

  /** Infinity if a much shorter prefix of the slice is too large. */
  #getSize(start: number, end: number): number {
    if (!this.#size) return end - start;
    if (start !== this.#start) {
      this.#sizeByEnd.clear();
      this.#start = start;
      this.#minOversizeLength = Infinity;
    }
    const length = end - start;
    for (let probe = 2 + Math.ceil(1.25 * this.#estimateLength(this.#maxSize)); 2 * probe <= length; probe *= 2) {
      if (2 * this.#minOversizeLength > length)
        this.#measureSlice(this.#size, getChar32Start(this.#text, start + probe));
    }
    return 2 * this.#minOversizeLength <= length ? Infinity : this.#measureSlice(this.#size, end);
  }

  #measureSlice(getSize: SizeFunction, end: number): number {
    const length = end - this.#start;
    let size = this.#sizeByEnd.get(end);
    if (size === undefined) {
      size = checkSize(getSize(this.#getMeasuredText(this.#start, end)));
      this.measuredLength += length;
      this.#sizeByEnd.set(end, size);
      if (size > this.#maxSize) this.#minOversizeLength = Math.min(this.#minOversizeLength, length);
    }
    const last = this.#last;
    // Between two slices of similar length, the slope is mostly noise.
    const isApart = this.#sizeByEnd.size > 1 && Math.abs(length - last.length) > length / 4;
    const slope = isApart ? (size - last.size) / (length - last.length) : 0;
    this.#slope = slope > 0 ? slope : (size + 0.5) / length;
    this.#last = { length, size };
    return size;
  }
}

/** How many of the slices are at most `length` long. They are few of many, so the search gallops from the first. */
function countUpTo(slices: Slices, length: number): number {
  let low = 0;
  let high = slices.count;
  while (low < high) {
    const index = Math.min(2 * low, (low + high) >> 1);
    if (slices.end(index) - slices.start(index) <= length) low = index + 1;
    else high = index;
  }
  return low;
}

function checkSize(size: unknown): number {
  if (typeof size === "number" && size >= 0 && size < Infinity) return size;
  const expected = size instanceof Promise ? "a number that need not be awaited" : "a number from 0 up";
  throw createArgumentError("The result of the option size", expected, size);
}
