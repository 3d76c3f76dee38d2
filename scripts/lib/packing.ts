// Writes the strings that src/core/packing.ts reads. The format is described there.
import { FINAL_BASE, FINAL_ZERO, LEADING_BASE, LEADING_ZERO } from "../../src/core/packing-digits.ts";

function packInteger(value: number): string {
  if (!Number.isSafeInteger(value) || value < 0) throw new RangeError(`Cannot pack ${value}.`);
  let digits = String.fromCharCode(FINAL_ZERO + (value % FINAL_BASE));
  for (let rest = Math.floor(value / FINAL_BASE); rest > 0; rest = Math.floor(rest / LEADING_BASE)) {
    digits = String.fromCharCode(LEADING_ZERO + (rest % LEADING_BASE)) + digits;
  }
  return digits;
}

/** Packs integers from 0 up. The result has no space, "!", double quote or backslash. */
export function packIntegers(values: Iterable<number>): string {
  return Array.from(values, packInteger).join("");
}

/** Packs integers that never fall, as their differences. */
export function packAscending(values: readonly number[]): string {
  return packIntegers(values.map((value, index) => value - (values[index - 1] ?? 0)));
}

/** Makes a signed 32-bit integer fit to pack: 0, -1, 1, -2, … become 0, 1, 2, 3, … */
export function toUnsigned(value: number): number {
  return value < 0 ? -2 * value - 1 : 2 * value;
}

/** A shorter substring takes more bytes to reference than to repeat. */
const MIN_COPY_LENGTH = 8;

/** A packed string, made of stretches of a similar one where it can be. */
export function packLike(model: string, packed: string): string {
  let pieces = "";
  for (let at = 0; at < packed.length;) {
    let length = 0;
    while (at + length < packed.length && model.includes(packed.slice(at, at + length + 1))) length++;
    if (length < MIN_COPY_LENGTH) pieces += packed[at++];
    else {
      pieces += `!${packIntegers([model.indexOf(packed.slice(at, at + length)), length])} `;
      at += length;
    }
  }
  return pieces;
}
