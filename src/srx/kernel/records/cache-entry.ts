// An entry of a direct-mapped cache. Each cache has its own meaning for the key.
//
//    0  key                  A code point plus 1, or a position.
//    4  owner                The pattern that was tested at the position, else 0.
//    8  textStamp            The text that the position is in, else 0.
//   12  value                The class of the code point, or the answer of the pattern.
import { getWord, setWord } from "../machine.ts";

export const SIZE: i32 = 16;

export function getKey(entry: i32): i32 {
  return getWord(entry);
}

export function setKey(entry: i32, value: i32): void {
  setWord(entry, value);
}

export function getOwner(entry: i32): i32 {
  return getWord(entry + 4);
}

export function setOwner(entry: i32, value: i32): void {
  setWord(entry + 4, value);
}

export function getTextStamp(entry: i32): i32 {
  return getWord(entry + 8);
}

export function setTextStamp(entry: i32, value: i32): void {
  setWord(entry + 8, value);
}

export function getValue(entry: i32): i32 {
  return getWord(entry + 12);
}

export function setValue(entry: i32, value: i32): void {
  setWord(entry + 12, value);
}
