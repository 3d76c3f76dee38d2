import { expect, test } from "vitest";
import { createSegmenter } from "../../../src/index.ts";
import { segmentMarkup } from "../../../src/markup/index.ts";
import { segmentXliff } from "../../../src/xliff/index.ts";

const TEXT = "We visited\n    Ann Lee in Rome. She left.";
const RULE_OPTIONS = [{}, { segmenter: createSegmenter("en") }];

function countXliffSegments(source, options) {
  const xliff = `<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en"><file id="f">
    <unit id="u"><segment><source>${source}</source></segment></unit></file></xliff>`;
  return segmentXliff(xliff, options).output.match(/<segment/g).length;
}

test.each(RULE_OPTIONS)("line ends in XLIFF decide nothing if the lines are indented or are HTML, %#", (options) => {
  const unindented = TEXT.replace("    ", "");
  expect(countXliffSegments(TEXT, options)).toBe(2);
  expect(countXliffSegments(unindented, options)).toBe(3);
  expect(countXliffSegments(`&lt;p>${unindented}&lt;/p>`, options)).toBe(2);
});

test.each([
  ["html", `<p>${TEXT}</p>`],
  ["markdown", TEXT],
])("line ends in %s decide nothing", (format, source) => {
  for (const options of RULE_OPTIONS) expect(segmentMarkup(source, { format, ...options })).toHaveLength(2);
});
