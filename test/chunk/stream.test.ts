import * as fc from "fast-check";
import { expect, test } from "vitest";
import { chunkText, createChunkStream } from "../../src/chunk/index.ts";
import { createSegmenter } from "../../src/index.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";
import { createProse, settings, texts } from "./texts.ts";

function pushInParts(text, partLength, options) {
  const stream = createChunkStream(options);
  const parts = text.match(new RegExp(`[^]{1,${partLength}}`, "g")) ?? [];
  return [...parts.flatMap((part) => stream.push(part)), ...stream.end()];
}

test("gives the chunks of the whole text, however it is cut", async () => {
  const partLengths = fc.oneof(fc.constant(1), fc.integer({ min: 2, max: 60 }));
  const property = fc.property(texts, settings, partLengths, (text, sizes, partLength) => {
    const options = { ...sizes, language: "en" };
    expect(pushInParts(text, partLength, options)).toEqual(chunkText(text, options));
  });
  await fc.assert(property, getRunOptions(400));
});

test("takes a size function and a segmenter that trims", async () => {
  const segmenter = createSegmenter("en", { trimLeadingWhitespaces: true, trimTrailingWhitespaces: true });
  const size = (piece) => piece.split(/\s+/).length;
  const property = fc.property(fc.integer({ min: 4, max: 80 }), fc.integer({ min: 1, max: 9 }), (maxSize, length) => {
    const options = { maxSize, overlap: maxSize >> 2, size, segmenter };
    const text = createProse(40, length).replaceAll("on home", "on, and on, home");
    expect(pushInParts(text, length, options)).toEqual(chunkText(text, options));
  });
  await fc.assert(property, getRunOptions(40));
});

test("does not measure again until a sentence ends", () => {
  const text = createProse(200);
  const getMeasuredLength = (partLength) => {
    let measuredLength = 0;
    const size = (piece) => {
      measuredLength += piece.length;
      return piece.length;
    };
    pushInParts(text, partLength, { maxSize: 300, size, language: "en" });
    return measuredLength;
  };
  expect(getMeasuredLength(1)).toBeLessThan(30 * text.length);
});

test("flush ends a chunk, repeats nothing of it, and keeps counting offsets", () => {
  const stream = createChunkStream({ maxSize: 40, overlap: 20, language: "en" });
  expect(stream.push("Go. We ran, and \uD83D")).toEqual([]);
  expect(stream.flush()).toEqual([{ start: 0, end: 15, text: "Go. We ran, and" }]);
  expect(stream.flush()).toEqual([]);
  expect(stream.end("\uDE00 sat.")).toEqual([{ start: 16, end: 23, text: "😀 sat." }]);
  expect(captureError(() => stream.push("Go.")).code).toBe("invalid-argument");
});

test("refuses bytes", () => {
  expect(captureError(() => createChunkStream({ maxSize: 9 }).push(Buffer.from("Go."))).message).toContain("not bytes");
});

test("gives a chunk once a whole sentence does not fit in it, or a paragraph ends it", () => {
  const stream = createChunkStream({ maxSize: 40, language: "en" });
  const push = (part) => stream.push(part).map(({ text }) => text);
  expect(push("It rained all day. We stayed at home and")).toEqual([]);
  expect(push(" read.\n\nThen the sun came out, and we")).toEqual([
    "It rained all day.",
    "We stayed at home and read.",
  ]);
});
