// Reads files and standard input. Wherever a path is taken, "-" is standard input.
import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from "node:fs";
import { SrxkitError } from "../../core/errors.ts";
import { createLimitError, type LimitOptions, resolveLimits } from "../../core/limits.ts";
import { checkRuleFileSize, type DecodeOptions, ENCODING_ADVICE, StreamDecoder } from "../../encoding/decode.ts";
import { HEAD_SIZE } from "../../encoding/sniff.ts";
import { createFileError } from "../../platform/file-error.ts";
import { toSystemPath } from "../../platform/paths-node.ts";
import { getContext } from "../terminal/context.ts";
import { UsageError } from "../terminal/report.ts";
import { getHeapLimits } from "./heap.ts";

export const STDIN = "-";
/** The name of the value of --text in messages. */
export const TEXT_NAME = "<text>";

const CHUNK_SIZE = 1 << 16;
/** V8 maps fresh memory for each string over 128 kB. Decoding in pieces that stay below that saves a third of the time. */
const DECODE_SIZE = 1 << 15;

/** The name of an input in messages. */
export const getInputName = (path: string): string => (path === STDIN ? "<stdin>" : path);

/** The paths given on the command line, or standard input if there are none. */
export function resolveInputPaths(paths: readonly string[]): readonly string[] {
  if (paths.length > 0) return paths;
  if (getContext().io.stdin.isTTY) throw new UsageError("Name a file, pipe text in, or give - to type it.");
  return [STDIN];
}

/** The bytes of an input, in chunks. The next is read only on demand. */
export async function* readChunks(path: string, onBytes?: ReadOptions["onBytes"]): AsyncGenerator<Uint8Array> {
  for await (const chunk of readInputChunks(path)) {
    onBytes?.(chunk.length);
    yield chunk;
  }
}

async function* readInputChunks(path: string): AsyncGenerator<Uint8Array> {
  try {
    if (path === STDIN) {
      const { stdin } = getContext().io;
      yield* stdin.fd !== undefined && fstatSync(stdin.fd).isFile() ? readFile(stdin.fd) : stdin;
    } else if (!statSync(toSystemPath(path)).isFile()) yield* createReadStream(toSystemPath(path));
    else {
      using resources = new DisposableStack();
      yield* readFile(resources.adopt(openSync(toSystemPath(path), "r"), closeSync));
    }
  } catch (error) {
    throw createFileError(error, getInputName(path));
  }
}

/** Reads synchronously: a regular file never blocks for long, so the thread pool would only add latency. */
function* readFile(descriptor: number): Generator<Uint8Array> {
  for (;;) {
    const buffer = Buffer.allocUnsafeSlow(CHUNK_SIZE);
    const count = readSync(descriptor, buffer, 0, CHUNK_SIZE, null);
    if (count === 0) return;
    yield buffer.subarray(0, count);
  }
}

export async function readBytes(path: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of readChunks(path)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** The bytes of a file of SRX, break or review rules. Reading stops at the limit on their size. */
export async function readRuleBytes(path: string, options: LimitOptions = {}): Promise<Uint8Array> {
  const limits = resolveLimits(options.limits);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of readChunks(path)) {
    size += chunk.length;
    checkRuleFileSize(size, limits, getInputName(path));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/**
 * Calls `read` on a rule file that accompanies the input, to which `--encoding` does not apply. In a decoding error,
 * `advice` replaces the recommendation of that flag.
 */
export function decodeAuxiliaryFile<Result>(
  read: () => Result,
  advice = "Save this file as UTF-8: --encoding applies to the input text, not to its rules.",
): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof SrxkitError && error.reason.includes("--encoding")) || error.reason.includes("overrides"))
      throw error;
    const cause = error.reason.replace(ENCODING_ADVICE, "").replace(/(If it is UTF-16|Save the file).*/, "");
    throw new SrxkitError(error.code, cause + advice, { file: error.file, line: error.line, column: error.column });
  }
}

export interface ReadOptions extends Omit<DecodeOptions, "file">, LimitOptions {
  /** With `html`, the encoding that the page declares applies. */
  readonly markup?: string;
  /** Called with the size of each chunk of bytes. */
  readonly onBytes?: (count: number) => void;
}

/** The text of an input, in chunks. */
export function readTextChunks(path: string, options: ReadOptions = {}): AsyncGenerator<string> {
  return decodeChunks(readChunks(path, options.onBytes), { ...options, file: getInputName(path) });
}

async function loadHtmlSniffer(): Promise<DecodeOptions["findDeclaration"]> {
  const { default: sniffHtmlEncoding } = await import("html-encoding-sniffer");
  return (head) => sniffHtmlEncoding(head, { defaultEncoding: "utf-8", maxPrescanBytes: HEAD_SIZE });
}

export async function* decodeChunks(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  options: ReadOptions & { readonly file: string },
): AsyncGenerator<string> {
  const { file, encoding, xml } = options;
  const findDeclaration = options.markup === "html" && encoding === undefined ? await loadHtmlSniffer() : undefined;
  const decoder = new StreamDecoder({ file, encoding, xml, findDeclaration });
  for await (const chunk of chunks) {
    for (let offset = 0; offset < chunk.length; offset += DECODE_SIZE)
      yield decoder.push(chunk.subarray(offset, offset + DECODE_SIZE));
  }
  yield decoder.end();
}

/** The heap cost of a whole text and a few escaped copies, in bytes per code unit. */
const BYTES_PER_UNIT = 128;

export const readText = (path: string, options: ReadOptions = {}): Promise<string> =>
  joinChunks(readTextChunks(path, options), getInputName(path), options);

/** The whole text of the input `file`. Throws if it is longer than the heap has room for. */
export async function joinChunks(chunks: AsyncIterable<string>, file: string, options: LimitOptions): Promise<string> {
  const limits = getHeapLimits(options.limits, BYTES_PER_UNIT);
  let text = "";
  for await (const chunk of chunks) {
    text += chunk;
    if (text.length <= limits.streamBuffer) continue;
    throw createLimitError(limits, "streamBuffer", "This text is read whole, and is too long", { file });
  }
  return text;
}
