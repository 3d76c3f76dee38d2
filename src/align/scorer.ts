// The score of a candidate pair: the sum of the evidence of its shape, lengths, punctuation and tokens.
import { type Band, transposeBand } from "./band.ts";
import type { LengthModel } from "./lengths.ts";
import type { Lexicon } from "./lexicon.ts";
import { TokenMatches } from "./matches.ts";
import { FIRST_PAIRED_SHAPE, SOURCE_COUNTS, TARGET_COUNTS } from "./model.ts";
import {
  type Bitext,
  CONTINUES,
  ENDS_EXCLAMATION,
  ENDS_OPEN,
  ENDS_PARAGRAPH,
  ENDS_QUESTION,
  ENDS_QUOTE,
  STARTS_QUOTE,
  type Text,
} from "./tokens.ts";

/**
 * The costs of a pair whose sides differ in their final punctuation, in an opening quote, in whether the next
 * sentence continues them, in whether they end a paragraph, and in their numbers of clauses.
 */
const END_COST = 1;
const START_COST = 1;
const CONTINUATION_COST = 1.5;
const PARAGRAPH_COST = 3;
const CLAUSE_COST = 0.2;
/** Below 1, because the two directions and the tokens of a sentence are not independent. */
const TOKEN_WEIGHT = 0.5;
const MAX_PAIR_COST = 12;
const END_BITS = ENDS_QUESTION | ENDS_EXCLAMATION | ENDS_QUOTE | ENDS_OPEN;
/** Keeps the logarithm finite where a product of many tokens' ratios overflows or underflows. */
const [MIN_RATIO, MAX_RATIO] = [1e-300, 1e300];

/** What a pass takes from the path of the previous one. */
export interface Estimates {
  readonly lexicon: Lexicon;
  readonly shapeCosts: Float64Array;
  /** By `sourceEnd`, the logarithm of the target's length over the source's around that sentence. */
  readonly logRatios: Float32Array;
}

export class PairScorer {
  readonly #source: Text;
  readonly #target: Text;
  readonly #lengths: LengthModel;
  readonly #logRatios: Float32Array;
  /** 0 unless both texts have about as many paragraphs. */
  readonly #paragraphBit: number;
  readonly #shapeCosts: Float64Array;
  readonly #forward: TokenMatches;
  readonly #backward: TokenMatches;

  constructor(
    { source, target }: Bitext,
    band: Band,
    lengths: LengthModel,
    { lexicon, shapeCosts, logRatios }: Estimates,
  ) {
    this.#logRatios = logRatios;
    const counts = [source, target].map(({ edges }) =>
      edges.reduce((sum, bits) => sum + Math.sign(bits & ENDS_PARAGRAPH), 0),
    );
    this.#paragraphBit = Math.max(...counts) <= 2 * Math.min(...counts) ? ENDS_PARAGRAPH : 0;
    this.#source = source;
    this.#target = target;
    this.#lengths = lengths;
    this.#shapeCosts = shapeCosts;
    this.#forward = new TokenMatches(source, target, lexicon[0], band);
    this.#backward = new TokenMatches(target, source, lexicon[1], transposeBand(band, target.count));
  }

  /** The score of the pair of `shape` that ends in a cell of the band, and starts in one. */
  getScore(shape: number, sourceEnd: number, targetEnd: number): number {
    const source = this.#source;
    const target = this.#target;
    const sourceStart = sourceEnd - SOURCE_COUNTS[shape];
    const targetStart = targetEnd - TARGET_COUNTS[shape];
    let score =
      this.#lengths.getScore(
        sourceEnd,
        SOURCE_COUNTS[shape],
        targetEnd,
        TARGET_COUNTS[shape],
        this.#logRatios[sourceEnd],
      ) - this.#shapeCosts[shape];
    // Most candidates end here, before the tokens are compared. A 1:1 pair may still be saved by them.
    if (score < -MAX_PAIR_COST && shape !== FIRST_PAIRED_SHAPE) return -Infinity;

    const sourceEdges = source.edges[sourceEnd - 1];
    const targetEdges = target.edges[targetEnd - 1];
    if (((sourceEdges ^ targetEdges) & END_BITS) !== 0) score -= END_COST;
    if (((source.edges[sourceStart] ^ target.edges[targetStart]) & STARTS_QUOTE) !== 0) score -= START_COST;
    if (((sourceEdges ^ targetEdges) & CONTINUES) !== 0) score -= CONTINUATION_COST;
    if (((sourceEdges ^ targetEdges) & this.#paragraphBit) !== 0) score -= PARAGRAPH_COST;
    const sourceClauses = source.clauseOffsets[sourceEnd] - source.clauseOffsets[sourceStart];
    const targetClauses = target.clauseOffsets[targetEnd] - target.clauseOffsets[targetStart];
    const difference = sourceClauses - targetClauses;
    score -= (CLAUSE_COST * difference * difference) / (sourceClauses + targetClauses);

    const ratio =
      this.#forward.getRatio(sourceStart, sourceEnd, targetStart, targetEnd) *
      this.#backward.getRatio(targetStart, targetEnd, sourceStart, sourceEnd);
    return ratio === 1 ? score : score + TOKEN_WEIGHT * Math.log(ratio < MAX_RATIO ? ratio + MIN_RATIO : MAX_RATIO);
  }
}
