// Adds the rules for a caller's abbreviations to a document that is saved. It then gives the same breaks as the option
// `abbreviations`, which compiler/added-abbreviations.ts implements.
import { type LimitOptions, resolveLimits } from "../../core/limits.ts";
import { createAbbreviationRules } from "../abbreviations.ts";
import { breaksWithinLine } from "../compiler/added-abbreviations.ts";
import type { Abbreviation, Rule } from "../model.ts";
import { toAppliedRules } from "../validate.ts";
import type { Content } from "./content.ts";

const GROUP_NAME = "My abbreviations";
const HOW_TO_EXTEND = "To add one, write | and the word without its full stop after the last word of each such list.";

export interface AddOptions extends LimitOptions {
  /** The built-in rules break at the full stop, and their first group is for line breaks. */
  readonly isBuiltIn: boolean;
}

/** Gives every language of `document` exceptions for the abbreviations: in one new group, if the order of its rules allows. */
export function addAbbreviations(
  document: Content & { readonly file?: string | undefined },
  abbreviations: readonly Abbreviation[],
  { isBuiltIn, limits }: AddOptions,
): void {
  const added = createAbbreviationRules(abbreviations, { anyFile: !isBuiltIn });
  if (added.length === 0) return;
  added[0].comment += ` ${HOW_TO_EXTEND}`;
  if (isBuiltIn) return void addSharedGroup(document, added, 1);

  const { cascade, languageMaps, languageRules } = document;
  const context = { limits: resolveLimits(limits), file: document.file };
  const groups = languageMaps.map(({ pattern, ruleName }) => {
    const rules = languageRules.get(ruleName) ?? [];
    const breakRules = toAppliedRules(ruleName, rules).filter((rule) => rule.break);
    const first = breakRules.find((rule) => breaksWithinLine(rule, context));
    const index = first && first.number - 1;
    return { rules, index, isForAll: pattern === ".*", startsWithLineRule: breakRules[0] !== first };
  });
  if (cascade) {
    // The maps after `last` cannot hold any language's first rule that breaks within a line.
    const first = groups.findIndex(({ index }) => index !== undefined);
    const last = groups.findIndex(({ index, isForAll }) => index !== undefined && isForAll);
    const outranked = first < 0 ? [] : groups.slice(first, last < 0 ? undefined : last + 1);
    if (!outranked.some((group) => group.startsWithLineRule)) {
      return void addSharedGroup(document, added, first < 0 ? groups.length : first);
    }
    // A language whose only breaks within a line are Unicode's gets the exceptions last.
    if (last < 0 && document.options.useIcu4JBreakRules) addSharedGroup(document, added, groups.length);
  }
  for (const [rules, index] of new Map(groups.map(({ rules, index }) => [rules, index]))) {
    if (index !== undefined || !cascade) rules.splice(index ?? rules.length, 0, ...structuredClone(added));
  }
}

/** Adds a group of `rules` at the top of the file, and its map for all languages at `mapIndex`. */
function addSharedGroup(document: Content, rules: Rule[], mapIndex: number): void {
  let ruleName = GROUP_NAME;
  for (let number = 2; document.languageRules.has(ruleName); number++) ruleName = `${GROUP_NAME} ${number}`;
  document.languageRules = new Map([[ruleName, rules], ...document.languageRules]);
  document.languageMaps.splice(mapIndex, 0, { pattern: ".*", ruleName });
}
