// The passes of an alignment. A long text is first searched for a rough path. Each later pass scores the pairs near
// the previous path, with the length ratio, shape frequencies and lexicon that this path shows. Where the result is
// misaligned, repair.ts searches again.
import { CONFIDENT_SCORE, createFullBand, createPathBand } from "./band.ts";
import { Lattice } from "./lattice.ts";
import { LengthModel } from "./lengths.ts";
import { createIdentityLexicon, learnLexicon } from "./lexicon.ts";
import { FIRST_PAIRED_SHAPE, getShapeCost, SHAPES, SOURCE_COUNTS, type Step, TARGET_COUNTS } from "./model.ts";
import { discountUnrelatedSteps, findLongGaps, findMisalignedRanges, MIN_LONG_GAP, searchRanges } from "./repair.ts";
import { PairScorer } from "./scorer.ts";
import { searchPath } from "./search.ts";
import type { Bitext } from "./tokens.ts";

/** How far the logarithm of the texts' length ratio is trusted to differ from the expected one. */
const MAX_RATIO_ERROR = 0.7;
/** The weight of the expected length ratio, in characters. */
const RATIO_PRIOR_LENGTH = 100;
/** The number of pairs on each side of a sentence that give its local length ratio. */
const RATIO_RADIUS = 40;
/** The weight of the model's shape costs, in 1:1 pairs. */
const SHAPE_PRIOR_COUNT = 30;
const GAP_EXTEND_COST = 1.5;
const MAX_PASS_COUNT = 3;
/** A path with at most this share of low-scoring pairs needs no further pass. */
const SETTLED_SHARE = 0.05;
const ROW_BEAM = 14;

/** A table of up to this many cells is scored whole, in one pass. Its text is too short to learn from. */
const MAX_FULL_CELLS = 400;
const NARROW_SEARCH = { beam: 20, gapExtendCost: 0.4 };

/** `expectedLogRatio` is the logarithm of the usual length of a translation over that of its source. */
export function findAlignment(bitext: Bitext, expectedLogRatio: number): Step[] {
  const { source, target } = bitext;
  const [sourceLength, targetLength] = [source.offsets[source.count], target.offsets[target.count]];
  const ratioError = Math.log(
    (targetLength + RATIO_PRIOR_LENGTH) / (sourceLength * Math.exp(expectedLogRatio) + RATIO_PRIOR_LENGTH),
  );
  const logRatio = expectedLogRatio + Math.max(-MAX_RATIO_ERROR, Math.min(MAX_RATIO_ERROR, ratioError));
  const lengths = new LengthModel(bitext);
  if (source.count * target.count <= MAX_FULL_CELLS) {
    const band = createFullBand(source.count, target.count);
    const scorer = new PairScorer(bitext, band, lengths, {
      lexicon: createIdentityLexicon(bitext),
      shapeCosts: estimateShapeCosts([]),
      logRatios: new Float32Array(source.count + 1).fill(logRatio),
    });
    return new Lattice(band).findPath(scorer, getGapExtendCosts(bitext, []), Infinity);
  }
  const first = refinePath(bitext, lengths, searchPath(bitext, lengths, { ...NARROW_SEARCH, logRatio }).path, 1);
  const ranges = findMisalignedRanges(first.path, first.evidence);
  if (ranges.length === 0) return discountUnrelatedSteps(first.path, first.evidence);
  const repaired = searchRanges(bitext, first.path, ranges, (logRatio + expectedLogRatio) / 2);
  const second = refinePath(bitext, lengths, repaired, 2);
  const best = sumEvidence(second) > sumEvidence(first) ? second : first;
  return discountUnrelatedSteps(best.path, best.evidence);
}

interface Alignment {
  readonly path: Step[];
  /** The log-likelihood ratio of each pair with two sides. Unlike its probability, it is low for unrelated text. */
  readonly evidence: number[];
}

/** Pass 1 compares only the tokens that both sides share. The later passes learn a lexicon. */
function refinePath(bitext: Bitext, lengths: LengthModel, roughPath: Step[], firstPass: number): Alignment {
  const gapExtendCosts = getGapExtendCosts(bitext, roughPath);
  let path = roughPath;
  for (let pass = firstPass; ; pass++) {
    const band = createPathBand(path, bitext.source.count, bitext.target.count);
    const scorer = new PairScorer(bitext, band, lengths, {
      lexicon: pass === 1 ? createIdentityLexicon(bitext) : learnLexicon(bitext, path),
      shapeCosts: estimateShapeCosts(path),
      logRatios: estimateLogRatios(bitext, path),
    });
    path = new Lattice(band).findPath(scorer, gapExtendCosts, ROW_BEAM);
    const lowScoreCount = path.filter(({ score }) => score < CONFIDENT_SCORE).length;
    if (pass === 1 || (pass < MAX_PASS_COUNT && lowScoreCount > SETTLED_SHARE * path.length)) continue;
    const pairs = path.filter(({ shape }) => shape >= FIRST_PAIRED_SHAPE);
    return {
      path,
      evidence: pairs.map(({ shape, sourceEnd, targetEnd }) => scorer.getScore(shape, sourceEnd, targetEnd)),
    };
  }
}

const sumEvidence = ({ evidence }: Alignment): number => evidence.reduce((sum, score) => sum + score, 0);

/** By `sourceEnd`, the length ratio of the nearest pairs. It varies with the translator and the subject. */
function estimateLogRatios({ source, target }: Bitext, path: readonly Step[]): Float32Array {
  const pairs = path.filter(({ shape }) => shape >= FIRST_PAIRED_SHAPE);
  const sourceSums = new Float64Array(pairs.length + 1);
  const targetSums = new Float64Array(pairs.length + 1);
  for (let index = 0; index < pairs.length; index++) {
    const { sourceEnd, targetEnd, shape } = pairs[index];
    sourceSums[index + 1] =
      sourceSums[index] + source.offsets[sourceEnd] - source.offsets[sourceEnd - SOURCE_COUNTS[shape]];
    targetSums[index + 1] =
      targetSums[index] + target.offsets[targetEnd] - target.offsets[targetEnd - TARGET_COUNTS[shape]];
  }
  let index = 0;
  return new Float32Array(source.count + 1).map((_, sourceEnd) => {
    while (index < pairs.length && pairs[index].sourceEnd < sourceEnd) index++;
    const [start, end] = [Math.max(0, index - RATIO_RADIUS), Math.min(pairs.length, index + RATIO_RADIUS)];
    return Math.log((targetSums[end] - targetSums[start] + 1) / (sourceSums[end] - sourceSums[start] + 1));
  });
}

/** The cost of each shape relative to 1:1, from its count in `path`, smoothed toward the model's cost. */
function estimateShapeCosts(path: readonly Step[]): Float64Array {
  const counts = new Float64Array(SHAPES.length).map((_, shape) => SHAPE_PRIOR_COUNT * Math.exp(-getShapeCost(shape)));
  for (const { shape } of path) counts[shape]++;
  return counts.map((count) => Math.log(counts[FIRST_PAIRED_SHAPE] / count));
}

/** For each side and sentence, the cost of continuing a gap over it. It is low inside a long gap of `path`. */
function getGapExtendCosts({ source, target }: Bitext, path: readonly Step[]): Float32Array[] {
  const costs = [source, target].map(({ count }) => new Float32Array(count).fill(GAP_EXTEND_COST));
  for (const { shape, start, end } of findLongGaps(path))
    costs[shape].fill(0, Math.max(0, start - MIN_LONG_GAP), end + MIN_LONG_GAP);
  return costs;
}
