/**
 * Sentences by the built-in rules, and all of `srxkit/srx`.
 *
 * @module srxkit
 */

export { createSegmenter, type SentenceOptions, splitSentences } from "./sentences/create-segmenter.ts";
export { defaultRules } from "./sentences/default-rules.ts";
export { builtInLanguages } from "./sentences/languages.ts";
export * from "./srx/index.ts";
