import * as fc from "fast-check";
import { expect, test } from "vitest";
import { countGraphemes } from "../../src/break/grapheme.ts";
import { BreakIterator } from "../../src/break/index.ts";
import { lineBoundaries } from "../../src/break/line.ts";
import { wordBoundaries } from "../../src/break/word.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";

const FRAGMENTS = [
  ..."a1 .'-(\r\né\u0301\u200d\u0600😀🏽🇳क्\ud83d",
  "\ude00",
  "𠮷\u{e0100}",
  "ภาษาไทย",
  "今日は晴れ",
  "plain words for a while",
];
const texts = fc.string({ unit: fc.constantFrom(...FRAGMENTS), maxLength: 20 });
/** With more boundaries than one batch holds. */
const examples = [[FRAGMENTS.join(" ").repeat(200)]];
const getIteratorBoundaries = (kind, text, options) => [
  ...BreakIterator.getInstance(kind, "und", options).setText(text),
];

const ENTRIES = [
  ["word", wordBoundaries],
  ["line", lineBoundaries],
];

test.each(ENTRIES)("srxkit/%s gives the root iterator's boundaries", async (kind, findBoundaries) => {
  const matchesIterator = (text) => {
    for (const options of [undefined, { dictionaries: false }]) {
      expect(findBoundaries(text, options)).toEqual(getIteratorBoundaries(kind, text, options));
    }
  };
  await fc.assert(fc.property(texts, matchesIterator), { ...getRunOptions(200), examples });
  expect(findBoundaries("")).toEqual([0]);
});

test.each(ENTRIES)("srxkit/%s rejects bad arguments", (_, findBoundaries) => {
  for (const args of [[5], [], ["a", null], ["a", { locale: "ja" }]]) {
    expect(captureError(() => findBoundaries(...args)).code).toBe("invalid-argument");
  }
});

test("countGraphemes counts the iterator's segments", async () => {
  const matchesIterator = (text) => countGraphemes(text) === getIteratorBoundaries("grapheme", text).length - 1;
  await fc.assert(fc.property(texts, matchesIterator), { ...getRunOptions(2000), examples });
});

test("CSS's word-break only takes boundaries away, or only adds them between graphemes", async () => {
  const getLineBoundaries = (locale, text) => [...BreakIterator.getLineInstance(locale).setText(text)];
  const letters = fc.string({ unit: fc.constantFrom(..."ab1 東京날씨א,.(-\u0301😀", "क्षि"), maxLength: 12 });
  const checkInvariants = (text) => {
    const [kept, normal, broken] = ["en-u-lw-keepall", "en", "en-u-lw-breakall"].map((tag) =>
      getLineBoundaries(tag, text),
    );
    expect(normal).toEqual(expect.arrayContaining(kept));
    expect(broken).toEqual(expect.arrayContaining(normal));
    expect([...normal, ...getIteratorBoundaries("grapheme", text)]).toEqual(expect.arrayContaining(broken));
  };
  await fc.assert(fc.property(letters, checkInvariants), getRunOptions(1000));
});
