// Positions and rules, as the tools for rule authors show them to people.

import { prefixLocation, type SourceLocation } from "../../core/errors.ts";
import type { MarkupExplanation as Explanation } from "../../markup/segments.ts";
import type { AppliedRule } from "../../srx/model.ts";
import { getChar32Start } from "../../text/code-points.ts";
import { isOutputTerminal } from "../io/output.ts";
import { getContext } from "./context.ts";
import { type Colors, escapeControls, getColors, hasColor } from "./terminal.ts";

/** How many code units of a text are shown on each side of a position. */
const CONTEXT_LENGTH = 32;
/** How many code units of a pattern, a match or a comment are shown. */
const MAX_EXCERPT_LENGTH = 100;

export function getOutputColors(): Colors {
  const { stdout } = getContext().io;
  return getColors(stdout, isOutputTerminal() && hasColor(stdout));
}

const truncateEnd = (text: string, length: number): string =>
  escapeControls(text.length > length ? `${text.slice(0, getChar32Start(text, length))}…` : text);

const truncateStart = (text: string, length: number): string =>
  escapeControls(text.length > length ? `…${text.slice(getChar32Start(text, text.length - length))}` : text);

/** The text around a position, on one line, with a bar at the position. */
export function formatContext(text: string, offset: number, contextLength = CONTEXT_LENGTH): string {
  const before = text.slice(Math.max(0, offset - contextLength - 2), offset);
  return (
    truncateStart(before, contextLength) +
    getOutputColors().inverse("|") +
    truncateEnd(text.slice(offset, offset + contextLength + 2), contextLength)
  );
}

/** A line that starts with `file:line:column:`, which editors can jump to. */
export function formatWithLocation(location: SourceLocation, message: string): string {
  return prefixLocation(
    { ...location, file: location.file && getOutputColors().bold(escapeControls(location.file)) },
    message,
  );
}

export const formatVerdict = (isBreak: boolean): string => (isBreak ? "break" : "no break");

/** A rule's name, its line in `file`, and its kind. */
export function describeRule({ group, number, line, break: isBreak }: AppliedRule, file: string | undefined): string {
  const location = file === undefined || line === undefined ? "" : ` at ${file}:${line}`;
  return escapeControls(`rule ${number} of "${group}"${location} (${formatVerdict(isBreak)})`);
}

const DECIDERS = {
  unicode: "Unicode's sentence boundaries",
  mask: "the mask rule",
  markup: "the markup around it",
  quotes: "the quotation around it",
  translate: 'the translate="no" around it',
  lineBreaks: "the lines around it, which show whether this one was wrapped",
} as const;

/** What decided a position, in a few words. */
export function describeDecidingRule(explanation: Explanation | null, file: string | undefined): string {
  if (!explanation) return "no rule proposes a break here";
  const { decidedBy, rule } = explanation;
  return decidedBy === "rule" ? describeRule(rule as AppliedRule, file) : DECIDERS[decidedBy];
}

/** An indented line with a label. */
export function formatDetail(label: string, value: string): string {
  return `  ${getOutputColors().dim(label.padEnd(10))} ${value}`;
}

/** The lines that say all about how a position was decided. */
export function formatExplanation(explanation: Explanation | null, file: string | undefined): string[] {
  if (!explanation) return [`  ${describeDecidingRule(null, file)}`];
  const { rule, matched, overruled, decidedBy } = explanation;
  const lines = [formatDetail("decided by", describeDecidingRule(explanation, file))];
  if (rule && matched && decidedBy === "rule") {
    const side = (pattern: string, text: string): string =>
      `${pattern === "" ? "(empty)" : getOutputColors().cyan(truncateEnd(pattern, MAX_EXCERPT_LENGTH))}  matched "${text}"`;
    if (rule.comment)
      lines.push(formatDetail("comment", truncateEnd(rule.comment.replace(/\s+/g, " "), 2 * MAX_EXCERPT_LENGTH)));
    lines.push(formatDetail("before", side(rule.before, truncateStart(matched.before, MAX_EXCERPT_LENGTH))));
    lines.push(formatDetail("after", side(rule.after, truncateEnd(matched.after, MAX_EXCERPT_LENGTH))));
  }
  const losers = rule && decidedBy !== "rule" ? [rule, ...overruled] : overruled;
  return [...lines, ...losers.map((each) => formatDetail("overruled", describeRule(each, file)))];
}

export const formatPercent = (fraction: number): string => `${(100 * fraction).toFixed(2)}%`;

export const formatCount = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;
