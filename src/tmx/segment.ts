import { loadMarkdown } from "#lazy/markdown";
import type { Reader } from "../markup/reader.ts";
import { createRewriteStream, rewriteFile } from "../xliff/rewrite.ts";
import { createTmxEditor, type SegmentTmxOptions, type TmxReport } from "./editor.ts";

const readMarkdown: Reader = (...args) => loadMarkdown().readMarkdown(...args);

/** The text of a TMX file, or its bytes. */
export type TmxInput = string | Uint8Array | ArrayBuffer;

/** A rewritten memory, and what was done to it. */
export interface TmxResult<Input extends TmxInput> {
  /** The new file: a string for a string, and bytes of the same class and encoding for bytes. */
  readonly output: Input extends string ? string : Input;
  readonly report: TmxReport;
}

/** Takes the bytes of a memory in chunks of any size, and gives those of the new one. */
export interface TmxStream extends TransformStream<Uint8Array, Uint8Array> {
  /** Counts the units as they pass. It is complete once the readable side has ended. */
  readonly report: TmxReport;
}

/**
 * Replaces each unit of a TMX file with one unit for each pair of sentences in it. A unit that cannot be aligned stays
 * byte for byte and is reported, and a second run changes nothing. Ill-formed XML is an error.
 *
 * @example
 * ```js
 * import { segmentTmx, writeTmx } from "srxkit/tmx";
 *
 * const paragraphs = [{ source: "It rained. We left at 6.", target: "Es regnete. Wir gingen um 6." }];
 * const { output, report } = segmentTmx(writeTmx(paragraphs, { sourceLanguage: "en", targetLanguage: "de" }));
 * report.split; // => 1
 * output.includes("<seg>Es regnete.</seg>"); // => true
 * ```
 */
export function segmentTmx<Input extends TmxInput>(input: Input, options: SegmentTmxOptions = {}): TmxResult<Input> {
  const editor = createTmxEditor(options, readMarkdown);
  return { output: rewriteFile(input, editor, options) as TmxResult<Input>["output"], report: editor.report };
}

/**
 * {@link segmentTmx} for a file of any size. It buffers one unit at a time. After an error, discard the output.
 *
 * @example
 * ```js
 * import { createReadStream, createWriteStream } from "node:fs";
 * import { pipeline } from "node:stream/promises";
 * import { segmentTmxStream } from "srxkit/tmx";
 *
 * const stream = segmentTmxStream();
 * await pipeline(createReadStream("kettle.tmx"), stream, createWriteStream("streamed.tmx"));
 * stream.report.split; // => 2
 * ```
 */
export function segmentTmxStream(options: SegmentTmxOptions = {}): TmxStream {
  const editor = createTmxEditor(options, readMarkdown);
  return Object.assign(createRewriteStream(editor, options), { report: editor.report });
}
