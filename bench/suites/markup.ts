// segmentMarkup beside the work that it cannot avoid: its parser alone, and computeSegments on the bare text.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { Tokenizer, type TokenizerCallbacks } from "htmlparser2";
import MarkdownIt from "markdown-it";
import { createSegmenter } from "srxkit";
import { reflowMarkdown, segmentMarkup } from "srxkit/markup";
import { getDataPath, measureWarmTime, printTable } from "../measure.ts";

const LENGTH = 1_000_000;
const MODULES = new URL("../../node_modules/", import.meta.url);
const markdownIt = new MarkdownIt({ html: true });
const segmenter = createSegmenter("en");

/** Reads `paths` cyclically until the pages total `LENGTH` code units. */
function readPages(paths: readonly (string | URL)[]): string[] {
  const pages: string[] = [];
  for (let length = 0; length < LENGTH; length += pages[pages.length - 1].length) {
    pages.push(readFileSync(paths[pages.length % paths.length], "utf8"));
  }
  return pages;
}

const ignore = () => undefined;
const EVENTS =
  "attribdata attribentity attribend attribname cdata closetag comment declaration end opentagend opentagname " +
  "processinginstruction selfclosingtag text textentity";
const CALLBACKS = Object.fromEntries(EVENTS.split(" ").map((name) => [`on${name}`, ignore]));

function tokenize(page: string): void {
  const tokenizer = new Tokenizer({}, CALLBACKS as unknown as TokenizerCallbacks);
  tokenizer.write(page);
  tokenizer.end();
}

/** The prose of a page without tags, with a blank line after each block. */
function stripMarkup(html: string): string {
  return html
    .replace(/<(pre|script|style)\b.*?<\/\1>/gis, "")
    .replace(/\s+/g, " ")
    .replace(/<\/(?:p|li|h\d|t[dh]|d[dt]|div|title)>/gi, "\n\n")
    .replace(/<[^>]*>/g, "");
}

const readmes = readdirSync(MODULES)
  .map((name) => new URL(`${name}/README.md`, MODULES))
  .filter(existsSync);
const markdown = readPages(readmes);
const pages = readPages(["letter.html", "planets.html"].map((name) => getDataPath(`markup/files/${name}`)));
const rendered = markdown.map((page) => markdownIt.render(page));

/** Strings of 40 code units, with `opening` and `closing` around their first sentence. */
function createShortStrings(opening: string, closing: string): string[] {
  return Array.from({ length: LENGTH / 40 }, (_, index) =>
    `${opening}It rained on day ${index % 100}.${closing} We stayed in and read.`.slice(0, 40),
  );
}
const shortHtml = createShortStrings("<b>", "</b>");

const cases: [
  name: string,
  format: "html" | "markdown",
  sources: string[],
  parse: (page: string) => unknown,
  html: string[],
][] = [
  ["HTML pages", "html", pages, tokenize, pages],
  ["READMEs as HTML", "html", rendered, tokenize, rendered],
  ["READMEs", "markdown", markdown, (page) => markdownIt.parse(page, {}), rendered],
  ["HTML of 40 units", "html", shortHtml, tokenize, shortHtml],
  ["Markdown of 40 units", "markdown", createShortStrings("**", "**"), (page) => markdownIt.parse(page, {}), shortHtml],
];
const rows = cases.map(([name, format, sources, parse, html]) => {
  const bare = html.map(stripMarkup);
  const ours = measureWarmTime(() => sources.map((source) => segmentMarkup(source, { format, segmenter })), 0.4);
  const parser = measureWarmTime(() => sources.map((source) => parse(source)), 0.4);
  const splitting = measureWarmTime(() => bare.map((text) => segmenter.computeSegments(text)), 0.4);
  return [name, ours, parser, splitting, ours.median / parser.median, ours.median / (parser.median + splitting.median)];
});
printTable(
  "A million UTF-16 units, in milliseconds",
  ["Source", "`segmentMarkup`", "Its parser", "The bare text", "Ratio to the parser", "Ratio to both"],
  rows,
);

const reflowCases: [name: string, sources: string[]][] = [
  ["READMEs", markdown],
  ["Strings of 40 code units", Array<string>(LENGTH / 40).fill("It rained *all* day. We stayed indoors.\n")],
];
printTable(
  "Reflow of a million UTF-16 units, in milliseconds",
  ["Source", "`reflowMarkdown`", "markdown-it", "Ratio"],
  reflowCases.map(([name, sources]) => {
    const ours = measureWarmTime(() => sources.map((source) => reflowMarkdown(source, { segmenter })), 0.4);
    const parser = measureWarmTime(() => sources.map((source) => markdownIt.parse(source, {})), 0.4);
    return [name, ours, parser, ours.median / parser.median];
  }),
);
