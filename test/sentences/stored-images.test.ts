// The stored images against the same rules, compiled from their patterns.
import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { CATALOG } from "../../data/generated/sentence-catalog.ts";
import { SentenceImageCompiler } from "../../scripts/lib/sentence-images.ts";
import { createSegmenter, SRXDocument } from "../../src/index.ts";
import { loadData } from "../../src/platform/node.ts";
import { DEFAULT_OPTIONS } from "../../src/srx/model.ts";
import { measureGrowth, measureWork, REPEATED } from "../srx/work.ts";
import { getRunOptions } from "../support/effort.ts";
import { CODES, chunkSizes, createTextArbitrary, streamSegments } from "./random-texts.ts";

test("every language has the image of its present rules, or else: npm run generate -- sentences", () => {
  const compiler = new SentenceImageCompiler();
  expect(loadData("sentences/shared")).toEqual(compiler.sharedParts);
  const codes = CATALOG.map((language) => language.codes[0]);
  expect(codes.filter((code) => loadData(`sentences/${code}`).image !== compiler.compileLanguage(code).image)).toEqual(
    [],
  );
});

test.each(["en", "de", "ja"])("the images give the segments of data/default.srx with any options: %s", async (code) => {
  const file = SRXDocument.parse(readFileSync(new URL("../../data/default.srx", import.meta.url)));
  const names = Object.keys(DEFAULT_OPTIONS).filter((name) => name !== "maskRule");
  const switches = fc.record(Object.fromEntries([...names, "normalizeLineEnds"].map((name) => [name, fc.boolean()])));
  const words = fc.array(fc.stringMatching(/^[a-cAÉ1]{1,3}((\.|\. | )[a-cA]{1,2}){0,2}\.?$/), { maxLength: 6 });
  for (const [chosen, abbreviations] of await fc.sample(fc.tuple(switches, words), getRunOptions(4))) {
    const options = { ...chosen, abbreviations };
    const [fast, slow] = [
      createSegmenter(code, { ...options, lineBreaks: "paragraph" }),
      file.compileLanguageRules(code, options),
    ];
    const used = abbreviations.flatMap((word) => [` ${word}`, ` ${word} The`, ` ${word}. The`, `${word}\n`]);
    const check = (text, sizes) => {
      expect(fast.computeSegments({ codedText: text })).toEqual(slow.computeSegments({ codedText: text }));
      expect(streamSegments(fast, text, sizes)).toEqual(slow.computeSegments(text));
    };
    await fc.assert(fc.property(createTextArbitrary(code, [...CODES, ...used]), chunkSizes, check), getRunOptions(40));
  }
});

test.each([
  ["en", "It rains. We stay, do we? "],
  ["en", "Go!  "],
  ["ru", "Идёт дождь. Мы остаёмся. "],
  ["zh", "下雨了。我们留下？"],
  ["zh", "下雨了？"],
  ["hi", "बारिश हो रही है। "],
])("a stream discards the processed part of a long line: %s %j", (code, unit) => {
  const segmenter = createSegmenter(code, { limits: { streamBuffer: 10_000 } });
  const text = unit.repeat(150_000 / unit.length);
  expect(streamSegments(segmenter, text, [1000]).length).toBe(segmenter.computeSegments(text).length);
});

test("17,000 abbreviations work", () => {
  const abbreviations = Array.from({ length: 17_000 }, (_, at) => `Zq${at.toString(26)}${at % 9 ? "" : ". Xy"}.`);
  const segmenter = createSegmenter("en", { abbreviations });
  const text = abbreviations.map((word) => `See ${word} The end.`);
  expect(segmenter.split(text.join(" "))).toEqual(text);
});

test.each([...REPEATED, "\n", "\r\n", " \n", "a@b.", "1. ", "“A. "])("the work on %j is linear", (unit) => {
  const segmenter = createSegmenter("en");
  expect(measureGrowth((text) => segmenter.getSplitPositions(`A. ${text}`), unit, 20_000)).toBeLessThan(12);
  expect(measureGrowth((text) => streamSegments(segmenter, `A. ${text}`, [1000]), unit, 100_000)).toBeLessThan(15);
});

test("asterisks that follow no terminator do not trigger the prefilter", () => {
  const text = `Word.${"* ".repeat(20_000)}End.`;
  expect(measureWork(() => createSegmenter("en").getSplitPositions(text)) / text.length).toBeLessThan(1.5);
});
