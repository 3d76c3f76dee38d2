// A set of code points: the exclusive or of some earlier sets and of an inversion list. The edges of that list follow
// these fields, and then the indexes of those sets, a word each.
//
//    0  edgeCount            The length of the inversion list.
//    4  baseCount            The number of earlier sets.
import { WORD_SIZE } from "../heap.ts";
import { getWord, setWord } from "../machine.ts";

export const SIZE: i32 = 8;

export function getEdgeCount(set: i32): i32 {
  return getWord(set);
}

export function setEdgeCount(set: i32, value: i32): void {
  setWord(set, value);
}

export function getBaseCount(set: i32): i32 {
  return getWord(set + 4);
}

export function setBaseCount(set: i32, value: i32): void {
  setWord(set + 4, value);
}

export function getEdge(set: i32, index: i32): i32 {
  return getWord(set + SIZE + index * WORD_SIZE);
}

export function setEdge(set: i32, index: i32, codePoint: i32): void {
  setWord(set + SIZE + index * WORD_SIZE, codePoint);
}

export function getBase(set: i32, index: i32): i32 {
  return getEdge(set, getEdgeCount(set) + index);
}

export function setBase(set: i32, index: i32, setIndex: i32): void {
  setEdge(set, getEdgeCount(set) + index, setIndex);
}
