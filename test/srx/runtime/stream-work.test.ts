import { expect, test } from "vitest";
import { createBreakRule, createExceptionRule, createTestSegmenter } from "../helpers.ts";
import { measureWork } from "../work.ts";

let seed = 1;
const below = (limit) => {
  seed = (seed * 48271) % 0x7fffffff;
  return seed % limit;
};
const word = () => Array.from({ length: 2 + below(6) }, () => "etaoinshrdlu"[below(12)]).join("");
const prose = () =>
  Array.from({ length: 1000 }, () => `A ${Array.from({ length: 5 + below(20) }, word).join(" ")}. `).join("");

/** As in real files: many words, a bracket that may close far away, and counts. */
const segmenter = createTestSegmenter([
  ...Array.from({ length: 300 }, () => createExceptionRule(`\\b${word()}\\.`, `\\s(?:${word()}|${word()})`)),
  createExceptionRule("\\([^)]*\\.", "[^)]*\\)"),
  createExceptionRule("s\\.", "\\s[^()]{0,40}[0-9]\\)"),
  createExceptionRule("(?<=\\([^()]{1,120})\\."),
  createBreakRule("[.?!]+", "\\s"),
]);

function inChunks(text, size, take) {
  for (let at = 0; at < text.length; at += size) take(text.slice(at, at + size));
}

function streamed(text, size) {
  const stream = segmenter.incremental();
  const segments = [];
  inChunks(text, size, (chunk) => segments.push(...stream.push(chunk)));
  return [...segments, ...stream.end()];
}

test("chunks of 1 kB of new text cost a few times the whole text", () => {
  streamed(prose(), 1000);
  const text = prose();
  const whole = segmenter.computeSegments(text);
  const work = measureWork(() => expect(streamed(text, 1000)).toEqual(whole));
  expect(work).toBeLessThan(6 * measureWork(() => segmenter.computeSegments(text)));
});

test("chunks of a few letters cost less than twice splitting the open sentence again", () => {
  const text = prose();
  streamed(text, 5);
  let open = "";
  const splitAgain = (chunk) => {
    open += chunk;
    open = open.slice(segmenter.computeSegments(open).at(-1).start);
  };
  expect(measureWork(() => streamed(text, 4))).toBeLessThan(2 * measureWork(() => inChunks(text, 4, splitAgain)));
});

test("a segment that only a count holds back goes out once the count is past", () => {
  const stream = createTestSegmenter([
    createExceptionRule("\\.", "\\s[^()]{0,10}\\)"),
    createBreakRule("\\.", "\\s"),
  ]).incremental();
  expect(stream.push("Go. a b c ")).toEqual([]);
  expect(stream.push("d e f g ").map(({ text }) => text)).toEqual(["Go."]);
});
