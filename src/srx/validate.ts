// Rules and maps come from callers and are edited in place, so each is checked where it is used.
import { checkString, createArgumentError } from "../core/arguments.ts";
import { SrxkitError } from "../core/errors.ts";
import type { AppliedRule, LanguageMap, Rule } from "./model.ts";

/** `item` with a `line` that is not enumerable, so that a rule equals the same rule on another line. */
export function attachLine<Item extends object>(item: Item, line: number | undefined): Item {
  return line === undefined
    ? item
    : Object.defineProperty(item, "line", { value: line, writable: true, configurable: true });
}

const RULE_KEYS = ["break", "before", "after", "active", "comment"];
/** A rule from a file or from a segmenter also has its origin. */
const ORIGIN_KEYS = ["line", "group", "number"];

/** The validated fields of `rule`. As in an SRX file, the default is a break rule with empty patterns. */
export function completeRule(rule: Partial<Rule>): Required<Omit<Rule, "line">> {
  if (typeof rule !== "object" || rule === null) throw createArgumentError("A rule", "an object", rule);
  const unknownKey = Object.keys(rule).find((key) => !RULE_KEYS.includes(key) && !ORIGIN_KEYS.includes(key));
  if (unknownKey !== undefined) {
    const reason = `A rule has no property "${unknownKey}". Its properties are ${RULE_KEYS.join(", ")}.`;
    throw new SrxkitError("invalid-argument", reason);
  }
  const { break: isBreak = true, before = "", after = "", active = true, comment = "" } = rule;
  if (typeof isBreak !== "boolean") throw createArgumentError("A rule's break", "true or false", isBreak);
  if (typeof active !== "boolean") throw createArgumentError("A rule's active", "true or false", active);
  checkString(before, "A rule's before");
  checkString(after, "A rule's after");
  checkString(comment, "A rule's comment");
  return { break: isBreak, before, after, active, comment };
}

/** A checked copy of a caller's rule. */
export function copyRule(rule: Partial<Rule>): Rule {
  const { break: isBreak, before, after, active, comment } = completeRule(rule);
  const copy: Rule = { break: isBreak, before, after };
  if (!active) copy.active = false;
  if (comment !== "") copy.comment = comment;
  return attachLine(copy, rule.line);
}

/** The active rules of a group, checked, as a segmenter applies them. */
export function toAppliedRules(group: string, rules: readonly Rule[]): AppliedRule[] {
  const applied: AppliedRule[] = [];
  for (const [index, rule] of rules.entries()) {
    const { break: isBreak, before, after, active, comment } = completeRule(rule);
    if (!active) continue;
    applied.push({
      break: isBreak,
      before,
      after,
      group,
      number: index + 1,
      line: rule.line,
      comment: comment || undefined,
    });
  }
  return applied;
}

/** A checked copy of a caller's language map. */
export function copyMap(map: LanguageMap): LanguageMap {
  if (typeof map !== "object" || map === null) throw createArgumentError("A language map", "an object", map);
  const { pattern, ruleName, comment = "" } = map;
  checkString(pattern, "A language map's pattern");
  checkString(ruleName, "A language map's ruleName");
  checkString(comment, "A language map's comment");
  return attachLine(comment === "" ? { pattern, ruleName } : { pattern, ruleName, comment }, map.line);
}

/** Frozen copies of `rules`, in a frozen array. */
export function freezeRules(rules: readonly AppliedRule[]): readonly AppliedRule[] {
  // A copy by spread would get a hidden class of its own when it is frozen, which takes more memory than the rule.
  return Object.freeze(
    rules.map(({ break: isBreak, before, after, group, number, line, comment }) =>
      Object.freeze({ break: isBreak, before, after, group, number, line, comment }),
    ),
  );
}
