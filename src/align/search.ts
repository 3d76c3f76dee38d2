// Finds a rough path through two long texts, by lengths and by each sentence's rarest shared token.
//
// It is a beam search over the anti-diagonals of the table, where `sourceEnd + targetEnd` is constant. A fixed band
// would lose the path at a missing chapter. The beam is narrow while one path gains on the others, widens by itself
// where none does, and narrows again once the texts match.
import type { LengthModel } from "./lengths.ts";
import {
  FIRST_PAIRED_SHAPE,
  GAP_OPEN_COST,
  getShapeCost,
  SOURCE_COUNTS,
  SOURCE_GAP,
  type Step,
  TARGET_COUNTS,
  TARGET_GAP,
} from "./model.ts";
import { type Bitext, SHORT_WORD, type Text } from "./tokens.ts";

/** The search uses the shapes up to 2:2, which reach back this many diagonals. */
const SHAPE_COUNT = 8;
/** Lengths rarely score more, so a shape that this could not save is skipped. */
const MAX_LENGTH_SCORE = 2;
const RING_SIZE = 8;
/** A path's length ratio moves by this share of each pair's deviation, which is capped. */
const RATIO_UPDATE_RATE = 0.04;
const MAX_RATIO_STEP = 0.5;
/** The cost of starting a long gap, such as a missing chapter. */
const LONG_GAP_COST = 12;
/** The budget of cells is `BASE_CELLS`, and `CELLS_PER_DIAGONAL` more for each diagonal. It keeps the time linear. */
const BASE_CELLS = 2 ** 24;
const CELLS_PER_DIAGONAL = 64;
/** A back pointer holds a shape, and whether the best gap that ends in its cell continues an earlier one. */
const [SHAPE_MASK, EXTENDS_SOURCE_GAP, EXTENDS_TARGET_GAP, IS_LONG_GAP] = [7, 8, 16, 32];

export interface SearchSettings {
  /** How far below the best on its diagonal a cell may be. */
  readonly beam: number;
  /** The cost of each sentence in a long gap. */
  readonly gapExtendCost: number;
  /** The logarithm of the target's length over the source's. Each path then follows its own local ratio. */
  readonly logRatio: number;
}

export function searchPath(
  { source, target, kinds }: Bitext,
  lengths: LengthModel,
  { beam, gapExtendCost, logRatio }: SearchSettings,
): { path: Step[]; score: number } {
  const frequencies = source.frequencies.map((frequency, token) => {
    const other = target.frequencies[token];
    const max = Math.max(frequency, other);
    return kinds[token] !== SHORT_WORD && 2 * Math.min(frequency, other) >= max ? max : 0;
  });
  const sourceKeys = findRarestTokens(source, frequencies, -1);
  const targetKeys = findRarestTokens(target, frequencies, -2);
  const keyRewards = Float32Array.from(sourceKeys, (token) =>
    token < 0 ? 0 : Math.min(5, Math.log(source.count / frequencies[token])),
  );
  // The side with more sentences is the likelier one to have several in a pair.
  const getMeanLength = ({ offsets, count }: Text): number => offsets[count] / count;
  const logCountRatio = Math.log(getMeanLength(source) / getMeanLength(target)) + logRatio;
  const tilt = Math.max(-1, Math.min(1, 2 * logCountRatio));
  const shapeCosts = new Float64Array(SHAPE_COUNT).map(
    (_, shape) => getShapeCost(shape) - tilt * (TARGET_COUNTS[shape] - SOURCE_COUNTS[shape]),
  );

  const diagonalCount = source.count + target.count + 1;
  // Per diagonal: the range of `sourceEnd` in the beam, and the index in `pointers` that `sourceEnd` is added to.
  const lows = new Int32Array(diagonalCount);
  const highs = new Int32Array(diagonalCount);
  const bases = new Int32Array(diagonalCount);
  let pointers = new Uint8Array(16 * diagonalCount);
  let cellCount = 1;
  // The scores of the latest diagonals, by `sourceEnd`: of any path, and of those that end in a long gap.
  const stride = source.count + 1;
  const scores = new Float64Array(RING_SIZE * stride);
  const logRatios = new Float32Array(RING_SIZE * stride).fill(logRatio);
  const sourceGaps = new Float64Array(2 * stride).fill(-Infinity);
  const targetGaps = sourceGaps.slice();

  for (let diagonal = 1; diagonal < diagonalCount; diagonal++) {
    let low = Math.max(lows[diagonal - 1] - 1, diagonal - target.count, 0);
    let high = Math.min(highs[diagonal - 1] + 2, source.count, diagonal);
    const row = (diagonal & (RING_SIZE - 1)) * stride;
    const gapRow = (diagonal & 1) * stride;
    const previousGapRow = stride - gapRow;
    const base = cellCount - low;
    bases[diagonal] = base;
    cellCount += high - low + 1;
    if (cellCount > pointers.length) pointers = new Uint8Array(pointers.buffer.transferToFixedLength(2 * cellCount));
    let diagonalBest = -Infinity;
    for (let sourceEnd = low; sourceEnd <= high; sourceEnd++) {
      const targetEnd = diagonal - sourceEnd;
      const reward = sourceKeys[sourceEnd] === targetKeys[targetEnd] ? keyRewards[sourceEnd] : 0;
      let best = -Infinity;
      let choice = 0;
      let localRatio = logRatio;
      let extensions = 0;
      sourceGaps[gapRow + sourceEnd] = -Infinity;
      targetGaps[gapRow + sourceEnd] = -Infinity;
      for (let shape = 0; shape < SHAPE_COUNT; shape++) {
        const sourceCount = SOURCE_COUNTS[shape];
        const targetCount = TARGET_COUNTS[shape];
        const from = diagonal - sourceCount - targetCount;
        const sourceStart = sourceEnd - sourceCount;
        if (from < 0 || sourceStart < lows[from] || sourceStart > highs[from]) continue;
        const origin = (from & (RING_SIZE - 1)) * stride + sourceStart;
        let score = scores[origin];
        let pointer = shape;
        if (shape >= FIRST_PAIRED_SHAPE) {
          score += reward - shapeCosts[shape];
          if (score + MAX_LENGTH_SCORE <= best) continue;
          score += lengths.getScore(sourceEnd, sourceCount, targetEnd, targetCount, logRatios[origin]);
        } else {
          const gaps = shape === SOURCE_GAP ? sourceGaps : targetGaps;
          const extended = gaps[previousGapRow + sourceStart] - gapExtendCost;
          if (extended > score - LONG_GAP_COST) extensions |= EXTENDS_SOURCE_GAP << shape;
          gaps[gapRow + sourceEnd] = Math.max(extended, score - LONG_GAP_COST);
          score -= GAP_OPEN_COST;
          if (extended > score) {
            score = extended;
            pointer |= IS_LONG_GAP;
          }
        }
        if (score <= best) continue;
        best = score;
        choice = pointer;
        localRatio = logRatios[origin];
      }
      const shape = choice & SHAPE_MASK;
      if (shape >= FIRST_PAIRED_SHAPE) {
        const observed = lengths.getLogRatio(sourceEnd, SOURCE_COUNTS[shape], targetEnd, TARGET_COUNTS[shape]);
        localRatio += RATIO_UPDATE_RATE * Math.max(-MAX_RATIO_STEP, Math.min(MAX_RATIO_STEP, observed - localRatio));
      }
      logRatios[row + sourceEnd] = localRatio;
      scores[row + sourceEnd] = best;
      pointers[base + sourceEnd] = choice | extensions;
      if (best > diagonalBest) diagonalBest = best;
    }
    while (scores[row + low] < diagonalBest - beam) low++;
    while (scores[row + high] < diagonalBest - beam) high--;
    while (cellCount > BASE_CELLS + CELLS_PER_DIAGONAL * diagonal && high - low > CELLS_PER_DIAGONAL / 2) {
      if (scores[row + low] < scores[row + high]) low++;
      else high--;
    }
    lows[diagonal] = low;
    highs[diagonal] = high;
  }
  const score = scores[((diagonalCount - 1) % RING_SIZE) * stride + source.count];
  return { path: tracePath(pointers, bases, source.count, target.count), score };
}

function tracePath(pointers: Uint8Array, bases: Int32Array, sourceCount: number, targetCount: number): Step[] {
  const steps: Step[] = [];
  let shape = 0;
  let isInGap = false;
  for (let sourceEnd = sourceCount, targetEnd = targetCount; sourceEnd + targetEnd > 0;) {
    const pointer = pointers[bases[sourceEnd + targetEnd] + sourceEnd];
    if (!isInGap) shape = pointer & SHAPE_MASK;
    const extension = shape === TARGET_GAP ? EXTENDS_TARGET_GAP : EXTENDS_SOURCE_GAP;
    isInGap = (isInGap || (pointer & IS_LONG_GAP) !== 0) && (pointer & extension) !== 0;
    steps.push({ sourceEnd, targetEnd, shape, score: 0, endScore: 0 });
    sourceEnd -= SOURCE_COUNTS[shape];
    targetEnd -= TARGET_COUNTS[shape];
  }
  return steps.reverse();
}

/** At each sentence's end index, its token with the lowest non-zero frequency, or `absent`. */
function findRarestTokens({ count, tokens, tokenStarts }: Text, frequencies: Int32Array, absent: number): Int32Array {
  const keys = new Int32Array(count + 1).fill(absent);
  for (let sentence = 0; sentence < count; sentence++) {
    let lowest = Infinity;
    for (let index = tokenStarts[sentence]; index < tokenStarts[sentence + 1]; index++) {
      const token = tokens[index];
      const frequency = frequencies[token];
      if (frequency === 0 || frequency > lowest || (frequency === lowest && token > keys[sentence + 1])) continue;
      lowest = frequency;
      keys[sentence + 1] = token;
    }
  }
  return keys;
}
