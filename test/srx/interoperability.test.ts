// Rule files of other tools, and the built-in rules as other tools apply them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { SRXDocument } from "../../src/srx/index.ts";
import { lintRules } from "../../src/tools/index.ts";
import { createTempDirectory } from "../support/cli.ts";
import { readJsonLines } from "../support/json-lines.ts";

const FIXTURES = new URL("fixtures/", import.meta.url);
const readFixture = (name) => readFileSync(new URL(name, FIXTURES));
const CASES = readJsonLines(new URL("interoperability.jsonl", FIXTURES));
const selectCases = (kind) => CASES.filter((testCase) => testCase.kind === kind);

function createDocument({ kind, file, before }) {
  if (file) return SRXDocument.parse(readFixture(file), { dialect: kind === "dotnet" ? kind : "java" });
  if (kind === "built-in") return SRXDocument.parse(readFileSync(new URL("../../data/default.srx", import.meta.url)));
  const document = new SRXDocument();
  document.addLanguageRule("main", [{ before }]);
  document.addLanguageMap({ pattern: ".*", ruleName: "main" });
  return document;
}

/** The breaks if each exception scans like a break rule, and applies only where that rule would break. */
function findBreaksWithScanningExceptions(document, language, text) {
  const isBreakByPosition = new Map();
  for (const rule of document.compileLanguageRules(language).rules) {
    const singleRule = new SRXDocument();
    singleRule.addLanguageRule("main", [{ before: rule.before, after: rule.after }]);
    for (const position of singleRule.compileSingleLanguageRule("main").getSplitPositions(text)) {
      isBreakByPosition.getOrInsert(position, rule.break);
    }
  }
  return [...isBreakByPosition].flatMap(([position, isBreak]) => (isBreak ? position : [])).sort((a, b) => a - b);
}

test.each(CASES.filter(({ breaks }) => breaks))("$kind: the breaks of $text, before and after saving", (testCase) => {
  const { lang = "en", text, breaks } = testCase;
  const document = createDocument(testCase);
  expect(document.compileLanguageRules(lang).getSplitPositions(text)).toEqual(breaks);
  expect(SRXDocument.parse(document.toXML()).compileLanguageRules(lang).getSplitPositions(text)).toEqual(breaks);
});

test.each(selectCases("saved-for-okapi"))("$file is saved with Okapi's flag", (testCase) => {
  expect(createDocument(testCase).toXML()).toContain('useIcu4jBreakRules="yes"');
});

test.each(selectCases("built-in"))("$text has the same breaks if exceptions scan", (testCase) => {
  const { lang, text, breaks } = testCase;
  expect(findBreaksWithScanningExceptions(createDocument(testCase), lang, text)).toEqual(breaks);
});

test.each(selectCases("heartsome"))("$file has a dialect warning", (testCase) => {
  expect(createDocument(testCase).warnings.map(({ code }) => code)).toContain("other-dialect");
  expect(() => createDocument(testCase).compileLanguageRules("ja")).toThrow(/The group "ja".*cascade="yes"/);
  expect(createDocument(testCase).compileLanguageRules("fr").split("Oui. Non.")).toEqual(["Oui.", "Non."]);
});

test.each(selectCases("foreign"))("$file has a warning, and keeps its attribute", (testCase) => {
  const document = createDocument(testCase);
  expect(document.warnings.map(({ code }) => code)).toEqual(["ignored"]);
  expect(document.toXML({ keepLayout: true })).toContain(testCase.value);
});

test.each(selectCases("lint"))("lint reports $code in $file", (testCase) => {
  const { code, rule } = testCase;
  const findings = lintRules(createDocument(testCase), { portability: code === "portability" });
  expect(findings).toContainEqual(expect.objectContaining({ code, number: rule }));
});

test.each(readdirSync(FIXTURES).filter((name) => name.endsWith(".srx")))(
  "keepLayout keeps the bytes of %s",
  async (name) => {
    const path = join(createTempDirectory(), name);
    await SRXDocument.parse(readFixture(name), { dialect: "java" }).save(path, { keepLayout: true });
    expect(readFileSync(path)).toEqual(readFixture(name));
  },
);

describe("load", () => {
  const bytes = new Uint8Array(readFixture("flat.srx"));

  test.each([
    ["File", new File([bytes], "flat.srx")],
    ["Blob", new Blob([bytes])],
    ["Response", new Response(bytes)],
  ])("accepts a %s", async (_, source) => {
    expect((await SRXDocument.load(source)).toXML()).toBe(SRXDocument.parse(bytes).toXML());
  });

  test("rejects a Response with an error status", async () => {
    await expect(SRXDocument.load(new Response(bytes, { status: 404 }))).rejects.toMatchObject({
      code: "file-error",
      message: expect.stringContaining("404"),
    });
  });
});
