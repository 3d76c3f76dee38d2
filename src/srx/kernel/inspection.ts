// What `explain` and the linter ask about a program's automata.
import { getRule, toOffset, toPosition } from "./context.ts";
import { findLongestMatchEnd, NO_MATCH } from "./matching.ts";
import * as Pattern from "./records/pattern.ts";
import * as Rule from "./records/rule.ts";
import * as State from "./records/state.ts";
import * as StateRecord from "./records/state-record.ts";
import { getEntryState, getThreadRuleIndex } from "./transitions.ts";

/** A pattern for `findExtent` that runs one side of the rule with that index. */
export function createExtentPattern(ruleIndex: i32, isBefore: boolean): i32 {
  const rule = getRule(ruleIndex);
  const tree = Pattern.getTree(isBefore ? Rule.getBefore(rule) : Rule.getAfter(rule));
  return Pattern.createPattern(tree, isBefore ? Pattern.IS_BACKWARD : 0);
}

/** The offset that the longest match from `offset` reaches without passing `limit`, or `limit` if there is none. */
export function findExtent(pattern: i32, offset: i32, limit: i32): i32 {
  const end = findLongestMatchEnd(pattern, toPosition(offset), toPosition(limit));
  return end === NO_MATCH ? limit : toOffset(end);
}

/** The ENTRY state of a DFA that runs one side of all rules, until each has matched or failed. */
export function createExplorationState(isBefore: boolean): i32 {
  return getEntryState(Pattern.createPattern(0, Pattern.RUNS_ALL_RULES | (isBefore ? Pattern.IS_BACKWARD : 0)));
}

export function getThreadCount(state: i32): i32 {
  return State.isTerminal(state) ? 0 : StateRecord.getThreadCount(State.getRecord(state));
}

/** The index of the rule that a thread of a state belongs to. The threads are in the order of their rules. */
export function getThreadRule(state: i32, index: i32): i32 {
  return getThreadRuleIndex(StateRecord.getThread(State.getRecord(state), index));
}
