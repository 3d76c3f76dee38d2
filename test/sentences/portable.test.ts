import { expect, test } from "vitest";
import { SRXDocument } from "../../src/index.ts";
import { toPortableRule } from "../../src/sentences/portable.ts";
import { scanForBreaks } from "./scan.ts";

const everyStop = { break: true, before: "\\.", after: " " };

function compileSegmenter(rules) {
  const document = new SRXDocument();
  document.addLanguageRule("all", rules);
  return document.compileSingleLanguageRule("all");
}

test("an exception that overlaps itself holds under a scan", () => {
  const rules = [{ break: false, before: "[A-Z]\\. [A-Z]\\.", after: " " }, everyStop];
  expect(scanForBreaks({ rules }, "J. R. R. Tolkien")).toEqual([2, 8]);
  expect(scanForBreaks({ rules: rules.map(toPortableRule) }, "J. R. R. Tolkien")).toEqual([2]);
});

test("escapes that one of the engines lacks are replaced", () => {
  const { before, after } = toPortableRule({ break: false, before: "\\u00A0", after: "\\u2028\\z" });
  expect([before, after]).toEqual(["\\xA0", "\u2028(?![\\S\\s])"]);
});

test("a look-behind that cannot be written with fixed lengths is rejected", () => {
  expect(() => toPortableRule({ break: true, before: "(?<=a+)\\.", after: "" })).toThrow("too many lengths: a+");
});

test("explain shows what a pattern matched, and not what it looked behind for", () => {
  const segmenter = compileSegmenter([toPortableRule({ break: true, before: "(?:go|stay)\\.", after: " +[A-Z]" })]);
  expect(segmenter.explain("We go. Now")).toMatchObject([{ offset: 6, matched: { before: ".", after: "" } }]);
});
