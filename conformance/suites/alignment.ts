// Strict F1 of the aligner on gold pairs, and TMX output against the DTD.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { alignSentences, DEFAULT_MIN_SCORE, type SentencePair } from "../../src/align/index.ts";
import { SRXDocument } from "../../src/srx/index.ts";
import { segmentTmx, writeTmx } from "../../src/tmx/index.ts";
import { getDataPath, type Report, readJsonLines } from "../suite.ts";

interface GoldDocument {
  readonly sourceLanguage: string;
  readonly targetLanguage: string;
  readonly source: string[];
  readonly target: string[];
  readonly pairs: number[][][];
}

/** The pairs of a document or paragraph, and which of its source sentences were held out from tuning. */
interface Result {
  readonly expected: number[][][];
  readonly actual: SentencePair[];
  readonly isHeldOut: (sourceIndex: number) => boolean;
}

const CORPORA = ["alpine", "academic", "magazine", "political", "literary"];
const PARTS = { all: undefined, tuning: false, "held out": true };
const PAIRS_PER_PARAGRAPH = 4;

const alignDocument = ({ source, target, sourceLanguage, targetLanguage }: GoldDocument): SentencePair[] =>
  alignSentences(source, target, { sourceLanguage, targetLanguage });
const getMean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
const formatScores = (values: number[]): string => values.map((value) => value.toFixed(3)).join(" ");

/** Every third document is held out, or the last third of a corpus that is one document. */
function alignCorpus(corpus: string): { documents: Result[]; paragraphs: Result[] } {
  const documents: Result[] = [];
  const paragraphs: Result[] = [];
  const gold: GoldDocument[] = readJsonLines(`alignment/${corpus}.jsonl`);
  for (const [index, document] of gold.entries()) {
    const { pairs } = document;
    const tuningCount = gold.length === 1 ? Math.round(pairs.length / 6) * 4 : index % 3 === 2 ? 0 : pairs.length;
    const firstHeldOut = Math.min(...pairs.slice(tuningCount).flatMap(([source]) => source));
    documents.push({ expected: pairs, actual: alignDocument(document), isHeldOut: (source) => source >= firstHeldOut });
    for (let start = 0; start + PAIRS_PER_PARAGRAPH <= pairs.length; start += PAIRS_PER_PARAGRAPH) {
      const group = pairs.slice(start, start + PAIRS_PER_PARAGRAPH);
      const sides = [0, 1].map((side) => group.flatMap((pair) => pair[side]).sort((a, b) => a - b));
      if (sides.some((side) => side.length === 0 || side[side.length - 1] - side[0] + 1 !== side.length)) continue;
      const [source, target] = [document.source, document.target].map((texts, side) =>
        sides[side].map((each) => texts[each]),
      );
      paragraphs.push({
        expected: group.map((pair) => pair.map((indexes, side) => indexes.map((each) => each - sides[side][0]))),
        actual: alignDocument({ ...document, source, target }),
        isHeldOut: () => start >= tuningCount,
      });
    }
  }
  return { documents, paragraphs };
}

/** Only a pair with two sides counts, and only if it is exactly a gold pair. */
function scoreResults(
  results: Result[],
  heldOut: boolean | undefined,
  minScore = 0,
): Record<"precision" | "recall" | "f1", number> {
  let [correctCount, actualCount, expectedCount] = [0, 0, 0];
  for (const { expected, actual, isHeldOut } of results) {
    const [expectedKeys, actualKeys] = [
      expected,
      actual.filter(({ score }) => score >= minScore).map(({ source, target }) => [source, target]),
    ].map(
      (pairs) =>
        new Set(
          pairs
            .filter(
              ([source, target]) =>
                source.length > 0 && target.length > 0 && isHeldOut(source[0]) === (heldOut ?? isHeldOut(source[0])),
            )
            .map((pair) => pair.join(":")),
        ),
    );
    correctCount += expectedKeys.intersection(actualKeys).size;
    actualCount += actualKeys.size;
    expectedCount += expectedKeys.size;
  }
  return {
    precision: correctCount / actualCount,
    recall: correctCount / expectedCount,
    f1: (2 * correctCount) / (actualCount + expectedCount),
  };
}

function checkScores(report: Report): void {
  const results = CORPORA.map(alignCorpus);
  for (const [part, heldOut] of Object.entries(PARTS)) {
    const documents = results.map((result) => scoreResults(result.documents, heldOut).f1);
    const paragraphs = results.map((result) => scoreResults(result.paragraphs, heldOut).f1);
    const confident = results.map((result) => scoreResults(result.paragraphs, heldOut, DEFAULT_MIN_SCORE));
    const [precision, recall] = (["precision", "recall"] as const).map((name) =>
      getMean(confident.map((scores) => scores[name])),
    );
    const figures = {
      "alpine documents": [documents[0], 0.87],
      "non-fiction documents": [getMean(documents.slice(1, 4)), 0.97],
      "literary documents": [documents[4], 0.7],
      paragraphs: [getMean(paragraphs), 0.92],
      "precision above minScore": [precision, 0.97],
    };
    const suite = report.suite(
      `Alignment, ${part}: F1 of documents ${formatScores(documents)}, of paragraphs ${formatScores([getMean(paragraphs)])}; above minScore, precision and recall ${formatScores([precision, recall])}`,
    );
    for (const [name, [actual, target]] of Object.entries(figures))
      suite.check(`${name}: ${actual} for ${target}`, () => actual >= target, true);
  }
}

const AT_SPACES = `<srx xmlns="http://www.lisa.org/srx20" version="2.0"><header segmentsubflows="yes" cascade="no"/><body>
<languagerules><languagerule languagerulename="a"><rule><beforebreak>\\s</beforebreak></rule></languagerule></languagerules>
<maprules><languagemap languagepattern=".*" languagerulename="a"/></maprules></body></srx>`;

function checkMemories(report: Report): void {
  const suite = report.suite("TMX: valid by the DTD, and stable");
  if (spawnSync("xmllint", ["--version"]).status !== 0) {
    suite.skipped = "needs xmllint";
    return;
  }
  const isValid = (input: string | Uint8Array): boolean =>
    spawnSync("xmllint", ["--nonet", "--noout", "--dtdvalid", getDataPath("tmx/tmx14.dtd"), "-"], { input }).status ===
    0;
  const files = readdirSync(getDataPath("tmx"))
    .filter((file) => file.endsWith(".tmx"))
    .map((file): [string, Buffer] => [file, readFileSync(getDataPath(`tmx/${file}`))]);
  for (const corpus of CORPORA) {
    const [{ source, target, pairs, sourceLanguage, targetLanguage }]: GoldDocument[] = readJsonLines(
      `alignment/${corpus}.jsonl`,
    );
    const groups = Object.values(
      Object.groupBy(pairs, (_, index) => Math.floor(index / PAIRS_PER_PARAGRAPH)),
    ) as number[][][][];
    const paragraphs = groups.slice(0, 30).map((group) => ({
      source: group.flatMap((pair) => pair[0].map((index) => source[index])).join(" "),
      target: group.flatMap((pair) => pair[1].map((index) => target[index])).join(" "),
    }));
    files.push([corpus, Buffer.from(writeTmx(paragraphs, { sourceLanguage, targetLanguage }))]);
  }
  let splitCount = 0;
  for (const [name, input] of files) {
    // Cutting at every space separates the most inline codes.
    for (const options of CORPORA.includes(name) ? [{}] : [{}, { rules: SRXDocument.parse(AT_SPACES), minScore: 0 }]) {
      const {
        output,
        report: { split },
      } = segmentTmx(input, options);
      splitCount += split;
      suite.check(name, () => [isValid(output), segmentTmx(output, options).output.equals(output)], [true, true]);
    }
  }
  suite.check("units are split", () => splitCount > 200, true);
}

export default function run(report: Report): void {
  checkScores(report);
  checkMemories(report);
}
