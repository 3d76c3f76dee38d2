import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { createEncoder, createXmlEncodingTest } from "../../src/encoding/encode.ts";
import { Splicer } from "../../src/encoding/splicer.ts";
import { captureError } from "../support/errors.ts";

/** `bytes`, read in chunks of `size`, with each "old" replaced. */
function rewrite(bytes, size, encoding, replacement) {
  const splicer = new Splicer({ encoding });
  let text = "";
  for (let at = 0; at < bytes.length; at += size) text += splicer.push(bytes.subarray(at, at + size));
  splicer.write(splicer.getSourceForm(text + splicer.end(), 0).replaceAll("old", replacement));
  return Buffer.from(splicer.takeOutput());
}

test.each([
  ["utf-8", "é🙂", true],
  ["utf-16le", "é🙂", true],
  ["utf-16be", "é🙂", false],
  ["windows-1252", "€é", false],
  ["euc-jp", "東京", false],
  ["gb18030", "好🙂", false],
])("rewrites %s", (name, word, addBOM) => {
  const file = (middle) => iconv.encode(`${word}\r\n${middle} ${word}${middle}`.repeat(500), name, { addBOM });
  for (const size of [3, 1000]) expect(rewrite(file("old"), size, name, word).equals(file(word))).toBe(true);
});

test("keeps both of the codes that Shift_JIS has for one character", () => {
  const file = (middle) => Buffer.from([0x81, 0xe6, ...Buffer.from(middle), 0x87, 0x9a, 0xfa, 0x5b]);
  expect(rewrite(file("old"), 1, "shift_jis", "new")).toEqual(file("new"));
});

test.each(["iso-8859-2", "shift_jis"])("%s never writes a substitute for a missing character", (name) => {
  const encoder = createEncoder({ name, bom: false });
  expect([encoder.canEncode("a?"), encoder.canEncode("a€")]).toEqual([true, false]);
  expect(captureError(() => encoder.encode("a€")).message).toContain("€");
});

test.each([
  ["windows-1252", [true, true, true]],
  ["ISO-8859-1", [true, true, false]],
  ["US-ASCII", [true, false, false]],
  ["UTF-8", [true, false, false]],
])("new text in windows-1252 XML that declares %s is limited to what a parser would read back", (label, expected) => {
  const xml = `<?xml version="1.0" encoding="${label}"?>`;
  expect(["a", "é", "€"].map(createXmlEncodingTest(xml, { name: "windows-1252", bom: false }))).toEqual(expected);
});
