// Reads the first bytes of a file: its byte order mark, its XML declaration, or the signature of a binary format.
import { type Charset, decodePrefix } from "./charsets.ts";

/** The number of bytes that are inspected. */
export const HEAD_SIZE = 4096;

const BYTE_ORDER_MARKS: readonly (readonly [string, string])[] = [
  ["\xff\xfe\0\0", "utf-32"],
  ["\0\0\xfe\xff", "utf-32"],
  ["\xef\xbb\xbf", "utf-8"],
  ["\xff\xfe", "utf-16le"],
  ["\xfe\xff", "utf-16be"],
];

// File signatures, with one character per byte and "?" for any byte. They only make the error message specific.
const SIGNATURES: readonly (readonly [string, string])[] = [
  ["PK\x03\x04", "a ZIP archive"],
  ["PK\x05\x06", "a ZIP archive"],
  ["%PDF-", "a PDF document"],
  ["\xd0\xcf\x11\xe0\xa1\xb1", "an old Microsoft Office document (.doc, .xls or .ppt)"],
  ["\x1f\x8b", "a gzip archive"],
  ["BZh?1AY&SY", "a bzip2 archive"],
  ["\xfd7zXZ\0", "an xz archive"],
  ["\x28\xb5\x2f\xfd", "a Zstandard archive"],
  ["7z\xbc\xaf\x27\x1c", "a 7-Zip archive"],
  ["Rar!\x1a\x07", "a RAR archive"],
  ["\x89PNG\r\n", "a PNG image"],
  ["\xff\xd8\xff", "a JPEG image"],
  ["GIF87a", "a GIF image"],
  ["GIF89a", "a GIF image"],
  ["\x7fELF", "a program"],
  ["SQLite format 3\0", "an SQLite database"],
  ["PAR1\x15", "a Parquet file"],
];

// An entry name inside a ZIP archive, the file extension, and the format that either one indicates.
const ZIP_KINDS: readonly (readonly [string, string, string])[] = [
  ["word/", ".docx", "a Word document (.docx)"],
  ["xl/", ".xlsx", "an Excel workbook (.xlsx)"],
  ["ppt/", ".pptx", "a PowerPoint presentation (.pptx)"],
  ["vnd.oasis.opendocument", ".odt", "an OpenDocument file"],
  ["application/epub", ".epub", "an EPUB book"],
];

const toBinaryString = (head: Uint8Array): string => String.fromCharCode(...head);

/** Whether a byte is a control character that text does not contain. ESC and SUB do occur in text. */
const isControl = (code: number): boolean => code < 9 || (code > 13 && code < 32 && code !== 26 && code !== 27);

export function findByteOrderMark(head: Uint8Array): { name: string; length: number } | undefined {
  const start = toBinaryString(head.subarray(0, 4));
  const found = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  return found && { name: found[1], length: found[0].length };
}

/** A description such as "a PDF document", if `head` starts with the signature of a binary format. */
export function findBinaryFormat(head: Uint8Array, file = ""): string | undefined {
  const format = SIGNATURES.find(([signature]) =>
    [...signature].every((char, index) => char === "?" || char.charCodeAt(0) === head[index]),
  )?.[1];
  if (format !== "a ZIP archive") return format;
  const names = toBinaryString(head);
  return (
    ZIP_KINDS.find(([name, extension]) => names.includes(name) || file.toLowerCase().endsWith(extension))?.[2] ?? format
  );
}

/** Whether `head` has zero bytes that a stray NUL in otherwise valid `charset` text does not explain. */
export function isBinary(head: Uint8Array, charset: Charset): boolean {
  if (charset.name.startsWith("utf-16") || !head.includes(0)) return false;
  const controlCount = head.filter(isControl).length;
  const isStray = controlCount < head.length / 10 || (controlCount <= 2 && controlCount < head.length / 3);
  return !isStray || decodePrefix(charset, head) === undefined;
}

/**
 * Whether `head`, though shorter than `HEAD_SIZE`, is enough to start decoding: it has a byte order mark, or it is free
 * of control characters. Input from a terminal or a slow pipe must not wait for more bytes.
 */
export function isSufficientHead(head: Uint8Array): boolean {
  if (head.length < 4) return head.length === 3 && head[2] === 10 && !head.some(isControl);
  return findByteOrderMark(head) !== undefined || !head.some(isControl);
}

/** The encoding label in the XML declaration at the start of `xml`. */
export function findDeclaredEncoding(xml: string): string | undefined {
  return /^[ \t\r\n]*<\?xml\s[^>]*?\sencoding\s*=\s*["']([^"'>]*)["']/.exec(xml.slice(0, HEAD_SIZE))?.[1];
}

/** The encoding label that the XML declaration at the start of `head` gives, as in appendix F of XML 1.0. */
export function findXmlEncoding(head: Uint8Array): string | undefined {
  const start = toBinaryString(head);
  if (start.startsWith("<\0?\0")) return "utf-16le";
  if (start.startsWith("\0<\0?")) return "utf-16be";
  const label = findDeclaredEncoding(start);
  // A declaration that is readable as ASCII is not in UTF-16, whatever it says.
  return label !== undefined && /^(utf-?16|unicode|ucs-?2)/i.test(label) ? "utf-8" : label;
}
