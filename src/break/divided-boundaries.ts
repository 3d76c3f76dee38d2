import { checkOptionNames, checkString } from "../core/arguments.ts";
import { DICTIONARY_OPTION_NAMES, type DictionaryOptions, resolveDictionaryOptions } from "./dictionary/options.ts";
import type { DictionaryKind } from "./dictionary/subdivide.ts";
import { createDictionaryRefinement } from "./division.ts";
import { findAllBoundaries } from "./runtime/all-boundaries.ts";
import { getDfa, type PackedRules } from "./runtime/packed-rules.ts";

/** All the boundaries that built-in rules and word lists give, for a caller's own arguments. */
export function findDividedBoundaries(
  rules: PackedRules,
  kind: DictionaryKind,
  text: string,
  options: DictionaryOptions | undefined,
): number[] {
  checkString(text, "The text");
  if (options !== undefined) checkOptionNames(options, DICTIONARY_OPTION_NAMES);
  const dfa = getDfa(rules);
  return findAllBoundaries(dfa, text, createDictionaryRefinement(dfa, kind, resolveDictionaryOptions(options)).divide);
}
