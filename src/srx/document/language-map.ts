// Resolves a language code to a document's rules.

import { relocateError, SrxkitError } from "../../core/errors.ts";
import type { LimitOptions } from "../../core/limits.ts";
import { findLanguageCode, isLanguageCode } from "../../text/language-names.ts";
import { compileWholeMatcher } from "../compiler/whole-match.ts";
import type { AppliedRule, LanguageMap } from "../model.ts";
import { copyMap, toAppliedRules } from "../validate.ts";
import { type Content, hasHeartsomeMaps } from "./content.ts";
import { describeGroups, describeUnknownGroup, formatList } from "./messages.ts";

/** The document fields that language mapping reads. */
export interface RuleSource extends Pick<Content, "cascade" | "languageRules" | "languageMaps"> {
  readonly file?: string | undefined;
}

// Compiling a pattern costs far more than matching a code. An entry is garbage-collected with its map.
const matchers = new WeakMap<LanguageMap, { pattern: string; matches: (text: string) => boolean }>();

/** Whether a map's pattern matches the whole of `language`, ignoring case, as given or with "_" read as "-". */
export function matchesLanguage(
  map: LanguageMap,
  language: string,
  { limits }: LimitOptions = {},
  file?: string,
): boolean {
  const { pattern, line } = copyMap(map);
  try {
    let matcher = matchers.get(map);
    if (matcher?.pattern !== pattern) {
      matcher = { pattern, matches: compileWholeMatcher(pattern, { ignoreCase: true, limits }) };
      matchers.set(map, matcher);
    }
    return matcher.matches(language) || (language.includes("_") && matcher.matches(language.replaceAll("_", "-")));
  } catch (error) {
    if (!(error instanceof SrxkitError)) throw error;
    throw relocateError(error, { file, line }, `In the language map for the group "${map.ruleName}": `);
  }
}

/** Whether a map's pattern spells out `label`. SRX allows any label for a language, such as "English" or "Legal". */
export const isMappedLabel = ({ languageMaps }: RuleSource, label: string): boolean =>
  languageMaps.some((map) => copyMap(map).pattern.toLowerCase().includes(label.toLowerCase()));

/** The text that the maps are matched against: the code for a language's name, and otherwise `language` itself. */
export function resolveMappedLanguage(source: RuleSource, language: string): string {
  const isLiteral = isLanguageCode(language) || isMappedLabel(source, language);
  return isLiteral ? language : (findLanguageCode(language) ?? language);
}

/** The maps that give `language` its rules: all that apply with cascade, else the first. A name stands for its code. */
export function findMaps(source: RuleSource, language: string, options: LimitOptions = {}): LanguageMap[] {
  const code = resolveMappedLanguage(source, language);
  const applies = (map: LanguageMap): boolean => matchesLanguage(map, code, options, source.file);
  if (source.cascade) return source.languageMaps.filter(applies);
  const first = source.languageMaps.find(applies);
  return first === undefined ? [] : [first];
}

/** The active rules of `language`, in order. */
export function getLanguageRules(source: RuleSource, language: string, options: LimitOptions = {}): AppliedRule[] {
  if (hasHeartsomeMaps(source)) checkNoUnusedMap(source, language, options);
  const names = findMaps(source, language, options).map((map) => {
    if (source.languageRules.has(map.ruleName)) return map.ruleName;
    const reason = `${describeUnknownGroup(map)} ${describeGroups(source.languageRules)}`;
    throw new SrxkitError("unknown-group", reason, { file: source.file, line: map.line });
  });
  // A group that is mapped twice can decide nothing the second time.
  return [...new Set(names)].flatMap((name) => getGroupRules(source, name));
}

/** Throws if `language` has a map that the first one shadows, since tools disagree on what such a file means. */
function checkNoUnusedMap(
  { languageRules, languageMaps, file }: RuleSource,
  language: string,
  options: LimitOptions,
): void {
  const [first, ...others] = findMaps({ cascade: true, languageRules, languageMaps, file }, language, options);
  const unused = others.find(({ ruleName }) => ruleName !== first.ruleName);
  if (unused === undefined) return;
  const reason =
    `The group "${unused.ruleName}" is mapped to "${language}", but SRX 1.0 uses only the first map, which matches every ` +
    'language. Remove the map, or set cascade="yes" and put each exception before the break rules, since the first ' +
    "matching rule decides. In Heartsome the last one did.";
  throw new SrxkitError("bad-srx", reason, { file, line: unused.line });
}

/** The active rules of one group, in order. */
export function getGroupRules({ languageRules, file }: RuleSource, group: string): AppliedRule[] {
  const rules = languageRules.get(group);
  if (rules === undefined) {
    throw new SrxkitError("unknown-group", `There is no group "${group}". ${describeGroups(languageRules)}`, { file });
  }
  return toAppliedRules(group, rules);
}

/** The error for a language that ends up with no rules. */
export function createNoRulesError(source: RuleSource, language: string, options: LimitOptions): SrxkitError {
  const describe = (maps: LanguageMap[]): string =>
    formatList(maps.map(({ pattern, ruleName }) => `"${pattern}" (${ruleName})`));
  const applying = findMaps(source, language, options);
  const cause =
    applying.length > 0
      ? `Its maps lead to no active rule: ${describe(applying)}.`
      : source.languageMaps.length > 0
        ? `It matches none of the language maps: ${describe(source.languageMaps)}.`
        : "There are no language maps.";
  return new SrxkitError("no-rules", `The language "${language}" has no rules. ${cause}`, { file: source.file });
}
