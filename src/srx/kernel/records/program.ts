// A loaded image.
//
//    0  sets                 The list of character sets.
//    4  rules                The list of rules, by rank.
//    8  scanningRules        The list of the rules that scan, by the index of their cursor.
//   12  cursors              The address of those cursors.
//   16  nodeAllowance        How many more NFA nodes it may expand.
//   20  columns              A byte for each code unit, which classes.ts describes.
//   24  classCache           The classes of characters that have no column.
//   28  memberships          A list with the membership table of each class.
//   32  membershipHashes     A list with the hash of each such table.
//   36  prefilter            The pattern that finds candidates.
//   40  resumedPrefilter     The same with STARTS_ANYWHERE.
//   44  filters              The filter's first phases and second phases: see `getFilter`.
//   48  lookBehinds          The list of the trees that non-local assertions read backward.
//   52  history              What a stream must retain. It is 0 until a stream asks.

import { getWord, setWord } from "../machine.ts";
import * as Pattern from "./pattern.ts";

export const SIZE: i32 = 56;
export const FILTER_COUNT: i32 = 4;

export function getSets(program: i32): i32 {
  return getWord(program);
}

export function setSets(program: i32, value: i32): void {
  setWord(program, value);
}

export function getRules(program: i32): i32 {
  return getWord(program + 4);
}

export function setRules(program: i32, value: i32): void {
  setWord(program + 4, value);
}

export function getScanningRules(program: i32): i32 {
  return getWord(program + 8);
}

export function setScanningRules(program: i32, value: i32): void {
  setWord(program + 8, value);
}

export function getCursors(program: i32): i32 {
  return getWord(program + 12);
}

export function setCursors(program: i32, value: i32): void {
  setWord(program + 12, value);
}

export function getNodeAllowance(program: i32): i32 {
  return getWord(program + 16);
}

export function setNodeAllowance(program: i32, value: i32): void {
  setWord(program + 16, value);
}

export function getColumns(program: i32): i32 {
  return getWord(program + 20);
}

export function setColumns(program: i32, value: i32): void {
  setWord(program + 20, value);
}

export function getClassCache(program: i32): i32 {
  return getWord(program + 24);
}

export function setClassCache(program: i32, value: i32): void {
  setWord(program + 24, value);
}

export function getMemberships(program: i32): i32 {
  return getWord(program + 28);
}

export function setMemberships(program: i32, value: i32): void {
  setWord(program + 28, value);
}

export function getMembershipHashes(program: i32): i32 {
  return getWord(program + 32);
}

export function setMembershipHashes(program: i32, value: i32): void {
  setWord(program + 32, value);
}

export function getPrefilter(program: i32): i32 {
  return getWord(program + 36);
}

export function setPrefilter(program: i32, value: i32): void {
  setWord(program + 36, value);
}

export function getResumedPrefilter(program: i32): i32 {
  return getWord(program + 40);
}

export function setResumedPrefilter(program: i32, value: i32): void {
  setWord(program + 40, value);
}

export function getFilters(program: i32): i32 {
  return getWord(program + 44);
}

export function setFilters(program: i32, value: i32): void {
  setWord(program + 44, value);
}

export function getLookBehinds(program: i32): i32 {
  return getWord(program + 48);
}

export function setLookBehinds(program: i32, value: i32): void {
  setWord(program + 48, value);
}

export function getHistory(program: i32): i32 {
  return getWord(program + 52);
}

export function setHistory(program: i32, value: i32): void {
  setWord(program + 52, value);
}

/** The pattern of the filter's phase with those `IS_BACKWARD` and `PRUNES_RULES` flags. */
export function getFilter(program: i32, flags: i32): i32 {
  const index = ((flags & Pattern.IS_BACKWARD) !== 0 ? 1 : 0) + ((flags & Pattern.PRUNES_RULES) !== 0 ? 2 : 0);
  return getFilters(program) + index * Pattern.SIZE;
}
