import * as fc from "fast-check";
import { expect, test } from "vitest";
import { needsBacktracking, parsePattern, simplifyNode, trimOptional } from "../../../src/regex/index.ts";
import { getRunOptions } from "../../support/effort.ts";
import { createTextArbitrary, discardIfTooSlow, patterns } from "../arbitraries.ts";
import { createReferenceMatcher } from "../reference.ts";

const parseSimplified = (pattern) => simplifyNode(parsePattern(pattern).node);

test("simplifying keeps the matches and their order of preference", async () => {
  await fc.assert(
    fc.property(patterns, createTextArbitrary(12), (pattern, text) => {
      const { node } = parsePattern(pattern);
      fc.pre(!needsBacktracking(node));
      const scan = (tree) => discardIfTooSlow(() => createReferenceMatcher(text).scan(tree));
      expect(scan(simplifyNode(node))).toEqual(scan(node));
    }),
    getRunOptions(200),
  );
});

test.each([
  ["[a-z].*", "end", "[a-z]"],
  ["a\\s+", "end", "a\\s"],
  ["x*a+b+", "start", "ab+"],
])("%s trimmed at its %s is %s", (pattern, side, expected) => {
  expect(trimOptional(parseSimplified(pattern), side)).toEqual(parseSimplified(expected));
});
