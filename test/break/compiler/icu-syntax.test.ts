import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compileBreakRules } from "../../../src/break/compiler/compile.ts";
import { getRunOptions } from "../../support/effort.ts";
import { captureError } from "../../support/errors.ts";
import { createTreeArbitrary, formatTree, SETS, texts } from "./random-rules.ts";
import { findReferenceBoundaries, getCategory, markBoundaries } from "./reference-matcher.ts";

/** `expected` is the text, with `|` or its tags at each boundary. */
function expectBreaks(rules, expected) {
  expect(markBoundaries(compileBreakRules(rules), expected.replace(/\||\{[\d,]+\}/g, ""))).toBe(expected);
}

describe("what rules match", () => {
  test.each([
    ["the longest match", "x; x y; x y z w {4};", "xy|z|xyzw{4}"],
    ["one code point where no rule matches", "x+;", "😀|xx|y|"],
    ["quantifiers and choices", "x y? z {1}; (p | q r)+ s* {2};", "xz{1}xyz{1}pqrss{2}q|"],
    ["a dot", "'(' . ')';", "(😀)|(\n)|"],
    ["quotes, which group", "'x;'+; 'o''c' {1}; '\\n' {2};", "x;x;|o'c{1}\\n{2}"],
    ["escapes", "\\x78 \\u0079 \\U0001F600 \\x{7A} \\t \\101 \\; \\uD83D\\uDE00;", "xy😀z\tA;😀|"],
    ["comments", "x # y;\r y; # z\u2028 [#] z; # end", "xy|#z|"],
    ["a byte-order mark", "\ufeff$x = x; $x+;", "xx|"],
    ["variables, which group", "$é_1 = x | y; $é_1 z;", "xz|yz|"],
    ["variables in sets", "$v = [aeiou]; $w = $v; $x = \\u0078; [$w $x - [u]]+;", "aex|u|"],
    ["the text of another variable in a set", "$v = x y; [$v]+;", "yyx|z|"],
    ["properties", "[\\p{Lu}] [:Ll:]+;", "Éa|Ωμέγα|"],
    ["all tags of a match", "[a-z]+ {7}; [x]+ {3}; x {7};", "x{3,7} |xy{7}"],
    ["a tag inside a rule", "x {1} y?;", "x{1}xy|"],
    ["the largest tag", "x { 2147483647 };", "x{2147483647}"],
    ["chaining", "!!chain; x y; y z;", "xyz|yz|"],
    ["no chaining by default", "x y; y z;", "xy|z|"],
    ["no chaining into ^", "!!chain; x y; ^y z; $y = y; ^$y w;", "xy|z|xy|w|yz|"],
    ["no chaining into rules above !!chain", "y z; !!chain; x y; z w;", "xy|zw|yzw|"],
    ["!!LBCMNoChain", "!!chain; !!LBCMNoChain; x [:Mn:]; [:Mn:] y; y z;", "x\u0301|yz|"],
    ["look-ahead", "x y / z {1};", "xy{1}z|x|y|"],
    ["look-ahead before a longer match", "x / y; x y z;", "x|y|z|"],
    ["look-aheads that overlap", "x / y z w {1}; x y / z v {2};", "x{1}y|z|w|xy{2}z|v|"],
    ["a / in a variable", "$v = x x / y; $v;", "xx|y|x|x|"],
    ["{eof}", "x+ [{eof}] {1}; x+;", "xx|y|xx{1}"],
    ["{bof}, which starts every match", "[{bof}] x y {1};", "xy{1}xy{1}"],
    ["a + that takes at least one character", "x (y*)+ z;", "xyz|x|z|"],
    ["no backward rule", "!x x; !!reverse; y y; !!safe_forward; z z; !!forward; w w;", "x|x|y|y|z|z|ww|"],
    ["rules that can never match", "x [{bof}];", "x|x|"],
  ])("%s", (_, rules, expected) => expectBreaks(rules, expected));

  test("plain rules take the longest prefix that RegExp matches", async () => {
    // RegExp lets (x*)+ match nothing, so + is left to the examples.
    const rules = fc.array(createTreeArbitrary(SETS, ["*", "?"]).map(formatTree), { minLength: 1, maxLength: 4 });
    const property = fc.property(rules, texts, (sources, text) => {
      const expected = { boundaries: [0], statusVec: [[0]] };
      for (let start = 0; start < text.length; start = expected.boundaries.at(-1)) {
        const getTagsAt = (end) =>
          sources.flatMap((s, i) => (RegExp(`^${s}$`).test(text.slice(start, end)) ? [i + 1] : []));
        let end = text.length;
        while (end > start + 1 && getTagsAt(end).length === 0) end--;
        expected.boundaries.push(end);
        expected.statusVec.push(getTagsAt(end).length > 0 ? getTagsAt(end) : [0]);
      }
      const tables = compileBreakRules(sources.map((source, i) => `${source} {${i + 1}};`).join(""));
      expect(findReferenceBoundaries(tables, text)).toEqual(expected);
    });
    await fc.assert(property, getRunOptions(300));
  });
});

test("$dictionary gets the last categories, even where no rule tells its characters apart", () => {
  const tables = compileBreakRules("$dictionary = [b-c]; [a-z]+;");
  const inDictionary = [..."abcd!"].map((c) => getCategory(tables, c.charCodeAt(0)) >= tables.firstDictionaryCategory);
  expect(inDictionary).toEqual([false, true, true, false, false]);
  const plain = compileBreakRules("[a-z]+;");
  expect(plain.firstDictionaryCategory).toBe(plain.categoryCount);
});

describe("errors", () => {
  test.each([
    ["x y", "U_BRK_RULE_SYNTAX", 3, "The rules end where a ; must come"],
    ["x - y;", "U_BRK_RULE_SYNTAX", 2, "quote it"],
    ["x\u00a0y;", "U_BRK_RULE_SYNTAX", 1, "U+00A0"],
    ["x |;", "U_BRK_RULE_SYNTAX", 3, "Found ;"],
    ["x**;", "U_BRK_RULE_SYNTAX", 2, "Found *"],
    ["x //y;", "U_BRK_RULE_SYNTAX", 3, "Found /"],
    ["x {1}{2};", "U_BRK_RULE_SYNTAX", 5, "cannot follow a tag"],
    ["x {2147483648};", "U_BRK_RULE_SYNTAX", 2, "at most"],
    ["x 'y", "U_BRK_RULE_SYNTAX", 2, "never closed"],
    ["$1 = x;", "U_BRK_RULE_SYNTAX", 1, "name of the variable"],
    ["!!quoted_literals_only; x;", "U_BRK_RULE_SYNTAX", 24, "quote it"],
    ["!!reverse; x;", "U_BRK_RULE_SYNTAX", 13, "no forward rule"],
    ["", "U_BRK_RULE_SYNTAX", 0, "no forward rule"],
    ["$v = x, y;", "U_BRK_ASSIGN_ERROR", 6, "Found ,"],
    ["x (y;", "U_BRK_MISMATCHED_PAREN", 2, "never closed"],
    ["x y);", "U_BRK_MISMATCHED_PAREN", 3, "matches no ("],
    ["x $v;", "U_BRK_UNDEFINED_VARIABLE", 2, "$v is not defined"],
    ["$v = x; $v = y;", "U_BRK_VARIABLE_REDFINITION", 8, "already defined"],
    ["\\p{L};", "U_BRK_MALFORMED_RULE_TAG", 2, "[\\p{L}]"],
    ["x \\u12;", "U_BRK_HEX_DIGITS_EXPECTED", 2, "four hexadecimal digits"],
    ["x 'y\n';", "U_BRK_NEW_LINE_IN_QUOTED_STRING", 2, "on its line"],
    ["x [[a]-[a]];", "U_BRK_RULE_EMPTY_SET", 2, "no character"],
    ["!!toString;", "U_BRK_UNRECOGNIZED_OPTION", 0, "no option !!toString"],
  ])("%j", (rules, icuCode, offset, expectedMessage) => {
    const error = captureError(() => compileBreakRules(rules));
    expect(error).toMatchObject({ code: "bad-break-rule", icuCode, offset, line: 1, column: offset + 1 });
    expect(error.message).toContain(expectedMessage);
  });

  test("a message names the file, and shows the line", () => {
    expect(captureError(() => compileBreakRules("x;\r\ny $z;\r\nw;", { file: "my.txt" })).message).toBe(
      "my.txt:2:3: $z is not defined.\n  y $z;\n    ^",
    );
  });

  test("an error in a set has its line and column in the rules", () => {
    const error = captureError(() => compileBreakRules("x;\n[a \\p{Nope}];"));
    expect(error).toMatchObject({ code: "bad-break-rule", icuCode: "U_BRK_MALFORMED_SET", line: 2, column: 4 });
    expect(error.message).toContain("Nope");
  });

  test("wrong arguments", () => {
    expect(captureError(() => compileBreakRules(undefined)).code).toBe("invalid-argument");
    expect(captureError(() => compileBreakRules("x;", { syntax: "jdk" })).code).toBe("invalid-argument");
  });
});
