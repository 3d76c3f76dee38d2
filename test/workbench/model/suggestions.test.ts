import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../../src/core/limits.ts";
import { changeSample } from "../../../src/workbench/model/draft.ts";
import { readMarkupSample } from "../../../src/workbench/model/markup-sample.ts";
import { Previewer } from "../../../src/workbench/model/preview.ts";
import { RuleErrors } from "../../../src/workbench/model/rule-errors.ts";
import { readSample } from "../../../src/workbench/model/sample.ts";
import {
  addSuggestedRule,
  choosePlacement,
  findChangedBreaks,
  findNearestGap,
  suggestRules,
} from "../../../src/workbench/model/suggestions.ts";
import { createDraft } from "../files.ts";

const ruleErrors = new RuleErrors(DEFAULT_LIMITS);
const runPreview = (draft) => new Previewer(DEFAULT_LIMITS, ruleErrors).run(draft);

/** The sample without its |, and the offset of that |. */
const parseMarkedSample = (text) => [readSample(text.replace("|", "")), readSample(text).codedText.indexOf("|")];
const formatPatterns = (suggestions) => suggestions.map(({ rule }) => `${rule.before}|${rule.after}`);

test.each([
  ["It has approx.| 30", false, ["\\bapprox\\.|", "\\bapprox\\.|\\s+\\d"]],
  ["(<b>e.g.</b>|", false, ["\\be\\.g\\.|"]],
  ["Ein Bsp. |so", false, ["\\bBsp\\.\\s+|", "\\bBsp\\.\\s+|\\p{Ll}"]],
  ["Die Übers.|", false, ["(?<![\\p{L}\\p{N}])Übers\\.|"]],
  ["Well ...|", false, ["\\.\\.\\.|"]],
  ["One;| (two)", true, [";|\\s", "\\bOne;|\\s"]],
  ["At 6 a.m.| We", true, ["\\ba\\.m\\.|\\s", "\\ba\\.m\\.|\\s+\\p{Lu}"]],
  ["下雨了；|我们", true, ["；|", "了；|"]],
])("suggests rules at %j", (text, isBreak, expected) => {
  expect(formatPatterns(suggestRules(...parseMarkedSample(text), isBreak))).toEqual(expected);
});

test("looks past the markup for the word", () => {
  const source = "<p>One.</p><p>See <i>Rdnr.</i> 5</p>";
  const sample = readMarkupSample(source, "html", DEFAULT_LIMITS);
  expect(suggestRules(sample, source.indexOf(" 5"), false)[0].label).toBe("after “Rdnr.”");
});

test.each([
  ["One; tw|o three", "One; two"],
  ["One; |two three", "One;"],
  ["En|d.Next one", "End."],
  ["|One", undefined],
])("takes a click at %j to the nearest gap", (text, left) => {
  const [sample, offset] = parseMarkedSample(text);
  const gap = findNearestGap(sample, offset);
  expect(gap && sample.codedText.slice(0, gap)).toBe(left);
});

test.each([
  ["en-GB", true, { group: "English", kind: "own" }],
  ["de-AT", true, { group: "Own rules: de", kind: "new" }],
  ["de-AT", false, { group: "General", kind: "shared" }],
])("puts a rule for %s, with cascade %s, where it works", (language, cascade, placement) => {
  const draft = { ...changeSample({ language, text: "Zu Rdnr. 5 und Rdnr. 6. Gut." })(createDraft()), cascade };
  const before = runPreview(draft);
  const [proposedBreak] = before.proposedBreaks;
  expect(choosePlacement(draft, ruleErrors, proposedBreak)).toEqual(placement);
  const added = addSuggestedRule(suggestRules(before.sample, proposedBreak.offset, false)[0], placement)(draft);
  expect(findChangedBreaks(before, runPreview(added))).toEqual([
    { offset: 8, isAdded: false },
    { offset: 20, isAdded: false },
  ]);
  const french = runPreview(changeSample({ language: "fr" })(added));
  expect(findChangedBreaks(before, french)).toHaveLength(placement.kind === "shared" ? 2 : 0);
});

test("skips a language-specific group that comes after the deciding rule", () => {
  const draft = createDraft((document) => document.languageMaps.reverse());
  expect(choosePlacement(draft, ruleErrors, runPreview(draft).proposedBreaks[0])).toEqual({
    group: "Own rules: en",
    kind: "new",
  });
});
