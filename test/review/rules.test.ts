import * as fc from "fast-check";
import { expect, test } from "vitest";
import { filterReviewSegments, parseReviewRules, readReviewSegments } from "../../src/review/index.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";
import { createMutationArbitrary } from "../support/fuzz.ts";
import { createSegment, readExample } from "./samples.ts";

const matches = (properties, fields) => parseReviewRules(properties).matching(createSegment(fields)).length > 0;
const rules = parseReviewRules(readExample("rules.properties"));
const segments = readReviewSegments(readExample("kettle-review.xlf"));

test.each([
  ["10-20", [10, 19.9], [9.9, 20, undefined]],
  ["3-3", [3], [2.9, 3.1]],
  ["90 - 100", [90, 100], [89]],
  ["0-0.5", [0, undefined], [0.5]],
])("the severity range %s", (range, inside, outside) => {
  const isInside = (severity) => matches(`r.locQualityIssueSeverity = ${range}`, { issues: [{ severity }] });
  expect([...inside, ...outside].filter(isInside)).toEqual(inside);
});

test("a confidence range includes 1, and needs a confidence", () => {
  expect([0.4, 0.5, 1].filter((mtConfidence) => matches("r.mtConfidence=.5-1.0", { mtConfidence }))).toEqual([0.5, 1]);
  expect(matches("r.mtConfidence=0-1", {})).toBe(false);
});

test.each(["org", "person", "tool", "revOrg", "revPerson", "revTool", "provRef"])(
  "a regex matches all of %s",
  (key) => {
    const passes = (value) => matches(`r.${key} = a|b\\d`, { provenance: [{ [key]: value }] });
    expect(["a", "b1", "ab1", "b12", "A", "a\n", undefined].filter(passes)).toEqual(["a", "b1"]);
  },
);

test("a regex with nested quantifiers does not backtrack exponentially", () => {
  expect(matches("r.locQualityIssueComment = (a+)+b", { issues: [{ comment: "a".repeat(5000) }] })).toBe(false);
});

test("one item must meet all the conditions", () => {
  const rule = "r.locQualityIssueType = style\nr.locQualityIssueSeverity = 50-100";
  expect(matches(rule, { issues: [{ type: "style" }, { severity: 60 }] })).toBe(false);
  expect(matches(rule, { issues: [{ type: "style", severity: 60, enabled: false }] })).toBe(true);
  expect(matches("r.org = a.*\nr.org = .*z", { provenance: [{ org: "xz" }] })).toBe(false);
  expect(matches("r.org = a\nr.mtConfidence = 0-1", { provenance: [{ org: "a" }], mtConfidence: 1 })).toBe(false);
});

test("each item gets the flag of its last rule", () => {
  const overlapping = parseReviewRules("a.org = .*\nb.org = x\na.flag.text = A1\na.flag.border = #AA0000");
  const getFlags = (...orgs) => overlapping.flagsOf(createSegment({ provenance: orgs.map((org) => ({ org })) }));
  expect(getFlags("x", "x")).toEqual([{ rule: "b", text: "?", fill: "#808080", border: null }]);
  expect(getFlags("x", "y")[1]).toEqual({ rule: "a", text: "A1", fill: "#808080", border: "#aa0000" });
});

test("reads comments, continued lines, colons and Java's escapes", () => {
  const parsed = parseReviewRules(
    "\uFEFF#a.tool = x\\\r\n ! b\rr.tool : a|\\\n   b\\\\\nr.flag.text=\\u2605\nid-match=\\#00FF00\\",
  );
  expect(parsed).toMatchObject({
    warnings: [],
    flags: [{ rule: "r", text: "★" }],
    stateColors: new Map([["id-match", "#00ff00"]]),
  });
  expect(parsed.matching(createSegment({ provenance: [{ tool: "b\\" }] }))).toEqual(["r"]);
});

test.each([
  ["r.tool = (\nr.org = a", 2, /"r" is left out, for its tool/, []],
  ["r.locQualityIssueSeverity = 50", 2, /not a range/, []],
  ["r.locQualityIssueSeverity = 60-50", 2, /not a range/, []],
  ["r.mtConfidence = 0-50", 2, /within 0-1/, []],
  ["r.org = a\nr.term = b", 3, /not supported/, []],
  ["r.flag.text = x", 2, /no condition/, []],
  ["r.org = a\nr.flag.fill = red", 3, /#RRGGBB/, ["r"]],
  ["r.org = a\nr.mtConfidence = 0-1", 3, /never matches/, ["r"]],
  ["r.colour = a", 2, /"r.colour" is not known/, []],
  ["words", 2, /key = value/, []],
  ["r.quickAdd.hotkey = 1", 2, /no locQualityIssueType/, []],
  ["r.quickAdd.locQualityIssueType = a|b", 2, /not an issue type/, []],
  ["r.quickAdd.locQualityIssueType = style\nr.quickAdd.locQualityIssueSeverity = 1-2", 3, /one number/, []],
  ["r.quickAdd.locQualityIssueType = style\nr.quickAdd.hotkey = F1", 3, /not one digit/, []],
])("warns of %j, and loads the rest", (text, line, message, kept) => {
  const { warnings, flags } = parseReviewRules(`first.org = a\n${text}\nlast.org = a`, { file: "f" });
  expect(warnings).toMatchObject([{ file: "f", line, message: expect.stringMatching(message) }]);
  expect(flags.map(({ rule }) => rule)).toEqual(["first", ...kept, "last"]);
});

test("no text makes the parser throw, but its size is limited", async () => {
  const texts = createMutationArbitrary([readExample("rules.properties")], ["\\", "=", ".", "\n", "(", "__proto__"]);
  await fc.assert(
    fc.property(texts, (text) => parseReviewRules(text).warnings.every(({ line }) => line >= 1)),
    getRunOptions(200),
  );
  expect(captureError(() => parseReviewRules("a.org=b", { limits: { ruleFileSize: 3 } })).code).toBe("limit-exceeded");
});

test("quickAdd looks up by name or hotkey", () => {
  const issue = { type: "misspelling", severity: 20, comment: "Check the spelling." };
  expect([rules.quickAdd("typo"), rules.quickAdd(1), rules.warnings]).toEqual([issue, issue, []]);
  expect(captureError(() => rules.quickAdd(2))).toMatchObject({
    code: "unknown-rule",
    message: expect.stringContaining("typo (1)"),
  });
  const twice = parseReviewRules(
    ["a", "b"].map((name) => `${name}.quickAdd.locQualityIssueType=style\n${name}.quickAdd.hotkey=0`).join("\n"),
  );
  expect(twice).toMatchObject({ quickAdds: [{ hotkey: "0" }, { hotkey: null }], warnings: [{ line: 4 }] });
});

test.each([
  [{}, ["title", "fill", "lid", "descale", "store"]],
  [{ annotated: true }, ["fill", "lid", "descale"]],
  [{ match: ["critical", "wording"] }, ["fill", "descale"]],
  [{ stateQualifiers: ["exact-match", "fuzzy-match"] }, ["title", "descale"]],
  [{ match: ["wording"], stateQualifiers: ["mt-suggestion"] }, ["fill"]],
])("the filter %j", (filter, units) => {
  expect(filterReviewSegments(segments, { rules, ...filter }).map(({ unit }) => unit)).toEqual(units);
});

test("an invalid filter is an error", () => {
  expect(captureError(() => filterReviewSegments([], { rules, match: ["critcal"] })).code).toBe("unknown-rule");
  expect(captureError(() => filterReviewSegments([], { rules, match: "critical" })).code).toBe("invalid-argument");
  expect(captureError(() => filterReviewSegments([null])).code).toBe("invalid-argument");
});
