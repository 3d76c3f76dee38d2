// A label in a file that is neither a language's code nor its name affects only the units that need it.
import { expect, test } from "vitest";
import { segmentTmx } from "../../src/tmx/index.ts";
import { segmentXliff, unsegmentXliff } from "../../src/xliff/index.ts";
import { captureError } from "../support/errors.ts";

const createFile = (source, target, targetXml = "") =>
  `<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="${source}" trgLang="${target}">
<file id="f"><unit id="u"><segment><source>Stop. Go.</source>${targetXml}</segment></unit></file></xliff>`;
const TARGET = "<target>Halt. Los.</target>";

test("a malformed source language is reported with its unit, and the option language overrides it", () => {
  const { problems } = segmentXliff(createFile("e", "de")).report;
  expect(problems).toMatchObject([{ unit: "u", line: 2 }]);
  expect(segmentXliff(createFile("e", "de"), { language: "en" }).report.problems).toEqual([]);
});

test("a malformed language in an option is an error", () => {
  expect(captureError(() => segmentXliff(createFile("en", "de"), { language: "e" })).code).toBe("invalid-argument");
});

test("a malformed target language leaves a translation unaligned, and does not stop a join", () => {
  expect(segmentXliff(createFile("en", "?", TARGET), { targets: "align" }).report.leftAlone.unaligned).toBe(1);
  const { output } = segmentXliff(createFile("en", "de", TARGET), { targets: "align" });
  expect(unsegmentXliff(output.replace('trgLang="de"', 'trgLang="?"')).output).toBe(createFile("en", "?", TARGET));
});

test("a malformed language in a TMX variant leaves its unit unaligned", () => {
  const variants = '<tuv xml:lang="en"><seg>Stop. Go.</seg></tuv><tuv xml:lang="?"><seg>Halt. Los.</seg></tuv>';
  const file = `<tmx version="1.4"><header srclang="en"/><body><tu>${variants}</tu></body></tmx>`;
  expect(segmentTmx(file)).toMatchObject({ output: file, report: { leftAlone: { unaligned: 1 } } });
});
