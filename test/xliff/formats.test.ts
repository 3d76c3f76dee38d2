import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { segmentMarkup } from "../../src/markup/index.ts";
import { segmentXliff, unsegmentXliff } from "../../src/xliff/index.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";
import { createBreakRules, createWpmlFile, readSegments, segment, transUnit, unit } from "./samples.ts";

const escapeXml = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const wrapInCdata = (text) => `<![CDATA[${text.replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;

/** `text` in both versions, escaped and in CDATA. */
const createFiles = (text) =>
  [escapeXml(text), wrapInCdata(text)].flatMap((xml) => [transUnit(`<source>${xml}</source>`), unit(segment(xml))]);

/** The segments of a file, which a second run must keep and a join must undo. */
function splitAndVerify(input, options?) {
  const { output } = segmentXliff(input, options);
  expect(segmentXliff(output, options).output).toBe(output);
  expect(unsegmentXliff(output).output).toBe(input);
  return readSegments(output);
}

describe("⟦ and ⟧ are around each segment", () => {
  test.each([
    ["auto", "<h2>⟦Care⟧</h2>\n<p>⟦It rained.⟧ ⟦We left.⟧</p><!-- a. B --><p><img src=a></p>"],
    ["auto", "⟦<b>Unplug it.</b>⟧ ⟦Let it cool.⟧&nbsp;⟦Wipe it.⟧"],
    ["auto", '⟦See <img alt="A cup. It is red."> here.⟧ ⟦Then go.⟧'],
    ["auto", "<p>⟦Run it.⟧</p><pre>One. Two.</pre><script>a. B</script><p>⟦Done⟧</p>"],
    ["auto", "⟦A <i>title</i>⟧\n\n⟦A blank line ends it⟧<br>⟦So does this⟧"],
    ["auto", '<p>⟦[h5p id="4" title="One. Two"]⟧</p><p>⟦a]]⟧</p>⟦>b]]>c⟧'],
    ["auto", "⟦[col]<b>One</b> two.⟧[/col]⟦[col]Three.[/col]⟧ ⟦Four [sic] too.⟧"],
    ["auto", "⟦Add a <script> tag.⟧ ⟦Then add </b> too.⟧"],
    ["auto", "⟦Usage: copy <source> <title>.⟧ ⟦It is 1 < 2.⟧ ⟦Go.⟧"],
    ["auto", "⟦Done.⟧ ⟦{n, plural, one {A cup. Use it.} other {# cups. Use them.}}⟧"],
    ["auto", '⟦It says {{ a ? "Come in. Sit." : b }} today.⟧ ⟦%s is here.⟧ ⟦<0>Go.</0>⟧ ⟦A { is open.⟧'],
    ["auto", "<p>⟦Hi.⟧</p>⟦{n, select, a {<p>One.</p><p>Two.</p>} other {}}⟧"],
    ["auto", "⟦Saved.⟧\\n⟦Open .\\new or C:\\temp\\New⟧\\r\\n\\r\\n⟦Done.⟧"],
    ["auto", "<header>⟦Tides⟧</header><footer>⟦Oslo⟧</footer>"],
    ["auto", "⟦Too long.⟧ ⟦Use {{ n }} letter.⟧|⟦Too long.⟧ ⟦Use {{ n }} letters.⟧"],
    ["auto", "⟦太长。⟧|⟦太长了。⟧"],
    ["auto", "⟦It was sent.⟧ ⟦:name got it.⟧"],
    ["none", '⟦<p>One.</p><p>Two {a.⟧ ⟦B} <a title="It is.⟧ ⟦We go">⟧'],
    ["html", "⟦Go home.⟧&nbsp;⟦Two.⟧<script> Three. Four."],
    ["message", "⟦<title>One.</title>⟧ ⟦{a} left.⟧"],
    ["markdown", "# ⟦Care⟧\n\n- ⟦**Fill it.**⟧ ⟦Run `a. B` now.⟧\n\n```\nOne. Two.\n```"],
  ])("%s: %j", (markup, marked) => {
    const expected = Array.from(marked.matchAll(/⟦(.*?)⟧/gs), (match) => match[1]);
    for (const input of createFiles(marked.replace(/[⟦⟧]/g, "")))
      expect(splitAndVerify(input, { markup })).toEqual(expected);
  });
});

test("a datatype makes HTML of a text without tags", () => {
  const text = "Go home.&nbsp;Two.";
  expect(splitAndVerify(createWpmlFile([text]))).toEqual(["Go home.", "Two."]);
  expect(splitAndVerify(createWpmlFile([text]).replace('datatype="html"', ""))).toEqual([text]);
});

test("codes and protected text hold in HTML", () => {
  const source = '&lt;p>A <x id="1"/>. <mrk mtype="protected">B. C.</mrk>&lt;/p><x id="2"/>&lt;p><g id="3">D.</g>';
  expect(splitAndVerify(transUnit(`<source>${source.replace("A", "One")}</source>`))).toEqual([
    "One {1}.",
    "B. C.",
    "D.",
  ]);
});

test("a wrong mode, and Markdown that nests too deep, are errors", () => {
  const [input] = createFiles(`${">".repeat(300)} a`);
  expect(captureError(() => segmentXliff(input, { markup: "rtf" })).code).toBe("invalid-argument");
  const error = captureError(() => segmentXliff(`\n\n${input}`, { markup: "markdown", file: "a.xlf" }));
  expect(error).toMatchObject({ limit: "markdownDepth", file: "a.xlf", line: 3 });
});

test.each([undefined, createBreakRules("\\.", " ")])("abbreviations hold with any rules: %#", (rules) => {
  const input = unit(segment("See Harb. Road. Go on."));
  expect(splitAndVerify(input, { rules })).toHaveLength(3);
  expect(splitAndVerify(input, { rules, abbreviations: ["Harb."] })).toEqual(["See Harb. Road.", "Go on."]);
});

const createTextArbitrary = (...tokens) =>
  fc.array(fc.constantFrom(...tokens), { maxLength: 14 }).map((all) => all.join(""));
const HTML = [
  "One.",
  " Two words. ",
  "é",
  " ",
  "<p>",
  "</p>",
  "<b>",
  "</b>",
  "<br>",
  '<img alt="A. B">',
  "&nbsp;",
  "&amp;",
];
const EDGE_CASE_TOKENS = [
  "<!-- c. D -->",
  "<pre>",
  "<",
  "]",
  "]]",
  ">",
  "{",
  "}",
  "%s",
  "\\n",
  "\n\n",
  "[a]",
  "[/a]",
  "\uE101",
  "# ",
  "`",
];

test("any text in any mode: a second run changes nothing, a join gives back the input, and a copy is cut alike", async () => {
  const modes = fc.constantFrom("auto", "html", "markdown", "message", "none");
  const rules = fc.constantFrom(undefined, createBreakRules("", "\\s"), createBreakRules("."));
  const property = fc.property(
    createTextArbitrary(...HTML, ...EDGE_CASE_TOKENS),
    modes,
    rules,
    (text, markup, rules) => {
      const xml = escapeXml(text);
      const withCopies = [createWpmlFile([text.replaceAll("]]>", "")]), unit(segment(xml, xml))];
      for (const input of [transUnit(`<source>${xml}</source>`), unit(segment(xml)), ...withCopies]) {
        const segments = splitAndVerify(input, { markup, rules });
        if (!withCopies.includes(input)) continue;
        expect(readSegments(segmentXliff(input, { markup, rules }).output, "target")).toEqual(segments);
      }
    },
  );
  await fc.assert(property, getRunOptions(200));
});

test("any HTML has the segments that segmentMarkup finds", async () => {
  const property = fc.property(createTextArbitrary(...HTML), (text) => {
    // The value of an attribute stands for its whole tag.
    const expected = segmentMarkup(text, { format: "html", language: "en" }).map((each) =>
      text.slice(0, each.start).endsWith('alt="') ? `<img alt="${each.text}">` : each.text,
    );
    expect(splitAndVerify(createWpmlFile([text]))).toEqual(expected.length > 1 ? expected : [text]);
  });
  await fc.assert(property, getRunOptions(300));
});
