// Matches review rules against segments.
import { checkOptionNames, createArgumentError } from "../core/arguments.ts";
import { SrxkitError } from "../core/errors.ts";
import type { ProvenanceRecord, QualityIssue, ReviewSegment, ReviewWarning } from "./model.ts";

/** The mark that a rule puts on what it matches. */
export interface ReviewFlag {
  /** The name of the rule. */
  readonly rule: string;
  readonly text: string;
  /** `#rrggbb`. */
  readonly fill: string;
  /** `#rrggbb`. */
  readonly border: string | null;
}

/** An issue that is ready to add. */
export interface QuickAdd {
  readonly name: string;
  /** A digit. */
  readonly hotkey: string | null;
  readonly issue: QualityIssue;
}

/** One item of a segment's metadata. Exactly one field is set. */
export interface Item {
  readonly issue?: QualityIssue;
  readonly record?: ProvenanceRecord;
  readonly confidence?: number;
}

export interface Rule {
  readonly flag: ReviewFlag;
  /** Whether an item meets all the rule's conditions. */
  test(item: Item): boolean;
}

/** The content of a rules.properties file. It is immutable. */
export interface ReviewRules {
  /** The rules that match segments, in the order of the file, each by its flag. */
  readonly flags: readonly ReviewFlag[];
  readonly quickAdds: readonly QuickAdd[];
  /** The `#rrggbb` colour of each state qualifier that has one. */
  readonly stateColors: ReadonlyMap<string, string>;
  /** In the order of their lines. */
  readonly warnings: readonly ReviewWarning[];
  /** False if a warning is about a line or a rule that was meant to match segments. */
  readonly isComplete: boolean;
  /** The names of the rules whose conditions are all met by one issue, one record or the confidence of `segment`. */
  matching(segment: ReviewSegment): string[];
  /** For each item of the segment's metadata, the flag of the last rule that matches it. No flag comes twice. */
  flagsOf(segment: ReviewSegment): ReviewFlag[];
  /** The issue of the `quickAdd` rule with this name, or else this hotkey. It is an error if there is none. */
  quickAdd(nameOrHotkey: string | number): QualityIssue;
}

export function createRules(
  rules: readonly Rule[],
  rest: Pick<ReviewRules, "quickAdds" | "stateColors" | "warnings" | "isComplete">,
): ReviewRules {
  return {
    flags: rules.map(({ flag }) => flag),
    ...rest,
    matching(segment) {
      const items = getMetadataItems(segment);
      return rules.filter(({ test }) => items.some(test)).map(({ flag }) => flag.rule);
    },
    flagsOf: (segment) => [
      ...new Set(getMetadataItems(segment).flatMap((item) => rules.findLast(({ test }) => test(item))?.flag ?? [])),
    ],
    quickAdd(nameOrHotkey) {
      const { quickAdds } = rest;
      const query = String(nameOrHotkey);
      const found = quickAdds.find(({ name }) => name === query) ?? quickAdds.find(({ hotkey }) => hotkey === query);
      if (found) return found.issue;
      const names = quickAdds.map(({ name, hotkey }) => (hotkey === null ? name : `${name} (${hotkey})`));
      throw createUnknownRuleError(`No quickAdd rule has the name or hotkey "${query}".`, names);
    },
  };
}

function getMetadataItems(segment: ReviewSegment): Item[] {
  checkSegments([segment]);
  const { issues, provenance, mtConfidence: confidence } = segment;
  const items: Item[] = [...issues.map((issue) => ({ issue })), ...provenance.map((record) => ({ record }))];
  return confidence === null ? items : [...items, { confidence }];
}

function createUnknownRuleError(reason: string, names: readonly string[]): SrxkitError {
  return new SrxkitError(
    "unknown-rule",
    `${reason} There are ${names.length === 0 ? "none" : `these: ${names.join(", ")}`}.`,
  );
}

export function checkSegments(segments: readonly ReviewSegment[]): void {
  if (!Array.isArray(segments)) throw createArgumentError("The segments", "an array", segments);
  for (const segment of segments) {
    if (Array.isArray(segment?.issues) && Array.isArray(segment.provenance)) continue;
    throw createArgumentError("A segment", "one from readReviewSegments", segment);
  }
}

export function checkRules(rules: ReviewRules | undefined): void {
  if (rules === undefined || typeof rules?.matching === "function") return;
  throw createArgumentError("The rules", "the result of parseReviewRules", rules);
}

export const isAnnotated = ({ issues, provenance, mtConfidence }: ReviewSegment): boolean =>
  issues.length > 0 || provenance.length > 0 || mtConfidence !== null;

/** A segment must pass each test that is given. An empty list is no test. */
export interface ReviewFilter {
  /** Keeps the segments with an issue, a provenance record or an MT confidence. */
  readonly annotated?: boolean;
  /** Keeps the segments that any of the rules with these names matches. A name that `rules` lacks is an error. */
  readonly match?: readonly string[];
  readonly rules?: ReviewRules;
  /** Keeps the segments with any of these state qualifiers. */
  readonly stateQualifiers?: readonly string[];
}

/**
 * The segments that pass `filter`, in order.
 *
 * @example
 * ```js
 * import { readFileSync } from "node:fs";
 * import { filterReviewSegments, parseReviewRules, readReviewSegments } from "srxkit/review";
 *
 * const segments = readReviewSegments(readFileSync("kettle-review.xlf"));
 * const rules = parseReviewRules(readFileSync("rules.properties"));
 * const [worst] = filterReviewSegments(segments, { rules, match: ["critical"] });
 * worst.issues[0].type; // => "omission"
 * ```
 */
export function filterReviewSegments(segments: readonly ReviewSegment[], filter: ReviewFilter = {}): ReviewSegment[] {
  checkSegments(segments);
  checkOptionNames(filter, ["annotated", "match", "rules", "stateQualifiers"]);
  const { annotated, rules, match = [], stateQualifiers = [] } = filter;
  checkRules(rules);
  if (!Array.isArray(match)) throw createArgumentError("The filter match", "an array", match);
  if (!Array.isArray(stateQualifiers))
    throw createArgumentError("The filter stateQualifiers", "an array", stateQualifiers);
  const names = rules?.flags.map(({ rule }) => rule) ?? [];
  for (const name of match)
    if (!names.includes(name)) throw createUnknownRuleError(`No rule has the name "${name}".`, names);
  return segments.filter(
    (segment) =>
      (!annotated || isAnnotated(segment)) &&
      (stateQualifiers.length === 0 || stateQualifiers.includes(segment.stateQualifier)) &&
      (match.length === 0 || rules?.matching(segment).some((name) => match.includes(name))),
  );
}
