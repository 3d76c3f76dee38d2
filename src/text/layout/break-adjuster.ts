/**
 * Adds and removes breaks by criteria that rules cannot express, such as line lengths or paired quotation marks. One
 * instance reads one text, and buffers the bounded part of it that it needs. The result is independent of the chunks.
 */
export interface BreakAdjuster {
  /**
   * Returns the final breaks that are now certain, ascending. A whole text is one call with `isLast`.
   *
   * @param chunk The next part of the plain text. It may be empty.
   * @param ruleBreaks The rules' next breaks, as strictly ascending offsets from the start of the text. With those of
   * earlier calls, they are all that the rules have up to `decided`. One more may still arrive at `decided` itself.
   */
  push(chunk: string, ruleBreaks: readonly number[], decided: number, isLast: boolean): readonly number[];
  /** No break that is still to be returned lies before this offset. */
  readonly settled: number;
}

/** Called for each break that is added or removed, so that `explain` can name the cause. */
export type AdjustmentListener = (offset: number, cause: "lineBreaks" | "quotes") => void;

export type BreakAdjusterFactory = (listener?: AdjustmentListener) => BreakAdjuster;
