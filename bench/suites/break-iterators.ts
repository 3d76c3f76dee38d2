// Break iterators against ICU4C, ICU4J and Intl.Segmenter. `--only en,th,zh` picks languages.
import { parseArgs } from "node:util";
import { BreakDictionary, BreakIterator, Segmenter } from "srxkit/break";
import { buildIcu4cTimer, runIcu4cTimer } from "../../scripts/icu4c/peer.ts";
import { describeMissingPeer } from "../../scripts/java/peers.ts";
import {
  measureInterleaved,
  measureJavaThroughputs,
  measurePeerThroughputs,
  measureThroughput,
  printTable,
  publishTable,
  readCorpus,
} from "../measure.ts";

const KINDS = ["grapheme", "word", "sentence", "line"] as const;
const SECONDS = 0.15;
const JAVA_SECONDS = 0.5;

const { values } = parseArgs({ options: { only: { type: "string", default: "en,zh,th" } }, strict: false });

/** The corpus has no Thai, so these paragraphs are words of the Thai list in a fixed random order, six to a clause. */
function generateThaiParagraphs(): string[] {
  const words = Array.from(BreakDictionary.builtIn("thai"), ([word]) => word);
  let seed = 1;
  const word = () => {
    seed = (seed * 48271) % 2147483647;
    return words[seed % words.length];
  };
  const generateClause = () => Array.from({ length: 6 }, word).join("");
  return Array.from({ length: 200 }, () => Array.from({ length: 10 }, generateClause).join(" "));
}

function countBoundaries(iterator: BreakIterator, text: string): number {
  iterator.setText(text);
  let count = 0;
  while (iterator.next() !== BreakIterator.DONE) count++;
  return count;
}

function countSegments(segments: Iterable<{ segment: string }>): number {
  let count = 0;
  for (const { segment } of segments) if (segment.length > 0) count++;
  return count;
}

function measureIcu4j(language: string, paragraphs: readonly string[]) {
  if (describeMissingPeer("libicu4j-java")) return [];
  return measureJavaThroughputs(
    "libicu4j-java",
    "BreakIteratorSpeed.java",
    [language, ...KINDS],
    paragraphs,
    JAVA_SECONDS,
  );
}

const missingIcu4c = buildIcu4cTimer();
const loops = [];
const segmenters = [];
for (const language of String(values.only).split(",")) {
  const paragraphs = language === "th" ? generateThaiParagraphs() : readCorpus(language);
  const measureSpeed = (work: (text: string) => number) => measureThroughput(paragraphs, work, SECONDS);
  const icu4j = measureIcu4j(language, paragraphs);
  for (const [index, kind] of KINDS.entries()) {
    const iterator = BreakIterator.getInstance(kind, language);
    const measureIcu4c = () => measurePeerThroughputs(runIcu4cTimer, [language, kind], paragraphs, SECONDS)[0];
    const measureSrxkit = () => measureSpeed((text) => countBoundaries(iterator, text));
    const [ours, icu4c] = measureInterleaved([measureSrxkit, ...(missingIcu4c ? [] : [measureIcu4c])], 3);
    loops.push([
      language,
      kind,
      ours,
      ...[icu4c, icu4j[index]].flatMap((peer) => [peer, peer && ours.median / peer.median]),
    ]);
    if (kind === "line") continue;
    const [own, intl] = [Segmenter, Intl.Segmenter].map((Class) => {
      const segmenter = new Class(language, { granularity: kind });
      return measureSpeed((text) => countSegments(segmenter.segment(text)));
    });
    segmenters.push([language, kind, own, intl, own.median / intl.median]);
  }
}

const loopHeader = ["Language", "Boundaries", "srxkit", "ICU4C", "Speed ratio", "ICU4J", "Speed ratio"];
publishTable("Speed of a loop over `next()`, in million code units per second", loopHeader, loops);
for (const advice of [missingIcu4c, describeMissingPeer("libicu4j-java")]) if (advice) console.log(`\n${advice}`);
const segmenterHeader = ["Text", "Granularity", "srxkit", "Intl.Segmenter", "Speed ratio"];
printTable("Iterating a Segmenter, million UTF-16 units a second", segmenterHeader, segmenters);
