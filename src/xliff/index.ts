/**
 * Splitting the units of XLIFF files into sentences, and joining them again.
 *
 * @module srxkit/xliff
 */

export { SrxkitError } from "../core/errors.ts";
export type { LimitOptions, Limits } from "../core/limits.ts";
export type { SourceOptions } from "../encoding/decode.ts";
export type { SRXOptions } from "../srx/model.ts";
export type { MarkupMode, SegmentXliffOptions, XliffOptions } from "./options.ts";
export type { LeftAlone, XliffProblem, XliffReport } from "./outcome.ts";
export {
  segmentXliff,
  segmentXliffStream,
  unsegmentXliff,
  unsegmentXliffStream,
  type XliffInput,
  type XliffResult,
  type XliffStream,
} from "./segment.ts";
