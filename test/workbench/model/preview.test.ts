import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../../src/core/limits.ts";
import { SRXDocument } from "../../../src/srx/document/document.ts";
import { changeOptions, changeSample } from "../../../src/workbench/model/draft.ts";
import { Previewer } from "../../../src/workbench/model/preview.ts";
import { RuleErrors } from "../../../src/workbench/model/rule-errors.ts";
import { createDraft, STOP } from "../files.ts";

function runPreview(draft) {
  const ruleErrors = new RuleErrors(DEFAULT_LIMITS);
  const preview = new Previewer(DEFAULT_LIMITS, ruleErrors).run(draft);
  const texts = preview.rows.map(({ start, end }) => preview.sample.codedText.slice(start, end));
  return { ...preview, texts, ruleErrors, messages: preview.notices.map((notice) => notice.message) };
}

const SPLIT = ["Dr. Ng had approx.", " 30 cats.", " We stayed."];

test("splits by the mapped rules, and counts what each rule decides", () => {
  const { texts, decisions, ruleCount, messages } = runPreview(createDraft());
  expect([texts, [...decisions.values()], ruleCount, messages]).toEqual([SPLIT, [1, 2], 2, []]);
});

test("splits by the shown group alone", () => {
  const draft = changeSample({ useMappedRules: false })({ ...createDraft(), group: "General" });
  expect(runPreview(draft).texts).toEqual(["Dr.", " Ng had approx.", " 30 cats.", " We stayed."]);
});

test("says when no rule applies, and still shows the text", () => {
  const { texts, messages } = runPreview({ ...createDraft(), languageMaps: [] });
  expect([texts, messages]).toEqual([[SPLIT.join("")], ["No map gives the language “en” an active rule."]]);
});

test("names a rule that runs out of steps, and still shows the text", () => {
  const text = "ab".repeat(200);
  const draft = createDraft((document) => {
    document.addLanguageRule("English", [{ before: "(.*)(.*)(.*)\\1\\2\\3x" }]);
    document.sample.text = `${text}cx${text}`;
  });
  const { texts, messages } = runPreview(draft);
  expect([texts, messages]).toEqual([
    [draft.sample.text],
    [expect.stringMatching(/^Rule 1 of .*too many steps.*left out/)],
  ]);
});

describe("an invalid part is reported and skipped", () => {
  test.each([
    [{ before: "(a" }, "before", /^This parenthesis is never closed\.\n/],
    [{ before: "(a)", after: "\\1[" }, "after", /never closed/],
    [{ before: "((((((a{9}b){9}){9}){9}){9}){9})" }, "before", /patternNodes/],
  ])("the rule %j", (rule, side, message) => {
    const draft = createDraft((document) => {
      document.addLanguageRule("With: a colon", [rule]);
      document.addLanguageMap({ pattern: ".*", ruleName: "With: a colon" });
    });
    const { texts, notices, ruleErrors } = runPreview(draft);
    expect(texts).toEqual(SPLIT);
    expect(notices.map((notice) => notice.target)).toEqual([{ kind: "rule", group: "With: a colon", number: 1 }]);
    const error = ruleErrors.getRuleError(draft.languageRules.get("With: a colon")[0]);
    expect(error).toEqual({ side, message: expect.stringMatching(message) });
  });

  test.each([
    [{ pattern: "(", ruleName: "General" }, /^This parenthesis is never closed/],
    [{ pattern: ".*", ruleName: "Gone" }, /"Gone", which does not exist/],
  ])("the map %j", (map, message) => {
    const draft = createDraft((document) => document.languageMaps.unshift(map));
    const { texts, messages, ruleErrors } = runPreview(draft);
    expect([texts, messages]).toEqual([SPLIT, ["Map 1 has an error, and is left out."]]);
    expect(ruleErrors.getMapError(draft.languageMaps[0], draft).message).toMatch(message);
  });

  test("the mask rule", () => {
    const { texts, messages } = runPreview(changeOptions({ maskRule: "[" })(createDraft()));
    expect([texts, messages]).toEqual([SPLIT, ["The mask rule has an error, and is left out."]]);
  });
});

test("shows every character and proposed break once, and the library's segments", async () => {
  const texts = fc.array(fc.constantFrom("Dr", "a", ".", ".", " ", " ", "\r\n", "<b>", "</b>", "<br/>"), {
    size: "medium",
  });
  const flags = ["includeStartCodes", "includeEndCodes", "includeIsolatedCodes", "trimLeadingWhitespaces"];
  flags.push("trimTrailingWhitespaces", "trimCodes", "oneSegmentIncludesAll", "useIcu4JBreakRules");
  const options = fc.record({
    ...Object.fromEntries(flags.map((flag) => [flag, fc.boolean()])),
    maskRule: fc.constantFrom("", "a\\. a"),
  });
  const base = createDraft((document) => document.getLanguageRules("General").push({ ...STOP, before: " " }));
  await fc.assert(
    fc.property(texts, options, (parts, chosen) => {
      const draft = changeOptions(chosen)(changeSample({ text: parts.join("") })(base));
      const { rows, texts: shown, proposedBreaks, sample } = runPreview(draft);
      expect(shown.join("")).toBe(sample.codedText);
      expect(rows.flatMap((row) => row.proposedBreaks)).toEqual(proposedBreaks);
      const ranges = [];
      for (const { start, end, number } of rows.flatMap((row) => row.segment ?? [])) {
        ranges[number - 1] = { start: ranges[number - 1]?.start ?? start, end };
      }
      expect(ranges).toEqual(Object.assign(new SRXDocument(), draft).compileLanguageRules("en").getRanges(sample));
    }),
  );
});
