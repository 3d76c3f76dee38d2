// The word lists as users reach them.
import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BreakDictionary, BreakIterator, RuleBasedBreakIterator, Segmenter } from "../../../src/break/index.ts";
import { getRunOptions } from "../../support/effort.ts";
import { createIcuWordStartFinder, createMixedTextArbitrary } from "./samples.ts";

const reference = createIcuWordStartFinder();

test.skipIf(reference === undefined)("words in mixed scripts are those of ICU 78", async () => {
  const segmenter = new Segmenter("en", { granularity: "word" });
  await fc.assert(
    fc.property(createMixedTextArbitrary(), (text) => {
      expect(Array.from(segmenter.segment(text), ({ index }) => index)).toEqual(reference(text));
    }),
    getRunOptions(1500),
  );
});

function splitText(iterator, text) {
  iterator.setText(text);
  const segments = [];
  for (let start = 0, end = iterator.next(); end !== BreakIterator.DONE; start = end, end = iterator.next()) {
    segments.push(text.slice(start, end));
  }
  return segments;
}

test("built-in and custom rules take a user's dictionary", () => {
  const userDictionary = new BreakDictionary(["ภาษาไทย", "line", "break", "東京大学"]);
  const options = { userDictionary };
  expect(splitText(BreakIterator.getLineInstance("th", options), "ภาษาไทยง่าย linebreak")).toEqual([
    "ภาษาไทย",
    "ง่าย ",
    "linebreak",
  ]);
  expect(splitText(BreakIterator.getLineInstance("ja-u-lw-phrase", options), "東京大学の学生")).toEqual([
    "東京大学の",
    "学生",
  ]);
  const custom = new RuleBasedBreakIterator("$dictionary = [a-z]; $dictionary+;", options);
  expect(splitText(custom, "#linebreaker")).toEqual(["#", "line", "break", "er"]);
});

describe("in a bundle", () => {
  /** The words of `text`, or the error, from a bundle that imports the named lists. */
  function splitWordsInBundle(lists, text, options = "") {
    const imports = lists.map((name) => `import "./data-entries/${name}.ts";`).join("");
    const contents = `${imports} import { BreakDictionary, Segmenter } from "./break/index.ts";
      const segmenter = new Segmenter("en", { granularity: "word", ${options} });
      try { done(Array.from(segmenter.segment(text), (data) => data.segment).join("|")); }
      catch (error) { done(error.code + ": " + error.message); }`;
    const resolveDir = fileURLToPath(new URL("../../../src", import.meta.url));
    const alias = { "#platform": `${resolveDir}/platform/browser.ts` };
    const bundle = buildSync({ stdin: { contents, resolveDir }, bundle: true, write: false, alias });
    const results = [];
    runInNewContext(bundle.outputFiles[0].text, { text, done: (result) => results.push(result), atob, TextDecoder });
    return results[0];
  }

  test("an imported list works", () => {
    expect(splitWordsInBundle(["thai", "lao"], "ภาษาไทย ພາສາລາວ")).toBe("ภาษา|ไทย| |ພາສາ|ລາວ");
  });

  test("a missing list is an error that names the import", () => {
    expect(splitWordsInBundle(["thai"], "東京大学")).toMatch(/^data-missing: .*import "srxkit\/data\/cj";$/);
  });

  test("a user's dictionary alone needs no list", () => {
    const options = 'dictionaries: false, userDictionary: new BreakDictionary(["東京", "ภาษา"])';
    expect(splitWordsInBundle([], "東京大学 ภาษาไทย", options)).toBe("東京|大学| |ภาษา|ไทย");
  });
});
