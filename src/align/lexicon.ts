// Which token of the other side each token predicts: itself if both sides have it, or a translation that is learned
// from the pairs of an earlier pass.
import { FIRST_PAIRED_SHAPE, SOURCE_COUNTS, type Step, TARGET_COUNTS } from "./model.ts";
import { ANCHOR, type Bitext, SHORT_WORD, SYMBOL, type Text } from "./tokens.ts";

/** The probability that a token which both sides have is kept in a translation. */
const ANCHOR_PROBABILITY = 0.9;
const WORD_PROBABILITY = 0.5;
const SYMBOL_PROBABILITY = 0.5;
/** The log-likelihood ratio that a learned link needs. Below it, a pass would learn the errors of the last one. */
const MIN_SIGNIFICANCE = 10;
/** One direction of a lexicon, indexed by token. */
export interface Links {
  readonly partners: Int32Array;
  /** The probability that the translation has the partner, beyond chance. 0 if the token has no partner. */
  readonly probabilities: Float32Array;
}

/** From the source to the target, and back. */
export type Lexicon = readonly [Links, Links];

/** Lists of integers. List `i` is `items[starts[i]]` up to `items[starts[i + 1]]`, exclusive. */
interface Lists {
  readonly items: Int32Array;
  readonly starts: Int32Array;
}

/** The distinct tokens of one side of each pair, and the pairs of each token. */
interface Occurrences {
  readonly tokensByPair: Lists;
  readonly pairsByToken: Lists;
}

const MIN_PAIR_SCORE = 0.3;
/** A token in a larger share of the pairs, such as an article, tells too little to be worth counting. */
const MAX_TOKEN_SHARE = 0.25;
/** A partner must be in this share of a token's pairs. */
const MIN_PARTNER_SHARE = 0.15;

export function createIdentityLexicon({ source, target, kinds }: Bitext): Lexicon {
  const createLinks = (own: Text, other: Text): Links => {
    const partners = new Int32Array(kinds.length);
    const probabilities = new Float32Array(kinds.length);
    for (let token = 0; token < kinds.length; token++) {
      const frequency = own.frequencies[token];
      const otherFrequency = other.frequencies[token];
      if (frequency === 0 || otherFrequency === 0) continue;
      partners[token] = token;
      probabilities[token] =
        (getKeepProbability(kinds[token]) * Math.min(frequency, otherFrequency)) / Math.max(frequency, otherFrequency);
    }
    return { partners, probabilities };
  };
  return [createLinks(source, target), createLinks(target, source)];
}

function getKeepProbability(kind: number): number {
  if (kind === ANCHOR) return ANCHOR_PROBABILITY;
  if (kind === SYMBOL) return SYMBOL_PROBABILITY;
  return kind === SHORT_WORD ? WORD_PROBABILITY / 2 : WORD_PROBABILITY;
}

export function learnLexicon(bitext: Bitext, path: readonly Step[]): Lexicon {
  const pairs = path.filter(({ shape, score }) => shape >= FIRST_PAIRED_SHAPE && score >= MIN_PAIR_SCORE);
  const source = indexOccurrences(
    bitext.source,
    pairs.map(({ sourceEnd, shape }) => [sourceEnd - SOURCE_COUNTS[shape], sourceEnd]),
  );
  const target = indexOccurrences(
    bitext.target,
    pairs.map(({ targetEnd, shape }) => [targetEnd - TARGET_COUNTS[shape], targetEnd]),
  );
  const lexicon = createIdentityLexicon(bitext);
  addLearnedLinks(lexicon, source, target);
  return lexicon;
}

function indexOccurrences(text: Text, ranges: readonly number[][]): Occurrences {
  const { tokens, tokenStarts, frequencies } = text;
  const maxFrequency = MAX_TOKEN_SHARE * text.count;
  const pairTokens = new Int32Array(tokens.length);
  const pairStarts = new Int32Array(ranges.length + 1);
  const lastPairs = new Int32Array(frequencies.length).fill(-1);
  const starts = new Int32Array(frequencies.length + 1);
  let count = 0;
  for (let pair = 0; pair < ranges.length; pair++) {
    for (let index = tokenStarts[ranges[pair][0]]; index < tokenStarts[ranges[pair][1]]; index++) {
      const token = tokens[index];
      if (frequencies[token] < 2 || frequencies[token] > maxFrequency || lastPairs[token] === pair) continue;
      lastPairs[token] = pair;
      starts[token]++;
      pairTokens[count++] = token;
    }
    pairStarts[pair + 1] = count;
  }
  // A counting sort. Each entry of `starts` moves from the end of its list to the start.
  for (let token = 1; token < starts.length; token++) starts[token] += starts[token - 1];
  const items = new Int32Array(count);
  for (let pair = ranges.length; pair-- > 0;) {
    for (let index = pairStarts[pair]; index < pairStarts[pair + 1]; index++) items[--starts[pairTokens[index]]] = pair;
  }
  return { tokensByPair: { items: pairTokens, starts: pairStarts }, pairsByToken: { items, starts } };
}

/** Counts how often each source token shares a pair with each target token, and offers the counts to both directions. */
function addLearnedLinks(lexicon: Lexicon, { pairsByToken }: Occurrences, target: Occurrences): void {
  const { items, starts } = target.tokensByPair;
  const targetStarts = target.pairsByToken.starts;
  const tokenCount = targetStarts.length - 1;
  const [forward, backward] = lexicon.map((links) => new LinkSelector(links, starts.length - 1));
  const counts = new Int32Array(tokenCount);
  const partners = new Int32Array(tokenCount);
  for (let token = 0; token < tokenCount; token++) {
    const first = pairsByToken.starts[token];
    const frequency = pairsByToken.starts[token + 1] - first;
    if (frequency < 2) continue;
    let partnerCount = 0;
    for (let occurrence = first; occurrence < first + frequency; occurrence++) {
      const pair = pairsByToken.items[occurrence];
      for (let index = starts[pair], end = starts[pair + 1]; index < end; index++) {
        if (counts[items[index]]++ === 0) partners[partnerCount++] = items[index];
      }
    }
    for (let index = 0; index < partnerCount; index++) {
      const partner = partners[index];
      const count = counts[partner];
      counts[partner] = 0;
      if (count < 2) continue;
      const partnerFrequency = targetStarts[partner + 1] - targetStarts[partner];
      if (count >= MIN_PARTNER_SHARE * frequency) forward.offerLink(token, frequency, partner, partnerFrequency, count);
      if (count >= MIN_PARTNER_SHARE * partnerFrequency)
        backward.offerLink(partner, partnerFrequency, token, frequency, count);
    }
  }
}

/** Links each token to the partner that co-occurs with it most significantly, by a likelihood-ratio test. */
class LinkSelector {
  readonly #links: Links;
  readonly #pairCount: number;
  readonly #significances: Float32Array;
  /** The logarithm of each count, since there are far more candidate links than counts. */
  readonly #logs: Float32Array;

  constructor(links: Links, pairCount: number) {
    this.#links = links;
    this.#pairCount = pairCount + 1;
    this.#significances = new Float32Array(links.partners.length).fill(MIN_SIGNIFICANCE);
    this.#logs = new Float32Array(pairCount + 2).map((_, count) => Math.log(Math.max(1, count)));
  }

  offerLink(token: number, frequency: number, partner: number, partnerFrequency: number, count: number): void {
    const logs = this.#logs;
    const pairCount = this.#pairCount;
    const scale = logs[pairCount] - logs[frequency];
    const significance =
      count * (scale + logs[count] - logs[partnerFrequency]) +
      (frequency - count) * (scale + logs[frequency - count] - logs[pairCount - partnerFrequency]);
    if (significance <= this.#significances[token]) return;
    const { partners, probabilities } = this.#links;
    const chance = partnerFrequency / pairCount;
    // One co-occurrence is discounted, since the pair that is being scored may have supplied it.
    const probability = ((count - 1) / frequency - chance) / (1 - chance);
    if (probability <= (partners[token] === token ? probabilities[token] : 0)) return;
    this.#significances[token] = significance;
    partners[token] = partner;
    probabilities[token] = Math.min(probability, ANCHOR_PROBABILITY);
  }
}
