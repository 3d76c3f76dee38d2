import { expect, test } from "vitest";
import { Columns, formatTableLines } from "../../src/cli/commands/review/formats.ts";
import { parseReviewRules, readReviewSegments, renderReviewReport } from "../../src/review/index.ts";
import { ignorable, segment, transUnit, unit } from "../xliff/samples.ts";

const ISSUE = 'xmlns:its="http://www.w3.org/2005/11/its" its:locQualityIssueType="style"';
const buildSegmentMark = (mid, text) => `<mrk mtype="seg" mid="${mid}">${text}</mrk>`;

test("a mark that runs over segments, a code, and text in an ignorable", () => {
  const parts = [
    segment("A", `a <sm id="m" ${ISSUE}/>b<pc id="1">c</pc>`),
    ignorable(" ", " "),
    segment("B", '<ph id="2" disp="%s"/><em startRef="m"/>d'),
    ignorable("!", "?"),
  ];
  expect(readReviewSegments(unit(parts.join(""))).map(({ targetRuns }) => targetRuns)).toEqual([
    [{ text: "a " }, { text: "bc", issues: [0] }],
    [{ text: "%s", code: true, issues: [0] }, { text: "d" }, { text: "?", outside: true }],
  ]);
});

test("plain segments have no runs", () => {
  const marks = `${buildSegmentMark(1, "A")} <g id="1">${buildSegmentMark(2, "B")}</g>`;
  const segments = readReviewSegments(transUnit(`<source/><seg-source>${marks}</seg-source><target>${marks}</target>`));
  expect(segments.map((each) => each.sourceRuns ?? each.targetRuns)).toEqual([undefined, undefined]);
});

test("the table and the page show codes, marked words, the state and all of the target", () => {
  const source = buildSegmentMark(1, 'Hi <x id="1" equiv-text="&lt;user>"/><x id="AGE"/>');
  const target = `Vor${buildSegmentMark(1, `der <mrk mtype="x-its" ${ISSUE}>Dekel</mrk>`)}`;
  const segments = readReviewSegments(
    transUnit(`<source/><seg-source>${source}</seg-source><target state="final">${target}</target>`),
  );
  const table = [...formatTableLines(segments, new Columns(), { rules: parseReviewRules(""), hasColor: false })].join(
    "\n",
  );
  expect(table).toMatch(
    /Hi ⟨<user>⟩⟨AGE⟩\n +target +Vorder Dekel\n +state +final\n +issue +style\n +concerns +"Dekel" in the target/,
  );
  expect(renderReviewReport(segments)).toMatch(/>final<.*>&lt;user.*>AGE<.*>Vor<\/i>der <mark[^>]*>Dekel<\/mark>/s);
});

test("white space before a backslash is removed from a pattern, and kept in a comment", () => {
  const rules = parseReviewRules(
    "r.locQualityIssueType = grammar| \\\n  style\nq.quickAdd.locQualityIssueType = style\nq.quickAdd.locQualityIssueComment = Too \\\n  formal",
  );
  const [found] = readReviewSegments(unit(segment(`<mrk id="m" ${ISSUE}>a</mrk>`)));
  expect([rules.matching(found), rules.quickAdd("q").comment]).toEqual([["r"], "Too formal"]);
});
