import { checkChoice, checkOptionNames, checkString, createArgumentError } from "../../core/arguments.ts";
import { omitUndefined } from "../../core/defined.ts";
import { resolveLimits } from "../../core/limits.ts";
import { SRXDocument } from "../../srx/document/document.ts";
import { createNoRulesError } from "../../srx/document/language-map.ts";
import { Budget } from "./budget.ts";
import { LintContext } from "./context.ts";
import { checkDeadRules } from "./dead-rules.ts";
import { FINDING_CODES, type Finding, type LintOptions } from "./finding.ts";
import { type Cascade, checkMaps, getLanguageGroups } from "./maps.ts";
import { findMissedExceptions } from "./missed-exceptions.ts";
import { checkMaskRule, checkPatterns } from "./patterns.ts";
import { checkRulePortability, checkSettingsPortability, findInactiveRules } from "./portability.ts";

/**
 * Returns the errors, ineffective rules and likely typos of `document`, in file order. That a rule or map has no effect
 * is reported only once it is proved. The work on proofs is bounded, so such a finding may be missing.
 *
 * @example
 * ```js
 * import { SRXDocument } from "srxkit";
 * import { lintRules } from "srxkit/tools";
 *
 * const [finding] = lintRules(await SRXDocument.load("harbour/late.srx"));
 * finding.code; // => "late-exception"
 * finding.causes; // => [{ group: "English", number: 2 }]
 * ```
 */
export function lintRules(document: SRXDocument, options: LintOptions = {}): Finding[] {
  checkArguments(document, options);
  const { language, portability = false, ignore = [] } = options;
  const context = new LintContext(document, resolveLimits(options.limits), new Budget());
  const { findings: mapFindings, cascades } =
    language === undefined ? checkMaps(context) : { findings: [], cascades: [getCascade(context, language)] };
  const candidates = language !== undefined && cascades ? cascades[0].groups : [...document.languageRules.keys()];
  // This throws for a group that does not exist.
  for (const group of options.groups ?? []) context.getEntries(group);
  const groups = candidates.filter((group) => options.groups?.includes(group) ?? true);
  const entries = groups.flatMap((group) => context.getEntries(group));
  const isWhole = language === undefined && options.groups === undefined;

  const findings = [
    isWhole ? [...getWarningFindings(document), ...checkMaskRule(context)] : [],
    mapFindings.filter(({ group }) => isWhole || (group !== undefined && groups.includes(group))),
    entries.flatMap((entry) => checkPatterns(context, entry, { portability })),
    checkDeadRules(context, groups, cascades),
    portability && isWhole ? checkSettingsPortability(context) : [],
    portability ? entries.flatMap((entry) => checkRulePortability(context, entry)) : [],
    portability ? findMissedExceptions(context, groups, cascades) : [],
    portability ? groups.flatMap((group) => findInactiveRules(context, group)) : [],
  ].flat();
  return findings
    .filter(({ code }) => !ignore.includes(code))
    .map(({ code, message, ...rest }) => omitUndefined({ code, message, ...rest, file: document.file }))
    .sort(createFindingComparator(document));
}

/** Orders findings by file location, then by document order. */
function createFindingComparator({ languageRules }: SRXDocument): (a: Finding, b: Finding) => number {
  const ranks = new Map<string | undefined, number>(
    Array.from(languageRules.keys(), (group, index) => [group, index + 1]),
  );
  const getSortKey = ({ line = 0, column = 0, group, number = 0 }: Finding) => [
    line,
    column,
    ranks.get(group) ?? 0,
    number,
  ];
  return (a, b) => {
    const other = getSortKey(b);
    return getSortKey(a).reduce((order, value, index) => order || value - other[index], 0);
  };
}

function checkArguments(document: SRXDocument, options: LintOptions): void {
  if (!(document instanceof SRXDocument)) throw createArgumentError("The document", "an SRXDocument", document);
  checkOptionNames(options, ["language", "groups", "portability", "ignore", "limits"]);
  const { language = "", groups = [], ignore = [] } = options;
  checkString(language, "The option language");
  if (!Array.isArray(groups)) throw createArgumentError("The option groups", "an array", groups);
  if (!Array.isArray(ignore)) throw createArgumentError("The option ignore", "an array", ignore);
  for (const code of ignore) checkChoice(code, "A code to ignore", FINDING_CODES);
}

function getCascade(context: LintContext, language: string): Cascade {
  const groups = getLanguageGroups(context, language);
  if (groups.length === 0) throw createNoRulesError(context.document, language, context);
  return { groups, language };
}

/**
 * The load warnings as findings, except `unknown-group`: the maps may have been edited, so `checkMaps` checks them
 * again.
 */
function getWarningFindings({ warnings }: SRXDocument): Finding[] {
  return warnings.flatMap(({ code, reason, line, column }) =>
    code === "unknown-group" ? [] : { code, message: reason, line, column },
  );
}
