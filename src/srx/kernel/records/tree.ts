// A node of a syntax tree. Its children follow these fields, a word each.
//
//    0  kind                 The opcode that built it.
//    1  flags                The operand of that opcode, and IS_NULLABLE.
//    2  assertionDepth       How deep the assertions nest that the two neighbouring characters cannot answer.
//    4  maxLength            No match has more code points. UNBOUNDED if there is no such number.
//    8  childCount           The number of children.
//   12  operand              A set's index, a repeat's minimum, or the pattern that answers an assertion.
import { WORD_SIZE } from "../heap.ts";
import { getByte, getUnit, getWord, setByte, setUnit, setWord } from "../machine.ts";

export const SIZE: i32 = 16;
export const UNBOUNDED: i32 = 1 << 28;
/** The tree may match the empty text. */
export const IS_NULLABLE: i32 = 0x80;

export function getKind(tree: i32): i32 {
  return getByte(tree);
}

export function setKind(tree: i32, value: i32): void {
  setByte(tree, value);
}

export function getFlags(tree: i32): i32 {
  return getByte(tree + 1);
}

export function setFlags(tree: i32, value: i32): void {
  setByte(tree + 1, value);
}

export function getAssertionDepth(tree: i32): i32 {
  return getUnit(tree + 2);
}

export function setAssertionDepth(tree: i32, value: i32): void {
  setUnit(tree + 2, value);
}

export function getMaxLength(tree: i32): i32 {
  return getWord(tree + 4);
}

export function setMaxLength(tree: i32, value: i32): void {
  setWord(tree + 4, value);
}

export function getChildCount(tree: i32): i32 {
  return getWord(tree + 8);
}

export function setChildCount(tree: i32, value: i32): void {
  setWord(tree + 8, value);
}

export function getOperand(tree: i32): i32 {
  return getWord(tree + 12);
}

export function setOperand(tree: i32, value: i32): void {
  setWord(tree + 12, value);
}

export function getChild(tree: i32, index: i32): i32 {
  return getWord(tree + SIZE + index * WORD_SIZE);
}

export function setChild(tree: i32, index: i32, child: i32): void {
  setWord(tree + SIZE + index * WORD_SIZE, child);
}

export function getBody(tree: i32): i32 {
  return getChild(tree, 0);
}

/** A repeat has its maximum, or UNBOUNDED, in the word after its body. */
export function getMaxCount(repeat: i32): i32 {
  return getChild(repeat, 1);
}

export function setMaxCount(repeat: i32, count: i32): void {
  setChild(repeat, 1, count);
}

export function hasFlag(tree: i32, flag: i32): boolean {
  return (getFlags(tree) & flag) !== 0;
}
