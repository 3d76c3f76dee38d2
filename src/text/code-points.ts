// The operations on code points that ICU's UnicodeString has and JavaScript's strings lack.
import { checkInteger, checkString } from "../core/arguments.ts";
import { CharacterIterator } from "./character-iterator.ts";
import { splitsPair } from "./utf16.ts";

function checkIndex(text: string, index: number): void {
  checkString(text, "The text");
  checkInteger(index, "The index", 0, text.length);
}

/** The code points from `start` up to `end`. A lone surrogate counts as one, and so does half a pair that is cut. */
export function countChar32(text: string, start = 0, end?: number): number {
  checkString(text, "The text");
  const limit = end ?? text.length;
  checkInteger(start, "The start", 0, text.length);
  checkInteger(limit, "The end", start, text.length);
  let count = limit - start;
  for (let position = start + 1; position < limit; position++) if (splitsPair(text, position)) count--;
  return count;
}

/** The index that lies `delta` code points from `index`, but not outside the text. `delta` may be negative. */
export function moveIndex32(text: string, index: number, delta: number): number {
  checkIndex(text, index);
  return new CharacterIterator(text, 0, text.length, index).move32(delta);
}

/** `index`, moved back by one if it is inside a surrogate pair. */
export function getChar32Start(text: string, index: number): number {
  checkIndex(text, index);
  return splitsPair(text, index) ? index - 1 : index;
}

/** `index`, moved on by one if it is inside a surrogate pair. */
export function getChar32Limit(text: string, index: number): number {
  checkIndex(text, index);
  return splitsPair(text, index) ? index + 1 : index;
}

/** Compares by code point, as UTF-8 and UTF-32 sort, and gives -1, 0 or 1. JavaScript's `<` puts U+10000 before U+FFFF. */
export function compareCodePointOrder(a: string, b: string): number {
  checkString(a, "The first text");
  checkString(b, "The second text");
  let position = 0;
  while (position < a.length && a.charCodeAt(position) === b.charCodeAt(position)) position++;
  if (splitsPair(a, position) || splitsPair(b, position)) position--;
  return Math.sign((a.codePointAt(position) ?? -1) - (b.codePointAt(position) ?? -1));
}
