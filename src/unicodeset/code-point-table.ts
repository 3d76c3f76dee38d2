// Membership of code points, and spans over them, for a set that has no strings to consider.
import { splitsPair } from "../text/utf16.ts";
import { contains, type InversionList } from "./inversion-list.ts";

const BMP_LIMIT = 0x10000;

/** A bit for each code point of the Basic Multilingual Plane (8 kB). The other planes are searched in the list. */
export class CodePointTable {
  readonly #list: InversionList;
  readonly #bits = new Int32Array(BMP_LIMIT / 32);

  constructor(list: InversionList) {
    this.#list = list;
    for (let index = 0; index < list.length && list[index] < BMP_LIMIT; index += 2) {
      const end = Math.min(list[index + 1], BMP_LIMIT);
      for (let start = list[index]; start < end; start = (start | 31) + 1) {
        const count = Math.min(end - start, 32 - (start & 31));
        this.#bits[start >> 5] |= (-1 >>> (32 - count)) << (start & 31);
      }
    }
  }

  has(codePoint: number): boolean {
    if (codePoint >= BMP_LIMIT) return contains(this.#list, codePoint);
    return ((this.#bits[codePoint >> 5] >> (codePoint & 31)) & 1) === 1;
  }

  /** Where the run of code points from `from` ends whose bit is `expectedBit`: 1 for members, 0 for others. */
  span(text: string, from: number, expectedBit: number): number {
    const bits = this.#bits;
    let position = from;
    for (const length = text.length; position < length; position++) {
      const unit = text.charCodeAt(position);
      if ((unit & 0xfc00) === 0xd800 && splitsPair(text, position + 1)) {
        if (this.#getPairBit(text, position) !== expectedBit) break;
        position++;
      } else if (((bits[unit >> 5] >> (unit & 31)) & 1) !== expectedBit) break;
    }
    return position;
  }

  /** Where such a run starts that ends at `from`. */
  spanBack(text: string, from: number, expectedBit: number): number {
    const bits = this.#bits;
    let position = from;
    for (; position > 0; position--) {
      const unit = text.charCodeAt(position - 1);
      if ((unit & 0xfc00) === 0xdc00 && splitsPair(text, position - 1)) {
        if (this.#getPairBit(text, position - 2) !== expectedBit) break;
        position--;
      } else if (((bits[unit >> 5] >> (unit & 31)) & 1) !== expectedBit) break;
    }
    return position;
  }

  #getPairBit(text: string, position: number): number {
    return Number(contains(this.#list, text.codePointAt(position) as number));
  }
}
