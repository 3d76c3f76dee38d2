import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { createSegmenter } from "../../../src/index.ts";
import { captureError } from "../../support/errors.ts";
import { createBreakRule, createExceptionRule, createTestSegmenter } from "../helpers.ts";

const STOP = createBreakRule("[.?!]+", "\\s");
const IN_BRACKETS = createExceptionRule("\\([^)]*\\.", "[^)\\n]*\\)");

/** The texts of the segments that each chunk brings out, and then those of the end. */
function outputs(segmenter, chunks) {
  const stream = segmenter.incremental();
  return [...chunks.map((chunk) => stream.push(chunk)), stream.end()].map((segments) =>
    segments.map(({ text }) => text),
  );
}

async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

test("the web stream and the iterable give the segments of the whole text", async () => {
  const segmenter = createTestSegmenter([STOP, createBreakRule("\\r")], { trimLeadingWhitespaces: true });
  const text = "One 😀. Two\r\nThree!? Four";
  const whole = segmenter.computeSegments(text);
  expect(whole).toHaveLength(4);
  expect(await collect(ReadableStream.from(text.split("")).pipeThrough(segmenter.stream()))).toEqual(whole);
  expect(await collect(segmenter.segmentChunks(Readable.from(text.split(""))))).toEqual(whole);
});

test.each([
  ["as soon as `after` is seen", [STOP], ["A.", " ", "B"], [[], ["A."], [], [" B"]]],
  ["at once if nothing can follow", [createBreakRule("\\n")], ["A\n", "B"], [["A\n"], [], ["B"]]],
  ["when a greedy match is over", [createBreakRule("。+")], ["あ。", "。", "い"], [[], [], ["あ。。"], ["い"]]],
  [
    "when an exception has failed",
    [createExceptionRule("etc\\.", "\\s+[a-z]"), STOP],
    ["etc. ", " ", "B. "],
    [[], [], ["etc.", "  B."], [" "]],
  ],
  [
    "without waiting for an exception whose `before` fails",
    [IN_BRACKETS, STOP],
    ["A. (B. C", "\n"],
    [["A."], [" (B."], [" C\n"]],
  ],
  [
    "without taking a closing quote for an opening one",
    [createBreakRule('"[^"]*"')],
    ['"A" b', " c"],
    [['"A"'], [], [" b c"]],
  ],
  ["when a longer match is ruled out", [createBreakRule(".*X|\\.")], ["a. b", "\n", "c"], [[], ["a."], [], [" b\nc"]]],
])("a segment goes out %s", (_, rules, chunks, expected) => {
  expect(outputs(createTestSegmenter(rules), chunks)).toEqual(expected);
});

test("the built-in rules let a sentence out a few words after it", () => {
  expect(outputs(createSegmenter("en"), ["It rained. We stayed at home"])[0]).toEqual(["It rained."]);
});

test("a bracket that opened long ago still counts, and its text is not held", () => {
  const segmenter = createTestSegmenter([IN_BRACKETS, STOP], { limits: { streamBuffer: 2000 } });
  const lines = Array(300).fill("Some words. More words follow here.\n".repeat(10));
  const tail = "Inside. Still) outside. End";
  expect(
    outputs(segmenter, ["(", ...lines, tail])
      .flat()
      .slice(-2),
  ).toEqual(["\nInside. Still) outside.", " End"]);
  expect(
    outputs(segmenter, [...lines, tail])
      .flat()
      .slice(-3),
  ).toEqual(["\nInside.", " Still) outside.", " End"]);
});

test.each([
  ["no break comes", [STOP], "no stop "],
  ["no break is certain", [createBreakRule("(?s).*X|\\.")], "A. "],
  [
    "an exception with a look-around reaches ever further back",
    [createExceptionRule("\\([^)]*(?<!Mr)\\."), STOP],
    "(A. ",
  ],
])("the limit ends a stream in which %s", (_, rules, unit) => {
  const segmenter = createTestSegmenter(rules, { limits: { streamBuffer: 10_000 } });
  expect(captureError(() => outputs(segmenter, Array(100).fill(unit.repeat(100))))).toMatchObject({
    code: "limit-exceeded",
    limit: "streamBuffer",
  });
});

test("an exception with a look-around holds nothing back until it is under way", () => {
  const segmenter = createTestSegmenter([createExceptionRule("\\([^)]*(?<!Mr)\\."), STOP], {
    limits: { streamBuffer: 2000 },
  });
  expect(outputs(segmenter, [...Array(200).fill("Some words. ".repeat(20)), "(a. b"]).flat()).toHaveLength(4001);
});

test("one chunk may be larger than the limit", () => {
  const segmenter = createTestSegmenter([STOP], { limits: { streamBuffer: 100 } });
  expect(outputs(segmenter, ["Word. ".repeat(5000), "End"]).flat()).toHaveLength(5001);
});

test.each([
  ["", {}, ""],
  [" with line ends normalized", { normalizeLineEnds: true }, ""],
  [" after a flush", { normalizeLineEnds: true }, "Go\r\n"],
])("the limit's error says where the held text starts%s, and the segments before it go out", (_, options, flushed) => {
  const stream = createTestSegmenter([STOP], { ...options, limits: { streamBuffer: 100 } }).incremental();
  stream.push(flushed);
  stream.flush();
  expect(stream.push(`A.\r\nB. ${"c".repeat(200)}`).map(({ text }) => text)).toEqual(["A.", "\r\nB."]);
  expect(captureError(() => stream.end())).toMatchObject({ limit: "streamBuffer", offset: flushed.length + 6 });
});

test.each([{}, { normalizeLineEnds: true }])("flush gives what is held, and offsets run on, with %j", (options) => {
  const stream = createTestSegmenter([createExceptionRule("Dr\\."), STOP], options).incremental();
  expect(stream.flush()).toEqual([]);
  expect(stream.push("Go.\r\nAsk Dr")).toEqual([{ start: 0, end: 3, text: "Go." }]);
  expect(stream.flush()).toEqual([{ start: 3, end: 11, text: "\r\nAsk Dr" }]);
  expect(stream.flush()).toEqual([]);
  expect(stream.push(". Hi\ud83d")).toEqual([{ start: 11, end: 12, text: "." }]);
  expect(stream.flush()).toEqual([{ start: 12, end: 15, text: " Hi" }]);
  expect(stream.end("\ude00")).toEqual([{ start: 15, end: 17, text: "😀" }]);
  expect(captureError(() => stream.flush()).message).toContain("has ended");
});

test.each([new Uint8Array(1), Buffer.from("a"), new ArrayBuffer(1)])(
  "bytes are refused, with how to decode them",
  (bytes) => {
    const stream = createTestSegmenter([STOP], { normalizeLineEnds: true }).incremental();
    for (const call of [() => stream.push(bytes), () => stream.end(bytes)]) {
      expect(captureError(call)).toMatchObject({
        code: "invalid-argument",
        message: expect.stringContaining("TextDecoder"),
      });
    }
  },
);

test("chunks after the end are refused", () => {
  const stream = createTestSegmenter([STOP]).incremental();
  expect(stream.end()).toEqual([]);
  expect(captureError(() => stream.push("a")).message).toContain("has ended");
});
