// The import paths for boundaries beside the packages that a web or React Native app would use instead: the size
// of each bundle, and the speed of each by its fastest call for the job.
import { Segmenter as FormatJsSegmenter } from "@formatjs/intl-segmenter";
import { LineBreaker } from "linebreak";
import { Segmenter } from "srxkit/break";
import { countGraphemes, splitGraphemes } from "srxkit/grapheme";
import { lineBoundaries } from "srxkit/line";
import { wordBoundaries } from "srxkit/word";
import * as unicodeSegmenter from "unicode-segmenter/grapheme";
import { getGzippedSize } from "../../scripts/lib/browser-bundle.ts";
import { measureThroughput, printTable, publishReadmeRow, publishTable, readCorpus } from "../measure.ts";

const SECONDS = 0.2;

const NativeSegmenter = Intl.Segmenter;
Reflect.deleteProperty(Intl, "Segmenter");
await import("srxkit/polyfill");
const Polyfill = Intl.Segmenter;

const english = readCorpus("en");
const EMOJI = ["😀", "👍🏽", "🇳🇴", "👩‍👩‍👧", "❤️", "1️⃣", "🏳️‍🌈"];
const TEXTS: Record<string, string[]> = {
  ASCII: english.filter((text) => /^[ -~]*$/.test(text)),
  "mixed scripts": ["en", "vi", "ru", "ar", "hi", "zh", "ja", "ko"].flatMap((code) => readCorpus(code).slice(0, 40)),
  // Emoji replace every other word.
  emoji: english.map((text) =>
    text.replace(/ \S+( |$)/g, (_, end, offset) => ` ${EMOJI[offset % EMOJI.length]}${end}`),
  ),
};

type SegmenterClass = new (locale: string, options: object) => { segment(text: string): Iterable<{ segment: string }> };
type Job = (text: string) => unknown;

function createSegmentCounter(Class: SegmenterClass, granularity: string): Job {
  const segmenter = new Class("en", { granularity });
  return (text) => {
    let count = 0;
    for (const { segment } of segmenter.segment(text)) if (segment.length > 0) count++;
    return count;
  };
}

function countLineBreaks(text: string): number {
  const breaker = new LineBreaker(text);
  let count = 0;
  while (breaker.nextBreak()) count++;
  return count;
}

const createJobs = (Class: SegmenterClass) => ({
  grapheme: createSegmentCounter(Class, "grapheme"),
  word: createSegmentCounter(Class, "word"),
});

const ENTRIES: [name: string, description: string, bundledModule: string | undefined, jobs: Record<string, Job>][] = [
  [
    "`srxkit/polyfill`",
    "`Intl.Segmenter`, with word lists if imported",
    'import "srxkit/polyfill"',
    createJobs(Polyfill),
  ],
  [
    "`Segmenter` of `srxkit/break`",
    "The same interface, with lines and locale keywords",
    'export { Segmenter } from "srxkit/break"',
    { ...createJobs(Segmenter), line: createSegmentCounter(Segmenter, "line") },
  ],
  ["`srxkit/grapheme`", "Splits and counts graphemes", 'export * from "srxkit/grapheme"', { grapheme: splitGraphemes }],
  ["`srxkit/word`", "Offsets of words", 'export * from "srxkit/word"', { word: wordBoundaries }],
  ["`srxkit/line`", "Offsets of line breaks", 'export * from "srxkit/line"', { line: lineBoundaries }],
  [
    "`Intl.Segmenter`",
    "Graphemes, words and sentences, where the runtime has it",
    undefined,
    createJobs(NativeSegmenter),
  ],
  [
    "FormatJS",
    "`Intl.Segmenter`, without word lists",
    'import "@formatjs/intl-segmenter/polyfill.js"',
    createJobs(FormatJsSegmenter),
  ],
  [
    "`unicode-segmenter`",
    "Splits and counts graphemes",
    'export { collectGraphemes, countGraphemes } from "unicode-segmenter/grapheme"',
    { grapheme: unicodeSegmenter.collectGraphemes },
  ],
  ["`linebreak`", "Offsets of line breaks, without word lists", 'export * from "linebreak"', { line: countLineBreaks }],
];

publishReadmeRow("bundle-size", [getGzippedSize('export { splitSentences } from "srxkit/lang/en"') / 1000]);

publishTable(
  "Bundle size, and speed on English text in million code units per second",
  ["Import", "Provides", "Gzipped kB", "Grapheme speed", "Word speed", "Line speed"],
  ENTRIES.map(([name, does, contents, jobs]) => [
    name,
    does,
    contents ? getGzippedSize(contents) / 1000 : 0,
    ...["grapheme", "word", "line"].map((kind) => jobs[kind] && measureThroughput(english, jobs[kind], SECONDS)),
  ]),
);

function compareThroughput(job: string, text: string, work: Job, peerName: string, peerWork: Job) {
  const [ours, theirs] = [work, peerWork].map((each) => measureThroughput(TEXTS[text], each, SECONDS));
  return [job, text, ours, peerName, theirs, ours.median / theirs.median];
}

printTable(
  "Speed by kind of text, in million code units per second",
  ["Work", "Text", "srxkit", "Peer", "Peer's speed", "Speed ratio"],
  [
    ...Object.keys(TEXTS).map((text) =>
      compareThroughput(
        "`countGraphemes`",
        text,
        countGraphemes,
        "`unicode-segmenter`",
        unicodeSegmenter.countGraphemes,
      ),
    ),
    ...["grapheme", "word"].map((kind) =>
      compareThroughput(
        `The polyfill, ${kind}s`,
        "ASCII",
        createSegmentCounter(Polyfill, kind),
        "FormatJS",
        createSegmentCounter(FormatJsSegmenter, kind),
      ),
    ),
  ],
);
