import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parsePattern } from "../../../src/regex/syntax/parser.ts";
import { compileWholeMatcher } from "../../../src/srx/compiler/whole-match.ts";
import { createBreakRule, createTestSegmenter, markBreaks } from "../../srx/helpers.ts";
import { getRunOptions } from "../../support/effort.ts";
import { captureError } from "../../support/errors.ts";
import { createMutationArbitrary, getResultOrSrxkitError } from "../../support/fuzz.ts";

const r = String.raw;

// A pattern, and a text with a bar after each of its matches.
const CASES = [
  [r`\Q?*\E`, "a?*|b?c"],
  [r`\Qno end.`, "no end.|no end!"],
  [r`\Qab\E+`, "abbb|ab|a"],
  [r`\x21|\u003f|\x{1F600}|\U0001F601|\073|\cJ`, "a!|b?|c😀|d😁|e;|f\n|g"],
  [r`\uD83D\uDE00`, "a😀|b"],
  [r`\uD83D`, "😀a\ud83d|b"],
  [r`\N{SECTION SIGN}`, "a§|b"],
  [r`\h`, "a\u00a0|b\nc"],
  [r`\R`, "a\r\n|b\u2028|c"],
  [r`(\R){2}`, "a\r\nb\r\n\r\n|c"],
  [r`\X`, "e\u0301|🇫🇷|🇩🇪|x"],
  [r`.\b{g}`, "e\u0301|x"],
  [r`\w\b`, "can|'t| do"],
  [r`(?w)\w\b`, "can't| do"],
  [r`\d`, "٣|x"],
  [r`(?-U)\d`, "٣1|x"],
  [r`(?-U)\p{Alpha}+`, "éab|é"],
  [r`(?i)é`, "É|é|e"],
  [r`(?i-u)[éa]`, "Éé|A|e"],
  [r`(?i)i`, "İ|ı|I|x"],
  [r`(?i)[^a]`, "aAb|a"],
  [r`(?i)\p{Ll}`, "A|1b|1"],
  [r`(?:a(?i)b)c`, "aBC aBc| "],
  ["(?x) a b # c\n [ d ]", "abd| ab d"],
  [r`(?d)a.`, "a\r|a\nb"],
  [r`(?m)^.`, "a|b\nc|d"],
  [r`.$`, "ab\nc|\r\n"],
  [r`\p{IsCyrillic}+|\p{InThai}+|\p{Script=Han}+`, "aЖу|bไทย|c東|d"],
  [r`\p{^L}`, "a1|b"],
  [r`\p{Inherited}`, "a\u0301|b"],
  [r`\p{javaWhitespace}`, "a\u00a0b\x1c|c"],
  [r`[\w&&[^\d]--[a]]`, "a1b|c"],
  [r`[abc--b]`, "a|bc|d"],
  [r`[+--/]`, ",|-|./|d"],
  [r`[[a-z]-[b-y]&[^z]]`, "a|bzx"],
  [r`[\p{Lu}-\d]`, "A|-|1|a"],
  [r`[:digit:]`, "d1|:"],
  [r`[:;:]`, "a:|;|b"],
  [r`[[:^alpha:]]`, "a1|b"],
  [r`[]a]`, "]|a|b"],
  [r`a{2}{3}`, "aa|aa|a"],
  [r`(?:|a)*b`, "aab|c"],
  [r`(?:a|ab){2}+c`, "abac aac| "],
  [r`(?>a*)a|b`, "aaab|a"],
  [r`(?<=a.*)b`, "b ab|cb|c"],
  [r`\G..`, "ab|cd|e"],
  [r`(?<=\G..)`, "ab|cde|f"],
  [r`(?<mark>[*_])\w+\k<mark>`, "*a_ *b*| "],
  [r`(?i)(.)\1`, "aA|bc"],
  [r`(a)\11`, "aa1|b"],
  [r`(a)?\1b`, "b aab|c"],
];

test.each(CASES)("%s", (pattern, expected) => {
  expect(markBreaks([createBreakRule(pattern)], expected.replaceAll("|", ""))).toBe(expected);
});

describe("a bad pattern", () => {
  test.each([
    ["a(b", 1, "never closed"],
    ["ab)", 2, "never opened"],
    ["a[bc", 1, "never closed"],
    ["[a-", 0, "never closed"],
    ["[z-a]", 1, "ends before it starts"],
    [r`[a-\d]`, 1, "not in a set"],
    ["a**", 2, "nothing for * to repeat"],
    ["(?i)+", 4, "nothing for + to repeat"],
    ["a{,2}", 1, "A quantifier must have the form"],
    ["a{3,2}", 1, "Quantifier {3,2}: minimum exceeds maximum"],
    ["a\\", 1, "lone backslash"],
    [r`\q`, 0, "no meaning"],
    [r`[\B]`, 1, "no meaning"],
    [r`\u12`, 0, "four hexadecimal digits"],
    [r`\x{110000}`, 0, "past U+10FFFF"],
    [r`a\p{Cyrilic}`, 1, 'Did you mean "Cyrillic"'],
    [r`\N{NO SUCH}`, 0, "No character has the name"],
    ["(?P<n>a)", 2, "Unknown construct or flag"],
    ["(?<n>a)(?<n>b)", 7, "already is a capturing group"],
    [r`\k<n>`, 0, "No capturing group named"],
    [r`\Qab\E(`, 6, "never closed"],
  ])("%s is rejected at offset %i", (pattern, offset, reason) => {
    const error = captureError(() => parsePattern(pattern));
    expect(error).toMatchObject({ code: "bad-pattern", offset });
    expect(error.message).toContain(reason);
  });

  test.each([
    ["(".repeat(100_000), "patternDepth"],
    ["[".repeat(100_000), "patternDepth"],
    ["((a{100}){100}){100}", "patternNodes"],
    ["a{99999999999999999999}", "patternNodes"],
    ["a".repeat(1_000_000), "patternNodes"],
    ["|".repeat(1_000_000), "patternNodes"],
  ])("case %# exceeds a limit", (pattern, limit) => {
    expect(captureError(() => parsePattern(pattern))).toMatchObject({ code: "limit-exceeded", limit });
  });

  test("a caller can raise the limits", () => {
    const limits = { patternDepth: 300, patternNodes: 200_000 };
    expect(compileWholeMatcher(`${"(".repeat(300)}a${")".repeat(300)}`, { limits })("a")).toBe(true);
    expect(compileWholeMatcher("a{150000}|b", { limits })("b")).toBe(true);
  });

  test("mutated patterns return a result or throw SrxkitError", async () => {
    const tokens = [
      ..."()[]{}|*+?\\^$-&,:<>=!#",
      "\\p{",
      "\\Q",
      "\\E",
      "(?",
      "\\k<",
      "\\1",
      "\\G",
      "\\Y",
      "{9}",
      "\ud83d",
    ];
    const pattern = createMutationArbitrary(
      CASES.map(([source]) => source),
      tokens,
    );
    const text = "aab. Ж😀\r\n1-c";
    await fc.assert(
      fc.property(pattern, pattern, fc.boolean(), (before, after, breaks) => {
        const result = getResultOrSrxkitError(() => {
          const stream = createTestSegmenter([{ break: breaks, before, after }, createBreakRule(".")]).incremental();
          return [...stream.push(text), ...stream.end()].map((segment) => segment.text).join("");
        });
        expect([text, "bad-pattern", "limit-exceeded"]).toContain(result.code ?? result);
      }),
      getRunOptions(1500),
    );
  });
});

test("a whole match tries every alternative to reach the end", () => {
  const matches = compileWholeMatcher("en|en-gb", { ignoreCase: true });
  expect(["en", "EN-GB", "en-", "ben", "en\n"].map(matches)).toEqual([true, true, false, false, false]);
});
