import { expect, test } from "vitest";
import { diffRules, lintRules, parseExamples, testRules } from "../../src/tools/index.ts";
import { createBreakRule, createDocument } from "./documents.ts";

const document = createDocument({ main: [createBreakRule("\\.")] });
const segmenter = document.compileLanguageRules("en");

test.each([
  ["group", (options) => lintRules(document, options)],
  ["lang", (options) => testRules(document, [], options)],
  ["marker", (options) => parseExamples("", options)],
  ["strict", (options) => diffRules(segmenter, segmenter, "", options)],
])("the misspelled option %s is rejected", (name, call) => {
  expect(() => call({ [name]: "x" })).toThrow(`There is no option "${name}"`);
});
