// The built-in rules of one language, in priority order, with those that options add.
import { GENERAL_LANGUAGE, LANGUAGES } from "../../data/generated/sentences.ts";
import type { AppliedRule } from "../srx/model.ts";
import { toAppliedRules } from "../srx/validate.ts";
import { createBuiltInGroups } from "./built-in.ts";
import { splitEntries } from "./expand.ts";
import { createEveryLineRules } from "./option-rules.ts";
import type { Language } from "./source.ts";

/** Each language has one rule list for each line break mode. */
export type ListName = "paragraph" | "always";

/** A caller's abbreviations are inserted between `lines` and `sentences`. */
export interface RuleList {
  readonly lines: readonly AppliedRule[];
  readonly sentences: readonly AppliedRule[];
}

/** @param code The first code of a language. Any other gives the general rules. */
export function createRuleLists(code: string): Record<ListName, RuleList> {
  return createListsOf([LANGUAGES.find(({ codes }) => splitEntries(codes)[0] === code) ?? GENERAL_LANGUAGE]);
}

/** The rules that every language has. */
export const createSharedRuleLists = (): Record<ListName, RuleList> => createListsOf([]);

function createListsOf(languages: readonly Language[]): Record<ListName, RuleList> {
  const groups = createBuiltInGroups(languages);
  const [lines, ...rest] = groups.map(({ name, rules }) => toAppliedRules(name, rules));
  const sentences = rest.flat();
  return {
    paragraph: { lines, sentences },
    always: { lines: toAppliedRules("lineBreaks", createEveryLineRules()), sentences },
  };
}
