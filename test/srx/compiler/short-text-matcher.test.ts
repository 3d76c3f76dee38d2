import * as fc from "fast-check";
import { expect, test } from "vitest";
import { parsePattern } from "../../../src/regex/index.ts";
import { matchShortText } from "../../../src/srx/compiler/short-text-matcher.ts";
import { getRunOptions } from "../../support/effort.ts";

const quantifiers = fc.constantFrom("", "", "*", "+", "?", "*?", "{2}", "{0,2}", "{2,}");
const { sequence: patterns } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 3 },
    fc.tuple(fc.constantFrom("a", "b", ".", "[^a]"), quantifiers).map((parts) => parts.join("")),
    fc.array(tie("sequence"), { minLength: 1, maxLength: 3 }).map((items) => `(${items.join("|")})`),
  ),
  sequence: fc.array(tie("term"), { maxLength: 3 }).map((terms) => terms.join("")),
}));
const texts = fc.string({ unit: fc.constantFrom("a", "b", "\n"), maxLength: 5 });

test("agrees with RegExp on the patterns that it supports", async () => {
  await fc.assert(
    fc.property(patterns, texts, (pattern, text) => {
      expect(matchShortText(parsePattern(pattern).node, text)).toBe(new RegExp(`^(?:${pattern})$`).test(text));
    }),
    getRunOptions(500),
  );
});

test.each([
  [".*", "a".repeat(30), true],
  [".{29}", "a".repeat(30), false],
  [".*", "a".repeat(31), undefined],
  [".", "𐐀", undefined],
  ["(ab)+", "ab", undefined],
  ["b|a\\b", "a", undefined],
  ["a*+a", "aa", undefined],
])("%s on %s gives %s", (pattern, text, expected) => {
  expect(matchShortText(parsePattern(pattern).node, text)).toBe(expected);
});
