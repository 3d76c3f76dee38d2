import type { BreakAdjuster, BreakAdjusterFactory } from "./break-adjuster.ts";
import { createLineAdjuster, LineAdjuster } from "./line-adjuster.ts";
import { createBlockEndFinder, QuoteAdjuster } from "./quote-adjuster.ts";
import { QuoteMarks } from "./quote-marks.ts";

export type { AdjustmentListener, BreakAdjuster, BreakAdjusterFactory } from "./break-adjuster.ts";

/** Plain JSON data, so that compiled rules can store it. */
export interface LayoutOptions {
  readonly lineBreaks: "paragraph" | "always" | "auto";
  /** The language's own pairs of quotation marks, such as `"«»"`. If undefined, breaks inside quotations are kept. */
  readonly quotePairs?: readonly string[] | undefined;
}

/** What changes the rules' breaks by the layout of the text. */
export interface Layout {
  readonly options: LayoutOptions;
  readonly createAdjuster: BreakAdjusterFactory | undefined;
  /** With `lineBreaks: "auto"`, creates its counterpart with `"paragraph"`. */
  readonly createParagraphLayout?: (() => Layout | undefined) | undefined;
}

export function createLayout(options: LayoutOptions): Layout {
  const createParagraphLayout = (): Layout => createLayout({ ...options, lineBreaks: "paragraph" });
  return {
    options,
    createAdjuster: createAdjusterFactory(options),
    createParagraphLayout: options.lineBreaks === "auto" ? createParagraphLayout : undefined,
  };
}

/** Returns undefined if `options` leave the rules' breaks unchanged. */
export function createAdjusterFactory({ lineBreaks, quotePairs }: LayoutOptions): BreakAdjusterFactory | undefined {
  if (!quotePairs) return lineBreaks === "auto" ? createLineAdjuster : undefined;
  const marks = new QuoteMarks(quotePairs);
  return (listener) => {
    const quotes = new QuoteAdjuster(marks, listener);
    const onBlockEnd = (offset: number): void => quotes.addBlockEnd(offset);
    const lines =
      lineBreaks === "auto" ? new LineAdjuster(listener, onBlockEnd) : createBlockEndFinder(lineBreaks, onBlockEnd);
    return chainAdjusters(lines, quotes);
  };
}

function chainAdjusters(first: BreakAdjuster, second: BreakAdjuster): BreakAdjuster {
  return {
    push: (chunk, ruleBreaks, decided, isLast) =>
      second.push(chunk, first.push(chunk, ruleBreaks, decided, isLast), first.settled, isLast),
    get settled(): number {
      return second.settled;
    },
  };
}
