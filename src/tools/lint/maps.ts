// Checks the language maps, and computes which groups are applied together.

import { SrxkitError } from "../../core/errors.ts";
import { type Node, parsePattern } from "../../regex/index.ts";
import { findMaps, matchesLanguage } from "../../srx/document/language-map.ts";
import { describeUnknownGroup } from "../../srx/document/messages.ts";
import { RULE_STEPS } from "./budget.ts";
import { catchSrxkitError, getFirstLine, type LintContext } from "./context.ts";
import type { Finding } from "./finding.ts";
import { findMapCombinations, type MapCombination } from "./map-combinations.ts";

/** The groups that some language gets, in order. */
export interface Cascade {
  readonly groups: readonly string[];
  /** Such a language, if one is known. */
  readonly language: string | undefined;
}

export interface MapReport {
  readonly findings: Finding[];
  /** A superset of the cascades that a language can get. Undefined if they are not known. */
  readonly cascades: Cascade[] | undefined;
}

/** The maps are explored together, so they get this multiple of one proof's budget. */
const MAP_BUDGET_FACTOR = 25;

export function checkMaps(context: LintContext): MapReport {
  const { document, limits, budget } = context;
  const { languageMaps, languageRules } = document;
  const findings: Finding[] = [];
  const patterns: Node[] = [];
  languageMaps.forEach((map, index) => {
    const location = { ...document.placeOf(map), map: index };
    const parsed = catchSrxkitError(() => parsePattern(map.pattern, { ignoreCase: true, limits }));
    if (parsed instanceof SrxkitError) {
      findings.push({ code: "bad-pattern", message: getFirstLine(parsed), ...location, offset: parsed.offset });
    } else patterns.push(parsed.node);
    if (!languageRules.has(map.ruleName))
      findings.push({ code: "unknown-group", message: describeUnknownGroup(map), ...location });
  });

  const named = new Set(languageMaps.map((map) => map.ruleName));
  for (const [group, rules] of languageRules) {
    if (named.has(group)) continue;
    const message = `No language map names the group "${group}".`;
    findings.push({ code: "unused-group", message, ...document.placeOf(rules), group });
  }

  const combinations =
    patterns.length === languageMaps.length
      ? findMapCombinations(patterns, budget.createProofBudget(MAP_BUDGET_FACTOR))
      : undefined;
  if (!combinations) return { findings, cascades: undefined };
  const effectiveByCombination = combinations.map((combination) => getEffectiveMaps(context, combination));
  const effective = new Set(effectiveByCombination.flat());
  languageMaps.forEach((map, index) => {
    if (effective.has(index)) return;
    findings.push({
      code: "unreachable-map",
      ...describeUnreachable(context, combinations, index),
      ...document.placeOf(map),
      map: index,
    });
  });
  const undetermined = String(getLanguageGroups(context, "und"));
  const cascades = combinations.map(({ code, isExact }, combinationIndex): Cascade => {
    const groups = effectiveByCombination[combinationIndex]
      .map((index) => languageMaps[index].ruleName)
      .filter((name) => languageRules.has(name));
    if (String(groups) === undetermined) return { groups, language: "und" };
    if (!isExact) budget.spend(RULE_STEPS * languageMaps.length);
    const isVerified = isExact || (!budget.isExhausted && String(getLanguageGroups(context, code)) === String(groups));
    return { groups, language: isVerified ? code : undefined };
  });
  return { findings, cascades };
}

/** The groups of a language that exist, in order. */
export function getLanguageGroups({ document, limits }: LintContext, language: string): string[] {
  const names = findMaps(document, language, { limits }).map((map) => map.ruleName);
  return [...new Set(names)].filter((name) => document.languageRules.has(name));
}

/** The maps of a combination that add a group to it. */
function getEffectiveMaps({ document }: LintContext, { maps }: MapCombination): number[] {
  if (!document.cascade) return maps.slice(0, 1);
  const firsts = new Map<string, number>();
  for (const index of maps) firsts.getOrInsert(document.languageMaps[index].ruleName, index);
  return maps.filter((index) => firsts.get(document.languageMaps[index].ruleName) === index);
}

function describeUnreachable(context: LintContext, combinations: readonly MapCombination[], index: number) {
  const { document, limits } = context;
  const { pattern, ruleName } = document.languageMaps[index];
  const own = combinations.filter(({ maps }) => maps.includes(index));
  if (own.length === 0) return { message: `The language map "${pattern}" matches no language code.` };
  const cause = document.cascade
    ? `an earlier map gives "${ruleName}" to every code that it matches`
    : "cascade is off, and an earlier map matches every code that it matches";
  const example = own.find(({ code }) => matchesLanguage(document.languageMaps[index], code, { limits }))?.code;
  return { message: `The language map "${pattern}" never applies: ${cause}.`, example };
}
