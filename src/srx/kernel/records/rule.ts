// One rule of a program.
//
//    0  flags                The `RULE_` flags of format.ts.
//    4  outcome              NO_BREAK for an exception. Break rules of one section share a number from 1 up.
//    8  before               The pattern that tests `before`.
//   12  after                The pattern that tests `after`.
//   16  beforeGuard          A guard for `before`, or 0.
//   20  afterGuard           A guard for `after`, or 0.
//   24  scan                 The pattern of a rule that scans, or 0.
//   28  scanTrace            The pattern that finds where that scan's matches in progress can start.
//   32  cursorIndex          The index of that scan's cursor.
import { getWord, setWord } from "../machine.ts";

export const SIZE: i32 = 36;
export const NO_BREAK: i32 = 0;

export function getFlags(rule: i32): i32 {
  return getWord(rule);
}

export function setFlags(rule: i32, value: i32): void {
  setWord(rule, value);
}

export function getOutcome(rule: i32): i32 {
  return getWord(rule + 4);
}

export function setOutcome(rule: i32, value: i32): void {
  setWord(rule + 4, value);
}

export function getBefore(rule: i32): i32 {
  return getWord(rule + 8);
}

export function setBefore(rule: i32, value: i32): void {
  setWord(rule + 8, value);
}

export function getAfter(rule: i32): i32 {
  return getWord(rule + 12);
}

export function setAfter(rule: i32, value: i32): void {
  setWord(rule + 12, value);
}

export function getBeforeGuard(rule: i32): i32 {
  return getWord(rule + 16);
}

export function setBeforeGuard(rule: i32, value: i32): void {
  setWord(rule + 16, value);
}

export function getAfterGuard(rule: i32): i32 {
  return getWord(rule + 20);
}

export function setAfterGuard(rule: i32, value: i32): void {
  setWord(rule + 20, value);
}

export function getScan(rule: i32): i32 {
  return getWord(rule + 24);
}

export function setScan(rule: i32, value: i32): void {
  setWord(rule + 24, value);
}

export function getScanTrace(rule: i32): i32 {
  return getWord(rule + 28);
}

export function setScanTrace(rule: i32, value: i32): void {
  setWord(rule + 28, value);
}

export function getCursorIndex(rule: i32): i32 {
  return getWord(rule + 32);
}

export function setCursorIndex(rule: i32, value: i32): void {
  setWord(rule + 32, value);
}

export function hasFlag(rule: i32, flag: i32): boolean {
  return (getFlags(rule) & flag) !== 0;
}
