import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { graphemeBoundaries } from "../../src/break/grapheme.ts";
import { chunkText } from "../../src/chunk/index.ts";
import { createSegmenter } from "../../src/index.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";
import { createBreakRule, createDocument } from "../tools/documents.ts";
import { createProse, settings, texts } from "./texts.ts";

const getChunkTexts = (text, maxSize, options = {}) =>
  chunkText(text, { maxSize, language: "en", ...options }).map((chunk) => chunk.text);
const breakEverywhere = createDocument({ main: [createBreakRule("(?s).")] }).compileSingleLanguageRule("main");

const SIZES = {
  length: (slice) => slice.length,
  bytes: (slice) => Buffer.byteLength(slice),
  words: (slice) => slice.split(/\s+/).length,
  "tokens, with two marks": (slice) => 2 + (slice.match(/\w{1,4}|\S/gu) ?? []).length,
  "coarse steps": (slice) => Math.ceil(slice.length / 300),
  "a square": (slice) => slice.length ** 2 / 500,
  "one that can shrink": (slice) => slice.length + ((slice.length * 7) % 5),
};

describe("packing", () => {
  test("takes as many sentences as fit, as slices", () => {
    expect(chunkText(" Dr. Ng left. We stayed.  Go. ", { maxSize: 23, language: "en" })).toEqual([
      { start: 1, end: 24, text: "Dr. Ng left. We stayed." },
      { start: 26, end: 29, text: "Go." },
    ]);
  });

  test.each(["", " \n\u00A0"])("%j has no chunks", (text) => expect(getChunkTexts(text, 5)).toEqual([]));

  test.each(["\n\n", "\r\n \r\n", "\u2029"])("ends at %j only if it is half full there", (gap) => {
    expect(getChunkTexts(`It rained.${gap}Go.`, 20)).toEqual(["It rained.", "Go."]);
    expect(getChunkTexts(`It rained.${gap}Go.`, 21)).toHaveLength(1);
  });

  test("one line end is no paragraph's end", () => expect(getChunkTexts("It rained.\r\nGo.", 20)).toHaveLength(1));

  test("repeats whole sentences, as long as the next one still fits", () => {
    const text = "Go. Run. Sit. Eat. We left at six.";
    expect(getChunkTexts(text, 17, { overlap: 9 })).toEqual(["Go. Run. Sit.", "Run. Sit. Eat.", "We left at six."]);
    expect(getChunkTexts(text, 20, { overlap: 9 })).toEqual(["Go. Run. Sit. Eat.", "Eat. We left at six."]);
  });

  test.each([
    [12, 50, "and we ate. Then we all went home."],
    [20, 50, "we sat, and we ate. Then we all went home."],
    [20, 40, "and we ate. Then we all went home."],
    [10, 50, "Then we all went home."],
  ])("repeats the last clauses if no sentence fits: overlap %i, maxSize %i", (overlap, maxSize, expected) => {
    const first = "We ran all day, we sat, and we ate.";
    expect(getChunkTexts(`${first} Then we all went home.`, maxSize, { overlap })).toEqual([first, expected]);
  });

  test("pack: false gives one sentence per chunk", () => {
    expect(getChunkTexts("Go. We ran, and we sat. Eat.", 17, { pack: false })).toEqual([
      "Go.",
      "We ran,",
      "and we sat.",
      "Eat.",
    ]);
  });

  test("takes any segmenter, or the options of the built-in rules", () => {
    const segmenter = createDocument({ main: [createBreakRule("\\|")] }).compileSingleLanguageRule("main");
    expect(chunkText("a b|c d|e", { maxSize: 6, segmenter }).map(({ text }) => text)).toEqual(["a b|", "c d|e"]);
    expect(getChunkTexts("Go. Harb. Road.", 12, { abbreviations: ["Harb."] })).toEqual(["Go.", "Harb. Road."]);
  });
});

test.each([
  ["Go. We ran, we sat, and we ate. Up.", 18, ["Go.", "We ran, we sat,", "and we ate. Up."]],
  ["We paid 1,000 at 10:30 sharp", 20, ["We paid 1,000 at", "10:30 sharp"]],
  ["He said “go,” and we all went", 20, ["He said “go,”", "and we all went"]],
  ["We ran—all of us—to it at once", 22, ["We ran—all of us—", "to it at once"]],
  ["下雨了，我们都在家里", 7, ["下雨了，", "我们都在家里"]],
  ["ฉันกินข้าวที่บ้าน", 12, ["ฉันกินข้าว", "ที่บ้าน"]],
  ["ฉันกิน ข้าวที่บ้าน", 12, ["ฉันกิน", "ข้าวที่บ้าน"]],
  ["abcdefgh", 3, ["abc", "def", "gh"]],
  ["🇫🇷🇩🇪🇮🇹", 9, ["🇫🇷🇩🇪", "🇮🇹"]],
  ["a👨‍👩‍👧b", 3, ["a", "👨‍👩‍👧", "b"]],
])("a long sentence is cut at the highest-priority boundary: %s", (text, maxSize, expected) => {
  expect(getChunkTexts(text, maxSize)).toEqual(expected);
});

describe("properties", () => {
  test("no chunk is too large, no text is lost, and no grapheme is cut", async () => {
    const sizes = fc.constantFrom(undefined, ...Object.values(SIZES));
    const segmenters = fc.constantFrom(undefined, undefined, breakEverywhere);
    const property = fc.property(texts, settings, sizes, segmenters, (text, options, size, segmenter) => {
      const boundaries = new Set(graphemeBoundaries(text));
      const errors = [];
      let last = { start: -1, end: 0 };
      for (const chunk of chunkText(text, { ...options, size, segmenter })) {
        const { start, end } = chunk;
        const chunkBoundaries = graphemeBoundaries(chunk.text);
        const edges = [chunk.text.slice(0, chunkBoundaries[1]), chunk.text.slice(chunkBoundaries.at(-2))];
        if (chunk.text !== text.slice(start, end) || edges.some((edge) => !edge.trim()))
          errors.push("no trimmed slice");
        if ((size ?? SIZES.length)(chunk.text) > options.maxSize && chunkBoundaries.length > 2)
          errors.push("too large");
        if (!boundaries.has(start) || !boundaries.has(end)) errors.push("cuts a grapheme");
        if (start <= last.start || end <= last.end) errors.push("does not advance");
        if (text.slice(last.end, start).trim() !== "") errors.push("loses text");
        if (start < last.end && options.overlap === 0) errors.push("overlaps");
        if (!size && last.end - start > options.overlap) errors.push("overlaps too much");
        last = chunk;
      }
      expect([errors, text.slice(last.end).trim()]).toEqual([[], ""]);
    });
    await fc.assert(property, getRunOptions(600));
  });

  /** By the definition, for sentences that all fit. */
  function getReferenceChunks(text, { maxSize, overlap }, size) {
    const sentences = createSegmenter("en", { trimLeadingWhitespaces: true, trimTrailingWhitespaces: true }).getRanges(
      text,
    );
    const slice = (first, last) => text.slice(sentences[first].start, sentences[last].end);
    const chunks = [];
    for (let next = 0, first = -1; next < sentences.length;) {
      first++;
      while (first < next && (size(slice(first, next - 1)) > overlap || size(slice(first, next)) > maxSize)) first++;
      const endsChunk = (last) => text[sentences[last].end] === "\n" && size(slice(first, last)) >= maxSize / 2;
      while (next + 1 < sentences.length && !endsChunk(next) && size(slice(first, next + 1)) <= maxSize) next++;
      chunks.push(slice(first, next++));
    }
    return chunks;
  }

  test("the searches find what a sentence at a time would", async () => {
    const shape = fc.tuple(fc.integer({ min: 1, max: 60 }), fc.integer({ min: 1, max: 20 }));
    const options = fc.record({ maxSize: fc.integer({ min: 70, max: 400 }), overlap: fc.nat(25) });
    const sizes = fc.constantFrom(undefined, SIZES.bytes, SIZES.words, SIZES["tokens, with two marks"]);
    const property = fc.property(shape, options, sizes, ([count, paragraph], { maxSize, overlap }, size) => {
      const text = createProse(count, paragraph);
      expect(getChunkTexts(text, maxSize, { overlap, size })).toEqual(
        getReferenceChunks(text, { maxSize, overlap }, size ?? SIZES.length),
      );
    });
    await fc.assert(property, getRunOptions(100));
  });

  test("the default size gives what a function for the length does", async () => {
    const marks = fc.string({ unit: fc.constantFrom(...'aZéяω×1  .,;:–—-"»(，\u0301'), maxLength: 80, size: "max" });
    const property = fc.property(fc.oneof(texts, marks), fc.integer({ min: 1, max: 40 }), (text, maxSize) => {
      expect(getChunkTexts(text, maxSize)).toEqual(getChunkTexts(text, maxSize, { size: SIZES.length }));
    });
    await fc.assert(property, getRunOptions(500));
  });

  const WORST_CASE_TEXTS = {
    prose: createProse(300),
    paragraphs: createProse(300, 1),
    "short sentences": "Go. ".repeat(2000),
    "letters with no space": "x".repeat(5000),
    emoji: "👨‍👩‍👧".repeat(600),
    Thai: "ฉันกินข้าวที่บ้าน".repeat(300),
    "early clause marks": `a, b ${"x".repeat(700)} `.repeat(10),
    "long words among short ones": `${"x".repeat(900)} ${"Go on. ".repeat(100)}`.repeat(5),
  };

  test.each(Object.keys(WORST_CASE_TEXTS))("size receives at most 30 times the text: %s", (name) => {
    const text = WORST_CASE_TEXTS[name];
    const violations = [];
    for (const [kind, getSize] of Object.entries(SIZES)) {
      for (const [maxSize, overlap] of [
        [1, 0],
        [8, 0],
        [64, 16],
        [256, 0],
        [256, 128],
        [256, 255],
        [2000, 1800],
      ]) {
        let measuredLength = 0;
        const size = (slice) => {
          measuredLength += slice.length;
          return getSize(slice);
        };
        chunkText(text, { maxSize, overlap, size, language: "en" });
        if (measuredLength > 30 * text.length)
          violations.push([kind, maxSize, overlap, measuredLength / text.length].join());
      }
    }
    expect(violations).toEqual([]);
  });
});

test.each([
  [undefined, "The options must be an object"],
  [{}, "maxSize must be a whole number from 1 up, not undefined"],
  ...[0, -1, 1.5, Number.NaN, "9"].map((maxSize) => [{ maxSize }, "maxSize must be a whole number"]),
  ...[9, -1, "1"].map((overlap) => [{ maxSize: 9, overlap }, "smaller than maxSize (9)"]),
  [{ maxSize: 9, size: 3 }, "size must be a function"],
  ...[undefined, Number.NaN, -1, "1", [1]].map((result) => [{ maxSize: 9, size: () => result }, "a number from 0 up"]),
  [{ maxSize: 9, size: async () => 1 }, "need not be awaited"],
  [{ maxSize: 9, pack: "no" }, "pack must be true or false"],
  [
    { maxSize: 9, overlaps: 1 },
    'no option "overlaps". The options are maxSize, size, overlap, pack, language, segmenter,',
  ],
  [{ maxSize: 9, segmenter: breakEverywhere, quotes: "keep" }, "cannot be combined with the option segmenter"],
])("bad options %#", (options, message) => {
  const error = captureError(() => chunkText("Go.", options));
  expect([error.code, error.message]).toEqual(["invalid-argument", expect.stringContaining(message)]);
});
