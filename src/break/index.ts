/**
 * Boundaries of graphemes, words, sentences and lines, as in ICU: the iterators, their rule compiler and word lists.
 *
 * @module srxkit/break
 */

export { SrxkitError } from "../core/errors.ts";
export type { LimitOptions, Limits } from "../core/limits.ts";
export { CharacterIterator, type MoveOrigin } from "../text/character-iterator.ts";
export { BreakIterator, type BreakLocale } from "./break-iterator.ts";
export type { BreakKind } from "./built-in.ts";
export { BreakDictionary, type DictionaryEntry, type WordListOptions } from "./dictionary/dictionary.ts";
export type { DictionaryOptions } from "./dictionary/options.ts";
export type { WordListName } from "./dictionary/traits.ts";
export {
  type BreakRuleOptions,
  type CompiledRuleOptions,
  RuleBasedBreakIterator,
} from "./rule-based-break-iterator.ts";
export { type ResolvedSegmenterOptions, Segmenter, type SegmenterLocales, type SegmenterOptions } from "./segmenter.ts";
export type { Granularity, SegmentData, Segments } from "./segments.ts";
