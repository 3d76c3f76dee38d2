import { readFileSync } from "node:fs";

export const ITS = 'xmlns:its="http://www.w3.org/2005/11/its"';

export const readExample = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url), "utf8");

export const buildXliff1 = (body, afterFile = "", namespaces = ITS) =>
  `<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2" ${namespaces}><file original="a" source-language="en" datatype="xml"><body>${body}</body></file>${afterFile}</xliff>`;

export const buildXliff2 = (content, namespaces = ITS) =>
  `<xliff version="2.1" xmlns="urn:oasis:names:tc:xliff:document:2.0" srcLang="en" trgLang="de" ${namespaces}><file id="f">${content}</file></xliff>`;

export const buildIssueList = (id, ...comments) =>
  `<its:locQualityIssues xml:id="${id}">${comments.map((each) => `<its:locQualityIssue locQualityIssueComment="${each}"/>`).join("")}</its:locQualityIssues>`;

/** The comments of each segment's issues. */
export const getIssueComments = (segments) => segments.map(({ issues }) => issues.map(({ comment }) => comment));

export const createSegment = (fields) => ({
  file: null,
  number: 1,
  unit: "u",
  segment: "1",
  source: "a",
  target: "b",
  stateQualifier: null,
  issues: [],
  provenance: [],
  mtConfidence: null,
  ...fields,
});

const buildMark = (comment, content) => `<mrk mtype="x-its" its:locQualityIssueComment="${comment}">${content}</mrk>`;

/** One segment with an issue on the unit, a mark inside a mark, two adjacent marks and an empty mark. */
export const MARKED_XLIFF = buildXliff1(
  `<trans-unit id="u" its:locQualityIssueComment="unit"><source>Descale it ${buildMark("source", "monthly")}.</source>` +
    `<target>${buildMark("first", "Ent")}${buildMark("second", "kalken")} Sie` +
    '<mrk mtype="x-its" its:locQualityIssueComment="empty"/> ' +
    `${buildMark("phrase", `jede ${buildMark("word", "Woche")} einmal`)}.</target></trans-unit>`,
);
