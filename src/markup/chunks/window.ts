import { findClauseStarts } from "../../chunk/clauses.ts";
import { Edges } from "../../chunk/edges.ts";
import { type CutConstraints, cutSentence } from "../../chunk/long-sentence.ts";
import type { PackSettings } from "../../chunk/packer.ts";
import { Sizes } from "../../chunk/sizes.ts";
import type { Range } from "../../srx/model.ts";
import type { PlainTextIndex } from "./plain-text.ts";

/** The buffered part of a source. Its methods take and return offsets in the whole source. */
export class ChunkWindow {
  /** Where the buffered text starts in the source. The offsets of `edges` and `getMeasuredText` are relative to it. */
  readonly base: number;
  readonly edges: Edges;
  readonly getMeasuredText: ((start: number, end: number) => string) | undefined;
  readonly #sizes: Sizes;
  readonly #maxSize: number;

  /** With `plainText`, that text is measured instead of the source. */
  constructor(text: string, base: number, settings: PackSettings, plainText: PlainTextIndex | undefined) {
    this.base = base;
    this.edges = new Edges(text);
    this.getMeasuredText = plainText && ((start, end) => plainText.getText(base + start, base + end));
    this.#sizes = new Sizes(text, settings, this.getMeasuredText);
    this.#maxSize = settings.maxSize;
  }

  slice(start: number, end: number): string {
    return this.edges.text.slice(start - this.base, end - this.base);
  }

  trimStart(start: number, end: number): number {
    return this.base + this.edges.skipSpace(start - this.base, end - this.base);
  }

  trimEnd(start: number, end: number): number {
    return this.base + this.edges.skipSpaceBack(start - this.base, end - this.base);
  }

  fits(start: number, end: number): boolean {
    return this.#sizes.fits(start - this.base, end - this.base);
  }

  fitsInHalf(start: number, end: number): boolean {
    const slices = { count: 1, start: () => start - this.base, end: () => end - this.base };
    return this.#sizes.countFitting(slices, this.#maxSize / 2) === 1;
  }

  /** The start of the line of `offset`, if only indentation and `>` precede it there, and otherwise `offset`. */
  skipQuoteMarkersBack(offset: number): number {
    const { text } = this.edges;
    let index = offset - this.base;
    while (index > 0 && " \t>".includes(text[index - 1])) index--;
    return index + this.base === 0 || text[index - 1] === "\n" || text[index - 1] === "\r" ? this.base + index : offset;
  }

  findClauseStarts({ start, end }: Range): number[] {
    const { base } = this;
    return findClauseStarts(this.edges, { start: start - base, end: end - base }).map((offset) => base + offset);
  }

  /** Slices of a trimmed range. Each fits, or else is one grapheme or a range that `constraints` keep whole. */
  cutRange({ start, end }: Range, constraints: CutConstraints): Range[] {
    const { base } = this;
    const slices = cutSentence({ start: start - base, end: end - base }, this.edges, this.#sizes, {
      canCut: (offset) => constraints.canCut(base + offset),
      findStructuralBreaks: (from, to) =>
        constraints.findStructuralBreaks(base + from, base + to).map((offset) => offset - base),
    });
    return slices.map((slice) => ({ start: base + slice.start, end: base + slice.end }));
  }
}
