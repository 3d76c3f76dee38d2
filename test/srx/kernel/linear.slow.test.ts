import { describe, expect, test } from "vitest";
import { createSegmenter } from "../../../src/index.ts";
import { createBreakRule, createExceptionRule, createTestSegmenter } from "../helpers.ts";
import { measureGrowth, REPEATED } from "../work.ts";

const LINEAR = 11;
const STOP = createBreakRule("\\.");

const whole = (segmenter) => (codedText) => segmenter.computeSegments({ codedText });
const streamed = (segmenter) => (text) => {
  const stream = segmenter.incremental();
  for (let at = 0; at < text.length; at += 500) stream.push(text.slice(at, at + 500));
  stream.end();
};

test.each(REPEATED)("the built-in rules are linear on 100,000 × %j", (unit) => {
  expect(measureGrowth(whole(createSegmenter("en")), unit)).toBeLessThan(LINEAR);
});

describe.each([
  ["(1+)+\\.", [createBreakRule("(1+)+\\.")], "1"],
  [".*X|\\.", [createBreakRule(".*X|\\.")], "."],
  ["(?>.*X|\\.)", [createBreakRule("(?>.*X|\\.)")], "."],
  ["(?!.*X)", [createBreakRule("(?!.*X)")], "."],
  ["an after of .*X", [createBreakRule("\\.", ".*X")], "."],
  ["an exception's after of .*X", [createExceptionRule("", ".*X"), STOP], "."],
  ["an exception's before of X.*", [createExceptionRule("X.*"), STOP], "."],
  ["an exception's before of \\w.*", [createExceptionRule("\\w.*"), STOP], "."],
  ["look-around within look-around", [createBreakRule("\\.(?<!(?=.*X).*)(?!.*(?<=X.*))")], "."],
  ["repeats of unlike lengths", [createBreakRule("(?:\\.{7})*X|(?:\\.{11})*X|(?:\\.{13})*X|\\.")], "."],
  ["a possessive group", [createBreakRule("(?:\\. ?)*+X|\\.")], ". "],
  ["\\X", [createBreakRule("\\X", "\\X")], "\u0301"],
])("%s", (_, rules, unit) => {
  test("is linear on a whole text", () => {
    expect(measureGrowth(whole(createTestSegmenter(rules)), unit)).toBeLessThan(LINEAR);
  });

  // Rounds come at every chunk for the first few thousand units, and then ever more seldom.
  test("is linear on a stream", () => {
    expect(measureGrowth(streamed(createTestSegmenter(rules)), unit, 50_000)).toBeLessThan(1.3 * LINEAR);
  });
});
