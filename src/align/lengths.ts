// The evidence of lengths: how much likelier two runs of sentences have these lengths as a pair than by chance.
import { MAX_SPAN } from "./model.ts";
import type { Bitext, Text } from "./tokens.ts";

/** The variance of the logarithm of a pair's length ratio is `BASE_VARIANCE + SHORT_VARIANCE / length`. */
const BASE_VARIANCE = 0.015;
const SHORT_VARIANCE = 2.5;
/** The squared deviation at which the distribution of the ratio turns from normal to exponential. */
const TAIL = 3;
const MAX_LENGTH_COST = 10;
/** The shape of the gamma distribution of sentence lengths, and the weight of that distribution. */
const GAMMA_SHAPE = 1.8;
const SURPRISE_WEIGHT = 0.5;
const FIELD_COUNT = 3;
/** A typical sentence length, which steadies the mean of a short text. */
const TYPICAL_LENGTH = 100;

export class LengthModel {
  /** Per end index and number of sentences: its logarithmic length, and its halves of the variance and the score. */
  readonly #sourceSpans: Float32Array;
  readonly #targetSpans: Float32Array;

  constructor({ source, target }: Bitext) {
    this.#sourceSpans = measureSpans(source);
    this.#targetSpans = measureSpans(target);
  }

  /** The logarithm of the target's length over the source's. */
  getLogRatio(sourceEnd: number, sourceCount: number, targetEnd: number, targetCount: number): number {
    return (
      this.#targetSpans[(targetEnd * MAX_SPAN + targetCount - 1) * FIELD_COUNT] -
      this.#sourceSpans[(sourceEnd * MAX_SPAN + sourceCount - 1) * FIELD_COUNT]
    );
  }

  /** `logRatio` is the expected logarithm of the target's length over the source's. */
  getScore(sourceEnd: number, sourceCount: number, targetEnd: number, targetCount: number, logRatio: number): number {
    const source = this.#sourceSpans;
    const target = this.#targetSpans;
    const sourceIndex = (sourceEnd * MAX_SPAN + sourceCount - 1) * FIELD_COUNT;
    const targetIndex = (targetEnd * MAX_SPAN + targetCount - 1) * FIELD_COUNT;
    const difference = target[targetIndex] - source[sourceIndex] - logRatio;
    const squaredDeviation = (difference * difference) / (source[sourceIndex + 1] + target[targetIndex + 1]);
    // A hyperbolic distribution: normal near its mean, with exponential tails for free translations.
    const cost = Math.sqrt(TAIL * (TAIL + squaredDeviation)) - TAIL;
    return source[sourceIndex + 2] + target[targetIndex + 2] - Math.min(cost, MAX_LENGTH_COST);
  }
}

function measureSpans({ count, offsets }: Text): Float32Array {
  const spans = new Float32Array((count + 1) * MAX_SPAN * FIELD_COUNT);
  const meanLength = (offsets[count] + TYPICAL_LENGTH) / (count + 1);
  for (let spanCount = 1; spanCount <= Math.min(MAX_SPAN, count); spanCount++) {
    const shape = GAMMA_SHAPE * spanCount;
    const spanMean = meanLength * spanCount;
    const logMean = Math.log(spanMean);
    for (let end = spanCount; end <= count; end++) {
      const length = offsets[end] - offsets[end - spanCount];
      const logLength = Math.log(length);
      const variance = BASE_VARIANCE + SHORT_VARIANCE / length;
      // How unlikely this length is by chance, by a gamma distribution. Real texts have more outliers, hence the cap.
      const surprise = Math.min(4, shape * (length / spanMean - 1 - logLength + logMean));
      const index = (end * MAX_SPAN + spanCount - 1) * FIELD_COUNT;
      spans[index] = logLength;
      spans[index + 1] = variance / 2;
      spans[index + 2] = (SURPRISE_WEIGHT * surprise - Math.log(variance * shape) / 2) / 2;
    }
  }
  return spans;
}
