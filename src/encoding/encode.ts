// Encodes text in the encoding that a file was read in.
import { loadIconv } from "#platform";
import { SrxkitError } from "../core/errors.ts";
import { type Charset, findCharset, findEncodingName } from "./charsets.ts";
import type { Encoding } from "./decode.ts";
import { findDeclaredEncoding } from "./sniff.ts";

export interface Encoder {
  /** Whether the encoding has every character of `text`. */
  canEncode(text: string): boolean;
  /** The bytes of `text`, which must not start or end inside a surrogate pair. Throws for an unmappable character. */
  encode(text: string): Uint8Array;
}

/** Returns undefined if `text` has an unmappable character. */
type TryEncode = (text: string) => Uint8Array | undefined;

const isAscii = (text: string): boolean => !/[^ -~\t\r\n]/.test(text);

export function createEncoder({ name }: Encoding): Encoder {
  const tryEncode = createTryEncode(findCharset(name) as Charset);
  const canEncode = (text: string): boolean => name.startsWith("utf") || tryEncode(text) !== undefined;
  const encode = (text: string): Uint8Array => {
    const bytes = tryEncode(text);
    if (bytes !== undefined) return bytes;
    const unmappable = [...text].find((char) => !canEncode(char));
    throw new SrxkitError("bad-encoding", `The character "${unmappable}" cannot be written in ${name}.`);
  };
  return { canEncode, encode };
}

/**
 * Creates a test of whether new text can go into the document `xml` without character references. An XML parser obeys
 * the declaration, which may name another encoding than `encoding`, or a subset of it: the WHATWG labels US-ASCII and
 * ISO-8859-1 both mean windows-1252.
 */
export function createXmlEncodingTest(xml: string, encoding: Encoding): (text: string) => boolean {
  if (encoding.bom || encoding.name.startsWith("utf-16")) return () => true;
  const label = findDeclaredEncoding(xml) ?? "utf-8";
  if (findEncodingName(label) !== encoding.name || /ascii|x3\.4/i.test(label)) return isAscii;
  const { canEncode, encode } = createEncoder(encoding);
  const isIsoSubset = encoding.name.startsWith("windows-") && !/125\d|874/.test(label);
  if (!isIsoSubset) return canEncode;
  return (text) => canEncode(text) && !encode(text).some((byte) => byte >= 0x80 && byte < 0xa0);
}

function createTryEncode(charset: Charset): TryEncode {
  const { name, decode } = charset;
  if (name === "utf-8") return (text) => new TextEncoder().encode(text);
  const iconv = loadIconv();
  if (iconv === undefined) return createBrowserTryEncode(charset);
  return (text) => {
    const bytes = iconv.encode(text, name);
    return name.startsWith("utf") || decode(bytes) === text ? bytes : undefined;
  };
}

/** A browser's TextEncoder writes only UTF-8, and the workbench must save a file in its own encoding. */
function createBrowserTryEncode({ name, decode, codeLength }: Charset): TryEncode {
  if (name.startsWith("utf-16")) {
    return (text) => {
      const view = new DataView(new ArrayBuffer(2 * text.length));
      for (let index = 0; index < text.length; index++) {
        view.setUint16(2 * index, text.charCodeAt(index), name === "utf-16le");
      }
      return new Uint8Array(view.buffer);
    };
  }
  const byteByCharacter = new Map<string | undefined, number>();
  for (let byte = 0; byte < 256; byte++) byteByCharacter.set(decode(Uint8Array.of(byte)), byte);
  return (text) => {
    const bytes = Array.from(text, (char) => byteByCharacter.get(char));
    if (!bytes.includes(undefined)) return Uint8Array.from(bytes as number[]);
    if (codeLength === undefined) return undefined;
    throw new SrxkitError("bad-encoding", `Writing ${name} needs Node and iconv-lite. Convert the file to UTF-8.`);
  };
}
