import { describe, expect, test } from "vitest";
import { lintRules } from "../../../src/tools/index.ts";
import { createBreakRule, createDocument, createExceptionRule, createTestSegmenter } from "../documents.ts";

const lint = (rule, options?) => lintRules(createDocument({ main: [rule] }), options);
const r = String.raw;

describe("likely typos", () => {
  test.each([
    [r`\x3002`, "short-escape", 0],
    [r`[!\x30fb]`, "short-escape", 2],
    [r`\bMr.`, "unescaped-dot", 4],
    [r`e.g\.`, "unescaped-dot", 1],
    [r`e.?g\.`, "unescaped-dot", 1],
    [r`\b[Pp].`, "unescaped-dot", 6],
    ["(Mr|Ms).", "unescaped-dot", 7],
    [r`т.е\.`, "unescaped-dot", 1],
    [r`Mr\\.`, "doubled-backslash", 2],
    [r`\.\\s`, "doubled-backslash", 2],
    [r`[Mr|Ms]\.`, "suspect-class", 3],
    [r`[\.|!|?]`, "suspect-class", 3],
    [r`[A-z]\.`, "suspect-class", 1],
    ["[!.-?]", "suspect-class", 2],
    [r`\b(Mr|Ms|)\.`, "empty-alternative", 8],
    [r`\b(?:Mr||Ms)\.`, "empty-alternative", 8],
    [r`(?i:|Mr|Ms)\.`, "empty-alternative", 4],
    [r`Mr\.|`, "empty-alternative", 4],
    ["\n    Mr\\.\n  ", "stray-whitespace", 0],
    ["(Mr|\nMs)\\.", "stray-whitespace", 4],
  ])("%j is reported as a typo", (before, code, offset) => {
    expect(lint(createExceptionRule(before))).toMatchObject([
      { code, offset, pattern: "before", group: "main", number: 1 },
    ]);
  });

  test.each([
    r`\x{3002}\u3002\x30`.replace("\u3002", "\\u3002"),
    r`d\xE9ce`,
    r`\Q\x3002 Mr. [a|b] ||\E`,
    r`Mr\.[.]`,
    r`a.*b.+c.{2}`,
    r`\s.\p{L}.(?s).`,
    r`C:\\data\\\.`,
    "[|/][/|][a-z|][A-Za-z]",
    "word(s|es|)(a|)(?=a|b|$)",
    "(?x) Mr \n  \\. # a note.",
    "\n",
    "[\n ]",
  ])("%j is not reported", (before) => {
    expect(lint(createExceptionRule(before))).toEqual([]);
  });

  test("the message contains the corrected pattern", () => {
    expect(lint(createBreakRule("a", "\\x3002"))).toMatchObject([
      {
        message: '\\x takes two digits, so \\x3002 is U+0030 and then "02". For one character, write \\u3002.',
        pattern: "after",
      },
    ]);
  });

  test("the example is a text that only the uncorrected pattern matches", () => {
    const [{ example, exampleOffset }] = lint(createBreakRule(r`\be.g\.`, r`\s`));
    expect(createTestSegmenter(createBreakRule(r`\be.g\.`, r`\s`)).getSplitPositions(example)).toEqual([exampleOffset]);
    expect(createTestSegmenter(createBreakRule(r`\be\.g\.`, r`\s`)).getSplitPositions(example)).toEqual([]);
  });
});

describe("portability", () => {
  const portability = true;

  test.each([
    [r`\.\Y`, "never matches"],
    [r`\.[noauto]`, "Okapi's"],
    [r`\U0001F600`, "Java and .NET"],
    [r`\h`, ".NET"],
    [r`\v`, "vertical tab"],
    [r`\x{3002}`, ".NET"],
    [r`\Q.\E`, ".NET"],
    [r`\p{Greek}`, "name a property"],
    ["a++", "possessive"],
    [r`(?U)\w`, "flag U"],
    [r`(?w)\ba`, "flag w"],
    ["a(?#note)", "comments"],
    ["[[:alpha:]]", "list of characters"],
    [r`[\p{L}--[a]]`, "operator"],
    [r`[\p{L}-[a]]`, "operator"],
    [r`[\p{L}&&[^a]]`, "neither &&"],
    [r`\bč\.`, "version 19"],
    [r`(?<=a+b)\.`, "no bound"],
  ])("%s", (before, words) => {
    expect(lint(createExceptionRule(before))).toEqual([]);
    expect(lint(createExceptionRule(before), { portability })).toMatchObject([
      { code: "portability", message: expect.stringContaining(words) },
    ]);
  });

  test("what all engines share is not reported", () => {
    const rule = createBreakRule(r`(?i)\b(?<!a{1,3})\p{Lu}\p{L}+?[.\]\[-]\\Q`, r`\s+`);
    expect(lint(rule, { portability })).toEqual([]);
  });

  test("a break rule whose matches overlap", () => {
    expect(lint(createBreakRule("。+"), { portability })).toMatchObject([{ example: "。。", exampleOffset: 1 }]);
    expect(lint(createBreakRule("。+", "[^。]"), { portability })).toEqual([]);
  });

  test("extensions, and maps that need case ignored", () => {
    const maps = [
      ["EN.*", "main"],
      ["(DE|de).*", "main"],
    ];
    const document = createDocument({ main: [{ ...createBreakRule("a"), active: false }] }, maps);
    document.options.useIcu4JBreakRules = true;
    expect(lintRules(document, { portability })).toMatchObject([
      { message: expect.stringContaining("useIcu4JBreakRules") },
      { map: 0, example: "en" },
      { number: 1, message: expect.stringContaining("active") },
    ]);
  });
});
