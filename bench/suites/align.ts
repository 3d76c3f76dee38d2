// Aligns texts of 1,000 and 100,000 sentences, against Gale and Church's method on lengths alone, in a band.
import { alignSentences } from "srxkit/align";
import { readJsonLines } from "../../conformance/suite.ts";
import { measureInterleaved, printTable, QUICK, sink } from "../measure.ts";

/** The six shapes of Gale and Church's paper, with their probabilities. */
const SHAPES = [
  [1, 1, 0.89],
  [1, 0, 0.0099],
  [0, 1, 0.0099],
  [2, 1, 0.089],
  [1, 2, 0.089],
  [2, 2, 0.011],
];
const [SOURCE_COUNTS, TARGET_COUNTS] = [0, 1].map((side) => Int32Array.from(SHAPES, (shape) => shape[side]));
const SHAPE_COSTS = Float64Array.from(SHAPES, ([, , probability]) => -Math.log(probability));
const VARIANCE = 6.8;
/** The band has this many sentences on each side of the diagonal. */
const RADIUS = 50;
const WIDTH = 2 * RADIUS + 1;

/** The negative logarithm of the two-sided tail of the normal distribution, by Abramowitz and Stegun 26.2.17. */
function getTailCost(z: number): number {
  const t = 1 / (1 + 0.2316419 * z);
  const series = t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  return (z * z) / 2 - Math.log(0.7978846 * series);
}

function sumLengths(sentences: readonly string[]): Float64Array {
  const sums = new Float64Array(sentences.length + 1);
  for (const [index, { length }] of sentences.entries()) sums[index + 1] = sums[index] + length;
  return sums;
}

/** The ends of the pairs, as numbers of source and target sentences. */
function alignByGaleChurch(source: readonly string[], target: readonly string[]): number[][] {
  const [sourceSums, targetSums] = [source, target].map(sumLengths);
  const ratio = sourceSums[source.length] / targetSums[target.length];
  const lows = Int32Array.from(sourceSums, (_, row) => Math.round((row * target.length) / source.length) - RADIUS);
  const costs = new Float64Array(lows.length * WIDTH).fill(Infinity);
  const choices = new Uint8Array(costs.length);
  costs[RADIUS] = 0;
  for (let row = 0; row <= source.length; row++) {
    for (let column = Math.max(0, lows[row]); column < lows[row] + WIDTH && column <= target.length; column++) {
      const cell = row * WIDTH + column - lows[row];
      for (let shape = 0; shape < SHAPE_COSTS.length; shape++) {
        const fromRow = row - SOURCE_COUNTS[shape];
        const fromColumn = column - TARGET_COUNTS[shape];
        if (fromRow < 0 || fromColumn < 0 || fromColumn < lows[fromRow] || fromColumn >= lows[fromRow] + WIDTH)
          continue;
        const sourceLength = sourceSums[row] - sourceSums[fromRow];
        const targetLength = (targetSums[column] - targetSums[fromColumn]) * ratio;
        const deviation =
          Math.abs(sourceLength - targetLength) / Math.sqrt((VARIANCE * (sourceLength + targetLength)) / 2);
        const cost = costs[fromRow * WIDTH + fromColumn - lows[fromRow]] + SHAPE_COSTS[shape] + getTailCost(deviation);
        if (cost >= costs[cell]) continue;
        costs[cell] = cost;
        choices[cell] = shape;
      }
    }
  }
  const ends: number[][] = [];
  for (let row = source.length, column = target.length; row + column > 0;) {
    ends.push([row, column]);
    const shape = choices[row * WIDTH + column - lows[row]];
    row -= SOURCE_COUNTS[shape];
    column -= TARGET_COUNTS[shape];
  }
  return ends.reverse();
}

/** The gold pairs of a corpus, repeated until the source has `count` sentences. */
function createTexts(corpus: string, count: number): [string[], string[]] {
  const pairs: string[][][] = readJsonLines(`alignment/${corpus}.jsonl`).flatMap(({ source, target, pairs }) =>
    pairs.map((pair: number[][]) => [pair[0].map((index) => source[index]), pair[1].map((index) => target[index])]),
  );
  const texts: [string[], string[]] = [[], []];
  for (let index = 0; texts[0].length < count; index++) {
    for (const side of [0, 1]) texts[side].push(...pairs[index % pairs.length][side]);
  }
  return texts;
}

function measureCpuTime(work: () => unknown): number {
  const before = process.cpuUsage();
  sink.value = work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const rows = (QUICK ? [100] : [1000, 100_000]).flatMap((count) =>
  ["alpine", "magazine", "literary"].map((corpus) => {
    const texts = createTexts(corpus, count);
    const [peer, ours] = measureInterleaved(
      [alignByGaleChurch, alignSentences].map((align) => () => measureCpuTime(() => align(...texts))),
      count > 1000 ? 1 : 15,
    );
    return [`${count.toLocaleString("en")}, ${corpus}`, peer, ours, ours.median / peer.median];
  }),
);
printTable(
  "Sentence alignment",
  ["source sentences", "Gale–Church (CPU ms)", "srxkit (CPU ms)", "times Gale–Church"],
  rows,
);
