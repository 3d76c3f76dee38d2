/**
 * Word boundaries alone, for size-sensitive bundles. They are those of Unicode 17, with ICU's word lists.
 *
 * @module srxkit/word
 */
import { WORD } from "../../data/generated/break-word.ts";
import type { DictionaryOptions } from "./dictionary/options.ts";
import { findDividedBoundaries } from "./divided-boundaries.ts";

export { SrxkitError } from "../core/errors.ts";

/**
 * The offsets between words, spaces and punctuation, in UTF-16 code units, ascending, with 0 and the length.
 * In a bundle, text that is written without spaces needs its `srxkit/data/` import, or `dictionaries: false`.
 *
 * @example
 * ```js
 * import { wordBoundaries } from "srxkit/word";
 *
 * wordBoundaries("It's 4.5 km."); // => [0, 4, 5, 8, 9, 11, 12]
 * ```
 */
export function wordBoundaries(text: string, options?: DictionaryOptions): number[] {
  return findDividedBoundaries(WORD, "word", text, options);
}
