// Runs a list of rules on short texts with the real engine, to find which of them match at one position.

import type { Limits } from "../../core/limits.ts";
import { compileMatchers } from "../../srx/compiler/compile-rules.ts";
import type { ParsedRule } from "../../srx/compiler/parsed-rule.ts";
import type { Matcher } from "../../srx/runtime/matcher.ts";
import { releaseKernel, takeKernelStepCount } from "../../srx/runtime/program.ts";
import { findSites } from "../../srx/runtime/sites.ts";
import { type Budget, RULE_STEPS, SETUP_STEPS } from "./budget.ts";
import type { Witness } from "./find-witness.ts";
import { generateSample } from "./samples.ts";

export class RuleRunner {
  readonly #budget: Budget;
  readonly #rules: readonly (ParsedRule | undefined)[];
  readonly #limits: Limits;
  readonly #matchers: readonly Matcher[];

  /** Rules that backtrack are left out, since no budget here could stop them. Throws if the rest are too large. */
  constructor(rules: readonly (ParsedRule | undefined)[], limits: Limits, budget: Budget) {
    this.#budget = budget;
    this.#rules = rules;
    this.#limits = limits;
    this.#matchers = compileMatchers(
      rules.map((parsed) => (parsed?.backtracks ? undefined : parsed)),
      limits,
    );
    budget.spend(SETUP_STEPS + RULE_STEPS * rules.length);
  }

  /** The indexes, ascending, of the rules that propose the position or match there as exceptions. */
  findRulesAt({ text, position }: Witness): readonly number[] {
    takeKernelStepCount();
    const sites = findSites(this.#matchers, { text, flags: 0, limits: this.#limits }, [position]);
    this.#budget.spend(RULE_STEPS + takeKernelStepCount());
    releaseKernel();
    return sites.find(({ offset }) => offset === position)?.matches.map(({ rank }) => rank) ?? [];
  }

  /** Whether there is a break rule among `rules`. */
  proposes(rules: readonly number[]): boolean {
    return rules.some((index) => this.#rules[index]?.rule.break);
  }
}

/** A guess at a position where a rule matches. */
export function guessWitness({ before, after }: ParsedRule): Witness {
  const left = generateSample(before) || "x";
  return { text: left + generateSample(after), position: left.length };
}

/** Variants of a witness with and without a following sentence start, which most break rules require. */
export function appendContinuations({ text, position }: Witness): Witness[] {
  const endings = /\s$/.test(text) ? ["Next", "", " Next"] : [" Next", "", "Next"];
  return endings.map((ending) => ({ text: text + ending, position }));
}
