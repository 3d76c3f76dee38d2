// A tree, with the way that its lazy DFA runs. Its NFA is expanded on first use.
//
//    0  flags                The flags below.
//    4  tree                 The syntax tree. It is 0 for a guard's pattern, and for one that runs all rules.
//    8  ruleIndex            The rule that its nodes belong to.
//   12  entry                The first node of its NFA, or 0 until that is expanded.
//   16  restart              The node at which a match starts. It differs from `entry` with STARTS_ANYWHERE.
//   20  match                The MATCH node.
//   24  entryState           The state in which a run starts.
//   28  epoch                The value of `stateEpoch` for which `entryState` is valid.
import { allocate } from "../heap.ts";
import { getWord, setWord } from "../machine.ts";

export const SIZE: i32 = 32;

export const IS_BACKWARD: i32 = 1;
/** Assertions that two characters cannot answer are taken to hold. */
export const IS_APPROXIMATE: i32 = 2;
/** A run ends at the first match that it finds. */
export const STOPS_AT_MATCH: i32 = 4;
/** The threads are in order of preference, and a match discards those after it. That gives Java's match. */
export const IS_ORDERED: i32 = 8;
/** A run starts at every node that consumes a character, so it follows the matches that are in progress. */
export const STARTS_ANYWHERE: i32 = 16;
/** A match may start at every position. */
export const IS_UNANCHORED: i32 = 32;
/** A match may start wherever another is in progress. */
export const IS_PREFILTER: i32 = 64;
/** It runs one side of all rules, and a thread that has matched stays until the run ends. */
export const RUNS_ALL_RULES: i32 = 128;
/** It is one phase of the filter, which decisions.ts describes. */
export const IS_FILTER: i32 = 256;
/** The filter drops the rules that cannot change whether there is a break. */
export const PRUNES_RULES: i32 = 512;
/** A trace finds where the matches that may be in progress at a position can have started. */
export const TRACE_FLAGS: i32 = IS_BACKWARD | IS_APPROXIMATE | STARTS_ANYWHERE;

export function getFlags(pattern: i32): i32 {
  return getWord(pattern);
}

export function setFlags(pattern: i32, value: i32): void {
  setWord(pattern, value);
}

export function getTree(pattern: i32): i32 {
  return getWord(pattern + 4);
}

export function setTree(pattern: i32, value: i32): void {
  setWord(pattern + 4, value);
}

export function getRuleIndex(pattern: i32): i32 {
  return getWord(pattern + 8);
}

export function setRuleIndex(pattern: i32, value: i32): void {
  setWord(pattern + 8, value);
}

export function getEntry(pattern: i32): i32 {
  return getWord(pattern + 12);
}

export function setEntry(pattern: i32, value: i32): void {
  setWord(pattern + 12, value);
}

export function getRestart(pattern: i32): i32 {
  return getWord(pattern + 16);
}

export function setRestart(pattern: i32, value: i32): void {
  setWord(pattern + 16, value);
}

export function getMatch(pattern: i32): i32 {
  return getWord(pattern + 20);
}

export function setMatch(pattern: i32, value: i32): void {
  setWord(pattern + 20, value);
}

export function getEntryState(pattern: i32): i32 {
  return getWord(pattern + 24);
}

export function setEntryState(pattern: i32, value: i32): void {
  setWord(pattern + 24, value);
}

export function getEpoch(pattern: i32): i32 {
  return getWord(pattern + 28);
}

export function setEpoch(pattern: i32, value: i32): void {
  setWord(pattern + 28, value);
}

export function createPattern(tree: i32, flags: i32): i32 {
  const pattern = allocate(SIZE);
  setTree(pattern, tree);
  setFlags(pattern, flags);
  return pattern;
}

export function hasFlag(pattern: i32, flag: i32): boolean {
  return (getFlags(pattern) & flag) !== 0;
}
