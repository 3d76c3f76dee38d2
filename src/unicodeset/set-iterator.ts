import { createArgumentError } from "../core/arguments.ts";
import { UnicodeSet } from "./unicode-set.ts";

const IS_STRING = -1;

/**
 * ICU's cursor over a set: first its code points or ranges, then its strings. It sees the set as it was at the last
 * reset. Until a move succeeds, and after one fails, there is no item: the code points are -1 and `string` is undefined.
 *
 * @example
 * ```js
 * import { UnicodeSet, UnicodeSetIterator } from "srxkit/unicodeset";
 *
 * const cursor = new UnicodeSetIterator(new UnicodeSet("[ab{ch}]"));
 * const members = [];
 * while (cursor.next()) members.push(cursor.string);
 * members; // => ["a", "b", "ch"]
 * ```
 */
export class UnicodeSetIterator {
  /** The value of `codePoint` and `codePointEnd` when the item is a string. */
  static readonly IS_STRING: -1 = IS_STRING;

  #set: UnicodeSet;
  #ranges!: Iterator<[number, number]>;
  #strings!: Iterator<string>;
  /** What is left of the current range. */
  #next = 0;
  #last = -1;
  #codePoint = IS_STRING;
  #codePointEnd = IS_STRING;
  #string: string | undefined;

  /** Starts before the first item of `set`, which by default is empty. */
  constructor(set: UnicodeSet = new UnicodeSet()) {
    this.#set = set;
    this.reset();
  }

  /** The code point, or the first of the range. */
  get codePoint(): number {
    return this.#codePoint;
  }

  /** The last code point of the range. After `next`, it equals `codePoint`. */
  get codePointEnd(): number {
    return this.#codePointEnd;
  }

  /** Whether the item is a string, and not a code point or a range. */
  get isString(): boolean {
    return this.#string !== undefined;
  }

  /** The string, or else `codePoint` as a string. */
  get string(): string | undefined {
    return this.#codePoint === IS_STRING ? this.#string : String.fromCodePoint(this.#codePoint);
  }

  /** Moves to the next code point or string, and says whether there was one. */
  next(): boolean {
    return this.#move("codePoint");
  }

  /** Moves to the next range or string, and says whether there was one. A range that `next` began is finished first. */
  nextRange(): boolean {
    return this.#move("range");
  }

  /** Skips the code points that are left, so that the next item is a string. */
  skipToStrings(): this {
    this.#ranges = [].values();
    this.#next = this.#last + 1;
    return this;
  }

  /** Starts again, on another set or on the same one as it is now. */
  reset(set: UnicodeSet = this.#set): this {
    if (!(set instanceof UnicodeSet)) throw createArgumentError("The set", "a UnicodeSet", set);
    this.#set = set;
    this.#ranges = set.ranges();
    this.#strings = set.strings();
    this.#next = this.#last + 1;
    this.#codePoint = this.#codePointEnd = IS_STRING;
    this.#string = undefined;
    return this;
  }

  #move(by: "codePoint" | "range"): boolean {
    if (this.#next > this.#last) {
      const { done, value } = this.#ranges.next();
      if (done) {
        this.#codePoint = this.#codePointEnd = IS_STRING;
        this.#string = this.#strings.next().value;
        return this.isString;
      }
      [this.#next, this.#last] = value;
    }
    this.#codePoint = this.#next;
    this.#codePointEnd = by === "range" ? this.#last : this.#next;
    this.#next = this.#codePointEnd + 1;
    return true;
  }
}
