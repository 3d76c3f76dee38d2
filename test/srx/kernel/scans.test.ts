import * as fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_LIMITS as limits } from "../../../src/core/limits.ts";
import { parsePattern } from "../../../src/regex/syntax/parser.ts";
import { compileScanner } from "../../../src/srx/compiler/compile-rules.ts";
import { findMasks } from "../../../src/srx/runtime/mask.ts";
import { createTextArbitrary, discardIfTooSlow, patterns } from "../../regex/arbitraries.ts";
import { createReferenceMatcher } from "../../regex/reference.ts";
import { getRunOptions } from "../../support/effort.ts";
import { describeKernels } from "../builds.ts";

describeKernels(() => {
  test("a pattern on its own finds the starts and ends that Java prefers", async () => {
    await fc.assert(
      fc.property(patterns, createTextArbitrary(20), (pattern, text) => {
        const { node } = parsePattern(pattern);
        const expected = discardIfTooSlow(() => createReferenceMatcher(text).scan(node));
        const found = findMasks(compileScanner(node, limits), { text, coded: false }, limits);
        expect(found.map(({ start, end }) => [start, end])).toEqual(expected);
      }),
      getRunOptions(400),
    );
  });
});
