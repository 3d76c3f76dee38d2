/**
 * The ITS metadata of XLIFF segments, and rules that filter and flag them.
 *
 * @module srxkit/review
 */

export { SrxkitError } from "../core/errors.ts";
export type { LimitOptions, Limits } from "../core/limits.ts";
export type { SourceOptions } from "../encoding/decode.ts";
export type { XliffInput } from "../xliff/segment.ts";
export { addProvenanceRecord, addQualityIssue, type ReviewOutput, type SegmentAddress } from "./add.ts";
export { getIssueMarks, type IssueMark } from "./marks.ts";
export type { ProvenanceRecord, QualityIssue, ReviewSegment, ReviewWarning, TextRun } from "./model.ts";
export { parseReviewRules } from "./parse-rules.ts";
export { type ReviewPlugin, ReviewPlugins } from "./plugins.ts";
export { type ReadReviewOptions, readReviewSegments } from "./read.ts";
export { type ReviewReportOptions, renderReviewReport } from "./report.ts";
export { filterReviewSegments, type QuickAdd, type ReviewFilter, type ReviewFlag, type ReviewRules } from "./rules.ts";
export type { ReviewOptions } from "./scan.ts";
