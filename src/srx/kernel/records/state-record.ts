// A state of a lazy DFA. The cells of its transitions follow these fields, a word for each column. A cell holds the
// next state, or 0 until that is built.
//
//    0  nextInBucket         The next state in the same bucket of the hash table.
//    4  hash                 The hash of the state's identity: its tag and the five fields after this one.
//    8  pattern              The pattern whose DFA it belongs to.
//   12  context              The class of the last character read if a thread waits at a test or an assertion, else 0.
//   16  upcoming             The class of the step that an ASKING state has interrupted, else 0.
//   20  threadCount          The number of threads.
//   24  threads              The address of the threads, a word each.
//   28  overflow             The record whose cells are those of the next `COLUMN_COUNT` classes, or 0.
import { WORD_SIZE } from "../heap.ts";
import { getWord, setWord } from "../machine.ts";

export const SIZE: i32 = 32;
export const COLUMN_COUNT: i32 = 128;

export function getNextInBucket(record: i32): i32 {
  return getWord(record);
}

export function setNextInBucket(record: i32, value: i32): void {
  setWord(record, value);
}

export function getHash(record: i32): i32 {
  return getWord(record + 4);
}

export function setHash(record: i32, value: i32): void {
  setWord(record + 4, value);
}

export function getPattern(record: i32): i32 {
  return getWord(record + 8);
}

export function setPattern(record: i32, value: i32): void {
  setWord(record + 8, value);
}

export function getContext(record: i32): i32 {
  return getWord(record + 12);
}

export function setContext(record: i32, value: i32): void {
  setWord(record + 12, value);
}

export function getUpcoming(record: i32): i32 {
  return getWord(record + 16);
}

export function setUpcoming(record: i32, value: i32): void {
  setWord(record + 16, value);
}

export function getThreadCount(record: i32): i32 {
  return getWord(record + 20);
}

export function setThreadCount(record: i32, value: i32): void {
  setWord(record + 20, value);
}

export function getThreads(record: i32): i32 {
  return getWord(record + 24);
}

export function setThreads(record: i32, value: i32): void {
  setWord(record + 24, value);
}

export function getOverflow(record: i32): i32 {
  return getWord(record + 28);
}

export function setOverflow(record: i32, value: i32): void {
  setWord(record + 28, value);
}

export function getThread(record: i32, index: i32): i32 {
  return getWord(getThreads(record) + index * WORD_SIZE);
}

export function getCell(record: i32, column: i32): i32 {
  return getWord(record + column * WORD_SIZE + SIZE);
}

export function setCell(record: i32, column: i32, state: i32): void {
  setWord(record + column * WORD_SIZE + SIZE, state);
}
