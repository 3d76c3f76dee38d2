// From a rule list to the matchers that run it.
import { relocateError, SrxkitError } from "../../core/errors.ts";
import type { Limits } from "../../core/limits.ts";
import { LAST_INDEX, TAGREF_BASE } from "../../fragment/coded-text.ts";
import { EMPTY_TEXT, type Node, needsBacktracking, parsePattern, simplifyNode } from "../../regex/index.ts";
import type { AppliedRule } from "../model.ts";
import type { Haystack } from "../runtime/haystack.ts";
import { KernelMatcher } from "../runtime/kernel-matcher.ts";
import type { Matcher, Scanner } from "../runtime/matcher.ts";
import { Program, type ProgramSource } from "../runtime/program.ts";
import type { CompileSettings, RuleDetails, RuleSet, StoredPrograms } from "../runtime/rule-set.ts";
import type { CodeMatchers, SiteMatch } from "../runtime/sites.ts";
import { freezeRules } from "../validate.ts";
import { BacktrackingMatcher } from "./backtracking-matcher.ts";
import { ExtentFinder } from "./extent.ts";
import { checkListSize, createProgramSource, getMaxNodeCount, toKernelRule, toScanningRule } from "./kernel-rule.ts";
import { addRuleContext, CODE_KINDS, type ParsedRule, parseRule, type RuleContext } from "./parsed-rule.ts";
import { UnicodeMatcher } from "./unicode-matcher.ts";

/** Compiles a rule list. An error names `file`. */
export function compileRules(rules: readonly AppliedRule[], settings: CompileSettings, file?: string): RuleSet {
  const frozen = freezeRules(rules);
  const compiled = compileParts(frozen, settings, file);
  const details = new CompiledDetails(frozen, settings, file, compiled);
  return { ...compiled, getRules: () => frozen, getDetails: () => details };
}

/** The details of a list whose programs are stored. */
export function createRuleDetails(rules: readonly AppliedRule[], settings: CompileSettings): RuleDetails {
  return new CompiledDetails(rules, settings, undefined, undefined);
}

/**
 * The matchers of `rules` and of Unicode's boundaries, and the mask rule. A rule's rank is its index. There may be gaps,
 * for rules that are compiled already.
 */
export function compileParts(
  rules: readonly (AppliedRule | undefined)[],
  settings: CompileSettings,
  file?: string,
): Compiled {
  const context = { limits: settings.limits, file };
  const parsed = rules.map((rule) => rule && parseRule(rule, context));
  return {
    matchers: [...compileMatchers(parsed, settings.limits), ...createUnicodeMatchers(settings)],
    mask: compileMask(settings.options.maskRule, context),
    usesCode: parsed.some((rule) => rule?.usesCode),
  };
}

function createUnicodeMatchers({ options, language }: CompileSettings): Matcher[] {
  return options.useIcu4JBreakRules ? [new UnicodeMatcher(language)] : [];
}

/** A rule's rank is its index, and there may be gaps. The first matcher runs in the kernel, even if it has no rule. */
export function compileMatchers(rules: readonly (ParsedRule | undefined)[], limits: Limits): Matcher[] {
  const maxNodeCount = checkListSize(
    rules.filter((rule) => rule !== undefined),
    limits,
  );
  const ranks: number[] = [];
  const backtrackers: Matcher[] = [];
  for (const [rank, parsed] of rules.entries()) {
    if (parsed?.backtracks) {
      const { rule, before, after, file } = parsed;
      const addContext = (error: SrxkitError): SrxkitError => addRuleContext(error, rule, file);
      backtrackers.push(
        new BacktrackingMatcher({ before, after, isBreak: rule.break, rank }, limits, maxNodeCount, addContext),
      );
    } else if (parsed) ranks.push(rank);
  }
  const kernelRules = ranks.map((rank) => toKernelRule(rules[rank] as ParsedRule));
  const program = new Program(createProgramSource(kernelRules, maxNodeCount, ranks));
  return [new KernelMatcher(program, (index) => ranks[index]), ...backtrackers];
}

/** What finds the matches of one pattern. `addContext` adds to an error which pattern it is about. */
export function compileScanner(
  pattern: Node,
  limits: Limits,
  addContext = (error: SrxkitError): SrxkitError => error,
): Scanner {
  const maxNodeCount = getMaxNodeCount(limits);
  if (!needsBacktracking(pattern))
    return new KernelMatcher(new Program(createProgramSource([toScanningRule(simplifyNode(pattern))], maxNodeCount)));
  return new BacktrackingMatcher(
    { before: pattern, after: EMPTY_TEXT, isBreak: true, rank: 0 },
    limits,
    maxNodeCount,
    addContext,
  );
}

/** Undefined for the empty pattern. With `seesCodes`, it reads coded text itself, where `\Y` is a whole tag reference. */
export function compileMask(pattern: string, { limits, file, seesCodes }: RuleContext): Scanner | undefined {
  if (pattern === "") return undefined;
  const addContext = (error: SrxkitError): SrxkitError => relocateError(error, { file }, "The mask rule: ");
  const code = seesCodes ? { kinds: CODE_KINDS, indexes: [TAGREF_BASE, LAST_INDEX + 1] } : undefined;
  try {
    return compileScanner(parsePattern(pattern, { limits, code }).node, limits, addContext);
  } catch (error) {
    throw error instanceof SrxkitError ? addContext(error) : error;
  }
}

type Compiled = Pick<RuleSet, "matchers" | "mask" | "usesCode">;

/** The source of a matcher's program, if that needs no function of the compiler. */
function getStorableSource(matcher: Matcher | Scanner): ProgramSource | undefined {
  return matcher instanceof KernelMatcher && !matcher.program.source.testBoundary ? matcher.program.source : undefined;
}

class CompiledDetails implements RuleDetails {
  readonly #rules: readonly AppliedRule[];
  readonly #settings: CompileSettings;
  readonly #context: RuleContext;
  readonly #compiled: Compiled | undefined;
  #codeMatchers: CodeMatchers | undefined;
  #codedMask: Scanner | undefined;
  /** By rank, which is complemented for a rule that sees codes. */
  readonly #extentFinders = new Map<number, ExtentFinder>();

  constructor(
    rules: readonly AppliedRule[],
    settings: CompileSettings,
    file: string | undefined,
    compiled: Compiled | undefined,
  ) {
    this.#rules = rules;
    this.#settings = settings;
    this.#context = { limits: settings.limits, file };
    this.#compiled = compiled;
  }

  getCodeMatchers(): CodeMatchers {
    if (this.#codeMatchers) return this.#codeMatchers;
    const { limits } = this.#settings;
    const parsed = this.#rules.map((rule) => parseRule(rule, { ...this.#context, seesCodes: true }));
    const compilePart = (usesCode: boolean): Matcher[] =>
      compileMatchers(
        parsed.map((rule) => (rule.usesCode === usesCode ? rule : undefined)),
        limits,
      );
    this.#codeMatchers = {
      withoutCodes: [...compilePart(false), ...createUnicodeMatchers(this.#settings)],
      withCodes: compilePart(true),
    };
    return this.#codeMatchers;
  }

  getCodedMask(): Scanner {
    this.#codedMask ??= compileMask(this.#settings.options.maskRule, { ...this.#context, seesCodes: true });
    return this.#codedMask as Scanner;
  }

  getMatchedText(match: SiteMatch, haystack: Haystack): { before: string; after: string } {
    const { rank, seesCodes } = match;
    const finder = this.#extentFinders.getOrInsertComputed(
      seesCodes ? ~rank : rank,
      () => new ExtentFinder(this.#rules[rank], { ...this.#context, seesCodes }),
    );
    return finder.getMatchedText(match, haystack);
  }

  getPrograms(): StoredPrograms | undefined {
    const { matchers, mask, usesCode } = this.#compiled ?? compileParts(this.#rules, this.#settings);
    const rules = matchers.length === 1 ? getStorableSource(matchers[0]) : undefined;
    const maskSource = mask && getStorableSource(mask);
    return rules && (maskSource || !mask) ? { rules, mask: maskSource, usesCode } : undefined;
  }
}
