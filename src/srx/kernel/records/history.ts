// How far back the rules of a program can read. A tree is exact if it has no non-local assertion, and a margin is the
// maximum length of the bounded trees, in code units.
//
//    0  exactBefores         The pattern that traces the unbounded, exact `before` trees.
//    4  inexactBefores       The same for those that are not exact.
//    8  lookBehinds          The same for the unbounded look-behinds.
//   12  summary              The pattern that runs all three kinds forward.
//   16  beforeMargin         The margin of the `before` trees.
//   20  lookBehindMargin     The margin of the look-behinds.
//   24  assertionDepth       How deep non-local assertions nest.
import { getWord, setWord } from "../machine.ts";

export const SIZE: i32 = 28;

export function getExactBefores(history: i32): i32 {
  return getWord(history);
}

export function setExactBefores(history: i32, value: i32): void {
  setWord(history, value);
}

export function getInexactBefores(history: i32): i32 {
  return getWord(history + 4);
}

export function setInexactBefores(history: i32, value: i32): void {
  setWord(history + 4, value);
}

export function getLookBehinds(history: i32): i32 {
  return getWord(history + 8);
}

export function setLookBehinds(history: i32, value: i32): void {
  setWord(history + 8, value);
}

export function getSummary(history: i32): i32 {
  return getWord(history + 12);
}

export function setSummary(history: i32, value: i32): void {
  setWord(history + 12, value);
}

export function getBeforeMargin(history: i32): i32 {
  return getWord(history + 16);
}

export function setBeforeMargin(history: i32, value: i32): void {
  setWord(history + 16, value);
}

export function getLookBehindMargin(history: i32): i32 {
  return getWord(history + 20);
}

export function setLookBehindMargin(history: i32, value: i32): void {
  setWord(history + 20, value);
}

export function getAssertionDepth(history: i32): i32 {
  return getWord(history + 24);
}

export function setAssertionDepth(history: i32, value: i32): void {
  setWord(history + 24, value);
}
