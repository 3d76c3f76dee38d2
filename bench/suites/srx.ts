// SRXSegmenter beside its peers. With --rules F.srx --lang L --corpus FILE it times just that, beside libsegment-java.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { segment as splitWithSentencex } from "sentencex";
import { createSegmenter, defaultRules, SRXDocument, type SRXSegmenter } from "srxkit";
import { describeMissingPeer } from "../../scripts/java/peers.ts";
import {
  type Cell,
  createIntlSplitter,
  getDataPath,
  type Measurement,
  measureFastest,
  measureInterleaved,
  measureJavaThroughputs,
  measureThroughput,
  printTable,
  publishChart,
  publishReadmeRow,
  publishTable,
  readCorpus,
  readParagraphs,
} from "../measure.ts";

const text = { type: "string" } as const;
const { values } = parseArgs({ options: { rules: text, lang: text, corpus: text }, strict: false });
const flags = values as { rules?: string; lang?: string; corpus?: string };
const PEER = "libsegment-java";
const peerMissing = describeMissingPeer(PEER);
if (peerMissing) console.log(`Without the peer: ${peerMissing}.`);

type Splitter = (paragraph: string) => unknown;

const getRulesPath = (name: string): string => getDataPath(`srx/rules/${name}`);
const compile = (path: string, language: string): SRXSegmenter =>
  SRXDocument.parse(readFileSync(path)).compileLanguageRules(language);
const measureSpeed = (segmenter: SRXSegmenter, paragraphs: readonly (string | { codedText: string })[]): Measurement =>
  measureThroughput(paragraphs, (paragraph) => segmenter.computeSegments(paragraph));

const HEADER = ["Rules and language", "srxkit", "Peer", "Peer's speed", "Speed ratio", "Target"];
/** The lowest acceptable ratio, by work and peer. */
const TARGETS: Record<string, Record<string, number>> = {
  "languagetool.srx, en_two": { [PEER]: 200 },
  "languagetool.srx, de_two": { [PEER]: 200 },
  "built-in rules, en": { "Intl.Segmenter": 6, sentencex: 1 },
  "built-in rules, ru": { "Intl.Segmenter": 6, sentencex: 1 },
  "built-in rules, zh": { "Intl.Segmenter": 4, sentencex: 1 },
  "defaultRules(), en": { "built-in rules": 1 / 4 },
  'lineBreaks: "auto", wrapped text': { '"paragraph"': 1 / 1.5 },
};
const TITLE = "Speed of `computeSegments`, in million code units per second";
const rows: Cell[][] = [];
const compare = (work: string, ours: Measurement, peer: string, theirs: Measurement | undefined) =>
  rows.push([work, ours, peer, theirs, theirs && ours.median / theirs.median, TARGETS[work]?.[peer]]);

function compareWithJava(path: string, language: string, paragraphs: readonly string[]): void {
  const segmenter = compile(path, language);
  const measureJava = () => measureJavaThroughputs(PEER, "SegmentSpeed.java", [path, language], paragraphs, 1)[0];
  const [ours, java] = measureFastest(
    [() => measureSpeed(segmenter, paragraphs), ...(peerMissing ? [] : [measureJava])],
    2,
  );
  compare(`${basename(path)}, ${language}`, ours, PEER, java);
}

/** Adds a row for each function in `peers`. Returns the speed of `segmenter`, followed by those of `peers`. */
function compareWithPeers(
  work: string,
  segmenter: SRXSegmenter,
  paragraphs: readonly string[],
  peers: Record<string, Splitter>,
): Measurement[] {
  const splitters: Splitter[] = [(paragraph) => segmenter.computeSegments(paragraph), ...Object.values(peers)];
  const measures = splitters.map((split) => () => measureThroughput(paragraphs, split, 0.08));
  const [ours, ...theirs] = measureInterleaved(measures);
  for (const [index, name] of Object.keys(peers).entries()) compare(work, ours, name, theirs[index]);
  return [ours, ...theirs];
}

/** One exception for each of `count` abbreviations: the corpus's own short words, and then made-up ones. */
function compileAbbreviationRules(count: number, paragraphs: readonly string[]): SRXSegmenter {
  const words = [...new Set(paragraphs.join(" ").match(/\b[A-Za-z]{2,5}\b(?!\.)/g))];
  const rules = Array.from({ length: count }, (_, index) => ({
    break: false,
    before: `\\b${words[index] ?? `q${index.toString(36)}`}\\.`,
    after: "\\s",
  }));
  const document = new SRXDocument();
  document.addLanguageRule("all", [...rules, { break: true, before: "[.?!]+", after: "\\s" }]);
  return document.compileSingleLanguageRule("all");
}

/** The paragraph with an opening, closing or standalone code after every 20 characters. */
function insertCodes(paragraph: string): { codedText: string } {
  const slices = paragraph.match(/.{1,20}/gsu) ?? [];
  const coded = slices.map((slice, index) => slice + String.fromCharCode(0xe101 + (index % 3), 0xe110 + index));
  return { codedText: coded.join("") };
}

if (flags.rules || flags.corpus) {
  const paragraphs = flags.corpus ? readParagraphs(flags.corpus) : readCorpus("en");
  compareWithJava(flags.rules ?? getRulesPath("languagetool.srx"), flags.lang ?? "en_two", paragraphs);
  printTable(TITLE, HEADER, rows);
} else {
  const english = readCorpus("en");
  compareWithJava(getRulesPath("languagetool.srx"), "en_two", english);
  compareWithJava(getRulesPath("languagetool.srx"), "de_two", readCorpus("de"));
  compareWithPeers("omegat.srx, en", compile(getRulesPath("omegat.srx"), "en"), english, {
    "Intl.Segmenter": createIntlSplitter("en"),
  });

  const { default: sbd } = await import("sbd");
  for (const language of ["en", "ru", "zh"]) {
    const speeds = compareWithPeers(`built-in rules, ${language}`, createSegmenter(language), readCorpus(language), {
      "Intl.Segmenter": createIntlSplitter(language),
      sentencex: (paragraph) => splitWithSentencex(language, paragraph),
      // sbd finds no break in Chinese text.
      ...(language !== "zh" && { sbd: (paragraph: string) => sbd.sentences(paragraph) }),
    });
    if (language === "en") publishReadmeRow("warm", speeds.slice(0, 3));
  }

  publishChart(
    rows.map(([work, ours, peer, theirs]) => [
      String(work),
      Number(ours),
      String(peer),
      theirs ? Number(theirs) : null,
    ]),
  );
  publishTable(TITLE, HEADER, rows.splice(0));

  const builtIn = createSegmenter("en");
  compareWithPeers("defaultRules(), en", defaultRules().compileLanguageRules("en"), english, {
    "built-in rules": (paragraph) => builtIn.computeSegments(paragraph),
  });
  const wrapped = english.map((paragraph) => paragraph.replace(/(.{1,72})(?: |$)/g, "$1\n")).join("\n");
  const byParagraph = createSegmenter("en", { lineBreaks: "paragraph" });
  compareWithPeers('lineBreaks: "auto", wrapped text', createSegmenter("en", { lineBreaks: "auto" }), [wrapped], {
    '"paragraph"': (text) => byParagraph.computeSegments(text),
  });
  const few = compileAbbreviationRules(20, english);
  compareWithPeers("2,000 abbreviation rules, en", compileAbbreviationRules(2000, english), english, {
    "20 such rules": (paragraph) => few.computeSegments(paragraph),
  });
  for (const [name, segmenter] of [
    ["languagetool.srx", compile(getRulesPath("languagetool.srx"), "en_two")],
    ["built-in rules", builtIn],
  ] as const) {
    const measures = [english.map(insertCodes), english].map((paragraphs) => () => measureSpeed(segmenter, paragraphs));
    const [coded, plain] = measureInterleaved(measures, 3);
    compare(`${name}, a code every 20 characters`, coded, "no codes", plain);
  }
  printTable("Speed with other rules, options and inline codes", HEADER, rows);
}
