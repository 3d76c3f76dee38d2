import { describe, expect, test } from "vitest";
import { createSegmenter, defaultRules, splitSentences } from "../../src/index.ts";
import { captureError } from "../support/errors.ts";

describe("splitSentences", () => {
  test("trims segments, and returns none for white space", () => {
    expect(splitSentences("  Dr. Ng left.  We stayed.\n", "en")).toEqual(["Dr. Ng left.", "We stayed."]);
    expect(splitSentences(" \n\n ", "en")).toEqual([]);
    expect(splitSentences("", "en")).toEqual([]);
  });

  const german = "Sie kam am 3. Mai.";
  test.each(["de", "DE", "de-AT", "de_CH", "deu", "ger", "de_DE.UTF-8"])("finds German from %s", (code) => {
    expect(splitSentences(german, code)).toEqual([german]);
  });

  test.each(["den", "x-de", "", undefined])("uses the general rules for %j", (code) => {
    expect(splitSentences(german, code)).toEqual(["Sie kam am 3.", "Mai."]);
  });
});

describe("abbreviations", () => {
  const split = (text, abbreviations) => createSegmenter("en", { abbreviations }).split(text);

  test("never end a sentence, with or without their stop", () => {
    expect(split("Ask Coord. Ng. He knows.", [])).toHaveLength(3);
    expect(split("Ask Coord. Lane. He knows.", ["Coord."])).toEqual(["Ask Coord. Lane.", "He knows."]);
    expect(split("Ask Coord. The Boss.", ["Coord"])).toHaveLength(1);
  });

  test("are whole words, and those in lower case also match with a capital", () => {
    expect(split("Ask Coord. Lane.", ["coord."])).toHaveLength(1);
    expect(split("Ask coord. Lane.", ["Coord."])).toHaveLength(2);
    expect(split("Ask Coord. Lane.", ["ord."])).toHaveLength(2);
  });

  test("may have stops and spaces inside", () => {
    expect(split("By Lead. Coord. Lane.", ["Lead. Coord."])).toHaveLength(1);
    expect(split("By Lead. Coord. Lane.", ["Lead.Coord."])).toHaveLength(1);
    expect(split("By Lead. Lane came.", ["Lead. Coord."])).toHaveLength(2);
  });

  test.each(["a+(b", "[x]", "<space>", "q\\Y", "ß", "𐐨𐐩", "x[noauto]"])("are plain text: %s", (word) => {
    expect(split(`Ask ${word}. Lane came.`, [word])).toHaveLength(1);
  });

  test("do not suppress the break at a blank line", () => {
    expect(split("Ask Coord.\n\nLane came.", ["Coord."])).toHaveLength(2);
  });
});

test("extra rules have the highest priority", () => {
  const rules = [
    { break: true, before: "Dr\\.", after: " " },
    { break: false, before: "left\\." },
    { break: true, before: "We", active: false },
  ];
  const segmenter = createSegmenter("en", { rules, abbreviations: ["Dr."] });
  expect(segmenter.split("Dr. Ng left. We stayed.")).toEqual(["Dr.", "Ng left. We stayed."]);
  expect(segmenter.explain("Dr. Ng")[0].rule).toMatchObject({ group: "rules", number: 1 });
});

test("lineBreaks always breaks at each line, before any abbreviation", () => {
  const segmenter = createSegmenter("en", { lineBreaks: "always", abbreviations: ["two."] });
  const segments = segmenter.computeSegments("one\ntwo.\r\nDr. \n\nNg left. We\u2028stayed\n");
  expect(segments.map(({ text }) => text)).toEqual([
    "one",
    "\ntwo.",
    "\r\nDr. ",
    "\n\nNg left.",
    " We",
    "\u2028stayed\n",
  ]);
});

test("the segmenter's own options pass through", () => {
  const segmenter = createSegmenter("en-GB", { trimLeadingWhitespaces: true });
  expect(segmenter.language).toBe("en-GB");
  expect(segmenter.getRanges("Go now. Stay.")[1]).toEqual({ start: 8, end: 13 });
});

test("defaultRules returns an independent document", () => {
  const document = defaultRules();
  expect(document.modified).toBe(false);
  for (const rules of document.languageRules.values()) for (const rule of rules) rule.break = false;
  expect(document.compileLanguageRules("en").split("Go now. Stay.")).toHaveLength(1);
  expect(defaultRules().compileLanguageRules("en").split("Go now. Stay.")).toHaveLength(2);
  expect(createSegmenter("en").split("Go now. Stay.")).toHaveLength(2);
});

test.each([
  ["The text must be a string", () => splitSentences(5, "en")],
  ["The language must be a string", () => splitSentences("a", null)],
  ["The options must be an object", () => createSegmenter("en", null)],
  ["abbreviations must be an array", () => createSegmenter("en", { abbreviations: "Dr." })],
  ["An abbreviation must be a string", () => createSegmenter("en", { abbreviations: [1] })],
  ["more than stops and spaces", () => createSegmenter("en", { abbreviations: [" ."] })],
  ["rules must be an array", () => createSegmenter("en", { rules: {} })],
  ['"paragraph", "always"', () => createSegmenter("en", { lineBreaks: "never" })],
  ['"split", "keep"', () => createSegmenter("en", { quotes: true })],
  ['no option "abbreviation"', () => createSegmenter("en", { abbreviation: ["Dr."] })],
])("rejects an invalid argument: %s", (message, action) => {
  expect(captureError(action)).toMatchObject({ code: "invalid-argument", message: expect.stringContaining(message) });
});

test.each([" ", "\u00A0", "\n", "\r\n"])("the space in an added abbreviation matches %j", (space) => {
  const text = `See Lex et${space}seq. Twelve for more.`;
  expect(createSegmenter("en", { abbreviations: ["et seq."] }).split(text)).toEqual([text]);
});

test("an added rule with a misspelled key is rejected, and one without patterns is accepted", () => {
  expect(createSegmenter("en", { rules: [{ break: true }] }).split("ab")).toEqual(["a", "b"]);
  expect(captureError(() => createSegmenter("en", { rules: [{ befor: "x" }] })).message).toContain(
    'no property "befor"',
  );
});

test("splitSentences accepts options, and detects a mutation of them", () => {
  const abbreviations = ["Zoll."];
  expect(splitSentences("See Zoll. Then Kran. Go.", "en", { abbreviations })).toEqual(["See Zoll. Then Kran.", "Go."]);
  abbreviations.push("Kran.");
  expect(splitSentences("See Zoll. Then Kran. Go.", "en", { abbreviations })).toHaveLength(1);
  expect(splitSentences("See Zoll. Then Kran. Go.", "en")).toHaveLength(3);
});
