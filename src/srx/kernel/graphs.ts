// Creates NFA nodes, and derives one graph from another. That keeps the NFA a plain automaton under Java's semantics:
// - An iteration of a repeat that matches nothing must leave the repeat. So the part of the body that can be walked
//   without a character is copied, and the copy leads out.
// - In an atomic group, a fork's second branch is open only if the first cannot reach the group's end. That condition
//   is an assertion, which runs on an unguarded copy of the group.
// - Both are defined for reading forward. To read backward, the forward graph's edges are reversed.
import { program } from "./context.ts";
import { FAILURE_NODES } from "./format.ts";
import { allocate, WORD_SIZE } from "./heap.ts";
import { fail } from "./machine.ts";
import * as List from "./records/list.ts";
import * as Node from "./records/node.ts";
import * as Pattern from "./records/pattern.ts";
import * as Program from "./records/program.ts";

/** The nodes that `collectNodes` found. The mark of each is the negated address of its counterpart. */
let originals: i32 = 0;

export function initializeGraphs(): void {
  originals = List.createList();
}

export function createNode(header: i32, next: i32, argument: i32): i32 {
  const allowance = Program.getNodeAllowance(program) - 1;
  if (allowance < 0) fail(FAILURE_NODES);
  Program.setNodeAllowance(program, allowance);
  const node = allocate((header & Node.HAS_LEADER) !== 0 ? Node.SIZE + WORD_SIZE : Node.SIZE);
  Node.setHeader(node, header);
  Node.setNext(node, next);
  Node.setArgument(node, argument);
  return node;
}

/** The header of a node of that kind in the same rule and loop as `model`. */
function deriveHeader(model: i32, kind: i32): i32 {
  return kind | (Node.getHeader(model) & Node.IS_IN_LOOP) | (Node.getRuleIndex(model) << Node.RULE_SHIFT);
}

function copyNode(node: i32): i32 {
  const header = Node.getHeader(node) & ~Node.HAS_LEADER;
  return createNode(header, Node.getNext(node), Node.getArgument(node));
}

function getCounterpart(node: i32): i32 {
  return node !== 0 && Node.getMark(node) < 0 ? -Node.getMark(node) : node;
}

function setCounterpart(node: i32, counterpart: i32): void {
  Node.setMark(node, -counterpart);
}

function visitNode(node: i32, includesCharacters: boolean): void {
  if (node === 0 || Node.getMark(node) < 0 || (!includesCharacters && Node.getKind(node) === Node.CHARACTER)) return;
  setCounterpart(node, node);
  List.pushItem(originals, node);
}

/** Lists `end` and then the nodes that `entry` reaches without passing `end`. */
function collectNodes(entry: i32, end: i32, includesCharacters: boolean): void {
  visitNode(end, true);
  visitNode(entry, includesCharacters);
  for (let index = 1; index < List.getLength(originals); index++) {
    const node = List.getItem(originals, index);
    visitNode(Node.getNext(node), includesCharacters);
    if (Node.getKind(node) === Node.FORK) visitNode(Node.getArgument(node), includesCharacters);
  }
}

function releaseNodes(): void {
  while (List.getLength(originals) > 0) Node.setMark(List.popItem(originals), 0);
}

/** Gives each collected node a copy as its counterpart. Where an original leads to `end`, its copy leads to `exit`. */
function copyNodes(end: i32, exit: i32): void {
  const count = List.getLength(originals);
  setCounterpart(end, exit);
  for (let index = 1; index < count; index++) {
    const node = List.getItem(originals, index);
    setCounterpart(node, copyNode(node));
  }
  for (let index = 1; index < count; index++) {
    const copy = getCounterpart(List.getItem(originals, index));
    Node.setNext(copy, getCounterpart(Node.getNext(copy)));
    if (Node.getKind(copy) === Node.FORK) Node.setArgument(copy, getCounterpart(Node.getArgument(copy)));
  }
}

/** An entry that leads to `exit` instead of `end` on the paths from `entry` that consume no character. */
export function redirectEmptyPaths(entry: i32, end: i32, exit: i32): i32 {
  collectNodes(entry, end, false);
  copyNodes(end, exit);
  const copy = getCounterpart(entry);
  releaseNodes();
  return copy;
}

/** The entry of an atomic copy of the graph from `entry` to the MATCH node `end`, which leads to `exit`. */
export function createAtomicCopy(entry: i32, end: i32, exit: i32): i32 {
  collectNodes(entry, end, true);
  copyNodes(end, exit);
  for (let index = 1; index < List.getLength(originals); index++) {
    const fork = List.getItem(originals, index);
    if (Node.getKind(fork) !== Node.FORK || Node.hasFlag(fork, Node.IS_GUARDED)) continue;
    const guard = Pattern.createPattern(0, Pattern.STOPS_AT_MATCH);
    Pattern.setEntry(guard, Node.getNext(fork));
    const copy = getCounterpart(fork);
    const header = deriveHeader(fork, Node.ASSERTION) | Node.IS_NEGATED;
    Node.setArgument(copy, createNode(header, Node.getArgument(copy), guard));
    Node.setHeader(copy, Node.getHeader(copy) | Node.IS_GUARDED);
  }
  const copy = getCounterpart(entry);
  releaseNodes();
  return copy;
}

/** Lets the PASS node `hub` lead to `target` too. */
function addEdge(hub: i32, target: i32): void {
  const others = Node.getNext(hub);
  Node.setNext(hub, others === 0 ? target : createNode(deriveHeader(hub, Node.FORK), target, others));
}

/** The entry of a graph that reads backward what the graph from `entry` to `end` reads forward, and leads to `exit`. */
export function reverseGraph(entry: i32, end: i32, exit: i32): i32 {
  collectNodes(entry, end, true);
  const count = List.getLength(originals);
  for (let index = 0; index < count; index++) {
    const node = List.getItem(originals, index);
    setCounterpart(node, createNode(deriveHeader(node, Node.PASS), 0, 0));
  }
  for (let index = 1; index < count; index++) {
    const node = List.getItem(originals, index);
    const kind = Node.getKind(node);
    let target = getCounterpart(node);
    if (kind === Node.FORK) {
      addEdge(getCounterpart(Node.getArgument(node)), target);
    } else if (kind !== Node.PASS) {
      const hub = target;
      target = copyNode(node);
      Node.setNext(target, hub);
    }
    if (Node.getNext(node) !== 0) addEdge(getCounterpart(Node.getNext(node)), target);
  }
  addEdge(getCounterpart(entry), exit);
  const reversed = getCounterpart(end);
  releaseNodes();
  return reversed;
}
