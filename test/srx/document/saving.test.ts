import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SRXDocument } from "../../../src/srx/index.ts";
import { createTempDirectory } from "../../support/cli.ts";
import { STOP, wrapRules } from "../documents.ts";

const { parse } = SRXDocument;
const SOURCE = wrapRules(`<!-- Commas -->\n<rule><beforebreak>--,</beforebreak></rule>\n${STOP}`);
const getRules = (document) => [...document.languageRules.values()][0];

test("a loaded document keeps other tools' elements", async () => {
  const document = parse(SOURCE.replace("<body>", '<body><x:note xmlns:x="urn:x">Mine</x:note>'));
  getRules(document)[0].before = ";";
  const path = join(createTempDirectory(), "a.srx");
  await document.save(path);
  expect(readFileSync(path, "utf8")).toBe(document.toXML());
  expect(document.toXML()).toMatch(/Mine<\/x:note>.*<beforebreak>;</s);
  expect(document.toXML({ keepLayout: false })).not.toContain("Mine");
});

test("the string from toXML can be written as UTF-8", () => {
  const body = SOURCE.replace(/<\?xml.*?\?>/, "").replace("--,", "é");
  const document = parse(Buffer.from(`<?xml version="1.0" encoding="windows-1252"?>${body}`, "latin1"));
  expect(getRules(parse(Buffer.from(document.toXML())))[0].before).toBe("é");
});

test.each([true, false])(
  "with keepLayout %s, an inactive rule is a comment that loads and can be edited",
  (keepLayout) => {
    let document = parse(SOURCE);
    for (const edit of [
      (rules) => Object.assign(rules[0], { active: false }),
      (rules) => rules.reverse(),
      (rules) => Object.assign(rules[1], { comment: "Dashes" }),
      (rules) => Object.assign(rules[1], { after: "<" }),
      (rules) => delete rules[1].active,
    ]) {
      edit(getRules(document));
      const xml = document.toXML({ keepLayout });
      expect(xml).not.toContain("active=");
      expect(getRules(parse(xml))).toEqual(getRules(document));
      document = parse(xml);
    }
    expect(document.toXML()).not.toContain("Inactive");
  },
);

test.each([true, false])("with keepLayout %s, nonValidInfo gives Okapi's attribute", (keepLayout) => {
  const document = parse(SOURCE);
  getRules(document)[0].active = false;
  expect(document.toXML({ keepLayout, nonValidInfo: true })).toContain('okpsrx:active="no"');
});

test("a misspelt option or property is an error", async () => {
  const error = expect.objectContaining({ code: "invalid-argument" });
  expect(() => parse(SOURCE, { dialekt: "dotnet" })).toThrow(error);
  await expect(SRXDocument.load("a.srx", { encodng: "utf-8" })).rejects.toThrow(error);
  const document = parse(SOURCE);
  expect(() => document.addLanguageRule("a", [{ brake: false, before: "a" }])).toThrow(error);
  getRules(document)[0].brake = false;
  expect(() => document.compileLanguageRules("en")).toThrow(error);
});

test.each([true, false])(
  "with keepLayout %s, a group of inactive rules keeps a <rule>, as the schema requires",
  (keepLayout) => {
    const document = parse(SOURCE);
    for (const rule of getRules(document)) rule.active = false;
    const xml = document.toXML({ keepLayout });
    expect(xml.replace(/<!--.*?-->/gs, "").match(/<rule /g)).toHaveLength(1);
    const loaded = parse(xml);
    expect(loaded.warnings).toEqual([]);
    expect(getRules(loaded)).toMatchObject([{ before: "--,", comment: "Commas", active: false }, { active: false }]);
    delete getRules(loaded)[1].active;
    expect(parse(loaded.toXML({ keepLayout })).compileLanguageRules("en").split("a. b")).toEqual(["a.", "b"]);
  },
);
