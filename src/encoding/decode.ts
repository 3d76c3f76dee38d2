// Decodes every file that srxkit reads. The encoding is the first of these that applies: a byte order mark, the
// `encoding` option, the XML or HTML declaration, UTF-8. Invalid bytes are an error. Line ends are preserved.

import { SrxkitError } from "../core/errors.ts";
import { createLimitError, type Limits } from "../core/limits.ts";
import { LineIndex } from "../core/line-index.ts";
import { type Charset, decodePrefix, findCharset, findEncodingName, MAX_CHARACTER_BYTES } from "./charsets.ts";
import {
  findBinaryFormat,
  findByteOrderMark,
  findXmlEncoding,
  HEAD_SIZE,
  isBinary,
  isSufficientHead,
} from "./sniff.ts";

/** How bytes become text. */
export interface SourceOptions {
  /** The name of the source, for messages. */
  readonly file?: string;
  /** The encoding of bytes with no byte order mark, such as `windows-1252`. It overrides an XML declaration. */
  readonly encoding?: string;
}

export interface DecodeOptions extends SourceOptions {
  /** Whether to look for an XML declaration. */
  readonly xml?: boolean;
  /** Returns the encoding label that the first bytes declare, for a format other than XML. */
  readonly findDeclaration?: (head: Uint8Array) => string | undefined;
}

/** How a file was written. */
export interface Encoding {
  /** In lower case, such as `utf-8`, `utf-16le` or `shift_jis`. */
  readonly name: string;
  /** Whether it starts with a byte order mark. The decoded text never does. */
  readonly bom: boolean;
}

/** Called with each run of whole characters after any byte order mark. It must not retain `bytes`. */
export type DecodeObserver = (bytes: Uint8Array, text: string, charset: Charset) => void;

/** The last sentence of an error that another encoding may fix. */
export const ENCODING_ADVICE =
  "Name the file's encoding with --encoding (in code, the encoding option), such as windows-1252.";

/** Decodes a file that comes in chunks, which may end inside a character. */
export class StreamDecoder {
  /** Known once there is any text, and after `end`. */
  encoding: Encoding | undefined;
  readonly #options: DecodeOptions;
  readonly #observe: DecodeObserver | undefined;
  #charset: Charset | undefined;
  #pending: Uint8Array = new Uint8Array();
  readonly #lines = new LineIndex();

  constructor(options: DecodeOptions = {}, observe?: DecodeObserver) {
    if (options.encoding !== undefined) checkEncoding(options.encoding);
    this.#options = options;
    this.#observe = observe;
  }

  /** The text that `chunk` completes. It never ends inside a surrogate pair. `chunk` is not kept. */
  push(chunk: Uint8Array): string {
    return this.#decode(chunk, { isLast: false });
  }

  /** The rest of the text, with that of a last `chunk`. */
  end(chunk: Uint8Array = new Uint8Array()): string {
    return this.#decode(chunk, { isLast: true });
  }

  #decode(chunk: Uint8Array, { isLast }: { isLast: boolean }): string {
    let bytes = this.#pending.length === 0 ? chunk : concatBytes([this.#pending, chunk]);
    if (this.#charset === undefined) {
      const { xml, findDeclaration } = this.#options;
      if (!isLast && bytes.length < HEAD_SIZE && (xml || findDeclaration || !isSufficientHead(bytes))) {
        this.#pending = new Uint8Array(bytes);
        return "";
      }
      const { charset, markLength } = selectCharset(bytes.subarray(0, HEAD_SIZE), this.#options);
      this.#charset = charset;
      this.encoding = { name: charset.name, bom: markLength > 0 };
      bytes = bytes.subarray(markLength);
    }
    const prefix = decodePrefix(this.#charset, bytes);
    if (prefix === undefined || (isLast && prefix.length < bytes.length)) throw this.#createError(this.#charset, bytes);
    this.#pending = new Uint8Array(bytes.subarray(prefix.length));
    if (!isLast) {
      this.#lines.push(prefix.text);
      this.#lines.discardBefore(this.#lines.length);
    }
    this.#observe?.(bytes.subarray(0, prefix.length), prefix.text, this.#charset);
    return prefix.text;
  }

  #createError(charset: Charset, bytes: Uint8Array): SrxkitError {
    const advice = this.encoding?.bom
      ? "The byte order mark names that encoding, and overrides --encoding, so the file is damaged or truncated."
      : ENCODING_ADVICE;
    return createInvalidByteError(charset, bytes, { file: this.#options.file, lines: this.#lines, advice });
  }
}

/** The error for the first invalid byte of `bytes`. `lines` has indexed the text that precedes `bytes`. */
export function createInvalidByteError(
  charset: Charset,
  bytes: Uint8Array,
  {
    file,
    lines = new LineIndex(),
    advice = ENCODING_ADVICE,
  }: { file?: string; lines?: LineIndex; advice?: string } = {},
): SrxkitError {
  // The libraries report no offset. Skip the valid prefix in halving steps, then one character at a time.
  let offset = 0;
  const skipValid = (size: number): boolean => {
    const prefix = decodePrefix(charset, bytes.subarray(offset, offset + size));
    lines.push(prefix?.text ?? "");
    offset += prefix?.length ?? 0;
    return Boolean(prefix?.length);
  };
  for (let size = 1 << 16; size > MAX_CHARACTER_BYTES;) if (!skipValid(size)) size >>= 1;
  for (let size = 1; size <= MAX_CHARACTER_BYTES;) size = skipValid(size) ? 1 : size + 1;
  const byte = `0x${bytes[offset].toString(16).toUpperCase().padStart(2, "0")}`;
  const name = charset.name.startsWith("utf") ? charset.name.toUpperCase() : charset.name;
  lines.push("\uFFFD");
  const location = { file, ...lines.locate(lines.length - 1) };
  return new SrxkitError("bad-encoding", `The byte ${byte} is not valid ${name} here. ${advice}`, location);
}

/** The text of a whole file, and how it was written. */
export function decode(bytes: Uint8Array, options: DecodeOptions = {}): { text: string; encoding: Encoding } {
  const decoder = new StreamDecoder(options);
  const text = decoder.end(bytes);
  return { text, encoding: decoder.encoding as Encoding };
}

/** A caller's bytes as a Uint8Array, or undefined if `value` is not bytes. */
export function toBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const isBuffer = Object.prototype.toString.call(value) === "[object ArrayBuffer]";
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}

/** Concatenates `chunks` into a new, unshared buffer. */
export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

/** The text of a rule file that a caller gave as a string or bytes, without a byte order mark, if its size is allowed. */
export function decodeRuleFile(input: unknown, limits: Limits, options: DecodeOptions = {}): string {
  const source = typeof input === "string" ? input : toBytes(input);
  if (source === undefined) throw new SrxkitError("invalid-argument", "The rules must be a string or bytes.");
  checkRuleFileSize(source.length, limits, options.file);
  return typeof source === "string" ? source.replace(/^\uFEFF/, "") : decode(source, options).text;
}

export function checkRuleFileSize(size: number, limits: Limits, file: string | undefined): void {
  if (size > limits.ruleFileSize)
    throw createLimitError(limits, "ruleFileSize", "The rule file is too large", { file });
}

/** Throws unless `label` names a supported encoding. */
export function checkEncoding(label: unknown): void {
  if (typeof label === "string" && label.trim().toLowerCase() === "ansi") {
    throw new SrxkitError(
      "invalid-argument",
      '"ANSI" is the code page of the system that wrote the file. Name it, such as windows-1252 (Western European), ' +
        "windows-1250 (Central European), windows-1251 (Cyrillic), shift_jis or gbk.",
    );
  }
  if (typeof label === "string" && findEncodingName(label) !== undefined) return;
  const examples = "utf-8, utf-16le, windows-1252, iso-8859-2, shift_jis and gb18030";
  const reason = `The encoding "${String(label)}" is not supported. Some that are: ${examples}.`;
  throw new SrxkitError("invalid-argument", reason);
}

function selectCharset(head: Uint8Array, options: DecodeOptions): { charset: Charset; markLength: number } {
  const { file, encoding, xml, findDeclaration = xml ? findXmlEncoding : undefined } = options;
  const mark = findByteOrderMark(head);
  const label = mark?.name ?? encoding ?? findDeclaration?.(head) ?? "utf-8";
  const charset = findCharset(label);
  if (charset === undefined) {
    const advice = mark ? "Save the file as UTF-8." : "Save the file as UTF-8, or name another with --encoding.";
    const reason = `The file's encoding, "${label}", is not supported. ${advice}`;
    throw new SrxkitError("bad-encoding", reason, { file, line: 1 });
  }
  if (mark !== undefined) return { charset, markLength: mark.length };

  const format = findBinaryFormat(head, file);
  if (format !== undefined) throw new SrxkitError("binary-file", `This is ${format}, not a text file.`, { file });
  const advice = "name --encoding utf-16le or utf-16be (in code, the encoding option).";
  if (isBinary(head, charset)) {
    const reason = `This is a binary file, not text: it contains zero bytes. If it is UTF-16 without a byte order mark, ${advice}`;
    throw new SrxkitError("binary-file", reason, { file });
  }
  if (head.length > 0 && /^utf-?16$/i.test(label)) {
    const reason = `The file has no byte order mark, and "${label}" does not give the byte order: ${advice}`;
    throw new SrxkitError("bad-encoding", reason, { file });
  }
  return { charset, markLength: 0 };
}
