// Reads Ocelot's rules.properties. The keys that share a name make one rule. A rule with a bad condition is left out
// whole, since without that condition it would match more than its author meant.

import { checkOptionNames } from "../core/arguments.ts";
import { omitUndefined } from "../core/defined.ts";
import { relocateError, SrxkitError } from "../core/errors.ts";
import { resolveLimits } from "../core/limits.ts";
import { decodeRuleFile } from "../encoding/decode.ts";
import { compileWholeMatcher } from "../srx/compiler/whole-match.ts";
import { createWarning, ISSUE_TYPES, MAX_SEVERITY, parseScore, type ReviewWarning } from "./model.ts";
import { readProperties, unescapeText } from "./properties.ts";
import { createRules, type Item, type QuickAdd, type ReviewFlag, type ReviewRules, type Rule } from "./rules.ts";
import { OPTION_NAMES, type ReviewOptions } from "./scan.ts";

const COLORED_QUALIFIERS = ["id-match", "exact-match", "fuzzy-match", "mt-suggestion"];
const RECORD_KEYS = ["org", "person", "tool", "revOrg", "revPerson", "revTool", "provRef"] as const;
const CONDITION_KEYS = [
  "locQualityIssueType",
  "locQualityIssueComment",
  "locQualityIssueSeverity",
  "mtConfidence",
  ...RECORD_KEYS,
];
const FLAG_KEYS = ["flag.text", "flag.fill", "flag.border"];
const QUICK_ADD_KEYS = [
  "quickAdd.locQualityIssueType",
  "quickAdd.locQualityIssueSeverity",
  "quickAdd.locQualityIssueComment",
  "quickAdd.hotkey",
];
/** Conditions on text analysis and terms, which Ocelot implements but does not document. */
const UNSUPPORTED_KEY =
  /^(ta(IdentRef|ClassRef|Confidence|Entity)|term(Source|Target|Sense|Confidence)?|annotatorsRef)$/;
const GREY = "#808080";

/** A line of a rule. Its key is without the rule's name. */
interface Setting {
  readonly key: string;
  readonly value: string;
  readonly line: number;
}

interface Condition {
  readonly itemField: keyof Item;
  test(item: Item): boolean;
}

interface Context {
  readonly options: ReviewOptions;
  warn(line: number, reason: string): undefined;
  /** Like `warn`, for a problem that changes which segments match. */
  warnIncomplete(line: number, reason: string): undefined;
}

/**
 * Reads the text or bytes of a rules.properties file. A bad or incomplete rule gives one of the `warnings`, and the
 * others still load.
 *
 * @example
 * ```js
 * import { parseReviewRules } from "srxkit/review";
 *
 * const rules = parseReviewRules("critical.locQualityIssueSeverity = 90-100\ncritical.flag.text = !");
 * rules.flags.map(({ rule, text }) => [rule, text]); // => [["critical", "!"]]
 * rules.warnings; // => []
 * ```
 */
export function parseReviewRules(
  properties: string | Uint8Array | ArrayBuffer,
  options: ReviewOptions = {},
): ReviewRules {
  checkOptionNames(options, OPTION_NAMES);
  const { file, encoding, limits } = options;
  const warnings: ReviewWarning[] = [];
  let isComplete = true;
  const context: Context = {
    options,
    warn: (line, reason) => void warnings.push(createWarning(file, line, reason)),
    warnIncomplete(line, reason) {
      isComplete = false;
      return context.warn(line, reason);
    },
  };
  const stateColors = new Map<string, string>();
  const byName = new Map<string, Setting[]>();
  for (const { key, value, line } of readProperties(
    decodeRuleFile(properties, resolveLimits(limits), { file, encoding }),
  )) {
    const dotIndex = key.indexOf(".");
    if (value === undefined) context.warnIncomplete(line, 'This line is not of the form "key = value". It is ignored.');
    else if (COLORED_QUALIFIERS.includes(key)) {
      const color = readColor({ key, value, line }, context);
      if (color) stateColors.set(key, color);
    } else if (dotIndex > 0 && isKnownKey(key.slice(dotIndex + 1))) {
      const name = unescapeText(key.slice(0, dotIndex));
      byName.getOrInsert(name, []).push({ key: key.slice(dotIndex + 1), value, line });
    } else context.warnIncomplete(line, `The key "${key}" is not known. It is ignored.`);
  }
  const rules: Rule[] = [];
  const quickAdds: QuickAdd[] = [];
  const hotkeys = new Set<string>();
  for (const [name, settings] of byName) {
    const quickAddSettings = settings.filter(({ key }) => QUICK_ADD_KEYS.includes(key));
    const ruleSettings = settings.filter(({ key }) => !QUICK_ADD_KEYS.includes(key));
    const rule = ruleSettings.length > 0 && readRule(name, ruleSettings, context);
    const quickAdd = quickAddSettings.length > 0 && readQuickAdd(name, quickAddSettings, hotkeys, context);
    if (rule) rules.push(rule);
    if (quickAdd) quickAdds.push(quickAdd);
  }
  return createRules(rules, { quickAdds, stateColors, isComplete, warnings: warnings.sort((a, b) => a.line - b.line) });
}

const isKnownKey = (key: string): boolean =>
  [CONDITION_KEYS, FLAG_KEYS, QUICK_ADD_KEYS].some((keys) => keys.includes(key)) || UNSUPPORTED_KEY.test(key);

const findLastSetting = (settings: readonly Setting[], settingKey: string): Setting | undefined =>
  settings.findLast(({ key }) => key === settingKey);

function readRule(name: string, settings: readonly Setting[], context: Context): Rule | undefined {
  const flag = readFlag(name, settings, context);
  const conditionSettings = settings.filter(({ key }) => !FLAG_KEYS.includes(key));
  if (conditionSettings.length === 0)
    return context.warnIncomplete(settings[0].line, `The rule "${name}" has no condition. It is left out.`);
  const conditions = conditionSettings.flatMap((setting) => {
    try {
      return readCondition(setting, context.options);
    } catch (error) {
      if (!(error instanceof SrxkitError) || error.code === "data-missing") throw error;
      context.warnIncomplete(setting.line, `The rule "${name}" is left out, for its ${setting.key}. ${error.reason}`);
      return [];
    }
  });
  if (conditions.length < conditionSettings.length) return undefined;
  const mismatchIndex = conditions.findIndex(({ itemField }) => itemField !== conditions[0].itemField);
  if (mismatchIndex >= 0) {
    const keys = `${conditionSettings[0].key} and ${conditionSettings[mismatchIndex].key}`;
    context.warnIncomplete(
      conditionSettings[mismatchIndex].line,
      `The rule "${name}" never matches: no one piece of metadata has both ${keys}.`,
    );
  }
  return { flag, test: (item) => conditions.every(({ test }) => test(item)) };
}

function readCondition({ key, value, line }: Setting, { file, limits }: ReviewOptions): Condition {
  if (key === "locQualityIssueSeverity") {
    const isInRange = readRange(value, MAX_SEVERITY);
    return { itemField: "issue", test: ({ issue }) => issue !== undefined && isInRange(issue.severity ?? 0) };
  }
  if (key === "mtConfidence") {
    const isInRange = readRange(value, 1);
    return { itemField: "confidence", test: ({ confidence }) => confidence !== undefined && isInRange(confidence) };
  }
  if (UNSUPPORTED_KEY.test(key)) throw new SrxkitError("invalid-argument", "That condition is not supported.");
  const matcher = compileWholeMatcher(value, { limits });
  const matches = (text: string | undefined): boolean => {
    try {
      return text !== undefined && matcher(text);
    } catch (error) {
      throw error instanceof SrxkitError ? relocateError(error, { file, line }) : error;
    }
  };
  if (key === "locQualityIssueType") return { itemField: "issue", test: ({ issue }) => matches(issue?.type) };
  if (key === "locQualityIssueComment") return { itemField: "issue", test: ({ issue }) => matches(issue?.comment) };
  return { itemField: "record", test: ({ record }) => matches(record?.[key as (typeof RECORD_KEYS)[number]]) };
}

/** Parses a range into a predicate. The maximum is exclusive, unless it equals the minimum or `scaleMax`. */
function readRange(value: string, scaleMax: number): (score: number) => boolean {
  const bounds = value.split(/[-–]/).map((bound) => parseScore(bound, scaleMax));
  const [min, max] = bounds;
  if (bounds.length !== 2 || min === undefined || max === undefined || min > max) {
    const reason = `"${value}" is not a range from low to high within 0-${scaleMax}, such as ${scaleMax / 2}-${scaleMax}.`;
    throw new SrxkitError("invalid-argument", reason);
  }
  const includesMax = max === min || max === scaleMax;
  return (score) => score >= min && (score < max || (includesMax && score === max));
}

function readFlag(rule: string, settings: readonly Setting[], context: Context): ReviewFlag {
  const [text, fill, border] = FLAG_KEYS.map((key) => findLastSetting(settings, key));
  return {
    rule,
    text: unescapeText(text?.value || "?"),
    fill: (fill && readColor(fill, context)) ?? GREY,
    border: (border && readColor(border, context)) ?? null,
  };
}

function readColor({ value, line }: Setting, context: Context): string | undefined {
  const color = unescapeText(value).toLowerCase();
  if (/^#[\da-f]{6}$/.test(color)) return color;
  return context.warn(line, `"${value}" is not a colour of the form #RRGGBB. It is ignored.`);
}

/** Adds the rule's hotkey to `hotkeys`, which holds those that are taken. */
function readQuickAdd(
  name: string,
  settings: readonly Setting[],
  hotkeys: Set<string>,
  context: Context,
): QuickAdd | undefined {
  const [type, severity, comment, hotkey] = QUICK_ADD_KEYS.map((key) => findLastSetting(settings, key));
  const skipRule = ({ line }: Setting, reason: string): undefined =>
    context.warn(line, `The quickAdd rule "${name}" is left out. ${reason}`);
  if (type === undefined) return skipRule(settings[0], "It has no locQualityIssueType.");
  if (!ISSUE_TYPES.includes(type.value)) return skipRule(type, `"${type.value}" is not an issue type of ITS.`);
  const score = severity && parseScore(severity.value, MAX_SEVERITY);
  if (severity && score === undefined) {
    return skipRule(severity, `Its severity must be one number from 0 to ${MAX_SEVERITY}, not "${severity.value}".`);
  }
  const issue = omitUndefined({ type: type.value, severity: score, comment: comment && unescapeText(comment.value) });
  if (hotkey === undefined) return { name, hotkey: null, issue };
  if (/^\d$/.test(hotkey.value) && !hotkeys.has(hotkey.value)) {
    hotkeys.add(hotkey.value);
    return { name, hotkey: hotkey.value, issue };
  }
  const reason = hotkeys.has(hotkey.value) ? "is taken by an earlier rule" : "is not one digit";
  context.warn(hotkey.line, `The hotkey "${hotkey.value}" of "${name}" ${reason}. It is ignored.`);
  return { name, hotkey: null, issue };
}
