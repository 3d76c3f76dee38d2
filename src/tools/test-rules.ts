import { checkOptionNames, checkString, createArgumentError } from "../core/arguments.ts";
import { Cache } from "../core/cache.ts";
import type { LimitOptions } from "../core/limits.ts";
import { SRXDocument } from "../srx/document/document.ts";
import type { Abbreviation, AppliedRule, Explanation } from "../srx/model.ts";
import { SRXSegmenter } from "../srx/segmenter.ts";
import { createWhitespaceNormalizer, getBreakOffsets, indexDecisions } from "./decisions.ts";
import { type Example, isValidOffset } from "./examples.ts";

/** How to run a document against examples. A segmenter has its language, abbreviations and limits already. */
export interface TestOptions extends LimitOptions {
  /** The language of the examples that name none. The default is `en`. */
  language?: string;
  /** Abbreviations that never end a sentence, as in `compileLanguageRules`. */
  abbreviations?: readonly Abbreviation[];
}

/** A position where the rules and an example disagree. */
export interface Miss {
  /** `missing` for an expected break that the rules do not make, `extra` for one that they make and should not. */
  kind: "missing" | "extra";
  example: Example;
  /** In the example's text, before any white space at the position. */
  offset: number;
  /** What decided the position. Null if no break is proposed there. */
  explanation: Explanation | null;
}

/** How well rules do on examples. Only breaks inside a text count, not its end. */
export interface TestReport {
  examples: number;
  /** The examples without a miss. */
  passed: number;
  /** The breaks that are expected and made. */
  correct: number;
  missing: number;
  extra: number;
  /** The fraction of the breaks made that are expected, from 0 to 1. It is 1 if none are made. */
  precision: number;
  /** The fraction of the expected breaks that are made, from 0 to 1. It is 1 if none are expected. */
  recall: number;
  f1: number;
  /** In the order of the examples, and of the text in each. */
  misses: Miss[];
  /** The rules of the languages tried that decided no proposed break. */
  unusedRules: AppliedRule[];
}

const MAX_CACHED_LANGUAGES = 64;

/** Each language has its own copy of a rule, so rules are told apart by their group and number. */
const getRuleKey = ({ group, number }: AppliedRule): string => `${number} ${group}`;

/**
 * Runs rules against examples. A break counts as the same on either side of white space.
 *
 * @example
 * ```js
 * import { SRXDocument } from "srxkit";
 * import { parseExamples, testRules } from "srxkit/tools";
 *
 * const rules = await SRXDocument.load("harbour/late.srx");
 * const report = testRules(rules, parseExamples("Capt. Reyes came.| We left."), { language: "en" });
 * report.precision; // => 0.5
 * ```
 */
export function testRules(
  rules: SRXDocument | SRXSegmenter,
  examples: readonly Example[],
  options: TestOptions = {},
): TestReport {
  checkArguments(rules, examples, options);
  const run = new TestRun(rules, options);
  return run.report(examples.flatMap((example) => run.add(example)));
}

/** Accumulates results one example at a time, without storing the examples. */
export class TestRun {
  counts = { examples: 0, passed: 0, correct: 0, missing: 0, extra: 0 };
  readonly #rules: SRXDocument | SRXSegmenter;
  readonly #options: TestOptions;
  readonly #segmenters = new Cache<string, SRXSegmenter>(MAX_CACHED_LANGUAGES);
  readonly #tried = new Map<string, AppliedRule>();
  readonly #used = new Set<string>();

  constructor(rules: SRXDocument | SRXSegmenter, options: TestOptions) {
    this.#rules = rules;
    this.#options = options;
  }

  /** Counts the example, and gives its misses. */
  add(example: Example): Miss[] {
    const { text, breaks, language = this.#options.language ?? "en" } = example;
    const explanations = this.#segmenters.get(language, () => this.#compile(language)).explain(text);
    for (const { rule } of explanations) if (rule) this.#used.add(getRuleKey(rule));

    const { counts } = this;
    const normalizeOffset = createWhitespaceNormalizer(text);
    const decisions = indexDecisions(explanations, normalizeOffset);
    const expected = new Set(breaks.flatMap((offset) => normalizeOffset(offset) ?? []));
    const misses: Miss[] = [];
    for (const offset of [...new Set([...expected, ...getBreakOffsets(decisions)])].sort((a, b) => a - b)) {
      const explanation = decisions.get(offset) ?? null;
      if (!explanation?.break) misses.push({ kind: "missing", example, offset, explanation });
      else if (expected.has(offset)) counts.correct++;
      else misses.push({ kind: "extra", example, offset, explanation });
    }
    for (const { kind } of misses) counts[kind]++;
    counts.examples++;
    if (misses.length === 0) counts.passed++;
    return misses;
  }

  report(misses: Miss[]): TestReport {
    const { correct, missing, extra } = this.counts;
    const computeRatio = (errorCount: number): number => (errorCount === 0 ? 1 : correct / (correct + errorCount));
    return {
      ...this.counts,
      precision: computeRatio(extra),
      recall: computeRatio(missing),
      f1: computeRatio((missing + extra) / 2),
      misses,
      unusedRules: [...this.#tried.values()].filter((rule) => !this.#used.has(getRuleKey(rule))),
    };
  }

  #compile(language: string): SRXSegmenter {
    const rules = this.#rules;
    const { limits, abbreviations } = this.#options;
    const isDocument = rules instanceof SRXDocument;
    const compiled = isDocument ? rules.compileLanguageRules(language, { limits, abbreviations }) : rules;
    for (const rule of compiled.rules) {
      const isAdded = isDocument && !rules.languageRules.has(rule.group);
      if (!isAdded) this.#tried.set(getRuleKey(rule), rule);
    }
    return compiled;
  }
}

function checkArguments(rules: SRXDocument | SRXSegmenter, examples: readonly Example[], options: TestOptions): void {
  if (!(rules instanceof SRXDocument || rules instanceof SRXSegmenter)) {
    throw createArgumentError("The rules", "an SRXDocument or an SRXSegmenter", rules);
  }
  if (!Array.isArray(examples)) throw createArgumentError("The examples", "an array", examples);
  checkOptionNames(options, ["language", "abbreviations", "limits"]);
  for (const example of examples as readonly Example[]) {
    checkString(example?.text, "An example's text");
    const { text, breaks } = example;
    if (!Array.isArray(breaks) || !breaks.every((offset) => isValidOffset(text, offset))) {
      throw createArgumentError("An example's breaks", "an array of offsets in its text", breaks);
    }
  }
}
