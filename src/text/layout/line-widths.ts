// Classifies a line end by the widths of the lines around it. A line's reach is its width with the next line's first
// word. Wrapping moves a word only if it does not fit, so a reach well below the margin shows that the line ends a block.
// How far below depends on the evidence: the fewer wrapped lines are near and the more ragged they are, the further.
import {
  CASELESS,
  COLON,
  getClass,
  LETTER,
  LOWER_CASE,
  SPACE,
  TERMINATOR,
  UNSPACED,
  UPPER_CASE,
  WIDE,
} from "./characters.ts";
import {
  BLOCK_END,
  endsInShortWord,
  findPrefixEnd,
  getFinalClass,
  getPrefix,
  MAX_WRAP_LENGTH,
  PREFIX_LENGTH,
  PROBABLY_WRAPPED,
  startsBlock,
  startsWithListMarker,
  WRAPPED,
} from "./line-content.ts";
import { HEAD_LENGTH, type Line } from "./line-reader.ts";

export const LINES_BACK = 16;
export const LINES_AHEAD = 3;
const RECENT_LINE_COUNT = 4;
/** In code units, from the start of the next line. */
export const MAX_LOOKAHEAD = 240;

// The thresholds are in columns. They were tuned on the gold documents and on raggedly wrapped treebank text, without
// the held-out third of either.
const MIN_WRAP_WIDTH = 31;
const MAX_WRAP_WIDTH = 190;
/** Two lines of this width that end in breaks, with no wrapped line near, show that the text is not wrapped. */
const UNWRAPPED_WIDTH = 72;
/** With no wrapped line near, a line is a heading below this reach: before a letter without case, or anything else. */
const SHORT_CASELESS_REACH = 22;
const SHORT_REACH = 34;
/** The same if a wider line is near, and if the text has a sign of a heading. */
const HEADING_REACH = 50;
const CUED_HEADING_REACH = 77;
/** Below this width, a line that ends in a short word is a heading such as "About us". */
const MIN_PHRASE_WIDTH = 13;
/** The reach that a word is assumed to add, where the next line is not read. */
const LONG_WORD_WIDTH = 16;

/** A word of this length is a URL or path. It cannot be wrapped, and so may exceed the margin. */
const UNWRAPPABLE_LENGTH = 50;
/** "Article 12 Scope" or "§ 4a Terms", but not "In 1945 Germany". */
const NUMBERED_HEADING = /^(?:§ \d+|[^\s\d]+\. \d+|[^\s\d]{4,10} \d{1,3})[a-z]?[.:]? [(A-ZÀ-ÞΑ-ΩЀ-Я]/;
const FIELD_NAME = /^[^\s:]+:(?:\s|$)/;

/** What the lines around a line end show. Widths are in columns. */
interface Layout {
  /** The width of the widest line that wrapping could have produced. */
  maxWidth: number;
  /** The number of lines that are too long to be wrapped. */
  longCount: number;
  /** The number of earlier lines with a break and no blank line after them, and of those that have `UNWRAPPED_WIDTH`. */
  endedCount: number;
  wideEndedCount: number;
  wrappedCount: number;
  /** Of the wrapped lines. With a fixed margin, `maxWrappedWidth` is less than `minWrappedReach`. */
  minWrappedReach: number;
  maxWrappedWidth: number;
}

/** Returns the width of the first `length` code units of `line`, with its indent. */
function measureWidth({ source, sourceStart, indent }: Line, length: number): number {
  let width = indent + length;
  if (length >= HEAD_LENGTH) return width;
  const end = sourceStart + length;
  // Three samples spare most scripts the loop.
  const samples =
    getClass(source, sourceStart) | getClass(source, sourceStart + (length >> 1)) | getClass(source, end - 1);
  if (samples & WIDE) for (let index = sourceStart; index < end; index++) if (getClass(source, index) & WIDE) width++;
  return width;
}

function getWidth(line: Line): number {
  if (line.width < 0) line.width = measureWidth(line, line.end - line.start);
  return line.width;
}

function measureFirstWord(line: Line, horizon: number): number {
  const { source, sourceStart } = line;
  const firstClass = line.firstClass;
  const columns = firstClass & WIDE ? 2 : 1;
  // Chinese and Japanese wrap after any character, and Thai, Lao, Burmese and Khmer within a few.
  if (firstClass & UNSPACED) return firstClass & WIDE ? columns : 12;
  const end = findPrefixEnd(line, horizon);
  let index = sourceStart + 1;
  while (index < end && !(getClass(source, index) & (SPACE | UNSPACED))) index++;
  return (index - sourceStart) * columns;
}

function measureReach(lines: readonly Line[], index: number, horizon: number): number {
  return getWidth(lines[index]) + 1 + measureFirstWord(lines[index + 1], horizon);
}

/** Whether `lines[index]` is a sample of wrapping. Without case, every long line that has no end mark counts. */
function isWrapSample(lines: readonly Line[], index: number): boolean {
  const line = lines[index];
  const nextClass = lines[index + 1].firstClass;
  if (getWidth(line) < MIN_WRAP_WIDTH) return false;
  return (nextClass & (LOWER_CASE | CASELESS)) !== 0 && !(getFinalClass(line) & (TERMINATOR | COLON));
}

/** Returns the reach of `lines[index]` if it is a sample of wrapping, else 0. */
function getWrapReach(lines: readonly Line[], index: number, horizon: number): number {
  const line = lines[index];
  if (line.wrapReach >= 0) return line.wrapReach;
  const reach = isWrapSample(lines, index) ? measureReach(lines, index, horizon) : 0;
  // Otherwise a later horizon may show more of the next word.
  if (lines[index + 1].start + PREFIX_LENGTH <= horizon) line.wrapReach = reach;
  return reach;
}

/** Whether the first `length` code units of `line` have a run of `UNWRAPPABLE_LENGTH` printable ASCII characters. */
function hasUnwrappableWord({ source, sourceStart }: Line, length: number): boolean {
  // Each candidate is read backward from its end, so most characters are skipped.
  for (let start = sourceStart; start + UNWRAPPABLE_LENGTH <= sourceStart + length;) {
    let index = start + UNWRAPPABLE_LENGTH - 1;
    while (index >= start && source.charCodeAt(index) > 0x20 && source.charCodeAt(index) < 0x7f) index--;
    if (index < start) return true;
    start = index + 1;
  }
  return false;
}

/** Measures the lines near `lines[index]`, up to the offset `horizon`. */
function measureLayout(lines: readonly Line[], index: number, horizon: number): Layout {
  const layout = {
    maxWidth: 0,
    longCount: 0,
    endedCount: 0,
    wideEndedCount: 0,
    wrappedCount: 0,
    minWrappedReach: Infinity,
    maxWrappedWidth: 0,
  };
  for (let other = Math.max(0, index - LINES_BACK); other < lines.length && lines[other].start < horizon; other++) {
    const line = lines[other];
    const isComplete = line.terminator >= 0 && line.terminator < horizon;
    const length = (isComplete ? line.end : horizon) - line.start;
    const width = isComplete ? getWidth(line) : measureWidth(line, length);
    if (length > MAX_WRAP_LENGTH || width > MAX_WRAP_WIDTH) {
      if (!hasUnwrappableWord(line, Math.min(length, MAX_WRAP_LENGTH))) layout.longCount++;
      continue;
    }
    layout.maxWidth = Math.max(layout.maxWidth, width);
    if (other === index || other + 1 === lines.length || lines[other + 1].start >= horizon) continue;
    if (other < index && line.ending < WRAPPED) {
      if (lines[other + 1].gap > 1) continue;
      layout.endedCount++;
      if (width >= UNWRAPPED_WIDTH) layout.wideEndedCount++;
    } else if (getWrapReach(lines, other, horizon) > 0) {
      layout.wrappedCount++;
      layout.minWrappedReach = Math.min(layout.minWrappedReach, getWrapReach(lines, other, horizon));
      layout.maxWrappedWidth = Math.max(layout.maxWrappedWidth, width);
    }
  }
  return layout;
}

function isUnwrapped({ longCount, wideEndedCount, wrappedCount }: Layout): boolean {
  return longCount > 0 ? longCount >= wrappedCount : wrappedCount === 0 && wideEndedCount >= 2;
}

/** Returns the least reach that a wrapped line is likely to have. `layout` must have a wrapped line. */
function estimateMinReach(layout: Layout, nextClass: number): number {
  const { wrappedCount, minWrappedReach, maxWrappedWidth } = layout;
  const raggedness = Math.max(0, maxWrappedWidth - minWrappedReach);
  // Without case every line end is a candidate, so a false break costs more.
  const uncertainty = (nextClass & CASELESS ? 0.7 : 0.3) / (wrappedCount + 1);
  const margin = Math.min(minWrappedReach, maxWrappedWidth);
  return Math.max(margin * (0.95 - uncertainty) - (1.6 * raggedness) / wrappedCount, 0.55 * maxWrappedWidth);
}

/** Returns the reach below which `lines[index]` ends a block, where no line near it is known to be wrapped. */
function estimateHeadingReach(
  lines: readonly Line[],
  index: number,
  horizon: number,
  { maxWidth, endedCount }: Layout,
): number {
  const line = lines[index];
  const next = lines[index + 1];
  if (getFinalClass(line) & COLON) return Infinity;
  const isCued =
    ")]>".includes(line.source[line.sourceEnd - 1]) ||
    FIELD_NAME.test(getPrefix(next, horizon)) ||
    (startsBlock(lines, index) && NUMBERED_HEADING.test(getPrefix(line)));
  const isCaseless = (next.firstClass & CASELESS) !== 0;
  let reach = Math.min(HEADING_REACH, 0.8 * maxWidth);
  if (isCued && !isCaseless) reach = CUED_HEADING_REACH;
  else if (endedCount > Number(isCaseless)) reach = Math.min(CUED_HEADING_REACH, Math.max(HEADING_REACH, maxWidth));
  return Math.max(reach, 0.6 * maxWidth, isCaseless ? SHORT_CASELESS_REACH : SHORT_REACH);
}

/** Returns the length of the last wrapped line among the few before `lines[index]`, or 0. It reads no text. */
function findRecentMargin(lines: readonly Line[], index: number): number {
  for (let other = index - 1; other >= 0 && other >= index - RECENT_LINE_COUNT; other--) {
    const line = lines[other];
    const length = line.end - line.start;
    if (length > MAX_WRAP_LENGTH) return 0;
    const isSample = line.ending >= WRAPPED && length >= MIN_WRAP_WIDTH && !(line.lastClass & (TERMINATOR | COLON));
    if (isSample && lines[other + 1].firstClass & (LOWER_CASE | CASELESS)) return length;
  }
  return 0;
}

/**
 * Whether `lines[index]` is prose, and about as long as a recent wrapped line. That holds for most lines of wrapped text,
 * and reads none of their text.
 */
export function isInsideWrappedText(lines: readonly Line[], index: number): boolean {
  const line = lines[index];
  const nextClass = lines[index + 1].firstClass;
  const length = line.end - line.start;
  if (!(line.firstClass & LETTER) || !(nextClass & LETTER) || line.lastClass & COLON) return false;
  // Both lines may be header fields.
  if (length > MAX_WRAP_LENGTH || (nextClass & UPPER_CASE && startsBlock(lines, index))) return false;
  const margin = findRecentMargin(lines, index);
  return margin > 0 && 10 * length >= 9 * margin;
}

/** Whether the reach of `lines[index]` is under half the length of a recent wrapped line, and a word follows. */
export function isFarFromMargin(lines: readonly Line[], index: number, horizon: number): boolean {
  const margin = findRecentMargin(lines, index);
  const next = lines[index + 1];
  if (2 * getWidth(lines[index]) >= margin || !(next.firstClass & (UPPER_CASE | CASELESS))) return false;
  return 2 * measureReach(lines, index, horizon) < margin;
}

/** Whether the reach of `lines[index]` exceeds the length of a recent wrapped line, so that no later line is needed. */
export function isFullLine(lines: readonly Line[], index: number, horizon: number): boolean {
  const margin = findRecentMargin(lines, index);
  const line = lines[index];
  const length = line.end - line.start;
  return margin > 0 && length <= MAX_WRAP_LENGTH && length + 1 + measureFirstWord(lines[index + 1], horizon) > margin;
}

function startsWithCapitalItem(line: Line, horizon: number): boolean {
  const [, word] = getPrefix(line, horizon).split(/\s+/);
  return Boolean(word) && (getClass(word, 0) & UPPER_CASE) !== 0;
}

/** Classifies the end of `lines[index]` from the text before `horizon`. */
export function classifyByWidth(lines: readonly Line[], index: number, horizon: number): number {
  const layout = measureLayout(lines, index, horizon);
  if (isUnwrapped(layout)) return BLOCK_END;
  const line = lines[index];
  const next = lines[index + 1];
  const reach = measureReach(lines, index, horizon);
  const limit =
    layout.wrappedCount > 0
      ? estimateMinReach(layout, next.firstClass) * (getFinalClass(line) & COLON ? 1.1 : 1)
      : estimateHeadingReach(lines, index, horizon, layout);
  if (reach >= limit) return PROBABLY_WRAPPED;
  if (layout.wrappedCount >= 2) return BLOCK_END;
  // The margin is a guess, so a sign that the sentence continues outweighs it. The rules have found no list at a marker
  // here, and no sentence end at a terminator.
  const finalClass = getFinalClass(line);
  if (finalClass & COLON && !(next.firstClass & UPPER_CASE)) return BLOCK_END;
  if (startsWithListMarker(next, horizon) && !startsWithCapitalItem(next, horizon)) return PROBABLY_WRAPPED;
  if (reach < layout.maxWidth / 2) return BLOCK_END;
  const continues =
    finalClass & TERMINATOR ||
    startsWithListMarker(next, horizon) ||
    (getWidth(line) >= MIN_PHRASE_WIDTH && endsInShortWord(line));
  return continues ? PROBABLY_WRAPPED : BLOCK_END;
}

/** Whether `lines[index]`, after which a rule breaks, also ends its paragraph. It reads no later line. */
export function endsParagraph(lines: readonly Line[], index: number): boolean {
  const layout = measureLayout(lines, index, lines[index + 1].start);
  if (isUnwrapped(layout)) return true;
  return layout.wrappedCount > 0 && getWidth(lines[index]) + LONG_WORD_WIDTH < estimateMinReach(layout, CASELESS);
}
