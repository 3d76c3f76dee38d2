// Tells a stream how much of its old text the rules can still read.
//
// A tree of bounded length needs a fixed margin. For the unbounded ones, a trace runs backward with a thread at every
// node, and finds the first position at which a match that is still in progress can have started. Look-behinds are
// traced from there in turn, once for each level of nesting.
import { alignPosition, FORWARD, getRule, program, textStart, toOffset, toPosition, UNIT_SIZE } from "./context.ts";
import { FILTER_REACH } from "./decisions.ts";
import { RULE_SCANS } from "./format.ts";
import { allocate, getMaximum, getMinimum } from "./heap.ts";
import { findLongestMatchEnd, NO_MATCH } from "./matching.ts";
import * as History from "./records/history.ts";
import * as List from "./records/list.ts";
import * as Pattern from "./records/pattern.ts";
import * as Program from "./records/program.ts";
import * as Rule from "./records/rule.ts";
import * as Tree from "./records/tree.ts";
import { advanceCursors } from "./scans.ts";
import { MAX_RESCAN_LENGTH } from "./search.ts";
import { advanceState, enterState } from "./stepping.ts";
import { getEntryState } from "./transitions.ts";
import { createChoice } from "./trees.ts";

/** A test reads one code point beyond the end of a match. */
const CONTEXT_LENGTH: i32 = 2;

function getHistory(): i32 {
  if (Program.getHistory(program) === 0) Program.setHistory(program, createHistory());
  return Program.getHistory(program);
}

function createHistory(): i32 {
  const history = allocate(History.SIZE);
  const exactTrees = List.createList();
  const inexactTrees = List.createList();
  let margin = getMaximum(MAX_RESCAN_LENGTH, FILTER_REACH >> 1);
  let depth = 0;
  for (let index = 0; index < List.getLength(Program.getRules(program)); index++) {
    const rule = getRule(index);
    const before = Pattern.getTree(Rule.getBefore(rule));
    depth = getMaximum(depth, Tree.getAssertionDepth(before));
    depth = getMaximum(depth, Tree.getAssertionDepth(Pattern.getTree(Rule.getAfter(rule))));
    // The cursor of a rule that scans retains the text of its matches.
    if (Rule.hasFlag(rule, RULE_SCANS))
      depth = getMaximum(depth, Tree.getAssertionDepth(Pattern.getTree(Rule.getScan(rule))));
    else margin = classifyTree(before, Tree.getAssertionDepth(before) === 0 ? exactTrees : inexactTrees, margin);
  }
  History.setBeforeMargin(history, margin + CONTEXT_LENGTH);
  History.setAssertionDepth(history, depth);

  const lookBehinds = Program.getLookBehinds(program);
  const lookBehindTrees = List.createList();
  margin = 0;
  for (let index = 0; index < List.getLength(lookBehinds); index++)
    margin = classifyTree(List.getItem(lookBehinds, index), lookBehindTrees, margin);
  History.setLookBehindMargin(history, margin + CONTEXT_LENGTH);

  const allChoices = List.createList();
  History.setExactBefores(history, createTrace(exactTrees, allChoices));
  History.setInexactBefores(history, createTrace(inexactTrees, allChoices));
  History.setLookBehinds(history, createTrace(lookBehindTrees, allChoices));
  History.setSummary(
    history,
    Pattern.createPattern(createChoice(allChoices), Pattern.IS_UNANCHORED | Pattern.IS_APPROXIMATE),
  );
  return history;
}

/** Adds an unbounded tree to the list `unboundedTrees`. Returns `margin`, widened for a bounded tree. */
function classifyTree(tree: i32, unboundedTrees: i32, margin: i32): i32 {
  if (Tree.getMaxLength(tree) !== Tree.UNBOUNDED) return getMaximum(margin, 2 * Tree.getMaxLength(tree));
  List.pushItem(unboundedTrees, tree);
  return margin;
}

function createTrace(trees: i32, allChoices: i32): i32 {
  const choice = createChoice(trees);
  List.pushItem(allChoices, choice);
  return Pattern.createPattern(choice, Pattern.TRACE_FLAGS);
}

function moveBack(position: i32, length: i32): i32 {
  return alignPosition(toPosition(getMaximum(0, toOffset(position) - length)));
}

/** The first position that a match of `trace` in progress at `position` can have read. */
function traceBack(trace: i32, position: i32): i32 {
  const start = findLongestMatchEnd(trace, position, textStart);
  return moveBack(start === NO_MATCH ? position : start, CONTEXT_LENGTH);
}

/** The offset from which the text must stay as it is, for searches after the offset `decided`. It advances the cursors. */
export function findFirstVerbatimOffset(decided: i32): i32 {
  const history = getHistory();
  const position = alignPosition(toPosition(decided));
  let first = moveBack(advanceCursors(position), CONTEXT_LENGTH);
  first = getMinimum(first, moveBack(position, History.getBeforeMargin(history)));
  first = getMinimum(first, traceBack(History.getInexactBefores(history), position));
  for (let level = 0; level < History.getAssertionDepth(history); level++) {
    const traced = traceBack(History.getLookBehinds(history), first);
    first = getMinimum(traced, moveBack(first, History.getLookBehindMargin(history)));
  }
  return toOffset(first);
}

/** The first offset that an exact `before` can read from the positions after the offset `decided`. */
export function findFirstSummarizedOffset(decided: i32): i32 {
  return toOffset(traceBack(History.getExactBefores(getHistory()), alignPosition(toPosition(decided))));
}

/**
 * Runs all unbounded trees forward from the offset `from` to `to`, starting in `state`, or afresh if that is 0. The state
 * that it returns is all that they can learn from the text so far.
 */
export function advanceSummary(state: i32, from: i32, to: i32): i32 {
  const origin = toPosition(from);
  const first = state !== 0 ? state : enterState(getEntryState(History.getSummary(getHistory())), origin, FORWARD);
  return from === to ? first : advanceState(first, origin, origin + (to - from) * UNIT_SIZE, FORWARD);
}
