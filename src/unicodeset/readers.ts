// Code points one at a time, from UTF-16 or UTF-8, forward or back. They let one span algorithm serve all four.
import { countCodeUnits, getCodePointBefore } from "../text/utf16.ts";

export const END = -1;
const REPLACEMENT = 0xfffd;

export type Direction = "forward" | "backward";

export interface Reader {
  /** Where the reader stands, in units of its text. */
  offset: number;
  readonly backward: boolean;
  /** Moves over a code point and returns it, or returns END. */
  read(): number;
}

export class Utf16Reader implements Reader {
  offset: number;
  readonly backward: boolean;
  readonly #text: string;

  constructor(text: string, offset: number, direction: Direction) {
    this.offset = offset;
    this.backward = direction === "backward";
    this.#text = text;
  }

  read(): number {
    if (this.offset === (this.backward ? 0 : this.#text.length)) return END;
    const codePoint = this.backward ? getCodePointBefore(this.#text, this.offset) : this.#text.codePointAt(this.offset);
    this.offset += (this.backward ? -1 : 1) * countCodeUnits(codePoint as number);
    return codePoint as number;
  }
}

/** Reads what is ill-formed as U+FFFD: one for each longest start of a valid sequence, or else for each byte. */
export class Utf8Reader implements Reader {
  offset: number;
  readonly backward: boolean;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array, offset: number, direction: Direction) {
    this.offset = offset;
    this.backward = direction === "backward";
    this.#bytes = bytes;
  }

  read(): number {
    if (this.offset === (this.backward ? 0 : this.#bytes.length)) return END;
    return this.backward ? this.#readBackward() : this.#readForward(this.#bytes.length);
  }

  #readForward(limit: number): number {
    const lead = this.#bytes[this.offset++];
    if (lead < 0x80) return lead;
    if (lead < 0xc2 || lead > 0xf4) return REPLACEMENT;
    const trailCount = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    // The range of the second byte rules out overlong forms, surrogates and values past U+10FFFF.
    let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    let codePoint = lead & (0x3f >> trailCount);
    for (let remaining = trailCount; remaining > 0; remaining--) {
      if (this.offset === limit) return REPLACEMENT;
      const trail = this.#bytes[this.offset];
      if (trail < low || trail > high) return REPLACEMENT;
      codePoint = (codePoint << 6) | (trail & 0x3f);
      this.offset++;
      low = 0x80;
      high = 0xbf;
    }
    return codePoint;
  }

  #readBackward(): number {
    const end = this.offset;
    let start = end - 1;
    while (start > 0 && start > end - 4 && (this.#bytes[start] & 0xc0) === 0x80) start--;
    this.offset = start;
    const codePoint = this.#readForward(end);
    const reachesEnd = this.offset === end;
    this.offset = reachesEnd ? start : end - 1;
    return reachesEnd ? codePoint : REPLACEMENT;
  }
}
