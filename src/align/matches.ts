// The evidence of tokens, in one direction: how much likelier a pair makes it that they find their partners.
//
// A token with link probability p, whose partner occurs r times per character, multiplies the likelihood ratio by
// 1 + p / (r * length) if the other side of the pair has the partner, and by 1 - p if not.
import { type Band, indexCells } from "./band.ts";
import type { Links } from "./lexicon.ts";
import { MAX_SPAN } from "./model.ts";
import type { Text } from "./tokens.ts";

/** Added to a text's length, since a token that occurs once in a paragraph is rarer than that suggests. */
const UNSEEN_LENGTH = 300;
/** A sentence's linked tokens are the bits of one integer. */
const MAX_FEATURES = 32;

export class TokenMatches {
  readonly #otherOffsets: Float64Array;
  /** Per linked token, from `#featureStarts[sentence]`: a match multiplies by `constant + slope / length`. */
  readonly #constants: Float32Array;
  readonly #slopes: Float32Array;
  readonly #featureStarts: Int32Array;
  /** Per sentence, the likelihood ratio if no token matches. */
  readonly #missRatios: Float64Array;
  /** At `#bases[sentence] + otherSentence`, the tokens whose partners that sentence has. */
  readonly #masks: Int32Array;
  readonly #bases: Int32Array;

  constructor(own: Text, other: Text, { partners, probabilities }: Links, band: Band) {
    const { count, tokens, tokenStarts } = own;
    const { tokens: otherTokens, tokenStarts: otherStarts } = other;
    const { lows, highs } = getSentenceRanges(band);
    const { bases, cellCount } = indexCells({ lows, highs });
    const capacity = Math.min(tokens.length, MAX_FEATURES * count);
    const constants = new Float32Array(capacity);
    const slopes = new Float32Array(capacity);
    const featureStarts = new Int32Array(count + 1);
    const missRatios = new Float64Array(count);
    const masks = new Int32Array(cellCount);
    const bitsByPartner = new Int32Array(partners.length);
    const totalLength = other.offsets[other.count] + UNSEEN_LENGTH;
    for (let sentence = 0, feature = 0; sentence < count; sentence++) {
      const first = feature;
      let missRatio = 1;
      for (let index = tokenStarts[sentence]; index < tokenStarts[sentence + 1]; index++) {
        const probability = probabilities[tokens[index]];
        const partner = partners[tokens[index]];
        // Tokens with one partner, such as the characters of a word, count once.
        if (probability === 0 || bitsByPartner[partner] !== 0 || feature - first === MAX_FEATURES) continue;
        bitsByPartner[partner] = 1 << (feature - first);
        missRatio *= 1 - probability;
        constants[feature] = 1 / (1 - probability);
        slopes[feature++] = (probability * totalLength) / (other.frequencies[partner] * (1 - probability));
      }
      featureStarts[sentence + 1] = feature;
      missRatios[sentence] = missRatio;
      if (feature === first) continue;
      for (let column = lows[sentence]; column <= highs[sentence]; column++) {
        let mask = 0;
        for (let index = otherStarts[column], end = otherStarts[column + 1]; index < end; index++)
          mask |= bitsByPartner[otherTokens[index]];
        masks[bases[sentence] + column] = mask;
      }
      for (let index = tokenStarts[sentence]; index < tokenStarts[sentence + 1]; index++)
        bitsByPartner[partners[tokens[index]]] = 0;
    }
    this.#otherOffsets = other.offsets;
    this.#constants = constants;
    this.#slopes = slopes;
    this.#featureStarts = featureStarts;
    this.#missRatios = missRatios;
    this.#masks = masks;
    this.#bases = bases;
  }

  /** The likelihood ratio for the sentences from `start` to `end` paired with those from `otherStart` to `otherEnd`. */
  getRatio(start: number, end: number, otherStart: number, otherEnd: number): number {
    const inverseLength = 1 / (this.#otherOffsets[otherEnd] - this.#otherOffsets[otherStart]);
    let ratio = 1;
    for (let sentence = start; sentence < end; sentence++) {
      const base = this.#bases[sentence];
      let mask = 0;
      for (let column = otherStart; column < otherEnd; column++) mask |= this.#masks[base + column];
      ratio *= this.#missRatios[sentence];
      const lastFeature = this.#featureStarts[sentence] + 31;
      for (; mask !== 0; mask &= mask - 1) {
        const feature = lastFeature - Math.clz32(mask & -mask);
        ratio *= this.#constants[feature] + this.#slopes[feature] * inverseLength;
      }
    }
    return ratio;
  }
}

/** For each sentence, the sentences of the other side that a pair between two cells of `band` can join it with. */
function getSentenceRanges({ lows, highs }: Band): Band {
  const count = lows.length - 1;
  const ranges = { lows: new Int32Array(count), highs: new Int32Array(count) };
  for (let sentence = 0; sentence < count; sentence++) {
    ranges.lows[sentence] = Math.max(lows[Math.max(0, sentence + 1 - MAX_SPAN)], lows[sentence + 1] - MAX_SPAN);
    ranges.highs[sentence] = Math.min(highs[Math.min(count, sentence + MAX_SPAN)], highs[sentence] + MAX_SPAN) - 1;
  }
  return ranges;
}
