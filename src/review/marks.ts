// Finds the text that each issue of a segment is about, from the segment's runs.
import type { ReviewSegment, TextRun } from "./model.ts";
import { checkSegments } from "./rules.ts";

/** The part of a segment that an issue marks. */
export interface IssueMark {
  readonly side: "source" | "target";
  /** The offset in the segment's `source` or `target`. It equals `end` if the mark contains no text of the segment. */
  readonly start: number;
  readonly end: number;
  /** The marked text, with each standalone code written as `⟨label⟩`. It is `""` for an empty mark. */
  readonly text: string;
}

export const formatRun = ({ text, code }: TextRun): string => (code ? `⟨${text}⟩` : text);

/**
 * The mark of each issue in `segment.issues`, at the same index. It is null for an issue that concerns the whole
 * segment: one that has no mark, or whose mark encloses the entire source or target.
 *
 * @example
 * ```js
 * import { readFileSync } from "node:fs";
 * import { getIssueMarks, readReviewSegments } from "srxkit/review";
 *
 * const segments = readReviewSegments(readFileSync("kettle-review.xlf"));
 * getIssueMarks(segments[3]); // => [{ side: "target", start: 23, end: 28, text: "Woche" }]
 * getIssueMarks(segments[1]); // => [null, null]
 * ```
 */
export function getIssueMarks(segment: ReviewSegment): (IssueMark | null)[] {
  checkSegments([segment]);
  const marks = segment.issues.map((): IssueMark | null => null);
  for (const side of ["source", "target"] as const) {
    const contentRunCounts = new Map<number, number>();
    let contentRunCount = 0;
    let offset = 0;
    for (const run of segment[`${side}Runs`] ?? []) {
      const start = offset;
      if (!run.code && !run.outside) offset += run.text.length;
      const increment = !run.outside && run.text !== "" ? 1 : 0;
      contentRunCount += increment;
      for (const index of run.issues ?? []) {
        const mark = marks[index];
        marks[index] = { side, start: mark?.start ?? start, end: offset, text: (mark?.text ?? "") + formatRun(run) };
        contentRunCounts.set(index, (contentRunCounts.get(index) ?? 0) + increment);
      }
    }
    for (const [index, count] of contentRunCounts) if (count === contentRunCount) marks[index] = null;
  }
  return marks;
}
