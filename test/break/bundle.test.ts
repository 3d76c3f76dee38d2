import { expect, test } from "vitest";
import { createBrowserBundle, createRealm, getGzippedSize } from "../../scripts/lib/browser-bundle.ts";

test.each([
  ['export * from "srxkit/grapheme";', 6_000],
  ['export * from "srxkit/word";', 13_000],
  ['export * from "srxkit/line";', 14_000],
  ['import "srxkit/polyfill";', 20_000],
])("keeps %s within %i bytes gzipped", (contents, budget) => {
  expect(getGzippedSize(contents)).toBeLessThanOrEqual(budget);
});

test.each([
  ["BreakIterator", false],
  ["Segmenter", false],
  ["RuleBasedBreakIterator", true],
])("a bundle of %s has the compiler: %s", (name, hasCompiler) => {
  expect(createBrowserBundle(`export { ${name} } from "srxkit/break";`).includes("U_BRK_RULE_SYNTAX")).toBe(
    hasCompiler,
  );
});

test.each(["word", "line"])("a bundle of srxkit/%s names the word list that it lacks", (kind) => {
  const evaluate = createRealm(`export { ${kind}Boundaries as boundaries } from "srxkit/${kind}";`);
  expect(() => evaluate('boundaries("ภาษาไทย")')).toThrow('import "srxkit/data/thai"');
  expect([...evaluate('boundaries("ภาษาไทย", { dictionaries: false })')]).toEqual([0, 7]);
});
