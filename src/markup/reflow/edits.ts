// The edits that put each sentence of one paragraph on its own line.
import { findFirstEndingAfter } from "../../core/ranges.ts";
import type { Range } from "../../srx/model.ts";
import { hasMatchAt, isSpaceOrTab, matchAt, skipBlanks, skipBlanksBack } from "../scanning.ts";
import { findRangeAt, type ParagraphText } from "./paragraph-text.ts";
import { isProseStart } from "./prose.ts";

/** A white space range of the source, and its replacement: a space, or a line end followed by container markers. */
export interface Edit extends Range {
  readonly text: string;
}

/** A template engine replaces these tags before the Markdown is parsed, possibly with whole blocks. */
const STATEMENT_START = /\{%|\{\{[%#]|<%/y;
const STATEMENT_END = /(?<=%\}\}?|%>)/y;
/** Hugo makes such an apostrophe typographic before a space, but not before a line end. */
const AFTER_APOSTROPHE = /(?<=\w')/y;
/** The start of an atom that shows no text of its own: a tag, an image, a link's marks. */
const SHOWS_NO_TEXT = /[![\]*_~{]|<(?![a-z][\w+.-]*[:@]|(?:code|kbd)[^<>]*>[ \t]*\S)/y;
/** Chinese and Japanese, with their punctuation. Some renderers show no space for a line end between two of them. */
const UNSPACED = "[\u2E80-\u312F\u3190-\u9FFF\uF900-\uFAFF\uFE30-\uFE4F\uFF00-\uFF9F\u{20000}-\u{3FFFF}]";
const ENDS_UNSPACED = new RegExp(`${UNSPACED}[*_~”’]*$`, "u");
const STARTS_UNSPACED = new RegExp(`^[*_~“‘[]*${UNSPACED}`, "u");
const CONTEXT_LENGTH = 8;

/** `text`, which starts at `base` in the source, with the edits made. */
export function applyEdits(text: string, edits: readonly Edit[], base = 0): string {
  let result = "";
  let consumed = 0;
  for (const edit of edits) {
    result += text.slice(consumed, edit.start - base) + edit.text;
    consumed = edit.end - base;
  }
  return result + text.slice(consumed);
}

/** The ascending edits of a paragraph. The offsets of the edits and of `segments` are offsets in the source. */
export function findParagraphEdits(text: ParagraphText, segments: readonly Range[], lineEnd: string): Edit[] {
  const { content, leaf, atoms, markLines } = text;
  const sentences: Range[] = [];
  for (const segment of segments) {
    const start = segment.start - leaf.start;
    // A segment that starts inside an atom is the value of an attribute.
    if ((findRangeAt(atoms, start)?.start ?? start) === start) sentences.push({ start, end: segment.end - leaf.start });
  }
  // Each line before the first definition is a term.
  const termsEnd = markLines.find(({ start, markEnd }) => content.slice(start, markEnd) === ":")?.start ?? 0;
  const isEditable = ({ start, end }: Range): boolean =>
    start >= termsEnd &&
    !hasMatchAt(AFTER_APOSTROPHE, content, start) &&
    !hasMatchAt(STATEMENT_START, content, end) &&
    !hasMatchAt(STATEMENT_END, content, start);
  const joins = findJoins(text, sentences).filter(isEditable);
  const edits = joins.map(({ start, end }): Edit => ({ start: leaf.start + start, end: leaf.start + end, text: " " }));
  // After the line of an admonition's marker, the text may be indented further.
  let markCount = -1;
  let replacement = "";
  for (const split of findSplits(text, sentences, joins)) {
    if (!isEditable(split)) continue;
    const count = findFirstEndingAfter(markLines, split.start);
    if (count !== markCount) {
      const textStart = count > 0 ? skipBlanks(content, markLines[count - 1].end + 1) : 0;
      replacement = lineEnd + getContinuationPrefix(text.getContainerMarkers(textStart));
      markCount = count;
    }
    edits.push({ start: leaf.start + split.start, end: leaf.start + split.end, text: replacement });
  }
  return joins.length > 0 && edits.length > joins.length ? edits.sort((a, b) => a.start - b.start) : edits;
}

/** The white space around each line end inside a sentence. A line of only images, tags or template tags stays a line. */
function findJoins(text: ParagraphText, sentences: readonly Range[]): Range[] {
  const { content, atoms } = text;
  const joins: Range[] = [];
  let offset = content.indexOf("\n");
  let hadText = offset >= 0 && showsText(text, 0, offset);
  for (let next: number; offset >= 0; offset = next) {
    next = content.indexOf("\n", offset + 1);
    const hasText = showsText(text, offset, next < 0 ? content.length : next);
    const bothHaveText = hadText && hasText;
    hadText = hasText;
    if (!bothHaveText || !findRangeAt(sentences, offset)) continue;
    const start = skipBlanksBack(content, offset);
    const end = skipBlanks(content, offset + 1);
    const atom = findRangeAt(atoms, offset);
    // In MDX, the atom of a hard break ends before its line end.
    if (start < offset - 1 || content[offset - 1] === "\\") continue;
    // Renderers differ on the white space at the start of inline code.
    if (atom && (content[atom.start] !== "`" || start < offset || content[offset - 1] === "`")) continue;
    if (!isBetweenUnspaced(content, start, end)) joins.push({ start, end });
  }
  return joins;
}

function showsText({ content, atoms }: ParagraphText, from: number, to: number): boolean {
  for (let offset = from; offset < to; offset++) {
    if (content.charCodeAt(offset) <= 32) continue;
    const atom = findRangeAt(atoms, offset);
    if (!atom || !matchAt(SHOWS_NO_TEXT, content, atom.start)) return true;
    offset = atom.end - 1;
  }
  return false;
}

const isBetweenUnspaced = (content: string, start: number, end: number): boolean =>
  STARTS_UNSPACED.test(content.slice(end, end + CONTEXT_LENGTH)) &&
  ENDS_UNSPACED.test(content.slice(Math.max(0, start - CONTEXT_LENGTH), start));

/** The last run of spaces between each two sentences of one line. */
function findSplits(text: ParagraphText, sentences: readonly Range[], joins: readonly Range[]): Range[] {
  const { content, leaf, atoms, markLines } = text;
  const splits: Range[] = [];
  // To a parser without footnotes, one whose first line is a single word is a link definition.
  const firstWordEnd = leaf.isInFootnote ? content.search(/\s/) : -1;
  for (let index = 1; index < sentences.length; index++) {
    const from = sentences[index - 1].end;
    let end = sentences[index].start;
    if (content.slice(from, end).includes("\n") || findRangeAt(markLines, from)) continue;
    while (end > from && (!isSpaceOrTab(content[end - 1]) || findRangeAt(atoms, end - 1))) end--;
    const start = Math.max(from, skipBlanksBack(content, end));
    if (start === end || start === firstWordEnd || content[start - 1] === "\\" || !isProseStart(content, end)) continue;
    // A line of only tags or expressions is a block in MDX, and to some template engines.
    const lineEnd = end + content.slice(end, sentences[index].end).search(/\n|$/);
    if (showsText(text, end, lineEnd) || findRangeAt(joins, lineEnd)) splits.push({ start, end });
  }
  return splits;
}

/** The prefix of a line that continues the text after `markers`. A block quote marker consumes the space after it. */
function getContinuationPrefix(markers: string): string {
  if (markers === "") return "";
  return markers
    .replace(/\[\^[^\]]*\]:[ \t]*/g, "    ")
    .replace(/>(?=[^\s>])/g, "> ")
    .replace(/[^>\t]/g, " ");
}
