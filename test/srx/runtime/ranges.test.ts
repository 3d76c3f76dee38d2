import { expect, test } from "vitest";
import { createTestSegmenter } from "../helpers.ts";

const segmenter = createTestSegmenter([], { trimLeadingWhitespaces: true, trimTrailingWhitespaces: true });

// Java's definition: the separators but for the three no-break spaces, and some control characters.
const JAVA_WHITESPACE = /(?![\u00a0\u2007\u202f])\p{Z}|[\t-\r]/u;
const isJavaWhitespace = (unit) => (unit >= 0x1c && unit <= 0x1f) || JAVA_WHITESPACE.test(String.fromCharCode(unit));

test.each(["\u00a0", "\u2007", "\u202f"])("the no-break space %j is not trimmed", (space) => {
  expect(segmenter.split(` ${space}12${space} `)).toEqual([`${space}12${space}`]);
});

test("trimming removes just what Java's Character.isWhitespace holds for", () => {
  const units = Array.from({ length: 0x10000 }, (_, unit) => unit);
  expect(units.filter((unit) => segmenter.getRanges(String.fromCharCode(unit)).length === 0)).toEqual(
    units.filter(isJavaWhitespace),
  );
});
