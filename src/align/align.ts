import { checkOptionNames, checkString, createArgumentError } from "../core/arguments.ts";
import { findLanguageCode } from "../text/language-names.ts";
import { FIRST_PAIRED_SHAPE, type Step } from "./model.ts";
import { findAlignment } from "./passes.ts";
import { readBitext } from "./tokens.ts";

/** Sentences that translate each other, by their indexes. One side is empty for a sentence without a translation. */
export interface SentencePair {
  source: number[];
  target: number[];
  /** From 0 to 1: the estimated probability that exactly these sentences form a pair. */
  score: number;
}

/** The languages of the two sides, and what to do with low-scoring pairs. */
export interface AlignOptions {
  /** A code such as `de` or `pt-BR`. The two languages give the length ratio to expect. */
  readonly sourceLanguage?: string;
  readonly targetLanguage?: string;
  /**
   * A pair with a lower score is joined with a neighbour, and the joined pair has the lowest score of its parts.
   * By default 0, which joins nothing.
   */
  readonly minScore?: number;
}

/** Languages whose text is usually this much longer than its English translation. Widths cover Chinese, Japanese and Korean. */
const EXPANSIONS: readonly [RegExp, number][] = [
  [/^(?:de|fr|es|it|pt|ca|ro|nl|el)(?![a-z])/i, 1.15],
  [/^(?:ru|uk|bg|pl|hu|fi)(?![a-z])/i, 1.08],
  [/^(?:ar|he|th|hi)(?![a-z])/i, 0.8],
];

const getExpansion = (language: string): number =>
  EXPANSIONS.find(([codes]) => codes.test(findLanguageCode(language) ?? ""))?.[1] ?? 1;

export function checkMinScore(minScore: unknown): void {
  if (typeof minScore === "number" && minScore >= 0 && minScore <= 1) return;
  throw createArgumentError("The option minScore", "a number from 0 to 1", minScore);
}

function checkSentences(sentences: readonly string[], side: string): void {
  if (!Array.isArray(sentences)) throw createArgumentError(`The ${side} sentences`, "an array of strings", sentences);
  const index = sentences.findIndex((sentence) => typeof sentence !== "string");
  if (index >= 0) checkString(sentences[index], `The ${side} sentence at index ${index}`);
}

/**
 * Pairs the sentences of a text with those of its translation. The pairs are in order, and hold each sentence once.
 * It needs no dictionary: it compares lengths, numbers, placeholders and names, and learns words from a long text.
 *
 * @example
 * ```js
 * import { alignSentences } from "srxkit/align";
 *
 * const source = ["Wait 10 minutes.", "Then pour 250 ml into the cup, and stir it well."];
 * const target = ["Warten Sie 10 Minuten.", "Gießen Sie dann 250 ml in die Tasse.", "Rühren Sie gut um."];
 * const pairs = alignSentences(source, target, { sourceLanguage: "en", targetLanguage: "de" });
 * pairs.map((pair) => pair.target); // => [[0], [1, 2]]
 * ```
 */
export function alignSentences(
  sourceSentences: readonly string[],
  targetSentences: readonly string[],
  options: AlignOptions = {},
): SentencePair[] {
  checkSentences(sourceSentences, "source");
  checkSentences(targetSentences, "target");
  checkOptionNames(options, ["sourceLanguage", "targetLanguage", "minScore"]);
  const { sourceLanguage = "", targetLanguage = "", minScore = 0 } = options;
  checkString(sourceLanguage, "The option sourceLanguage");
  checkString(targetLanguage, "The option targetLanguage");
  checkMinScore(minScore);
  const logRatio = Math.log(getExpansion(targetLanguage) / getExpansion(sourceLanguage));
  return createPairs(findAlignment(readBitext(sourceSentences, targetSentences), logRatio), minScore);
}

function createPairs(path: readonly Step[], minScore: number): SentencePair[] {
  const pairs: SentencePair[] = [];
  let sourceIndex = 0;
  let targetIndex = 0;
  for (const [index, { sourceEnd, targetEnd, score }] of path.entries()) {
    if (index === 0 || !isJoinedWithNext(path, index - 1, minScore)) pairs.push({ source: [], target: [], score });
    const pair = pairs[pairs.length - 1];
    while (sourceIndex < sourceEnd) pair.source.push(sourceIndex++);
    while (targetIndex < targetEnd) pair.target.push(targetIndex++);
    pair.score = Math.min(pair.score, score);
  }
  return pairs;
}

/** A low-scoring pair loses each boundary whose score is low too, and at least the less probable of its two. */
function isJoinedWithNext(path: readonly Step[], index: number, minScore: number): boolean {
  const [step, next] = [path[index], path[index + 1]];
  if (step.score >= minScore && next.score >= minScore) return false;
  // Where a gap starts or ends is often uncertain, but the rest of the gap is not.
  if ([step, next].some(({ shape, score }) => shape < FIRST_PAIRED_SHAPE && score >= minScore)) return false;
  if (step.endScore < minScore) return true;
  const scoreBefore = index === 0 ? Infinity : path[index - 1].endScore;
  const scoreAfter = index + 2 === path.length ? Infinity : next.endScore;
  return (
    (step.score < minScore && step.endScore <= scoreBefore) || (next.score < minScore && step.endScore < scoreAfter)
  );
}
