// Inline elements whose meaning depends on the text around them. All ranges here are offsets in a block's coded text.
import { CODE_CLOSING } from "../fragment/coded-text.ts";
import type { Range } from "../srx/model.ts";
import { type Block, createCodeReference, type Replacement, stripCodes } from "./block.ts";
import { continuesSentence } from "./hard-breaks.ts";

/** A control is a link, a button, a label or a custom element. */
export type SpanKind = "control" | "superscript";

/** The spans of one kind in a block. */
export class Spans {
  /** In the order of their end tags. */
  readonly closed: Range[] = [];
  readonly #starts: number[] = [];

  open(start: number): void {
    this.#starts.push(start);
  }

  close(end: number): void {
    const start = this.#starts.pop();
    if (start !== undefined) this.closed.push({ start, end });
  }
}

/** A block for each control, if several hold all the prose, as in a menu. Otherwise undefined. */
export function splitAtControls(block: Block, controls: readonly Range[]): Block[] | undefined {
  const { codedText } = block;
  const cuts: number[] = [];
  let previousEnd = 0;
  let proseStart = block.findProseStart(0);
  for (const { start, end } of controls) {
    if (start < previousEnd || proseStart < start || proseStart >= end) continue;
    previousEnd = end;
    proseStart = block.findProseStart(end);
    if (proseStart === codedText.length) break;
    const cut = block.skipEndTags(end, proseStart);
    const isOnePhrase =
      codedText.slice(end, proseStart).includes(" ") && continuesSentence(block, proseStart, codedText.length);
    if (!isOnePhrase && !block.isInProtectedSpan(block.getSourceEnd(cut))) cuts.push(cut);
  }
  if (proseStart < codedText.length || cuts.length === 0) return undefined;
  return [0, ...cuts].map((from, index) => block.slice(from, cuts[index] ?? codedText.length));
}

const ENDS_IN_TERMINATOR = /[.?!。？！]["'”’»)\]」』]*$/;
/** Letters need brackets, since those of `n.<sup>o</sup>` and `1.<sup>er</sup>` are a part of the word. */
const FOOTNOTE_MARK = /^(?:\[[^[\]]*\]|[\d\s,:;()*†‡§–-])+$/;
const CONTEXT_LENGTH = 16;
const MAX_FOOTNOTE_MARK_LENGTH = 100;

/** The superscripts after a sentence terminator that refer to notes. Each stays with the sentence before it, as an end tag does. */
export function findFootnotes({ codedText }: Block, superscripts: readonly Range[]): Replacement[] {
  const getPlainText = (from: number, to: number): string => stripCodes(codedText.slice(Math.max(0, from), to));
  const found: Replacement[] = [];
  for (const { start, end } of superscripts) {
    const previousEnd = found.at(-1)?.end ?? -Infinity;
    if (start < previousEnd || end - start > MAX_FOOTNOTE_MARK_LENGTH || !FOOTNOTE_MARK.test(getPlainText(start, end)))
      continue;
    const followsNote = start - previousEnd <= CONTEXT_LENGTH && getPlainText(previousEnd, start) === "";
    if (followsNote || ENDS_IN_TERMINATOR.test(getPlainText(start - CONTEXT_LENGTH, start))) {
      found.push({ start, end, substitute: createCodeReference(CODE_CLOSING), plainText: "" });
    }
  }
  return found;
}
