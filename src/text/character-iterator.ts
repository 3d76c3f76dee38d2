import { checkChoice, checkInteger, checkString } from "../core/arguments.ts";
import { countCodeUnits, splitsPair } from "./utf16.ts";

/** What {@link CharacterIterator.move} counts from: the start of the range, the index, or the end of the range. */
export type MoveOrigin = "start" | "current" | "end";

const DONE = -1;

/**
 * A cursor over a range of a string, as in ICU. Methods whose names have `32` work in code points, and the others in
 * UTF-16 code units. Indexes always count code units from the start of the whole string. Text outside the range is
 * never read, so half of a pair that the range cuts is a code point of its own.
 *
 * @example
 * ```js
 * import { CharacterIterator } from "srxkit/unicodeset";
 *
 * const cursor = new CharacterIterator("a😀b");
 * [cursor.first32(), cursor.next32(), cursor.next32()]; // => [0x61, 0x1f600, 0x62]
 * ```
 */
export class CharacterIterator {
  /** What comes back where there is no character. It is -1, since ICU's U+FFFF can occur in text. */
  static readonly DONE: -1 = DONE;

  #text = "";
  #start = 0;
  #end = 0;
  #index = 0;

  /** Iterates over `text` from `start` up to `end`, and stands at `index`. These must lie in order within the text. */
  constructor(text = "", start?: number, end?: number, index?: number) {
    this.setText(text, start, end, index);
  }

  /** Starts again on other text. The arguments are the constructor's. */
  setText(text: string, start = 0, end?: number, index: number = start): this {
    checkString(text, "The text");
    const limit = end ?? text.length;
    checkInteger(start, "The start", 0, text.length);
    checkInteger(limit, "The end", start, text.length);
    checkInteger(index, "The index", start, limit);
    this.#text = text;
    this.#start = start;
    this.#end = limit;
    this.#index = index;
    return this;
  }

  /** The whole string, with what lies outside the range. */
  get text(): string {
    return this.#text;
  }

  /** The length of the whole string. */
  get length(): number {
    return this.#text.length;
  }

  /** Where the range starts. */
  get startIndex(): number {
    return this.#start;
  }

  /** Where the range ends, exclusive. */
  get endIndex(): number {
    return this.#end;
  }

  /** Where the cursor stands. A value outside the range is moved to its nearer end. */
  get index(): number {
    return this.#index;
  }

  set index(index: number) {
    checkInteger(index, "The index");
    this.#index = Math.max(this.#start, Math.min(index, this.#end));
  }

  /** Whether the index is before the end of the range. */
  hasNext(): boolean {
    return this.#index < this.#end;
  }

  /** Whether the index is past the start of the range. */
  hasPrevious(): boolean {
    return this.#index > this.#start;
  }

  /** Moves to the start of the range, and returns that index. */
  setToStart(): number {
    this.#index = this.#start;
    return this.#index;
  }

  /** Moves to the end of the range, and returns that index. */
  setToEnd(): number {
    this.#index = this.#end;
    return this.#index;
  }

  /** The code unit at the index, or `DONE` at the end. */
  current(): number {
    return this.hasNext() ? this.#text.charCodeAt(this.#index) : DONE;
  }

  /** The code point that the index is at or inside, or `DONE` at the end. */
  current32(): number {
    return this.#getCodePointAt(this.#splitsPair(this.#index) ? this.#index - 1 : this.#index);
  }

  /** Moves to `index`, or to the nearer end of the range, and returns the code unit there. */
  setIndex(index: number): number {
    this.index = index;
    return this.current();
  }

  /** Moves to the start of the code point at `index`, or to the nearer end of the range, and returns the code point. */
  setIndex32(index: number): number {
    this.index = index;
    if (this.#splitsPair(this.#index)) this.#index--;
    return this.current32();
  }

  /** Moves to the first code unit and returns it. */
  first(): number {
    return this.setIndex(this.#start);
  }

  /** Moves to the first code point and returns it. */
  first32(): number {
    return this.setIndex32(this.#start);
  }

  /** Returns the first code unit and moves past it. */
  firstPostInc(): number {
    this.setToStart();
    return this.nextPostInc();
  }

  /** Returns the first code point and moves past it. */
  first32PostInc(): number {
    this.setToStart();
    return this.next32PostInc();
  }

  /** Moves to the last code unit and returns it. */
  last(): number {
    this.setToEnd();
    return this.previous();
  }

  /** Moves to the last code point and returns it. */
  last32(): number {
    this.setToEnd();
    return this.previous32();
  }

  /** Moves one code unit on, and returns the one there. */
  next(): number {
    this.nextPostInc();
    return this.current();
  }

  /** Moves one code point on, and returns the one there. */
  next32(): number {
    this.next32PostInc();
    return this.current32();
  }

  /** Returns the code unit at the index and moves past it. */
  nextPostInc(): number {
    return this.hasNext() ? this.#text.charCodeAt(this.#index++) : DONE;
  }

  /** Returns the code point that starts at the index and moves past it. */
  next32PostInc(): number {
    const codePoint = this.#getCodePointAt(this.#index);
    if (codePoint !== DONE) this.#index += countCodeUnits(codePoint);
    return codePoint;
  }

  /** Moves one code unit back and returns it, or `DONE` at the start. */
  previous(): number {
    return this.hasPrevious() ? this.#text.charCodeAt(--this.#index) : DONE;
  }

  /** Moves one code point back and returns it, or `DONE` at the start. */
  previous32(): number {
    const unit = this.previous();
    return unit !== DONE && this.#splitsPair(this.#index) ? this.#getCodePointAt(--this.#index) : unit;
  }

  /** Moves `delta` code units from `origin`, but not out of the range. Returns the new index. */
  move(delta: number, origin: MoveOrigin = "current"): number {
    this.#prepareMove(delta, origin);
    this.index += delta;
    return this.#index;
  }

  /** Moves `delta` code points from `origin`, but not out of the range. Returns the new index. */
  move32(delta: number, origin: MoveOrigin = "current"): number {
    this.#prepareMove(delta, origin);
    for (let remaining = delta; remaining > 0 && this.hasNext(); remaining--) this.next32PostInc();
    for (let remaining = delta; remaining < 0 && this.hasPrevious(); remaining++) this.previous32();
    return this.#index;
  }

  /** An iterator with the same text, range and index, which moves on its own. */
  clone(): CharacterIterator {
    return new CharacterIterator(this.#text, this.#start, this.#end, this.#index);
  }

  /** Whether `other` has the same text, range and index. */
  equals(other: unknown): boolean {
    if (!(other instanceof CharacterIterator)) return false;
    const sameRange = other.#start === this.#start && other.#end === this.#end;
    return sameRange && other.#index === this.#index && other.#text === this.#text;
  }

  /** The code points of the whole range. The index does not move. */
  *[Symbol.iterator](): IterableIterator<number> {
    for (const character of this.#text.slice(this.#start, this.#end)) yield character.codePointAt(0) as number;
  }

  #prepareMove(delta: number, origin: MoveOrigin): void {
    checkInteger(delta, "The distance");
    checkChoice(origin, "The origin", ["start", "current", "end"]);
    if (origin !== "current") this.#index = origin === "start" ? this.#start : this.#end;
  }

  #splitsPair(index: number): boolean {
    return index > this.#start && index < this.#end && splitsPair(this.#text, index);
  }

  #getCodePointAt(index: number): number {
    if (index + 1 < this.#end) return this.#text.codePointAt(index) as number;
    return index < this.#end ? this.#text.charCodeAt(index) : DONE;
  }
}
