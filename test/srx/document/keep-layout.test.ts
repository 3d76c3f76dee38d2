import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { SRXDocument } from "../../../src/srx/index.ts";
import { getRunOptions } from "../../support/effort.ts";
import { captureError } from "../../support/errors.ts";
import { EXAMPLE, FULL } from "../documents.ts";
import { edits } from "./edits.ts";

const { parse } = SRXDocument;
const keepLayout = true;

const FOREIGN = `<?xml version='1.0'?>
<s:srx xmlns:s="http://www.lisa.org/srx20" xmlns:t="urn:tool" version="2.0">
\t<s:header segmentsubflows='yes' cascade='yes'>
\t\t<t:profile id="7">Legal &#x26; tax</t:profile>
\t</s:header>
\t<s:body>
\t\t<s:languagerules>
\t\t\t<s:languagerule languagerulename="German">
\t\t\t\t<!-- Titles -->
\t\t\t\t<s:rule break='no' t:id="r1">
\t\t\t\t\t<s:beforebreak>\\bDr\\.</s:beforebreak>
\t\t\t\t</s:rule>

\t\t\t\t<s:rule t:id="r2">
\t\t\t\t\t<s:beforebreak>[.&#33;]</s:beforebreak>
\t\t\t\t\t<s:afterbreak>\\s</s:afterbreak>
\t\t\t\t</s:rule>
\t\t\t</s:languagerule>
\t\t</s:languagerules>
\t\t<s:maprules>
\t\t\t<s:languagemap languagepattern="de.*"  languagerulename="German"/>
\t\t</s:maprules>
\t</s:body>
</s:srx>`;
const FILES = [FOREIGN, FOREIGN.replaceAll("\n", "\r\n"), FOREIGN.replace(/\n\t*/g, ""), FULL, `\uFEFF${EXAMPLE}`];

function saveEdited(edit, xml = FOREIGN) {
  const document = parse(xml);
  edit(document.getLanguageRules("German"), document);
  return document.toXML({ keepLayout });
}

test("an unedited file is saved unchanged", () => {
  for (const xml of FILES) expect(parse(xml).toXML({ keepLayout })).toBe(xml);
});

test("a changed value changes only itself", () => {
  expect(saveEdited((rules) => Object.assign(rules[1], { after: "\\s+<" }))).toBe(FOREIGN.replace("\\s<", "\\s+&lt;<"));
  expect(saveEdited((rules) => Object.assign(rules[0], { break: true }))).toBe(FOREIGN.replace("'no'", "'yes'"));
  expect(saveEdited((_, { languageMaps }) => Object.assign(languageMaps[0], { pattern: "gsw" }))).toBe(
    FOREIGN.replace("de.*", "gsw"),
  );
});

test.each(["\n", "\r\n"])("a new rule takes the file's prefix, indentation and line end %j", (lineEnd) => {
  const added = `\t\t\t\t<s:rule break="no">
\t\t\t\t\t<s:beforebreak>Rdnr\\.</s:beforebreak>
\t\t\t\t\t<s:afterbreak></s:afterbreak>
\t\t\t\t</s:rule>
`;
  const add = (rules) => rules.unshift({ break: false, before: "Rdnr\\.", after: "" });
  const expected = FOREIGN.replace("\t\t\t\t<!-- Titles", `${added}$&`);
  expect(saveEdited(add, FOREIGN.replaceAll("\n", lineEnd))).toBe(expected.replaceAll("\n", lineEnd));
});

test("a rule's comment and foreign attributes are moved or removed with it", () => {
  const lines = (xml) => xml.split("\n").sort();
  const moved = saveEdited((rules) => rules.reverse());
  expect(moved).toMatch(/r2.*Titles.*r1/s);
  expect(lines(moved)).toEqual(lines(FOREIGN));
  expect(saveEdited((rules) => rules.shift())).toBe(FOREIGN.replace(/\t+<!-- Titles.*?<\/s:rule>\n/s, ""));
});

test("after any edits, the file loads as the edited document", async () => {
  await fc.assert(
    fc.property(fc.constantFrom(...FILES), edits, (xml, edit) => {
      const document = parse(xml);
      edit(document);
      const saved = document.toXML({ keepLayout });
      expect(parse(saved)).toEqual(parse(document.toXML()));
      if (xml.includes("t:profile")) expect(saved).toContain('<t:profile id="7">Legal &#x26; tax</t:profile>');
    }),
    getRunOptions(400),
  );
});

test.each([
  ["ISO-8859-1", (xml) => Buffer.from(xml, "latin1"), "\u00e4&#x20AC;"],
  ["UTF-16", (xml) => Buffer.from(`\uFEFF${xml}`, "utf16le"), "\u00e4\u20ac"],
])("save keeps the encoding %s", async (name, encode, written) => {
  const directory = mkdtempSync(join(tmpdir(), "srxkit-"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const xml = FOREIGN.replace("'1.0'", `'1.0' encoding='${name}'`).replace("Titles", "Ehrent\u00edtel \u00ff");
  const document = parse(encode(xml));
  document.getLanguageRules("German")[1].after = "\u00e4\u20ac";
  await document.save(join(directory, "a.srx"), { keepLayout });
  expect(readFileSync(join(directory, "a.srx"))).toEqual(encode(xml.replace("\\s<", `${written}<`)));
});

test("a document with no file is written as usual", () => {
  const document = parse(FOREIGN);
  document.resetAll();
  expect(document.toXML({ keepLayout })).toBe(new SRXDocument().toXML());
});

test("keepLayout is rejected with extensions: false", () => {
  expect(captureError(() => parse(FULL).toXML({ keepLayout, extensions: false })).code).toBe("invalid-argument");
});

test("a file that was given as a string is saved as UTF-8, and declares UTF-8", async () => {
  const directory = mkdtempSync(join(tmpdir(), "srxkit-"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const xml = FOREIGN.replace("'1.0'", "'1.0' encoding='UTF-16'");
  await parse(xml).save(join(directory, "a.srx"), { keepLayout });
  expect(readFileSync(join(directory, "a.srx"), "utf8")).toBe(xml.replace("UTF-16", "UTF-8"));
});
