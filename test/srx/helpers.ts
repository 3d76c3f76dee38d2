import { compileRules } from "../../src/srx/compiler/compile-rules.ts";
import { SRXSegmenter } from "../../src/srx/segmenter.ts";

export const createBreakRule = (before, after = "") => ({ break: true, before, after });
export const createExceptionRule = (before, after = "") => ({ break: false, before, after });

export const toTestRules = (rules) =>
  rules.map((rule, index) => ({ ...rule, group: "test", number: index + 1, line: undefined, comment: undefined }));

/** For rules that have their group and number. */
export const compileSegmenter = (rules, options = {}, { language = "en", file, createAdjuster } = {}) =>
  new SRXSegmenter(
    language,
    options,
    (settings) => compileRules(rules, settings, file),
    createAdjuster && { createAdjuster },
  );

export const createTestSegmenter = (rules, options = {}, context = {}) =>
  compileSegmenter(toTestRules(rules), options, context);

/** The text with a bar at each split position. */
export function markBreaks(rules, text, options = {}) {
  const positions = createTestSegmenter(rules, options).getSplitPositions(text);
  return [0, ...positions].map((start, index) => text.slice(start, positions[index])).join("|");
}
