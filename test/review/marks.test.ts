import { expect, test } from "vitest";
import { Columns, formatJsonLines, formatTableLines } from "../../src/cli/commands/review/formats.ts";
import { addQualityIssue, getIssueMarks, parseReviewRules, readReviewSegments } from "../../src/review/index.ts";
import { ignorable, segment, unit } from "../xliff/samples.ts";
import { ITS, MARKED_XLIFF, readExample } from "./samples.ts";

const ISSUE = `${ITS} its:locQualityIssueType="style"`;
const [START, END] = [`<sm id="m" ${ISSUE}/>`, '<em startRef="m"/>'];
const rules = parseReviewRules("");
const getMarkedTexts = (file) =>
  readReviewSegments(file).map((each) => getIssueMarks(each).map((mark) => mark?.text ?? null));

test("the JSON gives each issue its scope and its mark", () => {
  const [{ issues }] = JSON.parse([...formatJsonLines(readReviewSegments(MARKED_XLIFF), rules)].join(""));
  expect(issues.map(({ comment, scope, mark }) => [comment, scope, ...Object.values(mark ?? {})])).toEqual([
    ["unit", "segment"],
    ["source", "mark", "source", 11, 18, "monthly"],
    ["first", "mark", "target", 0, 3, "Ent"],
    ["second", "mark", "target", 3, 9, "kalken"],
    ["empty", "mark", "target", 13, 13, ""],
    ["phrase", "mark", "target", 14, 31, "jede Woche einmal"],
    ["word", "mark", "target", 19, 24, "Woche"],
  ]);
});

test("the table says what each issue concerns", () => {
  const lines = formatTableLines(readReviewSegments(MARKED_XLIFF), new Columns(), { rules, hasColor: false });
  expect([...lines].flatMap((line) => /concerns +(.*)/.exec(line)?.[1] ?? [])).toEqual([
    "the whole segment",
    '"monthly" in the source',
    '"Ent" in the target',
    '"kalken" in the target',
    "an empty mark at offset 13 of the target",
    '"jede Woche einmal" in the target',
    '"Woche" in the target',
  ]);
});

test.each([
  ["1.2", readExample("kettle-review.xlf"), 4, [null, "Woche"]],
  ["2.x", unit(segment("A b", `a <mrk id="m" ${ISSUE}>b</mrk>`)), 1, [null, "b"]],
])("an issue that is added to a segment of XLIFF %s concerns all of it", (_, file, number, expected) => {
  expect(getMarkedTexts(addQualityIssue(file, { number }, { type: "other" }))[number - 1]).toEqual(expected);
});

test.each([
  ["has only a code", [segment("A", `a${START}<ph id="1" disp="%s"/>${END}`)], [["⟨%s⟩"]]],
  ["spans two segments", [segment("A", `a ${START}b`), ignorable(" ", " "), segment("B", `c${END} d`)], [["b"], ["c"]]],
  ["starts at a segment's end", [segment("A", `a${START}`), segment("B", `b${END}c`)], [[""], ["b"]]],
  ["ends at a segment's start", [segment("A", `a${START}b`), segment("B", `${END}c`)], [["b"], [""]]],
  [
    "encloses the white space between segments",
    [segment("A", "a"), ignorable(" ", `${START}  ${END}`), segment("B", "b")],
    [[], ["  "]],
  ],
])("a mark that %s", (_, parts, expected) => {
  expect(getMarkedTexts(unit(parts.join("")))).toEqual(expected);
});
