// Looks up encodings by label. UTF-8 and UTF-16 use TextDecoder. Legacy encodings use iconv-lite in Node, whose
// TextDecoder misreads EUC-KR and Big5, and TextDecoder in browsers.
//
// Stateful encodings are not supported, so any run of whole characters can be decoded independently.
import { loadIconv } from "#platform";

/** The byte length of the valid code that starts with the bytes `first`, which is not ASCII, and `second`. */
export type CodeLength = (first: number, second: number) => number;

/** A supported encoding. */
export interface Charset {
  /** The WHATWG name if there is one, in lower case. */
  readonly name: string;
  /** Defined only for the multi-byte legacy encodings. */
  readonly codeLength?: CodeLength;
  /** Returns undefined unless `bytes` are whole, valid characters. */
  readonly decode: (bytes: Uint8Array) => string | undefined;
}

/** The maximum byte length of one character, in any supported encoding. */
export const MAX_CHARACTER_BYTES = 4;

const getGbCodeLength: CodeLength = (first, second) => (first === 0x80 ? 1 : second < 0x40 ? 4 : 2);

const CODE_LENGTHS = new Map<string, CodeLength>([
  ["shift_jis", (first) => (first === 0x80 || (first >= 0xa0 && first < 0xe0) ? 1 : 2)],
  ["euc-jp", (first) => (first === 0x8f ? 3 : 2)],
  ["euc-kr", () => 2],
  ["big5", () => 2],
  ["cp950", () => 2],
  ["gb18030", getGbCodeLength],
  ["gbk", getGbCodeLength],
  ["cp936", getGbCodeLength],
]);

/** Labels that neither library resolves to one encoding. */
const ALIASES = new Map([
  ["ansi", "windows-1252"],
  ["utf16", "utf-16le"],
  ["utf-8-sig", "utf-8"],
]);

/** The encoding that `label` names, or undefined if it is not supported. */
export function findCharset(label: string): Charset | undefined {
  const name = findEncodingName(label);
  if (name === undefined) return undefined;
  const iconv = name.startsWith("utf") ? undefined : loadIconv();
  const decoder = iconv
    ? { decode: (bytes: Uint8Array) => iconv.decode(bytes, name, { fatal: true, stripBOM: false }) }
    : new TextDecoder(name, { fatal: true, ignoreBOM: true });
  const decode = (bytes: Uint8Array): string | undefined => {
    try {
      return decoder.decode(bytes);
    } catch (error) {
      // Under Jest the error comes from another realm, so `instanceof` would fail.
      if ((error as Error).name !== "TypeError") throw error;
      return undefined;
    }
  };
  return { name, decode, codeLength: CODE_LENGTHS.get(name) };
}

/** The `Charset.name` of the encoding that `label` names, or undefined if it is not supported. */
export function findEncodingName(label: string): string | undefined {
  const normalized = label.trim().toLowerCase();
  try {
    const { encoding } = new TextDecoder(ALIASES.get(normalized) ?? normalized);
    return encoding === "iso-2022-jp" || encoding === "x-user-defined" ? undefined : encoding;
  } catch {
    return findIconvName(normalized);
  }
}

/** Resolves the labels that only iconv-lite has, such as `cp932` and `cp850`. */
function findIconvName(label: string): string | undefined {
  const iconv = loadIconv();
  if (!iconv?.encodingExists(label)) return undefined;
  const multiByteNames = ["utf-8", "utf-16le", "utf-16be", ...CODE_LENGTHS.keys()];
  const name = multiByteNames.find((candidate) => iconv.getCodec(candidate) === iconv.getCodec(label));
  // Of the rest, only single-byte encodings are supported. These bytes change length in ISO-2022, UTF-7, UTF-32,
  // CESU-8, base64 and hex.
  const probe = new TextEncoder().encode("+AGE-é\x1b(B");
  return name ?? (iconv.decode(probe, label).length === probe.length ? label : undefined);
}

/**
 * Decodes `bytes` except for an incomplete last character, and returns the text and the number of bytes consumed.
 * Returns undefined if an earlier byte is invalid.
 */
export function decodePrefix(charset: Charset, bytes: Uint8Array): { text: string; length: number } | undefined {
  for (let length = bytes.length; length > bytes.length - MAX_CHARACTER_BYTES; length--) {
    const text = charset.decode(bytes.subarray(0, length));
    if (text !== undefined) return { text, length };
  }
  return undefined;
}
