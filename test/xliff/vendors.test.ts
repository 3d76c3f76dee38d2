// The codes, locks and packages of CAT tools, indented content, and the options that select rules.
import { describe, expect, test } from "vitest";
import { createSegmenter } from "../../src/index.ts";
import { segmentXliff, unsegmentXliff } from "../../src/xliff/index.ts";
import { createTempDirectory, runCli } from "../support/cli.ts";
import { createBreakRules, readSegments, transUnit } from "./samples.ts";

const escapeXml = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
const writeMemoq = (element, id, name, value, rid = "") =>
  `<${element} id="${id}"${rid && ` rid="${rid}"`}>${escapeXml(`<${name} displaytext="x" val="${escapeXml(value)}">`)}</${element}>`;

/** The segments of a source, with white space collapsed, after checking that a join undoes the split. */
function splitSource(source, options?) {
  const input = transUnit(`<source>${source}</source>`);
  const { output } = segmentXliff(input, options);
  expect(unsegmentXliff(output).output).toBe(input);
  return readSegments(output).map((text) => text.replace(/\s+/g, " "));
}

test.each([
  [
    "Storyline's paragraphs",
    '<bpt ctype="x-block" id="a"/><g id="1">Before you start</g><ept id="a"/><bpt ctype="x-block" id="b"/>Wear gloves<ept id="b"/>',
    ["Before you start", "Wear gloves"],
  ],
  [
    "memoQ's blocks",
    `${writeMemoq("bpt", 1, "mq:rxt", "<h2>", "1")}Features${writeMemoq("ept", 2, "/mq:rxt", "</h2>", "1")}It starts fast.`,
    ["Features", "It starts fast."],
  ],
  ["memoQ's line break", `It is hot.${writeMemoq("ph", 1, "mq:ch", "\n")}Wait.`, ["It is hot.", "Wait."]],
  [
    "memoQ's variable",
    `It is hot. ${writeMemoq("ph", 1, "mq:rxt-req", "{name}")} must wait.`,
    ["It is hot.", "{1} must wait."],
  ],
  ["Phrase's format", "{b>The lid is hot.&lt;b} Wait. Open it.", ["{b>The lid is hot.<b}", "Wait.", "Open it."]],
  ["Phrase's pair", "{12>It is hot. Wait for {2}.&lt;12} Go.", ["{12>It is hot.", "Wait for {2}.<12}", "Go."]],
  ["a span on its own lines", 'Read the\n <g id="1">\n terms\n </g>\n first.', ["Read the terms first."]],
  ["a code on its own line", 'Press\r\n <x id="1"/>\r\n to start. Wait.', ["Press {1} to start.", "Wait."]],
  ["a blank line beside a code", 'Title\n\n<g id="1">\nText\n</g>\n\nMore', ["Title", "Text", "More"]],
  [
    "an HTML tag on its own line",
    escapeXml('<p>Read the\n <a href="/t">\n terms\n </a>\n first. Sign.</p>'),
    ['Read the <a href="/t"> terms </a> first.', "Sign."],
  ],
  [
    "an image alone",
    escapeXml(
      '<p>Fill it.</p><p><img src="k.png" alt="A kettle. It is red." title="Kettle"></p><p><img src="a.png" alt=""></p>',
    ),
    ["Fill it.", '<img src="k.png" alt="A kettle. It is red." title="Kettle">'],
  ],
  [
    "the attributes of a form",
    escapeXml('<div title="Form"><p>Sign up.</p><input placeholder="Name"><input type="submit" value="Send"></div>'),
    ['<div title="Form">', "Sign up.", '<input placeholder="Name">', '<input type="submit" value="Send">'],
  ],
])("%s", (_, source, expected) => {
  expect(splitSource(source)).toEqual(expected);
});

test.each([undefined, "auto"])("the lengths of indented lines decide nothing with lineBreaks %s", (lineBreaks) => {
  const source = "Ask\n    Anna Smith of the translation department, who has worked here for years, about it. Go.";
  expect(splitSource(source, { lineBreaks })).toHaveLength(2);
});

test.each([
  'xmlns:mq="MQXliff" mq:nosplitjoin="true"',
  'xmlns:mq="MQXliff" mq:locked="locked"',
  'xmlns:m="http://www.memsource.com/mxlf/2.0" m:locked="true"',
])("a unit with %s is not split", (attributes) => {
  const input = transUnit("<source>One. Two.</source>").replace("<trans-unit", `<trans-unit ${attributes}`);
  expect(segmentXliff(input)).toMatchObject({ output: input, report: { leftAlone: { locked: 1 } } });
});

test("a package in a directory is named, and the other files are done", async () => {
  const cwd = createTempDirectory({ "job/a.xlf": transUnit("<source>One. Two.</source>"), "job/b.mqxlz": "PK" });
  const { status, stderr } = await runCli(["xliff", "job", "--in-place"], { cwd });
  expect(status).toBe(1);
  expect(stderr).toMatch(/b\.mqxlz: This package is skipped.*1 of 1 unit split/s);
});

describe("options", () => {
  test("quotes, lineBreaks and segmenter select the rules", () => {
    expect(splitSource('He said "Stop. Go." Then he left.', { quotes: "keep" })).toHaveLength(2);
    expect(splitSource("one\n two", { lineBreaks: "always" })).toEqual(["one", "two"]);
    expect(splitSource("a; b", { segmenter: createBreakRules(";").compileLanguageRules("en") })).toEqual(["a;", "b"]);
  });

  test("the command has --quotes and --line-breaks", async () => {
    const input = transUnit('<source>"Stop. Go"\nhe said</source>');
    const { stdout } = await runCli(["xliff", "--quotes", "keep", "--line-breaks", "always"], { input });
    expect(readSegments(stdout)).toEqual(['"Stop. Go"', "he said"]);
  });

  test.each([
    { segmenter: createSegmenter("en"), quotes: "keep" },
    { segmenter: createSegmenter("en"), rules: createBreakRules(";") },
    { rules: createBreakRules(";"), lineBreaks: "always" },
  ])("conflicting ones are an error", (options) => {
    expect(() => splitSource("One.", options)).toThrow(/cannot be combined/);
  });
});
