/**
 * SRX files, and the segmenter that runs their rules.
 *
 * @module srxkit/srx
 */

export type { ErrorCode } from "../core/error-codes.ts";
export { SrxkitError } from "../core/errors.ts";
export type { LimitOptions, Limits } from "../core/limits.ts";
export type { SourceOptions } from "../encoding/decode.ts";
export { INLINECODE_PATTERN } from "../fragment/coded-text.ts";
export { type ParseOptions, SRXDocument } from "./document/document.ts";
export type { SRXSource } from "./document/load-save.ts";
export type { SaveOptions } from "./document/write-xml.ts";
export type {
  Abbreviation,
  AppliedRule,
  DocumentOptions,
  Explanation,
  IncrementalSegmenter,
  LanguageMap,
  Place,
  Range,
  Range as TextRange,
  Rule,
  Sample,
  Segment,
  SegmenterInput,
  SRXOptions,
  SRXSegmenterOptions,
  SRXWarning,
} from "./model.ts";
export { ANYCODE, NOAUTO } from "./model.ts";
export { SRXSegmenter } from "./segmenter.ts";
