// From a segmenter's breaks to the ranges that become segments. The breaks come from a whole passage, however it is
// divided into flows now, so that segmenting again finds the same ones.
import { findEnclosingRange, isInside } from "../core/ranges.ts";
import { findTextRange, moveBreaksOutOfRanges } from "../fragment/breaks.ts";
import { isChar1, isClosing, isOpening } from "../fragment/coded-text.ts";
import type { Range, SRXOptions } from "../srx/model.ts";
import { isIncluded } from "../srx/runtime/ranges.ts";
import type { SRXSegmenter } from "../srx/segmenter.ts";
import { isWhitespace } from "../text/whitespace.ts";
import { findBreaks } from "./breaks.ts";
import type { FormatOptions } from "./formats.ts";
import type { Passage } from "./inline.ts";
import { findProtectedRanges, NO_PROTECTED_RANGES } from "./protected-ranges.ts";
import type { Unit } from "./units.ts";

export class Sentences {
  readonly #text: string;
  readonly #options: Readonly<SRXOptions>;
  readonly #protectedRanges: readonly Range[];
  readonly #breaks: readonly number[];
  /** For each flow, its sentences in order. One that runs on into the next flow counts in both. */
  readonly byFlow: Range[][] = [];

  constructor(unit: Unit, passage: Passage, segmenter: SRXSegmenter, format: FormatOptions) {
    const { text, positions: proposed } = findBreaks(unit, passage, segmenter, format);
    this.#text = text;
    this.#options = segmenter.options;
    this.#protectedRanges = proposed.length > 0 ? findProtectedRanges(unit, passage) : NO_PROTECTED_RANGES;
    this.#breaks =
      this.#protectedRanges.length > 0 ? moveBreaksOutOfRanges(text, proposed, this.#protectedRanges) : proposed;
    let next = 0;
    for (const { start, end } of passage.flows) {
      const sentences: Range[] = [];
      for (let from = start; from < end;) {
        while (next < this.#breaks.length && this.#breaks[next] <= from) next++;
        const to = next < this.#breaks.length ? Math.min(this.#breaks[next], end) : end;
        if (findTextRange(text, from, to))
          sentences.push(this.#trim(from, to, { startsAtBreak: from > start, endsAtBreak: to < end }));
        from = to;
      }
      this.byFlow.push(sentences);
    }
  }

  /** The range without white space at its ends. */
  trimSpace({ start, end }: Range): Range {
    return this.#trim(start, end, { startsAtBreak: false, endsAtBreak: false });
  }

  /** Whether a span, which has a tag at each end, lies in a protected range. */
  isProtected({ start }: Range): boolean {
    return isInside(this.#protectedRanges, start + 2);
  }

  /**
   * Takes white space off both ends of a range that holds text. At a break, the halves of spans that stand outside that
   * white space go with it, unless the options put them where they are. A standalone code may be a variable that the
   * sentence needs, so only `trimCodes` takes it off.
   */
  #trim(
    from: number,
    to: number,
    { startsAtBreak, endsAtBreak }: Record<"startsAtBreak" | "endsAtBreak", boolean>,
  ): Range {
    const { includeStartCodes, includeEndCodes } = this.#options;
    let start = from;
    for (let offset = from; ;) {
      const unit = this.#text.charCodeAt(offset);
      offset += isChar1(unit) ? 2 : 1;
      if (isWhitespace(unit) || this.#isTrimmedCode(unit)) start = offset;
      else if (startsAtBreak && isClosing(unit) && includeEndCodes) start = offset;
      else if (!(startsAtBreak && isOpening(unit))) break;
    }
    let end = to;
    for (let offset = to; ;) {
      offset -= isChar1(this.#text.charCodeAt(offset - 2)) ? 2 : 1;
      const unit = this.#text.charCodeAt(offset);
      if (isWhitespace(unit) || this.#isTrimmedCode(unit)) end = offset;
      else if (endsAtBreak && isOpening(unit) && !includeStartCodes) end = offset;
      else if (!(endsAtBreak && isClosing(unit))) break;
    }
    if (this.#protectedRanges.length === 0) return { start, end };
    return {
      start: Math.max(from, findEnclosingRange(this.#protectedRanges, start)?.start ?? start),
      end: Math.min(to, findEnclosingRange(this.#protectedRanges, end)?.end ?? end),
    };
  }

  #isTrimmedCode(unit: number): boolean {
    return this.#options.trimCodes && isChar1(unit) && !isIncluded(unit, this.#options);
  }
}

/** The starts and ends of `ranges`, in order. Cutting there gives gaps at even indexes, and the ranges at odd ones. */
export function getEdges(ranges: readonly Range[]): number[] {
  const edges: number[] = [];
  for (const { start, end } of ranges) edges.push(start, end);
  return edges;
}
