// Each feature through each interface, as CPU time relative to plain splitting through the same interface.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  createSegmenter,
  defaultRules,
  type IncrementalSegmenter,
  SRXDocument,
  type SRXSegmenter,
  splitSentences,
} from "srxkit";
import { chunkText, createChunkStream } from "srxkit/chunk";
import { Fragment, Store } from "srxkit/fragment";
import { type MarkupFormat, reflowMarkdown, segmentMarkup } from "srxkit/markup";
import { wordBoundaries } from "srxkit/word";
import { segmentXliff, unsegmentXliff } from "srxkit/xliff";
import { CLI, getDataPath, measureCpuTimes, measureWarmTime, printTable, QUICK, takeParagraphs } from "../measure.ts";

interface Feature {
  readonly name: string;
  /** Turns paragraphs into the feature's input. The default separates them by blank lines. */
  readonly format?: (paragraphs: readonly string[]) => string;
  readonly call?: (input: string) => unknown;
  readonly createStream?: () => IncrementalSegmenter;
  /** The command's arguments, without the input. */
  readonly args?: readonly string[];
  readonly extension?: string;
  /** Whether the command also runs on a directory of small files. */
  readonly takesDirectory?: boolean;
}

const SECONDS = 0.06;
const LARGE_FILE_LENGTH = QUICK ? 1e5 : 4e6;
const FILE_COUNT = QUICK ? 5 : 200;
const LANGUAGETOOL = getDataPath("srx/rules/languagetool.srx");
const EXTRA_RULES = join(import.meta.dirname, "../../examples/rules.srx");
const SPLIT = ["split", "--lang", "en"];

const joinParagraphs = (paragraphs: readonly string[]): string => paragraphs.join("\n\n");
const escapeXml = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const formatHtml = (paragraphs: readonly string[]): string =>
  paragraphs.map((text) => `<p>${escapeXml(text)}</p>\n`).join("");

function formatXliff2(paragraphs: readonly string[]): string {
  const units = paragraphs.map(
    (text, id) => `<unit id="u${id}"><segment><source>${escapeXml(text)}</source></segment></unit>\n`,
  );
  return `<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en"><file id="f">${units.join("")}</file></xliff>`;
}

function formatXliff12(paragraphs: readonly string[]): string {
  const units = paragraphs.map(
    (text, id) => `<trans-unit id="u${id}"><source>${escapeXml(formatHtml([text]))}</source></trans-unit>\n`,
  );
  return `<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" version="1.2"><file original="f" datatype="html" source-language="en"><body>${units.join("")}</body></file></xliff>`;
}

function createFragment(text: string): Fragment {
  const fragment = new Fragment(new Store());
  fragment.append(text);
  return fragment;
}

const createCalls = (segmenter: SRXSegmenter): Pick<Feature, "call" | "createStream"> => ({
  call: (text) => segmenter.split(text),
  createStream: () => segmenter.incremental(),
});
const createMarkupCall = (format: MarkupFormat) => (source: string) =>
  segmentMarkup(source, { format, language: "en" });

const plain = createSegmenter("en");
const abbreviations = Array.from({ length: 200 }, (_, index) => `Q${index.toString(36)}.`);
const rules = [{ break: false, before: "\\bRef\\.", after: "\\s" }];
const chunkOptions = { language: "en", maxSize: 500 };
const FEATURES: Feature[] = [
  {
    name: "Plain",
    ...createCalls(plain),
    call: (text) => splitSentences(text, "en"),
    args: SPLIT,
    takesDirectory: true,
  },
  { name: "No line breaks", format: (paragraphs) => paragraphs.join(" "), ...createCalls(plain), args: SPLIT },
  { name: "`abbreviations`", ...createCalls(createSegmenter("en", { abbreviations: ["Ref."] })) },
  { name: "200, passed per call", call: (text) => splitSentences(text, "en", { abbreviations }) },
  {
    name: "`rules`",
    ...createCalls(createSegmenter("en", { rules })),
    args: [...SPLIT, "--extra-rules", EXTRA_RULES],
    takesDirectory: true,
  },
  {
    name: '`quotes: "keep"`',
    ...createCalls(createSegmenter("en", { quotes: "keep" })),
    args: [...SPLIT, "--quotes", "keep"],
  },
  {
    name: '`lineBreaks: "paragraph"`',
    ...createCalls(createSegmenter("en", { lineBreaks: "paragraph" })),
    args: [...SPLIT, "--line-breaks", "paragraph"],
  },
  { name: "`maskRule`", ...createCalls(createSegmenter("en", { maskRule: "\\{\\w+\\}" })) },
  { name: "`useIcu4JBreakRules`", ...createCalls(createSegmenter("en", { useIcu4JBreakRules: true })) },
  { name: "`defaultRules()`", ...createCalls(defaultRules().compileLanguageRules("en")) },
  {
    name: "languagetool.srx",
    ...createCalls(SRXDocument.parse(readFileSync(LANGUAGETOOL)).compileLanguageRules("en_two")),
    args: ["split", "--rules", LANGUAGETOOL, "--lang", "en_two"],
  },
  { name: "Coded text", call: (codedText) => plain.split({ codedText }) },
  { name: "`Fragment`, built and split", call: (text) => plain.split(createFragment(text)) },
  { name: "`explain`", call: (text) => plain.explain(text), args: ["explain", "--lang", "en"], takesDirectory: true },
  { name: "`diff`", args: ["diff", "--quiet", "--lang", "en", EXTRA_RULES, "built-in"] },
  {
    name: "Chunks",
    call: (text) => chunkText(text, chunkOptions),
    createStream: () => createChunkStream(chunkOptions),
    args: ["chunk", "--lang", "en", "--max-size", "500"],
    takesDirectory: true,
  },
  {
    name: "HTML",
    format: formatHtml,
    call: createMarkupCall("html"),
    args: SPLIT,
    extension: "html",
    takesDirectory: true,
  },
  { name: "Markdown", call: createMarkupCall("markdown"), args: SPLIT, extension: "md", takesDirectory: true },
  { name: "Message", call: createMarkupCall("message") },
  {
    name: "Reflow",
    call: (text) => reflowMarkdown(text, { language: "en" }),
    args: ["reflow", "--lang", "en"],
    extension: "md",
  },
  {
    name: "XLIFF 2",
    format: formatXliff2,
    call: (xml) => segmentXliff(xml),
    args: ["xliff", "--check"],
    extension: "xlf",
    takesDirectory: true,
  },
  { name: "XLIFF 1.2 with HTML", format: formatXliff12, call: (xml) => segmentXliff(xml) },
  {
    name: "XLIFF join",
    format: (paragraphs) => segmentXliff(formatXliff2(paragraphs)).output,
    call: (xml) => unsegmentXliff(xml),
    args: ["xliff", "--join"],
    extension: "xlf",
  },
  { name: "`--jobs 2`", args: [...SPLIT, "--jobs", "2"], takesDirectory: true },
  { name: "Words", call: (text) => wordBoundaries(text), args: ["breaks", "word", "--lang", "en"] },
];

const longParagraphs = takeParagraphs("en", QUICK ? 1e4 : 2e5);
const largeParagraphs = takeParagraphs("en", LARGE_FILE_LENGTH);
const shortTexts = longParagraphs.slice(0, 100).map((paragraph) => paragraph.slice(0, 40).toWellFormed());

function pushChunks(stream: IncrementalSegmenter, text: string, chunkLength: number): unknown {
  for (let offset = 0; offset < text.length; offset += chunkLength)
    stream.push(text.slice(offset, offset + chunkLength));
  return stream.end();
}

/** The CPU milliseconds for short texts, a long text, and that text in chunks of 64 kB and of 4 code units. */
function measureLibrary({ format = joinParagraphs, call, createStream }: Feature): (number | undefined)[] {
  const shortInputs = shortTexts.map((text) => format([text]));
  const longInput = format(longParagraphs);
  return [
    call && (() => shortInputs.map((input) => call(input))),
    call && (() => call(longInput)),
    ...[65_536, 4].map((length) => createStream && (() => pushChunks(createStream(), longInput, length))),
  ].map((work) => work && measureWarmTime(work, SECONDS).median);
}

/** The CPU milliseconds for one large file and for many small ones. */
function measureCommand({
  format = joinParagraphs,
  args,
  extension = "txt",
  takesDirectory,
}: Feature): (number | undefined)[] {
  if (!args) return [undefined, undefined];
  const directory = mkdtempSync(join(tmpdir(), "srxkit-bench-"));
  // `diff` and `xliff --check` exit with 1 for a difference.
  const statuses = args[0] === "diff" || args.includes("--check") ? [0, 1] : [0];
  const measurePath = (path: string): number =>
    measureCpuTimes([[process.execPath, CLI, ...args, path]], { cwd: directory, rounds: 1, statuses })[0].median;
  try {
    writeFileSync(join(directory, `large.${extension}`), format(largeParagraphs));
    mkdirSync(join(directory, "small"));
    for (const [index, paragraph] of largeParagraphs.slice(0, FILE_COUNT).entries())
      writeFileSync(join(directory, `small/${index}.${extension}`), format([paragraph]));
    return [measurePath(`large.${extension}`), takesDirectory ? measurePath("small") : undefined];
  } finally {
    rmSync(directory, { recursive: true });
  }
}

// V8 optimizes the shared code in this pass, which would otherwise inflate the baseline.
measureLibrary(FEATURES[0]);
const times = FEATURES.map((feature) => [...measureLibrary(feature), ...measureCommand(feature)]);
// A stream is compared with one call on the same text.
const [short, long, , , large, small] = times[0] as number[];
const baselines = [short, long, long, long, large, small];
printTable(
  "CPU time relative to `splitSentences`, and for the command to `srxkit split`",
  [
    "Feature",
    "Short",
    "Long",
    "Stream, 64 kB",
    "Stream, 4 units",
    `Command, ${LARGE_FILE_LENGTH / 1e6} MB`,
    `Command, ${FILE_COUNT} files`,
  ],
  FEATURES.map(({ name }, row) => [name, ...times[row].map((time, column) => time && time / baselines[column])]),
);
