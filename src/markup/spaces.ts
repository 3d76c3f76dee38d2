// The white space that HTML collapses.
import { isLetter } from "./letters.ts";

/** After a number, as in "Table 4.1.&nbsp;Tides", the no-break space is intended. */
const WORD_AND_PERIOD = /[^\d\s.;>]{2}\.(?:<\/\w+>)*$/;
const CONTEXT_LENGTH = 32;

export const isSpace = (unit: number): boolean =>
  unit === 32 || unit === 10 || unit === 9 || unit === 13 || unit === 12;

export function skipSpaces(text: string, from: number, to: number): number {
  let offset = from;
  while (offset < to && isSpace(text.charCodeAt(offset))) offset++;
  return offset;
}

/**
 * Whether the `&nbsp;` from `from` to `to` in `input` counts as a space. Editors insert it between sentences
 * arbitrarily, and the rules would treat it as marking an abbreviation.
 */
export function maySeparateSentences(input: string, blockStart: number, from: number, to: number): boolean {
  if (input[to] !== "<" && !isLetter(input.charCodeAt(to))) return false;
  return WORD_AND_PERIOD.test(input.slice(Math.max(blockStart, from - CONTEXT_LENGTH), from));
}
