import { expect, test } from "vitest";
import { parseExamples, testRules } from "../../src/tools/index.ts";
import { captureError } from "../support/errors.ts";
import { createBreakRule, createDocument, createExceptionRule, createTestSegmenter } from "./documents.ts";

const segmenter = createTestSegmenter(
  createExceptionRule("etc\\."),
  createExceptionRule("never"),
  createBreakRule("\\.", "\\s"),
);

test("counts the breaks, and reports each miss with its explanation", () => {
  const report = testRules(segmenter, parseExamples("A.| B.| C.\nDr. Ng, etc.| Why?| So.\nD.| E."));
  expect(report).toMatchObject({ examples: 3, passed: 2, correct: 3, missing: 2, extra: 1 });
  expect([report.precision, report.recall, report.f1]).toEqual([3 / 4, 3 / 5, 2 / 3]);
  expect(report.misses).toMatchObject([
    { kind: "extra", offset: 3, example: { line: 2 }, explanation: { rule: { number: 3 } } },
    { kind: "missing", offset: 12, explanation: { rule: { number: 1 } } },
    { kind: "missing", offset: 17, explanation: null },
  ]);
  expect(report.unusedRules).toMatchObject([{ number: 2 }]);
});

test("a break is the same on either side of white space, and the ends of a text do not count", () => {
  const examples = parseExamples("|A.|  B. |\\u00a0C. \\t|D.| ");
  for (const each of [segmenter, createTestSegmenter(createBreakRule("\\.\\s+"))]) {
    expect(testRules(each, examples)).toMatchObject({ correct: 3, misses: [] });
  }
});

test("with nothing to find and nothing found, the scores are 1", () => {
  expect(testRules(segmenter, parseExamples("A"))).toMatchObject({ precision: 1, recall: 1, f1: 1 });
  expect(testRules(segmenter, parseExamples("A|B"))).toMatchObject({ precision: 1, recall: 0, f1: 0 });
});

test("a document gives each example its language, and a rule is used if any language uses it", () => {
  const maps = [
    ["de", "German"],
    ["fr", "French"],
    [".*", "General"],
  ];
  const document = createDocument(
    {
      German: [createExceptionRule("3\\."), createExceptionRule("4\\.")],
      French: [createExceptionRule("M\\.")],
      General: [createBreakRule("\\.")],
    },
    maps,
  );
  const examples = parseExamples("3.| Mai\n# lang: de\n3. Mai");
  expect(testRules(document, examples)).toMatchObject({ passed: 2, unusedRules: [{ group: "German", number: 2 }] });
  expect(testRules(document, examples, { language: "de" }).passed).toBe(1);
});

test.each([
  [{}, []],
  [segmenter, "A|B"],
  [segmenter, [null]],
  [segmenter, [{ text: "A" }]],
  [segmenter, [{ text: "A", breaks: [2] }]],
])("rejects invalid arguments (%#)", (rules, examples) => {
  expect(captureError(() => testRules(rules, examples)).code).toBe("invalid-argument");
});
