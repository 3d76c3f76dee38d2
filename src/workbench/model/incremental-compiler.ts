// Compiles a rule list again after an edit. The list is split into the rules before the edit, the edited rules and the
// rules after it, and each part is a matcher of its own. So the next keystroke in the same rule compiles only that
// rule, and the other two parts keep their programs with the DFA states that they have built.
import type { Limits } from "../../core/limits.ts";
import { compileMatchers, compileParts, createRuleDetails } from "../../srx/compiler/compile-rules.ts";
import { ExtentFinder } from "../../srx/compiler/extent.ts";
import { type ParsedRule, parseRule, type RuleContext } from "../../srx/compiler/parsed-rule.ts";
import type { AppliedRule } from "../../srx/model.ts";
import { KernelMatcher } from "../../srx/runtime/kernel-matcher.ts";
import type { Program } from "../../srx/runtime/program.ts";
import type { CompileSettings, RuleDetails, RuleSet } from "../../srx/runtime/rule-set.ts";

/** What is derived from a rule's kind and patterns. Rules that are equal in those share one. */
interface CachedRule {
  readonly parsed: ParsedRule;
  extentFinder?: ExtentFinder;
}

/** Consecutive rules, and the program of those that the kernel runs. */
interface Part {
  readonly rules: readonly CachedRule[];
  readonly program: Program;
}

export class IncrementalCompiler {
  readonly #context: RuleContext;
  /** The rules of the last list, by `getRuleKey`. */
  #ruleByKey = new Map<string, CachedRule>();
  #parts: Part[] = [];

  constructor(limits: Limits) {
    this.#context = { limits, file: undefined };
  }

  /** Gives the same results as `compileRules`. */
  compile(rules: readonly AppliedRule[], settings: CompileSettings): RuleSet {
    const ruleByKey = new Map<string, CachedRule>();
    const cachedRules = rules.map((rule) =>
      ruleByKey.getOrInsertComputed(
        getRuleKey(rule),
        (key) => this.#ruleByKey.get(key) ?? { parsed: parseRule(rule, this.#context) },
      ),
    );
    this.#parts = this.#splitAtEdit(cachedRules).map((part) => this.#getPart(part));
    this.#ruleByKey = ruleByKey;

    let firstRank = 0;
    const matchers = this.#parts.map((part) => {
      const ranks = part.rules.flatMap(({ parsed }, index) => (parsed.backtracks ? [] : firstRank + index));
      firstRank += part.rules.length;
      return new KernelMatcher(part.program, (index) => ranks[index]);
    });
    // The error of a backtracking rule names the rule's current position, so its matcher is not cached.
    const backtrackingRules = rules.map((rule, rank) => (cachedRules[rank].parsed.backtracks ? rule : undefined));
    const rest = compileParts(backtrackingRules, settings);
    const details = this.#createDetails(rules, cachedRules, settings);
    return {
      matchers: [...matchers, ...rest.matchers],
      mask: rest.mask,
      usesCode: cachedRules.some(({ parsed }) => parsed.usesCode),
      getRules: () => rules,
      getDetails: () => details,
    };
  }

  /** Splits `rules` into the prefix and suffix that it shares with the last list, and the rules between them. */
  #splitAtEdit(rules: readonly CachedRule[]): (readonly CachedRule[])[] {
    const oldRules = this.#parts.flatMap((part) => part.rules);
    if (areEqual(oldRules, rules)) return this.#parts.map((part) => part.rules);
    const commonLength = Math.min(oldRules.length, rules.length);
    let [prefixLength, suffixLength] = [0, 0];
    while (prefixLength < commonLength && rules[prefixLength] === oldRules[prefixLength]) prefixLength++;
    while (prefixLength + suffixLength < commonLength && rules.at(-1 - suffixLength) === oldRules.at(-1 - suffixLength))
      suffixLength++;
    const suffixStart = rules.length - suffixLength;
    const parts = [rules.slice(0, prefixLength), rules.slice(prefixLength, suffixStart), rules.slice(suffixStart)];
    return parts.filter((part) => part.length > 0);
  }

  #getPart(rules: readonly CachedRule[]): Part {
    const cached = this.#parts.find((part) => areEqual(part.rules, rules));
    if (cached) return cached;
    const kernelRules = rules.map(({ parsed }) => (parsed.backtracks ? undefined : parsed));
    const [matcher] = compileMatchers(kernelRules, this.#context.limits);
    return { rules, program: (matcher as KernelMatcher).program };
  }

  #createDetails(rules: readonly AppliedRule[], cachedRules: CachedRule[], settings: CompileSettings): RuleDetails {
    const details = createRuleDetails(rules, settings);
    return {
      getCodeMatchers: () => details.getCodeMatchers(),
      getCodedMask: () => details.getCodedMask(),
      getPrograms: () => details.getPrograms(),
      getMatchedText: (match, haystack) => {
        if (match.seesCodes) return details.getMatchedText(match, haystack);
        const cached = cachedRules[match.rank];
        cached.extentFinder ??= new ExtentFinder(rules[match.rank], this.#context);
        return cached.extentFinder.getMatchedText(match, haystack);
      },
    };
  }
}

const getRuleKey = (rule: AppliedRule): string => `${rule.break} ${rule.before.length} ${rule.before}${rule.after}`;

const areEqual = (first: readonly CachedRule[], second: readonly CachedRule[]): boolean =>
  first.length === second.length && first.every((rule, index) => rule === second[index]);
