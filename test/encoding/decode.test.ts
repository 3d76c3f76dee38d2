import { gzipSync } from "node:zlib";
import * as fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { resolveLimits } from "../../src/core/limits.ts";
import { decode, decodeRuleFile, StreamDecoder } from "../../src/encoding/decode.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";
import { getResultOrSrxkitError } from "../support/fuzz.ts";

const PROSE = {
  English: "It cost €5, “too much”.\r\nWe left. 🙂\n",
  Russian: "Мы ушли. Они остались.",
  Hindi: "हम चले गए। वे रुके रहे।",
  Chinese: "一切都好。最后我们走了。\n",
  "a word": "Hi",
};

function inChunks(bytes, size, options) {
  const decoder = new StreamDecoder(options);
  let text = "";
  for (let at = 0; at < bytes.length; at += size) text += decoder.push(bytes.subarray(at, at + size));
  return text + decoder.end();
}

describe("detection", () => {
  for (const [language, text] of Object.entries(PROSE)) {
    for (const name of ["utf-8", "utf-16le", "utf-16be"]) {
      test(`${language} in ${name} with a byte order mark`, () => {
        const bytes = iconv.encode(text, name, { addBOM: true });
        expect(decode(bytes)).toEqual({ text, encoding: { name, bom: true } });
        expect(inChunks(bytes, 1)).toBe(text);
      });
      test(`${language} in ${name} without a byte order mark needs the encoding option, unless it is UTF-8`, () => {
        const bytes = iconv.encode(text, name);
        expect(decode(bytes, { encoding: name })).toEqual({ text, encoding: { name, bom: false } });
        expect(inChunks(bytes, 1, { encoding: name })).toBe(text);
        if (name === "utf-8") expect(decode(bytes).text).toBe(text);
        else
          expect(captureError(() => decode(bytes)).message).toMatch(
            /UTF-16 without a byte order mark.*--encoding utf-16le/,
          );
      });
    }
  }

  test.each(["", "\n", "One\0two. Three.", "Hi. \0Next", "a\uFEFFb", "\uFFFD"])("UTF-8 %j stays as it is", (text) => {
    expect(decode(Buffer.from(text)).text).toBe(text);
  });

  test.each([
    ["windows-1252", "€ “a” é"],
    ["ISO-8859-2", "Łódź"],
    ["KOI8-R", "Мы"],
    ["Shift_JIS", "東京です。"],
    ["GB18030", "好🙂"],
    ["Big5", "臺灣"],
    ["Big5", "嘅¨"],
    ["GBK", "€⺁"],
    ["EUC-KR", "한국 갂똠"],
  ])("an XML declaration names %s, also after blank lines", (name, content) => {
    const text = `\r\n<?xml version='1.0' encoding='${name}'?><a>${content}</a>`;
    const encoding = { name: name.toLowerCase(), bom: false };
    expect(decode(iconv.encode(text, name), { xml: true })).toEqual({ text, encoding });
  });

  test("a byte order mark outranks the caller, who outranks the declaration", () => {
    const text = '<?xml version="1.0" encoding="ISO-8859-2"?><a>€</a>';
    expect(decode(Buffer.from(`\uFEFF${text}`), { xml: true, encoding: "cp1252" }).text).toBe(text);
    expect(decode(iconv.encode(text, "cp1252"), { xml: true, encoding: "cp1252" }).text).toBe(text);
  });

  test("a declaration of UTF-16 on UTF-8 bytes is passed over", () => {
    const bytes = Buffer.from('<?xml version="1.0" encoding="utf-16"?><a>é</a>');
    expect(decode(bytes, { xml: true }).encoding.name).toBe("utf-8");
  });

  test("the label utf-16 needs a byte order mark", () => {
    expect(decode(iconv.encode("One.", "utf-16be", { addBOM: true }), { encoding: "UTF-16" }).text).toBe("One.");
    const error = captureError(() => decode(iconv.encode("One.", "utf-16be"), { encoding: "UTF-16" }));
    expect(error.message).toMatch(/byte order.*utf-16le or utf-16be/);
  });

  test("a named encoding is obeyed even if the XML is valid UTF-8 and declares it", () => {
    const bytes = Buffer.from('<?xml version="1.0" encoding="UTF-8"?><a>é</a>');
    expect(decode(bytes, { xml: true, encoding: "windows-1252" }).text).toContain("Ã©");
  });

  test("a typed line comes out at once", () => {
    expect(new StreamDecoder().push(Buffer.from("Hello.\n"))).toBe("Hello.\n");
  });
});

describe("errors", () => {
  test("bytes that are not UTF-8 are named with their position and the remedy", () => {
    const error = captureError(() => decode(iconv.encode("One.\r\nTwo.\rCafé au lait", "cp1252"), { file: "a.txt" }));
    expect(error).toMatchObject({ code: "bad-encoding", file: "a.txt", line: 3, column: 4 });
    expect(error.message).toMatch(/0xE9.*UTF-8.*--encoding/);
  });

  test.each([1, 7, 4096, 100_000])("the position is right in chunks of %i", (size) => {
    const bytes = Buffer.concat([Buffer.from(`${"é🙂\r\n".repeat(2000)}éé`), Buffer.of(0xff), Buffer.from("more")]);
    expect(captureError(() => inChunks(bytes, size))).toMatchObject({ line: 2001, column: 3 });
  });

  test.each([
    ["UTF-8", Buffer.from("ab€").subarray(0, -1), undefined],
    ["UTF-16", Buffer.from("\uFEFFab🙂", "utf16le").subarray(0, -2), undefined],
    ["Shift_JIS", iconv.encode("ab東", "sjis").subarray(0, -1), "shift_jis"],
    ["windows-1253", Buffer.from("ab\xaa", "latin1"), "windows-1253"],
  ])("%s that ends badly", (_, bytes, encoding) => {
    expect(captureError(() => decode(bytes, { encoding }))).toMatchObject({ code: "bad-encoding", line: 1, column: 3 });
  });

  test.each([
    [Buffer.from("PK\x03\x04\x14\0\0\0word/document.xml"), /Word document/],
    [Buffer.from("PK\x03\x04\x14\0\0\0notes.txt"), /ZIP archive/],
    [Buffer.from("%PDF-1.7\n"), /PDF/],
    [gzipSync("text"), /gzip/],
    [Buffer.from(Array.from({ length: 500 }, (_, at) => (at * at) % 7)), /binary file/],
  ])("binary file %#", (bytes, name) => {
    const error = captureError(() => decode(bytes));
    expect(error.code).toBe("binary-file");
    expect(error.message).toMatch(name);
  });

  test("encodings that cannot be read", () => {
    expect(captureError(() => decode(Buffer.from("a"), { encoding: "klingon" })).code).toBe("invalid-argument");
    expect(captureError(() => decode(iconv.encode("a", "utf-32"))).message).toMatch(/utf-32.*UTF-8/);
    const declared = Buffer.from('<?xml version="1.0" encoding="EBCDIC"?>');
    expect(captureError(() => decode(declared, { xml: true })).message).toMatch(/EBCDIC/);
  });
});

test("any bytes in any chunks give the text or the error that they give whole", async () => {
  const piece = fc.oneof(
    fc.constantFrom("a", "\r", "\n", "é", "東", "🙂").map((char) => [...Buffer.from(char)]),
    fc.nat(255).map((byte) => [byte]),
  );
  const encodings = fc.constantFrom(undefined, "utf-16be", "shift_jis", "gb18030", "windows-1253");
  await fc.assert(
    fc.property(fc.array(piece), fc.integer({ min: 1, max: 5 }), encodings, (pieces, size, encoding) => {
      const bytes = Buffer.concat([Buffer.alloc(4096, "a"), Buffer.from(pieces.flat())]);
      const decoder = new StreamDecoder({ encoding });
      const streamed = getResultOrSrxkitError(() => {
        let text = decoder.push(bytes.subarray(0, 4096));
        for (let at = 4096; at < bytes.length; at += size) text += decoder.push(bytes.subarray(at, at + size));
        return text + decoder.end();
      });
      expect(String(streamed)).toBe(String(getResultOrSrxkitError(() => decode(bytes, { encoding }).text)));
    }),
    getRunOptions(500),
  );
});

test("a rule file is a string or any kind of bytes, within the limit", () => {
  const limits = resolveLimits({ ruleFileSize: 4 });
  expect(decodeRuleFile("\uFEFFa\0\ud800", limits)).toBe("a\0\ud800");
  expect(decodeRuleFile(Uint8Array.of(97, 98).buffer, limits)).toBe("ab");
  expect(captureError(() => decodeRuleFile("abcde", limits)).limit).toBe("ruleFileSize");
  expect(captureError(() => decodeRuleFile(7, limits)).code).toBe("invalid-argument");
});
