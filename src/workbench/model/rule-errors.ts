// The errors that keep a rule, a map or the mask rule from running. They are cheap enough to find on each keystroke.

import { SrxkitError } from "../../core/errors.ts";
import type { Limits } from "../../core/limits.ts";
import { compileMask } from "../../srx/compiler/compile-rules.ts";
import { parsePatterns } from "../../srx/compiler/parsed-rule.ts";
import { matchesLanguage } from "../../srx/document/language-map.ts";
import { describeUnknownGroup } from "../../srx/document/messages.ts";
import type { AppliedRule, LanguageMap, Rule } from "../../srx/model.ts";
import { catchSrxkitError } from "../../tools/lint/context.ts";
import type { Draft } from "./draft.ts";
import type { Target } from "./findings.ts";

export interface RuleError {
  /** A sentence. Two more lines may follow it: the pattern, and a caret under the error. */
  readonly message: string;
  /** Which of the rule's patterns has the error. */
  readonly side?: "before" | "after";
}

/** The library's error, if `action` throws one. */
function catchError(action: () => unknown): SrxkitError | undefined {
  const result = catchSrxkitError(action);
  return result instanceof SrxkitError ? result : undefined;
}

/** An error's reason without the clause that names its rule or map, which the page shows by where it puts it. */
const toRuleError = (error: SrxkitError | undefined, side?: RuleError["side"]): RuleError | undefined =>
  error && { message: error.reason.slice(error.reason.indexOf(": ") + 2), side };

/** A rule without its group's name, which could hold the ": " that ends that clause. */
function toAnonymousRule({ break: isBreak, before, after }: Rule): AppliedRule {
  return { break: isBreak, before, after, group: "", number: 1, line: undefined, comment: undefined };
}

export class RuleErrors {
  readonly #limits: Limits;
  readonly #errorByRule = new WeakMap<Rule, RuleError | undefined>();
  readonly #errorByMap = new WeakMap<LanguageMap, { language: string; error: RuleError | undefined }>();

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  getRuleError(rule: Rule): RuleError | undefined {
    return this.#errorByRule.getOrInsertComputed(rule, () => this.#parse(rule));
  }

  getMapError(map: LanguageMap, { languageRules, sample }: Draft): RuleError | undefined {
    const language = sample.language.trim();
    let cached = this.#errorByMap.get(map);
    if (cached?.language !== language) {
      const check = (each: LanguageMap) => catchError(() => matchesLanguage(each, language, { limits: this.#limits }));
      // The map itself goes first, since the library caches its matcher.
      cached = { language, error: check(map) && toRuleError(check({ pattern: map.pattern, ruleName: "" })) };
      this.#errorByMap.set(map, cached);
    }
    return cached.error ?? (languageRules.has(map.ruleName) ? undefined : { message: describeUnknownGroup(map) });
  }

  getMaskError(maskRule: string): RuleError | undefined {
    return toRuleError(catchError(() => compileMask(maskRule, { limits: this.#limits, file: undefined })));
  }

  /** The active rules, the maps and the mask rule that have an error, in all groups and for all languages. */
  listInvalidParts(draft: Draft): Target[] {
    const targets: Target[] = [];
    for (const [group, rules] of draft.languageRules) {
      for (const [index, rule] of rules.entries())
        if (rule.active !== false && this.getRuleError(rule)) targets.push({ kind: "rule", group, number: index + 1 });
    }
    for (const [index, map] of draft.languageMaps.entries())
      if (this.getMapError(map, draft)) targets.push({ kind: "map", number: index + 1 });
    if (this.getMaskError(draft.options.maskRule)) targets.push({ kind: "mask" });
    return targets;
  }

  #parse(rule: Rule): RuleError | undefined {
    const parse = (each: Rule) =>
      catchError(() => parsePatterns(toAnonymousRule(each), { limits: this.#limits, file: undefined }));
    const error = parse(rule);
    return error && toRuleError(error, parse({ ...rule, after: "" }) ? "before" : "after");
  }
}
