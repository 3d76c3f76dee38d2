// `node conformance/sentence-peers.ts`: prints the mean F1 of srxkit, Intl.Segmenter and sentencex on each set of
// gold sentences, for docs/languages.md. `--files` adds a row for each file.
import { readdirSync } from "node:fs";
import { segment as splitWithSentencex } from "sentencex";
import { createSegmenter } from "../src/index.ts";
import { getDataPath } from "./data.ts";
import { getMeanF1, readGold, type Sample, type Score, scoreBreaks } from "./gold-sentences.ts";

/** The end offset of each of `sentences` in `text`. White space is not counted, since a peer may drop or change it. */
function findEndOffsets(text: string, sentences: readonly string[]): number[] {
  const visibleEnds = Array.from(text.matchAll(/\S/g), ({ index }) => index + 1);
  let visibleCount = 0;
  return sentences.map((sentence) => {
    visibleCount += sentence.replace(/\s/g, "").length;
    return visibleEnds[visibleCount - 1] ?? 0;
  });
}

const SPLITTERS: Record<string, (sample: Sample) => number[]> = {
  srxkit: ({ language, text }) => createSegmenter(language).getSplitPositions(text),
  "Intl.Segmenter": ({ language, text }) =>
    Array.from(new Intl.Segmenter(language, { granularity: "sentence" }).segment(text), ({ index }) => index),
  sentencex: ({ language, text }) => findEndOffsets(text, splitWithSentencex(language, text)),
};

const listFiles = (directory: string): string[] =>
  readdirSync(getDataPath(directory)).flatMap((file) =>
    file.endsWith(".jsonl") ? `${directory}/${file.replace(".jsonl", "")}` : [],
  );

const THAI = "sentences-more/languages/th";
const SETS = {
  Treebanks: listFiles("sentences"),
  Domains: listFiles("sentences-more/domains"),
  "More languages": listFiles("sentences-more/languages").filter((path) => path !== THAI),
  Thai: [THAI],
  Documents: listFiles("sentences-more/documents"),
};

/** Each item of `scoresByFile` has one score for each of `SPLITTERS`. */
function printRow(label: string, scoresByFile: readonly Score[][]): void {
  const means = Object.keys(SPLITTERS).map((_, index) => getMeanF1(scoresByFile.map((scores) => scores[index])));
  console.log([label, ...means.map((mean) => mean.toFixed(3))].join("\t"));
}

console.log(["Set", ...Object.keys(SPLITTERS)].join("\t"));
for (const [name, paths] of Object.entries(SETS)) {
  const scoresByFile = paths
    .map(readGold)
    .map((texts) => Object.values(SPLITTERS).map((findBreaks) => scoreBreaks(texts, findBreaks)));
  if (process.argv.includes("--files"))
    for (const [index, path] of paths.entries()) printRow(path, [scoresByFile[index]]);
  printRow(name, scoresByFile);
}
