// Whole documents with embedded HTML, copied targets, inline codes, messages, and invalid markup.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { segmentXliff, unsegmentXliff } from "../../src/xliff/index.ts";
import { getAttribute, walkDescendants } from "../../src/xml/nodes.ts";
import { runCli } from "../support/cli.ts";
import { readJsonLines } from "../support/json-lines.ts";
import { getTextContent, parseXml } from "../support/xml.ts";
import { readSegments } from "./samples.ts";

const FIXTURES = new URL("fixtures/", import.meta.url);
const CASES = readJsonLines(new URL("documents.jsonl", FIXTURES));
const selectCases = (...kinds) => CASES.filter(({ kind }) => kinds.includes(kind));
const readFixture = (name) => readFileSync(new URL(name, FIXTURES), "utf8");
const removeWhitespace = (text) => text.replace(/\s+/g, "");
const removeMarkup = (text) =>
  text
    .replace(/<[^>]*>|\{[A-Z_]+\}/g, "")
    .replace(/\s+/g, " ")
    .trim();
const findElements = (xml, ...names) =>
  [...walkDescendants(parseXml(xml).root)].filter(({ kind, local }) => kind === "element" && names.includes(local));
const countCodes = (xml) => findElements(xml.replace(/<seg-source.*<\/seg-source>/s, ""), "ph", "x", "g", "pc").length;

async function runReview(args) {
  const { status, stdout, stderr } = await runCli(["review", ...args], {
    cwd: fileURLToPath(FIXTURES),
    encoding: "buffer",
  });
  expect(status, stderr).toBe(0);
  return new TextDecoder("utf-8", { fatal: true }).decode(stdout);
}

// `together` has the ids of codes that share a segment, and `outside` the id of a code that is in none.
test.each(selectCases("html", "copy", "codes", "message"))("$file is segmented and joined again", (testCase) => {
  const { file, segments, sameTarget, together = [], outside } = testCase;
  const input = readFixture(file);
  const { output } = segmentXliff(input);
  const sources = readSegments(output);
  expect(sources.map(removeMarkup)).toEqual(segments);
  if (sameTarget) expect(readSegments(output, "target").map(removeMarkup)).toEqual(segments);
  expect(sources.some((text) => together.every((id) => text.includes(`{${id}}`)))).toBe(true);
  if (outside) expect(sources.join()).not.toContain(`{${outside}}`);
  expect(unsegmentXliff(output).output).toBe(input);
  expect(segmentXliff(output).output).toBe(output);
});

test.each(selectCases("join"))("joining $file loses no text or code", ({ file, target, orLeftAlone }) => {
  const input = readFixture(file);
  const { output } = unsegmentXliff(input);
  expect(countCodes(output)).toBe(countCodes(input));
  if (orLeftAlone && output === input) return;
  expect(findElements(output, "target").map(getTextContent).map(removeWhitespace)).toEqual([removeWhitespace(target)]);
  expect(findElements(output, "mrk", "seg-source", "ignorable")).toEqual([]);
});

test.each(selectCases("align"))("$file is not aligned", ({ file }) => {
  expect(segmentXliff(readFixture(file), { targets: "align" }).report.leftAlone.unaligned).toBe(1);
});

test.each(selectCases("invalid"))("$file is reported with its unit and line", ({ file }) => {
  const { problems } = segmentXliff(readFixture(file)).report;
  expect(problems.map(({ unit, line }) => [unit, line > 1])).toEqual([["u1", true]]);
});

test.each(selectCases("review"))("review shows the content of $file", async ({ file, shows = [], marked }) => {
  for (const format of ["text", "html"]) {
    const output = await runReview([file, "--no-rules", "-f", format]);
    for (const text of shows) expect(output).toContain(text);
    if (marked && format === "html") expect(output).toContain(`<mark title="Issue 1" data-depth="1">${marked}</mark>`);
  }
});

test.each(selectCases("encoding"))(
  "--rules-encoding does not apply to $file",
  async ({ file, rules, encoding, comment }) => {
    const args = [file, "--rules", rules, "--rules-encoding", encoding];
    expect(await runReview(args)).toContain(getTextContent(findElements(readFixture(file), "target")[0]));
    expect(await runReview([...args, "--number", "1", "--add-issue", "style", "--comment", comment])).toContain(
      comment,
    );
  },
);

test.each(selectCases("encoding"))(
  "an issue added with --encoding leaves $file valid UTF-8",
  async ({ file, encoding, comment }) => {
    const getTarget = (xml) => getTextContent(findElements(xml, "target")[0]);
    const args = [file, "--no-rules", "--encoding", encoding];
    const target = getTarget(readFixture(file));
    const output = await runReview([...args, "--number", "1", "--add-issue", "style", "--comment", comment]);
    expect(getAttribute(findElements(output, "locQualityIssue")[0], "locQualityIssueComment")).toBe(comment);
    expect(getTarget(output)).toBe(target);
  },
);
