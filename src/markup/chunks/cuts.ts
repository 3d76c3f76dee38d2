// Cuts a sentence or code block that does not fit. Tags, links and inline code stay whole if they fit. A tag or base64
// data that does not fit shows no text, so it is omitted, except for the description of an image outside a sentence.
import type { CutConstraints } from "../../chunk/long-sentence.ts";
import { findFirstEndingAfter, isInside, mergeOverlaps } from "../../core/ranges.ts";
import type { Range } from "../../srx/model.ts";
import type { DocumentBlock } from "../model.ts";
import { getProtectedSpans, getSourceRange, hasProse } from "../parts.ts";
import { getTagRanges, PlainTextIndex } from "./plain-text.ts";
import type { ChunkWindow } from "./window.ts";

const TAG_OR_ENTITY = /<\/?[a-z][^<>]*>|&#?\w+;/gi;
const BASE64_DATA = /(?<=;base64,)[\w+/=%-]+/g;
const LINE_END = /\r\n?|\n|<br\b[^<>]*>/gi;

function findMatches(window: ChunkWindow, pattern: RegExp, { start, end }: Range): Range[] {
  return Array.from(window.slice(start, end).matchAll(pattern), ({ 0: match, index }) => ({
    start: start + index,
    end: start + index + match.length,
  }));
}

/** The parts of `range` outside those of the ascending `removed` that lie within it. */
function subtractRanges(range: Range, removed: readonly Range[]): Range[] {
  const rest: Range[] = [];
  let { start } = range;
  for (let index = findFirstEndingAfter(removed, start); removed[index]?.end <= range.end; index++) {
    if (removed[index].start > start) rest.push({ start, end: removed[index].start });
    start = removed[index].end;
  }
  if (start < range.end) rest.push({ start, end: range.end });
  return rest;
}

export class BlockCutter implements CutConstraints {
  readonly block: DocumentBlock;
  readonly #window: ChunkWindow;
  readonly #unbreakable: readonly Range[];
  readonly #omitted: readonly Range[];
  #plainText: PlainTextIndex | undefined;

  constructor(block: DocumentBlock, window: ChunkWindow) {
    this.block = block;
    this.#window = window;
    // A long block can start before the window, and that part of it is in chunks already.
    const isBuffered = ({ start }: Range): boolean => start >= window.base;
    const unbreakable: Range[] = [];
    const omitted: Range[] = [];
    const descriptions = block.kind === "markup" ? block.parts.filter(hasProse).map(getSourceRange) : [];
    const addTag = (tag: Range): void => {
      if (window.fits(tag.start, tag.end)) unbreakable.push(tag);
      else for (const range of subtractRanges(tag, descriptions)) omitted.push(range);
    };
    getTagRanges(block).filter(isBuffered).forEach(addTag);
    const atoms = block.parts.flatMap(({ mappings }) =>
      mappings.filter(({ kind, plainText }) => kind === "hard-break" || (kind === "atom" && plainText !== "")),
    );
    for (const range of [...atoms, ...getProtectedSpans(block.parts)].filter(isBuffered)) {
      if (window.fits(range.start, range.end)) unbreakable.push(range);
      else findMatches(window, TAG_OR_ENTITY, range).forEach(addTag);
    }
    const buffered = { start: Math.max(block.start, window.base), end: block.end };
    findMatches(window, BASE64_DATA, buffered).forEach(addTag);
    if (block.kind === "code" && block.marks.length > 0) findMatches(window, /&#?\w+;/g, buffered).forEach(addTag);
    this.#unbreakable = mergeOverlaps(unbreakable);
    this.#omitted = mergeOverlaps(omitted);
  }

  canCut(offset: number): boolean {
    return !isInside(this.#unbreakable, offset) && !isInside(this.#omitted, offset);
  }

  /** The line ends of a code block. */
  findStructuralBreaks(start: number, end: number): number[] {
    if (this.block.kind !== "code") return [];
    return findMatches(this.#window, LINE_END, { start, end }).map((match) => match.end);
  }

  /** The trimmed parts of `range` between the omitted ranges. */
  splitAtOmitted({ start, end }: Range): Range[] {
    const window = this.#window;
    const parts: Range[] = [];
    for (let index = findFirstEndingAfter(this.#omitted, start), from = start; from < end; index++) {
      const to = Math.min(end, this.#omitted[index]?.start ?? end);
      const trimmedStart = window.trimStart(from, to);
      if (trimmedStart < to) parts.push({ start: trimmedStart, end: window.trimEnd(trimmedStart, to) });
      from = this.#omitted[index]?.end ?? end;
    }
    return parts;
  }

  hasVisibleText({ start, end }: Range): boolean {
    this.#plainText ??= new PlainTextIndex([this.block]);
    return this.#plainText.getText(start, end) !== "";
  }
}
