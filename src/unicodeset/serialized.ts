// ICU's serialized form of a set, in 16-bit units:
//
//   length [bmpLength] bmpValue… (high low)…
//
// The values are the inversion list, without a final 0x110000. Those above 0xFFFF take two units. `length` counts the
// units of the values. If there are any such pairs, it has bit 15 set, and `bmpLength` counts the values before them.
import { checkInteger, createArgumentError, isTypedArray } from "../core/arguments.ts";
import { SrxkitError } from "../core/errors.ts";
import { countAtMost, findPartitionPoint } from "../core/sorted-lists.ts";
import { CODE_POINT_LIMIT, type InversionList } from "./inversion-list.ts";

const HAS_PAIRS = 0x8000;
const MAX_UNITS = 0x7fff;

export function serializeList(list: InversionList): Uint16Array {
  const values = list[list.length - 1] === CODE_POINT_LIMIT ? list.slice(0, -1) : list;
  const bmpLength = countAtMost(values, 0xffff);
  const length = 2 * values.length - bmpLength;
  if (length > MAX_UNITS) {
    const reason = `The set needs ${length} units, and the serialized form holds at most ${MAX_UNITS}.`;
    throw new SrxkitError("set-too-large", reason);
  }
  const head = length === bmpLength ? [length] : [length | HAS_PAIRS, bmpLength];
  return Uint16Array.from([...head, ...values.flatMap((value) => (value > 0xffff ? [value >> 16, value] : value))]);
}

function createCorruptionError(reason: string, offset: number): SrxkitError {
  return new SrxkitError("bad-serialized-set", `The serialized set is damaged at unit ${offset}: ${reason}.`, {
    offset,
  });
}

/**
 * Reads a set in ICU's serialized form where it lies, without copying it. The units must not change meanwhile.
 *
 * @example
 * ```js
 * import { SerializedUnicodeSet, UnicodeSet } from "srxkit/unicodeset";
 *
 * const digits = new SerializedUnicodeSet(new UnicodeSet("[0-9]").serialize());
 * digits.contains(0x35); // => true
 * digits.getRange(0); // => [0x30, 0x39]
 * ```
 */
export class SerializedUnicodeSet {
  /** The units that the set takes, with its header. Whatever follows it in the array starts that far on. */
  readonly length: number;
  readonly #units: ArrayLike<number>;
  readonly #start: number;
  readonly #bmpLength: number;
  readonly #valueCount: number;

  /**
   * Checks the set that starts at `offset`.
   * @throws `bad-serialized-set` if it is cut short or its values do not ascend.
   */
  constructor(units: Uint16Array | readonly number[], offset = 0) {
    if (!isTypedArray(units, "Uint16Array") && !Array.isArray(units)) {
      throw createArgumentError("The units", "a Uint16Array or an array of numbers", units);
    }
    checkInteger(offset, "The offset", 0, units.length);
    const readUnit = (position: number): number => {
      if (position >= units.length) throw createCorruptionError("it is cut short", position);
      if (typeof units[position] !== "number" || (units[position] & 0xffff) !== units[position])
        throw createCorruptionError("it is not 16-bit", position);
      return units[position];
    };
    const hasPairs = readUnit(offset) >= HAS_PAIRS;
    const length = units[offset] & MAX_UNITS;
    this.#units = units;
    this.#start = offset + (hasPairs ? 2 : 1);
    this.#bmpLength = hasPairs ? readUnit(offset + 1) : length;
    this.#valueCount = (length + this.#bmpLength) / 2;
    this.length = this.#start + length - offset;
    if (this.#bmpLength > length || this.#valueCount % 1 !== 0)
      throw createCorruptionError("its two lengths disagree", offset + 1);
    for (let position = 0; position < length; position++) readUnit(this.#start + position);
    for (let index = 0; index < this.#valueCount; index++) {
      const minValue = index === 0 ? 0 : this.#getValue(index - 1) + 1;
      if (this.#getValue(index) < minValue)
        throw createCorruptionError("its values do not ascend", this.#getValueOffset(index));
      if (this.#getValue(index) >= CODE_POINT_LIMIT)
        throw createCorruptionError("a value is past U+10FFFF", this.#getValueOffset(index));
    }
  }

  /** The number of ranges of code points. */
  get rangeCount(): number {
    return (this.#valueCount + 1) >> 1;
  }

  /** The first and last code point of a range. `index` runs from 0 to `rangeCount - 1`. */
  getRange(index: number): [first: number, last: number] {
    checkInteger(index, "The index of the range", 0, this.rangeCount - 1);
    const limit = 2 * index + 1 < this.#valueCount ? this.#getValue(2 * index + 1) : CODE_POINT_LIMIT;
    return [this.#getValue(2 * index), limit - 1];
  }

  /** Each range as its first and last code point, in ascending order. */
  *ranges(): IterableIterator<[first: number, last: number]> {
    for (let index = 0; index < this.rangeCount; index++) yield this.getRange(index);
  }

  /** Whether a code point is in the set. */
  contains(codePoint: number): boolean {
    checkInteger(codePoint, "A code point", 0, CODE_POINT_LIMIT - 1);
    return (findPartitionPoint(this.#valueCount, (index) => this.#getValue(index) <= codePoint) & 1) === 1;
  }

  #getValueOffset(index: number): number {
    return this.#start + index + Math.max(0, index - this.#bmpLength);
  }

  #getValue(index: number): number {
    const position = this.#getValueOffset(index);
    return index < this.#bmpLength
      ? this.#units[position]
      : this.#units[position] * 0x10000 + this.#units[position + 1];
  }
}
