// What runs rules. A rule list is divided among matchers: the kernel runs nearly all rules, and the compiler adds a
// matcher for each rule that needs backtracking and for Unicode's boundaries. Added rules get a matcher of their own, so
// the built-in ones are never compiled again. A rule's rank is its index in the whole list.
import type { Limits } from "../../core/limits.ts";
import type { Range } from "../model.ts";
import type { Haystack, TextWindow } from "./haystack.ts";

/** The rank of Unicode's boundaries, which is after that of every rule. */
export const UNICODE_RANK = 0x3ffffffe;

/** A position where a rule proposes a break or holds against one. */
export interface RuleMatch {
  readonly offset: number;
  readonly rank: number;
  /** Where the match of `before` starts, or -1 if the matcher does not know. */
  readonly start: number;
}

export interface Matcher {
  startSearch(limits: Limits): Search;
  /** For a whole text, each position that one of its rules proposes, with all its rules there. Ascending. */
  listProposals(haystack: Haystack): RuleMatch[];
  /** For a whole text, its exceptions that hold at `offset`. */
  listExceptions(haystack: Haystack, offset: number): RuleMatch[];
}

/** A matcher's progress in one text that comes in chunks. */
export interface Search {
  readonly window: TextWindow;
  /** `advance` has given all breaks up to this offset. */
  readonly decided: number;
  append(chunk: string, isLast: boolean): void;
  /**
   * Adds the next positions, up to about `last`, where the first of this matcher's rules is a break rule. Returns false
   * if it stopped early because it has added many.
   */
  advance(last: number, offsets: number[], ranks: number[]): boolean;
  /** The rank of the first exception that holds at `offset`, or NO_RULE. It is complemented if that is undecided. */
  findException(offset: number): number;
  /** Nothing more will be asked about the offsets before `offset`. */
  release(offset: number): void;
}

/** A matcher of one pattern, whose matches are needed whole. */
export interface Scanner {
  startSearch(limits: Limits): Scan;
}

export interface Scan extends Pick<Search, "window" | "append" | "release"> {
  /** No match that is still to come starts before this offset. */
  readonly nextAttempt: number;
  /** The next matches that no later text can change. */
  scan(): Range[];
}
