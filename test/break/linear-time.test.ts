import { expect, test } from "vitest";
import { BreakIterator, RuleBasedBreakIterator } from "../../src/break/index.ts";
import { countReads, expectCheapJumps, expectLinear, PASSES } from "./read-counts.ts";

test.each([
  ["a* b;", "a"],
  ["(a a a)* b;", "a"],
  ["a / a* b;", "a"],
  ["a / a* [{eof}];", "a"],
  ["!!chain; a b; b (a b)* c;", "ab"],
  [".* X;", "😀."],
])("the rules %s take linear time over a run of %s", (rules, unit) => {
  for (const pass of Object.keys(PASSES)) expectLinear(new RuleBasedBreakIterator(rules), unit, pass, 10_000);
  expectCheapJumps(new RuleBasedBreakIterator(rules), unit);
});

test.each(["grapheme", "word", "sentence", "line", "title"])(
  "a jump in prose reads only nearby %s boundaries",
  (kind) => {
    const text = "It rained all day. We stayed in (and read 2.5 books). ".repeat(20_000);
    const iterator = BreakIterator.getInstance(kind).setText(text);
    expect(countReads(() => iterator.following(text.length / 2))).toBeLessThan(1000);
  },
);
