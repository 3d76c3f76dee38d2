// Normalizes a segmenter's decisions so that they can be compared.

import type { Explanation } from "../srx/model.ts";
import { isWhitespace } from "../text/whitespace.ts";

/** Returns the canonical position of `offset`, or undefined if a break there separates no text. */
export type OffsetNormalizer = (offset: number) => number | undefined;

/** The fields of an explanation that a comparison reads. */
export type Proposal = Pick<Explanation, "offset" | "break">;

const NO_BREAK_SPACES = "\u0085\u00a0\u2007\u202f";

/** Whether a code unit is white space, including no-break spaces. */
export const isSpace = (unit: string): boolean => isWhitespace(unit.charCodeAt(0)) || NO_BREAK_SPACES.includes(unit);

/**
 * Some rule files break before a space and some after it, which gives the same sentences. So every offset in a run of
 * white space maps to the run's start, and one in leading or trailing white space to undefined.
 */
export function createWhitespaceNormalizer(text: string): OffsetNormalizer {
  const isSpaceAt = (index: number): boolean => index < text.length && isSpace(text[index]);
  let end = text.length;
  while (end > 0 && isSpaceAt(end - 1)) end--;
  // Offsets mostly ascend. Reusing the last result avoids rescanning a long run for each offset.
  let last = { offset: 0, position: 0 };
  return (offset) => {
    let position = offset;
    while (position > 0 && isSpaceAt(position - 1)) position = position === last.offset ? last.position : position - 1;
    last = { offset, position };
    return position > 0 && position < end ? position : undefined;
  };
}

/** Maps each canonical position, in order, to its first break, or else to its first proposal. */
export function indexDecisions<Decision extends Proposal>(
  explanations: readonly Decision[],
  normalizeOffset: OffsetNormalizer,
): Map<number, Decision> {
  const decisions = new Map<number, Decision>();
  for (const explanation of explanations) {
    const position = normalizeOffset(explanation.offset);
    if (position === undefined) continue;
    const existing = decisions.get(position);
    if (!existing || (explanation.break && !existing.break)) decisions.set(position, explanation);
  }
  return decisions;
}

export function getBreakOffsets(decisions: ReadonlyMap<number, Explanation>): number[] {
  return [...decisions.keys()].filter((position) => decisions.get(position)?.break);
}
