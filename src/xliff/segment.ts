import { loadMarkdown } from "#lazy/markdown";
import type { Reader } from "../markup/reader.ts";
import { createJoiningEditor, createSplittingEditor, type ReportingEditor } from "./editors.ts";
import { checkXliffOptions, type SegmentXliffOptions, type XliffOptions } from "./options.ts";
import type { XliffReport } from "./outcome.ts";
import { createRewriteStream, rewriteFile } from "./rewrite.ts";

const readMarkdown: Reader = (...args) => loadMarkdown().readMarkdown(...args);

/** The text of an XLIFF file, or its bytes. */
export type XliffInput = string | Uint8Array | ArrayBuffer;

/** A rewritten file, and what was done to it. */
export interface XliffResult<Input extends XliffInput> {
  /** The new file: a string for a string, and bytes of the same class and encoding for bytes. */
  readonly output: Input extends string ? string : Input;
  readonly report: XliffReport;
}

/** Takes the bytes of a file in chunks of any size, and gives those of the new file. */
export interface XliffStream extends TransformStream<Uint8Array, Uint8Array> {
  /** Counts the units as they pass. It is complete once the readable side has ended. */
  readonly report: XliffReport;
}

/**
 * Splits the units of an XLIFF 1.x or 2.x file into sentences. Every byte outside a unit that changes stays as it was,
 * and a second run changes nothing. Ill-formed XML is an error. A unit that breaks a core constraint is left as it is
 * and reported.
 *
 * @example
 * ```js
 * import { segmentXliff } from "srxkit/xliff";
 *
 * const file = `<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en">
 *   <file id="f"><unit id="u"><segment><source>It rained. We left.</source></segment></unit></file>
 * </xliff>`;
 * const { output, report } = segmentXliff(file);
 * report.split; // => 1
 * output.includes("<source>We left.</source>"); // => true
 * ```
 */
export function segmentXliff<Input extends XliffInput>(
  input: Input,
  options: SegmentXliffOptions = {},
): XliffResult<Input> {
  checkXliffOptions(options);
  // The whole file is in memory already, so looking ahead in it needs no limit.
  const limits = { ...options.limits, streamBuffer: Infinity };
  return runEditor(input, createSplittingEditor({ ...options, limits }, { readMarkdown }), options);
}

/**
 * Joins the segments of each unit, where that loses nothing: the reverse of {@link segmentXliff}.
 *
 * @example
 * ```js
 * import { unsegmentXliff } from "srxkit/xliff";
 *
 * const file = `<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en">
 *   <file id="f"><unit id="u">
 *     <segment><source>It rained. </source></segment><segment><source>We left.</source></segment>
 *   </unit></file>
 * </xliff>`;
 * unsegmentXliff(file).output.includes("<source>It rained. We left.</source>"); // => true
 * ```
 */
export function unsegmentXliff<Input extends XliffInput>(input: Input, options: XliffOptions = {}): XliffResult<Input> {
  return runEditor(input, createJoiningEditor(options), options);
}

/**
 * {@link segmentXliff} for a file of any size. It buffers one unit at a time. After an error, discard the output.
 *
 * @example
 * ```js
 * import { segmentXliffStream } from "srxkit/xliff";
 *
 * const file = `<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en">
 *   <file id="f"><unit id="u"><segment><source>It rained. We left.</source></segment></unit></file>
 * </xliff>`;
 * const output = await new Response(new Blob([file]).stream().pipeThrough(segmentXliffStream())).text();
 * output.includes("<source>We left.</source>"); // => true
 * ```
 */
export function segmentXliffStream(options: SegmentXliffOptions = {}): XliffStream {
  return createEditorStream(createSplittingEditor(options, { readMarkdown }), options);
}

/**
 * {@link unsegmentXliff} for a file of any size. It buffers one unit at a time. After an error, discard the output.
 *
 * @example
 * ```js
 * import { unsegmentXliffStream } from "srxkit/xliff";
 *
 * const file = `<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en">
 *   <file id="f"><unit id="u">
 *     <segment><source>It rained. </source></segment><segment><source>We left.</source></segment>
 *   </unit></file>
 * </xliff>`;
 * const output = await new Response(new Blob([file]).stream().pipeThrough(unsegmentXliffStream())).text();
 * output.includes("<source>It rained. We left.</source>"); // => true
 * ```
 */
export function unsegmentXliffStream(options: XliffOptions = {}): XliffStream {
  return createEditorStream(createJoiningEditor(options), options);
}

function runEditor<Input extends XliffInput>(
  input: Input,
  editor: ReportingEditor,
  options: XliffOptions,
): XliffResult<Input> {
  return { output: rewriteFile(input, editor, options) as XliffResult<Input>["output"], report: editor.report };
}

function createEditorStream(editor: ReportingEditor, options: XliffOptions): XliffStream {
  return Object.assign(createRewriteStream(editor, options), { report: editor.report });
}
