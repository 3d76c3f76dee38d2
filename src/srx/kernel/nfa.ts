// Expands a pattern's tree into a Thompson NFA, on first use. Counted repeats are written out.
import * as Format from "./format.ts";
import { createAtomicCopy, createNode, redirectEmptyPaths, reverseGraph } from "./graphs.ts";
import * as Node from "./records/node.ts";
import * as Pattern from "./records/pattern.ts";
import * as Tree from "./records/tree.ts";
import { isCharacterTest } from "./trees.ts";

// The settings of the expansion in progress.
let isBackward: boolean = false;
let isApproximate: boolean = false;
let startsAnywhere: boolean = false;
/** The header bits that every new node gets: its rule, and IS_IN_LOOP. */
let commonHeader: i32 = 0;
/** With `startsAnywhere`, a node that leads to every CHARACTER node so far. */
let anywhereEntry: i32 = 0;

/** The first node of a pattern's NFA. */
export function getEntryNode(pattern: i32): i32 {
  if (Pattern.getEntry(pattern) !== 0) return Pattern.getEntry(pattern);
  isBackward = Pattern.hasFlag(pattern, Pattern.IS_BACKWARD);
  isApproximate = Pattern.hasFlag(pattern, Pattern.IS_APPROXIMATE);
  startsAnywhere = Pattern.hasFlag(pattern, Pattern.STARTS_ANYWHERE);
  commonHeader = Pattern.getRuleIndex(pattern) << Node.RULE_SHIFT;
  if (startsAnywhere) anywhereEntry = addNode(Node.PASS, 0, 0);
  Pattern.setMatch(pattern, addNode(Node.MATCH, 0, 0));
  const entry = expandTree(Pattern.getTree(pattern), Pattern.getMatch(pattern));
  Pattern.setRestart(pattern, entry);
  Pattern.setEntry(pattern, startsAnywhere ? anywhereEntry : entry);
  return Pattern.getEntry(pattern);
}

function addNode(kindAndFlags: i32, next: i32, argument: i32): i32 {
  return createNode(kindAndFlags | commonHeader, next, argument);
}

function addCharacter(set: i32, flags: i32, next: i32): i32 {
  const node = addNode(Node.CHARACTER | flags, next, Tree.getOperand(set));
  if (startsAnywhere) anywhereEntry = addNode(Node.FORK, node, anywhereEntry);
  return node;
}

/** The entry of nodes that match `tree` and then lead to `next`. */
function expandTree(tree: i32, next: i32): i32 {
  const kind = Tree.getKind(tree);
  if (kind === Format.OP_SET) return addCharacter(tree, 0, next);
  const childCount = Tree.getChildCount(tree);
  if (kind === Format.OP_CHOICE)
    return childCount === 0 ? addNode(Node.PASS, 0, 0) : expandChoice(tree, 0, childCount, next);
  if (kind === Format.OP_SEQUENCE) {
    let entry = next;
    for (let index = 0; index < childCount; index++) {
      entry = expandTree(Tree.getChild(tree, isBackward ? index : childCount - 1 - index), entry);
    }
    return entry;
  }
  if (kind !== Format.OP_REPEAT && kind !== Format.OP_ATOMIC) return expandAssertion(tree, next);

  const body = Tree.getBody(tree);
  if (isBackward && !isApproximate && (kind === Format.OP_ATOMIC || Tree.hasFlag(body, Tree.IS_NULLABLE))) {
    const end = addNode(Node.PASS, 0, 0);
    isBackward = false;
    const forwardEntry = expandTree(tree, end);
    isBackward = true;
    return reverseGraph(forwardEntry, end, next);
  }
  if (kind === Format.OP_REPEAT) {
    const entry = expandRepeat(tree, next);
    return Tree.hasFlag(tree, Format.REPEAT_WIDE) ? addNode(Node.PASS | Node.IS_WIDE, entry, 0) : entry;
  }
  if (isApproximate) return expandTree(body, next);
  const match = addNode(Node.MATCH, 0, 0);
  return createAtomicCopy(expandTree(body, match), match, next);
}

/** The forks form a balanced tree, so that few guards lie on the way to any one item. */
function expandChoice(choice: i32, from: i32, to: i32, next: i32): i32 {
  if (to - from === 1) return expandTree(Tree.getChild(choice, from), next);
  const middle = (from + to) >> 1;
  const preferred = expandChoice(choice, from, middle, next);
  return addNode(Node.FORK, preferred, expandChoice(choice, middle, to, next));
}

function expandAssertion(tree: i32, next: i32): i32 {
  const negation = Tree.hasFlag(tree, Format.ASSERTION_NEGATED) ? Node.IS_NEGATED : 0;
  if (!isCharacterTest(tree)) return addNode(Node.ASSERTION | negation, next, Tree.getOperand(tree));
  const kind = Tree.hasFlag(tree, Format.LOOK_BEHIND) ? Node.TEST_BEHIND : Node.TEST_AHEAD;
  return addNode(kind | negation, next, Tree.getOperand(Tree.getBody(tree)));
}

function expandRepeat(repeat: i32, exit: i32): i32 {
  const body = Tree.getBody(repeat);
  let requiredCount = Tree.getOperand(repeat);
  let entry = exit;
  if (Tree.getMaxCount(repeat) === Tree.UNBOUNDED) {
    const outerHeader = commonHeader;
    commonHeader |= Node.IS_IN_LOOP;
    const loop = addNode(Node.FORK, 0, 0);
    const iteration = expandIteration(body, loop, exit);
    commonHeader = outerHeader;
    linkFork(loop, repeat, iteration, exit);
    entry = requiredCount > 0 ? iteration : loop;
    for (requiredCount--; requiredCount > 0 && Tree.getKind(body) === Format.OP_SET; requiredCount--) {
      entry = addCharacter(body, Node.HAS_LEADER, entry);
      Node.setLeader(entry, iteration);
    }
  } else {
    for (let optionalCount = Tree.getMaxCount(repeat) - requiredCount; optionalCount > 0; optionalCount--) {
      const fork = addNode(Node.FORK, 0, 0);
      linkFork(fork, repeat, expandIteration(body, entry, exit), exit);
      entry = fork;
    }
  }
  for (; requiredCount > 0; requiredCount--) entry = expandIteration(body, entry, exit);
  return entry;
}

/** One iteration that leads to `next`, or to `exit` if it matches nothing. */
function expandIteration(body: i32, next: i32, exit: i32): i32 {
  const entry = expandTree(body, next);
  const mayBeEmpty = Tree.hasFlag(body, Tree.IS_NULLABLE) && !isApproximate;
  return mayBeEmpty && next !== exit ? redirectEmptyPaths(entry, next, exit) : entry;
}

function linkFork(fork: i32, repeat: i32, iteration: i32, exit: i32): void {
  const isLazy = Tree.hasFlag(repeat, Format.REPEAT_LAZY);
  Node.setNext(fork, isLazy ? exit : iteration);
  Node.setArgument(fork, isLazy ? iteration : exit);
}
