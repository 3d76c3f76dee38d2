import * as fc from "fast-check";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { getLineAndColumn } from "../../src/core/errors.ts";
import { escapeAttribute, escapeText, escapeUnencodable, replaceForbidden } from "../../src/xml/escape.ts";
import {
  getAttribute,
  getChildElements,
  getKeywordAttribute,
  getNamespacesInScope,
  walkDescendants,
} from "../../src/xml/nodes.ts";
import { XmlReader } from "../../src/xml/reader.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";
import { getTextContent, parseXml } from "../support/xml.ts";

const SAMPLE =
  '\r\n <?xml version="1.0"?><!DOCTYPE a [<!ENTITY e "x&#38;amp;y">]><!-- c -->\r\n' +
  '<a xmlns="urn:a" k=" Yes ">🙂&e;\r\n<p:b p:k="1" xmlns:p="urn:p"/><![CDATA[<]]><?go now?><c xmlns="">t</c\n><d/></a>\r';

function readTokens(xml, size) {
  const tokens = [];
  const note = (start, end, location) => tokens.push({ start, source: xml.slice(start, end), location });
  const reader = new XmlReader({
    open: ({ start, contentStart, line, column }) => void note(start, contentStart, { line, column }),
    close: ({ contentEnd, end }) => note(contentEnd, end),
    leaf: ({ start, end, line, column }) => note(start, end, { line, column }),
  });
  for (let at = 0; at < xml.length; at += size) reader.write(xml.slice(at, at + size));
  reader.end();
  return tokens;
}

test.each([1, 2, 3, 1000])("every token has its source range and position, in chunks of %i", (size) => {
  const tokens = readTokens(SAMPLE, size);
  expect(tokens.map(({ source }) => source).join("|")).toBe(
    '<!-- c -->|\r\n|<a xmlns="urn:a" k=" Yes ">|🙂&e;\r\n|<p:b p:k="1" xmlns:p="urn:p"/>||<![CDATA[<]]>|<?go now?>|' +
      '<c xmlns="">|t|</c\n>|<d/>||</a>|\r',
  );
  for (const { start, location } of tokens) if (location) expect(location).toEqual(getLineAndColumn(SAMPLE, start));
});

test("the tree has namespaces, attributes and text", () => {
  const { root, prolog } = parseXml(SAMPLE);
  const [b, c, d] = getChildElements(root);
  expect([root, b, c, d].map(({ namespace, local }) => `${namespace} ${local}`)).toEqual([
    "urn:a a",
    "urn:p b",
    " c",
    "urn:a d",
  ]);
  expect([getKeywordAttribute(root, "k"), getAttribute(b, "k", "urn:p"), getAttribute(b, "k")]).toEqual([
    "yes",
    "1",
    undefined,
  ]);
  expect(getTextContent(root)).toBe("🙂x&y\n<t");
  expect(Object.fromEntries(getNamespacesInScope(b))).toEqual({ "": "urn:a", p: "urn:p" });
  expect(prolog.map(({ text }) => text)).toEqual([" c "]);
});

test("only what is collected is kept, and offsets in its text map to the source", () => {
  const xml = '<!DOCTYPE a [<!ENTITY e "xy">]><a><u>a&lt;\r\n&e;&#x1F642;<![CDATA[&\r\nb]]></u><v>t</v></a>';
  const closed = [];
  const reader = new XmlReader({ open: ({ name }) => name === "u", close: (element) => closed.push(element) });
  reader.write(xml);
  expect(closed.map(({ name, children }) => `${name}${children.length}`)).toEqual(["u2", "v0", "a0"]);
  expect(closed[0].children.map((leaf) => [...reader.getSourceOffsets(leaf, xml.slice(leaf.start, leaf.end))])).toEqual(
    [
      [0, 1, 5, 7, -1, 10, -1, 19],
      [9, 10, 12, 13],
    ],
  );
});

test.each([
  ["", 1, /no XML element/],
  ["\nPlain text.", 2, /not XML/],
  ["<a>\n<b></c></a>", 2, /does not match <b> of line 2/],
  ["<a>\n<b>", 2, /ends before <b> of line 2/],
  ["<a>\n[x&&y]</a>\n\n", 2, /Write it as &amp;/],
  ["<a>\nR&D\n\n&amp;</a>", 2, /Write it as &amp;/],
  ["<a>\n(?<!Mrs)\\.</a>", 2, /&lt;/],
  ["<a>\n(?<=x)</a>", 2, /&lt;/],
  ["<a>\n&nbsp;</a>", 2, /&nbsp; is not declared/],
  ["<a>\n\ud800<b/></a>", 2, /not allowed/],
  ["<a/>\ud800", 1, /not allowed/],
  ["<a>&constructor;</a>", 1, /not declared/],
  ["<a>\n<p:b/></a>", 2, /xmlns:p is missing/],
  ['<a><b xmlns:p="p"/>\n<b p:c="1"/></a>', 2, /xmlns:p is missing/],
  ['<!DOCTYPE a [<!ENTITY e SYSTEM "other.xml">]>\n<a>&e;</a>', 2, /external/],
  ['<!DOCTYPE a [<!ENTITY e "&f;"><!ENTITY f "&e;">]><a>&e;</a>', 1, /refers to itself/],
  ['<!DOCTYPE a [<!ENTITY e "<b/>">]><a>&e;</a>', 1, /markup/],
  ['<!DOCTYPE a [<!-- <!ENTITY e "x"> -->]><a>&e;</a>', 1, /not declared/],
])("%j is rejected", (xml, line, reason) => {
  const error = captureError(() => parseXml(xml, { file: "f.xml" }));
  expect(error).toMatchObject({ code: "bad-xml", file: "f.xml", line });
  expect(error.reason).toMatch(reason);
});

describe("limits", () => {
  const nested = (depth) => "<a>".repeat(depth) + "</a>".repeat(depth);

  test("depth", () => {
    expect([...walkDescendants(parseXml(nested(500)).root)]).toHaveLength(499);
    expect(captureError(() => parseXml(nested(501))).limit).toBe("xmlDepth");
    expect([...walkDescendants(parseXml(nested(50_000), { limits: { xmlDepth: 50_000 } }).root)]).toHaveLength(49_999);
  });

  test.each(["ha", ""])("entities that multiply %j", (seed) => {
    const levels = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`);
    const xml = `<!DOCTYPE a [<!ENTITY e0 "${seed}">${levels.join("")}]><a>&e12;</a>`;
    expect(captureError(() => parseXml(xml)).limit).toBe("entityText");
  });
});

test("a handler that asks for no leaves gets the same elements, in chunks of any size", () => {
  const xml = `${SAMPLE.trim().slice(0, -4)}<!-- a-b -->x&lt;y<![CDATA[a]b]]c]]]><e k="a&lt;b c"/></a>`;
  const expected = getChildElements(parseXml(xml).root).map(({ start, line, attributes }) => [start, line, attributes]);
  for (let size = 1; size < 9; size++) {
    const found = [];
    const reader = new XmlReader({ open: ({ start, line, attributes }) => void found.push([start, line, attributes]) });
    for (let at = 0; at < xml.length; at += size) reader.write(xml.slice(at, at + size));
    reader.end();
    expect(found.slice(1)).toEqual(expected);
  }
});

test.each([
  ['<a\u00A0b="1"/>', "This character (U+00A0) cannot be in the name of a tag."],
  ["<a>\0</a>", "This character (U+0000) is not allowed here."],
  ["<a>\ud800</a>", "This character is not allowed here."],
  ['<a b="<"/>', "This character is not allowed here."],
])("a character that may be invisible is named: %j", (xml, reason) => {
  expect(captureError(() => parseXml(xml)).reason).toContain(reason);
});

test("escaped text reads back the same", async () => {
  const unit = fc.oneof(fc.constantFrom(..."&<>\"'\t\r\n ]é🙂"), fc.nat(0xffff).map(String.fromCharCode));
  await fc.assert(
    fc.property(fc.string({ unit }), (raw) => {
      const text = replaceForbidden(raw, () => "?");
      const content = escapeUnencodable(escapeText(text), (part) => /^[ -~]*$/.test(part));
      const { root } = parseXml(`<a b="${escapeAttribute(text)}" c='${escapeAttribute(text, "'")}'>${content}</a>`);
      expect([getAttribute(root, "b"), getAttribute(root, "c"), getTextContent(root)]).toEqual([text, text, text]);
    }),
    getRunOptions(200),
  );
});

test.each(["1.0", "1.1"])("text in XML %s is read as saxes alone reads it, in any chunks", async (version) => {
  const pieces = [
    "ab",
    " ",
    "]",
    "]]",
    ">",
    "&lt;",
    "<b/>",
    "🙂",
    ..."\t\r\n\x01\x7f\x85\xa0\\^\u2028\u2029東\ufffd\uffff",
  ];
  const refusalBy = (parser, xml, size) => {
    try {
      for (let at = 0; at < xml.length; at += size) parser.write(xml.slice(at, at + size));
      return undefined;
    } catch {
      return "refused";
    }
  };
  const property = fc.property(fc.array(fc.constantFrom(...pieces)), fc.integer({ min: 1, max: 40 }), (all, size) => {
    const xml = `<?xml version="${version}"?><a>${all.join("")}</a>`;
    const found: string[] = [];
    const expected: string[] = [];
    const reader = new XmlReader({ open: () => false, leaf: ({ text }) => void found.push(text) });
    const saxes = new SaxesParser();
    saxes.on("text", (text) => void expected.push(text));
    expect(refusalBy(reader, xml, size) ?? found).toEqual(refusalBy(saxes, xml, xml.length) ?? expected);
  });
  await fc.assert(property, getRunOptions(1000));
});

describe("a long leaf that no handler receives", () => {
  function readElements(xml, size, handler) {
    const found = [];
    const open = ({ start, line, column }) => void found.push([start, line, column]);
    const reader = new XmlReader({ open, ...handler });
    try {
      for (let at = 0; at < xml.length; at += size) reader.write(xml.slice(at, at + size));
      reader.end();
    } catch (error) {
      found.push(error.message);
    }
    return found;
  }

  test.each([
    ["", ""],
    ["<![CDATA[", "]]>"],
    ["<!--", "-->"],
    ["<?p ", "?>"],
  ])("changes no position and no error: %j", async (start, end) => {
    const ending = fc.array(fc.constantFrom(..."]]-?>&;x\r\n🙂\0", "&lt;", "<b/>", end), { maxLength: 5 });
    const property = fc.property(ending, fc.integer({ min: 4097, max: 4120 }), (parts, size) => {
      const xml = `\n <a>${start}${"x".repeat(4097)}${parts.join("")}${end}<b/>\n<c/></a>`;
      expect(readElements(xml, size, {})).toEqual(readElements(xml, xml.length, { leaf() {} }));
    });
    await fc.assert(property, getRunOptions(1000));
  });
});
