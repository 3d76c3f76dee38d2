import * as fc from "fast-check";
import { expect, test } from "vitest";
import { SRXDocument } from "../../../src/srx/index.ts";
import { getRunOptions } from "../../support/effort.ts";
import { captureError } from "../../support/errors.ts";
import { FULL } from "../documents.ts";

const { parse } = SRXDocument;

function createDocument(rules) {
  const document = new SRXDocument();
  document.addLanguageRule("main", rules);
  document.addLanguageMap({ pattern: ".*", ruleName: "main" });
  return document;
}

test("a saved file loads as an equal document, and saves as the same text", () => {
  const xml = parse(FULL).toXML();
  expect(parse(xml)).toEqual(parse(FULL));
  expect(parse(xml).toXML()).toBe(xml);
  expect(xml.match(/active=/g)).toHaveLength(1);
});

test("any patterns, names and sample survive", async () => {
  const text = fc.string({ unit: fc.constantFrom(..." \t\r\n&<>\"']-\\a🙂\u0085\u2028") });
  const rule = fc.record({ break: fc.boolean(), before: text, after: text, active: fc.boolean() });
  await fc.assert(
    fc.property(fc.array(rule), text, text, (rules, name, sample) => {
      const document = createDocument(rules);
      document.addLanguageRule(name, rules);
      document.addLanguageMap({ pattern: sample, ruleName: name });
      document.sample.text = document.options.maskRule = sample;
      expect(parse(document.toXML())).toEqual(document);
    }),
    getRunOptions(200),
  );
});

test.each([{ extensions: false }, { nonValidInfo: false }])("with %j an inactive rule is a comment", (options) => {
  const xml = parse(FULL).toXML(options);
  const getBeforePatterns = (source) =>
    parse(source)
      .getLanguageRules("main")
      .filter((rule) => rule.active !== false)
      .map((rule) => rule.before);
  expect(xml).not.toContain("active=");
  expect(xml.includes("okapi")).toBe(options.extensions !== false);
  expect(getBeforePatterns(xml)).toEqual([" M\\.", "(?<!é)\\."]);
  expect(getBeforePatterns(xml.replace(/<!-- Inactive:(.*?)-->/s, "$1"))).toEqual([" M\\.", "--", "(?<!é)\\."]);
});

test("without nonValidInfo, empty lists get placeholders that never match", () => {
  expect(parse(new SRXDocument().toXML({ nonValidInfo: false })).warnings).toEqual([]);
  const saved = parse(createDocument([{ before: "a", active: false }]).toXML({ nonValidInfo: false }));
  expect(saved.warnings).toEqual([]);
  expect(saved.compileLanguageRules("en").split("a a")).toEqual(["a a"]);
});

test.each(["\u0002", "\\\u0002", "[\u0002]", "\\Q\u0002\\E", "\\Q\u0002"])(
  "the pattern %j keeps its meaning",
  (before) => {
    const saved = parse(createDocument([{ before }]).toXML());
    expect(saved.compileLanguageRules("en").getSplitPositions("a\u0002b")).toEqual([2]);
  },
);

test("--> in a comment is escaped", () => {
  const saved = parse(createDocument([{ before: "a", comment: "--><rule/><!---" }]).toXML());
  expect(saved.getLanguageRules("main")).toEqual([
    { break: true, before: "a", after: "", comment: "- -><rule/><!- - -" },
  ]);
});

test("text that XML cannot hold is an error", () => {
  const document = new SRXDocument();
  document.sample.text = "a\0";
  expect(captureError(() => document.toXML()).message).toMatch(/sample.*U\+0000/);
});
