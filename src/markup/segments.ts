// From the blocks of any format to breaks, segments and explanations in the source. The segmenter decides each break.
// All that is added here is what only the markup knows: where a block ends, and what cannot be cut.
import { findFirstEndingAfter, mergeOverlaps } from "../core/ranges.ts";
import { isChar1, isClosing, isOpening } from "../fragment/coded-text.ts";
import type { Explanation, Range, Segment, SRXOptions } from "../srx/model.ts";
import { isIncluded } from "../srx/runtime/ranges.ts";
import type { SRXSegmenter } from "../srx/segmenter.ts";
import { findLanguageCode } from "../text/language-names.ts";
import { type Block, isBlank, type Markup, normalizePlainText } from "./block.ts";
import type { DocumentBlock } from "./model.ts";
import { getProtectedSpans } from "./parts.ts";

/** As for plain text, but `decidedBy` is `markup` for the end of a block, and for a break in a protected span. */
export interface MarkupExplanation extends Omit<Explanation, "decidedBy"> {
  decidedBy: Explanation["decidedBy"] | "markup";
}

/** The segments, as trimmed slices of the source. Each holds some prose. */
export function findSegments(
  { source, blocks }: Markup,
  segmenter: SRXSegmenter,
  getSegmenter?: SegmentSettings["getSegmenter"],
): Segment[] {
  const settings = { segmenter, getSegmenter };
  const segments: Segment[] = [];
  for (const block of blocks) {
    forEachSentence(block, settings, (from, to) => {
      const { start, end } = trimToSourceRange(block, from, to, segmenter.options);
      segments.push({ start, end, text: source.slice(start, end) });
    });
  }
  return segments;
}

/** A sentence of a source. */
export interface MarkupSegment extends Segment {
  /** With the option `plainText`, what a reader sees: no tags or marks, decoded entities, and single spaces. */
  plainText?: string;
}

export interface SegmentSettings {
  readonly segmenter: SRXSegmenter;
  /** The segmenter for the value of a `lang` attribute. Without this, `segmenter` applies everywhere. */
  readonly getSegmenter?: ((language: string) => SRXSegmenter | undefined) | undefined;
  readonly plainText?: boolean | undefined;
}

/** Appends the segments of a block to `segments`, and returns that. */
export function findBlockSegments(
  block: DocumentBlock,
  settings: SegmentSettings,
  segments: MarkupSegment[] = [],
): MarkupSegment[] {
  const { segmenter } = settings;
  for (const part of block.parts) {
    forEachSentence(part, settings, (from, to) => {
      const { start, end } = trimToSourceRange(part, from, to, segmenter.options);
      const text = block.source.slice(start - block.start, end - block.start);
      if (!settings.plainText) segments.push({ start, end, text });
      else segments.push({ start, end, text, plainText: normalizePlainText(part.getPlainText(from, to)) });
    });
  }
  return segments;
}

/** The offsets of the breaks in the source: the end of each segment but the last. */
export function findBreakOffsets(
  markup: Markup,
  segmenter: SRXSegmenter,
  getSegmenter?: SegmentSettings["getSegmenter"],
): number[] {
  return findSegments(markup, segmenter, getSegmenter)
    .slice(0, -1)
    .map(({ end }) => end);
}

/**
 * The ranges of the source that must not be cut, ascending: tags, comments, entities, link targets, inline code,
 * placeholders, and spans with `translate="no"`. They may touch. Code blocks are not among them, but tags in those are.
 */
export const getUnbreakableRanges = (markup: Markup): Range[] => mergeOverlaps(getUnbreakableParts(markup));

/** The unbreakable ranges, unsorted and including nested ones. */
function getUnbreakableParts({ blocks, marks }: Markup): Range[] {
  const atoms = blocks.flatMap(({ mappings }) =>
    mappings.filter(({ kind }) => kind === "atom" || kind === "hard-break"),
  );
  return [...marks, ...atoms, ...getProtectedSpans(blocks)];
}

/** Each proposed break, and the end of each block but the last. Those with `break` set are at `findBreakOffsets`. */
export function explainMarkup(
  markup: Markup,
  segmenter: SRXSegmenter,
  getSegmenter?: SegmentSettings["getSegmenter"],
): MarkupExplanation[] {
  const settings = { segmenter, getSegmenter };
  const { options } = segmenter;
  const explanations: MarkupExplanation[] = [];
  let lastEnd: number | undefined;
  for (const block of markup.blocks) {
    // For each break between two segments, by its position in the block, the end of the first.
    const ends = new Map<number, number>();
    let last = 0;
    forEachSentence(block, settings, (from, to) => {
      ends.set(to, trimToSourceRange(block, from, to, options).end);
      last = to;
    });
    if (ends.size === 0) continue;
    if (lastEnd !== undefined) {
      explanations.push({
        offset: lastEnd,
        break: true,
        rule: null,
        decidedBy: "markup",
        matched: null,
        overruled: [],
      });
    }
    lastEnd = ends.get(last);
    ends.delete(last);
    const blockExplanations: MarkupExplanation[] = [];
    const adjustBreak = createBreakAdjuster(block, options);
    for (const explanation of applyByLanguage(block, settings, explainBlock, ({ offset }) => offset)) {
      const position = explanation.break ? adjustBreak(explanation.offset) : explanation.offset;
      const end = explanation.break ? ends.get(position) : undefined;
      const offset = end ?? block.getSourceEnd(Math.max(1, position));
      if (end !== undefined) ends.delete(position);
      if (end !== undefined || (!explanation.break && position < last))
        blockExplanations.push({ ...explanation, offset });
      else if (block.isInProtectedSpan(offset))
        blockExplanations.push({ ...explanation, offset, break: false, decidedBy: "markup" });
    }
    for (const each of blockExplanations.sort((a, b) => a.offset - b.offset))
      if (each.offset !== lastEnd) explanations.push(each);
  }
  return explanations;
}

const findSplitPositions = (segmenter: SRXSegmenter, block: Block): readonly number[] =>
  segmenter.getSplitPositions(block.hasCodes ? block : block.codedText);

const explainBlock = (segmenter: SRXSegmenter, block: Block): readonly Explanation[] => segmenter.explain(block);

/** The results of `apply`, ascending. Each is from the segmenter for the language of the text before its position. */
function applyByLanguage<Result>(
  block: Block,
  { segmenter, getSegmenter }: SegmentSettings,
  apply: (segmenter: SRXSegmenter, block: Block) => readonly Result[],
  getPosition: (result: Result) => number,
): readonly Result[] {
  const spans = block.languageSpans;
  if (!spans || !getSegmenter) return apply(segmenter, block);
  const segmenters = spans.map(({ language }) => {
    // An attribute such as lang="{{ lang }}" names no language.
    const code = language && findLanguageCode(language);
    return (code !== undefined && getSegmenter(code)) || segmenter;
  });
  if (segmenters.length === 1) return apply(segmenters[0], block);
  const getSegmenterAt = (position: number): SRXSegmenter =>
    segmenters[findFirstEndingAfter(spans, block.getSourceEnd(Math.max(1, position)) - 1)];
  return [...new Set(segmenters)]
    .flatMap((each) => apply(each, block).filter((result) => getSegmenterAt(getPosition(result)) === each))
    .sort((a, b) => getPosition(a) - getPosition(b));
}

/** Visits each range between two breaks of a block that holds prose. */
function forEachSentence(block: Block, settings: SegmentSettings, visit: (from: number, to: number) => void): void {
  const { length } = block.codedText;
  let proseStart = block.findProseStart(0);
  if (proseStart === length) return;
  let from = 0;
  const proposed = applyByLanguage(block, settings, findSplitPositions, Number);
  if (proposed.length > 0) {
    const adjustBreak = createBreakAdjuster(block, settings.segmenter.options);
    for (const position of proposed) {
      const to = adjustBreak(position);
      if (to <= proseStart || block.isInProtectedSpan(block.getSourceEnd(to))) continue;
      const next = block.findProseStart(to);
      if (next === length) break;
      visit(from, to);
      from = to;
      proseStart = next;
    }
  }
  visit(from, length);
}

/** Moves each of some ascending breaks out of an atom, and past the end tags of its sentence, even after a space. */
function createBreakAdjuster(block: Block, { includeEndCodes }: SRXOptions): (position: number) => number {
  let scanned = -1;
  let adjusted = 0;
  return (position) => {
    if (position <= scanned) return adjusted;
    adjusted = block.moveOutOfAtom(position);
    scanned = adjusted;
    if (!includeEndCodes && !block.isInProtectedSpan(block.getSourceEnd(Math.max(1, adjusted)))) return adjusted;
    scanned = block.findProseStart(adjusted);
    adjusted = block.skipEndTags(adjusted, scanned);
    return adjusted;
  };
}

const isTrimmedCode = (unit: number, options: SRXOptions): boolean =>
  options.trimCodes && isChar1(unit) && !isIncluded(unit, options);

/** The source of a range that holds prose, without blanks at its ends, or the tags there of spans that lie outside it. */
function trimToSourceRange(block: Block, from: number, to: number, options: SRXOptions): Range {
  const { codedText } = block;
  let start = from;
  for (;;) {
    const unit = codedText.charCodeAt(start);
    if (isBlank(unit)) start++;
    else if ((isClosing(unit) && (from === 0 || options.includeEndCodes)) || isTrimmedCode(unit, options)) start += 2;
    else break;
  }
  let end = to;
  for (;;) {
    const unit = end > 1 ? codedText.charCodeAt(end - 2) : 0;
    if (isBlank(codedText.charCodeAt(end - 1))) end--;
    else if (
      (isOpening(unit) && (to === codedText.length || !options.includeStartCodes)) ||
      isTrimmedCode(unit, options)
    )
      end -= 2;
    else break;
  }
  return { start: block.getSourceStart(start), end: block.getSourceEnd(end) };
}
