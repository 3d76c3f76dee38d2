// Finds where the reading of an unfinished block can still change. The parser has read the block as if it ended here,
// so a delimiter that it left as text, such as a lone backtick, may yet get its partner.
import { isOpening } from "../../fragment/coded-text.ts";
import type { Block, Mapping } from "../block.ts";
import { getSpanKind } from "../elements.ts";
import type { MarkupFormat } from "../formats.ts";
import type { DocumentBlock } from "../model.ts";

const TEMPLATE = String.raw`\{(?:[{%#/]|$)`;
const ATTRIBUTE_LIST = String.raw`(?<=[)\]*_~>])\{(?![^{}]*\})`;
const TAG = String.raw`<(?![\s=]|\d+[\s,.])`;
const ENTITY = String.raw`&#?\w{0,32}$`;
const EMPHASIS = String.raw`(?<!\*)\*+(?![\s*])|(?<![\p{L}\p{N}_])_+(?![\s_])|~~(?!\s)|~$`;
const FORMULA = String.raw`\$\$|(?<![\w$])\$(?![\s\d])`;
const MARKDOWN = String.raw`\x60|${EMPHASIS}|${FORMULA}|${TAG}|${ENTITY}|!$|\\(?=\s*$)`;

/** For each format, the text that may open a construct. Brackets are matched separately. */
const OPENERS: Readonly<Record<MarkupFormat, RegExp>> = {
  html: new RegExp(String.raw`${TEMPLATE}|<(?:%|/?$)|${ENTITY}|\[[a-z]|\[$|\]`, "gu"),
  markdown: new RegExp(String.raw`${MARKDOWN}|${TEMPLATE}|${ATTRIBUTE_LIST}|[[\]]`, "gu"),
  mdx: new RegExp(String.raw`${MARKDOWN}|[{[\]]`, "gu"),
  message: new RegExp(String.raw`'(?=[{}])|[{[\]]|${TAG}|[:\\|](?=\S{0,64}$)`, "gu"),
};

const PERCENT_PLACEHOLDER = /%\S*$/;
const TAG_NAME = /^<(\/?)([\w:-]+)/;
/** A start tag that is read as a word for lack of its end tag. An autolink is none. */
const LONE_START_TAG = /^<[\w-]+(?:\s[^<>]*)?>$/;

/** The offset in the source from which later text can change the reading of `part`, or else Infinity. */
export function findOpenSyntax(part: Block, block: DocumentBlock, text: PendingText, format: MarkupFormat): number {
  const last = part.mappings[part.mappings.length - 1];
  // The next code unit can extend a delimiter, or keep it from closing.
  const lastAtomStart = last.kind === "atom" && last.end === text.end ? last.start : Infinity;
  // `%n` is a placeholder, but may be the start of `%name%`.
  const placeholderLength = (format === "message" && PERCENT_PLACEHOLDER.exec(text.text.slice(-66))?.[0].length) || 0;
  const tailStart = placeholderLength > 0 ? text.end - placeholderLength : Infinity;
  const offset = Math.min(
    findOpener(part, block, text, format),
    findLoneStartTag(part, text),
    lastAtomStart,
    tailStart,
  );
  return offset === Infinity ? offset : moveOutOfSpans(part, text, offset);
}

/** The source that the reader has not finished. */
export class PendingText {
  readonly text: string;
  readonly start: number;
  readonly end: number;

  constructor(text: string, start: number) {
    this.text = text;
    this.start = start;
    this.end = start + text.length;
  }

  slice(start: number, end = this.end): string {
    return this.text.slice(start - this.start, end - this.start);
  }

  /** The code unit at an offset of the source, or undefined past the end. */
  at(offset: number): string | undefined {
    return this.text[offset - this.start];
  }
}

function findOpener({ mappings }: Block, block: DocumentBlock, text: PendingText, format: MarkupFormat): number {
  const { start } = mappings[0];
  const { end } = mappings[mappings.length - 1];
  // One more code unit tells a delimiter at the end of the part from one at the end of the text.
  const source = text.slice(start, end + 1);
  const brackets: number[] = [];
  let labelStart: number | undefined;
  let mappingIndex = 0;
  for (const { 0: opener, index } of source.matchAll(OPENERS[format])) {
    const offset = start + index;
    const lastOffset = offset + opener.length - 1;
    if (offset >= end) break;
    while (mappings[mappingIndex].end <= offset) mappingIndex++;
    const isText = (mapping: Mapping | undefined, at: number): boolean =>
      mapping?.kind === "text" && mapping.start <= at && at < mapping.end;
    // Of a run of delimiters, the parser may have paired only some.
    if (!isText(mappings[mappingIndex], offset) && !isText(mappings[mappingIndex + 1], lastOffset)) continue;
    if (opener[0] === "[") {
      brackets.push(labelStart ?? (source[index - 1] === "!" ? offset - 1 : offset));
      labelStart = undefined;
    } else if (opener !== "]") return Math.min(brackets[0] ?? offset, offset);
    else if (brackets.length > 0) {
      const next = source[index + 1];
      const isDefinition = next === ":" && brackets[0] === block.leaf?.start;
      if (block.leaf && (next === undefined || next === "(" || isDefinition)) break;
      const bracketStart = brackets.pop();
      if (next === "[" && text.at(offset + 2) !== "^") labelStart = bracketStart;
    }
  }
  return brackets[0] ?? Infinity;
}

export function findLoneStartTag({ mappings }: Block, text: PendingText): number {
  const tag = mappings.find(
    ({ kind, start, end, plainText }) =>
      kind === "atom" && plainText?.[0] === "<" && LONE_START_TAG.test(text.slice(start, end)),
  );
  return tag?.start ?? Infinity;
}

/** `offset`, or the start of the Markdown emphasis or link around it, whose closing delimiter is not certain. */
function moveOutOfSpans({ mappings, codedText }: Block, text: PendingText, offset: number): number {
  let depth = 0;
  let spanStart = offset;
  for (const { kind, start, codedStart, plainText } of mappings) {
    if (start >= offset) break;
    if (kind !== "atom" || plainText !== "" || !"*_~[]".includes(text.at(start) as string)) continue;
    if (!isOpening(codedText.charCodeAt(codedStart))) depth = Math.max(0, depth - 1);
    else if (depth++ === 0) spanStart = start;
  }
  return depth > 0 ? spanStart : offset;
}

/**
 * The start of a superscript that is not closed, which may be a footnote's mark, or the start of the block if links
 * and buttons hold all its prose so far, as in a menu. Otherwise Infinity.
 */
export function findOpenElement(block: DocumentBlock, parts: readonly Block[], text: PendingText): number {
  if (!block.source.includes("<")) return Infinity;
  const depths = { control: 0, superscript: 0 };
  let superscriptStart = Infinity;
  let hasProseOutsideControls = false;
  for (const part of parts) {
    for (const [index, { start, end, codedStart, plainText }] of part.mappings.entries()) {
      const [, slash, name] = (plainText === "" && TAG_NAME.exec(text.slice(start, end))) || [];
      const kind = name === undefined ? undefined : getSpanKind(name.toLowerCase());
      if (kind === "superscript" && !slash && depths.superscript === 0) superscriptStart = start;
      if (kind) depths[kind] = Math.max(0, depths[kind] + (slash ? -1 : 1));
      if (depths.control > 0 || hasProseOutsideControls) continue;
      const codedEnd = part.mappings[index + 1]?.codedStart ?? part.codedText.length;
      const proseStart = part.findProseStart(codedStart, codedEnd);
      // A final `<` or `&` may become a tag or a space.
      hasProseOutsideControls =
        proseStart < codedEnd && !/^(?:<\/?|&#?\w*)$/.test(text.slice(part.getSourceStart(proseStart)).slice(0, 34));
    }
  }
  if (!hasProseOutsideControls) return block.start;
  return depths.superscript > 0 ? superscriptStart : Infinity;
}
