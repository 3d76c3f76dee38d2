// On Linux a file's name is any bytes. As in Python (PEP 383), a byte that is not UTF-8 stands in a string as a lone
// surrogate from U+DC80 to U+DCFF, so such a path can be joined and compared like any other.
import { isUtf8 } from "node:buffer";

const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;
const CHARACTER_SIZES = [1, 2, 3, 4];

export function decodePath(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let path = "";
  for (let at = 0; at < bytes.length;) {
    const size = CHARACTER_SIZES.find((each) => isUtf8(bytes.subarray(at, at + each)));
    path += size ? bytes.toString("utf8", at, at + size) : String.fromCharCode(ESCAPE_BASE + bytes[at]);
    at += size ?? 1;
  }
  return path;
}

/** `path` as `node:fs` must be given it. */
export function toSystemPath(path: string): string | Buffer {
  if (process.platform === "win32" || !ESCAPED_BYTE.test(path)) return path;
  const parts = path.split(ESCAPED_BYTE);
  return Buffer.concat(
    parts.map((part, index) => (index % 2 === 0 ? Buffer.from(part) : Buffer.of(part.charCodeAt(0) - ESCAPE_BASE))),
  );
}
