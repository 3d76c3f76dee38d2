import * as fc from "fast-check";
import { expect, test } from "vitest";
import { readReviewSegments } from "../../src/review/index.ts";
import { segmentXliff } from "../../src/xliff/index.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";
import { createMutationArbitrary, getResultOrSrxkitError } from "../support/fuzz.ts";
import { buildIssueList, buildXliff1, buildXliff2, getIssueComments, readExample } from "./samples.ts";

const buildCommentAttribute = (comment) => `its:locQualityIssueComment="${comment}"`;
const buildSegmentMark = (mid, content) => `<mrk mtype="seg" mid="${mid}">${content}</mrk>`;

test("reads a segment's text and all its metadata, from a string or bytes", () => {
  const text = readExample("kettle-review.xlf");
  const segments = readReviewSegments(text, { file: "k.xlf" });
  expect(segments[1]).toStrictEqual({
    file: "k.xlf",
    number: 2,
    unit: "fill",
    segment: "1",
    source: "Do not fill the kettle above the mark.",
    target: "Füllen Sie den Kessel über die Markierung.",
    stateQualifier: "mt-suggestion",
    issues: [
      { type: "omission", severity: 100, comment: "The negation is missing.", enabled: true },
      { type: "terminology", severity: 40, comment: "Use Wasserkocher.", enabled: true },
    ],
    provenance: [{ tool: "Engine 4" }],
    mtConfidence: 0.41,
  });
  expect(readReviewSegments(Buffer.from(`\uFEFF${text}`, "utf16le"), { file: "k.xlf" })).toEqual(segments);
});

test("text is without native code, and keeps every character", () => {
  const [old] = readReviewSegments(
    buildXliff1('<trans-unit><source>a<bpt id="1">&lt;b></bpt><![CDATA[<\uE101]]></source></trans-unit>'),
  );
  expect(old).toMatchObject({ unit: null, source: "a<\uE101", target: null, stateQualifier: null, mtConfidence: null });
  const [modern] = readReviewSegments(
    buildXliff2(
      '<unit id="u"><segment><source><pc id="1">a<cp hex="1"/></pc><ph id="2"/></source><target/></segment></unit>',
    ),
  );
  expect(modern).toMatchObject({ source: "a\x01", target: "" });
});

test("finds lists by kind and id, also after the file", () => {
  const unit =
    '<trans-unit id="1" its:locQualityIssuesRef="#x" its:provenanceRecordsRef="#x"><source>a</source></trans-unit>';
  const records = '<its:provenanceRecords xml:id="x"><its:provenanceRecord revOrg="O"/></its:provenanceRecords>';
  const segments = readReviewSegments(
    buildXliff1(unit, buildIssueList("x", "a", "b") + buildIssueList("unused", "c") + records),
  );
  expect(getIssueComments(segments)).toEqual([["a", "b"]]);
  expect(segments[0].provenance).toEqual([{ revOrg: "O" }]);
});

test.each(["x", "#x", "#its=x", "#/f=f/u=u/its=x"])(
  "the reference %s resolves to the list in its own unit",
  (reference) => {
    const unit = (comment) =>
      `<unit id="u">${buildIssueList("x", comment)}<segment><source><mrk id="m" its:locQualityIssuesRef="${reference}">a</mrk></source></segment></unit>`;
    expect(getIssueComments(readReviewSegments(buildXliff2(unit("first") + unit("second"))))).toEqual([
      ["first"],
      ["second"],
    ]);
  },
);

test("warns once for each dangling reference and invalid score", () => {
  const unit = `<unit id="u" its:locQualityIssuesRef="other.xml#x" its:mtConfidence="85">${buildIssueList("x", "no")}
<segment><source><mrk id="m" its:locQualityIssueType="style" its:locQualityIssueSeverity="" its:locQualityIssueEnabled="no">a</mrk></source></segment>
<segment><source>b</source></segment></unit>`;
  const warnings = [];
  const [first] = readReviewSegments(buildXliff2(unit), {
    file: "f",
    onWarning: ({ message }) => warnings.push(message),
  });
  expect([first.issues, first.mtConfidence]).toEqual([[{ type: "style", enabled: false }], null]);
  expect(warnings).toEqual([
    'f:1: The reference "other.xml#x" leads to no <its:locQualityIssues> in this file.',
    'f:2: locQualityIssueSeverity must be a number from 0 to 100, not "". It is ignored.',
    'f:1: mtConfidence must be a number from 0 to 1, not "85". It is ignored.',
  ]);
});

test("a group covers all its segments, a span those that it reaches, and an ignorable the next", () => {
  const sources = ["a", `b<sm id="m" ${buildCommentAttribute("span")}/>`, "c", '<em startRef="m"/>d', "e"];
  const parts = sources.map((source) => `<segment><source>${source}</source></segment>`);
  parts.splice(4, 0, `<ignorable><source><mrk id="n" ${buildCommentAttribute("space")}> </mrk></source></ignorable>`);
  const segments = readReviewSegments(
    buildXliff2(`<group id="g" its:org="O"><unit id="u">${parts.join("")}</unit></group>`),
  );
  expect(getIssueComments(segments)).toEqual([[], ["span"], ["span"], ["span"], ["space"]]);
  expect(new Set(segments.map(({ provenance }) => provenance[0]))).toEqual(new Set([{ org: "O" }]));
});

test("pairs the marks of a segmented 1.2 unit by mid, and ignores alt-trans", () => {
  const unit = (
    target,
  ) => `<trans-unit id="1"><source><mrk mtype="x-its" ${buildCommentAttribute("source only")}>A.</mrk> B.</source>
<seg-source>${buildSegmentMark(7, "A.")} ${buildSegmentMark(8, "B.")}</seg-source><target ${buildCommentAttribute("target")}>${target}</target>
<alt-trans><target ${buildCommentAttribute("other")}>x</target></alt-trans></trans-unit>`;
  const segments = readReviewSegments(
    buildXliff1(
      unit(
        buildSegmentMark(8, `<mrk mtype="x-its" ${buildCommentAttribute("b")}>b.</mrk>`) + buildSegmentMark(7, "a."),
      ),
    ),
  );
  expect(segments.map(({ segment, source, target }) => [segment, source, target])).toEqual([
    ["7", "A.", "a."],
    ["8", "B.", "b."],
  ]);
  expect(getIssueComments(segments)).toEqual([
    ["source only", "target"],
    ["source only", "target", "b"],
  ]);
  expect(readReviewSegments(buildXliff1(unit("a. b.")))).toMatchObject([
    { segment: "1", source: "A. B.", target: "a. b." },
  ]);
});

test("an issue that segmenting copies into seg-source counts once", () => {
  const { output } = segmentXliff(
    buildXliff1(
      `<trans-unit id="1"><source>It is hot. It <mrk mtype="x-its" ${buildCommentAttribute("x")}>boils</mrk>.</source></trans-unit>`,
    ),
  );
  expect(getIssueComments(readReviewSegments(output))).toEqual([[], ["x"]]);
});

test("confidence is the lowest of the marks, or else the innermost", () => {
  const buildMark = (value) => `<mrk mtype="x-its" its:mtConfidence="${value}">a</mrk>`;
  const unit = (content) =>
    `<trans-unit its:mtConfidence="0.1"><source>a</source><target its:mtConfidence="0.9">${content}</target></trans-unit>`;
  const segments = readReviewSegments(
    buildXliff1(unit("a") + unit(buildMark(0.7) + buildMark(0.5) + buildMark(0.6)) + unit(buildMark(0))),
  );
  expect(segments.map(({ mtConfidence }) => mtConfidence)).toEqual([0.9, 0.5, 0]);
});

test("many items that cover many segments exceed unitSize", () => {
  const unit = `<unit id="u" its:locQualityIssuesRef="x">${buildIssueList("x", ...Array(500).fill("a"))}${"<segment><source/></segment>".repeat(500)}</unit>`;
  expect(captureError(() => readReviewSegments(buildXliff2(unit), { limits: { unitSize: 100_000 } })).message).toMatch(
    /Too much metadata/,
  );
});

test("bad input throws SrxkitError", async () => {
  expect(captureError(() => readReviewSegments("<html/>")).code).toBe("bad-xliff");
  expect(captureError(() => readReviewSegments(5)).code).toBe("invalid-argument");
  const files = createMutationArbitrary(
    [readExample("kettle-review.xlf"), readExample("kettle-2.0.xlf")],
    ["<seg-source/>", "<source/>", ` ${buildCommentAttribute("x")}`],
  );
  await fc.assert(
    fc.property(files, (file) => Boolean(getResultOrSrxkitError(() => readReviewSegments(file)))),
    getRunOptions(300),
  );
});
