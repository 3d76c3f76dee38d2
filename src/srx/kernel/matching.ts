// Runs one pattern exactly from one position, in time that is linear over any number of positions.
//
// A run mostly ends after a few characters. But `.*X` reads to the end of the line from every position. So a run that
// is still in a loop at a checkpoint stops there and follows its threads one by one, in order of preference, each to
// the next checkpoint. The memo keeps what became of each thread at each checkpoint, so no thread crosses a block
// twice. Remembering whole states instead would be quadratic for a DFA that has very many.
import { BACKWARD, FORWARD, textStamp, toOffset, UNIT_SIZE } from "./context.ts";
import { NO, OP_BOUNDARY, UNDECIDED, YES } from "./format.ts";
import { allocate } from "./heap.ts";
import { testBoundary } from "./machine.ts";
import { addEntry, findEntry, getNextCheckpoint, getResult, setResult, shrinkMemo } from "./memo.ts";
import * as CacheEntry from "./records/cache-entry.ts";
import * as List from "./records/list.ts";
import * as Node from "./records/node.ts";
import * as Pattern from "./records/pattern.ts";
import * as State from "./records/state.ts";
import * as StateRecord from "./records/state-record.ts";
import * as Tree from "./records/tree.ts";
import { popRoot, pushRoot } from "./states.ts";
import { advanceState, enterState, isBeforeLimit, lastStepPosition, nextStepPosition } from "./stepping.ts";
import { getEntryState, getEntryStateAtNode, getQuestion, takeTransition } from "./transitions.ts";

/** In the position of a match's end. */
export const NO_MATCH: i32 = 0;
/** A run passes the checkpoints within this many bytes of its origin. */
const SHORT_RUN_SIZE: i32 = 32 * UNIT_SIZE;
const ANSWER_CACHE_LENGTH: i32 = 1024;

// A task is two words: an argument, and then a thread's node or one of these two.
/** The argument is a memo entry whose thread is being followed. */
const TASK_RECORD: i32 = -1;
/** The argument is the end of a match, which is the result unless a task above it finds a preferred one. */
const TASK_ACCEPT: i32 = -2;

let tasks: i32 = 0;
/** The answers of assertions inside assertions, whose runs would otherwise multiply. */
let answerCache: i32 = 0;
let assertionDepth: i32 = 0;
let resumePosition: i32 = 0;
/** The state in which `runToCheckpoint` stopped, at `pausePosition`, or 0 if its run ended. */
let pausedState: i32 = 0;
let pausePosition: i32 = 0;

export function initializeMatching(): void {
  tasks = List.createList();
  answerCache = allocate(ANSWER_CACHE_LENGTH * CacheEntry.SIZE);
  assertionDepth = 0;
}

/** Sets where `\G` holds. */
export function setResumePosition(position: i32): void {
  resumePosition = position;
}

function getDirection(pattern: i32): i32 {
  return Pattern.hasFlag(pattern, Pattern.IS_BACKWARD) ? BACKWARD : FORWARD;
}

/** YES, NO or UNDECIDED. */
export function testPattern(pattern: i32, origin: i32): i32 {
  const end = findMatchEnd(pattern, origin);
  return end === NO_MATCH ? NO : end === UNDECIDED ? UNDECIDED : YES;
}

/** The end of a match from `origin`, which for an ordered pattern is the preferred one, or NO_MATCH or UNDECIDED. */
export function findMatchEnd(pattern: i32, origin: i32): i32 {
  if (assertionDepth === 0) shrinkMemo();
  const direction = getDirection(pattern);
  const firstCheckpoint = getNextCheckpoint(
    direction < 0 ? origin - SHORT_RUN_SIZE : origin + SHORT_RUN_SIZE,
    direction,
  );
  let result = runToCheckpoint(getEntryState(pattern), origin, firstCheckpoint, direction);
  if (pausedState === 0) return result;

  const base = List.getLength(tasks);
  pushPausedThreads(result);
  result = NO_MATCH;
  while (result === NO_MATCH && List.getLength(tasks) > base) {
    const task = List.popItem(tasks);
    const argument = List.popItem(tasks);
    if (task === TASK_ACCEPT) result = argument;
    else if (task !== TASK_RECORD) result = followThread(pattern, task, argument);
  }
  while (List.getLength(tasks) > base) {
    const task = List.popItem(tasks);
    const argument = List.popItem(tasks);
    if (task === TASK_RECORD) setResult(argument, result);
  }
  return result;
}

function pushTask(task: i32, argument: i32): void {
  List.pushItem(tasks, argument);
  List.pushItem(tasks, task);
}

function pushPausedThreads(matchEnd: i32): void {
  if (matchEnd !== NO_MATCH) pushTask(TASK_ACCEPT, matchEnd);
  const record = State.getRecord(pausedState);
  for (let index = StateRecord.getThreadCount(record) - 1; index >= 0; index--)
    pushTask(StateRecord.getThread(record, index), pausePosition);
}

/** The result of the thread at `node`. NO_MATCH may also mean that it has pushed tasks that go on. */
function followThread(pattern: i32, node: i32, position: i32): i32 {
  const entry = findEntry(node, position);
  if (entry !== 0) return getResult(entry);
  pushTask(TASK_RECORD, addEntry(node, position, NO_MATCH));
  const direction = getDirection(pattern);
  const matchEnd = runToCheckpoint(
    getEntryStateAtNode(pattern, node),
    position,
    getNextCheckpoint(position, direction),
    direction,
  );
  if (pausedState === 0) return matchEnd;
  pushPausedThreads(matchEnd);
  return NO_MATCH;
}

/** Runs until no thread goes on, or to a checkpoint at which one is in a loop. Returns the last match's end. */
function runToCheckpoint(entryState: i32, origin: i32, firstCheckpoint: i32, direction: i32): i32 {
  let state = enterState(entryState, origin, direction);
  let position = origin;
  let checkpoint = firstCheckpoint;
  let matchEnd = NO_MATCH;
  while (State.isLive(state)) {
    if (!isBeforeLimit(position, checkpoint, direction)) {
      if (hasThreadInLoop(state)) {
        pausedState = state;
        pausePosition = position;
        return matchEnd;
      }
      if (haveLeadersFailed(state, position)) break;
      checkpoint = getNextCheckpoint(position, direction);
    }
    state = advanceState(state, position, checkpoint, direction);
    const stepPosition = lastStepPosition;
    position = nextStepPosition;
    if (State.getTag(state) === State.ASKING) state = answerQuestions(state, stepPosition);
    if (State.followsMatch(state)) matchEnd = stepPosition;
  }
  pausedState = 0;
  return state === State.ACCEPTED ? position : state === State.STARVED ? UNDECIDED : matchEnd;
}

function hasThreadInLoop(state: i32): boolean {
  const record = State.getRecord(state);
  for (let index = StateRecord.getThreadCount(record) - 1; index >= 0; index--) {
    if (Node.hasFlag(StateRecord.getThread(record, index), Node.IS_IN_LOOP)) return true;
  }
  return false;
}

/** Whether each thread is in the required part of a repeat such as `x{2000,}`, whose loop is known to fail from here. */
function haveLeadersFailed(state: i32, position: i32): boolean {
  const record = State.getRecord(state);
  for (let index = StateRecord.getThreadCount(record) - 1; index >= 0; index--) {
    const node = StateRecord.getThread(record, index);
    const entry = Node.hasFlag(node, Node.HAS_LEADER) ? findEntry(Node.getLeader(node), position) : 0;
    if (entry === 0 || getResult(entry) !== NO_MATCH) return false;
  }
  return true;
}

/** Completes the step at `position` that led to an ASKING state. */
function answerQuestions(asking: i32, position: i32): i32 {
  let state = asking;
  while (State.getTag(state) === State.ASKING) {
    pushRoot(state);
    const answer = testAssertion(getQuestion(state), position);
    state = popRoot();
    state = answer === UNDECIDED ? State.STARVED : takeTransition(state, answer);
  }
  return state;
}

function testAssertion(pattern: i32, position: i32): i32 {
  if (!Pattern.hasFlag(pattern, Pattern.STOPS_AT_MATCH)) {
    const tree = Pattern.getTree(pattern);
    if (Tree.getKind(tree) === OP_BOUNDARY) return testBoundary(Tree.getFlags(tree), toOffset(position));
    return position === resumePosition ? YES : NO;
  }
  const isNested = assertionDepth > 0;
  const entry = answerCache + (((position >> 1) + (pattern >> 3) * 13) & (ANSWER_CACHE_LENGTH - 1)) * CacheEntry.SIZE;
  const isCached = isNested && CacheEntry.getKey(entry) === position && CacheEntry.getOwner(entry) === pattern;
  if (isCached && CacheEntry.getTextStamp(entry) === textStamp) return CacheEntry.getValue(entry);
  assertionDepth++;
  const answer = testPattern(pattern, position);
  assertionDepth--;
  if (isNested) {
    CacheEntry.setKey(entry, position);
    CacheEntry.setOwner(entry, pattern);
    CacheEntry.setTextStamp(entry, textStamp);
    CacheEntry.setValue(entry, answer);
  }
  return answer;
}

/** The end of the longest match from `origin` that does not pass `limit`, or NO_MATCH. It uses no memo. */
export function findLongestMatchEnd(pattern: i32, origin: i32, limit: i32): i32 {
  const direction = getDirection(pattern);
  let state = enterState(getEntryState(pattern), origin, direction);
  let position = origin;
  let matchEnd = NO_MATCH;
  while (State.isLive(state) && isBeforeLimit(position, limit + direction, direction)) {
    state = advanceState(state, position, limit + direction, direction);
    const stepPosition = lastStepPosition;
    position = nextStepPosition;
    state = answerQuestions(state, stepPosition);
    if (State.followsMatch(state)) matchEnd = stepPosition;
  }
  return matchEnd;
}
