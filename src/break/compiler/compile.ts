// The break-rule compiler. Its stages, a file each:
//   icu-parser, legacy-parser         the source becomes expressions over sets
//   alphabet                          code points that no set tells apart become one category
//   icu-automaton, legacy-automaton   sets of positions become states
//   pack                              equal states and equal categories are merged
//   safe-reverse                      the table for starting in the middle of a text
import { checkChoice, checkString } from "../../core/arguments.ts";
import { createLimitError, type LimitOptions, resolveLimits } from "../../core/limits.ts";
import { EMPTY } from "../../unicodeset/inversion-list.ts";
import { getPropertyUnion } from "../../unicodeset/properties.ts";
import type { BreakTables } from "../tables.ts";
import { buildAlphabet } from "./alphabet.ts";
import { Compilation } from "./compilation.ts";
import { buildIcuAutomaton } from "./icu-automaton.ts";
import { parseIcuRules } from "./icu-parser.ts";
import { buildLegacyAutomaton } from "./legacy-automaton.ts";
import { parseLegacyRules } from "./legacy-parser.ts";
import { packTables } from "./pack.ts";
import { buildSafeReverse } from "./safe-reverse.ts";

/** How to read break rules. */
export interface CompileOptions extends LimitOptions {
  /** `"icu"`, the default, or `"legacy"` for the JDK's syntax. */
  readonly syntax?: "icu" | "legacy";
  /** The name of the rules' file, for errors. */
  readonly file?: string;
}

interface CompilerOptions extends CompileOptions {
  /** Whether legacy rules can stand one to a line, as in a file. By default a line end is a character. */
  readonly skipLineEnds?: boolean;
}

export function compileBreakRules(source: string, options: CompilerOptions = {}): BreakTables {
  const { syntax = "icu", file, skipLineEnds = false } = options;
  checkString(source, "The rules");
  checkChoice(syntax, "The syntax", ["icu", "legacy"]);
  const limits = resolveLimits(options.limits);
  if (source.length > limits.ruleFileSize) {
    throw createLimitError(limits, "ruleFileSize", "The break rules are too long", { file });
  }

  const compilation = new Compilation(source, file, limits);
  const ruleSet = syntax === "icu" ? parseIcuRules(compilation) : parseLegacyRules(compilation, { skipLineEnds });
  const alphabet = buildAlphabet(ruleSet, compilation);
  const unchained = ruleSet.noChainOnMarks ? getPropertyUnion("lb", "CM") : EMPTY;
  const { states, usesStartOfText } =
    syntax === "icu"
      ? buildIcuAutomaton(ruleSet.rules, alphabet, unchained, compilation)
      : buildLegacyAutomaton(ruleSet, alphabet, compilation);
  const packed = packTables(states, alphabet, compilation);
  return {
    ...packed,
    safeReverse: buildSafeReverse(packed.forward, packed.categoryCount, compilation),
    usesStartOfText,
    lookAheadHardBreak: ruleSet.lookAheadHardBreak ?? false,
    source,
  };
}
