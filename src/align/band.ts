// The cells of the table that a pass visits. A cell is a pair of sentence counts: `sourceEnd` and `targetEnd`.
import type { Step } from "./model.ts";

/** How many sentences a low-scoring pair may move in one pass. */
const LOW_SCORE_RADIUS = 6;
/** For each end index on one side, the inclusive range of end indexes on the other. Both bounds never decrease. */
export interface Band {
  readonly lows: Int32Array;
  readonly highs: Int32Array;
}

export const CONFIDENT_SCORE = 0.9;

export function createFullBand(sourceCount: number, targetCount: number): Band {
  return { lows: new Int32Array(sourceCount + 1), highs: new Int32Array(sourceCount + 1).fill(targetCount) };
}

/** The cells near `path`: few where it is confident, and more where it is not. */
export function createPathBand(path: readonly Step[], sourceCount: number, targetCount: number): Band {
  const lows = new Int32Array(sourceCount + 1).fill(targetCount);
  const highs = new Int32Array(sourceCount + 1);
  let targetStart = 0;
  for (const { sourceEnd, targetEnd, score } of [{ sourceEnd: 0, targetEnd: 0, score: 0 }, ...path]) {
    const radius = score > CONFIDENT_SCORE ? 1 : LOW_SCORE_RADIUS;
    const before = Math.max(0, sourceEnd - radius);
    const after = Math.min(sourceCount, sourceEnd + radius);
    highs[before] = Math.max(highs[before], Math.min(targetCount, targetEnd + 1));
    lows[after] = Math.min(lows[after], targetStart);
    targetStart = targetEnd;
  }
  for (let row = 1; row <= sourceCount; row++) highs[row] = Math.max(highs[row], highs[row - 1]);
  for (let row = sourceCount; row-- > 0;) lows[row] = Math.min(lows[row], lows[row + 1], highs[row]);
  return { lows, highs };
}

/** The same cells, by `targetEnd`. */
export function transposeBand({ lows, highs }: Band, targetCount: number): Band {
  const transposed = { lows: new Int32Array(targetCount + 1), highs: new Int32Array(targetCount + 1) };
  for (let column = 0, low = 0, high = 0; column <= targetCount; column++) {
    while (highs[low] < column) low++;
    while (high + 1 < lows.length && lows[high + 1] <= column) high++;
    transposed.lows[column] = low;
    transposed.highs[column] = high;
  }
  return transposed;
}

/** For each row, the index that a column is added to, in an array that has only the band's cells. Then their count. */
export function indexCells({ lows, highs }: Band): { bases: Int32Array; cellCount: number } {
  const bases = new Int32Array(lows.length);
  let cellCount = 0;
  for (let row = 0; row < lows.length; row++) {
    bases[row] = cellCount - lows[row];
    cellCount += Math.max(0, highs[row] - lows[row] + 1);
  }
  return { bases, cellCount };
}
