import * as fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_LIMITS as limits } from "../../../src/core/limits.ts";
import { parsePattern } from "../../../src/regex/syntax/parser.ts";
import { compileMatchers } from "../../../src/srx/compiler/compile-rules.ts";
import { parseRule } from "../../../src/srx/compiler/parsed-rule.ts";
import { releaseKernel } from "../../../src/srx/runtime/program.ts";
import { findSites } from "../../../src/srx/runtime/sites.ts";
import { createTextArbitrary, discardIfTooSlow, ruleLists } from "../../regex/arbitraries.ts";
import { createReferenceMatcher, getPositions } from "../../regex/reference.ts";
import { getRunOptions } from "../../support/effort.ts";
import { describeKernels } from "../builds.ts";
import { createTestSegmenter, toTestRules } from "../helpers.ts";

/** Steps 3 and 4, as docs/srx-rules.md defines them. */
function findSitesByDefinition(rules, text) {
  const { scan, holds } = createReferenceMatcher(text);
  const appliesAt = rules.map((rule) => {
    const before = parsePattern(rule.before || "(?s).");
    const after = parsePattern(rule.after, { follows: before });
    if (!rule.break) return (position) => holds(before.node, after.node, position);
    const proposed = scan(before.node, after.node).map(([, end]) => end);
    return (position) => proposed.includes(position);
  });
  return getPositions(text)
    .filter((position) => rules.some((rule, index) => rule.break && appliesAt[index](position)))
    .map((position) => [position, [...rules.keys()].filter((index) => appliesAt[index](position))]);
}

/** Returns a check that `rules` give a text the sites and the breaks of their definition. */
function createCheck(rules) {
  const parsed = toTestRules(rules).map((rule) => parseRule(rule, { limits }));
  const matchers = compileMatchers(parsed, limits);
  const segmenter = createTestSegmenter(rules);
  return (text) => {
    const expected = discardIfTooSlow(() => findSitesByDefinition(rules, text));
    const sites = findSites(matchers, { text, flags: 0, limits });
    releaseKernel();
    expect(sites.map(({ offset, matches }) => [offset, matches.map(({ rank }) => rank)])).toEqual(expected);
    const breaks = expected
      .filter(([, [first]]) => rules[first].break)
      .map(([offset]) => (offset > 0 && text.startsWith("\r\n", offset - 1) ? offset - 1 : offset));
    expect(segmenter.getSplitPositions(text)).toEqual(
      [...new Set(breaks)].filter((offset) => offset > 0 && offset < text.length),
    );
  };
}

describeKernels(() => {
  test("rules propose and hold where their definition says", async () => {
    const texts = fc.array(createTextArbitrary(16), { minLength: 3, maxLength: 3 });
    await fc.assert(
      fc.property(ruleLists, texts, (rules, samples) => samples.forEach(createCheck(rules))),
      getRunOptions(350),
    );
  });

  test("so they do where runs pass checkpoints", async () => {
    const run = fc.tuple(createTextArbitrary(3), fc.constantFrom("a", "a ", ".", "𐐀", "a𐐀", " "), fc.nat(70));
    const texts = fc
      .array(run, { minLength: 2, maxLength: 4 })
      .map((runs) => runs.map(([text, unit, count]) => text + unit.repeat(count)).join(""));
    await fc.assert(
      fc.property(ruleLists, texts, (rules, text) => createCheck(rules)(text)),
      getRunOptions(25),
    );
  });
});

test("the guards of rules that read far change no result", async () => {
  const end = fc.constantFrom("A", "b", "\\.", "\\n");
  const wide = fc.constantFrom("[^A]*", "[^b]+", "[^\\n]*?", "[^A]{0,13}", "(?s:.)*", "[^.]*\\.");
  const before = fc.oneof(
    fc.tuple(end, wide).map((parts) => parts.join("")),
    fc.constant(" "),
  );
  const after = fc.oneof(
    fc.tuple(wide, end).map((parts) => parts.join("")),
    fc.constant(""),
  );
  const check = (rule, texts) => texts.forEach(createCheck([rule, { break: true, before: "[a. ]", after: "" }]));
  const texts = fc.array(createTextArbitrary(20), { minLength: 3, maxLength: 3 });
  await fc.assert(fc.property(fc.record({ break: fc.boolean(), before, after }), texts, check), getRunOptions(300));
});

test("context that is written as look-around decides the same positions once it is inlined", async () => {
  const piece = fc.constantFrom("a", "b", "[ab]", "\\.", "a?", "b{1,2}", "(?:a|ab)", "(?<!a)", "(?=b)", "^");
  const part = fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.join(""));
  const mark = fc.constantFrom("a", "\\.", "[a.]", "[^b]");
  const before = fc
    .tuple(part, part, part, mark, mark)
    .chain(([head, other, tail, first, last]) =>
      fc.constantFrom(
        `(?<=${head})${tail}`,
        `(?:(?<=${head})|(?<=${other}))${first}${tail}`,
        `${first}(?<=(?<=${head})${last})${tail}(?=${other})`,
        `(?!${last})${first}(?=${other})(?<=${head}${first})${tail}`,
        `(?=${last})${first}(?<=${head}${first})${tail}`,
        `${first}(?!${last})(?=${tail})(?:(?<=${head})|(?<=${other}))`,
        `(?:${first}(?<=${head})|(?<=${other})${last})${tail}(?!${head})`,
      ),
    );
  const after = fc.oneof(
    fc.constant(""),
    part,
    part.map((each) => `(?=${each})`),
  );
  const text = fc.string({ unit: fc.constantFrom("a", "b", "."), maxLength: 12 });
  const check = (rule, texts) => {
    const rules = [rule, { break: true, before: "[ab.]", after: "" }];
    texts.forEach(createCheck(rules));
  };
  const rule = fc.record({ break: fc.boolean(), before, after });
  await fc.assert(fc.property(rule, fc.array(text, { minLength: 5, maxLength: 5 }), check), getRunOptions(700));
});
