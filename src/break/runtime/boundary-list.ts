import { findPartitionPoint } from "../../core/sorted-lists.ts";

/** Consecutive boundaries of a text, each with the state that decided it, from which its status follows. */
export class BoundaryList {
  /** A pair for each boundary: its offset, then its state. */
  items: Int32Array = new Int32Array(2);
  /** The index in `items` of the last boundary's offset. */
  last = 0;

  /** The first offset. The state that goes with it is not known, unless the offset is 0. */
  get start(): number {
    return this.items[0];
  }

  /** The last offset. */
  get end(): number {
    return this.items[this.last];
  }

  /** Leaves just the boundary at `offset`. */
  restart(offset: number): void {
    this.items[0] = offset;
    this.last = 0;
  }

  /** Ensures capacity for `count` more boundaries. */
  reserve(count: number): void {
    const size = this.last + 2 + 2 * count;
    if (size <= this.items.length) return;
    const items = new Int32Array(Math.max(size, 2 * this.items.length));
    if (this.last === 0) items[0] = this.items[0];
    else items.set(this.items);
    this.items = items;
  }

  push(offset: number, state: number): void {
    this.reserve(1);
    this.last += 2;
    this.items[this.last] = offset;
    this.items[this.last + 1] = state;
  }

  /** The index in `items` of the first boundary at or after `offset`, which must be at most `end`. */
  findIndexAtOrAfter(offset: number): number {
    return 2 * findPartitionPoint(this.last >> 1, (index) => this.items[2 * index] < offset);
  }
}
