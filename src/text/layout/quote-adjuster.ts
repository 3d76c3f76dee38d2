// `quotes: "keep"`: removes the breaks inside closed quotations and brackets. A regular expression cannot, since pairing
// marks requires counting. Each kind of mark has its own stack, so an unpaired mark has no effect on other pairs. A mark
// expires at the end of its block, or after `MAX_PAIR_LENGTH`, which bounds both a stream's delay and the effect of two
// stray marks that happen to match.
import { countAtMost } from "../../core/sorted-lists.ts";
import type { AdjustmentListener, BreakAdjuster } from "./break-adjuster.ts";
import { type Line, LineReader } from "./line-reader.ts";
import { CONTEXT_LENGTH, isAmbiguousCloser, type QuoteMarks } from "./quote-marks.ts";

/** The maximum distance from an opening mark to its closing mark, in code units. */
export const MAX_PAIR_LENGTH = 5000;

export class QuoteAdjuster implements BreakAdjuster {
  settled = 0;
  readonly #marks: QuoteMarks;
  readonly #listener: AdjustmentListener | undefined;
  /** The text from the offset `#textStart`. The marks before the offset `#cursor` are paired. */
  #text = "";
  #textStart = 0;
  #cursor = 0;
  /** For each opening mark, the ascending offsets at which it is open. */
  readonly #openMarks = new Map<string, number[]>();
  /** The ascending offsets of the block ends and breaks that the cursor has not passed. */
  #blockEnds: number[] = [];
  #unreadBreaks: readonly number[] = [];
  /** The breaks that the cursor has passed, and that no pair has removed so far. */
  readonly #keptBreaks: number[] = [];

  constructor(marks: QuoteMarks, listener: AdjustmentListener | undefined) {
    this.#marks = marks;
    this.#listener = listener;
  }

  /** No pair spans `offset`. Calls are in ascending order, and precede the `push` of any later mark that is decided. */
  addBlockEnd(offset: number): void {
    this.#blockEnds.push(offset);
  }

  push(chunk: string, ruleBreaks: readonly number[], decided: number, isLast: boolean): number[] {
    this.#text += chunk;
    if (ruleBreaks.length > 0) this.#unreadBreaks = this.#unreadBreaks.concat(ruleBreaks);
    const textEnd = this.#textStart + this.#text.length;
    // A mark needs the character after it, and every break up to its offset.
    const limit = isLast ? textEnd + 1 : Math.min(decided, textEnd - 1);
    if (limit > this.#cursor) this.#pairMarks(limit);

    // A break is inside a pair if it is after the opening mark, and not after the closing one.
    let settled = this.#cursor;
    for (const offsets of isLast ? [] : this.#openMarks.values()) {
      while (offsets.length > 0 && offsets[0] < this.#cursor - MAX_PAIR_LENGTH) offsets.shift();
      if (offsets.length > 0) settled = Math.min(settled, offsets[0]);
    }
    this.settled = Math.min(settled, textEnd);
    return this.#keptBreaks.splice(0, countAtMost(this.#keptBreaks, settled));
  }

  /** Moves the cursor to the offset `limit`. */
  #pairMarks(limit: number): void {
    const [text, textStart] = [this.#text, this.#textStart];
    let breakCount = 0;
    let blockEndCount = 0;
    for (let offset = this.#cursor; ; offset++) {
      const index = this.#marks.findMark(text, offset - textStart);
      offset = index < text.length ? Math.min(textStart + index, limit) : limit;
      for (; this.#unreadBreaks[breakCount] <= offset; breakCount++)
        this.#keptBreaks.push(this.#unreadBreaks[breakCount]);
      for (; this.#blockEnds[blockEndCount] <= offset; blockEndCount++) {
        if (this.#openMarks.size > 0) this.#openMarks.clear();
      }
      if (offset === limit) break;
      this.#readMark(text, index, offset);
    }
    if (breakCount > 0) this.#unreadBreaks = this.#unreadBreaks.slice(breakCount);
    if (blockEndCount > 0) this.#blockEnds = this.#blockEnds.slice(blockEndCount);
    this.#cursor = limit;
    this.#textStart = Math.max(textStart, limit - CONTEXT_LENGTH);
    this.#text = text.slice(this.#textStart - textStart);
  }

  #readMark(text: string, index: number, offset: number): void {
    const stack = this.#marks.canClose(text, index) ? this.#findInnermostStack(text[index], offset) : undefined;
    if (stack) {
      const outsideCount = countAtMost(this.#keptBreaks, stack[stack.length - 1]);
      if (outsideCount === this.#keptBreaks.length || !isAmbiguousCloser(text, index)) {
        stack.pop();
        for (const removed of this.#keptBreaks.splice(outsideCount)) this.#listener?.(removed, "quotes");
        return;
      }
    }
    if (this.#marks.canOpen(text, index)) this.#openMarks.getOrInsertComputed(text[index], () => []).push(offset);
  }

  /** Of the stacks that `closer` at `offset` can close, returns the one that was opened last. */
  #findInnermostStack(closer: string, offset: number): number[] | undefined {
    let innermost: number[] | undefined;
    let minOffset = offset - MAX_PAIR_LENGTH;
    for (const opener of this.#marks.getOpeners(closer)) {
      const stack = this.#openMarks.get(opener);
      const opened = stack?.at(-1) ?? -Infinity;
      if (opened >= minOffset) [innermost, minOffset] = [stack, opened];
    }
    return innermost;
  }
}

/** Returns an adjuster that changes no break, and reports the end of each paragraph, or of each line. */
export function createBlockEndFinder(
  lineBreaks: "paragraph" | "always",
  onBlockEnd: (offset: number) => void,
): BreakAdjuster {
  const reader = new LineReader();
  let previous: Line | undefined;
  const minGap = lineBreaks === "always" ? 1 : 2;
  const finder = {
    settled: 0,
    push(chunk: string, ruleBreaks: readonly number[], decided: number): readonly number[] {
      reader.read(chunk);
      for (const line of reader.lines) {
        // The block ends at the previous line's terminator, which is where the rules break.
        if (previous && line.gap >= minGap) onBlockEnd(previous.terminator);
        previous = line;
      }
      reader.lines.length = 0;
      finder.settled = decided;
      return ruleBreaks;
    },
  };
  return finder;
}
