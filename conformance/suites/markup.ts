// Sentences in HTML, Markdown and messages, and Markdown with one sentence a line.
import { readFileSync } from "node:fs";
import { type MarkupFormat, reflowMarkdown, segmentMarkup } from "../../src/markup/index.ts";
import { findBracketErrors, loadSpecExamples, renderNormalized } from "../../test/markup/peers.ts";
import { getDataPath, type Report, readJsonLines } from "../suite.ts";

const FILES = ["faqs.md", "myanmar-tools.md", "letter.html", "planets.html"];
const FILLERS = ["foo", "Go on. Stop it."];
const CORRECTIONS = new Map([
  // The data's label omits an image's description, which renders as the translatable attribute `alt`.
  [
    "**It rained. We left.** The end.\n\n![A map. North is up](a.png)",
    ["**It rained.", "We left.**", "The end.", "A map.", "North is up"],
  ],
  // The data's label ignores `translate="no"` on a block. HTML applies that attribute to every element.
  [
    '<p translate="no">Play <i translate="no">Stop. Go</i> again. It is fun.</p>',
    ['Play <i translate="no">Stop. Go</i> again. It is fun.'],
  ],
]);

const getSegmentTexts = (source: string, format: MarkupFormat, language: string): string[] =>
  segmentMarkup(source, { format, language }).map(({ text }) => text);

/** What a reflow gives: the page as micromark renders it, and whether a second run leaves the text alone. */
function getReflowResult(source: string): [string, boolean] {
  const once = reflowMarkdown(source, { language: "en" });
  return [renderNormalized(once), reflowMarkdown(once, { language: "en" }) === once];
}

export default function run(report: Report): void {
  const spec = report.suite("Reflow: CommonMark's examples render the same in micromark, also with sentences in them");
  for (const { number, markdown } of loadSpecExamples()) {
    const sources = FILLERS.map((filler) => markdown.replaceAll("foo", filler));
    const expected = sources.map((source) => [renderNormalized(source), true]);
    spec.check(`example ${number}`, () => sources.map(getReflowResult), expected);
  }

  const hard = report.suite("Markup: hard cases");
  for (const { kind, format, lang, text, expected, reflowed } of readJsonLines("markup/cases.jsonl")) {
    const compute = () => (format ? getSegmentTexts(text, format, lang) : reflowMarkdown(text, { language: lang }));
    hard.check(`${kind}: ${JSON.stringify(text)}`, compute, CORRECTIONS.get(text) ?? expected ?? reflowed);
  }

  const files = report.suite("Markup: real files, by brackets around each segment");
  for (const name of FILES) {
    const source = readFileSync(getDataPath(`markup/files/${name}`), "utf8");
    const format = name.endsWith(".md") ? "markdown" : "html";
    files.check(name, () => findBracketErrors(source, format, segmentMarkup(source, { format, language: "en" })), []);
    if (format === "markdown")
      files.check(`${name}, reflowed`, () => getReflowResult(source), [renderNormalized(source), true]);
  }
}
