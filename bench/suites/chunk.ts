// chunkText beside splitting alone, and beside LangChain's recursive splitter with its default separators.

import { readFileSync } from "node:fs";
import { RecursiveCharacterTextSplitter } from "@langchain/textsplitters";
import { createSegmenter } from "srxkit";
import { chunkText } from "srxkit/chunk";
import { countCutsAtGoldEnds } from "../../conformance/gold-cuts.ts";
import { getDataPath, measureWarmTime, measureWarmTimeAsync, printTable, QUICK } from "../measure.ts";

const LENGTH = QUICK ? 100_000 : 1_000_000;

type GoldParagraphs = Parameters<typeof countCutsAtGoldEnds>[0];

const readGold = (language: string): GoldParagraphs =>
  readFileSync(getDataPath(`sentences/${language}.jsonl`), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

function repeatToLength(paragraphs: readonly { text: string }[], length: number): string {
  const once = paragraphs.map(({ text }) => `${text}\n\n`).join("");
  return once.repeat(Math.ceil(length / once.length)).slice(0, length);
}

/** LangChain gives no offsets, but its chunks are slices in order. */
async function findChunkEnds(splitter: RecursiveCharacterTextSplitter, text: string): Promise<number[]> {
  let end = 0;
  return (await splitter.splitText(text)).map((chunk) => {
    end = text.indexOf(chunk, end) + chunk.length;
    return end;
  });
}

const times = [];
const cuts = [];
for (const [language, maxSize] of [
  ["en", 80],
  ["en", 300],
  ["en", 1000],
  ["ru", 300],
  ["zh", 100],
] as const) {
  const gold = readGold(language);
  const segmenter = createSegmenter(language);
  const langChain = new RecursiveCharacterTextSplitter({ chunkSize: maxSize, chunkOverlap: 0 });
  const chunk = (text: string) => chunkText(text, { maxSize, segmenter });
  const [text, long] = [repeatToLength(gold, LENGTH), repeatToLength(gold, 10 * LENGTH)];
  const ours = measureWarmTime(() => chunk(text));
  const splitting = measureWarmTime(() => segmenter.computeSegments(text));
  const tenTimes = measureWarmTime(() => chunk(long));
  const name = `${language}, ${maxSize}`;
  times.push([
    name,
    ours,
    ours.median / splitting.median,
    tenTimes.median / ours.median,
    await measureWarmTimeAsync(() => langChain.splitText(text)),
  ]);

  const theirs = new Map();
  for (const { text } of gold) theirs.set(text, await findChunkEnds(langChain, text));
  const counts = [(text: string) => chunk(text).map(({ end }) => end), (text: string) => theirs.get(text)].map(
    (chunkEnds) => countCutsAtGoldEnds(gold, maxSize, chunkEnds),
  );
  cuts.push([name, ...counts.map(({ right, all }) => `${((100 * right) / all).toFixed(1)}% of ${all}`)]);
}
printTable(
  "Chunking a million UTF-16 units, in milliseconds",
  ["Text, `maxSize`", "srxkit", "Time relative to splitting", "Time factor for 10 times the text", "LangChain"],
  times,
);
printTable("Cuts at the end of a sentence", ["Text, `maxSize`", "srxkit", "LangChain"], cuts);
