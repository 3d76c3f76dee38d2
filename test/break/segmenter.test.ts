import { expect, test } from "vitest";
import { Segmenter } from "../../src/break/index.ts";
import { captureError } from "../support/errors.ts";

const TEXT = "Mr. Ng's 2 cafe\u0301s 👍🏽.\r\nWhy? 今日";

test.each(["grapheme", "word", "sentence"])("gives what Intl.Segmenter gives for %s", (granularity) => {
  const [actualSegmenter, referenceSegmenter] = [Segmenter, Intl.Segmenter].map(
    (Class) => new Class("en-u-nu-thai", { granularity }),
  );
  expect(actualSegmenter.resolvedOptions()).toStrictEqual({ ...referenceSegmenter.resolvedOptions() });
  const [segments, expected] = [actualSegmenter.segment(TEXT), referenceSegmenter.segment(TEXT)];
  expect([...segments]).toStrictEqual([...expected]);
  expect([...segments]).toStrictEqual([...expected]);
  for (const index of [...Array(TEXT.length + 1).keys(), -1, -0.5, 2.7, Number.NaN, Infinity, "5", undefined, null]) {
    const offset = Math.trunc(index) || 0;
    const containingSegment = [...expected].find(
      (data) => data.index <= offset && offset < data.index + data.segment.length,
    );
    expect(segments.containing(index), `at ${index}`).toStrictEqual(containingSegment);
  }
});

test("segments lines, and marks the mandatory breaks", () => {
  const input = "a b\nc";
  expect([...new Segmenter("en", { granularity: "line" }).segment(input)]).toStrictEqual([
    { segment: "a ", index: 0, input, isHardBreak: false },
    { segment: "b\n", index: 2, input, isHardBreak: true },
    { segment: "c", index: 4, input, isHardBreak: false },
  ]);
});

test("keeps iterators and look-ups apart", () => {
  const segments = new Segmenter().segment("abc");
  const [first, second] = [segments[Symbol.iterator](), segments[Symbol.iterator]()];
  first.next();
  segments.containing(2);
  expect([first.next().value.segment, second.next().value.segment]).toEqual(["b", "a"]);
  expect([...first].length).toBe(1);
  expect(first.next()).toEqual({ value: undefined, done: true });
});

test("inherits what the runtime gives its own iterators, such as helpers", () => {
  const getIteratorPrototype = (iterable) => Object.getPrototypeOf(Object.getPrototypeOf(iterable[Symbol.iterator]()));
  expect(getIteratorPrototype(new Segmenter().segment("a"))).toBe(getIteratorPrototype([]));
});

test.each([
  ["en-GB-u-ss-standard", "sentence", "See Prof. Lee. |She knows."],
  ["ko-u-lw-keepall", "line", "오늘 |날씨가 |좋다."],
  ["en-u-lw-breakall", "line", "o|k."],
])("applies the keyword in %s", (locale, granularity, expected) => {
  const segmenter = new Segmenter(locale, { granularity });
  const segments = segmenter.segment(expected.replaceAll("|", ""));
  expect(Array.from(segments, ({ segment }) => segment).join("|")).toBe(expected);
  expect(segmenter.resolvedOptions().locale).toBe(locale);
});

test("makes its input a string", () => {
  expect(Array.from(new Segmenter().segment(42), ({ segment }) => segment)).toEqual(["4", "2"]);
  expect([...new Segmenter().segment("")]).toEqual([]);
});

test("resolves the first locale, with the keywords that took effect", () => {
  const resolveLocale = (locales, granularity) => new Segmenter(locales, { granularity }).resolvedOptions().locale;
  expect(new Segmenter().resolvedOptions()).toEqual({ locale: "und", granularity: "grapheme" });
  expect(resolveLocale(["ZH-hant-tw", "en"])).toBe("zh-Hant-TW");
  expect(resolveLocale(new Intl.Locale("ja-JP-u-ca-japanese-lb-loose"), "line")).toBe("ja-JP-u-lb-loose");
  expect(Segmenter.supportedLocalesOf(["en-us", "EN-US", "th-u-NU-thai"])).toEqual(["en-US", "th-u-nu-thai"]);
  expect(Segmenter.supportedLocalesOf()).toEqual([]);
});

test("takes the options for word lists", () => {
  const count = (dictionaries) =>
    [...new Segmenter("ja", { granularity: "word", dictionaries }).segment("今日は")].length;
  expect([count(true), count(false)]).toEqual([2, 1]);
});

test.each([
  ["en_US"],
  [""],
  [null],
  [[5]],
  ["en", null],
  ["en", { granularity: "title" }],
  ["en", { localeMatcher: "x" }],
])("rejects %j, %j", (locales, options) => {
  expect(captureError(() => new Segmenter(locales, options)).code).toBe("invalid-argument");
});
