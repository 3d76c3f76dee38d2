// Lint's findings, keyed by the rules and maps that they are about, so that they follow a rule that is moved.

import { formatErrorExcerpt } from "../../core/errors.ts";
import type { Limits } from "../../core/limits.ts";
import type { Content } from "../../srx/document/content.ts";
import { SRXDocument } from "../../srx/document/document.ts";
import type { Finding } from "../../tools/lint/finding.ts";
import { lintRules } from "../../tools/lint/lint.ts";
import { type Draft, getRule, type RulePosition } from "./draft.ts";

/** A part of a file that the page can show. Numbers count from 1. */
export type Target =
  | ({ readonly kind: "rule" } & RulePosition)
  | { readonly kind: "group"; readonly group: string }
  | { readonly kind: "map"; readonly number: number }
  | { readonly kind: "mask" };

export function describeTarget(target: Target): string {
  switch (target.kind) {
    case "rule":
      return `Rule ${target.number} of “${target.group}”`;
    case "group":
      return `The group “${target.group}”`;
    case "map":
      return `Map ${target.number}`;
    case "mask":
      return "The mask rule";
  }
}

export function getFindingTarget({ group, number, map, pattern }: Finding): Target | undefined {
  if (map !== undefined) return { kind: "map", number: map + 1 };
  if (group !== undefined) return number === undefined ? { kind: "group", group } : { kind: "rule", group, number };
  return pattern === "maskRule" ? { kind: "mask" } : undefined;
}

/** Whether a finding keeps its rule or map from running. */
export const isError = ({ code }: Finding): boolean => code === "bad-pattern" || code === "unknown-group";

/** The findings in the order of the file. A message about an offset in a pattern shows it on two further lines. */
export function lintContent(content: Content, limits: Limits): Finding[] {
  const ranks = new Map(content.languageRules.keys().map((name, rank) => [name, rank]));
  // Lint sorts by line, and a draft has no lines.
  const getRank = ({ group, map }: Finding): number =>
    map === undefined ? (ranks.get(group as string) ?? -1) : ranks.size + map;
  return lintRules(Object.assign(new SRXDocument(), content), { limits })
    .sort((a, b) => getRank(a) - getRank(b) || (a.number ?? 0) - (b.number ?? 0))
    .map((finding) => {
      const { message, offset } = finding;
      const pattern = getFindingPattern(finding, content);
      if (pattern === undefined || offset === undefined) return finding;
      return { ...finding, message: `${message}\n${formatErrorExcerpt(pattern, offset)}` };
    });
}

function getFindingPattern({ group = "", number = 0, map, pattern }: Finding, content: Content): string | undefined {
  if (map !== undefined) return content.languageMaps[map].pattern;
  if (pattern === "maskRule") return content.options.maskRule;
  return pattern && content.languageRules.get(group)?.[number - 1]?.[pattern];
}

/** Whether two drafts have the same input for lint. */
export function hasSameLintInput(a: Draft, b: Draft): boolean {
  return (
    a.languageRules === b.languageRules &&
    a.languageMaps === b.languageMaps &&
    a.options === b.options &&
    a.cascade === b.cascade
  );
}

export class Findings {
  readonly all: readonly Finding[];
  readonly #byItem = new Map<unknown, Finding[]>();

  /** `all` is lint's result for `draft`. */
  constructor(all: readonly Finding[], draft: Draft) {
    this.all = all;
    for (const finding of all) {
      const target = getFindingTarget(finding);
      if (!target) continue;
      const item = resolveTarget(target, draft);
      this.#byItem.getOrInsert(item, []).push(finding);
    }
  }

  /** The findings about a rule, a map, a group's name, or the options for the mask rule. */
  getForItem(item: unknown): readonly Finding[] {
    return this.#byItem.get(item) ?? [];
  }
}

function resolveTarget(target: Target, draft: Draft): unknown {
  switch (target.kind) {
    case "rule":
      return getRule(draft, target);
    case "group":
      return target.group;
    case "map":
      return draft.languageMaps[target.number - 1];
    case "mask":
      return draft.options;
  }
}
