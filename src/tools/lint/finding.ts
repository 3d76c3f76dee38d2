import type { LimitOptions } from "../../core/limits.ts";

/** The kinds of finding. */
export const FINDING_CODES = [
  "not-valid",
  "ignored",
  "duplicate-group",
  "other-dialect",
  "bad-pattern",
  "unknown-group",
  "unreachable-map",
  "unused-group",
  "duplicate-rule",
  "never-matches",
  "covered-rule",
  "late-exception",
  "misplaced-exception",
  "short-escape",
  "doubled-backslash",
  "unescaped-dot",
  "suspect-class",
  "empty-alternative",
  "stray-whitespace",
  "portability",
] as const;

/** A stable name for a kind of finding. */
export type FindingCode = (typeof FINDING_CODES)[number];

/**
 * Something in a rule file that is wrong, has no effect, or is likely a typo. A field that does not apply is absent.
 */
export interface Finding {
  code: FindingCode;
  /** One line for people, without the location. */
  message: string;
  file?: string;
  /** From 1. Absent for an item that was not read from a file. */
  line?: number;
  column?: number;
  /** The group that it is about, or that holds its rule. */
  group?: string;
  /** The number of its rule in the group, from 1. */
  number?: number;
  /** The index in `languageMaps` of the map that it is about. */
  map?: number;
  /** The pattern that it is about. */
  pattern?: "before" | "after" | "maskRule";
  /** Where in that pattern, or in the map's, in UTF-16 code units. */
  offset?: number;
  /** The earlier rules that shadow this rule. */
  causes?: { group: string; number: number }[];
  /** A text that shows it. For a map, a language code. */
  example?: string;
  /** The offset in `example` where the rule matches. */
  exampleOffset?: number;
  /** A language under whose rules `example` shows it. Absent if the rule, or its group, shows it alone. */
  language?: string;
}

/** What to check. */
export interface LintOptions extends LimitOptions {
  /** Checks only these groups and their rules, and nothing else in the document. */
  groups?: readonly string[];
  /** Checks only the rules that this language gets, as one list. */
  language?: string;
  /** Also reports what other SRX engines would read differently. */
  portability?: boolean;
  /** The kinds of finding to leave out. */
  ignore?: readonly FindingCode[];
}
