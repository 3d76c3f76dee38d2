import * as fc from "fast-check";
import { expect, test } from "vitest";
import { createSegmenter, defaultRules, SRXDocument } from "../../../src/index.ts";
import { noisyTexts } from "../../sentences/hard-cases.ts";
import { getRunOptions } from "../../support/effort.ts";
import { captureError } from "../../support/errors.ts";
import { createBreakRule } from "../helpers.ts";

const abbreviations = ["Rdnr.", "a. a. O.", "vgl"];

function createDocument(rules) {
  const document = new SRXDocument();
  document.addLanguageRule("All", rules);
  document.addLanguageMap({ pattern: ".*", ruleName: "All" });
  return document;
}

test.each([
  ["\\.", "\\s"],
  ["\\.\\s", ""],
  ["\\.\\s+", "\\S"],
  ["\\.", ""],
])("abbreviations apply where a file breaks between %j and %j, but not before a blank line", (before, after) => {
  const segmenter = createDocument([createBreakRule(before, after)]).compileLanguageRules("de", { abbreviations });
  const sentences = ["Vgl. Rdnr.  Vier.", "So a. a. O. Seite Rdnr.\nZwei.", "XRdnr.", "Die Rdnr."];
  expect(segmenter.split(`${sentences.join(" ")}\n\nEnde`)).toEqual([...sentences, "Ende"]);
});

test("abbreviations override Unicode's boundaries", () => {
  const segmenter = createDocument([]).compileLanguageRules("de", { abbreviations, useIcu4JBreakRules: true });
  expect(segmenter.split("Siehe Rdnr. Vier. Ende.")).toEqual(["Siehe Rdnr. Vier.", "Ende."]);
});

test("a line break rule at the start of the list takes priority over abbreviations", () => {
  const document = createDocument([createBreakRule("", "\\r?\\n"), createBreakRule("\\.", "\\s")]);
  const segmenter = document.compileSingleLanguageRule("All", { abbreviations });
  expect(segmenter.split("Die Rdnr.\nRdnr. Vier")).toEqual(["Die Rdnr.", "Rdnr. Vier"]);
});

test("the same list returns the cached segmenter, and does not affect the default one", () => {
  const document = createDocument([createBreakRule("\\.", "\\s")]);
  const segmenter = document.compileLanguageRules("de", { abbreviations });
  expect(document.compileLanguageRules("de", { abbreviations: [...abbreviations] })).toBe(segmenter);
  expect(document.compileLanguageRules("de").split("Rdnr. Vier")).toHaveLength(2);
  expect(captureError(() => document.compileLanguageRules("de", { abbreviations: "Rdnr." })).code).toBe(
    "invalid-argument",
  );
});

test("abbreviations give the same breaks in defaultRules and in createSegmenter", async () => {
  const options = { abbreviations: ["word", "Tom", "A. Der", "2020", "e"] };
  // An SRX file cannot express "auto".
  const [fromFile, builtIn] = [
    defaultRules().compileLanguageRules("en", options),
    createSegmenter("en", { ...options, lineBreaks: "paragraph" }),
  ];
  const stops = fc.constantFrom(" word.", " Tom. ", " A. Der.", " A.", " 2020.\n");
  const check = (...parts) => {
    expect(fromFile.getSplitPositions(parts.join(""))).toEqual(builtIn.getSplitPositions(parts.join("")));
  };
  await fc.assert(fc.property(noisyTexts, stops, noisyTexts, check), getRunOptions(750));
});

test("17,000 abbreviations work", () => {
  const many = Array.from({ length: 17_000 }, (_, at) => `Zq${at.toString(26)}${at % 50 ? "" : ". Xy"}.`);
  const segmenter = createDocument([createBreakRule("\\.\\s")]).compileLanguageRules("en", { abbreviations: many });
  const sentences = many.filter((_, at) => at % 175 === 0).map((word) => `See ${word} The end.`);
  expect(segmenter.split(sentences.join(" "))).toEqual(sentences);
});
