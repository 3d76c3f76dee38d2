import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LANGUAGES } from "../../data/generated/sentences.ts";
import { createSegmenter, defaultRules, SRXDocument } from "../../src/index.ts";
import { toPortableRule } from "../../src/sentences/portable.ts";
import { getRunOptions } from "../support/effort.ts";
import { insertBreakMarks, loadHardCases, noisyTexts } from "./hard-cases.ts";
import { scanForBreaks } from "./scan.ts";

const segmenters = new Map();
function segmenterFor(language) {
  return segmenters.getOrInsertComputed(language, () => createSegmenter(language, { lineBreaks: "paragraph" }));
}

const cases = loadHardCases();

describe("data/default.srx", () => {
  const xml = readFileSync(new URL("../../data/default.srx", import.meta.url), "utf8");
  const shipped = SRXDocument.parse(xml);
  const withoutLines = (rules) => rules.map((rule) => ({ ...rule, line: undefined }));

  test("is plain SRX with a comment on each rule", () => {
    expect(shipped.warnings).toEqual([]);
    expect(xml).not.toMatch(/okpsrx|active=/);
    expect([...shipped.languageRules.values()].flat().filter((rule) => !rule.comment)).toEqual([]);
  });

  test("is what defaultRules gives", () => {
    expect(defaultRules().toXML({ extensions: false })).toBe(xml);
  });

  function expectSameBreaks(language, text) {
    const fromFile = shipped.compileLanguageRules(language);
    const expected = insertBreakMarks(text, segmenterFor(language).getSplitPositions(text));
    expect(insertBreakMarks(text, fromFile.getSplitPositions(text))).toBe(expected);
    expect(insertBreakMarks(text, scanForBreaks(fromFile, text))).toBe(expected);
  }

  test("gives the breaks of createSegmenter on the hard cases, here and under a scan with RegExp", () => {
    for (const { language, text } of cases) expectSameBreaks(language, text);
  }, 60_000);

  test("gives the breaks of createSegmenter on noisy text", async () => {
    await fc.assert(
      fc.property(fc.constantFrom("en", "de", "zh", "und"), noisyTexts, expectSameBreaks),
      getRunOptions(1000),
    );
  }, 60_000);

  const codes = LANGUAGES.map((language) => language.codes.split(" ")[0]);
  test.each([...codes, "pt-BR", "zh_Hant", "NO", "deu", "de_DE.UTF-8", "den", "hy", "und", ""])(
    "has the rules and options that createSegmenter runs for %j",
    (code) => {
      const fromFile = shipped.compileLanguageRules(code);
      expect(segmenterFor(code).rules.map(toPortableRule)).toEqual(withoutLines(fromFile.rules));
      expect(segmenterFor(code).options).toEqual(fromFile.options);
    },
  );
});
