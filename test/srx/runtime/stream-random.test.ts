import * as fc from "fast-check";
import { expect, test } from "vitest";
import { createTextArbitrary, patterns, ruleLists } from "../../regex/arbitraries.ts";
import { getRunOptions } from "../../support/effort.ts";
import { getResultOrSrxkitError } from "../../support/fuzz.ts";
import { describeKernels } from "../builds.ts";
import { createBreakRule, createExceptionRule, createTestSegmenter } from "../helpers.ts";

const seldom = (arbitrary, usual) => fc.oneof({ weight: 4, arbitrary: fc.constant(usual) }, { weight: 1, arbitrary });
const options = fc.record({
  oneSegmentIncludesAll: seldom(fc.constant(true), false),
  useIcu4JBreakRules: seldom(fc.constant(true), false),
  normalizeLineEnds: seldom(fc.constant(true), false),
  trimLeadingWhitespaces: fc.boolean(),
  trimTrailingWhitespaces: fc.boolean(),
  maskRule: seldom(patterns, ""),
});

/** Keeps the breaks of a line only if the line holds no b. */
function createLineFilter() {
  let text = "";
  let pending = [];
  return {
    settled: 0,
    push(chunk, ruleBreaks, decided, isLast) {
      text += chunk;
      this.settled = isLast ? text.length : text.slice(0, Math.max(0, decided)).lastIndexOf("\n") + 1;
      const breaks = [...pending, ...ruleBreaks];
      pending = breaks.filter((offset) => offset > this.settled);
      const getLine = (offset) => text.slice(text.slice(0, offset - 1).lastIndexOf("\n") + 1).split("\n")[0];
      return breaks.filter((offset) => offset <= this.settled && !getLine(offset).includes("b"));
    },
  };
}

const farSighted = fc.array(
  fc
    .tuple(
      fc.oneof(patterns, fc.constant("A")),
      fc.constantFrom("[^b]*", "[^A]*", "(?:[^b][^b])*", "(?s:.)*"),
      patterns,
    )
    .map((parts) => createExceptionRule(`(?:${parts.join(")(?:")})`)),
  { minLength: 1, maxLength: 2 },
);

/** Long enough for a stream to drop text several times, with few of the characters that end a far match. */
const longTexts = fc
  .array(fc.tuple(createTextArbitrary(12), fc.constantFrom("a ", ". ", "a", "𐐀.", "a\n"), fc.nat(400)), {
    minLength: 6,
    maxLength: 12,
  })
  .map((parts) => parts.map(([text, filler, count]) => text + filler.repeat(count)).join(""));
const createSizes = (max) => fc.array(fc.integer({ min: 1, max }), { minLength: 1, maxLength: 4 });
const farSightedLists = farSighted.map((rules) => [...rules, createBreakRule("[. ]")]);

function checkChunking(rules, chosen, createAdjuster, text, sizes) {
  const segmenter = createTestSegmenter(rules, chosen, { createAdjuster });
  const whole = getResultOrSrxkitError(() => segmenter.computeSegments(text));
  fc.pre(whole.limit !== "backtrackSteps");
  const stream = segmenter.incremental();
  const streamed = getResultOrSrxkitError(() => {
    const segments = [];
    for (let offset = 0, turn = 0; offset < text.length; offset += sizes[turn++ % sizes.length]) {
      segments.push(...stream.push(text.slice(offset, offset + sizes[turn % sizes.length])));
    }
    return [...segments, ...stream.end()];
  });
  fc.pre(streamed.limit !== "backtrackSteps");
  expect(JSON.stringify(streamed)).toBe(JSON.stringify(whole));
}

describeKernels(() => {
  test.each([
    ["any rules", ruleLists],
    ["exceptions that look far back", farSightedLists],
  ])("any chunking gives the segments of the whole text, with %s", async (_, lists) => {
    const adjusters = seldom(fc.constant(createLineFilter), undefined);
    await fc.assert(
      fc.property(lists, options, adjusters, createTextArbitrary(80), createSizes(9), checkChunking),
      getRunOptions(125),
    );
  });
});

test.each([
  ["any rules", ruleLists],
  ["exceptions that look far back", farSightedLists],
])("dropping old text changes no segment, with %s", async (_, lists) => {
  await fc.assert(
    fc.property(lists, options, fc.constant(undefined), longTexts, createSizes(300), checkChunking),
    getRunOptions(100),
  );
});
