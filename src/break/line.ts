/**
 * Line break opportunities alone, for size-sensitive bundles. They are those of Unicode 17, with ICU's word lists.
 *
 * @module srxkit/line
 */
import { LINE } from "../../data/generated/break-line.ts";
import type { DictionaryOptions } from "./dictionary/options.ts";
import { findDividedBoundaries } from "./divided-boundaries.ts";

export { SrxkitError } from "../core/errors.ts";

/**
 * The offsets at which a line may end, in UTF-16 code units, ascending, with 0 and the length.
 * In a bundle, Thai, Lao, Khmer and Burmese need their `srxkit/data/` import, or `dictionaries: false`.
 *
 * @example
 * ```js
 * import { lineBoundaries } from "srxkit/line";
 *
 * lineBoundaries("well-read cats nap"); // => [0, 5, 10, 15, 18]
 * ```
 */
export function lineBoundaries(text: string, options?: DictionaryOptions): number[] {
  return findDividedBoundaries(LINE, "line", text, options);
}
