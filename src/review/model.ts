// The review data model, and the vocabulary of ITS 2.0.
import { omitUndefined } from "../core/defined.ts";
import { prefixLocation, type SourceLocation } from "../core/errors.ts";

/** The values of `locQualityIssueType`. */
export const ISSUE_TYPES: readonly string[] = [
  "terminology",
  "mistranslation",
  "omission",
  "untranslated",
  "addition",
  "duplication",
  "inconsistency",
  "grammar",
  "legal",
  "register",
  "locale-specific-content",
  "locale-violation",
  "style",
  "characters",
  "misspelling",
  "typographical",
  "formatting",
  "inconsistent-entities",
  "numbers",
  "markup",
  "pattern-problem",
  "whitespace",
  "internationalization",
  "length",
  "non-conformance",
  "uncategorized",
  "other",
];

export const PROVENANCE_FIELDS = [
  "person",
  "personRef",
  "org",
  "orgRef",
  "tool",
  "toolRef",
  "revPerson",
  "revPersonRef",
  "revOrg",
  "revOrgRef",
  "revTool",
  "revToolRef",
  "provRef",
] as const;

const STATE_QUALIFIER =
  /^(x-|(exact|fuzzy|id)-match$|(mt|tm)-suggestion$|leveraged-(glossary|inherited|mt|repository|tm)$|rejected-(grammar|inaccurate|length|spelling)$)/;

/** Whether XLIFF 1.2 allows `name` as a `state-qualifier`. */
export const isStateQualifier = (name: string): boolean => STATE_QUALIFIER.test(name);

export const MAX_SEVERITY = 100;

/** An ITS localization quality issue. What the file does not give is left out. */
export interface QualityIssue {
  /** One of the 27 types of ITS, such as `omission`. In an issue that was read, whatever the file says. */
  readonly type?: string;
  /** From 0 to 100. */
  readonly severity?: number;
  readonly comment?: string;
  /** The URI of the quality model that the issue follows. */
  readonly profileRef?: string;
  /** False for an issue that was dismissed. An issue that was read always has it. */
  readonly enabled?: boolean;
}

/** Who or what translated a segment, and in the `rev` fields revised it. What the file does not give is left out. */
export type ProvenanceRecord = { readonly [Field in (typeof PROVENANCE_FIELDS)[number]]?: string };

/** A range of a source or target. */
export interface TextRun {
  readonly text: string;
  /** It is a standalone code, and `text` is its `equiv-text`, `disp` or `equiv`, or else its id. */
  readonly code?: true;
  /** The indexes in the segment's `issues` of those whose marks enclose it. An empty mark has a run with no text. */
  readonly issues?: readonly number[];
  /** It is adjacent to the segment, and belongs to no segment. */
  readonly outside?: true;
}

/** A segment with its ITS metadata. Metadata that covers several segments is the same object in each. */
export interface ReviewSegment {
  /** The `file` option that it was read with. */
  readonly file: string | null;
  /** Its 1-based index among all the segments of the document. */
  readonly number: number;
  /** The id of its unit. */
  readonly unit: string | null;
  /** Its `id` or `mid`. Without one, its 1-based index in the unit. */
  readonly segment: string;
  /** Plain text, without inline codes. */
  readonly source: string;
  /** Plain text, without inline codes. */
  readonly target: string | null;
  /** Present only if `source` omits codes, issue marks or adjacent text. */
  readonly sourceRuns?: readonly TextRun[];
  /** Present only if `target` omits codes, issue marks or adjacent text. */
  readonly targetRuns?: readonly TextRun[];
  /** The `state` of its `<target>`, or in XLIFF 2 of its `<segment>`, if the file gives one. */
  readonly state?: string;
  /** The `state-qualifier` of its `<target>`. XLIFF 2 has none. */
  readonly stateQualifier: string | null;
  readonly issues: readonly QualityIssue[];
  readonly provenance: readonly ProvenanceRecord[];
  /** From 0 to 1. Where parts of the segment each have one, the lowest. */
  readonly mtConfidence: number | null;
}

/** Content of a file that was ignored. */
export interface ReviewWarning extends SourceLocation {
  readonly line: number;
  /** `reason`, prefixed with the file and line. */
  readonly message: string;
  readonly reason: string;
}

export function createWarning(file: string | undefined, line: number, reason: string): ReviewWarning {
  return omitUndefined({ file, line, reason, message: prefixLocation({ file, line }, reason) });
}

/** Parses `text` as a decimal number. Returns undefined unless it is from 0 to `max`. */
export function parseScore(text: string, max: number): number | undefined {
  const score = /^\+?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : Number.NaN;
  return score <= max ? score : undefined;
}
