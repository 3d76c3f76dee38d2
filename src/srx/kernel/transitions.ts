// The subset construction, one transition at a time.
import { CLASS_UNKNOWN, getMembership, getMembershipTable, MEMBER_NO, MEMBER_YES } from "./classes.ts";
import { addClosure, isClosureStarved, provideAnswer, startClosure } from "./closure.ts";
import { countSteps, getRule, program } from "./context.ts";
import { RULE_SCANS } from "./format.ts";
import { WORD_SIZE } from "./heap.ts";
import { copyBytes } from "./machine.ts";
import { getEntryNode } from "./nfa.ts";
import * as List from "./records/list.ts";
import * as Node from "./records/node.ts";
import * as Pattern from "./records/pattern.ts";
import * as Program from "./records/program.ts";
import * as Rule from "./records/rule.ts";
import * as State from "./records/state.ts";
import * as StateRecord from "./records/state-record.ts";
import { enforceBudget, getRecordForInput, internState, stateEpoch, threads } from "./states.ts";

/** The first set of every image: the code points up to the space. */
const SPACE_SET_INDEX: i32 = 0;

/** The threads of a step between its two closures. */
let resolvedThreads: i32 = 0;

export function initializeTransitions(): void {
  resolvedThreads = List.createList();
}

/** The state after `input`: a class, or the answer for an ASKING state. Other states than roots may become invalid. */
export function takeTransition(state: i32, input: i32): i32 {
  const known = StateRecord.getCell(getRecordForInput(state, input), input % StateRecord.COLUMN_COUNT);
  return known !== 0 ? known : getTransition(enforceBudget(state), input);
}

/** Like `takeTransition`, but no state becomes invalid. */
export function getTransition(state: i32, input: i32): i32 {
  const record = getRecordForInput(state, input);
  const column = input % StateRecord.COLUMN_COUNT;
  if (StateRecord.getCell(record, column) === 0) StateRecord.setCell(record, column, buildTransition(state, input));
  return StateRecord.getCell(record, column);
}

export function getEntryState(pattern: i32): i32 {
  return Pattern.getEpoch(pattern) === stateEpoch ? Pattern.getEntryState(pattern) : buildEntryState(pattern);
}

function buildEntryState(pattern: i32): i32 {
  List.setLength(threads, 0);
  if (Pattern.hasFlag(pattern, Pattern.RUNS_ALL_RULES)) {
    for (let index = 0; index < List.getLength(Program.getRules(program)); index++) {
      const rule = getRule(index);
      List.pushItem(
        threads,
        getEntryNode(Pattern.hasFlag(pattern, Pattern.IS_BACKWARD) ? Rule.getBefore(rule) : Rule.getAfter(rule)),
      );
    }
  } else {
    List.pushItem(threads, getEntryNode(pattern));
  }
  Pattern.setEntryState(pattern, internState(State.ENTRY, pattern, 0, 0));
  Pattern.setEpoch(pattern, stateEpoch);
  return Pattern.getEntryState(pattern);
}

/** The state in which a run of `pattern` starts at one of its nodes. */
export function getEntryStateAtNode(pattern: i32, node: i32): i32 {
  List.setLength(threads, 0);
  List.pushItem(threads, node);
  return internState(State.ENTRY, pattern, 0, 0);
}

/** The pattern whose answer an ASKING state needs. */
export function getQuestion(state: i32): i32 {
  const record = State.getRecord(state);
  let index = 0;
  while (getThreadKind(StateRecord.getThread(record, index)) !== Node.ASSERTION) index++;
  return Node.getArgument(Node.getThreadNode(StateRecord.getThread(record, index)));
}

function getThreadKind(thread: i32): i32 {
  return Node.getKind(Node.getThreadNode(thread));
}

export function getThreadRuleIndex(thread: i32): i32 {
  return Node.getRuleIndex(Node.getThreadNode(thread));
}

/** A bit for each kind of node at which one of the current threads waits. */
function getThreadKinds(): i32 {
  let kinds = 0;
  for (let index = List.getLength(threads) - 1; index >= 0; index--)
    kinds |= 1 << getThreadKind(List.getItem(threads, index));
  return kinds;
}

function buildTransition(state: i32, input: i32): i32 {
  const record = State.getRecord(state);
  const pattern = StateRecord.getPattern(record);
  const flags = Pattern.getFlags(pattern);
  const threadCount = StateRecord.getThreadCount(record);
  countSteps(threadCount);
  if (State.getTag(state) === State.ENTRY) {
    startClosure(flags, getMembershipTable(input), 0);
    for (let index = 0; index < threadCount; index++) addClosure(StateRecord.getThread(record, index));
    if ((flags & Pattern.IS_PREFILTER) !== 0) addClosure(Pattern.getRestart(pattern));
    return isClosureStarved ? State.STARVED : finishState(pattern, input, false, true);
  }

  const isAsking = State.getTag(state) === State.ASKING;
  const upcoming = isAsking ? StateRecord.getUpcoming(record) : input;
  if (upcoming === CLASS_UNKNOWN && (flags & Pattern.IS_APPROXIMATE) === 0) return State.STARVED;
  const context = StateRecord.getContext(record);
  const upcomingTable = getMembershipTable(upcoming);
  startClosure(flags, getMembershipTable(context), upcomingTable);
  if (isAsking) provideAnswer(getQuestion(state), input);
  for (let index = 0; index < threadCount; index++) {
    const thread = StateRecord.getThread(record, index);
    const node = Node.getThreadNode(thread);
    // Most threads die here, so they are spared a call.
    if (Node.getKind(node) !== Node.CHARACTER || getMembership(upcomingTable, Node.getArgument(node)) !== MEMBER_NO)
      addClosure(thread);
  }
  if (isClosureStarved) return State.STARVED;
  const kinds = getThreadKinds();
  const hasMatched = (kinds & (1 << Node.MATCH)) !== 0;
  if (hasMatched && (flags & Pattern.STOPS_AT_MATCH) !== 0) return State.LAST_MATCH;
  if ((kinds & (1 << Node.ASSERTION)) !== 0) return internState(State.ASKING, pattern, context, upcoming);

  consumeCharacter(pattern, upcomingTable);
  const reportsMatch = hasMatched && (flags & (Pattern.RUNS_ALL_RULES | Pattern.IS_UNANCHORED)) === 0;
  return finishState(pattern, upcoming, reportsMatch, getMembership(upcomingTable, SPACE_SET_INDEX) === MEMBER_YES);
}

/** Moves the current threads, which have all matched or accept the character, over it. */
function consumeCharacter(pattern: i32, table: i32): void {
  const flags = Pattern.getFlags(pattern);
  const count = List.getLength(threads);
  List.reserveItems(resolvedThreads, count);
  copyBytes(List.getItems(resolvedThreads), List.getItems(threads), count * WORD_SIZE);
  startClosure(flags, table, 0);
  for (let index = 0; index < count; index++) {
    const thread = List.getItem(resolvedThreads, index);
    const node = Node.getThreadNode(thread);
    if (Node.getKind(node) === Node.CHARACTER) addClosure(Node.getNext(node) | (thread & Node.THREAD_FLAGS));
    else if ((flags & Pattern.RUNS_ALL_RULES) !== 0) addClosure(thread);
  }
  const isPrefilterActive = (flags & Pattern.IS_PREFILTER) !== 0 && List.getLength(threads) > 0;
  if (isPrefilterActive || (flags & Pattern.IS_UNANCHORED) !== 0) addClosure(Pattern.getRestart(pattern));
}

/** The state for the current threads. The filter's first phase goes on only if `mayReadOn`. */
function finishState(pattern: i32, context: i32, followsMatch: boolean, mayReadOn: boolean): i32 {
  const flags = Pattern.getFlags(pattern);
  if ((flags & Pattern.IS_FILTER) !== 0) reduceRules(flags);
  if (List.getLength(threads) === 0 && (flags & Pattern.IS_UNANCHORED) === 0)
    return followsMatch ? State.LAST_MATCH : State.DEAD;
  const kinds = getThreadKinds();
  const matchBit = 1 << Node.MATCH;
  if ((flags & Pattern.STOPS_AT_MATCH) !== 0 && (kinds & matchBit) !== 0) return State.ACCEPTED;
  if ((flags & Pattern.IS_ORDERED) !== 0 && kinds === matchBit) return State.ACCEPTED;
  const isFirstPhase = (flags & (Pattern.IS_FILTER | Pattern.IS_BACKWARD)) === Pattern.IS_FILTER;
  if (isFirstPhase && (kinds === matchBit || !mayReadOn)) return startSecondPhase(flags);
  if ((flags & Pattern.RUNS_ALL_RULES) !== 0 && kinds === matchBit) return internState(State.RULE_LIST, pattern, 0, 0);
  const needsContext = (kinds & ~(matchBit | (1 << Node.CHARACTER))) !== 0;
  // The two filters may over-approximate, and have far fewer states if they forget the last character.
  const keptContext = (flags & (Pattern.IS_FILTER | Pattern.IS_PREFILTER)) !== 0 ? CLASS_UNKNOWN : context;
  return internState(followsMatch ? State.MATCHED : State.RUNNING, pattern, needsContext ? keptContext : 0, 0);
}

/**
 * Leaves a rule that has matched only its MATCH thread. With PRUNES_RULES, it also drops the rules after the first that
 * is sure to apply, and then the last rules as long as the outcome is the same without them.
 */
function reduceRules(flags: i32): void {
  const prunes = (flags & Pattern.PRUNES_RULES) !== 0;
  const count = List.getLength(threads);
  let keptCount = 0;
  let decider = 0;
  let outcome = Rule.NO_BREAK;
  for (let index = 0; index < count && decider === 0;) {
    const ruleIndex = getThreadRuleIndex(List.getItem(threads, index));
    const groupStart = keptCount;
    let match = 0;
    for (; index < count && getThreadRuleIndex(List.getItem(threads, index)) === ruleIndex; index++) {
      const thread = List.getItem(threads, index);
      if (getThreadKind(thread) === Node.MATCH) match = thread;
      List.setItem(threads, keptCount++, thread);
    }
    if (match === 0) continue;
    keptCount = groupStart;
    const isSure =
      (flags & Pattern.IS_BACKWARD) !== 0 &&
      (match & Node.THREAD_FLAGS) === 0 &&
      !Rule.hasFlag(getRule(ruleIndex), RULE_SCANS);
    if (prunes && isSure) {
      decider = match;
      outcome = Rule.getOutcome(getRule(ruleIndex));
    } else {
      List.setItem(threads, keptCount++, match);
    }
  }
  while (
    prunes &&
    keptCount > 0 &&
    Rule.getOutcome(getRule(getThreadRuleIndex(List.getItem(threads, keptCount - 1)))) === outcome
  )
    keptCount--;
  List.setLength(threads, keptCount);
  if (outcome !== Rule.NO_BREAK) List.pushItem(threads, decider);
}

/** Replaces the threads of each rule whose `after` is alive by one at the start of its `before`. */
function startSecondPhase(flags: i32): i32 {
  let count = 0;
  let previousIndex = -1;
  for (let index = 0; index < List.getLength(threads); index++) {
    const thread = List.getItem(threads, index);
    const ruleIndex = getThreadRuleIndex(thread);
    if (ruleIndex === previousIndex) continue;
    previousIndex = ruleIndex;
    const threadFlags = getThreadKind(thread) === Node.MATCH ? thread & Node.THREAD_FLAGS : Node.AFTER_IS_UNVERIFIED;
    List.setItem(threads, count++, getEntryNode(Rule.getBefore(getRule(ruleIndex))) | threadFlags);
  }
  List.setLength(threads, count);
  return internState(State.ENTRY, Program.getFilter(program, flags | Pattern.IS_BACKWARD), 0, 0);
}
