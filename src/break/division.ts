import { type DictionaryKind, type DivisionOptions, subdivideSegment } from "./dictionary/subdivide.ts";
import type { Refinement } from "./runtime/cursor.ts";
import type { BreakDfa } from "./runtime/dfa.ts";

/** Has word lists divide the segments in which rules keep the characters of their `$dictionary` set together. */
export function createDictionaryRefinement(dfa: BreakDfa, kind: DictionaryKind, options: DivisionOptions): Refinement {
  const { firstDictionaryCategory, categoryCount } = dfa.rules;
  const hasLists = options.dictionaries !== false || options.userDictionary !== undefined;
  if (!hasLists || firstDictionaryCategory >= categoryCount) return {};
  const isInDictionary = (codePoint: number): boolean => dfa.getCategory(codePoint) >= firstDictionaryCategory;
  return { divide: (text, start, end) => subdivideSegment(text, start, end, isInDictionary, kind, options) };
}
