// `lineBreaks: "auto"`: adds a break at each line end that was not produced by wrapping, and removes the break at a blank
// line inside a sentence. line-content.ts and line-widths.ts classify a line end, and this module schedules them.
//
// A line end is classified from the text up to a horizon, which is never past the rules' next break. So no break of the
// rules waits for an earlier line end, and the result does not depend on how much text a chunk happens to add.
import type { AdjustmentListener, BreakAdjuster } from "./break-adjuster.ts";
import {
  BLOCK_END,
  classifyByContent,
  continuesAfterBlankLine,
  mayContinue,
  PREFIX_LENGTH,
  PROBABLY_WRAPPED,
  RULE_BREAK,
  UNDECIDED,
  WRAPPED,
} from "./line-content.ts";
import { hasLineTerminator, type Line, LineReader } from "./line-reader.ts";
import {
  classifyByWidth,
  endsParagraph,
  isFarFromMargin,
  isFullLine,
  isInsideWrappedText,
  LINES_AHEAD,
  LINES_BACK,
  MAX_LOOKAHEAD,
} from "./line-widths.ts";

/** The number of lines read between two runs of the classifier, so that a large chunk needs few lines in memory. */
const BATCH_SIZE = 256;
const NO_BREAKS: readonly number[] = [];

export class LineAdjuster implements BreakAdjuster {
  settled = 0;
  readonly #listener: AdjustmentListener | undefined;
  readonly #onBlockEnd: ((offset: number) => void) | undefined;
  #reader: LineReader | undefined;
  /** The index in the reader's lines of the first one whose end is not classified. */
  #lineIndex = 0;
  /** The rules' breaks from `#breakIndex` on have not been returned. */
  #ruleBreaks = NO_BREAKS;
  #breakIndex = 0;
  #lastBreak = -1;
  /** The text and all of the rules' breaks are known before this offset. */
  #known = 0;
  #output: number[] | undefined;

  /** @param onBlockEnd Called with the end of each heading, item or paragraph, whether or not a rule breaks there. */
  constructor(listener?: AdjustmentListener, onBlockEnd?: (offset: number) => void) {
    this.#listener = listener;
    this.#onBlockEnd = onBlockEnd;
  }

  push(chunk: string, ruleBreaks: readonly number[], decided: number, isLast: boolean): readonly number[] {
    if (isLast && !this.#reader && !hasLineTerminator(chunk)) {
      this.settled = decided;
      return ruleBreaks;
    }
    if (ruleBreaks.length > 0) {
      const hasPending = this.#breakIndex < this.#ruleBreaks.length;
      this.#ruleBreaks = hasPending ? this.#ruleBreaks.slice(this.#breakIndex).concat(ruleBreaks) : ruleBreaks;
      this.#breakIndex = 0;
    }
    this.#reader ??= new LineReader();
    const reader = this.#reader;
    if (chunk.length < BATCH_SIZE) reader.read(chunk);
    else reader.read(chunk, BATCH_SIZE, this.#classifyLines.bind(this, reader, decided));
    if (isLast) reader.end();
    else if (this.#isIdle(reader.lines)) {
      this.settled = decided;
      return NO_BREAKS;
    }
    this.#classifyLines(reader, isLast ? Infinity : decided);

    const line = reader.lines[this.#lineIndex];
    let limit = Infinity;
    if (line && !isLast) {
      if (line.terminator >= 0) limit = line.terminator;
      // A blank line may follow, and the break before it may be removed.
      else if (mayContinue(line)) limit = reader.offset;
    }
    this.#passBreaksBefore(limit);
    this.settled = Math.min(decided, limit);
    // The caller may reuse its array.
    if (this.#ruleBreaks === ruleBreaks) {
      this.#ruleBreaks = this.#breakIndex < ruleBreaks.length ? ruleBreaks.slice(this.#breakIndex) : NO_BREAKS;
      this.#breakIndex = 0;
    }
    const output = this.#output ?? NO_BREAKS;
    this.#output = undefined;
    return output;
  }

  /** Whether no line end and no break is pending, as after most chunks of live text. */
  #isIdle(lines: readonly Line[]): boolean {
    if (this.#output || this.#breakIndex < this.#ruleBreaks.length) return false;
    return this.#lineIndex === lines.length || lines[this.#lineIndex].terminator < 0;
  }

  #classifyLines({ lines, offset }: LineReader, decided: number): void {
    this.#known = decided === Infinity ? decided : Math.min(decided, offset);
    while (this.#lineIndex < lines.length && lines[this.#lineIndex].terminator >= 0) {
      const line = lines[this.#lineIndex];
      this.#passBreaksBefore(line.terminator);
      line.ending = this.#classifyLineEnd(lines, this.#lineIndex, offset);
      if (line.ending === UNDECIDED) break;
      this.#lineIndex++;
    }
    if (this.#lineIndex > 2 * LINES_BACK) {
      lines.splice(0, this.#lineIndex - LINES_BACK);
      this.#lineIndex = LINES_BACK;
    }
  }

  #classifyLineEnd(lines: Line[], index: number, offset: number): number {
    const line = lines[index];
    const ruleBreak = this.#peekBreak(0);
    if (index + 1 === lines.length) {
      const isFinal = (this.#lastBreak >= line.end || ruleBreak <= offset) && !this.#onBlockEnd && !mayContinue(line);
      return isFinal ? RULE_BREAK : UNDECIDED;
    }
    const next = lines[index + 1];
    if (this.#lastBreak >= line.end || ruleBreak <= next.start) {
      if (next.gap > 1 && ruleBreak === line.terminator && mayContinue(line)) {
        const horizon = this.#findHorizon(next, next.start + PREFIX_LENGTH, this.#peekBreak(1), offset);
        if (horizon < 0) return UNDECIDED;
        if (continuesAfterBlankLine(lines, index, horizon)) {
          this.#breakIndex++;
          this.#listener?.(ruleBreak, "lineBreaks");
          return WRAPPED;
        }
      }
      if (this.#onBlockEnd && (next.gap > 1 || endsParagraph(lines, index))) this.#onBlockEnd(line.terminator);
      return RULE_BREAK;
    }

    if (ruleBreak === Infinity && this.#known <= next.start) return UNDECIDED;
    if (isInsideWrappedText(lines, index)) return WRAPPED;
    let horizon = this.#findHorizon(next, next.start + PREFIX_LENGTH, ruleBreak, offset);
    if (horizon < 0) return UNDECIDED;
    // A blank line without a break matched an exception among the caller's rules.
    let ending = next.gap > 1 ? WRAPPED : classifyByContent(lines, index, horizon);
    if (ending === UNDECIDED && isFullLine(lines, index, horizon)) return PROBABLY_WRAPPED;
    if (ending === UNDECIDED && isFarFromMargin(lines, index, horizon)) ending = BLOCK_END;
    if (ending === UNDECIDED) {
      const lastLine = index + LINES_AHEAD < lines.length ? lines[index + LINES_AHEAD] : undefined;
      horizon = this.#findHorizon(lastLine, next.start + MAX_LOOKAHEAD, ruleBreak, offset);
      if (horizon < 0) return UNDECIDED;
      ending = classifyByWidth(lines, index, horizon);
    }
    if (ending === BLOCK_END) {
      this.#emitBreak(line.terminator);
      this.#listener?.(line.terminator, "lineBreaks");
      this.#onBlockEnd?.(line.terminator);
    }
    return ending;
  }

  /** Returns the least of `limit`, `ruleBreak`, the end of `lastLine` and the end of the text, or -1 if not yet known. */
  #findHorizon(lastLine: Line | undefined, limit: number, ruleBreak: number, offset: number): number {
    const horizon = Math.min(lastLine && lastLine.terminator >= 0 ? lastLine.terminator : limit, limit, ruleBreak);
    if (this.#known === Infinity) return Math.min(horizon, offset);
    return horizon <= (horizon === ruleBreak ? offset : this.#known) ? horizon : -1;
  }

  #peekBreak(distance: number): number {
    const index = this.#breakIndex + distance;
    return index < this.#ruleBreaks.length ? this.#ruleBreaks[index] : Infinity;
  }

  #passBreaksBefore(limit: number): void {
    const breaks = this.#ruleBreaks;
    while (this.#breakIndex < breaks.length && breaks[this.#breakIndex] < limit)
      this.#emitBreak(breaks[this.#breakIndex++]);
  }

  #emitBreak(offset: number): void {
    this.#output ??= [];
    this.#output.push(offset);
    this.#lastBreak = offset;
  }
}

export function createLineAdjuster(listener?: AdjustmentListener): BreakAdjuster {
  return new LineAdjuster(listener);
}
