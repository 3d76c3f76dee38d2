import * as fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../../src/core/limits.ts";
import { compileRules } from "../../../src/srx/compiler/compile-rules.ts";
import { SRXSegmenter } from "../../../src/srx/segmenter.ts";
import { toAppliedRules } from "../../../src/srx/validate.ts";
import { IncrementalCompiler } from "../../../src/workbench/model/incremental-compiler.ts";

const ruleArbitrary = fc.record({
  break: fc.boolean(),
  before: fc.constantFrom("\\.", "a\\.", "\\bb\\.", "[ab]+", "(.)\\1", "\\.\\s*", ""),
  after: fc.constantFrom("\\s", "", "a", "\\s+b"),
});
const editArbitrary = fc.tuple(fc.nat(8), fc.nat(1), fc.array(ruleArbitrary, { maxLength: 3 }));
const textArbitrary = fc.string({ unit: fc.constantFrom("a", "b", ".", " "), minLength: 8, maxLength: 30 });

test("after any series of edits, gives the results of compiling the whole list", async () => {
  const property = fc.property(fc.array(editArbitrary, { minLength: 4 }), textArbitrary, (edits, text) => {
    const compiler = new IncrementalCompiler(DEFAULT_LIMITS);
    const rules = [];
    for (const [index, removedCount, added] of edits) {
      rules.splice(index, removedCount, ...added);
      const applied = toAppliedRules("group", rules);
      const actual = new SRXSegmenter("en", {}, (settings) => compiler.compile(applied, settings));
      const expected = new SRXSegmenter("en", {}, (settings) => compileRules(applied, settings));
      expect([actual.explain(text), actual.getRanges(text)]).toEqual([
        expected.explain(text),
        expected.getRanges(text),
      ]);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test("a further edit of one rule keeps the programs of the rules before and after it", () => {
  const compiler = new IncrementalCompiler(DEFAULT_LIMITS);
  const compilePrograms = (before) => {
    const rules = toAppliedRules(
      "group",
      ["a", before, "z"].map((each) => ({ break: true, before: each, after: "" })),
    );
    const settings = { language: "en", options: { maskRule: "" }, limits: DEFAULT_LIMITS };
    return compiler.compile(rules, settings).matchers.map(({ program }) => program);
  };
  const [, first, second] = ["m", "mn", "mno"].map(compilePrograms);
  expect(second.slice(0, 3).map((program, index) => program === first[index])).toEqual([true, false, true]);
});
