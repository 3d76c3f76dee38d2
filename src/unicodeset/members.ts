// The contents of a set, and the algebra on them. UnicodeSet adds argument validation and the public API.
//
// A string of exactly one code point is always stored as that code point, so equal sets have equal contents.
// The inversion list is copied on write: sets share the lists of properties, of their clones and of their iterators,
// and yet a run of single additions edits one array in place.

import { countAtMost } from "../core/sorted-lists.ts";
import { getSingleCodePoint } from "../text/utf16.ts";
import {
  complement,
  contains,
  createRange,
  EMPTY,
  equals,
  exclusiveOr,
  type InversionList,
  intersect,
  subtract,
  union,
} from "./inversion-list.ts";

/** Up to this length, a list is spliced into another range by range, and not merged with it. */
const MAX_SPLICED_LIST_LENGTH = 16;

/** A string, or a range of code points. */
export type Item = string | [first: number, last: number];

/** Where code points are, or are to be put. It is the parity of the count of an inversion list's values up to them. */
type Side = typeof INSIDE | typeof OUTSIDE;
const INSIDE = 1;
const OUTSIDE = 0;

export class Members {
  #list: InversionList;
  #ownsList = false;
  readonly #strings: Set<string>;
  #sorted: readonly string[] | undefined;

  /** None of `strings` may be a single code point. */
  constructor(list: InversionList = EMPTY, strings: Iterable<string> = []) {
    this.#list = list;
    this.#strings = new Set(strings);
  }

  /** The code points, to read now. A later change to the set may change this array. */
  get list(): InversionList {
    return this.#list;
  }

  set list(list: InversionList) {
    this.#list = list;
    this.#ownsList = false;
  }

  /** The code points, to keep. */
  shareList(): InversionList {
    this.#ownsList = false;
    return this.#list;
  }

  /** The strings, in code unit order. The array never changes. */
  get strings(): readonly string[] {
    this.#sorted ??= [...this.#strings].sort();
    return this.#sorted;
  }

  get stringCount(): number {
    return this.#strings.size;
  }

  get size(): number {
    let size = this.#strings.size;
    for (let listIndex = 0; listIndex < this.#list.length; listIndex += 2)
      size += this.#list[listIndex + 1] - this.#list[listIndex];
    return size;
  }

  clone(): Members {
    return new Members(this.shareList(), this.#strings);
  }

  has(member: string): boolean {
    const codePoint = getSingleCodePoint(member);
    return codePoint < 0 ? this.#strings.has(member) : contains(this.#list, codePoint);
  }

  containsRange(first: number, last: number): boolean {
    return this.#isRangeOnSide(first, last, INSIDE);
  }

  excludesRange(first: number, last: number): boolean {
    return this.#isRangeOnSide(first, last, OUTSIDE);
  }

  #isRangeOnSide(first: number, last: number, side: Side): boolean {
    const listIndex = countAtMost(this.#list, first);
    return (
      first > last || ((listIndex & 1) === side && (listIndex === this.#list.length || last < this.#list[listIndex]))
    );
  }

  add(item: Item): void {
    this.#setItem(item, INSIDE);
  }

  remove(item: Item): void {
    this.#setItem(item, OUTSIDE);
  }

  /** As in ICU, a range that is not empty leaves the strings alone. */
  retain(item: Item): void {
    const codePoint = typeof item === "string" ? getSingleCodePoint(item) : -1;
    if (codePoint >= 0) this.retain([codePoint, codePoint]);
    else if (typeof item !== "string" && item[0] <= item[1]) this.list = intersect(this.#list, createRange(...item));
    else {
      const isKept = typeof item === "string" && this.has(item);
      this.list = EMPTY;
      this.clearStrings();
      if (isKept) this.add(item);
    }
  }

  complement(item: Item): void {
    if (typeof item === "string") this.#setItem(item, this.has(item) ? OUTSIDE : INSIDE);
    else this.list = exclusiveOr(this.#list, createRange(...item));
  }

  #setItem(item: Item, side: Side): void {
    if (typeof item === "string") this.#setString(item, side);
    else this.#setRange(item[0], item[1], side);
  }

  /** Puts a range in the set, or takes it out. */
  #setRange(first: number, last: number, side: Side): void {
    if (first > last) return;
    const list = this.#ownsList ? (this.#list as number[]) : this.#list.slice();
    const from = countAtMost(list, first - 1);
    const to = countAtMost(list, last + 1);
    const boundaries: number[] = [];
    if ((from & 1) !== side) boundaries.push(first);
    if ((to & 1) !== side) boundaries.push(last + 1);
    list.splice(from, to - from, ...boundaries);
    this.#list = list;
    this.#ownsList = true;
  }

  #setRanges(list: InversionList, side: Side): void {
    if (side === INSIDE && this.#list.length === 0) this.list = list;
    else if (list.length > MAX_SPLICED_LIST_LENGTH) this.list = (side === INSIDE ? union : subtract)(this.#list, list);
    else
      for (let listIndex = 0; listIndex < list.length; listIndex += 2)
        this.#setRange(list[listIndex], list[listIndex + 1] - 1, side);
  }

  /** Puts a string in the set, or takes it out. */
  #setString(member: string, side: Side): void {
    const codePoint = getSingleCodePoint(member);
    if (codePoint >= 0) this.#setRange(codePoint, codePoint, side);
    else if (side === INSIDE) this.#strings.add(member);
    else this.#strings.delete(member);
    if (codePoint < 0) this.#sorted = undefined;
  }

  clearStrings(): void {
    this.#strings.clear();
    this.#sorted = undefined;
  }

  addAll(other: Members): void {
    this.#setRanges(other.shareList(), INSIDE);
    for (const string of other.#strings) this.add(string);
  }

  removeAll(other: Members): void {
    this.#setRanges(other.shareList(), OUTSIDE);
    for (const string of other.#strings) this.remove(string);
  }

  retainAll(other: Members): void {
    this.#setRanges(complement(other.#list), OUTSIDE);
    for (const string of this.#strings) if (!other.#strings.has(string)) this.remove(string);
  }

  complementAll(other: Members): void {
    this.list = exclusiveOr(this.#list, other.#list);
    for (const string of other.strings) this.complement(string);
  }

  containsAll(other: Members): boolean {
    return subtract(other.#list, this.#list).length === 0 && other.#strings.isSubsetOf(this.#strings);
  }

  containsNone(other: Members): boolean {
    return intersect(other.#list, this.#list).length === 0 && other.#strings.isDisjointFrom(this.#strings);
  }

  equals(other: Members): boolean {
    const sameShape = equals(this.#list, other.#list) && this.#strings.size === other.#strings.size;
    return sameShape && other.#strings.isSubsetOf(this.#strings);
  }

  /** ICU4J's order: the smaller set first, and else by the first member in which they differ. */
  compareTo(other: Members): number {
    const bySize = this.size - other.size;
    if (bySize !== 0) return Math.sign(bySize);
    const [a, b] = [this.#list, other.#list];
    for (let listIndex = 0; listIndex < Math.max(a.length, b.length); listIndex++) {
      // The sizes are equal, so the set whose ranges run out first has a string.
      if (listIndex === a.length) return (this.strings[0].codePointAt(0) ?? -1) < b[listIndex] ? -1 : 1;
      if (listIndex === b.length) return -other.compareTo(this);
      if (a[listIndex] !== b[listIndex])
        return Math.sign(listIndex & 1 ? b[listIndex] - a[listIndex] : a[listIndex] - b[listIndex]);
    }
    const listIndex = this.strings.findIndex((string, index) => string !== other.strings[index]);
    if (listIndex < 0) return 0;
    return this.strings[listIndex] < other.strings[listIndex] ? -1 : 1;
  }

  /** How many code points of the set come before `codePoint`, or -1 if it is not in the set. */
  indexOf(codePoint: number): number {
    const end = countAtMost(this.#list, codePoint);
    if ((end & 1) === 0) return -1;
    let index = codePoint - this.#list[end - 1];
    for (let listIndex = 0; listIndex < end - 1; listIndex += 2)
      index += this.#list[listIndex + 1] - this.#list[listIndex];
    return index;
  }

  /** The code point that has `index` others before it, or -1. */
  charAt(index: number): number {
    for (let listIndex = 0, remaining = index; listIndex < this.#list.length && remaining >= 0; listIndex += 2) {
      const length = this.#list[listIndex + 1] - this.#list[listIndex];
      if (remaining < length) return this.#list[listIndex] + remaining;
      remaining -= length;
    }
    return -1;
  }
}
