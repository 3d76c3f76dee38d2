// Keeps rules that can read far from slowing down every decision.
//
// LanguageTool's rules have `\([^)]*?[.:]\s` before `[^)\r\n]*\)`, which would read most of a paragraph at every full
// stop. If the far end of such a pattern is one fixed character, a search for that character shows that it is not in
// reach. The search only moves forward, and each result answers for a range of positions.
import { countSteps, isTextOpen, textEnd, textStamp, textStart, UNIT_SIZE } from "./context.ts";
import { NO, YES } from "./format.ts";
import { findUnit } from "./machine.ts";
import * as Guard from "./records/guard.ts";

/** `findUnit` reads this many bytes in a step. */
const SEARCH_STEP_BITS: i32 = 4;

function searchUnit(from: i32, unit: i32): i32 {
  const found = unit === 0 ? textEnd : findUnit(from, textEnd, unit);
  countSteps(unit === 0 ? 0 : (found - from) >> SEARCH_STEP_BITS);
  return found;
}

function isCurrent(guard: i32, position: i32): boolean {
  return Guard.getTextStamp(guard) === textStamp && position >= Guard.getFrom(guard);
}

function storeAnswer(guard: i32, from: i32, to: i32, answer: i32): void {
  Guard.setTextStamp(guard, textStamp);
  Guard.setFrom(guard, from);
  Guard.setTo(guard, to);
  Guard.setAnswer(guard, answer);
}

/** False if the guard's pattern cannot match up to `position`. */
export function allowsBefore(guard: i32, position: i32): boolean {
  if (!isCurrent(guard, position)) storeAnswer(guard, textStart, searchUnit(textStart, Guard.getRequired(guard)), NO);
  while (Guard.getTo(guard) < position) {
    const found = Guard.getTo(guard);
    const from = found + UNIT_SIZE;
    // The excluded unit may be the required one too, as in `"[^"]*`.
    if (Guard.getAnswer(guard) === YES) storeAnswer(guard, from, searchUnit(found, Guard.getRequired(guard)), NO);
    else storeAnswer(guard, from, searchUnit(from, Guard.getExcluded(guard)), YES);
  }
  return Guard.getAnswer(guard) === YES;
}

/** False if the guard's pattern cannot match from `position`. */
export function allowsAfter(guard: i32, position: i32): boolean {
  if (isTextOpen) return true;
  if (!isCurrent(guard, position) || Guard.getTo(guard) < position) {
    const found = searchUnit(position, Guard.getRequired(guard));
    storeAnswer(guard, position, found, found < textEnd ? YES : NO);
  }
  return Guard.getAnswer(guard) === YES;
}
