import { loadCompiler } from "#lazy/compiler";
import { createArgumentError, isTypedArray } from "../core/arguments.ts";
import { resolveLimits } from "../core/limits.ts";
import { createLayout } from "../text/layout/index.ts";
import { IMAGE_VERSION } from "./kernel/format.ts";
import type { SRXSegmenterOptions } from "./model.ts";
import { type CompiledRules, createCompiledRulesError, decodeCompiledRules } from "./runtime/compiled-format.ts";
import { KernelMatcher } from "./runtime/kernel-matcher.ts";
import { Program, type ProgramSource } from "./runtime/program.ts";
import type { CompileSettings, RuleDetails, RuleSet } from "./runtime/rule-set.ts";
import { BaseSegmenter } from "./runtime/segmenter.ts";
import { freezeRules } from "./validate.ts";

/**
 * Splits text by the rules of one language. Get one from `SRXDocument.compileLanguageRules`, `createSegmenter`
 * or `fromCompiled`.
 * It is immutable, and gets faster with use. Offsets count UTF-16 code units.
 *
 * @example
 * ```js
 * import { SRXDocument } from "srxkit/srx";
 *
 * const document = new SRXDocument();
 * document.addLanguageRule("stops", [{ break: true, before: "\\.", after: "\\s" }]);
 * const segmenter = document.compileSingleLanguageRule("stops");
 * segmenter.split("It rained. We left."); // => ["It rained.", "We left."]
 * segmenter.getRanges("It rained. We left."); // => [{ start: 0, end: 10 }, { start: 10, end: 19 }]
 * segmenter.explain("It rained. We left.")[0].matched; // => { before: ".", after: " " }
 * ```
 */
export class SRXSegmenter extends BaseSegmenter {
  /**
   * The segmenter that `toCompiled` saved, with its language and options. It loads neither the XML reader nor the pattern
   * parser, unless a rule needs backtracking or Unicode's boundaries. Damaged bytes give `bad-compiled-rules`.
   *
   * @example
   * ```js
   * import { SRXDocument, SRXSegmenter } from "srxkit/srx";
   *
   * const document = new SRXDocument();
   * document.addLanguageRule("stops", [{ break: true, before: "\\.", after: "\\s" }]);
   * const bytes = document.compileSingleLanguageRule("stops").toCompiled();
   * SRXSegmenter.fromCompiled(bytes).split("It rained. We left."); // => ["It rained.", "We left."]
   * ```
   */
  static fromCompiled(bytes: Uint8Array | ArrayBuffer): SRXSegmenter {
    const view = Object.prototype.toString.call(bytes) === "[object ArrayBuffer]" ? new Uint8Array(bytes) : bytes;
    if (!isTypedArray(view, "Uint8Array"))
      throw createArgumentError("The compiled rules", "a Uint8Array or an ArrayBuffer", bytes);
    return restoreSegmenter(decodeCompiledRules(view as Uint8Array));
  }

  /**
   * The segmenter of `srxkit/lang/CODE` counts as an instance too.
   * @internal
   */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof BaseSegmenter;
  }
}

/** The segmenter in `compiled`, with `overrides` applied. An override that changes the rules compiles them again. */
export function restoreSegmenter(compiled: CompiledRules, overrides: SRXSegmenterOptions = {}): SRXSegmenter {
  if (!isComplete(compiled)) throw createCompiledRulesError("The compiled rules lack a field");
  const { language, options: stored, layout } = compiled;
  const options = { ...stored, ...overrides, limits: resolveLimits({ ...stored.limits, ...overrides.limits }) };
  const { abbreviations = [], limits } = options;
  const hasSameRules =
    abbreviations.length === 0 &&
    options.maskRule === stored.maskRule &&
    options.useIcu4JBreakRules === stored.useIcu4JBreakRules;
  const createRuleSet = (settings: CompileSettings): RuleSet => {
    if (hasSameRules) return restoreRuleSet(compiled, settings);
    const { compileRules, insertAbbreviationRules } = loadCompiler();
    return compileRules(insertAbbreviationRules(compiled.rules, abbreviations, { limits, file: undefined }), settings);
  };
  return new SRXSegmenter(language, options, createRuleSet, layout && createLayout(layout));
}

function isComplete(compiled: CompiledRules | null): boolean {
  if (typeof compiled?.language !== "string" || !compiled.options || !Array.isArray(compiled.rules)) return false;
  const hasPatterns = compiled.rules.every(
    (rule) => typeof rule?.before === "string" && typeof rule.after === "string",
  );
  const { programs, imageVersion } = compiled;
  return hasPatterns && (!programs || imageVersion !== IMAGE_VERSION || typeof programs.rules?.image === "string");
}

function restoreRuleSet({ rules, imageVersion, programs }: CompiledRules, settings: CompileSettings): RuleSet {
  if (!programs || imageVersion !== IMAGE_VERSION) return loadCompiler().compileRules(rules, settings);
  const createMatcher = ({ image, nodeLimit }: ProgramSource): KernelMatcher => {
    const program = new Program({ image, nodeLimit });
    // The kernel checks the image as it loads it.
    program.open();
    return new KernelMatcher(program);
  };
  let frozen: ReturnType<typeof freezeRules> | undefined;
  let details: RuleDetails | undefined;
  const getRules = () => (frozen ??= freezeRules(rules));
  return {
    matchers: [createMatcher(programs.rules)],
    mask: programs.mask && createMatcher(programs.mask),
    usesCode: programs.usesCode,
    getRules,
    getDetails: () => (details ??= loadCompiler().createRuleDetails(getRules(), settings)),
  };
}
