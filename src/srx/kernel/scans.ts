// A break rule scans: it takes the leftmost match that Java prefers, and searches again from that match's end. So if its
// matches can overlap, only some of their ends are proposed. Such a rule has a cursor, which is advanced only to the
// positions where the rule could decide, and which skips the text that no match crosses into.
import {
  alignPosition,
  BACKWARD,
  countSteps,
  FORWARD,
  getNextPosition,
  getRule,
  isTextOpen,
  program,
  textEnd,
  toOffset,
  toPosition,
  UNIT_SIZE,
} from "./context.ts";
import { NO, RULE_USES_RESUME, UNDECIDED, YES } from "./format.ts";
import { getMaximum, getMinimum } from "./heap.ts";
import { fillBytes } from "./machine.ts";
import { findMatchEnd, NO_MATCH, setResumePosition } from "./matching.ts";
import * as Cursor from "./records/cursor.ts";
import * as List from "./records/list.ts";
import * as Pattern from "./records/pattern.ts";
import * as Program from "./records/program.ts";
import * as Rule from "./records/rule.ts";
import * as State from "./records/state.ts";
import * as Tree from "./records/tree.ts";
import { advanceState, enterState, getKnownTransition, lastStepPosition, nextStepPosition } from "./stepping.ts";
import { getEntryState } from "./transitions.ts";

/** The host saves the cursors of a stream between its rounds. */
export function getCursorsAddress(): i32 {
  return Program.getCursors(program);
}

export function getCursorsSize(): i32 {
  return List.getLength(Program.getScanningRules(program)) * Cursor.SIZE;
}

export function resetCursors(): void {
  fillBytes(getCursorsAddress(), 0, getCursorsSize());
}

export function getCursor(rule: i32): i32 {
  return getCursorsAddress() + Rule.getCursorIndex(rule) * Cursor.SIZE;
}

/** Subtracts `distance` from the cursors' offsets, when a stream drops text. */
export function shiftCursors(distance: i32): void {
  const end = getCursorsAddress() + getCursorsSize();
  for (let cursor = getCursorsAddress(); cursor < end; cursor += Cursor.SIZE) {
    Cursor.setNextAttempt(cursor, Cursor.getNextAttempt(cursor) - distance);
    Cursor.setResume(cursor, getMaximum(-1, Cursor.getResume(cursor) - distance));
    Cursor.setMatchStart(cursor, getMaximum(-1, Cursor.getMatchStart(cursor) - distance));
    Cursor.setMatchLimit(cursor, getMaximum(0, Cursor.getMatchLimit(cursor) - distance));
  }
}

/** Whether the scan of `rule` ends a match at `position`: YES, NO or UNDECIDED. The positions must not descend. */
export function testProposal(rule: i32, position: i32): i32 {
  const cursor = getCursor(rule);
  const offset = toOffset(position);
  const attempt = toPosition(Cursor.getNextAttempt(cursor));
  if (attempt < position && !Rule.hasFlag(rule, RULE_USES_RESUME)) {
    Cursor.setNextAttempt(cursor, toOffset(findRestart(rule, position, attempt)));
  }
  const mayBeEmpty = Tree.hasFlag(Pattern.getTree(Rule.getScan(rule)), Tree.IS_NULLABLE);
  while (Cursor.getMatchLimit(cursor) <= offset) {
    const answer = scanNextMatch(rule, mayBeEmpty ? position : position - UNIT_SIZE);
    if (answer !== YES) return answer;
  }
  return Cursor.getMatchLimit(cursor) === offset + 1 ? YES : NO;
}

/** Advances all cursors to `position`, and returns the first position at which a scan will still try to match. */
export function advanceCursors(position: i32): i32 {
  const rules = Program.getScanningRules(program);
  let first = position;
  for (let index = 0; index < List.getLength(rules); index++) {
    const rule = List.getItem(rules, index);
    testProposal(rule, position);
    first = getMinimum(first, toPosition(Cursor.getNextAttempt(getCursor(rule))));
  }
  return first;
}

/** A position from `floor` up to `target` that is inside no match, so that the scan may go on from there. */
function findRestart(rule: i32, target: i32, floor: i32): i32 {
  // Beyond the middle, a scan from `floor` costs less than tracing on.
  const middle = floor + ((target - floor) >> 1);
  let restart = target;
  while (restart > middle) {
    let state = enterState(getEntryState(Rule.getScanTrace(rule)), restart, BACKWARD);
    if (State.isLive(state)) state = advanceState(state, restart, floor + BACKWARD, BACKWARD);
    if (State.getTag(state) === State.RUNNING) return nextStepPosition < floor ? restart : floor;
    if (!State.followsMatch(state)) return restart;
    restart = lastStepPosition;
  }
  return floor;
}

/** Moves the cursor over the next match that starts at or before `lastStart`: YES if there is one, NO or UNDECIDED. */
function scanNextMatch(rule: i32, lastStart: i32): i32 {
  const cursor = getCursor(rule);
  const pattern = Rule.getScan(rule);
  setResumePosition(toPosition(Cursor.getResume(cursor)));
  let start = toPosition(Cursor.getNextAttempt(cursor));
  let answer = NO;
  while (answer === NO && start <= lastStart) {
    start = skipFailures(getEntryState(pattern), start, lastStart);
    // The length of the next code point is not known at the end of an open text.
    const end = isTextOpen && start === textEnd ? UNDECIDED : findMatchEnd(pattern, start);
    if (end === UNDECIDED) {
      answer = UNDECIDED;
    } else if (end === NO_MATCH) {
      start = getNextPosition(start);
    } else {
      answer = YES;
      Cursor.setMatchStart(cursor, toOffset(start));
      Cursor.setMatchLimit(cursor, toOffset(end) + 1);
      start = end > start ? end : getNextPosition(start);
      Cursor.setResume(cursor, toOffset(start));
    }
  }
  Cursor.setNextAttempt(cursor, toOffset(start));
  return answer;
}

/** The first position from `from` on, but at most `last`, at which an attempt is not known to fail at its first step. */
function skipFailures(entryState: i32, from: i32, last: i32): i32 {
  let position = from;
  for (; position < last; position += UNIT_SIZE) {
    const first = getKnownTransition(entryState, position, BACKWARD);
    if (
      first !== State.DEAD &&
      (State.getTag(first) !== State.RUNNING || getKnownTransition(first, position, FORWARD) !== State.DEAD)
    )
      break;
  }
  countSteps((position - from) >> 1);
  return alignPosition(position);
}

/** Scans to the next match of the rule with that index: YES if there is one, NO or UNDECIDED. */
export function findNextMatch(ruleIndex: i32): i32 {
  return scanNextMatch(getRule(ruleIndex), textEnd);
}

export function getMatchStart(ruleIndex: i32): i32 {
  return Cursor.getMatchStart(getCursor(getRule(ruleIndex)));
}

export function getMatchEnd(ruleIndex: i32): i32 {
  return Cursor.getMatchLimit(getCursor(getRule(ruleIndex))) - 1;
}

export function getNextAttempt(ruleIndex: i32): i32 {
  return Cursor.getNextAttempt(getCursor(getRule(ruleIndex)));
}
