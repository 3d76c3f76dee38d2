// Rewrites parts of a file, preserving the bytes of all text that is kept, moved or copied.

import { ByteVariants } from "./byte-variants.ts";
import type { Charset } from "./charsets.ts";
import { type DecodeOptions, StreamDecoder } from "./decode.ts";
import { createEncoder, type Encoder } from "./encode.ts";

/** Decodes a file, and encodes its new version. Text from the file must pass through `getSourceForm` on its way back. */
export class Splicer {
  readonly #decoder: StreamDecoder;
  #encoder: Pick<Encoder, "encode"> | undefined;
  /** Only for multi-byte legacy encodings, in which one character can have several codes. */
  #variants: ByteVariants | undefined;
  /** Output that is not encoded yet. One call for many strings costs far less than one each. */
  #text = "";

  constructor(options: DecodeOptions = {}) {
    this.#decoder = new StreamDecoder(options, (bytes, _text, charset) => this.#recordBytes(bytes, charset));
  }

  /** The text that `chunk` completes. */
  push(chunk: Uint8Array): string {
    return this.#decoder.push(chunk);
  }

  /** The rest of the text. */
  end(): string {
    return this.#decoder.end();
  }

  /** The decoded text at `start`, in a form of the same length that `write` gives the same bytes for. Calls must be in file order. */
  getSourceForm(text: string, start: number): string {
    return this.#variants?.getSourceForm(text, start) ?? text;
  }

  write(text: string): void {
    this.#text += text;
  }

  /** The bytes written since the last call. A character that the encoding lacks is an error. */
  takeOutput(): Uint8Array {
    const text = this.#text;
    this.#text = "";
    return this.#encoder?.encode(text) ?? new Uint8Array();
  }

  #recordBytes(bytes: Uint8Array, charset: Charset): void {
    if (this.#encoder === undefined) {
      const bom = this.#decoder.encoding?.bom === true;
      if (bom) this.#text = "\uFEFF";
      const encoder = createEncoder({ name: charset.name, bom });
      this.#variants = charset.codeLength && new ByteVariants(charset, encoder);
      this.#encoder = this.#variants ?? encoder;
    }
    this.#variants?.read(bytes);
  }
}
