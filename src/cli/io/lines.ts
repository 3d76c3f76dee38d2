// Reads an input as lines that do not depend on each other. It is split before it is decoded, so a bad byte or a line
// that is too long loses only that line. No encoding but UTF-16 has the byte of a CR or an LF inside another character.

import type { SrxkitError } from "../../core/errors.ts";
import { createLimitError, type Limits, resolveLimits } from "../../core/limits.ts";
import { type Charset, findCharset, MAX_CHARACTER_BYTES } from "../../encoding/charsets.ts";
import { concatBytes, createInvalidByteError, type Encoding, StreamDecoder } from "../../encoding/decode.ts";
import { decompressChunks } from "./compression.ts";
import { getInputName, type ReadOptions, readChunks } from "./input.ts";

const LF = 10;
const CR = 13;

/** Whole lines, as plain data. LF, CR and CR LF each end a line. */
export interface LineBlock {
  readonly encoding: string;
  /** Undefined for one line that was too long to keep. */
  readonly bytes: Uint8Array | undefined;
}

/** The lines of an input in blocks, each as soon as it has been read. The input may be compressed with gzip or Zstandard. */
export async function* readLineBlocks(path: string, options: ReadOptions): AsyncGenerator<LineBlock> {
  const maxLineSize = resolveLimits(options.limits).streamBuffer * MAX_CHARACTER_BYTES;
  let buffered: Uint8Array[] = [];
  let bufferedSize = 0;
  let afterCarriageReturn = false;
  let encoding = "";
  for await (const chunk of readUnits(path, options)) {
    encoding = chunk.encoding;
    const units = new Units(chunk.bytes, encoding);
    let from = afterCarriageReturn && units.at(0) === LF ? 1 : 0;
    afterCarriageReturn = units.at(units.length - 1) === CR;
    let to = units.length;
    while (to > from && !units.isLineEnd(to - 1)) to--;
    if (to > from) {
      if (bufferedSize > maxLineSize) {
        yield { encoding, bytes: undefined };
        from = units.findLineEnd(from).next;
      }
      yield { encoding, bytes: concatBytes([...buffered, units.slice(from, to)]) };
      buffered = [];
      bufferedSize = 0;
    }
    const rest = chunk.bytes.subarray(to * units.size);
    bufferedSize += rest.length;
    if (bufferedSize > maxLineSize) buffered = [];
    else buffered.push(rest);
  }
  if (bufferedSize > 0) yield { encoding, bytes: bufferedSize > maxLineSize ? undefined : concatBytes(buffered) };
}

/** The lines of a block without their ends, and an error in place of each that is too long or cannot be decoded. */
export function decodeLines({ bytes, encoding }: LineBlock, limits: Limits): (string | SrxkitError)[] {
  const createTooLongError = (): SrxkitError => createLimitError(limits, "streamBuffer", "The line is too long");
  if (bytes === undefined) return [createTooLongError()];
  const charset = findCharset(encoding) as Charset;
  const text = charset.decode(bytes);
  const lines = text === undefined ? decodeEachLine(new Units(bytes, encoding), charset) : splitLines(text);
  return lines.map((line) =>
    typeof line === "string" && line.length > limits.streamBuffer ? createTooLongError() : line,
  );
}

function splitLines(text: string): string[] {
  const lines = text.includes("\r") ? text.split(/\r\n?|\n/) : text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

function decodeEachLine(units: Units, charset: Charset): (string | SrxkitError)[] {
  const lines: (string | SrxkitError)[] = [];
  for (let from = 0; from < units.length;) {
    const { end, next } = units.findLineEnd(from);
    const bytes = units.slice(from, end);
    lines.push(charset.decode(bytes) ?? createInvalidByteError(charset, bytes));
    from = next;
  }
  return lines;
}

/** Bytes as the code units of their encoding. */
class Units {
  readonly size: 1 | 2;
  readonly length: number;
  readonly #bytes: Uint8Array;
  /** Which byte of a pair is the high one. */
  readonly #high: number;

  constructor(bytes: Uint8Array, encoding: string) {
    this.size = getUnitSize(encoding);
    this.length = Math.ceil(bytes.length / this.size);
    this.#bytes = bytes;
    this.#high = encoding === "utf-16be" ? 0 : 1;
  }

  /** NaN for the half of a unit that a damaged file ends in. */
  at(index: number): number {
    const bytes = this.#bytes;
    return this.size === 1 ? bytes[index] : 256 * bytes[2 * index + this.#high] + bytes[2 * index + 1 - this.#high];
  }

  isLineEnd(index: number): boolean {
    const unit = this.at(index);
    return unit === LF || unit === CR;
  }

  /** Where the line that holds `index` ends, and where the next starts. */
  findLineEnd(index: number): { end: number; next: number } {
    let end = index;
    while (end < this.length && !this.isLineEnd(end)) end++;
    return { end, next: end + (this.at(end) === CR && this.at(end + 1) === LF ? 2 : 1) };
  }

  slice(from: number, to: number): Uint8Array {
    return this.#bytes.subarray(from * this.size, to * this.size);
  }
}

const getUnitSize = (encoding: string): 1 | 2 => (encoding.startsWith("utf-16") ? 2 : 1);

/** The bytes of an input after any byte order mark. No chunk is empty, and only the last may end inside a code unit. */
async function* readUnits(path: string, options: ReadOptions): AsyncGenerator<{ bytes: Uint8Array; encoding: string }> {
  const detector = new StreamDecoder({ file: getInputName(path), encoding: options.encoding });
  let found: Encoding | undefined;
  let pending: Uint8Array = new Uint8Array();
  const detect = (read: () => void): void => {
    try {
      read();
    } catch (error) {
      if (detector.encoding === undefined) throw error;
    }
    found = detector.encoding;
    if (found?.bom) pending = pending.subarray(found.name === "utf-8" ? 3 : 2);
  };
  for await (const chunk of decompressChunks(readChunks(path, options.onBytes), getInputName(path))) {
    pending = pending.length === 0 ? chunk : concatBytes([pending, chunk]);
    if (found === undefined) detect(() => detector.push(chunk));
    if (found === undefined) continue;
    const whole = pending.length - (pending.length % getUnitSize(found.name));
    if (whole > 0) yield { bytes: pending.subarray(0, whole), encoding: found.name };
    pending = pending.subarray(whole);
  }
  if (found === undefined) detect(() => detector.end());
  if (pending.length > 0) yield { bytes: pending, encoding: (found as Encoding).name };
}
