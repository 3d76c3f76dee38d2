// Finds where a path is misaligned, as at a missing chapter, and searches those parts again with a wide beam.
import { mergeOverlaps, type Range } from "../core/ranges.ts";
import { LengthModel } from "./lengths.ts";
import { FIRST_PAIRED_SHAPE, SOURCE_GAP, type Step } from "./model.ts";
import { searchPath } from "./search.ts";
import type { Bitext, Text } from "./tokens.ts";

/** The mean evidence of a pair is about 0 in unrelated text, and above 5 in a translation. */
const MIN_MEAN_EVIDENCE = 2;
/** A run of this many unpaired sentences is a missing part of the text. */
export const MIN_LONG_GAP = 8;
/** The number of pairs over which their evidence is averaged. */
const WINDOW_SIZE = 40;
/** A short translation yields no lexicon, so the mean evidence expected of it rises from 0 to 1 between these lengths. */
const [MIN_LEXICON_PAIRS, FULL_LEXICON_PAIRS] = [30, 150];
const WIDE_SEARCH = { beam: 60, gapExtendCost: 0.1 };
/** While a path skips what one side has in excess, it falls behind those that pair it by chance. */
const BEAM_PER_EXCESS_SENTENCE = 0.5;
/** A missing part distorts the length ratio, so the search tries these shifts of its logarithm. */
const RATIO_SHIFTS = [0, -0.3, 0.3];

/**
 * The ranges of steps that pair unrelated sentences, or skip long runs where the other side does too, with a margin.
 * `evidence` has the log-likelihood ratio of each step with two sides.
 */
export function findMisalignedRanges(path: readonly Step[], evidence: readonly number[]): Range[] {
  const pairIndexes = path.flatMap(({ shape }, index) => (shape >= FIRST_PAIRED_SHAPE ? index : []));
  const gaps = findLongGaps(path);
  const skipsBothSides = new Set(gaps.map(({ shape }) => shape)).size > 1;
  if (pairIndexes.length === 0) return skipsBothSides ? [{ start: 0, end: path.length }] : [];
  const windowSize = Math.min(WINDOW_SIZE, evidence.length);
  const ranges: Range[] = [];
  let sum = 0;
  for (const [pair, score] of evidence.entries()) {
    sum += score - (pair < windowSize ? 0 : evidence[pair - windowSize]);
    const isUnrelated = pair + 1 >= windowSize && sum < MIN_MEAN_EVIDENCE * windowSize;
    const gapLength =
      Math.max(
        pairIndexes[pair] - (pairIndexes[pair - 1] ?? -1),
        (pairIndexes[pair + 1] ?? path.length) - pairIndexes[pair],
      ) - 1;
    if (!isUnrelated && !(skipsBothSides && gapLength >= MIN_LONG_GAP)) continue;
    ranges.push({
      start: pairIndexes[pair - 2 * WINDOW_SIZE] ?? 0,
      end: pairIndexes[pair + WINDOW_SIZE] ?? path.length,
    });
  }
  return mergeOverlaps(ranges);
}

/**
 * `path` with lower scores where the mean evidence shows unrelated text. A score is conditional on the texts being
 * translations, so chance agreement in length would otherwise make many such pairs look certain.
 */
export function discountUnrelatedSteps(path: readonly Step[], evidence: readonly number[]): Step[] {
  const sums = new Float64Array(evidence.length + 1);
  for (let index = 0; index < evidence.length; index++) sums[index + 1] = sums[index] + evidence[index];
  const windowSize = Math.min(WINDOW_SIZE, evidence.length);
  const threshold = Math.min(1, (evidence.length - MIN_LEXICON_PAIRS) / (FULL_LEXICON_PAIRS - MIN_LEXICON_PAIRS));
  let pairIndex = 0;
  return path.map((step) => {
    if (step.shape < FIRST_PAIRED_SHAPE) return step;
    const start = Math.max(0, Math.min(pairIndex++ - (windowSize >> 1), evidence.length - windowSize));
    const mean = (sums[start + windowSize] - sums[start]) / windowSize;
    if (mean >= threshold) return step;
    const factor = Math.max(0, 1 + mean - threshold);
    return { ...step, score: step.score * factor, endScore: step.endScore * factor };
  });
}

/** `path`, with each of `ranges` replaced by the result of a wide search between its ends. */
export function searchRanges(
  bitext: Bitext,
  path: readonly Step[],
  ranges: readonly Range[],
  logRatio: number,
): Step[] {
  const parts = ranges.flatMap(({ start, end }, index) => {
    const { sourceEnd: sourceStart = 0, targetEnd: targetStart = 0 } = path[start - 1] ?? {};
    const slice = {
      ...bitext,
      source: sliceText(bitext.source, sourceStart, path[end - 1].sourceEnd),
      target: sliceText(bitext.target, targetStart, path[end - 1].targetEnd),
    };
    const lengths = new LengthModel(slice);
    const excessCount = Math.abs((slice.source.count * bitext.target.count) / bitext.source.count - slice.target.count);
    const beam =
      WIDE_SEARCH.beam +
      BEAM_PER_EXCESS_SENTENCE * Math.max(excessCount, Math.abs(slice.source.count - slice.target.count));
    const best = RATIO_SHIFTS.map((shift) =>
      searchPath(slice, lengths, { ...WIDE_SEARCH, beam, logRatio: logRatio + shift }),
    ).reduce((best, result) => (result.score > best.score ? result : best));
    // A score of 0.5 lets the next pass both learn from a pair and move it.
    const steps = best.path.map((step) => ({
      ...step,
      sourceEnd: sourceStart + step.sourceEnd,
      targetEnd: targetStart + step.targetEnd,
      score: 0.5,
    }));
    return [steps, path.slice(end, ranges[index + 1]?.start)];
  });
  return [path.slice(0, ranges[0].start), ...parts].flat();
}

function sliceText(text: Text, start: number, end: number): Text {
  return {
    ...text,
    count: end - start,
    offsets: text.offsets.slice(start, end + 1).map((offset) => offset - text.offsets[start]),
    clauseOffsets: text.clauseOffsets.subarray(start, end + 1),
    tokenStarts: text.tokenStarts.subarray(start, end + 1),
    edges: text.edges.subarray(start, end),
  };
}

/** The runs of at least `MIN_LONG_GAP` unpaired sentences, as ranges of indexes on the side that `shape` names. */
export function findLongGaps(path: readonly Step[]): { shape: number; start: number; end: number }[] {
  let runLength = 0;
  return path.flatMap(({ shape, sourceEnd, targetEnd }, index) => {
    runLength = index > 0 && path[index - 1].shape === shape ? runLength + 1 : 1;
    if (shape >= FIRST_PAIRED_SHAPE || runLength < MIN_LONG_GAP || path[index + 1]?.shape === shape) return [];
    const end = shape === SOURCE_GAP ? sourceEnd : targetEnd;
    return { shape, start: end - runLength, end };
  });
}
