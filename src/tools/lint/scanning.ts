// Where a break rule is certain to propose a break, although it scans. srx/compiler/overlap.ts has the reasoning.
import { canBeEmpty, createNegativeLookAhead, createSequence, createSetNode, trimOptional } from "../../regex/index.ts";
import { findOverlapCharacters } from "../../srx/compiler/overlap.ts";
import { type ParsedRule, usesResume } from "../../srx/compiler/parsed-rule.ts";
import type { Sides } from "./explorer.ts";

/**
 * Patterns that match only where the rule is guaranteed to propose a break or to apply as an exception. Undefined if
 * none are known.
 */
export function getGuaranteedMatches(parsed: ParsedRule): Sides | undefined {
  const { before, after } = parsed;
  if (parsed.backtracks || parsed.usesCode) return undefined;
  if (!parsed.rule.break) return parsed;
  if (canBeEmpty(before) || usesResume(before) || usesResume(after)) return undefined;

  const inner = findOverlapCharacters(before, after);
  if (inner.length === 0) return parsed;
  // A position is still guaranteed if no match extends past it, and its own match is too short to contain the end of
  // another.
  const shortest = trimOptional(before, "start");
  if (findOverlapCharacters(before, after, shortest).length > 0) return undefined;
  return { before: shortest, after: createSequence([createNegativeLookAhead(createSetNode(inner)), after]) };
}
