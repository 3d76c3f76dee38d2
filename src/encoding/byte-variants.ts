// Records the byte sequences that one file uses for its characters, in a multi-byte legacy encoding.
//
// Encoding decoded text again does not give the same bytes there. Shift_JIS has three codes for ∵, decoders disagree on
// which character a code is, and codes for user-defined characters can only be read. So a character is written with
// the code that the file first had for it. Where the file has another code for the same character, text that is to be
// copied has a placeholder: a lone low surrogate, which no decoded text holds. No encoding has 1,024 such codes.
import type { Charset, CodeLength } from "./charsets.ts";
import { concatBytes } from "./decode.ts";
import type { Encoder } from "./encode.ts";

export const PLACEHOLDERS = /[\udc00-\udfff]/u;
const FIRST_PLACEHOLDER = 0xdc00;

/** The text of a code, and its placeholder if it is not the file's first code for that text. */
interface DecodedCode {
  readonly length: number;
  readonly placeholder: string | undefined;
}

export class ByteVariants {
  readonly #charset: Charset;
  readonly #encoder: Encoder;
  /** By a code's bytes as one number. */
  readonly #decodedCodes = new Map<number, DecodedCode>();
  /** By a character or a placeholder. */
  readonly #codes = new Map<string, Uint8Array>();
  #placeholderCount = 0;
  /** The placeholders that have been read, from `#nextIndex` on those not yet returned by `getSourceForm`. */
  #placeholders: { offset: number; placeholder: string }[] = [];
  #nextIndex = 0;
  #offset = 0;

  /** `charset` has a `codeLength`. `encoder` is for characters that the file lacks. */
  constructor(charset: Charset, encoder: Encoder) {
    this.#charset = charset;
    this.#encoder = encoder;
  }

  /** Records the next bytes of the file, which are whole, valid characters. */
  read(bytes: Uint8Array): void {
    const codeLength = this.#charset.codeLength as CodeLength;
    for (let position = 0; position < bytes.length;) {
      if (bytes[position] < 0x80) {
        position++;
        this.#offset++;
        continue;
      }
      const start = position;
      let key = 0;
      for (const end = position + codeLength(bytes[position], bytes[position + 1]); position < end; position++)
        key = key * 256 + bytes[position];
      const { length, placeholder } =
        this.#decodedCodes.get(key) ?? this.#addCode(key, new Uint8Array(bytes.subarray(start, position)));
      if (placeholder !== undefined) this.#placeholders.push({ offset: this.#offset, placeholder });
      this.#offset += length;
    }
  }

  /** The text at `start` in the file, with its placeholders. Calls follow the order of the file. */
  getSourceForm(text: string, start: number): string {
    let written = "";
    for (; this.#placeholders[this.#nextIndex]?.offset < start + text.length; this.#nextIndex++) {
      const { offset, placeholder } = this.#placeholders[this.#nextIndex];
      written += text.slice(written.length, offset - start) + placeholder;
    }
    if (2 * this.#nextIndex > this.#placeholders.length) {
      this.#placeholders = this.#placeholders.slice(this.#nextIndex);
      this.#nextIndex = 0;
    }
    return written + text.slice(written.length);
  }

  encode(text: string): Uint8Array {
    let bytes: Uint8Array = new Uint8Array(2 * text.length);
    let length = 0;
    for (let position = 0; position < text.length;) {
      const unit = text.charCodeAt(position);
      if (unit < 0x80) {
        bytes[length++] = unit;
        position++;
        continue;
      }
      const character = this.#readCharacter(text, position);
      const code = this.#codes.get(character) ?? this.#encoder.encode(character);
      if (length + code.length + text.length - position > bytes.length) bytes = concatBytes([bytes, bytes, code]);
      for (let index = 0; index < code.length; index++) bytes[length++] = code[index];
      position += character.length;
    }
    return bytes.subarray(0, length);
  }

  /** Two units make one character if they are a surrogate pair or its placeholder, or one of Big5's letters with a mark. */
  #readCharacter(text: string, position: number): string {
    const next = text.charCodeAt(position + 1);
    if (next !== 0x304 && next !== 0x30c && (next & 0xfc00) !== 0xdc00) return text[position];
    const pair = text.slice(position, position + 2);
    return this.#codes.has(pair) || (text.codePointAt(position) as number) > 0xffff ? pair : text[position];
  }

  #addCode(key: number, code: Uint8Array): DecodedCode {
    const text = this.#charset.decode(code) as string;
    const isFirst = !this.#codes.has(text) && text.charCodeAt(0) >= 0x80;
    const placeholder = isFirst
      ? undefined
      : String.fromCharCode(FIRST_PLACEHOLDER + this.#placeholderCount++).repeat(text.length);
    const decodedCode = { length: text.length, placeholder };
    this.#codes.set(placeholder ?? text, code);
    this.#decodedCodes.set(key, decodedCode);
    return decodedCode;
  }
}
