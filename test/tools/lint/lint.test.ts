import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SRXDocument } from "../../../src/srx/index.ts";
import { lintRules } from "../../../src/tools/index.ts";
import { getRunOptions } from "../../support/effort.ts";
import { captureError } from "../../support/errors.ts";
import { createBreakRule, createDocument, createExceptionRule } from "../documents.ts";

const END = [createBreakRule("\\.", "\\s")];
const getFindingCodes = (document, options?) => lintRules(document, options).map(({ code }) => code);

const FILE = `<srx xmlns="http://www.lisa.org/srx20" version="2.0">
<header cascade="no"/>
<body><languagerules>
  <languagerule languagerulename="A">
    <rule break="no"><beforebreak>Mr.</beforebreak><afterbreak>ab(</afterbreak></rule>
  </languagerule>
  <languagerule languagerulename="B">
    <rule><beforebreak>&lt;[</beforebreak></rule>
  </languagerule>
</languagerules><maprules>
  <languagemap languagepattern="en" languagerulename="A"/>
  <languagemap languagepattern="de" languagerulename="C"/>
</maprules></body></srx>`;

describe("a file", () => {
  const document = SRXDocument.parse(FILE, { file: "my.srx" });

  test("reports findings in file order, with their locations", () => {
    expect(lintRules(document).map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`)).toEqual([
      "my.srx:2:1 not-valid",
      "my.srx:5:37 unescaped-dot",
      "my.srx:5:66 bad-pattern",
      "my.srx:7:3 unused-group",
      "my.srx:8:24 bad-pattern",
      "my.srx:12:3 unknown-group",
    ]);
  });

  test("can be checked in part", () => {
    expect(getFindingCodes(document, { groups: ["B"] })).toEqual(["unused-group", "bad-pattern"]);
    expect(getFindingCodes(document, { language: "en" })).toEqual(["unescaped-dot", "bad-pattern"]);
    expect(getFindingCodes(document, { language: "en", ignore: ["bad-pattern"] })).toEqual(["unescaped-dot"]);
  });

  test.each([
    [{ groups: ["C"] }, "unknown-group"],
    [{ language: "fr" }, "no-rules"],
    [{ groups: "A" }, "invalid-argument"],
    [{ language: 1 }, "invalid-argument"],
    [{ ignore: ["typo"] }, "invalid-argument"],
    [null, "invalid-argument"],
  ])("rejects %j", (options, code) => {
    expect(captureError(() => lintRules(document, options)).code).toBe(code);
  });

  test("must be a document", () => {
    expect(captureError(() => lintRules(FILE)).code).toBe("invalid-argument");
  });
});

describe("maps", () => {
  const lint = (cascade, ...maps) => lintRules(createDocument({ A: END, B: [createBreakRule("!")] }, maps, cascade));

  test("one after a wider one never applies, unless cascade is on", () => {
    expect(lint(false, ["en.*", "A"], ["EN-GB", "B"])).toMatchObject([
      { code: "unreachable-map", map: 1, example: "en-gb" },
    ]);
    expect(lint(true, ["en.*", "A"], ["EN-GB", "B"])).toEqual([]);
    expect(lint(false, ["EN-GB", "B"], ["en.*", "A"])).toEqual([]);
  });

  test("a code with _ also takes the maps for -", () => {
    expect(lint(false, ["en-GB", "A"], ["en_GB", "B"])).toMatchObject([{ map: 1, example: "en_gb" }]);
    expect(lint(false, ["en_GB", "A"], ["en-GB", "B"])).toEqual([]);
  });

  test("with cascade, one that gives a group again adds nothing", () => {
    expect(lint(true, [".*", "A"], ["en", "A"], ["en", "B"])).toMatchObject([{ code: "unreachable-map", map: 1 }]);
  });

  test.each(["en, de", "", "en$-GB"])("%j matches no code", (pattern) => {
    expect(lint(true, [pattern, "A"], [".*", "B"])).toMatchObject([
      { map: 0, message: `The language map "${pattern}" matches no language code.` },
    ]);
  });

  test("a bad one is reported, and the rules are still checked", () => {
    const document = createDocument({ A: [...END, ...END] }, [["*", "A"]]);
    expect(lintRules(document)).toMatchObject([{ code: "bad-pattern", map: 0, offset: 0 }, { code: "duplicate-rule" }]);
  });
});

test("the mask rule is checked", () => {
  const document = createDocument({ A: END });
  document.options.maskRule = "a(";
  expect(lintRules(document)).toMatchObject([{ code: "bad-pattern", pattern: "maskRule", offset: 1 }]);
});

test("patterns over a limit are findings, alone or together", () => {
  expect(getFindingCodes(createDocument({ A: [createBreakRule("a{200000}")] }))).toEqual(["bad-pattern"]);
  const large = Array.from({ length: 40 }, (_, index) => createExceptionRule(`a{${900 + index}}`));
  expect(lintRules(createDocument({ A: large }), { limits: { patternNodes: 1000 } })).toMatchObject([
    { code: "bad-pattern", group: "A", message: expect.stringContaining("Together") },
  ]);
});

test("any patterns give findings, never an error", async () => {
  const tokens = [
    ..."ab.|()[]^$*+?-\\ \n😀\ud800",
    "(?",
    "(?i)",
    "(?x)",
    "(?<=",
    "\\Q",
    "\\E",
    "\\x3002",
    "\\1",
    "\\Y",
    "#",
  ];
  const pattern = fc.array(fc.constantFrom(...tokens), { maxLength: 6 }).map((parts) => parts.join(""));
  const rules = fc.array(fc.record({ break: fc.boolean(), before: pattern, after: pattern }), { maxLength: 6 });
  await fc.assert(
    fc.property(rules, pattern, (A, map) => {
      for (const { message } of lintRules(createDocument({ A }, [[map.replaceAll("\n", ""), "A"]]), {
        portability: true,
      })) {
        expect(message).toMatch(/^.+$/);
      }
    }),
    getRunOptions(150),
  );
});

test("the sample rules are clean", () => {
  expect(lintRules(SRXDocument.parse(readFileSync(new URL("../../../examples/rules.srx", import.meta.url))))).toEqual(
    [],
  );
});
