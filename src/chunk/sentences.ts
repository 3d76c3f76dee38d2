import type { Edges } from "./edges.ts";

/** What chunks are made of: trimmed ranges, ascending, with only white space between them in plain text. */
export interface Sentences {
  readonly starts: number[];
  readonly ends: number[];
  /** The indexes of those that end a paragraph, ascending. */
  readonly paragraphEnds: number[];
  /** Only a text with headings has these. They may nest, and ascend by `first`. */
  readonly sections?: readonly Section[];
}

/** The indexes of the first and last sentence of a section, subsections included. */
export interface Section {
  readonly first: number;
  last: number;
}

/** The sentences between ascending breaks. A break inside a grapheme moves to its end. */
export function createSentences(edges: Edges, breaks: readonly number[]): Sentences {
  const { text } = edges;
  const starts: number[] = [];
  const ends: number[] = [];
  const paragraphEnds: number[] = [];
  for (let index = 0, from = 0, lastEnd = 0; index <= breaks.length; index++) {
    const to = index < breaks.length ? edges.findNextBoundary(breaks[index]) : text.length;
    const start = edges.skipSpace(from, to);
    from = to;
    if (start >= to) continue;
    if (lastEnd > 0 && hasBlankLine(text, lastEnd, start)) paragraphEnds.push(ends.length - 1);
    lastEnd = edges.skipSpaceBack(start, to);
    starts.push(start);
    ends.push(lastEnd);
  }
  return { starts, ends, paragraphEnds };
}

function hasBlankLine(text: string, from: number, to: number): boolean {
  let lineEndCount = 0;
  for (let offset = from; offset < to && lineEndCount < 2; offset++) {
    const unit = text.charCodeAt(offset);
    if (unit === 0x2029 || unit === 12) return true;
    if (unit === 10 || (unit === 13 && text.charCodeAt(offset + 1) !== 10)) lineEndCount++;
  }
  return lineEndCount === 2;
}
