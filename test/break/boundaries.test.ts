import * as fc from "fast-check";
import { expect, test } from "vitest";
import * as byProperty from "../../data/generated/break-by-property.ts";
import { GRAPHEME } from "../../data/generated/break-grapheme.ts";
import { SENTENCE, SENTENCE_EL } from "../../data/generated/break-sentence.ts";
import { WORD } from "../../data/generated/break-word.ts";
import {
  findGraphemeBoundaries as findEngineGraphemeBoundaries,
  findSentenceBoundaries,
  findStableSentenceBoundaries,
  findWordBoundaries,
  getTables,
} from "../../src/break/boundaries.ts";
import { countGraphemes, graphemeBoundaries, splitGraphemes } from "../../src/break/grapheme.ts";
import { BreakIterator } from "../../src/break/index.ts";
import { getDfa } from "../../src/break/runtime/packed-rules.ts";
import { measureWork } from "../srx/work.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";

const FRAGMENTS = [..."aA1.!,;) \r\n\u0301東𝐚", "\ud835", "\udc1a", "\udc00"];
const texts = fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 8 }).map((fragments) => fragments.join(""));

test("gives the iterators' boundaries", async () => {
  const property = fc.property(texts, fc.constantFrom(1, 700), (fragment, count) => {
    const text = fragment.repeat(count);
    const getIteratorBoundaries = (kind, locale) => [
      ...BreakIterator.getInstance(kind, locale, { dictionaries: false }).setText(text),
    ];
    expect(graphemeBoundaries(text).join()).toBe(getIteratorBoundaries("grapheme").join());
    expect(findEngineGraphemeBoundaries(text).join()).toBe(getIteratorBoundaries("grapheme").join());
    expect(findWordBoundaries(text).join()).toBe(getIteratorBoundaries("word").join());
    expect(findSentenceBoundaries(text, "el").join()).toBe(getIteratorBoundaries("sentence", "el").join());
  });
  await fc.assert(property, getRunOptions(100));
});

test("reads no character more than a few times", async () => {
  const property = fc.property(texts, texts, (prefix, fragment) => {
    const text = prefix + fragment.repeat(300);
    for (const find of [findEngineGraphemeBoundaries, findWordBoundaries, findSentenceBoundaries])
      expect(measureWork(() => find(text, "en"))).toBeLessThanOrEqual(4 * text.length);
  });
  for (const rules of Object.values(byProperty)) getTables(rules);
  await fc.assert(property, getRunOptions(300));
});

test.each(Object.entries(byProperty))("the tables of %s are the same in both forms", (name, packed) => {
  const { categories, forward } = getDfa({ GRAPHEME, WORD, SENTENCE, SENTENCE_EL }[name]).rules;
  const tables = getTables(packed);
  expect([tables.starts, tables.categories, tables.next, tables.accepting].map(String)).toEqual(
    [categories.starts, categories.classes, forward.next, forward.accepting].map(String),
  );
  // The engine's loop knows no look-ahead.
  expect(forward.lookAhead.some(Boolean)).toBe(false);
});

test("takes any language code", () => {
  const counts = ["el", "EL_two", "el-GR", "elx", "en_two", ""].map(
    (code) => findSentenceBoundaries("Α; Β", code).length,
  );
  expect(counts).toEqual([3, 3, 3, 2, 2, 2]);
});

test("reports as stable exactly the sentence boundaries that no appended text changes", async () => {
  const property = fc.property(texts, (text) => {
    const extendedResults = ["", ...FRAGMENTS].map((fragment) => findSentenceBoundaries(text + fragment, "en"));
    const expectedStable = extendedResults[0].filter((boundary) =>
      extendedResults.every((extendedResult) => extendedResult.includes(boundary)),
    );
    const stable = findStableSentenceBoundaries(text, "en");
    // Half a character could become any, and not only those of FRAGMENTS.
    expect(stable).toEqual(text.endsWith("\ud835") ? expectedStable.slice(0, stable.length) : expectedStable);
  });
  await fc.assert(property, getRunOptions(2000));
});

test("splits and counts graphemes", () => {
  expect(splitGraphemes("e\u0301🇳🇴\r\n")).toEqual(["e\u0301", "🇳🇴", "\r\n"]);
  expect([countGraphemes("👩🏽\u200d🚀!"), countGraphemes(""), splitGraphemes(""), graphemeBoundaries("")]).toEqual([
    2,
    0,
    [],
    [0],
  ]);
  expect(captureError(() => countGraphemes(undefined)).code).toBe("invalid-argument");
});
