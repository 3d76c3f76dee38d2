// Cuts a sentence that does not fit alone, at the last fitting boundary of the highest-priority kind.
import { graphemeBoundaries } from "../break/grapheme.ts";
import { lineBoundaries } from "../break/line.ts";
import { countAtMost } from "../core/sorted-lists.ts";
import type { Range } from "../srx/model.ts";
import { findClauseEnds, findLastClauseEnd } from "./clauses.ts";
import type { Edges } from "./edges.ts";
import type { Sizes } from "./sizes.ts";

/** The constraints that the structure of a document puts on cut offsets. */
export interface CutConstraints {
  /** The offsets in a range that take priority over any boundary in prose, ascending. */
  findStructuralBreaks(start: number, end: number): number[];
  canCut(offset: number): boolean;
}

const BOUNDARY_FINDERS: readonly ((text: string) => number[])[] = [findClauseEnds, lineBoundaries, graphemeBoundaries];

/** The slices of a sentence. Each fits, or else is one grapheme or tag. */
export function cutSentence({ start, end }: Range, edges: Edges, sizes: Sizes, constraints?: CutConstraints): Range[] {
  const maxLength = constraints ? undefined : sizes.maxLength;
  const slices: Range[] = [];
  let search: ((from: number) => number) | undefined;
  for (let from = start; from < end;) {
    let to = sizes.fits(from, end) ? end : maxLength && findSliceEndFast(edges, start, end, from, from + maxLength);
    if (to === undefined) {
      search ??= createSliceEndFinder({ start, end }, edges, sizes, constraints);
      to = search(from);
    }
    slices.push({ start: from, end: to });
    from = edges.skipSpace(to, end);
  }
  return slices;
}

/** Latin, Greek and Cyrillic letters, digits, commas and periods. No line breaks between two of them. */
const isInWord = (unit: number): boolean =>
  unit < 0x80
    ? ((unit | 0x20) >= 0x61 && (unit | 0x20) <= 0x7a) || (unit >= 0x30 && unit <= 0x39) || (unit | 2) === 0x2e
    : (unit >= 0xc0 && unit <= 0x24f && (unit | 0x20) !== 0xf7) || (unit >= 0x3a3 && unit <= 0x481);

/**
 * Fast path for `createSliceEndFinder`: scans back from `limit` without listing all boundaries. Undefined if
 * inconclusive.
 */
function findSliceEndFast(edges: Edges, start: number, end: number, from: number, limit: number): number | undefined {
  const { text } = edges;
  // The previous slice may have ended between a clause mark and what closes it.
  if (from > start && !(text.charCodeAt(from - 1) === 32 && isInWord(text.charCodeAt(from)))) return undefined;
  const clauseEnd = findLastClauseEnd(text.slice(start, end), from - start, limit - start);
  if (clauseEnd !== undefined)
    return edges.findNextBoundary(start + clauseEnd) > start + clauseEnd ? undefined : start + clauseEnd;
  let offset = limit;
  while (offset > from && isInWord(text.charCodeAt(offset))) offset--;
  // A line may break at a space between two of them, but not before a comma or a period.
  const next = text.charCodeAt(offset + 1);
  const isBetweenWords = isInWord(text.charCodeAt(offset - 1)) && isInWord(next) && next >= 0x30;
  return offset > from && text.charCodeAt(offset) === 32 && isBetweenWords ? offset : undefined;
}

/** Returns a function that finds the end of the slice that starts at an offset of the sentence. */
function createSliceEndFinder(
  { start, end }: Range,
  edges: Edges,
  sizes: Sizes,
  constraints?: CutConstraints,
): (from: number) => number {
  const finders = BOUNDARY_FINDERS.map(
    (find) => () => find(edges.text.slice(start, end)).map((offset) => start + offset),
  );
  if (constraints) finders.unshift(() => constraints.findStructuralBreaks(start, end));
  const endsByKind: number[][] = [];

  /** Where slices can end, from the offsets of one kind. */
  const toSliceEnds = (offsets: readonly number[]): number[] => {
    const ends: number[] = [];
    let from = start;
    for (const offset of offsets) {
      if (offset <= from || offset >= end || edges.findNextBoundary(offset) > offset) continue;
      if (constraints && !constraints.canCut(offset)) continue;
      const trimmed = edges.skipSpaceBack(from, offset);
      if (trimmed > from) ends.push(trimmed);
      from = offset;
    }
    return ends;
  };

  return (from) => {
    let shortest = end;
    for (const [kind, find] of finders.entries()) {
      endsByKind[kind] ??= toSliceEnds(find());
      const ends = endsByKind[kind];
      const first = countAtMost(ends, from);
      const count = sizes.countFitting({
        count: ends.length - first,
        start: () => from,
        end: (index) => ends[first + index],
      });
      if (count > 0) return ends[first + count - 1];
      shortest = ends[first] ?? end;
    }
    return shortest;
  };
}
