// Runs rules in the kernel, on a whole text or as one search of a stream.
import type { Limits } from "../../core/limits.ts";
import { isTrailSurrogate } from "../../text/utf16.ts";
import {
  COLUMN_IS_INERT,
  NO_RULE,
  RESULT_LENGTH,
  RESULT_OFFSET,
  RESULT_RULE,
  RESULT_START,
  YES,
} from "../kernel/format.ts";
import type { Range } from "../model.ts";
import { type Haystack, TextWindow } from "./haystack.ts";
import type { Matcher, RuleMatch, Scan, Scanner, Search } from "./matcher.ts";
import { getMemoryBytes, getMemoryWords, type Kernel, type Program } from "./program.ts";

/** A chunk up to this length is first checked for a character that could start a candidate. */
const MAX_SKIPPED_LENGTH = 32;
/** Old text is summarized in pieces of this length. */
const SUMMARY_PIECE_LENGTH = 128;

/** Maps the index of a rule in a program to its rank. */
export type RankMapping = (index: number) => number;

/** Calls `visit` with the memory index of each of the last search's results. */
function visitResults(kernel: Kernel, count: number, visit: (words: Int32Array, index: number) => void): void {
  const first = kernel.getResultsAddress() >> 2;
  const words = getMemoryWords();
  for (let index = first, end = first + count * RESULT_LENGTH; index < end; index += RESULT_LENGTH) visit(words, index);
}

export class KernelMatcher implements Matcher, Scanner {
  readonly program: Program;
  readonly #getRank: RankMapping;

  constructor(program: Program, getRank: RankMapping = (index) => index) {
    this.program = program;
    this.#getRank = getRank;
  }

  startSearch(limits: Limits): Search & Scan {
    return new KernelSearch(this.program, this.#getRank, limits);
  }

  /** The breaks of a whole text, if this matcher has all rules. It spares short texts the set-up of a search. */
  findBreaks(haystack: Haystack): number[] {
    const offsets: number[] = [];
    this.#searchWhole(haystack, false, (words, index) => offsets.push(words[index + RESULT_OFFSET]));
    return offsets;
  }

  listProposals(haystack: Haystack): RuleMatch[] {
    const matches: RuleMatch[] = [];
    this.#searchWhole(haystack, true, (words, index) => {
      const rank = this.#getRank(words[index + RESULT_RULE]);
      matches.push({ offset: words[index + RESULT_OFFSET], rank, start: words[index + RESULT_START] });
    });
    return matches;
  }

  listExceptions(haystack: Haystack, offset: number): RuleMatch[] {
    const kernel = this.program.open(haystack);
    const matches: RuleMatch[] = [];
    for (
      let index = kernel.findException(offset, 0);
      index !== NO_RULE;
      index = kernel.findException(offset, index + 1)
    ) {
      matches.push({ offset, rank: this.#getRank(index), start: -1 });
    }
    return matches;
  }

  #searchWhole(haystack: Haystack, listsRules: boolean, visit: (words: Int32Array, index: number) => void): void {
    const kernel = this.program.open(haystack);
    const { length } = haystack.text;
    kernel.resetCursors();
    visitResults(kernel, kernel.searchText(0, -1, length, listsRules), visit);
    while (kernel.wasSearchInterrupted()) {
      visitResults(
        kernel,
        kernel.searchText(kernel.getIdleOffset(), kernel.getDecidedOffset(), length, listsRules),
        visit,
      );
    }
  }
}

/** Everything that it needs between two rounds is outside the kernel, so searches can be interleaved. */
class KernelSearch implements Search, Scan {
  readonly window: TextWindow;
  decided = -1;
  nextAttempt = 0;
  readonly #program: Program;
  readonly #getRank: RankMapping;
  /** The offset at which the prefilter was last idle. */
  #idleOffset = 0;
  /** Whether a search would find nothing new. */
  #isIdle = false;
  #cursors: Uint8Array | undefined;

  constructor(program: Program, getRank: RankMapping, limits: Limits) {
    this.window = new TextWindow(limits);
    this.#program = program;
    this.#getRank = getRank;
  }

  append(chunk: string, isLast: boolean): void {
    const { window } = this;
    this.#isIdle = !isLast && this.#idleOffset === window.shift + window.text.length && this.#isInert(chunk);
    window.append(chunk, isLast);
    if (!this.#isIdle) return;
    this.#idleOffset += chunk.length;
    this.decided = Math.max(this.decided, this.#idleOffset - 1);
  }

  /** Most chunks of live text are a few letters, which need no call of the kernel. */
  #isInert(chunk: string): boolean {
    const columns = this.#program.columnsAddress;
    if (chunk.length > MAX_SKIPPED_LENGTH || columns === 0) return false;
    const bytes = getMemoryBytes();
    for (let index = 0; index < chunk.length; index++) {
      if ((bytes[columns + chunk.charCodeAt(index)] & COLUMN_IS_INERT) === 0) return false;
    }
    return true;
  }

  advance(last: number, offsets: number[], ranks: number[]): boolean {
    if (this.#isIdle) return true;
    const { shift, text } = this.window;
    const kernel = this.#restoreCursors();
    const idleIndex = Math.max(this.#idleOffset - shift, -text.length);
    const count = kernel.searchText(idleIndex, this.decided - shift, last - shift, false);
    visitResults(kernel, count, (words, index) => {
      offsets.push(words[index + RESULT_OFFSET] + shift);
      ranks.push(this.#getRank(words[index + RESULT_RULE]));
    });
    this.#idleOffset = kernel.getIdleOffset() + shift;
    this.decided = kernel.getDecidedOffset() + shift;
    this.#saveCursors(kernel);
    return !kernel.wasSearchInterrupted();
  }

  findException(offset: number): number {
    const index = this.#program.open(this.window.haystack).findException(offset - this.window.shift, 0);
    if (index === NO_RULE) return NO_RULE;
    return index < 0 ? ~this.#getRank(~index) : this.#getRank(index);
  }

  scan(): Range[] {
    const { shift } = this.window;
    const kernel = this.#restoreCursors();
    const matches: Range[] = [];
    while (kernel.findNextMatch(0) === YES)
      matches.push({ start: kernel.getMatchStart(0) + shift, end: kernel.getMatchEnd(0) + shift });
    this.nextAttempt = kernel.getNextAttempt(0) + shift;
    this.#saveCursors(kernel);
    return matches;
  }

  release(offset: number): void {
    const { window } = this;
    const decided = offset - window.shift;
    if (!window.isWorthTrimming(decided)) return;
    const kernel = this.#restoreCursors();
    let verbatimStart = kernel.findFirstVerbatimOffset(decided);
    // The text before a cut may end in a lone high surrogate, which must not find a partner after it.
    while (verbatimStart > 0 && isTrailSurrogate(window.text.charCodeAt(verbatimStart))) verbatimStart--;
    const summaryStart = Math.min(verbatimStart, kernel.findFirstSummarizedOffset(decided));
    const summary = summarizeText(kernel, window.text, summaryStart, verbatimStart);
    kernel.shiftCursors(window.dropBefore(verbatimStart, decided, summary, summaryStart > 0));
    this.#saveCursors(kernel);
  }

  #restoreCursors(): Kernel {
    const kernel = this.#program.open(this.window.haystack);
    if (this.#cursors) getMemoryBytes().set(this.#cursors, kernel.getCursorsAddress());
    else kernel.resetCursors();
    return kernel;
  }

  #saveCursors(kernel: Kernel): void {
    this.#cursors ??= new Uint8Array(kernel.getCursorsSize());
    this.#cursors.set(new Uint8Array(getMemoryBytes().buffer, kernel.getCursorsAddress(), this.#cursors.length));
  }
}

/**
 * A short text that the rules cannot tell from `text.slice(from, to)`. An exception such as `\([^)]*\.` can look back any
 * distance, but all that it learns from old text is the state of its automaton. So wherever that state is the same at
 * two positions, the text between them is left out.
 */
function summarizeText(kernel: Kernel, text: string, from: number, to: number): string {
  if (to - from <= SUMMARY_PIECE_LENGTH) return text.slice(from, to);
  const pieces: string[] = [];
  // A state after some pieces, and their count. The first piece has the context of the rest, so it always stays.
  const pieceCounts = new Map<string, number>();
  const keys: string[] = [];
  for (let start = from, state = 0; start < to;) {
    let end = Math.min(to, start + SUMMARY_PIECE_LENGTH);
    while (end < to && isTrailSurrogate(text.charCodeAt(end))) end++;
    state = kernel.advanceSummary(state, start, end);
    const key = `${kernel.getStateEpoch()} ${state}`;
    const earlierCount = pieceCounts.get(key);
    if (earlierCount === undefined) {
      keys.push(key);
      pieceCounts.set(key, pieces.push(text.slice(start, end)));
    } else {
      for (const dropped of keys.splice(earlierCount)) pieceCounts.delete(dropped);
      pieces.length = earlierCount;
    }
    start = end;
  }
  return pieces.join("");
}
