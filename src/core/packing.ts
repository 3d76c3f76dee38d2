// Reads the strings in which generated tables are kept. scripts/lib/packing.ts writes them.
//
// An integer is any number of leading digits (base 32, "]" to "|"), then one final digit (base 57, "#" to "[").
// So a value below 57 takes one character, and none needs an escape in a string literal. Tables hold differences
// or run lengths, to keep values small, and leave the repeats to gzip.

import { FINAL_BASE, FINAL_ZERO, LEADING_BASE, LEADING_ZERO } from "./packing-digits.ts";

/** The integers, from 0 up, that `packIntegers` wrote. */
export function unpackIntegers(packed: string): number[] {
  const values: number[] = [];
  let leading = 0;
  for (let at = 0; at < packed.length; at++) {
    const code = packed.charCodeAt(at);
    if (code >= LEADING_ZERO) {
      leading = leading * LEADING_BASE + code - LEADING_ZERO;
    } else {
      values.push(leading * FINAL_BASE + (code - FINAL_ZERO));
      leading = 0;
    }
  }
  return values;
}

/** The ascending integers that `packAscending` wrote, such as an inversion list. */
export function unpackAscending(packed: string): number[] {
  const values = unpackIntegers(packed);
  for (let index = 1; index < values.length; index++) values[index] += values[index - 1];
  return values;
}

/** Undoes `toUnsigned`: 0, 1, 2, 3, … stand for 0, -1, 1, -2, … */
export function toSigned(value: number): number {
  return (value >>> 1) ^ -(value & 1);
}

/**
 * The packed string that `packLike` wrote. Between each "!" and the next space stand the start and the length of a
 * stretch to copy from `model`. All else stands for itself.
 */
export function unpackLike(model: string, pieces: string): string {
  return pieces.replace(/!(\S+) /g, (_, stretch) => {
    const [start, length] = unpackIntegers(stretch);
    return model.slice(start, start + length);
  });
}
