/**
 * Translation memories in TMX: from paragraphs to sentences, and from aligned sentences to a file.
 *
 * @module srxkit/tmx
 */
export type { SegmentTmxOptions, TmxReport } from "./editor.ts";
export { segmentTmx, segmentTmxStream, type TmxInput, type TmxResult, type TmxStream } from "./segment.ts";
export { type TextPair, type WriteTmxOptions, writeTmx } from "./write.ts";
