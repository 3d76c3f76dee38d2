// Agreement with Intl.Segmenter and ICU: the polyfill, locale keywords, binary rules, title case and string ranges.
import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { createRealm, getGzippedSize } from "../../scripts/lib/browser-bundle.ts";
import { BreakIterator, RuleBasedBreakIterator, Segmenter } from "../../src/break/index.ts";
import { toTitle, UnicodeSet } from "../../src/unicodeset/index.ts";
import { readJsonLines } from "../support/json-lines.ts";

const FIXTURES = new URL("fixtures/", import.meta.url);
const CASES = readJsonLines(new URL("compatibility.jsonl", FIXTURES));
const selectCases = (...kinds) => CASES.filter(({ kind }) => kinds.includes(kind));

/** The value of `code` in another realm, or the name of the error that it throws. */
const evaluateCode = (evaluate, code) =>
  JSON.parse(
    JSON.stringify(evaluate(`try { ({ value: ${code} }) } catch (error) { ({ throws: error.constructor.name }) }`)),
  );

describe("the bundled polyfill", () => {
  let evaluate: (code: string) => unknown;
  beforeAll(() => {
    evaluate = createRealm('import "srxkit/polyfill";', "delete Intl.Segmenter");
  });

  test.each(selectCases("polyfill"))("$code", ({ code, value, throws }) => {
    expect(evaluateCode(evaluate, code)).toEqual({ value, throws });
  });

  test.each(selectCases("polyfill-bundle"))("segments $text without a dictionary", ({ text }) => {
    const segmenter = evaluate('new Intl.Segmenter("en", { granularity: "word" })');
    expect(Array.from(segmenter.segment(text), ({ segment }) => segment).join("")).toBe(text);
  });
});

test.each(selectCases("portable"))("$code needs no host global but the text codecs", ({ code, value }) => {
  const evaluate = createRealm('export * from "srxkit/break"; export * from "srxkit/unicodeset";', "", {
    TextDecoder,
    TextEncoder,
  });
  expect(evaluateCode(evaluate, code)).toEqual({ value });
});

test.each(selectCases("word-break", "suppressions", "three-letter"))(
  "$locale: $text",
  ({ granularity, locale, text, segments }) => {
    const boundaries = [...BreakIterator.getInstance(granularity, locale).setText(text)];
    expect(boundaries.slice(1).map((end, index) => text.slice(boundaries[index], end))).toEqual(segments);
    expect(Array.from(new Segmenter(locale, { granularity }).segment(text), ({ segment }) => segment)).toEqual(
      segments,
    );
  },
);

test.each(selectCases("small-entry"))(
  "the $granularity entry fits in $gzipped bytes",
  ({ granularity, text, boundaries, gzipped }) => {
    const name = `${granularity}Boundaries`;
    const entry = `export { ${name} } from "srxkit/${granularity}";`;
    expect(evaluateCode(createRealm(entry), `${name}(${JSON.stringify(text)})`)).toEqual({ value: boundaries });
    expect(getGzippedSize(entry)).toBeLessThanOrEqual(gzipped);
  },
);

// Each file is the result of ICU4C 78's getBinaryRules for `rules`.
test.each(selectCases("binary-rules"))("loads the binary form of $rules", ({ file, text, boundaries, status }) => {
  const iterator = RuleBasedBreakIterator.fromCompiled(readFileSync(new URL(file, FIXTURES))).setText(text);
  expect([...iterator]).toEqual(boundaries);
  expect(boundaries.map((offset) => iterator.isBoundary(offset) && iterator.getRuleStatus())).toEqual(status);
});

test.each(selectCases("title"))("title case in $locale", ({ text, locale, title }) => {
  expect(toTitle(text, { locale })).toBe(title);
});

test.each(selectCases("string-range"))("the string range $pattern", ({ pattern, strings }) => {
  expect([...new UnicodeSet(pattern)]).toEqual(strings);
});
