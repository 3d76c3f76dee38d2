// The forward-backward algorithm over a band. It gives each candidate pair its probability among all alignments, and
// then picks the path with the most pairs expected to be right.
//
// The forward pass keeps, for each cell, only the incoming edges that matter, each with its share of the cell's
// likelihood. The other passes are then sums and products over those edges.
import { type Band, indexCells } from "./band.ts";
import {
  FIRST_PAIRED_SHAPE,
  GAP_OPEN_COST,
  SHAPES,
  SOURCE_COUNTS,
  SOURCE_GAP,
  type Step,
  TARGET_COUNTS,
} from "./model.ts";
import type { PairScorer } from "./scorer.ts";

/** What a step costs in decoding, in expected pairs. A step with a lower probability does not pay. */
const STEP_COST = 0.4;
/** An edge this far below the best one into its cell is dropped. */
const EDGE_THRESHOLD = 9;

export class Lattice {
  readonly #band: Band;
  readonly #bases: Int32Array;
  readonly #cellCount: number;
  /** The edges into `cell` are those from `#edgeStarts[cell]` to `#edgeStarts[cell + 1]`, exclusive. */
  readonly #edgeStarts: Int32Array;
  #shapes: Uint8Array<ArrayBuffer>;
  /** Each edge's share of its cell's likelihood. The backward pass replaces it with the edge's probability. */
  #weights: Float32Array<ArrayBuffer>;
  /** At `2 * cell + shape`, for the two gap shapes: the share of that edge that continues a gap. */
  readonly #extensionShares: Float32Array;

  constructor(band: Band) {
    const { bases, cellCount } = indexCells(band);
    this.#band = band;
    this.#bases = bases;
    this.#cellCount = cellCount;
    this.#edgeStarts = new Int32Array(cellCount + 1);
    this.#shapes = new Uint8Array(4 * cellCount + SHAPES.length);
    this.#weights = new Float32Array(this.#shapes.length);
    this.#extensionShares = new Float32Array(2 * cellCount);
  }

  findPath(scorer: PairScorer, gapExtendCosts: readonly Float32Array[], rowBeam: number): Step[] {
    this.#runForward(scorer, gapExtendCosts, rowBeam);
    return this.#decodePath(this.#runBackward());
  }

  #runForward(scorer: PairScorer, gapExtendCosts: readonly Float32Array[], rowBeam: number): void {
    const { lows, highs } = this.#band;
    const bases = this.#bases;
    const totals = new Float64Array(this.#cellCount);
    const gapScores = new Float64Array(2 * this.#cellCount).fill(-Infinity);
    const scores = new Float64Array(SHAPES.length);
    let edgeCount = 0;
    for (let row = 0; row < lows.length; row++) {
      let rowBest = -Infinity;
      for (let column = row === 0 ? 1 : lows[row]; column <= highs[row]; column++) {
        const cell = bases[row] + column;
        let best = -Infinity;
        for (let shape = 0; shape < scores.length; shape++) {
          const fromRow = row - SOURCE_COUNTS[shape];
          const fromColumn = column - TARGET_COUNTS[shape];
          scores[shape] = -Infinity;
          if (fromRow < 0 || fromColumn < lows[fromRow] || fromColumn > highs[fromRow]) continue;
          const from = bases[fromRow] + fromColumn;
          let score = totals[from];
          if (score === -Infinity) continue;
          if (shape >= FIRST_PAIRED_SHAPE) score += scorer.getScore(shape, row, column);
          else {
            const opened = score - GAP_OPEN_COST;
            const extendCost = gapExtendCosts[shape][shape === SOURCE_GAP ? fromRow : fromColumn];
            const odds = Math.exp(gapScores[2 * from + shape] - extendCost - opened);
            score = opened + Math.log(1 + odds);
            gapScores[2 * cell + shape] = score;
            this.#extensionShares[2 * cell + shape] = odds / (1 + odds);
          }
          scores[shape] = score;
          if (score > best) best = score;
        }
        if (edgeCount + scores.length > this.#shapes.length) this.#growEdges();
        const firstEdge = edgeCount;
        let sum = 0;
        for (let shape = 0; shape < scores.length; shape++) {
          // A gap is always kept, since continuing it later may be cheap.
          if (scores[shape] === -Infinity || (shape >= FIRST_PAIRED_SHAPE && scores[shape] < best - EDGE_THRESHOLD))
            continue;
          const weight = Math.exp(scores[shape] - best);
          sum += weight;
          this.#shapes[edgeCount] = shape;
          this.#weights[edgeCount++] = weight;
        }
        for (let edge = firstEdge; edge < edgeCount; edge++) this.#weights[edge] /= sum;
        totals[cell] = best + Math.log(sum);
        rowBest = Math.max(rowBest, totals[cell]);
        this.#edgeStarts[cell + 1] = edgeCount;
      }
      // No pair starts in a cell far below its row's best. The last cell stays, so that the next row can be reached.
      for (let cell = bases[row] + lows[row]; cell < bases[row] + highs[row] && row > 0; cell++) {
        if (totals[cell] < rowBest - rowBeam) totals[cell] = -Infinity;
      }
    }
  }

  #growEdges(): void {
    const capacity = 2 * this.#shapes.length;
    this.#shapes = new Uint8Array(this.#shapes.buffer.transferToFixedLength(capacity));
    this.#weights = new Float32Array(this.#weights.buffer.transferToFixedLength(4 * capacity));
  }

  #runBackward(): Probabilities {
    const { lows, highs } = this.#band;
    const cells = new Float32Array(this.#cellCount);
    // The probability of leaving a cell by continuing a gap, which only the same gap's edge can have led to.
    const extensions = new Float32Array(2 * this.#cellCount);
    const unpaired = [new Float32Array(lows.length), new Float32Array(highs[highs.length - 1] + 1)];
    cells[this.#cellCount - 1] = 1;
    for (let row = lows.length; row-- > 0;) {
      for (let column = highs[row]; column >= lows[row]; column--) {
        const cell = this.#bases[row] + column;
        for (let edge = this.#edgeStarts[cell]; edge < this.#edgeStarts[cell + 1]; edge++) {
          const shape = this.#shapes[edge];
          const from = this.#getOrigin(shape, row, column);
          let probability = cells[cell] * this.#weights[edge];
          if (shape >= FIRST_PAIRED_SHAPE) cells[from] += probability;
          else {
            probability += extensions[2 * cell + shape];
            extensions[2 * from + shape] = probability * this.#extensionShares[2 * cell + shape];
            cells[from] += probability - extensions[2 * from + shape];
            unpaired[shape][shape === SOURCE_GAP ? row : column] += probability;
          }
          this.#weights[edge] = probability;
        }
        cells[cell] += extensions[2 * cell] + extensions[2 * cell + 1];
      }
    }
    return { cells, unpaired };
  }

  #decodePath({ cells, unpaired }: Probabilities): Step[] {
    const { lows, highs } = this.#band;
    const gains = new Float64Array(this.#cellCount);
    const bestEdges = new Int32Array(this.#cellCount);
    for (let row = 0; row < lows.length; row++) {
      for (let column = row === 0 ? 1 : lows[row]; column <= highs[row]; column++) {
        const cell = this.#bases[row] + column;
        let best = -Infinity;
        for (let edge = this.#edgeStarts[cell]; edge < this.#edgeStarts[cell + 1]; edge++) {
          const shape = this.#shapes[edge];
          // An unpaired sentence is half a pair.
          const gain =
            gains[this.#getOrigin(shape, row, column)] +
            (shape < FIRST_PAIRED_SHAPE ? this.#weights[edge] / 2 : this.#weights[edge]) -
            STEP_COST;
          if (gain <= best) continue;
          best = gain;
          bestEdges[cell] = edge;
        }
        gains[cell] = best;
      }
    }
    const steps: Step[] = [];
    for (let sourceEnd = lows.length - 1, targetEnd = highs[sourceEnd]; sourceEnd + targetEnd > 0;) {
      const cell = this.#bases[sourceEnd] + targetEnd;
      const shape = this.#shapes[bestEdges[cell]];
      const score =
        shape < FIRST_PAIRED_SHAPE
          ? unpaired[shape][shape === SOURCE_GAP ? sourceEnd : targetEnd]
          : this.#weights[bestEdges[cell]];
      steps.push({ sourceEnd, targetEnd, shape, score: Math.min(1, score), endScore: Math.min(1, cells[cell]) });
      sourceEnd -= SOURCE_COUNTS[shape];
      targetEnd -= TARGET_COUNTS[shape];
    }
    return steps.reverse();
  }

  /** The cell where the edge of `shape` into a cell starts. */
  #getOrigin(shape: number, row: number, column: number): number {
    return this.#bases[row - SOURCE_COUNTS[shape]] + column - TARGET_COUNTS[shape];
  }
}

interface Probabilities {
  /** That the path passes through each cell. */
  readonly cells: Float32Array;
  /** For each side, by a sentence's end index: that the sentence is unpaired. */
  readonly unpaired: readonly Float32Array[];
}
