// Okapi and OmegaT scan for an exception as for a break rule, so they take one match at each start and none that
// overlap. Here an exception applies wherever it matches. This looks for a text on which that gives different breaks.

import { SrxkitError } from "../../core/errors.ts";
import { getLastCharacters } from "../../regex/index.ts";
import type { ParsedRule } from "../../srx/compiler/parsed-rule.ts";
import { contains } from "../../unicodeset/inversion-list.ts";
import { catchSrxkitError, type Entry, type LintContext } from "./context.ts";
import type { Witness } from "./find-witness.ts";
import type { Finding } from "./finding.ts";
import type { Cascade } from "./maps.ts";
import { appendContinuations, RuleRunner } from "./rule-runner.ts";
import { generateSample, generateSamples } from "./samples.ts";
import { getGuaranteedMatches } from "./scanning.ts";

const MAX_CANDIDATES = 12;
const MESSAGE =
  "Okapi and OmegaT can miss this exception: they take only the first match at each start, and no matches that overlap.";

export function findMissedExceptions(
  context: LintContext,
  groups: readonly string[],
  cascades: readonly Cascade[] = [],
): Finding[] {
  const scanned = new Map<Entry, ParsedRule | undefined>();
  const parseAsBreakRule = (entry: Entry): ParsedRule | undefined => {
    const { rule, parsed } = entry;
    return scanned.getOrInsertComputed(entry, () => (rule.break ? parsed : context.parse({ ...rule, break: true })));
  };
  const createRunner = (rules: readonly (ParsedRule | undefined)[]) =>
    new RuleRunner(rules, context.limits, context.budget);

  return groups.flatMap((group): Finding[] => {
    const cascadeGroups = cascades.find((cascade) => cascade.groups.includes(group))?.groups ?? [group];
    const entries = cascadeGroups.flatMap((name) => context.getEntries(name));
    let runners: [here: RuleRunner, there: RuleRunner] | undefined;
    const breaksOnlyWhenScanned = (witness: Witness): boolean => {
      runners ??= [createRunner(entries.map(({ parsed }) => parsed)), createRunner(entries.map(parseAsBreakRule))];
      const [breaksNatively, breaksWhenScanned] = runners.map(
        (runner) => entries[runner.findRulesAt(witness)[0]]?.rule.break === true,
      );
      return breaksWhenScanned && !breaksNatively;
    };

    return context.getEntries(group).flatMap((entry): Finding[] => {
      const { rule, parsed } = entry;
      if (!parsed || rule.break || parsed.backtracks || context.budget.isExhausted) return [];
      const scan = parseAsBreakRule(entry);
      if (!scan || getGuaranteedMatches(scan) === scan) return [];
      const witness = catchSrxkitError(() => {
        const candidates = createCandidates(parsed);
        if (candidates.length === 0) return undefined;
        const isolatedRunner = createRunner([parsed, scan]);
        return candidates
          .flatMap(appendContinuations)
          .find(
            (candidate) => String(isolatedRunner.findRulesAt(candidate)) === "0" && breaksOnlyWhenScanned(candidate),
          );
      });
      if (witness === undefined || witness instanceof SrxkitError) return [];
      const { text: example, position: exampleOffset } = witness;
      return [{ code: "portability", message: MESSAGE, ...context.locateRule(rule), example, exampleOffset }];
    });
  });
}

/** Candidate witnesses: matches of `before` inside which another match, with the same or an earlier start, may end. */
function createCandidates({ before, after }: ParsedRule): Witness[] {
  const ends = getLastCharacters(before);
  const samples = generateSamples(before);
  const lefts = new Set<string>();
  for (const sample of samples) {
    for (let inner = 1; inner < sample.length && lefts.size < MAX_CANDIDATES; inner++) {
      if (!contains(ends, sample.charCodeAt(inner - 1))) continue;
      lefts.add(sample);
      const earlier = samples.find((other) => other.length > inner && other.endsWith(sample.slice(0, inner)));
      if (earlier) lefts.add(earlier + sample.slice(inner));
    }
  }
  return Array.from(lefts, (left) => ({ text: left + generateSample(after), position: left.length }));
}
