// The epsilon closure: from a thread to the threads that wait for a character, for an answer, or that have matched.
//
// A closure is computed right after a character, when only that neighbour of the position is known. Threads wait at the
// tests of the other neighbour and at assertions. The next step computes their closure again, with both neighbours.
import { getMembership, MEMBER_MAYBE, MEMBER_NO, MEMBER_YES } from "./classes.ts";
import { countSteps, getRule } from "./context.ts";
import { YES } from "./format.ts";
import * as List from "./records/list.ts";
import * as Node from "./records/node.ts";
import * as Pattern from "./records/pattern.ts";
import * as Rule from "./records/rule.ts";
import { threads } from "./states.ts";

/** How many nodes `mayConsume` looks at in the hope that an assertion need not be run. */
const MAX_PREVIEW_LENGTH: i32 = 16;

/** Whether an exact closure needed a character that is not known. */
export let isClosureStarved: boolean = false;
/** Differs for each closure. The runtime discards the memory long before it can overflow. */
export let closureStamp: i32 = 0;
let pendingThreads: i32 = 0;
let patternFlags: i32 = 0;
// The membership tables of the two neighbours, and of the one of them that is read next. 0 if not read yet.
let behindTable: i32 = 0;
let aheadTable: i32 = 0;
let upcomingTable: i32 = 0;
/** The thread flag that records an over-approximation. */
let unverifiedFlag: i32 = 0;
let answeredPattern: i32 = 0;
let givenAnswer: i32 = 0;
/** Set once an ordered closure has matched. */
let isComplete: boolean = false;
let previewAllowance: i32 = 0;

export function initializeClosure(): void {
  pendingThreads = List.createList();
  closureStamp = 0;
}

/** Empties `threads`. `context` and `upcoming` are membership tables, and `upcoming` may be 0. */
export function startClosure(flags: i32, context: i32, upcoming: i32): void {
  const isBackward = (flags & Pattern.IS_BACKWARD) !== 0;
  List.setLength(threads, 0);
  closureStamp++;
  patternFlags = flags;
  behindTable = isBackward ? upcoming : context;
  aheadTable = isBackward ? context : upcoming;
  upcomingTable = upcoming;
  unverifiedFlag =
    (flags & Pattern.IS_FILTER) === 0 ? 0 : isBackward ? Node.BEFORE_IS_UNVERIFIED : Node.AFTER_IS_UNVERIFIED;
  answeredPattern = 0;
  isComplete = false;
  isClosureStarved = false;
}

export function provideAnswer(pattern: i32, answer: i32): void {
  answeredPattern = pattern;
  givenAnswer = answer;
}

/** Adds the threads that `first` leads to, in order of preference. */
export function addClosure(first: i32): void {
  let thread = first;
  let visitCount = 0;
  while (!isComplete) {
    const node = Node.getThreadNode(thread);
    if (node === 0 || Node.getMark(node) === closureStamp) {
      if (List.getLength(pendingThreads) === 0) break;
      thread = List.popItem(pendingThreads);
      continue;
    }
    Node.setMark(node, closureStamp);
    visitCount++;
    const kind = Node.getKind(node);
    const flags = thread & Node.THREAD_FLAGS;
    if (kind === Node.FORK) {
      List.pushItem(pendingThreads, Node.getArgument(node) | flags);
      thread = Node.getNext(node) | flags;
    } else if (kind === Node.CHARACTER && upcomingTable === 0) {
      List.pushItem(threads, thread);
      thread = 0;
    } else {
      thread = visitNode(node, flags);
    }
  }
  List.setLength(pendingThreads, 0);
  countSteps(visitCount);
}

/** The thread that follows a node other than a fork, or 0 if it waits there or dies. */
function visitNode(node: i32, flags: i32): i32 {
  const kind = Node.getKind(node);
  const next = Node.getNext(node) | flags;
  if (kind === Node.PASS)
    return unverifiedFlag !== 0 && Node.hasFlag(node, Node.IS_WIDE) ? skipToMatch(node, flags) : next;
  if (kind === Node.CHARACTER) {
    const membership = getMembership(upcomingTable, Node.getArgument(node));
    if (membership !== MEMBER_YES)
      return membership === MEMBER_MAYBE && unverifiedFlag !== 0 ? skipToMatch(node, flags) : 0;
  } else if (kind === Node.MATCH) {
    isComplete = (patternFlags & Pattern.IS_ORDERED) !== 0;
  } else if (kind === Node.ASSERTION) {
    if ((patternFlags & Pattern.IS_APPROXIMATE) !== 0) return next | unverifiedFlag;
    if (Node.getArgument(node) === answeredPattern)
      return (givenAnswer === YES) !== Node.hasFlag(node, Node.IS_NEGATED) ? next : 0;
    previewAllowance = MAX_PREVIEW_LENGTH;
    if (upcomingTable !== 0 && !mayConsume(Node.getNext(node))) return 0;
  } else {
    const table = kind === Node.TEST_BEHIND ? behindTable : aheadTable;
    if (table !== 0) {
      if (getMembership(table, Node.getArgument(node)) !== MEMBER_MAYBE) return passesTest(node, table) ? next : 0;
      if ((patternFlags & Pattern.IS_APPROXIMATE) !== 0) return next | unverifiedFlag;
      isClosureStarved = true;
    }
  }
  List.pushItem(threads, node | flags);
  return 0;
}

function passesTest(node: i32, table: i32): boolean {
  return (
    getMembership(table, Node.getArgument(node)) === (Node.hasFlag(node, Node.IS_NEGATED) ? MEMBER_NO : MEMBER_YES)
  );
}

/** The filter stops reading for the rule of `node`, and leaves the rest of that side to be verified. */
function skipToMatch(node: i32, flags: i32): i32 {
  const rule = getRule(Node.getRuleIndex(node));
  const side = unverifiedFlag === Node.BEFORE_IS_UNVERIFIED ? Rule.getBefore(rule) : Rule.getAfter(rule);
  return Pattern.getMatch(side) | flags | unverifiedFlag;
}

/** False only if no thread from `first` can match or consume the upcoming character. */
function mayConsume(first: i32): boolean {
  for (let node = first; node !== 0; node = Node.getNext(node)) {
    const kind = Node.getKind(node);
    previewAllowance--;
    if (kind === Node.MATCH || previewAllowance < 0) return true;
    if (kind === Node.CHARACTER) return getMembership(upcomingTable, Node.getArgument(node)) === MEMBER_YES;
    if (kind === Node.FORK && mayConsume(Node.getArgument(node))) return true;
  }
  return false;
}
