/**
 * Grapheme clusters alone, for size-sensitive bundles. They are the extended grapheme clusters of Unicode 17: what a
 * reader takes for one character, such as a letter with its accents, a flag or a family emoji.
 *
 * @module srxkit/grapheme
 */
import { GRAPHEME } from "../../data/generated/break-grapheme.ts";
import { checkString } from "../core/arguments.ts";
import { isLeadSurrogate, isTrailSurrogate } from "../text/utf16.ts";
import { findAllBoundaries } from "./runtime/all-boundaries.ts";
import { BOUNDARY, type BreakDfa, FLAGS } from "./runtime/dfa.ts";
import { getDfa } from "./runtime/packed-rules.ts";

export { SrxkitError } from "../core/errors.ts";

/** CR, and all from the first combining mark up. Without one of these, each code unit is a cluster. */
const MARK_OR_CR = /[\u0300-\uffff\r]/;
const FIRST_MARK = 0x300;
/** In shorter text, calling the regex costs more than it saves. */
const MIN_REGEX_SCAN_LENGTH = 16;
const SURROGATE_BITS = 0x3ff;
const PLANE_SIZE = 0x10000;

let graphemeDfa: BreakDfa | undefined;

/**
 * The offsets between grapheme clusters, in UTF-16 code units, ascending, with 0 and the length.
 * Empty text gives `[0]`.
 *
 * @example
 * ```js
 * import { graphemeBoundaries } from "srxkit/grapheme";
 *
 * graphemeBoundaries("a🇫🇷b"); // => [0, 1, 5, 6]
 * ```
 */
export function graphemeBoundaries(text: string): number[] {
  checkString(text, "The text");
  return findAllBoundaries(getDfa(GRAPHEME), text);
}

/**
 * The grapheme clusters of `text`, which joined give it back. A lone surrogate counts as a character.
 *
 * @example
 * ```js
 * import { splitGraphemes } from "srxkit/grapheme";
 *
 * splitGraphemes("a🇫🇷b"); // => ["a", "🇫🇷", "b"]
 * ```
 */
export function splitGraphemes(text: string): string[] {
  const boundaries = graphemeBoundaries(text);
  const graphemes = new Array<string>(boundaries.length - 1);
  for (let index = 0; index < graphemes.length; index++) {
    graphemes[index] = text.slice(boundaries[index], boundaries[index + 1]);
  }
  return graphemes;
}

/**
 * The number of grapheme clusters in `text`.
 *
 * @example
 * ```js
 * import { countGraphemes } from "srxkit/grapheme";
 *
 * countGraphemes("a🇫🇷b"); // => 3
 * ```
 */
export function countGraphemes(text: string): number {
  checkString(text, "The text");
  const { length } = text;
  let position = 0;
  if (length >= MIN_REGEX_SCAN_LENGTH && text.charCodeAt(0) < FIRST_MARK) {
    const simplePrefixLength = text.search(MARK_OR_CR);
    if (simplePrefixLength < 0) return length;
    // The character before may take marks.
    position = Math.max(0, simplePrefixLength - 1);
  }
  graphemeDfa ??= getDfa(GRAPHEME);
  const dfa = graphemeDfa;
  const { bmp, cells } = dfa;
  // No cell of this table is irregular, so each boundary is flagged, except the last.
  let count = position + Math.sign(length);
  let smp: Uint16Array | undefined;
  for (let row = dfa.boundaryRow | 0; position < length; position = (position + 1) | 0) {
    const unit = text.charCodeAt(position);
    let category: number;
    if (!isLeadSurrogate(unit)) category = bmp[unit];
    else {
      // Decoding a pair here, not by codePointAt and getCategory, makes a row of emoji much faster.
      const trail = position + 1 < length ? text.charCodeAt(position + 1) : 0;
      if (!isTrailSurrogate(trail)) category = dfa.getCategory(unit);
      else {
        const supplementaryOffset = ((unit & SURROGATE_BITS) << 10) | (trail & SURROGATE_BITS);
        smp ??= dfa.smp;
        category =
          supplementaryOffset < PLANE_SIZE
            ? smp[supplementaryOffset]
            : dfa.getCategory(PLANE_SIZE + supplementaryOffset);
        position = (position + 1) | 0;
      }
    }
    const cell = cells[(row + category) | 0];
    count = (count + (cell & BOUNDARY)) | 0;
    row = cell & ~FLAGS;
  }
  return count;
}
