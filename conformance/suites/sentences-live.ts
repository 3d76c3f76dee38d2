// How soon a stream with the built-in rules gives a sentence. docs/srx-rules.md lists the exceptions.
import { readdirSync } from "node:fs";
import { createSegmenter, type SRXSegmenter } from "../../src/index.ts";
import { MAX_DELAY, measureDelays } from "../../test/sentences/delays.ts";
import { readGold } from "../gold-sentences.ts";
import { getDataPath, type Report } from "../suite.ts";

const DIRECTORIES = ["sentences", "sentences-more/domains", "sentences-more/languages"];
/** A bracket after a sentence may hold its source, for up to this many characters with the marks around them. */
const MAX_DELAY_BY_BRACKET = 48;
/** Past this much buffered text, a stream waits until it has grown by a quarter. */
const LONG_SENTENCE = 4096;

/** With `quotes: "keep"`, a text that has any of these may have an open mark. */
const MARK = /[\p{Ps}\p{Pi}\p{Pf}"']/u;

/** The positions of the sentences that come out later than the manual allows. */
function findLateSentences(segmenter: SRXSegmenter, text: string): string[] {
  const late = measureDelays(segmenter, text).filter(({ start, end, delay }) => {
    if (end - start > LONG_SENTENCE) return delay > MAX_DELAY + (end - start) / 4;
    // The sentence before may be the one that waits for the bracket.
    const waitsForBracket = [start, end].some((edge) => /^\s+\(/.test(text.slice(edge, edge + 8)));
    return delay > (waitsForBracket ? MAX_DELAY_BY_BRACKET : MAX_DELAY);
  });
  return late.map(({ end, delay }) => `${delay} late: ${text.slice(0, end).slice(-30)}‖${text.slice(end, end + 30)}`);
}

export default function run(report: Report): void {
  const byDefault = report.suite(`live text: gold files, at most ${MAX_DELAY} characters late`);
  const keeping = report.suite("live text: the same with quotes kept, where there is none");
  for (const directory of DIRECTORIES) {
    for (const name of readdirSync(getDataPath(directory)).flatMap((file) => /^(.+)\.jsonl$/.exec(file)?.[1] ?? [])) {
      const gold = readGold(`${directory}/${name}`);
      const texts = gold.map(({ text }) => text);
      const plain = createSegmenter(gold[0].language);
      byDefault.check(name, () => texts.flatMap((text) => findLateSentences(plain, text)), []);
      if (directory !== "sentences") continue;
      const keeper = createSegmenter(gold[0].language, { quotes: "keep" });
      keeping.check(name, () => texts.flatMap((text) => (MARK.test(text) ? [] : findLateSentences(keeper, text))), []);
    }
  }
}
