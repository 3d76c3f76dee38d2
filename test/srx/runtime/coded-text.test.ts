import * as fc from "fast-check";
import { expect, test } from "vitest";
import { findReferences } from "../../../src/fragment/coded-text.ts";
import { keepInnerOffsets, moveOverCodes } from "../../../src/srx/runtime/ranges.ts";
import { View } from "../../../src/srx/runtime/views.ts";
import { patterns, ruleLists } from "../../regex/arbitraries.ts";
import { getRunOptions } from "../../support/effort.ts";
import { createBreakRule, createTestSegmenter } from "../helpers.ts";

const CODES = ["\ue101\ue110", "\ue102\ue110", "\ue103\ue111", "\ue104\ue110", "\ue105\ue110", "\ue106\ue112"];
const piece = fc.constantFrom("a", "a", "b", ".", ".", " ", "A", "\n", "\r", "𐐀", "\ue110", ...CODES);
const codedTexts = fc.array(piece, { maxLength: 24, size: "max" }).map((pieces) => pieces.join(""));
const flags = (...names) => Object.fromEntries(names.map((name) => [name, fc.boolean()]));
const options = fc.record(
  flags("includeStartCodes", "includeEndCodes", "includeIsolatedCodes", "treatIsolatedCodesAsWhitespace"),
);

test("coded text gives the breaks of a copy without codes", async () => {
  await fc.assert(
    fc.property(ruleLists, options, codedTexts, (rules, chosen, text) => {
      const segmenter = createTestSegmenter(rules, chosen);
      const view = new View(text, findReferences(text), chosen.treatIsolatedCodesAsWhitespace ? "spaces" : "nothing");
      const onCopy = segmenter.getSplitPositions(view.text).map((offset) => view.toCoded(offset));
      const expected = keepInnerOffsets(moveOverCodes(text, onCopy, segmenter.options), text.length);
      // Only coded text can have a break at either end of the copy.
      const ends = moveOverCodes(text, [0, view.toCoded(view.text.length)], segmenter.options);
      const isInner = (offset) => !ends.includes(offset);
      expect(segmenter.getSplitPositions({ codedText: text }).filter(isInner)).toEqual(expected.filter(isInner));
    }),
    getRunOptions(600),
  );
});

test("segments lose no character and cut no reference, and explain agrees with them", async () => {
  const withCodeRule = fc.tuple(
    ruleLists,
    fc.constantFrom([], [createBreakRule("\\.", "\\Y")], [{ break: false, before: "\\Y.", after: "" }]),
  );
  const masks = fc.oneof(fc.constantFrom("", "", "\\Y[^.]*\\Y", "[\\uE101]"), patterns);
  await fc.assert(
    fc.property(
      withCodeRule,
      options,
      masks,
      fc.boolean(),
      codedTexts,
      ([rules, first], chosen, maskRule, useIcu4JBreakRules, codedText) => {
        const segmenter = createTestSegmenter([...first, ...rules], { ...chosen, maskRule, useIcu4JBreakRules });
        const segments = segmenter.computeSegments({ codedText }).map((segment) => segment.text);
        expect(segments.join("")).toBe(codedText);
        expect(segments.filter((text) => /[\ue101-\ue106]$/.test(text) || !text.isWellFormed())).toEqual([]);
        const explained = segmenter.explain({ codedText }).flatMap((each) => (each.break ? each.offset : []));
        expect([...new Set(explained)]).toEqual(segmenter.getSplitPositions({ codedText }));
      },
    ),
    getRunOptions(400),
  );
});
