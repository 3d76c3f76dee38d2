import { expect, test } from "vitest";
import {
  addQualityIssue,
  filterReviewSegments,
  parseReviewRules,
  readReviewSegments,
  renderReviewReport,
} from "../../src/review/index.ts";
import { readExample } from "./samples.ts";

const file = readExample("kettle-review.xlf");

test.each([
  ["stateQualifier", (options) => filterReviewSegments([], options)],
  ["onwarning", (options) => readReviewSegments(file, options)],
  ["filename", (options) => parseReviewRules("", options)],
  ["heading", (options) => renderReviewReport([], options)],
  ["limit", (options) => addQualityIssue(file, { number: 1 }, { type: "style" }, options)],
])("the misspelled option %s is rejected", (name, call) => {
  expect(() => call({ [name]: "x" })).toThrow(`There is no option "${name}"`);
});
