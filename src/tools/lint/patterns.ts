// Checks each rule in isolation, for syntax errors, likely typos and non-portable constructs.

import { SrxkitError } from "../../core/errors.ts";
import { removeNoAuto } from "../../srx/compiler/parsed-rule.ts";
import type { AppliedRule } from "../../srx/model.ts";
import { catchSrxkitError, type Entry, getColumnOffset, getFirstLine, type LintContext } from "./context.ts";
import { findWitness } from "./find-witness.ts";
import type { Finding } from "./finding.ts";
import { findTypos } from "./likely-typos.ts";
import { findNonPortableConstructs } from "./portability.ts";
import { appendContinuations, RuleRunner } from "./rule-runner.ts";
import { type TokenizedPattern, tokenizePattern } from "./tokenize.ts";

export function checkPatterns(
  context: LintContext,
  entry: Entry,
  { portability }: { portability: boolean },
): Finding[] {
  const { rule } = entry;
  const findings: Finding[] = [];
  let earlier: TokenizedPattern | undefined;
  for (const side of ["before", "after"] as const) {
    const source = side === "before" ? removeNoAuto(rule.before) : rule.after;
    const tokenized = tokenizePattern(source, context.limits, earlier?.pattern);
    if (tokenized instanceof SrxkitError) {
      findings.push({
        code: "bad-pattern",
        message: getFirstLine(tokenized),
        ...context.locateRule(rule, side, tokenized.offset),
      });
      break;
    }
    for (const { code, message, offset, corrected } of findTypos(tokenized)) {
      const example =
        corrected === undefined ? {} : findUnintendedMatch(context, entry, { ...rule, [side]: corrected });
      findings.push({ code, message, ...context.locateRule(rule, side, offset), ...example });
    }
    for (const { message, offset } of portability ? findNonPortableConstructs(tokenized) : []) {
      findings.push({ code: "portability", message, ...context.locateRule(rule, side, offset) });
    }
    earlier = tokenized;
  }
  return findings;
}

/** An example in which the rule matches as written, but `corrected` does not. */
function findUnintendedMatch(context: LintContext, { parsed }: Entry, corrected: AppliedRule): Partial<Finding> {
  const intended = context.budget.isExhausted ? undefined : context.parse(corrected);
  if (!parsed || !intended || parsed.backtracks || intended.backtracks) return {};
  const found = findWitness({ match: parsed, exclude: [intended] }, context.budget.createProofBudget());
  const runner = catchSrxkitError(() => new RuleRunner([parsed, intended], context.limits, context.budget));
  if (typeof found === "string" || runner instanceof SrxkitError) return {};
  const isInside = found.position > 0 && found.position < found.text.length;
  const witness = [...(isInside ? [found] : []), ...appendContinuations(found)].find(
    (candidate) => String(runner.findRulesAt(candidate)) === "0",
  );
  return witness ? { example: witness.text, exampleOffset: witness.position } : {};
}

export function checkMaskRule({ document, limits }: LintContext): Finding[] {
  const { maskRule } = document.options;
  const start = document.placeOf(document.options, "maskRule");
  const locate = (offset = 0): Partial<Finding> => ({
    ...start,
    column: start && start.column + getColumnOffset(maskRule, offset),
    pattern: "maskRule",
    offset,
  });
  const tokenized = tokenizePattern(maskRule, limits);
  if (tokenized instanceof SrxkitError)
    return [{ code: "bad-pattern", message: getFirstLine(tokenized), ...locate(tokenized.offset) }];
  return findTypos(tokenized).map(({ code, message, offset }) => ({ code, message, ...locate(offset) }));
}
