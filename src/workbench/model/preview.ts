// Runs the draft's rules on its sample. An invalid rule, map or mask is skipped and reported, so that an incomplete
// pattern does not clear the result.

import { SrxkitError } from "../../core/errors.ts";
import type { Limits } from "../../core/limits.ts";
import { explainMarkup, findSegments, type MarkupExplanation } from "../../markup/segments.ts";
import { findMaps, getGroupRules } from "../../srx/document/language-map.ts";
import type { AppliedRule, LanguageMap, Range, Rule } from "../../srx/model.ts";
import { SRXSegmenter } from "../../srx/segmenter.ts";
import { createLayout } from "../../text/layout/index.ts";
import { catchSrxkitError } from "../../tools/lint/context.ts";
import { type Draft, getRule } from "./draft.ts";
import { describeTarget, type Target } from "./findings.ts";
import { IncrementalCompiler } from "./incremental-compiler.ts";
import { getSampleLanguage, hasKnownLanguage } from "./language.ts";
import { readMarkupSample } from "./markup-sample.ts";
import type { RuleErrors } from "./rule-errors.ts";
import { type CodedSample, readSample } from "./sample.ts";

/** A proposed break. */
export type ProposedBreak = MarkupExplanation;

/** The text between two breaks. */
export interface Row extends Range {
  /** The trimmed range and its 1-based segment number. Undefined if the trimmed range is empty. */
  readonly segment: (Range & { readonly number: number }) | undefined;
  /** The proposed breaks inside it and at its end. */
  readonly proposedBreaks: readonly ProposedBreak[];
}

export interface Notice {
  readonly message: string;
  readonly target?: Target;
}

export interface Preview {
  readonly sample: CodedSample;
  readonly rows: readonly Row[];
  readonly proposedBreaks: readonly ProposedBreak[];
  /** How many proposed breaks each rule decides. */
  readonly decisions: ReadonlyMap<Rule, number>;
  readonly ruleCount: number;
  /** What was left out, or why nothing ran. */
  readonly notices: readonly Notice[];
}

interface SplitSample extends Pick<Preview, "sample" | "proposedBreaks"> {
  readonly ranges: readonly Range[];
}

/** The last result for each list of maps. The built-in rules have hundreds, and each keystroke asks several times. */
const activeMapsCache = new WeakMap<LanguageMap[], { key: string; maps: readonly LanguageMap[] }>();

/** The valid maps that give the sample's language its rules, in order. */
export function getActiveMaps(draft: Draft, ruleErrors: RuleErrors): readonly LanguageMap[] {
  const key = JSON.stringify([draft.sample.language, draft.cascade, ...draft.languageRules.keys()]);
  const cached = activeMapsCache.get(draft.languageMaps);
  if (cached?.key === key) return cached.maps;
  const languageMaps = draft.languageMaps.filter((map) => !ruleErrors.getMapError(map, draft));
  const maps = findMaps({ ...draft, languageMaps }, getSampleLanguage(draft));
  activeMapsCache.set(draft.languageMaps, { key, maps });
  return maps;
}

export const getGroupNames = (maps: readonly LanguageMap[]): string[] => [...new Set(maps.map((map) => map.ruleName))];

export class Previewer {
  readonly #limits: Limits;
  readonly #ruleErrors: RuleErrors;
  readonly #compiler: IncrementalCompiler;

  constructor(limits: Limits, ruleErrors: RuleErrors) {
    this.#limits = limits;
    this.#ruleErrors = ruleErrors;
    this.#compiler = new IncrementalCompiler(limits);
  }

  run(draft: Draft): Preview {
    let { rules, maskRule, skipped } = this.#selectValidParts(draft);
    const notices: Notice[] = skipped.map((target) => ({
      message: `${describeTarget(target)} has an error, and is left out.`,
      target,
    }));
    if (rules.length === 0 && !draft.options.useIcu4JBreakRules) notices.push(createNoRulesNotice(draft));

    if (!hasKnownLanguage(draft)) {
      const message = `“${draft.sample.language}” is not a language. Choose one from the list, or type a code such as de.`;
      notices.unshift({ message });
    }

    const split = () => catchSrxkitError(() => this.#splitSample(draft, rules, maskRule));
    let result = split();
    while (result instanceof SrxkitError && result.code === "limit-exceeded") {
      const target = findFailedPart(result, rules);
      if (!target) break;
      if (target.kind === "mask") maskRule = "";
      else rules = rules.toSpliced((result.line as number) - 1, 1);
      notices.push({
        message: `${describeTarget(target)} takes too many steps on this sample, and is left out.`,
        target,
      });
      result = split();
    }
    if (result instanceof SrxkitError) {
      notices.unshift({ message: result.reason });
      result = { sample: readSample(draft.sample.text), proposedBreaks: [], ranges: [] };
    }
    const { sample, proposedBreaks, ranges } = result;

    const decisions = new Map<Rule, number>();
    for (const proposedBreak of proposedBreaks) {
      const rule = proposedBreak.rule && getRule(draft, proposedBreak.rule);
      if (rule) decisions.set(rule, (decisions.get(rule) ?? 0) + 1);
    }
    const rows = buildRows(sample.codedText.length, proposedBreaks, ranges);
    return { sample, rows, proposedBreaks, decisions, ruleCount: rules.length, notices };
  }

  #splitSample(draft: Draft, rules: readonly AppliedRule[], maskRule: string): SplitSample {
    const limits = this.#limits;
    const language = draft.sample.useMappedRules ? getSampleLanguage(draft) : "und";
    // In markup, line ends say nothing about headings.
    const hasLayout = draft.isBuiltIn && draft.sample.useMappedRules && !draft.markup;
    // A draft has no lines, so `line` holds the rule's index plus one, and identifies the rule in an error.
    const numberedRules = rules.map((rule, index) => ({ ...rule, line: index + 1 }));
    const segmenter = new SRXSegmenter(
      language,
      { ...draft.options, maskRule, limits },
      (settings) => this.#compiler.compile(numberedRules, settings),
      hasLayout ? createLayout({ lineBreaks: "auto" }) : undefined,
    );
    if (draft.markup) {
      const sample = readMarkupSample(draft.sample.text, draft.markup, limits);
      const { markup } = sample;
      return { sample, proposedBreaks: explainMarkup(markup, segmenter), ranges: findSegments(markup, segmenter) };
    }
    const sample = readSample(draft.sample.text);
    return { sample, proposedBreaks: segmenter.explain(sample), ranges: segmenter.getRanges(sample) };
  }

  #selectValidParts(draft: Draft): { rules: AppliedRule[]; maskRule: string; skipped: Target[] } {
    const ruleErrors = this.#ruleErrors;
    const skipped: Target[] = [];
    let groups = draft.group === undefined ? [] : [draft.group];
    if (draft.sample.useMappedRules) {
      groups = getGroupNames(getActiveMaps(draft, ruleErrors));
      for (const [index, map] of draft.languageMaps.entries()) {
        if (ruleErrors.getMapError(map, draft)) skipped.push({ kind: "map", number: index + 1 });
      }
    }
    const rules: AppliedRule[] = [];
    for (const rule of groups.flatMap((group) => getGroupRules(draft, group))) {
      const { group, number } = rule;
      if (ruleErrors.getRuleError(getRule(draft, rule) as Rule)) skipped.push({ kind: "rule", group, number });
      else rules.push(rule);
    }
    const hasBadMask = ruleErrors.getMaskError(draft.options.maskRule) !== undefined;
    if (hasBadMask) skipped.push({ kind: "mask" });
    return { rules, maskRule: hasBadMask ? "" : draft.options.maskRule, skipped };
  }
}

/** The rule or mask rule that `error` of `#splitSample` is about. Undefined if it is about the sample or the whole list. */
function findFailedPart({ reason, line = 0 }: SrxkitError, rules: readonly AppliedRule[]): Target | undefined {
  if (reason.startsWith("The mask rule")) return { kind: "mask" };
  const rule = reason.startsWith("Rule ") ? rules[line - 1] : undefined;
  return rule && { kind: "rule", group: rule.group, number: rule.number };
}

function createNoRulesNotice({ sample }: Draft): Notice {
  return sample.useMappedRules
    ? { message: `No map gives the language “${sample.language}” an active rule.`, target: { kind: "map", number: 1 } }
    : { message: "This group has no active rule." };
}

/** Splits a text at the accepted `proposedBreaks`, and gives each row its range. Both arrays are sorted by offset. */
function buildRows(length: number, proposedBreaks: readonly ProposedBreak[], ranges: readonly Range[]): Row[] {
  const ends = new Set(
    proposedBreaks.filter((proposedBreak) => proposedBreak.break).map((proposedBreak) => proposedBreak.offset),
  );
  if (length > 0) ends.add(length);
  const rows: Row[] = [];
  let [start, nextBreakIndex, nextRangeIndex] = [0, 0, 0];
  for (const end of ends) {
    const firstBreakIndex = nextBreakIndex;
    while (nextBreakIndex < proposedBreaks.length && proposedBreaks[nextBreakIndex].offset <= end) nextBreakIndex++;
    while (nextRangeIndex < ranges.length && ranges[nextRangeIndex].end <= start) nextRangeIndex++;
    const range = ranges[nextRangeIndex];
    // With oneSegmentIncludesAll, one range can cover several rows.
    const segment =
      range && range.start < end
        ? { start: Math.max(range.start, start), end: Math.min(range.end, end), number: nextRangeIndex + 1 }
        : undefined;
    rows.push({ start, end, segment, proposedBreaks: proposedBreaks.slice(firstBreakIndex, nextBreakIndex) });
    start = end;
  }
  return rows;
}
