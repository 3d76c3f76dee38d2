import * as fc from "fast-check";
import { UnicodeSet } from "../../src/unicodeset/index.ts";

export const createTextArbitrary = (fragments, maxLength) =>
  fc.array(fc.constantFrom(...fragments), { maxLength, size: "max" }).map((parts) => parts.join(""));

/** Code points around the boundaries where syntax, encodings and tables change. */
const EDGES = [0, 0x20, 0x25, 0x2d, 0x3a, 0x5c, 0x7c, 0x85, 0x200e, 0xd800, 0xdbff, 0xdfff, 0xffff, 0x10ffff];
export const codePoints = fc
  .tuple(fc.constantFrom(...EDGES), fc.integer({ min: -2, max: 2 }))
  .map(([edge, step]) => Math.max(0, Math.min(edge + step, 0x10ffff)));

export const strings = fc.array(codePoints, { maxLength: 3 }).map((each) => String.fromCodePoint(...each));

/** Sets with edge-case code points, long ranges and strings. */
export const sets = fc
  .tuple(fc.array(fc.tuple(codePoints, codePoints), { maxLength: 5 }), fc.array(strings, { maxLength: 8 }))
  .map(([ranges, members]) =>
    ranges.reduce((set, [first, last]) => set.complement(first, last), new UnicodeSet()).complementAll(members),
  );

export const getContents = (set) => ({ ranges: [...set.ranges()], strings: [...set.strings()] });
