// Decides which sentences of the unfinished text no later text can change.
import { isInside } from "../../core/ranges.ts";
import { isChar1 } from "../../fragment/coded-text.ts";
import { type Block, stripCodes } from "../block.ts";
import { getTagRanges } from "../chunks/plain-text.ts";
import type { MarkupFormat } from "../formats.ts";
import type { DocumentBlock } from "../model.ts";
import type { SegmentSettings } from "../segments.ts";
import { findLoneStartTag, findOpenElement, findOpenSyntax, type PendingText } from "./open-syntax.ts";

/** The markers of quotes, lists and headings, and what could become one, a rule or a table's delimiter row. */
const LINE_MARKERS = /^[\s>*+\-\d.)#=_:|~`!?/]*/;
/** After those, a line that can still turn out to be a fence, a formula, a tag, a statement or a table of contents. */
const UNDECIDED_LINE = /^(?:$|\$\$|\$$|\{|<[^>]*>?\s*$|\[[^\]]*\]*$)/;
/** Among those, a fence or the mark of an admonition, whose title is known only at the end of the line. */
const LINE_MARK = /([`!:?=/])\1\1/;
const BLANK_LINE = /^[^\r\n]*(?:\r\n|\r(?!\n)|\n)[ \t>]*[\r\n]/;
const TWO_LINE_ENDS = /^[^\r\n]*(?:\r\n|\r(?!\n)|\n)[^\r\n]*[\r\n]/;
const FRONT_MATTER = /^\uFEFF?(?:---|\+\+\+)[ \t]*[\r\n]/;
const HIGHLIGHT_TAG = /^(?:\{%-?|\{\{[<%])\s*highlight\b/;

/**
 * The offset up to which the segments of `blocks` are final.
 *
 * @param blocks The blocks of `text`, as they would be if the source ended there.
 * @param emittedEnd The end of the last segment that was emitted. Blocks before it are skipped.
 */
export function findStableOffset(
  blocks: readonly DocumentBlock[],
  text: PendingText,
  emittedEnd: number,
  { format, segments }: { readonly format: MarkupFormat; readonly segments: SegmentSettings },
): number {
  const isMarkdown = format !== "html" && format !== "message";
  let limit = isMarkdown ? findUndecidedMarkdown(blocks, text) : text.end;
  const decided = blocks.filter(({ start }) => start < limit);
  const last = decided.at(-1);
  if (!last) return text.start;
  // In a Markdown leaf or a message, a delimiter can pair with one in a later block.
  const isOpen = (block: DocumentBlock): boolean =>
    block === last || format === "message" || (block.leaf === last.leaf && isMarkdown && last.leaf?.kind !== "html");
  const open = isMarkdown && isLeafFinished(last, text) ? [] : decided.filter(isOpen);
  if (open.length === 0) return Math.min(limit, last.end);

  const parts: Block[] = [];
  for (const block of open) {
    if (block.end <= emittedEnd && block !== last) continue;
    // The lines after it become a formula once a second `$$` arrives.
    if (block.source === "$$") limit = Math.min(limit, block.start);
    const tags = block.parts.length > 1 || block.kind === "markup" ? getTagRanges(block) : [];
    const ownParts = block.parts.filter(({ mappings }) => !isInside(tags, mappings[0].start));
    if (block.kind === "code" || block.kind === "non-text" || ownParts.length === 0) continue;
    limit = Math.min(limit, findOpenElement(block, ownParts, text));
    if (block.leaf?.kind === "paragraph" || block.leaf?.kind === "heading")
      limit = Math.min(limit, findPossibleHeaderRow(ownParts, text));
    for (const part of ownParts) {
      limit = Math.min(limit, findOpenSyntax(part, block, text, format));
      parts.push(part);
    }
  }
  // The start of the prose of a part makes all before that part final.
  const part = parts.findLast((each) => getProseOffset(each, 0) < limit);
  if (!part) return Math.min(limit, open[0].start);
  return findLastCertainBreak(part, limit, segments) ?? part.mappings[0].start;
}

/** The offset from which the block structure of Markdown depends on later text. */
function findUndecidedMarkdown(blocks: readonly DocumentBlock[], text: PendingText): number {
  const source = text.text;
  if (text.start === 0 && FRONT_MATTER.test(source) && blocks[0]?.kind !== "non-text") return 0;
  const lineStart = Math.max(source.lastIndexOf("\n"), source.lastIndexOf("\r")) + 1;
  const line = source.slice(lineStart);
  const markers = (LINE_MARKERS.exec(line) as RegExpExecArray)[0];
  const isUndecided = LINE_MARK.test(markers) || UNDECIDED_LINE.test(line.slice(markers.length));
  let limit = isUndecided ? text.start + lineStart : text.end;
  for (const [index, block] of blocks.entries()) {
    const { kind, source, start, container, leaf } = block;
    // These become code once their end tag arrives.
    if (kind === "markup" && HIGHLIGHT_TAG.test(source)) limit = Math.min(limit, start);
    for (const part of block.parts) if (findLoneStartTag(part, text) < Infinity) limit = Math.min(limit, start);
    const isHeaderRow = leaf?.kind === "cell" && container?.parent?.header === container;
    if (isHeaderRow && !TWO_LINE_ENDS.test(text.slice(start))) limit = Math.min(limit, start);
    const mayBeLinkTitle = blocks[index - 1]?.leaf?.kind === "definition" && /^["'(]/.test(source);
    if (mayBeLinkTitle && !BLANK_LINE.test(text.slice(block.end))) limit = Math.min(limit, start);
  }
  return limit;
}

function isLeafFinished({ leaf, end }: DocumentBlock, text: PendingText): boolean {
  const rest = text.slice(leaf?.end ?? end);
  if (leaf?.kind === "html") return false;
  if (leaf?.kind === "cell") return /^[|\r\n]/.test(rest);
  const isAtxHeading = leaf?.kind === "heading" && /#[ \t]+$/.test(text.slice(text.start, leaf.start).slice(-16));
  return isAtxHeading ? /[\r\n]/.test(rest) : BLANK_LINE.test(rest);
}

/** The start of a line that has a `|` and becomes a table's header row if a delimiter row follows, or else Infinity. */
function findPossibleHeaderRow(parts: readonly Block[], text: PendingText): number {
  let lineStart = text.start;
  const source = text.text;
  const lastLineStart = source.lastIndexOf("\n") + 1;
  if (lastLineStart > 1) lineStart += source.lastIndexOf("\n", lastLineStart - 2) + 1;
  for (const { mappings } of parts) {
    for (const { kind, start, end } of mappings) {
      if (kind !== "text" || end <= lineStart) continue;
      const from = Math.max(start, lineStart);
      const index = text.slice(from, end).indexOf("|");
      if (index >= 0) return from + index < text.start + lastLineStart ? lineStart : text.start + lastLineStart;
    }
  }
  return Infinity;
}

/** The source offset of the first prose of `part` from a position of its coded text on, or else Infinity. */
function getProseOffset(part: Block, position: number): number {
  const proseStart = part.findProseStart(position);
  return proseStart < part.codedText.length ? part.getSourceStart(proseStart) : Infinity;
}

/** The offset of the prose after the last break of `part` that the rules find whatever follows `limit`. */
function findLastCertainBreak(part: Block, limit: number, settings: SegmentSettings): number | undefined {
  const { codedText, mappings, languageSpans } = part;
  const mapping = mappings.find(({ end }) => end > limit);
  const textLength = mapping?.kind === "text" ? Math.max(0, limit - mapping.start) : 0;
  const stableText = stripCodes(mapping ? codedText.slice(0, mapping.codedStart + textLength) : codedText);
  const segmenters = (languageSpans ?? [{ language: undefined }]).map(
    ({ language }) => (language !== undefined && settings.getSegmenter?.(language)) || settings.segmenter,
  );
  const ends = [...new Set(segmenters)].map((segmenter) =>
    segmenter
      .incremental()
      .push(stableText)
      .map(({ end }) => end),
  );
  const lastEnd = Math.min(...ends.map((each) => each.at(-1) ?? 0));
  // If only white space and tags follow the last break, more end tags may join its sentence.
  for (const end of [lastEnd, ends[0].findLast((each) => each < lastEnd) ?? 0]) {
    let position = 0;
    for (let count = 0; count < end; position++) {
      if (isChar1(codedText.charCodeAt(position))) position++;
      else count++;
    }
    const offset = getProseOffset(part, position);
    if (end > 0 && offset < limit) return offset;
  }
  return undefined;
}
