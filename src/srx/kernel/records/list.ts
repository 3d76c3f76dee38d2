// A growable list of words.
//
//    0  items                The address of the words, which changes as the list grows.
//    4  length               The number of words in use.
//    8  capacity             The number of words at `items`.
import { allocate, getMaximum, WORD_SIZE } from "../heap.ts";
import { copyBytes, getWord, setWord } from "../machine.ts";

export const SIZE: i32 = 12;
const MIN_CAPACITY: i32 = 16;

export function getItems(list: i32): i32 {
  return getWord(list);
}

export function setItems(list: i32, value: i32): void {
  setWord(list, value);
}

export function getLength(list: i32): i32 {
  return getWord(list + 4);
}

export function setLength(list: i32, value: i32): void {
  setWord(list + 4, value);
}

export function getCapacity(list: i32): i32 {
  return getWord(list + 8);
}

export function setCapacity(list: i32, value: i32): void {
  setWord(list + 8, value);
}

export function createList(): i32 {
  return allocate(SIZE);
}

export function getItem(list: i32, index: i32): i32 {
  return getWord(getItems(list) + index * WORD_SIZE);
}

export function setItem(list: i32, index: i32, value: i32): void {
  setWord(getItems(list) + index * WORD_SIZE, value);
}

export function reserveItems(list: i32, count: i32): void {
  if (count <= getCapacity(list)) return;
  const capacity = getMaximum(count, 2 * getCapacity(list) + MIN_CAPACITY);
  const items = allocate(capacity * WORD_SIZE);
  copyBytes(items, getItems(list), getLength(list) * WORD_SIZE);
  setItems(list, items);
  setCapacity(list, capacity);
}

export function pushItem(list: i32, value: i32): void {
  const length = getLength(list);
  if (length === getCapacity(list)) reserveItems(list, length + 1);
  setItem(list, length, value);
  setLength(list, length + 1);
}

export function popItem(list: i32): i32 {
  const index = getLength(list) - 1;
  setLength(list, index);
  return getItem(list, index);
}

export function getLastItem(list: i32): i32 {
  return getItem(list, getLength(list) - 1);
}
