// Classifies a line end by the characters around it. It uses no word list, so it works in any language.
import {
  CLOSER,
  COLON,
  COMMA,
  DIGIT,
  getClass,
  HYPHEN,
  LETTER,
  LOWER_CASE,
  NON_FINAL,
  NON_INITIAL,
  SPACE,
  skipClass,
  skipClassBackward,
  UPPER_CASE,
} from "./characters.ts";
import { type Line, PARAGRAPH_GAP } from "./line-reader.ts";

// The values of `Line.ending`.
export const UNDECIDED = 0;
/** The rules break in the white space after the line. */
export const RULE_BREAK = 1;
/** The line ends a heading, item or paragraph, and gets a break. */
export const BLOCK_END = 2;
/** The characters around the line end show that the sentence continues. */
export const WRAPPED = 3;
/** Nothing shows that the sentence ends. */
export const PROBABLY_WRAPPED = 4;

/** The number of code units that are read from the start of a line. */
export const PREFIX_LENGTH = 32;
/** A line with more code units than this exceeds any realistic margin. */
export const MAX_WRAP_LENGTH = 150;
const MAX_GREETING_LENGTH = 24;
/** From this length, a line that ends in a short word is wrapped. A shorter one may be a heading such as "Sign in". */
const MIN_PROSE_LENGTH = 40;
/** From this length, a line may continue after a blank line. */
const MIN_CONTINUED_LENGTH = 24;

const HORIZONTAL_RULE = /^([-=_*~#─━═])\1{3,}$/;
const MARKDOWN_HEADING = /^#{1,6} /;
const MARKER = String.raw`\(?(?:\d{1,3}(?:\.\d{1,3})*|[a-zA-Z]{1,2}|[ivxIVX]{1,5})(?:\.?\)|\.)`;
const LIST_ITEM = new RegExp(String.raw`^(?:${MARKER}|[-–—•*+])\s`);
const ONLY_LIST_MARKER = new RegExp(`^(?:${MARKER}|[-–—•*])$`);
/** A time or date, a chat nickname in angle brackets, or a table row. */
const RECORD_PREFIX = /^(?:[[(]?(?:\d\d?:\d\d|\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{2,4},? \d)|<[^\s<>]+> |\| )/;
/** Lines that a mail quotes. */
const QUOTED_TEXT = /^>[> ]*[^> ]/;
const QUOTED_LOWER_CASE = /^>[> ]*\p{Ll}+(?:[\s,;!?'’-]|\.(?!\S)(?<!\b.\.)|$)/u;
/** The name of a header field or of a speaker: up to three words, and a colon. */
const FIELD_PREFIX = /^[^\s:：,.]+(?: [^\s:：,.]+){0,2}(?: ?:\s|：)/;

/** Returns the index in `line.source` at which its prefix ends, reading no text from `horizon` on. */
export function findPrefixEnd(line: Line, horizon: number): number {
  const end = line.terminator >= 0 && line.terminator < horizon ? line.end : horizon;
  return line.sourceStart + Math.min(PREFIX_LENGTH, end - line.start);
}

export function getPrefix(line: Line, horizon = Infinity): string {
  return line.source.slice(line.sourceStart, findPrefixEnd(line, horizon));
}

/** Returns the class of the last character of the terminated `line`, before any closing marks. */
export function getFinalClass({ source, sourceStart, sourceEnd, lastClass }: Line): number {
  if (!(lastClass & CLOSER)) return lastClass;
  return getClass(source, skipClassBackward(source, Math.max(sourceStart, sourceEnd - 4) + 1, sourceEnd, CLOSER) - 1);
}

export const startsWithListMarker = (line: Line, horizon: number): boolean =>
  LIST_ITEM.test(`${getPrefix(line, horizon)} `);

/** Whether `line` ends in a word, a comma or a hyphen, so that its sentence may continue after a blank line. */
export const mayContinue = (line: Line): boolean => (line.lastClass & (LETTER | HYPHEN | COMMA)) !== 0;

/** Whether `line` starts with a word in lower case: not a list marker, a URL or an identifier such as `iPhone`. */
function startsWithLowerCaseWord(line: Line, horizon: number): boolean {
  const { source, sourceStart } = line;
  const end = findPrefixEnd(line, horizon);
  const wordEnd = skipClass(source, sourceStart, end, LOWER_CASE);
  if (wordEnd === sourceStart) return false;
  if (wordEnd === end) return true;
  const flags = getClass(source, wordEnd);
  if (flags & SPACE) return true;
  if (flags & (UPPER_CASE | COLON)) return false;
  return wordEnd - sourceStart > 4 || !LIST_ITEM.test(getPrefix(line, horizon));
}

/** Whether the line has the length and form of "Dear Ann," or "Best regards,". */
function isGreeting(line: Line): boolean {
  return (
    line.end - line.start <= MAX_GREETING_LENGTH &&
    (line.firstClass & UPPER_CASE) !== 0 &&
    (line.lastClass & COMMA) !== 0
  );
}

/** Whether the line ends in a lower-case word of up to three letters, which is mostly a function word. */
export function endsInShortWord({ source, sourceStart, sourceEnd }: Line): boolean {
  const start = skipClassBackward(source, Math.max(sourceStart, sourceEnd - 3), sourceEnd, LOWER_CASE);
  return start < sourceEnd && start > sourceStart && (getClass(source, start - 1) & SPACE) !== 0;
}

function endsInHyphen({ source, sourceStart, sourceEnd, lastClass }: Line): boolean {
  return (lastClass & HYPHEN) !== 0 && sourceEnd - sourceStart > 1 && (getClass(source, sourceEnd - 2) & LETTER) !== 0;
}

/** A quick test that rules out most lines before `FIELD_PREFIX` runs. */
function hasColonInPrefix(line: Line, horizon: number): boolean {
  const end = findPrefixEnd(line, horizon);
  let spaceCount = 0;
  for (let index = line.sourceStart; index < end && spaceCount < 4; index++) {
    const flags = getClass(line.source, index);
    if (flags & COLON) return true;
    if (flags & SPACE) spaceCount++;
  }
  return false;
}

/** Whether `lines[index]` is the first line of the text, or follows a break. */
export const startsBlock = (lines: readonly Line[], index: number): boolean =>
  index === 0 || lines[index - 1].ending < WRAPPED;

/** Classifies the end of `lines[index]` from the next line's text before `horizon`. It may return `UNDECIDED`. */
export function classifyByContent(lines: readonly Line[], index: number, horizon: number): number {
  const line = lines[index];
  const next = lines[index + 1];
  const firstClass = line.firstClass;
  const nextClass = next.firstClass;
  if (!(firstClass & LETTER)) {
    const prefix = getPrefix(line);
    if (HORIZONTAL_RULE.test(prefix) || MARKDOWN_HEADING.test(prefix)) return BLOCK_END;
    if (RECORD_PREFIX.test(prefix) && startsBlock(lines, index) && !(nextClass & LETTER)) {
      if (!(nextClass & (DIGIT | NON_INITIAL)) || RECORD_PREFIX.test(getPrefix(next, horizon))) return BLOCK_END;
    }
  }
  if (!(nextClass & LETTER)) {
    const prefix = getPrefix(next, horizon);
    // An underline stays with its heading.
    if (HORIZONTAL_RULE.test(prefix)) return PROBABLY_WRAPPED;
    if (MARKDOWN_HEADING.test(prefix)) return BLOCK_END;
    if (nextClass & NON_INITIAL) return WRAPPED;
    if (QUOTED_LOWER_CASE.test(prefix) && QUOTED_TEXT.test(getPrefix(line))) return WRAPPED;
    if (!(nextClass & DIGIT) && RECORD_PREFIX.test(prefix)) return BLOCK_END;
  } else if (startsBlock(lines, index) && hasColonInPrefix(next, horizon)) {
    if (FIELD_PREFIX.test(getPrefix(line)) && FIELD_PREFIX.test(getPrefix(next, horizon))) return BLOCK_END;
  }
  const length = line.end - line.start;
  if (line.lastClass & NON_FINAL) {
    return nextClass & UPPER_CASE && (isGreeting(line) || (length > MAX_WRAP_LENGTH && (line.lastClass & COMMA) !== 0))
      ? UNDECIDED
      : WRAPPED;
  }
  if (nextClass & LOWER_CASE && startsWithLowerCaseWord(next, horizon)) return WRAPPED;
  if (endsInHyphen(line) || (length >= MIN_PROSE_LENGTH && length <= MAX_WRAP_LENGTH && endsInShortWord(line)))
    return WRAPPED;
  return length < 12 && !(nextClass & DIGIT) && ONLY_LIST_MARKER.test(getPrefix(line)) ? PROBABLY_WRAPPED : UNDECIDED;
}

/** Whether the sentence at the end of `lines[index]` continues after the blank lines that follow, as at a page break. */
export function continuesAfterBlankLine(lines: readonly Line[], index: number, horizon: number): boolean {
  const line = lines[index];
  const next = lines[index + 1];
  if (horizon <= next.start || next.gap >= PARAGRAPH_GAP || !startsWithLowerCaseWord(next, horizon)) return false;
  if (next.startsPage) return true;
  // Indented text is code or a quotation.
  if (next.indent > line.indent + 1 || isGreeting(line)) return false;
  // A short line is a heading or a signature. Where a paragraph starts in lower case, the next may do so too.
  if (line.end - line.start < MIN_CONTINUED_LENGTH) return false;
  return !startsBlock(lines, index) || (line.firstClass & UPPER_CASE) !== 0;
}
