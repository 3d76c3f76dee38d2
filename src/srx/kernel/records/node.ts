// A node of an NFA. A thread is the address of a node, with flags in its two low bits. A node with HAS_LEADER has one
// more word.
//
//    0  header               From the lowest bit up: the kind (3 bits), the flags (5 bits), and the index of the rule.
//    4  next                 The node that follows. 0 is a dead end.
//    8  argument             A set's index, a fork's second branch, or the pattern that answers an assertion.
//   12  mark                 The stamp of the last closure that visited the node. It is negative while a graph is
//                            copied.
import { getWord, setWord } from "../machine.ts";

export const SIZE: i32 = 16;

/** Consumes a character of the set `argument`. */
export const CHARACTER: i32 = 0;
/** Prefers `next` to `argument`. */
export const FORK: i32 = 1;
/** Continues if the character before the position is in the set `argument`. */
export const TEST_BEHIND: i32 = 2;
/** The same for the character after the position. */
export const TEST_AHEAD: i32 = 3;
/** Continues if the pattern `argument` holds at the position. */
export const ASSERTION: i32 = 4;
export const PASS: i32 = 5;
export const MATCH: i32 = 6;
const KIND_MASK: i32 = 7;

/** Inverts a test or an assertion. */
export const IS_NEGATED: i32 = 8;
/** The node is inside a repeat without a maximum. */
export const IS_IN_LOOP: i32 = 16;
/** A PASS before a repeat that can pass over many words. */
export const IS_WIDE: i32 = 32;
/** A fork of an atomic group, whose second branch is open only if the first cannot reach the group's end. */
export const IS_GUARDED: i32 = 64;
export const HAS_LEADER: i32 = 128;
export const RULE_SHIFT: i32 = 8;

// The flags of a thread: the filter has only over-approximated that side of the rule.
export const AFTER_IS_UNVERIFIED: i32 = 1;
export const BEFORE_IS_UNVERIFIED: i32 = 2;
export const THREAD_FLAGS: i32 = 3;

export function getHeader(node: i32): i32 {
  return getWord(node);
}

export function setHeader(node: i32, value: i32): void {
  setWord(node, value);
}

export function getNext(node: i32): i32 {
  return getWord(node + 4);
}

export function setNext(node: i32, value: i32): void {
  setWord(node + 4, value);
}

export function getArgument(node: i32): i32 {
  return getWord(node + 8);
}

export function setArgument(node: i32, value: i32): void {
  setWord(node + 8, value);
}

export function getMark(node: i32): i32 {
  return getWord(node + 12);
}

export function setMark(node: i32, value: i32): void {
  setWord(node + 12, value);
}

export function getKind(node: i32): i32 {
  return getHeader(node) & KIND_MASK;
}

export function hasFlag(node: i32, flag: i32): boolean {
  return (getHeader(node) & flag) !== 0;
}

export function getRuleIndex(node: i32): i32 {
  return getHeader(node) >> RULE_SHIFT;
}

/** A node that matches all that this one does. In `x{9,}`, that is the x of the final loop. */
export function getLeader(node: i32): i32 {
  return getWord(node + SIZE);
}

export function setLeader(node: i32, leader: i32): void {
  setWord(node + SIZE, leader);
}

export function getThreadNode(thread: i32): i32 {
  return thread & ~THREAD_FLAGS;
}
