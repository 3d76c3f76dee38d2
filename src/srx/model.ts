// The types and constants of the plain data that documents and segmenters accept and return. No function belongs here.
import type { LimitOptions } from "../core/limits.ts";
import type { Range } from "../core/ranges.ts";

/** In a pattern, any one inline code. */
export const ANYCODE = "\\Y";
/** At the end of `before`, keeps codes from following it in a rule that uses {@link ANYCODE}. */
export const NOAUTO = "[noauto]";

export type { Range };

/** A range with its text. */
export interface Segment extends Range {
  text: string;
}

/** A string, which is plain text whatever it holds, or coded text, such as a Fragment. */
export type SegmenterInput =
  | string
  | {
      readonly codedText: string;
      /** Receives the ascending breaks, and returns them moved out of the content that must not be split. */
      adjustBreaks?(breaks: readonly number[]): number[];
    };

/** One rule: a break, or an exception, between text that matches `before` and text that matches `after`. */
export interface Rule {
  break: boolean;
  before: string;
  after: string;
  /** False for a rule that is kept but not applied. */
  active?: boolean;
  comment?: string;
  /** The line of the rule in the file that it was read from. */
  line?: number;
}

/** A rule that a segmenter applies, and where it came from. */
export interface AppliedRule {
  readonly break: boolean;
  readonly before: string;
  readonly after: string;
  /** The name of its group. */
  readonly group: string;
  /** Its number in the group, from 1. Inactive rules count. */
  readonly number: number;
  readonly line: number | undefined;
  readonly comment: string | undefined;
}

/** How breaks turn into segments. The first four are the standard's, and the rest are Okapi's extensions. */
export interface SRXOptions {
  /** An opening code right after a break stays with the segment before it. */
  includeStartCodes: boolean;
  /** A closing code right after a break stays with the segment before it. */
  includeEndCodes: boolean;
  /** A standalone code right after a break stays with the segment before it. */
  includeIsolatedCodes: boolean;
  /** Sub-flows, such as a footnote inside a paragraph, are segmented too. */
  segmentSubFlows: boolean;
  /** If a text has one segment, it covers the whole text, untrimmed. */
  oneSegmentIncludesAll: boolean;
  trimLeadingWhitespaces: boolean;
  trimTrailingWhitespaces: boolean;
  /** Trimming also removes codes of a kind that is not included. */
  trimCodes: boolean;
  /** Rules see a standalone code as one space. */
  treatIsolatedCodesAsWhitespace: boolean;
  /** Unicode's sentence boundaries are proposed as breaks, ranking below every rule. */
  useIcu4JBreakRules: boolean;
  /** A pattern whose every match is one whole segment. Empty for none. */
  maskRule: string;
}

/**
 * An abbreviation, as plain text with or without its last stop. With `beforeNumber` it applies only if a digit follows,
 * as "No." does in "No. 5".
 */
export type Abbreviation = string | { readonly text: string; readonly beforeNumber?: boolean };

/** Options that override a document's, and those that no document holds. */
export interface SRXSegmenterOptions extends Partial<SRXOptions>, LimitOptions {
  /** The rules see each CR LF or CR as LF. Offsets and segments keep the text's own line ends. The default is false. */
  normalizeLineEnds?: boolean;
  /**
   * Abbreviations that never end a sentence, with or without their last stop. They are plain text, not patterns.
   * One in lower case also matches with a capital.
   */
  abbreviations?: readonly Abbreviation[];
}

export const DEFAULT_OPTIONS: Readonly<SRXOptions> = {
  includeStartCodes: false,
  includeEndCodes: true,
  includeIsolatedCodes: false,
  segmentSubFlows: true,
  oneSegmentIncludesAll: false,
  trimLeadingWhitespaces: false,
  trimTrailingWhitespaces: false,
  trimCodes: false,
  treatIsolatedCodesAsWhitespace: false,
  useIcu4JBreakRules: false,
  maskRule: "",
};

/** Gives a group of rules to the languages whose code matches a pattern. */
export interface LanguageMap {
  /** Must match the whole code, ignoring case. */
  pattern: string;
  /** The name of the group. */
  ruleName: string;
  comment?: string;
  /** The line of the map in the file that it was read from. */
  line?: number;
}

/** A text to try the rules on, which editors keep in the file. An Okapi extension. */
export interface Sample {
  text: string;
  language: string;
  /** Whether to try the rules that are mapped to `language`, or only the group being edited. */
  useMappedRules: boolean;
}

/** A document's options. */
export interface DocumentOptions extends SRXOptions {
  /** Kept for Okapi, where it once chose a regex engine. It changes nothing. */
  useJavaRegex: boolean;
}

/** A line and a column, both from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** An invalid or ignored item in a file that did not prevent loading. */
export interface SRXWarning extends Place {
  /** `reason`, prefixed with the location. */
  readonly message: string;
  readonly reason: string;
  /** A stable name for the kind of warning. */
  readonly code: "not-valid" | "ignored" | "duplicate-group" | "unknown-group" | "other-dialect";
}

/** Why there is a break at a position, or why a proposed one was not made. */
export interface Explanation {
  /** In the input, where the break is or would be. */
  offset: number;
  break: boolean;
  /** The first rule that proposes the position or matches there as an exception. Null if there is none. */
  rule: AppliedRule | null;
  /**
   * The source of the final decision: `rule`; `unicode`, for a boundary of `useIcu4JBreakRules` that no rule matches;
   * `mask`, for a break that the mask rule adds or removes; `quotes`, for one that `quotes: "keep"` removes;
   * `lineBreaks`, for one that `lineBreaks: "auto"` adds or removes; or `translate`, for one that a fragment's
   * `translate="no"` moves or removes.
   */
  decidedBy: "rule" | "unicode" | "mask" | "quotes" | "lineBreaks" | "translate";
  /** The text that the two patterns of `rule` matched, as the rule saw it. Null if there is no rule. */
  matched: { before: string; after: string } | null;
  /**
   * The later rules that propose the position or match there as exceptions, in order, whether they agree with `rule` or
   * not.
   */
  overruled: AppliedRule[];
}

/** Segments one text that comes in chunks. A chunk may end anywhere, even inside a surrogate pair. */
export interface IncrementalSegmenter {
  /**
   * Consumes the next chunk, and returns the segments that no later chunk can change. Offsets count from the text's
   * start.
   */
  push(chunk: string): Segment[];
  /**
   * Returns the segments of all buffered text, as if the text ended here, and keeps the stream open. A new segment
   * starts, rules do not see the text before it, and offsets continue. Only a trailing high surrogate stays buffered.
   */
  flush(): Segment[];
  /** Ends the text, after a last `chunk` if there is one, and returns the remaining segments. */
  end(chunk?: string): Segment[];
}
