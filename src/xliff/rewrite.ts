// Rewrites the units of a file by splicing its source: whatever no edit covers is copied, byte for byte.
import { createArgumentError } from "../core/arguments.ts";
import { SrxkitError } from "../core/errors.ts";
import type { LimitOptions } from "../core/limits.ts";
import { concatBytes, type SourceOptions, toBytes } from "../encoding/decode.ts";
import { Splicer } from "../encoding/splicer.ts";
import { EncodingGuard, UnitGuard } from "./guard.ts";
import { type Unit, type UnitHandler, UnitReader, XLIFF_FORMAT } from "./units.ts";

/** New text for a range of the file. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Whether a chunk of a file is its last, or more may follow. */
export type ChunkKind = "more" | "last";

/** Decides what changes in a file. */
export interface Editor extends Pick<UnitHandler, "format" | "open" | "close"> {
  /** The edits to a unit. They lie inside it, in order, and do not overlap. */
  edit(unit: Unit): readonly Edit[];
  /** Sees the text first, and returns as much of it as can be edited so far. The last call returns all the rest. */
  lookAhead?(text: string, chunkKind: ChunkKind): string;
}

const getFormatName = ({ format = XLIFF_FORMAT }: Editor): string => format.name;

export interface RewriteOptions extends SourceOptions, LimitOptions {}

/** Receives the text of the new file, in order. */
interface Sink extends Pick<UnitHandler, "getSourceForm"> {
  write(text: string): void;
}

function createTextWriter(
  editor: Editor,
  sink: Sink,
  options: RewriteOptions,
): (text: string, chunkKind: ChunkKind) => void {
  // The rest of the output is a copy of what the reader has found well-formed.
  const guard = new UnitGuard(options.file);
  const handler: UnitHandler = {
    format: editor.format,
    open: (element) => editor.open?.(element),
    close: (element) => editor.close?.(element),
    getSourceForm: sink.getSourceForm?.bind(sink),
    between: (text) => sink.write(text),
    unit(unit) {
      const edits = editor.edit(unit);
      sink.write(edits.length === 0 ? unit.text : guard.check(unit, applyEdits(unit, edits)));
    },
  };
  const reader = new UnitReader(handler, options);
  return (text, chunkKind) => {
    reader.write(editor.lookAhead?.(text, chunkKind) ?? text);
    if (chunkKind === "last") reader.end();
  };
}

function applyEdits(unit: Unit, edits: readonly Edit[]): string {
  let xml = "";
  let consumed = unit.element.start;
  for (const { start, end, text } of edits) {
    xml += unit.slice(consumed, start) + text;
    consumed = end;
  }
  return xml + unit.slice(consumed, unit.element.end);
}

/** The maximum string length of V8, which is the lowest among the engines. */
const MAX_STRING_LENGTH = 2 ** 29 - 24;

function rewriteText(text: string, editor: Editor, options: RewriteOptions): string {
  let output = "";
  const write = (chunk: string): void => {
    if (output.length + chunk.length > MAX_STRING_LENGTH) {
      const reason = "The output is too long for a string. Give bytes, or use a stream.";
      throw new SrxkitError("limit-exceeded", reason, { file: options.file });
    }
    output += chunk;
  };
  createTextWriter(editor, { write }, options)(text, "last");
  return output;
}

/** Text in larger chunks goes to V8's space for large objects, where each takes new pages. That cost a fifth of the time. */
const CHUNK_SIZE = 1 << 14;

/** Rewrites bytes, in the encoding that they come in. */
export class ByteRewriter {
  readonly #splicer: Splicer;
  readonly #writeText: (text: string, chunkKind: ChunkKind) => void;
  readonly #guard: EncodingGuard | undefined;

  constructor(editor: Editor, options: RewriteOptions) {
    this.#splicer = new Splicer({ file: options.file, encoding: options.encoding, xml: true });
    this.#writeText = createTextWriter(editor, this.#splicer, options);
    if (options.encoding !== undefined) this.#guard = new EncodingGuard(options);
  }

  /** The output that `chunk` makes ready, which may be none. */
  push(chunk: Uint8Array): Uint8Array {
    const outputChunks: Uint8Array[] = [];
    for (let offset = 0; offset < chunk.length; offset += CHUNK_SIZE) {
      this.#writeText(this.#splicer.push(chunk.subarray(offset, offset + CHUNK_SIZE)), "more");
      outputChunks.push(this.#splicer.takeOutput());
    }
    const output = concatBytes(outputChunks);
    this.#guard?.push(chunk, output);
    return output;
  }

  /** The rest of the output. */
  end(): Uint8Array {
    this.#writeText(this.#splicer.end(), "last");
    const output = this.#splicer.takeOutput();
    this.#guard?.end(output);
    return output;
  }
}

/** A whole file, rewritten. The output has the type of the input: a string, a Uint8Array, a Buffer or an ArrayBuffer. */
export function rewriteFile<File extends string | Uint8Array | ArrayBuffer>(
  input: File,
  editor: Editor,
  options: RewriteOptions,
): File {
  if (typeof input === "string") return rewriteText(input, editor, options) as File;
  const bytes = toBytes(input);
  if (bytes === undefined) throw createArgumentError(`The ${getFormatName(editor)}`, "a string or bytes", input);
  const rewriter = new ByteRewriter(editor, options);
  const output = concatBytes([rewriter.push(bytes), rewriter.end()]);
  if (!ArrayBuffer.isView(input)) return output.buffer as File;
  const { Buffer } = globalThis;
  return (Buffer?.isBuffer(input) ? Buffer.from(output.buffer) : output) as File;
}

/** A stream from the bytes of a file to those of its new version. */
export function createRewriteStream(editor: Editor, options: RewriteOptions): TransformStream<Uint8Array, Uint8Array> {
  const rewriter = new ByteRewriter(editor, options);
  const enqueueBytes = (bytes: Uint8Array, controller: TransformStreamDefaultController<Uint8Array>): void => {
    if (bytes.length > 0) controller.enqueue(bytes);
  };
  return new TransformStream({
    transform(chunk, controller) {
      const bytes = toBytes(chunk);
      if (bytes === undefined) throw createArgumentError(`A chunk of ${getFormatName(editor)}`, "bytes", chunk);
      enqueueBytes(rewriter.push(bytes), controller);
    },
    flush: (controller) => enqueueBytes(rewriter.end(), controller),
  });
}
