import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { builtInLanguages, createSegmenter, SRXSegmenter } from "../../src/index.ts";
import { findLanguage } from "../../src/sentences/languages.ts";
import { compileRules } from "../../src/srx/compiler/compile-rules.ts";
import { createLayout } from "../../src/text/layout/index.ts";
import { getRunOptions } from "../support/effort.ts";
import { insertBreakMarks } from "./hard-cases.ts";
import { CODES, chunkSizes, createTextArbitrary, streamSegments } from "./random-texts.ts";

/** The same rules as one list, compiled from their patterns as a user's file is. */
function compileWholeList(code, { lineBreaks = "auto", quotes, ...options }) {
  const { rules } = createSegmenter(code, { lineBreaks, ...options });
  const layout = createLayout({ lineBreaks, quotePairs: quotes === "keep" ? findLanguage(code).quotes : undefined });
  return new SRXSegmenter(code, options, (settings) => compileRules(rules, settings), layout);
}

async function checkAgreement(code, options, count, extra = []) {
  const [fast, slow] = [createSegmenter(code, options), compileWholeList(code, options)];
  const check = (text, sizes) => {
    for (const input of [text, { codedText: text }]) {
      expect(insertBreakMarks(text, fast.getSplitPositions(input))).toBe(
        insertBreakMarks(text, slow.getSplitPositions(input)),
      );
    }
    expect(streamSegments(fast, text, sizes)).toEqual(slow.computeSegments(text));
  };
  await fc.assert(
    fc.property(createTextArbitrary(code, [...CODES, ...extra]), chunkSizes, check),
    getRunOptions(count),
  );
}

describe("the images give the breaks of the patterns, in plain text, coded text and streams", () => {
  test.each(["und", ...builtInLanguages()])("%s", (code) => checkAgreement(code, {}, code === "en" ? 600 : 25));

  test.each([
    ["en", { lineBreaks: "always", trimLeadingWhitespaces: true, oneSegmentIncludesAll: true }],
    ["en", { lineBreaks: "auto", includeStartCodes: true, includeEndCodes: false }],
    ["en", { quotes: "keep", normalizeLineEnds: true }],
    ["de", { treatIsolatedCodesAsWhitespace: true, includeIsolatedCodes: true, trimCodes: true }],
    ["ja", { quotes: "keep", lineBreaks: "auto", treatIsolatedCodesAsWhitespace: true }],
    ["zh", { quotes: "keep", lineBreaks: "always" }],
  ])("%s with %j", (code, options) => checkAgreement(code, options, 150));

  test.each(["paragraph", "always"])("with abbreviations, and lineBreaks %s", async (lineBreaks) => {
    const abbreviations = ["Harb.", "rdnr", "a. D.", "Q.E.D", "op cit.", "é.", "𝐀b.", "C++", "x..y", ".net", "ß"];
    const spelled = ["Rdnr", "a.D", "A.\u00a0D", "Q. E. D", "Q.\nE.D", "op\r\ncit", "Op\tcit", "É", "x. .y", "Q"];
    const extra = [...abbreviations, ...spelled].flatMap((word) => [word, ` ${word}. The`, ` ${word} A`]);
    await checkAgreement("en", { abbreviations, lineBreaks }, 400, extra);
  });

  test("with added rules of both kinds", async () => {
    const rules = [
      { break: false, before: "\\bWord\\.", after: "\\s+\\p{Lu}" },
      { before: '[")]+', after: " " },
    ];
    await checkAgreement("en", { rules, abbreviations: ["x"] }, 300);
  });

  test("in a stream long enough to discard buffered text", async () => {
    const text = (await fc.sample(createTextArbitrary("en"), { numRuns: 400, seed: 1 })).join(" ");
    const options = { abbreviations: ["Word"] };
    expect(text.length).toBeGreaterThan(50_000);
    expect(streamSegments(createSegmenter("en", options), text, [1, 7, 300])).toEqual(
      compileWholeList("en", options).computeSegments(text),
    );
  });
});
