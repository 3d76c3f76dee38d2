// The active rules of a document, each parsed once, and their locations for findings.

import { SrxkitError } from "../../core/errors.ts";
import type { Limits } from "../../core/limits.ts";
import { type ParsedRule, parseRule } from "../../srx/compiler/parsed-rule.ts";
import type { SRXDocument } from "../../srx/document/document.ts";
import { getGroupRules } from "../../srx/document/language-map.ts";
import type { AppliedRule, Rule } from "../../srx/model.ts";
import type { Budget } from "./budget.ts";
import type { Finding } from "./finding.ts";

export interface Entry {
  readonly rule: AppliedRule;
  /** Undefined if a pattern is bad. */
  readonly parsed: ParsedRule | undefined;
}

/** The state that all checks share. */
export class LintContext {
  readonly document: SRXDocument;
  readonly limits: Limits;
  readonly budget: Budget;
  readonly #groups = new Map<string, Entry[]>();

  constructor(document: SRXDocument, limits: Limits, budget: Budget) {
    this.document = document;
    this.limits = limits;
    this.budget = budget;
  }

  getEntries(group: string): Entry[] {
    return this.#groups.getOrInsertComputed(group, () =>
      getGroupRules(this.document, group).map((rule) => ({ rule, parsed: this.parse(rule) })),
    );
  }

  /** Undefined if a pattern is bad. */
  parse(rule: AppliedRule): ParsedRule | undefined {
    const parsed = catchSrxkitError(() => parseRule(rule, { limits: this.limits, file: undefined }));
    return parsed instanceof SrxkitError ? undefined : parsed;
  }

  /** The fields of a finding about a rule, or about a position in one of its patterns. */
  locateRule(rule: AppliedRule, pattern?: "before" | "after", offset = 0): Partial<Finding> {
    const { group, number } = rule;
    const original = this.document.languageRules.get(group)?.[number - 1] as Rule;
    const start = this.document.placeOf(original, pattern);
    if (!pattern) return { ...start, group, number };
    return {
      ...start,
      column: start && start.column + getColumnOffset(rule[pattern], offset),
      group,
      number,
      pattern,
      offset,
    };
  }
}

/**
 * The column offset of `offset` from the start of `pattern` in the file. 0 if an XML escape or a line end precedes it.
 */
export function getColumnOffset(pattern: string, offset: number): number {
  return /[<>&\n]/.test(pattern.slice(0, offset)) ? 0 : offset;
}

/** The result of `action`, or the SrxkitError that it throws. */
export function catchSrxkitError<Result>(action: () => Result): Result | SrxkitError {
  try {
    return action();
  } catch (error) {
    if (error instanceof SrxkitError) return error;
    throw error;
  }
}

/** An error's reason without the lines that show the pattern. */
export const getFirstLine = (error: SrxkitError): string => error.reason.split("\n", 1)[0];
