import type { Rule } from "../../srx/model.ts";
import { type Draft, getShownRules, type RulePosition } from "./draft.ts";

export interface ListedRule extends RulePosition {
  readonly rule: Rule;
}

/**
 * The rules of the shown group. With a query, those of all groups that have it in a pattern or their comment, in any
 * case. Backslashes need not be typed, so "e.g." finds `e\.g\.`.
 */
export function listRules(draft: Draft, query: string): ListedRule[] {
  const toListedRules = (group: string, rules: Rule[]): ListedRule[] =>
    rules.map((rule, index) => ({ rule, group, number: index + 1 }));
  if (query === "") return toListedRules(draft.group ?? "", getShownRules(draft));
  const lowerCaseQuery = query.toLowerCase();
  const matches = ({ before, after, comment = "" }: Rule): boolean => {
    const text = `${before}\n${after}\n${comment}`.toLowerCase();
    return text.includes(lowerCaseQuery) || text.replaceAll("\\", "").includes(lowerCaseQuery);
  };
  return [...draft.languageRules]
    .flatMap(([group, rules]) => toListedRules(group, rules))
    .filter(({ rule }) => matches(rule));
}
