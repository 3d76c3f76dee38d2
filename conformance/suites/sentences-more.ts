// The built-in rules on more kinds of text, on more languages and on whole documents. docs/languages.md has the method.
import { readdirSync } from "node:fs";
import * as fc from "fast-check";
import { createSegmenter, type SRXSegmenter } from "../../src/index.ts";
import { type GoldText, getMeanF1, readGold, type Sample, scoreBreaks, selectHeldOut } from "../gold-sentences.ts";
import { getDataPath, type Report, type Suite } from "../suite.ts";

/** The F1 of the best peer on each file. The figures come with the test data. */
// biome-ignore format: a table
const DOMAIN_PEERS: Record<string, number> = {
  "de-court": 91.44, "de-statute": 94.52, "de-web": 86.44, "en-court": 85.54, "en-fiction": 96.14,
  "en-papers": 99.57, "en-software": 99.75, "es-court": 92.86, "es-statute": 99.62, "et-social": 96.12,
  "fi-clinical": 95.2, "fi-social": 95.72, "fr-medical": 99.84, "fr-statute": 99.68, "it-court": 85.09,
  "it-statute": 97.55, "ro-medical": 100, "ru-social": 94.03,
};
// biome-ignore format: a table
const LANGUAGE_PEERS: Record<string, number> = {
  af: 100, am: 61.92, az: 99.16, be: 95.75, bn: 98.62, cy: 99.77, eu: 98.36, fil: 98.04, ga: 98.86, gl: 99.29,
  gu: 95.74, ha: 98.72, hy: 97.82, is: 99.54, ka: 96.69, kk: 98.81, km: 98.41, mk: 98.39, ml: 98.29, mn: 97.19,
  mr: 94.67, ms: 98.33, mt: 98.8, my: 81.66, ne: 97.8, nn: 97.46, pa: 75.48, ps: 95.63, si: 98.74, sq: 97.85,
  sr: 99.77, "sr-Cyrl": 98.85, sw: 97.72, ta: 97.77, te: 98.91, ug: 96.22, ur: 99.38, zu: 95.71,
};
const MAX_PEER_DEFICIT = 2;
const MAX_F1_DEFICIT = 1;
const MAX_LOSS_IN_COLUMNS = 2;
/** For lines wrapped to a random width in a range, the F1 that the default may lose against "paragraph". */
const RAGGED_MARGINS = [
  { minWidth: 60, maxWidth: 80, maxLoss: 1.5 },
  { minWidth: 50, maxWidth: 90, maxLoss: 4 },
];
const RAGGED_LANGUAGES = ["en", "de", "ru", "fr", "hi", "he", "ar", "ko"];
const MIN_THAI_LEAD = 15;

type Splitter = (sample: Sample) => number[];

function createSplitter(options?: { lineBreaks: "paragraph" }): Splitter {
  const segmenters = new Map<string, SRXSegmenter>();
  return ({ language, text }) => {
    if (!segmenters.has(language)) segmenters.set(language, createSegmenter(language, options));
    return (segmenters.get(language) as SRXSegmenter).getSplitPositions(text);
  };
}

const byDefault = createSplitter();
const byParagraph = createSplitter({ lineBreaks: "paragraph" });

interface Aims {
  /** The minimum mean F1, on the whole files and on their held-out thirds alike. */
  mean: number;
  /** The least F1 of each file that counts. */
  files: Record<string, number>;
}

function checkAtLeast(suite: Suite, label: string, f1: number, least: number): void {
  suite.check(`${label}: F1 ${f1.toFixed(2)}, at least ${least.toFixed(2)}`, () => f1 >= least, true);
}

function checkDirectory(report: Report, directory: string, breaksOf: Splitter, aims: Aims): void {
  const names = Object.keys(aims.files);
  const files = names.map((name) => readGold(`sentences-more/${directory}/${name}`));
  const whole = files.map((texts) => scoreBreaks(texts, breaksOf));
  // A file of one or two documents has no third.
  const thirds = files.map(selectHeldOut).filter((texts) => texts.length > 0);
  const [all, unseen] = [getMeanF1(whole), getMeanF1(thirds.map((texts) => scoreBreaks(texts, breaksOf)))];
  const suite = report.suite(`sentences: ${directory}, mean F1 ${all.toFixed(2)}, held out ${unseen.toFixed(2)}`);
  checkAtLeast(suite, "mean", all, aims.mean);
  checkAtLeast(suite, "held-out mean", unseen, aims.mean);
  for (const [index, name] of names.entries()) checkAtLeast(suite, name, whole[index].f1, aims.files[name]);
}

const getPeerThresholds = (peers: Record<string, number>): Record<string, number> =>
  Object.fromEntries(Object.entries(peers).map(([name, f1]) => [name, f1 - MAX_PEER_DEFICIT]));

function checkDocuments(report: Report): void {
  const names = readdirSync(getDataPath("sentences-more/documents")).map((file) => file.replace(".jsonl", ""));
  const read = (name: string): GoldText[] => readGold(`sentences-more/documents/${name}`);
  const files = Object.fromEntries(
    names.map((name) => [name, scoreBreaks(read(name), byParagraph).f1 - MAX_F1_DEFICIT]),
  );
  checkDirectory(report, "documents", byDefault, { mean: 97, files });
}

/** A language that has no rules must be safe too, so these are split as if their code were unknown. */
function checkGeneralRules(report: Report): void {
  const asUnknown: Splitter = ({ text }) => byDefault({ language: "und", text });
  const files = Object.keys(LANGUAGE_PEERS).map((name) => readGold(`sentences-more/languages/${name}`));
  const [all, unseen] = [files, files.map(selectHeldOut)].map((set) =>
    getMeanF1(set.map((texts) => scoreBreaks(texts, asUnknown))),
  );
  const suite = report.suite(`sentences: general rules, mean F1 ${all.toFixed(2)}, held out ${unseen.toFixed(2)}`);
  checkAtLeast(suite, "mean", Math.min(all, unseen), 98.8);
}

/** Text without a language code must be split no worse than by the English rules, in each set and its held-out third. */
function checkGeneralAgainstEnglish(report: Report): void {
  const suite = report.suite("sentences: general rules against the English rules");
  for (const directory of ["sentences", "sentences-more/domains", "sentences-more/languages"]) {
    const names = readdirSync(getDataPath(directory)).flatMap((file) => /^(.+)\.jsonl$/.exec(file)?.[1] ?? []);
    const files = names.map((name) => readGold(`${directory}/${name}`));
    for (const [part, set] of Object.entries({ all: files, "held out": files.map(selectHeldOut) })) {
      const [general, english] = ["und", "en"].map((language) =>
        getMeanF1(set.map((texts) => scoreBreaks(texts, ({ text }) => byDefault({ language, text })))),
      );
      checkAtLeast(suite, `${directory}, ${part}`, general, english);
    }
  }
}

/** Thai has no end mark, so its rules must outperform a break at no space and at every space. */
function checkThai(report: Report): void {
  const texts = readGold("sentences-more/languages/th");
  const atEverySpace: Splitter = ({ text }) => [...text.matchAll(/ +/g)].map(({ index }) => index);
  const [rules, always, never] = [byDefault, atEverySpace, () => []].map(
    (each) => scoreBreaks(selectHeldOut(texts), each).f1,
  );
  const [all, unseen, spaces] = [scoreBreaks(texts, byDefault).f1, rules, always].map((f1) => f1.toFixed(2));
  const suite = report.suite(`sentences: Thai, F1 ${all}, held out ${unseen} (every space ${spaces})`);
  checkAtLeast(suite, "held out", rules, Math.max(always, never) + MIN_THAI_LEAD);
}

/** Puts a line break instead of a space wherever a line would pass 40 characters. */
const wrapLines = (each: GoldText): GoldText => ({
  ...each,
  text: each.text.replace(/(?!.{0,40}$)(.{1,40}|\S+) /gy, "$1\n"),
});

/** Puts a line break after every 70 columns, of which a wide character takes two. */
function cut(each: GoldText): GoldText {
  const moved: number[] = [];
  let text = "";
  let columns = 0;
  for (const char of each.text) {
    const width = char > "\u2E7F" ? 2 : 1;
    columns += width;
    if (columns > 70) [text, columns] = [`${text}\n`, width];
    text += char;
    moved[moved.length + char.length - 1] = text.length;
  }
  return { ...each, text, ends: each.ends.map((end) => moved[end - 1]) };
}

function checkNarrowColumns(report: Report): void {
  const layouts = Object.entries({ de: wrapLines, en: wrapLines, ru: wrapLines, ja: cut, zh: cut });
  const files = layouts.map(([language, layout]) => readGold(`sentences/${language}`).map(layout));
  const suite = report.suite("sentences: narrow columns");
  for (const texts of files) {
    checkAtLeast(
      suite,
      texts[0].language,
      scoreBreaks(texts, byDefault).f1,
      scoreBreaks(texts, byParagraph).f1 - MAX_LOSS_IN_COLUMNS,
    );
  }
}

/** Replaces spaces with line breaks, so that each line fits the next of `widths`, which repeat. */
function wrapRaggedly(texts: GoldText[], widths: readonly number[]): GoldText[] {
  let lineCount = 0;
  return texts.map((gold) => {
    const lines: string[] = [];
    for (const word of gold.text.split(" ")) {
      const line = `${lines.at(-1)} ${word}`;
      if (lines.length > 0 && line.length <= widths[lineCount % widths.length]) lines[lines.length - 1] = line;
      else {
        lines.push(word);
        lineCount++;
      }
    }
    return { ...gold, text: lines.join("\n") };
  });
}

async function checkRaggedMargins(report: Report): Promise<void> {
  for (const { minWidth, maxWidth, maxLoss } of RAGGED_MARGINS) {
    const widths = await fc.sample(fc.integer({ min: minWidth, max: maxWidth }), {
      seed: 1,
      numRuns: 5000,
    });
    const losses = RAGGED_LANGUAGES.map((language) => {
      const texts = wrapRaggedly(readGold(`sentences/${language}`), widths);
      return scoreBreaks(texts, byParagraph).f1 - scoreBreaks(texts, byDefault).f1;
    });
    const suite = report.suite(
      `sentences: ${minWidth} to ${maxWidth} columns, worst loss ${Math.max(...losses).toFixed(2)}`,
    );
    for (const [index, loss] of losses.entries()) {
      suite.check(
        `${RAGGED_LANGUAGES[index]}: loses ${loss.toFixed(2)}, at most ${maxLoss}`,
        () => loss <= maxLoss,
        true,
      );
    }
  }
}

export default async function run(report: Report): Promise<void> {
  checkDirectory(report, "domains", byDefault, { mean: 98, files: getPeerThresholds(DOMAIN_PEERS) });
  checkDirectory(report, "languages", byDefault, { mean: 98.8, files: getPeerThresholds(LANGUAGE_PEERS) });
  checkGeneralRules(report);
  checkGeneralAgainstEnglish(report);
  checkThai(report);
  checkDocuments(report);
  checkNarrowColumns(report);
  await checkRaggedMargins(report);
}
