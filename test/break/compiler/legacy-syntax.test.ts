import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compileBreakRules } from "../../../src/break/compiler/compile.ts";
import { getRunOptions } from "../../support/effort.ts";
import { captureError } from "../../support/errors.ts";
import { createTreeArbitrary, formatTree, SETS, texts } from "./random-rules.ts";
import { findReferenceBoundaries, getCategory, markBoundaries } from "./reference-matcher.ts";

const compile = (rules) => compileBreakRules(rules, { syntax: "legacy" });

describe("what rules match", () => {
  test.each([
    ["options, repeats and choices", "x{y}z*;(p|qr)(p|qr);", "xyzz|xz|x|pqr|q|"],
    ["substitutions", "<v>=[ae];<two>=(<v><v>);<two>*x;", "aeaax|a|x|"],
    ["quoting, and white space as it stands", "\\;\\* \r\n;.\\.;", ";* \r\n|😀.|"],
    ["a last rule without its ;", "xy", "xy|"],
    ["ranges and categories", "[:Lu::N:x-z\\:-]*;", "É1y:-|a|"],
    ["^ removes one item", "[a-z^m^[x-y]:Nd:^5x]*;", "ax4|m|y|5|"],
    ["^ first removes from everything", "[^x^:L:y]*;", "1 y|x|a|"],
    ["backward rules do not count", "!xx;yy;", "x|x|yy|"],
    ["transparent characters", "<ignore>=[_];xy;", "__x_y_|z__|x_|x|"],
    ["only transparent characters", "<_ignore_>=[_];xy;", "___|"],
    ["a / before transparent characters", "<ignore>=[_];xx/y;", "xx__|y_|"],
    ["a /", "xx/y;", "xx|y|x|x|z|"],
    ["a / at the end of the text", "xxx/y;", "xxx|"],
    ["a longer match beats a /", "xx/y;xxyz;", "xxyz|xx|y|w|"],
    ["a / beats a match as long", "xx/y;xxy;", "xx|y|"],
    ["each rule keeps its own /", "xx/yzw;xxy/v;", "xx|y|z|w|xxy|v|"],
    ["a complete match keeps its / while the rule goes on", "x[yz]*/yz;", "xy|z|z|z|w|"],
    ["a rule breaks at the last / that it has passed", "xq*/qy;", "xqq|y|"],
    ["*? stops at the first chance", "x[xy]*?x;", "xyyx|y|xx|"],
    ["*? resumes where a partial match fails", ".*?xy;", "axaxxy|bxy|"],
    ["*? does not go back into a partial match", ".*?xxy;", "xxxyxxy|a|"],
    ["*? matches at the end of the text", "x[xy]*?xz;", "xyyx|"],
    ["*? fails at a character that it cannot take", "x[xy]*?x;", "x|y|z|"],
    ["*? ends once another rule has matched", ".*?x;.*?yy*;", "ayy|ax|"],
    ["*? starts after another rule has matched", ".;xy*?z;", "xyyz|"],
    ["*? does not resume behind a step that it could not have taken", "a*?x;bc;", "b|ax|"],
    ["*? of a group", "(ab)*?x;", "ababx|a|abx|"],
    ["*? before a /", ".*?/xy;", "aax|x|y|"],
  ])("%s", (_, rules, expected) => {
    expect(markBoundaries(compile(rules), expected.replaceAll("|", ""))).toBe(expected);
  });

  const expressions = createTreeArbitrary(SETS, ["*"]).map(formatTree);

  test("the longest match wins, and breaks at the last / that its rule has passed", async () => {
    const step = fc.constantFrom(...SETS);
    const rule = fc.tuple(step, expressions, fc.option(fc.tuple(step, expressions), { freq: 2 }));
    const property = fc.property(fc.array(rule, { minLength: 1, maxLength: 3 }), texts, (parts, letters) => {
      const rules = parts.map(([a, b, after]) => ({ before: a + b, after: after?.join("") }));
      // The last character is taken by no rule, so no match reaches the end of the text.
      const text = `${letters}\n`;
      const matches = (source, from, to) => RegExp(`^${source}$`).test(text.slice(from, to));
      const findBreakAfter = (start) => {
        for (let end = letters.length; end > start; end--) {
          const offsets = Array.from({ length: end - start - 1 }, (_, i) => start + 1 + i);
          const slashes = rules.flatMap(({ before, after }) =>
            after && matches(before + after, start, end)
              ? offsets.filter((offset) => matches(before, start, offset))
              : [],
          );
          if (slashes.length > 0) return Math.max(...slashes);
          if (rules.some((r) => !r.after && matches(r.before, start, end))) return end;
        }
        return start + 1;
      };
      const expected = [0];
      while (expected.at(-1) < text.length) expected.push(findBreakAfter(expected.at(-1)));
      const source = rules.map(({ before, after }) => (after ? `${before}/${after};` : `${before};`)).join("");
      const tables = compile(source.replaceAll(".", "[a-e]").replaceAll("[^a]", "[b-e]"));
      expect(findReferenceBoundaries(tables, text).boundaries).toEqual(expected);
    });
    await fc.assert(property, getRunOptions(200));
  });

  test("a text breaks as it would without its transparent characters", async () => {
    const rule = fc.array(fc.oneof(createTreeArbitrary(SETS, ["*", "*?"]).map(formatTree), fc.constant("/")), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.property(fc.array(rule, { minLength: 1, maxLength: 2 }), texts, (rules, text) => {
      const tables = compile(`<ignore>=[e];${rules.map((parts) => parts.join("")).join(";")}`);
      const visible = text.replaceAll("e", "");
      fc.pre(visible !== "");
      expect(markBoundaries(tables, text)).not.toContain("|e");
      expect(markBoundaries(tables, text).replaceAll("e", "")).toBe(markBoundaries(tables, visible));
    });
    await fc.assert(property, getRunOptions(200));
  });
});

test("<dictionary> marks the characters for word lists", () => {
  const tables = compile("<dictionary>=[b];[ab]*;");
  expect([..."ab"].map((c) => getCategory(tables, c.charCodeAt(0)) >= tables.firstDictionaryCategory)).toEqual([
    false,
    true,
  ]);
});

test("a line end before a rule is a character, unless the rules are laid out as a file", () => {
  const rules = "<x>=[x];\r\n<y>=[y];\n<x><y>;\n";
  expect(markBoundaries(compile(rules), "xy\nxy")).toBe("x|y|\nxy|");
  expect(markBoundaries(compileBreakRules(rules, { syntax: "legacy", skipLineEnds: true }), "xy\nxy")).toBe(
    "xy|\n|xy|",
  );
});

test.each([
  ["x<y>;", "U_BRK_UNDEFINED_VARIABLE", 1],
  ["<x>=[x];<x>=[y];", "U_BRK_VARIABLE_REDFINITION", 8],
  ["<ignore>=(xy);x;", "U_BRK_ASSIGN_ERROR", 9],
  ["x(y;", "U_BRK_MISMATCHED_PAREN", 1],
  ["x(y};", "U_BRK_MISMATCHED_PAREN", 3],
  ["x);", "U_BRK_MISMATCHED_PAREN", 1],
  ["x|y;", "U_BRK_RULE_SYNTAX", 1],
  ["x();", "U_BRK_RULE_SYNTAX", 2],
  ["*x;", "U_BRK_RULE_SYNTAX", 0],
  ["x**;", "U_BRK_RULE_SYNTAX", 2],
  ["x+;", "U_BRK_RULE_SYNTAX", 1],
  ["x<y;", "U_BRK_RULE_SYNTAX", 1],
  ["x\\", "U_BRK_RULE_SYNTAX", 1],
  ["!x;", "U_BRK_RULE_SYNTAX", 3],
  ["x[y;", "U_BRK_MALFORMED_SET", 1],
  ["[:Qq:];", "U_BRK_MALFORMED_SET", 1],
  ["[z-a];", "U_BRK_MALFORMED_SET", 1],
  ["[a^];", "U_BRK_MALFORMED_SET", 2],
  ["<x>=(xy);[<x>];", "U_BRK_MALFORMED_SET", 10],
])("%j is an error", (rules, icuCode, offset) => {
  expect(captureError(() => compile(rules))).toMatchObject({
    code: "bad-break-rule",
    icuCode,
    line: 1,
    column: offset + 1,
  });
});
