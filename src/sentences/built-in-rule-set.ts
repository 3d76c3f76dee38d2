// The built-in rules of one language, with those that a caller adds, ready to run.
import { loadBuiltInRules } from "#lazy/built-in-rules";
import { loadCompiler } from "#lazy/compiler";
import { readDataFile } from "../platform/data.ts";
import { createAbbreviationRules } from "../srx/abbreviations.ts";
import type { Abbreviation, AppliedRule, Rule } from "../srx/model.ts";
import { KernelMatcher } from "../srx/runtime/kernel-matcher.ts";
import type { Program } from "../srx/runtime/program.ts";
import type { CompileSettings, RuleDetails, RuleSet } from "../srx/runtime/rule-set.ts";
import { copyRule, freezeRules, toAppliedRules } from "../srx/validate.ts";
import type { ListName } from "./rule-lists.ts";
import { createStoredProgram, type SharedParts, type StoredPart } from "./stored-images.ts";

export interface RuleChoice {
  /** The first code of a language. */
  readonly code: string;
  readonly list: ListName;
  readonly abbreviations: readonly Abbreviation[];
  readonly rules: readonly Partial<Rule>[];
}

interface StoredList {
  readonly program: Program;
  readonly lineRuleCount: number;
}

/** All segmenters of a language share its program, and so its DFA states. */
const storedLists = new Map<string, StoredList | undefined>();
let shared: SharedParts | undefined;

/** Undefined in a bundle, where the package's files are unavailable. */
function loadStoredList(code: string, list: ListName): StoredList | undefined {
  return storedLists.getOrInsertComputed(`${code} ${list}`, () => {
    shared ??= readDataFile("sentences/shared") as SharedParts | undefined;
    const own = shared && (readDataFile(`sentences/${code}`) as StoredPart | undefined);
    return (
      shared && own && { program: createStoredProgram(shared, own, list), lineRuleCount: shared.lines[list].ruleCount }
    );
  });
}

/** The order of rank is the caller's rules, the rules for line breaks, the caller's abbreviations, and the rest. */
export function createBuiltInRuleSet(
  { code, list, abbreviations, rules }: RuleChoice,
  settings: CompileSettings,
): RuleSet {
  const ownRules = toAppliedRules("rules", Array.from(rules, copyRule));
  const exceptions = toAppliedRules(
    "abbreviations",
    abbreviations.length > 0 ? createAbbreviationRules(abbreviations) : [],
  );
  const listRules = (): AppliedRule[] => {
    const { lines, sentences } = loadBuiltInRules().createRuleLists(code)[list];
    return [...ownRules, ...lines, ...exceptions, ...sentences];
  };
  const stored = loadStoredList(code, list);
  if (!stored) return loadCompiler().compileRules(listRules(), settings);

  const { program, lineRuleCount } = stored;
  const getRank = (index: number): number => ownRules.length + index + (index < lineRuleCount ? 0 : exceptions.length);
  const { maskRule, useIcu4JBreakRules } = settings.options;
  const hasAdditions = ownRules.length > 0 || exceptions.length > 0 || maskRule !== "" || useIcu4JBreakRules;
  const gap = new Array<undefined>(lineRuleCount).fill(undefined);
  const added = hasAdditions ? loadCompiler().compileParts([...ownRules, ...gap, ...exceptions], settings) : undefined;
  let frozen: readonly AppliedRule[] | undefined;
  let details: RuleDetails | undefined;
  const getRules = (): readonly AppliedRule[] => (frozen ??= freezeRules(listRules()));
  return {
    matchers: [new KernelMatcher(program, getRank), ...(added?.matchers ?? [])],
    mask: added?.mask,
    usesCode: added?.usesCode ?? false,
    getRules,
    getDetails: () => (details ??= loadCompiler().createRuleDetails(getRules(), settings)),
  };
}
