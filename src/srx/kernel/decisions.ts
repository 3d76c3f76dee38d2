// Which rules propose a break, or hold against one, at one position: steps 3 to 5 in docs/srx-rules.md.
//
// The cost must not grow with the number of rules, so one DFA, the filter, runs them all. Its first phase reads every
// `after` through the first character that is not white space. Its second phase reads the `before` of the surviving
// rules backward. The filter reads a bounded distance and answers no assertion: where it would have to, it lets the
// thread pass and flags it as unverified. The few rules that are left are then verified one by one, in order of rank.
import { CLASS_UNKNOWN } from "./classes.ts";
import { BACKWARD, FORWARD, getRule, program, toOffset, toPosition, UNIT_SIZE } from "./context.ts";
import { NO, NO_RULE, RULE_BREAKS, RULE_SCANS, UNDECIDED, YES } from "./format.ts";
import { allowsAfter, allowsBefore } from "./guards.ts";
import { testPattern } from "./matching.ts";
import * as Cursor from "./records/cursor.ts";
import * as List from "./records/list.ts";
import * as Node from "./records/node.ts";
import * as Pattern from "./records/pattern.ts";
import * as Program from "./records/program.ts";
import * as Rule from "./records/rule.ts";
import * as State from "./records/state.ts";
import * as StateRecord from "./records/state-record.ts";
import { getCursor, testProposal } from "./scans.ts";
import { getTopRoot, popRoot, pushRoot } from "./states.ts";
import { advanceState, enterState } from "./stepping.ts";
import { getEntryState, getThreadRuleIndex, takeTransition } from "./transitions.ts";

/** The filter reads at most this many bytes to each side. */
export const FILTER_REACH: i32 = 48 * UNIT_SIZE;
const NO_OUTCOME: i32 = -1;

/** What the host reads after a search, as format.ts describes. */
export let results: i32 = 0;

export function initializeDecisions(): void {
  results = List.createList();
}

function addResult(position: i32, ruleIndex: i32, startOffset: i32): void {
  List.pushItem(results, toOffset(position));
  List.pushItem(results, ruleIndex);
  List.pushItem(results, startOffset);
}

function runPhase(entryState: i32, position: i32, direction: i32): i32 {
  let state = enterState(entryState, position, direction);
  if (State.isLive(state))
    state = advanceState(state, position, direction < 0 ? position - FILTER_REACH : position + FILTER_REACH, direction);
  return State.isLive(state) ? takeTransition(state, CLASS_UNKNOWN) : state;
}

/** The RULE_LIST state with the rules that may apply at `position`, or DEAD. */
function runFilter(flags: i32, position: i32): i32 {
  const state = runPhase(getEntryState(Program.getFilter(program, flags)), position, FORWARD);
  return state === State.DEAD ? state : runPhase(state, position, BACKWARD);
}

/** The thread at `index` of the RULE_LIST state on top of the root stack, or 0 after its last. */
function getListedThread(index: i32): i32 {
  const record = State.getRecord(getTopRoot());
  return index < StateRecord.getThreadCount(record) ? StateRecord.getThread(record, index) : 0;
}

/** Whether the rule of a thread that the filter listed proposes `position` or holds there: YES, NO or UNDECIDED. */
function verifyRule(thread: i32, position: i32): i32 {
  const rule = getRule(getThreadRuleIndex(thread));
  const needsBefore = (thread & Node.BEFORE_IS_UNVERIFIED) !== 0;
  const needsAfter = (thread & Node.AFTER_IS_UNVERIFIED) !== 0;
  if (needsBefore && Rule.getBeforeGuard(rule) !== 0 && !allowsBefore(Rule.getBeforeGuard(rule), position)) return NO;
  if (needsAfter && Rule.getAfterGuard(rule) !== 0 && !allowsAfter(Rule.getAfterGuard(rule), position)) return NO;
  const afterAnswer = needsAfter ? testPattern(Rule.getAfter(rule), position) : YES;
  if (afterAnswer === NO) return NO;
  const beforeAnswer = needsBefore ? testPattern(Rule.getBefore(rule), position) : YES;
  if (beforeAnswer === NO) return NO;
  if (Rule.hasFlag(rule, RULE_SCANS)) return testProposal(rule, position);
  return afterAnswer === YES ? beforeAnswer : UNDECIDED;
}

/** Adds a result if there is a break at `position`. Returns false if that is undecided. */
export function decidePosition(position: i32): boolean {
  const state = runFilter(Pattern.PRUNES_RULES, position);
  if (state === State.DEAD) return true;
  pushRoot(state);
  // An undecided rule does not matter if the next rule that may apply has the same outcome.
  let outcome = NO_OUTCOME;
  let answer = NO;
  let ruleIndex = 0;
  for (let index = 0; answer !== YES && getListedThread(index) !== 0; index++) {
    const thread = getListedThread(index);
    answer = verifyRule(thread, position);
    if (answer === NO) continue;
    ruleIndex = getThreadRuleIndex(thread);
    if (outcome !== NO_OUTCOME && outcome !== Rule.getOutcome(getRule(ruleIndex))) {
      popRoot();
      return false;
    }
    outcome = Rule.getOutcome(getRule(ruleIndex));
  }
  popRoot();
  if (outcome === NO_OUTCOME || outcome === Rule.NO_BREAK) return true;
  if (answer === YES) addResult(position, ruleIndex, -1);
  return answer === YES;
}

/** If a rule proposes `position`, adds a result for each rule that proposes it or holds there. The text must be whole. */
export function listRules(position: i32): void {
  const state = runFilter(0, position);
  if (state === State.DEAD) return;
  pushRoot(state);
  const firstResult = List.getLength(results);
  let isProposed = false;
  for (let index = 0; getListedThread(index) !== 0; index++) {
    const thread = getListedThread(index);
    if (verifyRule(thread, position) !== YES) continue;
    const rule = getRule(getThreadRuleIndex(thread));
    if (Rule.hasFlag(rule, RULE_BREAKS)) isProposed = true;
    addResult(
      position,
      getThreadRuleIndex(thread),
      Rule.hasFlag(rule, RULE_SCANS) ? Cursor.getMatchStart(getCursor(rule)) : -1,
    );
  }
  popRoot();
  if (!isProposed) List.setLength(results, firstResult);
}

/**
 * The index of the first exception from `firstIndex` on that holds at `offset`, or NO_RULE. If it is undecided whether
 * that exception holds, the index is complemented.
 */
export function findException(offset: i32, firstIndex: i32): i32 {
  const position = toPosition(offset);
  const state = runFilter(0, position);
  if (state === State.DEAD) return NO_RULE;
  pushRoot(state);
  let found = NO_RULE;
  for (let index = 0; found === NO_RULE && getListedThread(index) !== 0; index++) {
    const thread = getListedThread(index);
    const ruleIndex = getThreadRuleIndex(thread);
    if (ruleIndex < firstIndex || Rule.hasFlag(getRule(ruleIndex), RULE_BREAKS)) continue;
    const answer = verifyRule(thread, position);
    if (answer !== NO) found = answer === YES ? ruleIndex : ~ruleIndex;
  }
  popRoot();
  return found;
}
