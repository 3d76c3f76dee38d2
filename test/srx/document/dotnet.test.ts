import { expect, test } from "vitest";
import { fromDotNet } from "../../../src/srx/document/dotnet.ts";
import { SRXDocument } from "../../../src/srx/index.ts";
import { wrapRules } from "../documents.ts";

const parsePattern = (pattern, options) =>
  SRXDocument.parse(wrapRules(`<rule><beforebreak>${pattern.replaceAll("<", "&lt;")}</beforebreak></rule>`), options);

// Each row has a text that the pattern matches whole in Mono 6.8, and one that it does not.
test.each([
  [String.raw`[\uD800-\uDBFF][\uDC00-\uDFFF]`, "😀", "a"],
  [String.raw`\uD83D[\uDE00-\uDE4F]`, "😀", "🚀"],
  [String.raw`[\uD83C-\uD83D][\uDE80\uDF00]`, "🚀", "😀"],
  [String.raw`(?:\ud83d\ude00)+`, "😀😀", "🚀"],
  [String.raw`\p{Cs}\p{Cs}`, "😀", "é"],
  [String.raw`[\u0080-\uFFFF]+`, "é😀", "a"],
  [String.raw`(a)\56`, "a.", "aa6"],
  [String.raw`[\56\101]`, "A", "5"],
  [String.raw`\0101`, "\b1", "A"],
  [String.raw`(?<first>a)(b)\1`, "abb", "aba"],
  [String.raw`(?<first>a)(b)\k<2>0`, "aba0", "abb0"],
])("%s matches %j and not %j", (pattern, matching, other) => {
  const segmenter = parsePattern(`\\A(?:${pattern})(?=;)`, { dialect: "dotnet" }).compileLanguageRules("en");
  expect([matching, other].map((text) => segmenter.getSplitPositions(`${text};`))).toEqual([[matching.length], []]);
});

test.each([
  String.raw`[\uD800-\uDFFF]`,
  String.raw`\uD83D\uDE00+`,
  String.raw`\p{Cs}{2}`,
  String.raw`(?n)(a)(?<b>c)\1`,
])("%s cannot be converted", (pattern) => {
  expect(() => fromDotNet(pattern)).toThrow(expect.objectContaining({ code: "bad-pattern" }));
});

test.each(["[a-z-[r]]", String.raw`\b[\w-[_\]]]+`])("%s needs a dialect", (pattern) => {
  expect(() => parsePattern(pattern)).toThrow(/--dialect/);
});

test.each(["[[a-z]-[r]]", String.raw`[\p{L}-[r]]`, "[a-z--[r]]", String.raw`[Jj]\.-[Cc]`, String.raw`\[a-[r]\]`])(
  "%s needs none",
  (pattern) => {
    expect(parsePattern(pattern).warnings).toEqual([]);
  },
);

test("a file that is saved without extensions states its dialect only if a class needs that", () => {
  const saveRule = (before) => {
    const document = new SRXDocument();
    document.addLanguageRule("Default", [{ before }]);
    document.addLanguageMap({ pattern: ".*", ruleName: "Default" });
    return document.toXML({ extensions: false });
  };
  const loaded = SRXDocument.parse(saveRule("[a-z-[r]]"));
  expect(loaded.warnings).toEqual([]);
  expect(loaded.compileSingleLanguageRule("Default").getSplitPositions("r1")).toEqual([1]);
  expect(saveRule("[a-z]")).not.toContain("dialect");
});
