/**
 * Pairs the sentences of a text with those of its translation.
 *
 * @module srxkit/align
 */
export { type AlignOptions, alignSentences, type SentencePair } from "./align.ts";
export { DEFAULT_MIN_SCORE } from "./model.ts";
