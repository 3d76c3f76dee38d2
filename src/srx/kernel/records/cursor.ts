// The progress of one rule's scan. All fields are offsets in the text, and start at 0.
//
//    0  nextAttempt          Where the scan tries to match next.
//    4  resume               Where its search began, which is where `\G` holds.
//    8  matchStart           The start of its last match.
//   12  matchLimit           The end of its last match plus 1.
import { getWord, setWord } from "../machine.ts";

export const SIZE: i32 = 16;

export function getNextAttempt(cursor: i32): i32 {
  return getWord(cursor);
}

export function setNextAttempt(cursor: i32, value: i32): void {
  setWord(cursor, value);
}

export function getResume(cursor: i32): i32 {
  return getWord(cursor + 4);
}

export function setResume(cursor: i32, value: i32): void {
  setWord(cursor + 4, value);
}

export function getMatchStart(cursor: i32): i32 {
  return getWord(cursor + 8);
}

export function setMatchStart(cursor: i32, value: i32): void {
  setWord(cursor + 8, value);
}

export function getMatchLimit(cursor: i32): i32 {
  return getWord(cursor + 12);
}

export function setMatchLimit(cursor: i32, value: i32): void {
  setWord(cursor + 12, value);
}
