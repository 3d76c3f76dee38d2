// A code unit that every match of a far-reading pattern has at its far end, and the last search for it.
//
//    0  required             The code unit.
//    4  excluded             A code unit that no match has between `required` and the break, or 0.
//    8  textStamp            The text that the fields below are about.
//   12  from                 The first position for which `answer` holds.
//   16  to                   The last such position.
//   20  answer               YES if the pattern may match at those positions, else NO.
import { getWord, setWord } from "../machine.ts";

export const SIZE: i32 = 24;

export function getRequired(guard: i32): i32 {
  return getWord(guard);
}

export function setRequired(guard: i32, value: i32): void {
  setWord(guard, value);
}

export function getExcluded(guard: i32): i32 {
  return getWord(guard + 4);
}

export function setExcluded(guard: i32, value: i32): void {
  setWord(guard + 4, value);
}

export function getTextStamp(guard: i32): i32 {
  return getWord(guard + 8);
}

export function setTextStamp(guard: i32, value: i32): void {
  setWord(guard + 8, value);
}

export function getFrom(guard: i32): i32 {
  return getWord(guard + 12);
}

export function setFrom(guard: i32, value: i32): void {
  setWord(guard + 12, value);
}

export function getTo(guard: i32): i32 {
  return getWord(guard + 16);
}

export function setTo(guard: i32, value: i32): void {
  setWord(guard + 16, value);
}

export function getAnswer(guard: i32): i32 {
  return getWord(guard + 20);
}

export function setAnswer(guard: i32, value: i32): void {
  setWord(guard + 20, value);
}
