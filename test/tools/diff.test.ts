import * as fc from "fast-check";
import { expect, test } from "vitest";
import { diffRules } from "../../src/tools/index.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";
import { createBreakRule, createExceptionRule, createTestSegmenter } from "./documents.ts";

const older = createTestSegmenter(createBreakRule("\\.", "\\s"));
const newer = createTestSegmenter(createExceptionRule("r\\."), createBreakRule("[.?]", "\\s"));

test("reports each difference with both explanations", () => {
  expect(diffRules(older, newer, "A. Dr. Ng. B. Why? So. C.")).toMatchObject({
    differences: [
      { offset: 6, change: "removed", old: { break: true }, new: { break: false, rule: { number: 1 } } },
      { offset: 18, change: "added", old: null, new: { rule: { number: 2 } } },
    ],
    oldSegments: 6,
    newSegments: 6,
    changedSegments: 3,
    changedShare: 0.5,
  });
});

test("a break that moves over white space counts only with exact", () => {
  const late = createTestSegmenter(createBreakRule("\\.\\s"));
  expect(diffRules(older, late, "A. B. ")).toMatchObject({ differences: [], oldSegments: 2, changedShare: 0 });
  const { differences } = diffRules(older, late, "A. B. ", { exact: true });
  expect(differences.map(({ offset, change }) => `${offset} ${change}`)).toEqual(["2 removed", "3 added", "5 removed"]);
});

test("the counts are those of comparing the trimmed segments", async () => {
  const ranges = (segmenter, text) =>
    segmenter.computeSegments(text).flatMap(({ start, text }) => {
      const trimmed = text.trim();
      return trimmed === "" ? [] : `${start + text.indexOf(trimmed)} ${trimmed}`;
    });
  const texts = fc.string({ unit: fc.constantFrom(..."ar.?  "), maxLength: 30, size: "max" });
  await fc.assert(
    fc.property(texts, fc.constantFrom(newer, createTestSegmenter(createBreakRule("\\s"))), (text, other) => {
      const [before, after] = [ranges(older, text), ranges(other, text)];
      expect(diffRules(older, other, text)).toMatchObject({
        oldSegments: before.length,
        newSegments: after.length,
        changedSegments: before.filter((range) => !after.includes(range)).length,
      });
    }),
    getRunOptions(300),
  );
});

test("rejects invalid arguments", () => {
  expect(captureError(() => diffRules(older, {}, "")).code).toBe("invalid-argument");
  expect(captureError(() => diffRules(older, newer, 1)).code).toBe("invalid-argument");
});
