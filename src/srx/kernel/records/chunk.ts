// A block of memory for states, which follow these fields.
//
//    0  next                 The chunk to use after this one, or 0.
//    4  end                  The address after its last byte.
import { getWord, setWord } from "../machine.ts";

export const SIZE: i32 = 8;

export function getNext(chunk: i32): i32 {
  return getWord(chunk);
}

export function setNext(chunk: i32, value: i32): void {
  setWord(chunk, value);
}

export function getEnd(chunk: i32): i32 {
  return getWord(chunk + 4);
}

export function setEnd(chunk: i32, value: i32): void {
  setWord(chunk + 4, value);
}
