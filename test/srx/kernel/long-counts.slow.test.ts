// Long counts take paths of their own, which the few rounds of the other random patterns never reach.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { getRunOptions } from "../../support/effort.ts";
import { createBreakRule, createExceptionRule, createTestSegmenter } from "../helpers.ts";

const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const edge = fc.constantFrom("", "", "a", "b", " ", "\\.", "[ab]+");
const body = fc.constantFrom("a", "[^b]", "[^.]", "[\\s\\S]", "(?:a|[^a])", "(?:[^b][^.])");
const count = fc.constantFrom("{101}", "{101,}", "{101,110}", "{1,101}", "{0,120}", "{101,110}?", "{6}", "{2,30}");
const counted = joined(edge, body, count, edge).filter((pattern) => !new RegExp(`^(?:${pattern})$`).test(""));
const rules = fc.array(
  fc.tuple(
    fc.constantFrom(createBreakRule, createBreakRule, createExceptionRule),
    fc.oneof(counted, fc.constant("[. ]")),
    fc.oneof(edge, edge, counted),
  ),
  { minLength: 1, maxLength: 3 },
);
const run = fc
  .tuple(fc.constantFrom("a", "a", "a ", "b", ".", "𐐀"), fc.oneof(fc.constant(1), fc.integer({ min: 1, max: 130 })))
  .map(([piece, times]) => piece.repeat(times));
const texts = fc.array(run, { minLength: 1, maxLength: 12 }).map((pieces) => pieces.join(""));

/** The runtime's own expressions read these patterns as Java does. */
function endsByRegExp(list, text) {
  const decisions = new Map();
  for (const { break: isBreak, before, after } of list) {
    const source = isBreak ? `${before}(?=${after})` : `(?<=${before})(?=${after})`;
    for (const match of text.matchAll(new RegExp(source, "gu"))) {
      const end = match.index + match[0].length;
      if (!decisions.has(end)) decisions.set(end, isBreak);
    }
  }
  const breaks = [...decisions].flatMap(([end, isBreak]) => (isBreak ? end : []));
  return [...new Set([...breaks, text.length])].sort((a, b) => a - b);
}

test("rules with long counts break where RegExp says, in a whole text and in a stream", async () => {
  await fc.assert(
    fc.property(rules, texts, fc.integer({ min: 7, max: 200 }), (parts, text, size) => {
      const list = parts.map(([kind, before, after]) => kind(before, after));
      const segmenter = createTestSegmenter(list, { trimLeadingWhitespaces: false, trimTrailingWhitespaces: false });
      const whole = segmenter.computeSegments(text);
      expect(whole.map(({ end }) => end)).toEqual(endsByRegExp(list, text));

      const stream = segmenter.incremental();
      const streamed = [];
      for (let at = 0; at < text.length; at += size) streamed.push(...stream.push(text.slice(at, at + size)));
      expect([...streamed, ...stream.end()]).toEqual(whole);
    }),
    getRunOptions(150),
  );
});
