// What the stages of the aligner share. In all of them, scores and costs are natural logarithms of likelihood ratios.
// The weights were tuned on two thirds of the gold data. After a change, run `npm run conformance -- alignment`.

/** The cost of a 1:2 or 2:1 pair over a 1:1 pair, and of each sentence beyond that. */
const MERGE_COST = 1.7;
const FURTHER_MERGE_COST = 1.5;
/** The cost of the first unpaired sentence in a run. */
export const GAP_OPEN_COST = 6;

/** The `minScore` of `segmentTmx`, of `targets: "align"` and of the commands. */
export const DEFAULT_MIN_SCORE = 0.85;

/** The numbers of source and target sentences in a pair. The two unpaired shapes come first. */
export const SHAPES: readonly (readonly [number, number])[] = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, 2],
  [2, 1],
  [1, 3],
  [3, 1],
  [2, 2],
  [1, 4],
  [4, 1],
  [2, 3],
  [3, 2],
  [1, 5],
  [5, 1],
  [1, 6],
  [6, 1],
  [3, 3],
];
export const [SOURCE_GAP, TARGET_GAP, FIRST_PAIRED_SHAPE] = [0, 1, 2];
export const SOURCE_COUNTS = Int32Array.from(SHAPES, ([count]) => count);
export const TARGET_COUNTS = Int32Array.from(SHAPES, ([, count]) => count);
/** The largest number of sentences on one side of a pair. */
export const MAX_SPAN = 6;

/** One pair of an alignment. It holds the sentences from the previous step's ends up to its own, exclusive. */
export interface Step {
  readonly sourceEnd: number;
  readonly targetEnd: number;
  /** An index in `SHAPES`. */
  readonly shape: number;
  /** The probability of this pair. */
  readonly score: number;
  /** The probability that any pair ends here. */
  readonly endScore: number;
}

export function getShapeCost(shape: number): number {
  const [sourceCount, targetCount] = SHAPES[shape];
  const extraCount = sourceCount + targetCount - 2;
  if (extraCount <= 0) return 0;
  return MERGE_COST + (extraCount - 1) * FURTHER_MERGE_COST;
}
