// Finds the rules that never decide a position, in any language that gets their group.

import { SrxkitError } from "../../core/errors.ts";
import type { AppliedRule } from "../../srx/model.ts";
import { catchSrxkitError, getFirstLine, type LintContext } from "./context.ts";
import type { Witness } from "./find-witness.ts";
import type { Finding } from "./finding.ts";
import type { Cascade } from "./maps.ts";
import { type GroupNeighbors, type Proof, Prover, type RunnableRules } from "./prover.ts";
import { RuleRunner } from "./rule-runner.ts";

/** @param cascades A superset of the cascades that a language can get. Undefined if they are not known. */
export function checkDeadRules(
  context: LintContext,
  groups: readonly string[],
  cascades: readonly Cascade[] | undefined,
): Finding[] {
  const { document, budget } = context;
  const shortestFirst = cascades?.toSorted((a, b) => a.groups.length - b.groups.length) ?? [];
  const searchSteps = shortestFirst.reduce((sum, cascade) => sum + cascade.groups.length, 0);
  // Each group is tried in the shortest cascade that has it. Compiled rules are large, so one cascade runs at a time.
  const groupsByCascade = new Map<Cascade, { group: string; neighbors: GroupNeighbors }[]>();
  for (const group of groups) {
    budget.spend(searchSteps);
    const own = budget.isExhausted ? [] : shortestFirst.filter((cascade) => cascade.groups.includes(group));
    const cascade = own.find(({ language }) => language !== undefined) ?? { groups: [group], language: undefined };
    groupsByCascade.getOrInsert(cascade, []).push({ group, neighbors: getGroupNeighbors(group, own) });
  }
  return [...groupsByCascade].flatMap(([cascade, list]): Finding[] => {
    const runnable = budget.isExhausted ? undefined : compileCascade(context, cascade);
    if (runnable instanceof SrxkitError) {
      const [{ group }] = list;
      const location = document.placeOf(document.languageRules.get(group) ?? []);
      return [{ code: "bad-pattern", message: getFirstLine(runnable), ...location, group }];
    }
    return list.flatMap(({ group, neighbors }) => checkGroup(context, group, neighbors, runnable));
  });
}

function getGroupNeighbors(group: string, cascades: readonly Cascade[]): GroupNeighbors {
  if (cascades.length === 0) return { earlier: new Set([group]), later: undefined };
  const heads = cascades.map(({ groups }) => new Set(groups.slice(0, groups.indexOf(group) + 1)));
  const tails = cascades.flatMap(({ groups }) => groups.slice(groups.indexOf(group) + 1));
  return {
    earlier: new Set(heads[0].values().filter((name) => heads.every((head) => head.has(name)))),
    later: [...new Set(tails)],
  };
}

function compileCascade(context: LintContext, { groups, language }: Cascade): RunnableRules | SrxkitError {
  const entries = groups.flatMap((group) => context.getEntries(group));
  const rules = entries.map((entry) => entry.parsed);
  return catchSrxkitError(() => ({ language, entries, runner: new RuleRunner(rules, context.limits, context.budget) }));
}

/** Once the budget is exhausted, only the duplicates within the group are found. */
function checkGroup(
  context: LintContext,
  group: string,
  neighbors: GroupNeighbors,
  runnable?: RunnableRules,
): Finding[] {
  const prover = runnable && !context.budget.isExhausted ? new Prover(context, runnable, neighbors) : undefined;
  const groups = prover ? [...neighbors.earlier] : [group];
  const toExampleFields = (witness: Witness | undefined): Partial<Finding> | undefined =>
    witness && { example: witness.text, exampleOffset: witness.position, language: runnable?.language };
  const findings: Finding[] = [];
  const rulesByKey = new Map<string, AppliedRule>();
  for (const entry of groups.flatMap((name) => context.getEntries(name))) {
    const { rule } = entry;
    const key = JSON.stringify([rule.break, rule.before, rule.after]);
    const duplicate = rulesByKey.get(key);
    if (!duplicate) rulesByKey.set(key, rule);
    if (rule.group !== group) continue;
    const proof = duplicate
      ? { causes: [duplicate], onlyAtBreaks: false, witness: prover?.findProposedBreak(entry) }
      : prover?.prove(entry);
    if (!proof) continue;
    findings.push({
      ...(duplicate
        ? { code: "duplicate-rule", message: `This rule repeats ${formatRuleName(duplicate, rule)}.` }
        : describeProof(rule, proof)),
      ...context.locateRule(rule),
      causes: proof.causes.length > 0 ? proof.causes.map(({ group, number }) => ({ group, number })) : undefined,
      ...toExampleFields(proof.witness),
    });
  }
  return findings;
}

function describeProof(rule: AppliedRule, { causes, onlyAtBreaks }: Proof): Pick<Finding, "code" | "message"> {
  if (causes.length === 0) {
    if (!onlyAtBreaks) return { code: "never-matches", message: "This rule can never match." };
    const message =
      "This exception never meets a break that it could stop. The break is on the other side of the white space.";
    return { code: "misplaced-exception", message };
  }
  const names = causes.map((cause) => formatRuleName(cause, rule)).join(" or ");
  const reason = `never decides: ${names} comes first wherever it ${onlyAtBreaks ? "meets a break" : "matches"}.`;
  return !rule.break && causes.some((cause) => cause.break)
    ? { code: "late-exception", message: `This exception comes after its break rule, so it ${reason}` }
    : { code: "covered-rule", message: `This rule ${reason}` };
}

/** How a message about the rule `from` refers to `rule`. */
function formatRuleName({ group, number, line }: AppliedRule, from: AppliedRule): string {
  return `rule ${number}${group === from.group ? "" : ` of "${group}"`}${line === undefined ? "" : ` (line ${line})`}`;
}
