// Splits chunked text into non-blank lines. A line refers to its chunk and copies nothing. Of a long line that spans
// chunks only the head and tail are kept, so time is linear and memory is bounded.
import { getClass, SPACE, skipClass, skipClassBackward } from "./characters.ts";

/** The number of code units at the start of a line, and at its end, that `Line.source` is sure to hold. */
export const HEAD_LENGTH = 256;
const TAIL_LENGTH = 32;
const MAX_SOURCE_LENGTH = 1024;
/** Below this chunk length, a loop is faster than one `indexOf` call for each line terminator. */
const MIN_SEARCH_LENGTH = 24;
const RARE_TERMINATORS = ["\r", "\u0085", "\u2028", "\u2029"];
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const PARAGRAPH_SEPARATOR = 0x2029;

export interface Line {
  /** The offsets of its text, without the white space around it. */
  readonly start: number;
  end: number;
  /** The offset of its terminator. It is -1 while the line is being read. */
  terminator: number;
  /** Its text is in `source` from `sourceStart`. `sourceEnd` is set with `terminator`. */
  source: string;
  sourceStart: number;
  sourceEnd: number;
  /** The classes of its first and last code units. */
  readonly firstClass: number;
  lastClass: number;
  /** The number of white space code units before `start`. */
  readonly indent: number;
  /** The number of line terminators since the previous non-blank line. U+2029 counts as `PARAGRAPH_GAP`. */
  readonly gap: number;
  /** Whether it starts with a form feed, or one is in the blank lines before it. */
  readonly startsPage: boolean;
  /** For the reader's client: two cached measures, each -1 until it is set, and how the line's end was classified. */
  width: number;
  wrapReach: number;
  ending: number;
}

export const PARAGRAPH_GAP = 1000;

const isTerminator = (code: number): boolean =>
  code <= CARRIAGE_RETURN
    ? code === LINE_FEED || code === CARRIAGE_RETURN
    : code === 0x85 || (code | 1) === PARAGRAPH_SEPARATOR;

function findIndex(text: string, char: string, from: number): number {
  const index = text.indexOf(char, from);
  return index < 0 ? text.length : index;
}

/** Returns the index of the first line terminator in `text` from `from`, or its length. */
function scanToTerminator(text: string, from: number): number {
  let index = from;
  while (index < text.length && !isTerminator(text.charCodeAt(index))) index++;
  return index;
}

const TERMINATOR_PATTERN = /[\n\r\u0085\u2028\u2029]/;

export function hasLineTerminator(text: string): boolean {
  if (text.length < HEAD_LENGTH) return TERMINATOR_PATTERN.test(text);
  return text.includes("\n") || RARE_TERMINATORS.some((char) => text.includes(char));
}

/** Drops the middle of a long `text`, and all but one code unit of its trailing white space. */
function dropMiddle(text: string): string {
  if (text.length <= MAX_SOURCE_LENGTH) return text;
  const end = skipClassBackward(text, HEAD_LENGTH, text.length, SPACE);
  return text.slice(0, HEAD_LENGTH) + text.slice(Math.max(HEAD_LENGTH, end - TAIL_LENGTH), end + 1);
}

export class LineReader {
  /** The lines so far, of which the last may be unterminated. The client removes those that it no longer needs. */
  readonly lines: Line[] = [];
  /** The number of code units read. */
  offset = 0;
  #openLine: Line | undefined;
  #afterCarriageReturn = false;
  // The white space since the last non-blank line.
  #indent = 0;
  #gap = 0;
  #startsPage = false;

  /** Reads `chunk`. Calls `onBatch` whenever `lines` has grown by `batchSize`, so that the client can remove some. */
  read(chunk: string, batchSize = Infinity, onBatch?: () => void): void {
    const { length } = chunk;
    const base = this.offset;
    // The next index of each rare terminator. Each search resumes where it stopped, so the time is linear.
    const rareIndexes =
      length < MIN_SEARCH_LENGTH ? undefined : RARE_TERMINATORS.map((char) => findIndex(chunk, char, 0));
    let nextLineFeed = -1;
    let nextRare = -1;
    let batchCount = 0;
    for (let from = 0; from < length;) {
      let to: number;
      if (rareIndexes) {
        if (nextLineFeed < from) nextLineFeed = findIndex(chunk, "\n", from);
        if (nextRare < from) nextRare = findRareTerminator(chunk, from, rareIndexes);
        to = Math.min(nextLineFeed, nextRare);
      } else to = scanToTerminator(chunk, from);

      if (from < to) this.#appendText(chunk, from, to, base);
      if (to === length) break;
      this.#endLine(base + to, chunk.charCodeAt(to));
      from = to + 1;
      if (++batchCount === batchSize) {
        batchCount = 0;
        this.offset = base + from;
        onBatch?.();
      }
    }
    this.offset = base + length;
  }

  /** Terminates the last line. */
  end(): void {
    this.#endLine(this.offset, PARAGRAPH_SEPARATOR);
  }

  #appendText(chunk: string, from: number, to: number, base: number): void {
    this.#afterCarriageReturn = false;
    let end = to;
    let lastClass = getClass(chunk, to - 1);
    if (lastClass & SPACE) {
      end = skipClassBackward(chunk, from, to - 1, SPACE);
      if (end > from) lastClass = getClass(chunk, end - 1);
    }
    const line = this.#openLine;
    if (line) {
      line.source = dropMiddle(line.source) + dropMiddle(to - from === chunk.length ? chunk : chunk.slice(from, to));
      line.sourceEnd = -1;
      if (end === from) return;
      line.end = base + end;
      line.lastClass = lastClass;
      return;
    }
    let start = from;
    let firstClass = getClass(chunk, from);
    if (firstClass & SPACE) {
      start = this.#readIndent(chunk, from, to);
      if (start === to) return;
      firstClass = getClass(chunk, start);
    }
    // A line that reaches the end of `chunk` gets a source of its own, to which later chunks are appended.
    const shift = to === chunk.length ? start : 0;
    this.#openLine = {
      start: base + start,
      end: base + end,
      terminator: -1,
      source: shift === 0 ? chunk : chunk.slice(shift),
      sourceStart: start - shift,
      sourceEnd: end - shift,
      firstClass,
      lastClass,
      indent: this.#indent,
      gap: this.#gap,
      startsPage: this.#startsPage,
      width: -1,
      wrapReach: -1,
      ending: 0,
    };
    this.lines.push(this.#openLine);
    this.#gap = 0;
    this.#startsPage = false;
  }

  /** Returns the index of the first code unit from `from` that is not white space, or `to`. */
  #readIndent(chunk: string, from: number, to: number): number {
    const start = skipClass(chunk, from, to, SPACE);
    for (let index = from; index < start; index++) {
      if (chunk[index] === "\f") this.#startsPage = true;
      else this.#indent++;
    }
    return start;
  }

  #endLine(offset: number, terminator: number): void {
    const line = this.#openLine;
    if (line) {
      line.terminator = offset;
      if (line.sourceEnd < 0) line.sourceEnd = skipClassBackward(line.source, 0, line.source.length, SPACE);
      this.#openLine = undefined;
    }
    if (terminator === PARAGRAPH_SEPARATOR) this.#gap += PARAGRAPH_GAP;
    else if (terminator !== LINE_FEED || !this.#afterCarriageReturn) this.#gap++;
    this.#afterCarriageReturn = terminator === CARRIAGE_RETURN;
    this.#indent = 0;
  }
}

/** Advances the entries of `indexes` that lie before `from`, and returns the least. */
function findRareTerminator(chunk: string, from: number, indexes: number[]): number {
  let first = chunk.length;
  for (let kind = 0; kind < indexes.length; kind++) {
    if (indexes[kind] < from) indexes[kind] = findIndex(chunk, RARE_TERMINATORS[kind], from);
    first = Math.min(first, indexes[kind]);
  }
  return first;
}
