// Unicode's boundaries in the sample, each with its rule status.
import { loadBuiltInRules } from "../../break/built-in.ts";
import { resolveDictionaryOptions } from "../../break/dictionary/options.ts";
import { parseLocale } from "../../break/locale.ts";
import { Cursor, DONE } from "../../break/runtime/cursor.ts";
import type { Range } from "../../srx/model.ts";

/** For each kind, the names of its statuses by their hundreds. */
const STATUS_NAMES = {
  grapheme: ["grapheme"],
  word: ["space or punctuation", "number", "letters", "kana", "kana or ideographs"],
  sentence: ["ends in a terminator", "ends with its line or the text"],
  line: ["a line may end", "a line must end"],
} as const;

export type BoundaryKind = keyof typeof STATUS_NAMES;

export const BOUNDARY_KINDS = Object.keys(STATUS_NAMES) as BoundaryKind[];

/** The text between two boundaries, and the status of the second. */
export interface BoundarySegment extends Range {
  readonly status: number;
}

export function splitAtBoundaries(text: string, kind: BoundaryKind, language: string): BoundarySegment[] {
  // BreakIterator would add the source text of the built-in rules to the page.
  const { dfa, refinement } = loadBuiltInRules(kind, parseLocale(language), resolveDictionaryOptions());
  const cursor = new Cursor(dfa, refinement, text);
  const segments: BoundarySegment[] = [];
  for (let start = 0, end = cursor.next(); end !== DONE; start = end, end = cursor.next()) {
    segments.push({ start, end, status: dfa.getStatus(cursor.state) });
  }
  return segments;
}

export function getStatusName(kind: BoundaryKind, status: number): string {
  return STATUS_NAMES[kind][Math.floor(status / 100)];
}
