import { expect, test } from "vitest";
import { LANGUAGES } from "../../data/generated/sentences.ts";
import { defaultRules, SRXDocument } from "../../src/index.ts";
import { getSharedSegmenter } from "../../src/sentences/create-segmenter.ts";

function createDocument(rule) {
  const document = new SRXDocument();
  document.addLanguageRule("all", [rule]);
  document.addLanguageMap({ pattern: ".*", ruleName: "all" });
  return document;
}

test.each([
  ["after", " c", ["a. b.", "c"]],
  ["before", "b\\.", ["a. b.", "c"]],
  ["break", false, ["a. b. c"]],
])("an edit of a rule's %s gives a new segmenter", (name, value, expected) => {
  const document = createDocument({ before: "\\.", after: " " });
  const earlier = document.compileLanguageRules("en");
  document.getLanguageRules("all")[0][name] = value;
  expect(document.compileLanguageRules("en").split("a. b. c")).toEqual(expected);
  expect(earlier.split("a. b. c")).toEqual(["a.", "b.", "c"]);
});

test("codes with the same rules share them, and each keeps its code and its segmenter", () => {
  const document = defaultRules();
  const [british, american, german] = ["en-GB", "en-US", "de"].map((code) => document.compileLanguageRules(code));
  expect(american.rules).toBe(british.rules);
  expect(german.rules).not.toEqual(british.rules);
  expect([british.language, american.language]).toEqual(["en-GB", "en-US"]);
  expect(document.compileLanguageRules("en-US")).toBe(american);
});

test("Unicode's boundaries still follow the code", () => {
  const document = createDocument({ before: "x" });
  const split = (code) => document.compileLanguageRules(code, { useIcu4JBreakRules: true }).split("Τι; Ναι.");
  expect([split("en"), split("el")]).toEqual([["Τι; Ναι."], ["Τι;", "Ναι."]]);
});

test("any number of unknown codes share the general rules", () => {
  const codes = Array.from({ length: 300 }, (_, index) => `qq_Latn_${index}`);
  expect(new Set(codes.map((code) => getSharedSegmenter(code, { quotes: "keep" }))).size).toBe(1);
});

test("a second pass over all built-in languages, with options, compiles nothing", () => {
  const getAllSegmenters = () =>
    LANGUAGES.map(({ codes }) => getSharedSegmenter(codes.split(" ")[0], { quotes: "keep" }));
  expect(new Set([...getAllSegmenters(), ...getAllSegmenters()]).size).toBe(LANGUAGES.length);
});
