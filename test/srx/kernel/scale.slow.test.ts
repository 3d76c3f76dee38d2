// Rules and texts that are a cliff for a plain automaton cost about what their plain neighbours cost.
import { expect, test } from "vitest";
import { captureError } from "../../support/errors.ts";
import { createBreakRule, createExceptionRule, createTestSegmenter } from "../helpers.ts";
import { measureGrowth, measureWork } from "../work.ts";

const WAYS = {
  "a whole text": (segmenter, text) => segmenter.computeSegments(text),
  "a stream": (segmenter, text) => {
    const stream = segmenter.incremental();
    return [...text.match(/.{1,8192}/gs).flatMap((chunk) => stream.push(chunk)), ...stream.end()];
  },
};

const PROSE = Array.from({ length: 900 }, (_, day) => `the rain fell on day ${day} and we stayed at home `).join("");

for (const [way, segment] of Object.entries(WAYS)) {
  test.each([
    ["(?s).{1,N}\\s", PROSE],
    ["[^.]{1,N}\\s", PROSE],
    ["(?:\\S+\\s){1,N}", PROSE],
    ["a{1,N}", "a".repeat(40_000)],
    ["a{N,}b|a", "a".repeat(40_000)],
  ])(`%s on ${way} costs little more with a count of 2,000 than of 20`, (pattern, text) => {
    const workWith = (count) => {
      const source = pattern.replace("N", count);
      const segmenter = createTestSegmenter([createBreakRule(source)]);
      let segments = [];
      const work = measureWork(() => {
        segments = segment(segmenter, text);
      });
      const matches = text.matchAll(new RegExp(source.replace("(?s)", ""), "g"));
      const ends = new Set([...Array.from(matches, (match) => match.index + match[0].length), text.length]);
      expect(segments.map(({ end }) => end)).toEqual([...ends]);
      return work;
    };
    expect(workWith("2000")).toBeLessThan(3 * workWith("20"));
  });

  test.each([
    ["a{2000}", "a".repeat(100_000)],
    ["(?s).{2000}\\S*\\s", PROSE.repeat(3)],
  ])(`%s on ${way} does not count back from each position`, (pattern, text) => {
    const segmenter = createTestSegmenter([createBreakRule(pattern)]);
    const first = segment(segmenter, text);
    const matches = text.matchAll(new RegExp(pattern.replace("(?s)", ""), "g"));
    const ends = new Set([...Array.from(matches, (match) => match.index + match[0].length), text.length]);
    expect(first.map(({ end }) => end)).toEqual([...ends]);
    expect(measureWork(() => segment(segmenter, text)) / text.length).toBeLessThan(way === "a stream" ? 200 : 10);
  });

  test.each([
    [
      "line feeds",
      [createExceptionRule("", "\\s*\\z"), createExceptionRule("", "\\s*\\n"), createBreakRule("\\n")],
      "\n",
    ],
    ["dots", [createExceptionRule("\\.", "\\."), createBreakRule("\\.+", "\\s"), createBreakRule("\\.")], "."],
  ])(`a run of %s that no rule breaks takes linear work on ${way}`, (_, rules, unit) => {
    const segmenter = createTestSegmenter(rules);
    const run = (text) => expect(segment(segmenter, `Go${text} On`)).toHaveLength(2);
    expect(measureGrowth(run, unit, 400_000)).toBeLessThan(15);
  });
}

test("200 rules that overlap cost a few times one, and in a stream a few steps each for a character", () => {
  const dots = ".".repeat(80_000);
  const workWith = (count, way) => {
    const segmenter = createTestSegmenter(
      Array.from({ length: count }, (_, index) => createBreakRule(`\\.{1,${index + 1}}`)),
    );
    return measureWork(() => expect(WAYS[way](segmenter, dots)).toHaveLength(dots.length));
  };
  expect(workWith(200, "a whole text")).toBeLessThan(5 * workWith(1, "a whole text"));
  // A stream must know where each rule's next search begins, so each rule scans.
  expect(workWith(200, "a stream")).toBeLessThan(3 * 200 * dots.length);
});

test("the memo of look-arounds that read far shrinks to its limit, and fails if one run exceeds it", () => {
  const rules = Array.from({ length: 40 }, (_, index) => createExceptionRule(`(?=.*x${index})\\.`));
  const split = (limits) =>
    createTestSegmenter([...rules, createBreakRule("\\.")], { limits }).split("a.".repeat(100_000));
  expect(split(undefined)).toHaveLength(100_000);
  expect(split({ sweepBytes: 0.5 })).toHaveLength(100_000);
  expect(captureError(() => split({ sweepBytes: 0.01 }))).toMatchObject({
    code: "limit-exceeded",
    limit: "sweepBytes",
  });
});
