import * as fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { SRXDocument, SrxkitError } from "../../../src/srx/index.ts";
import { getRunOptions } from "../../support/effort.ts";
import { captureError } from "../../support/errors.ts";
import { createMutationArbitrary, getResultOrSrxkitError } from "../../support/fuzz.ts";
import { EXAMPLE, FULL, STOP, wrapRules } from "../documents.ts";

const { parse } = SRXDocument;

test("reads every part of a file", () => {
  const document = parse(FULL);
  expect({ ...document }).toEqual({
    version: "2.0",
    cascade: true,
    comments: "About the file",
    headerComments: "About the header",
    groupComments: new Map([["main", "About the group"]]),
    options: {
      includeStartCodes: true,
      includeEndCodes: false,
      includeIsolatedCodes: true,
      segmentSubFlows: false,
      oneSegmentIncludesAll: true,
      trimLeadingWhitespaces: true,
      trimTrailingWhitespaces: true,
      trimCodes: true,
      treatIsolatedCodesAsWhitespace: true,
      useIcu4JBreakRules: false,
      useJavaRegex: true,
      maskRule: "\\[\\d+\\]",
    },
    sample: { text: "Un <b>café</b>. Deux.", language: "fr", useMappedRules: false },
    languageRules: new Map([
      [
        "main",
        [
          { break: false, before: " M\\.", after: " ", comment: "First\nSecond" },
          { break: true, before: "--", after: "", active: false, comment: "Beside" },
          { break: true, before: "(?<!é)\\.", after: "\\s" },
        ],
      ],
    ]),
    languageMaps: [{ pattern: ".*", ruleName: "main", comment: "About the map" }],
  });
  expect(document.warnings).toEqual([]);
});

test("records the location of each item", () => {
  const document = parse(FULL);
  const rules = document.getLanguageRules("main");
  expect([rules[0].line, document.languageMaps[0].line]).toEqual([19, 25]);
  expect(document.placeOf(rules)).toEqual({ line: 16, column: 1 });
  expect(document.placeOf(rules[0], "before")).toEqual({ line: 19, column: 31 });
  expect(document.placeOf(rules[1], "after")).toEqual({ line: 20, column: 1 });
  expect(document.placeOf(document.options, "maskRule")).toEqual({ line: 12, column: 14 });
  expect(document.placeOf({ ...rules[0] })).toBeUndefined();
});

test.each(["useIcu4jBreakRules", "useIcu4JBreakRules"])("accepts %s", (name) => {
  expect(parse(FULL.replace("useJavaRegex", name)).options.useIcu4JBreakRules).toBe(true);
});

const body = FULL.slice(FULL.indexOf("<!--"));
test.each([
  ["UTF-8 with a byte order mark", Buffer.from(`\uFEFF${FULL}`)],
  ["a string with a byte order mark", `\uFEFF${FULL}`],
  ["UTF-16LE", iconv.encode(FULL, "utf-16le", { addBOM: true })],
  ["UTF-16BE without a mark", iconv.encode(FULL, "utf-16be")],
  ["declared windows-1252", iconv.encode(FULL.replace("UTF-8", "windows-1252"), "windows-1252")],
  ["CR LF", FULL.replaceAll("\n", "\r\n")],
  ["CR", FULL.replaceAll("\n", "\r")],
  ["blank lines first", `\n \n${FULL}`],
  ["Yes and spaces", FULL.replaceAll('"yes"', '" Yes "').replaceAll('"no"', '"NO"')],
  ["no namespace", FULL.replace('xmlns="http://www.lisa.org/srx20"', "")],
  ["a prefix", FULL.replace(/<(\/?)(\w+[ >])/g, "<$1s:$2").replace("xmlns=", "xmlns:s=")],
  ["a DOCTYPE", `<!DOCTYPE srx SYSTEM "missing.dtd" [<!ENTITY stop "\\.">]>${body.replace("M\\.", "M&stop;")}`],
  ["embedding", `<job xmlns="urn:job"><rule/><srx><!-- Other --><name/></srx></job>`.replace(/<srx>.*<\/srx>/, body)],
  ["a wrapper of the same name", `<job:srx xmlns:job="urn:job">${body}</job:srx>`],
])("%s gives the same document", (_, input) => {
  const document = parse(input);
  expect(document).toEqual(parse(FULL));
  expect(document.warnings).toEqual([]);
});

test.each([
  ["", ["a, b.", "c"]],
  [' cascade="yes"', ["a,", "b.", "c"]],
])("SRX 1.0 uses only the first map that matches, unless it has a cascade: %j", (cascade, expected) => {
  const document = parse(`<srx version="1.0"><header segmentsubflows="yes"${cascade}/><body><languagerules>
    <languagerule languagerulename="stops">${STOP}</languagerule>
    <languagerule languagerulename="commas"><rule><beforebreak>,</beforebreak></rule></languagerule>
    </languagerules><maprules><maprule maprulename="all">
    <languagemap languagepattern="EN.*" languagerulename="stops"/>
    <languagemap languagepattern=".*" languagerulename="commas"/>
    </maprule></maprules></body></srx>`);
  expect(document.version).toBe("1.0");
  for (const each of [document, parse(document.toXML())]) {
    expect(each.compileLanguageRules("en").split("a, b. c")).toEqual(expected);
  }
});

test("keeps every warning, in the order of the file", () => {
  const { warnings, languageRules } = parse(
    `<srx>
    <header cascade="true"><formathandle type="middle" include="no"/></header>
    <body><languagerules><languagerule languagerulename="a"/>
    <languagerule languagerulename="a"><rule id="1">x<note/><afterbreak>1</afterbreak><description/></rule>
    </languagerule></languagerules>
    <maprules><languagemap languagepattern=".*" languagerulename="b"/></maprules></body></srx>`,
    { file: "f.srx" },
  );
  expect(warnings.map(({ line, code }) => `${line} ${code}`)).toEqual([
    "1 not-valid",
    "2 not-valid",
    "2 not-valid",
    "2 ignored",
    "3 not-valid",
    "4 duplicate-group",
    ...Array(4).fill("4 ignored"),
    "6 unknown-group",
  ]);
  expect(warnings[1].message).toBe('f.srx:2:5: <header> has no segmentsubflows. It is read as "yes".');
  expect(languageRules.get("a")).toEqual([{ break: true, before: "", after: "1" }]);
});

describe("bad input", () => {
  test.each([
    [wrapRules('<rule brake="no"/>'), "bad-srx", 3, /Write break/],
    [wrapRules("<rule><beforeBreak>a</beforeBreak></rule>"), "bad-srx", 3, /Write <beforebreak>/],
    [wrapRules("<rule><after>a</after></rule>"), "bad-srx", 3, /Write <afterbreak>/],
    [wrapRules("<Rule/>"), "bad-srx", 3, /Write <rule>/],
    [wrapRules("<rule><afterbreak/><afterbreak/></rule>"), "bad-srx", 3, /second <afterbreak>/],
    [wrapRules("<rule>"), "bad-xml", 4, /does not match <rule> of line 3/],
    ["<xliff>\n</xliff>", "bad-srx", 1, /no <srx> element.*<xliff>/],
    [wrapRules('<rule break="perhaps"/>'), "bad-srx", 3, /break must be "yes" or "no"/],
    [wrapRules("<rule><beforebreak>a<b/></beforebreak></rule>"), "bad-srx", 3, /&lt;/],
    [wrapRules(STOP, '<languagemap languagepattern="en"/>'), "bad-srx", 5, /needs the attribute languagerulename/],
    [Buffer.from(wrapRules("<!-- é -->"), "latin1"), "bad-encoding", 3, /--encoding/],
  ])("is rejected with its code, line and reason (%#)", (input, code, line, reason) => {
    const error = captureError(() => parse(input, { file: "f.srx" }));
    expect(error).toMatchObject({ code, file: "f.srx", line });
    expect(error.reason).toMatch(reason);
  });

  test("a file over ruleFileSize is rejected unless the limit is raised", () => {
    const large = EXAMPLE + " ".repeat(16 * 1024 * 1024);
    expect(captureError(() => parse(large)).limit).toBe("ruleFileSize");
    expect(parse(large, { limits: { ruleFileSize: Infinity } }).languageRules.size).toBe(3);
  });
});

const TOKENS = [
  ...["<rule>", "</rule>", "<rule/>", "<srx>", "<beforebreak>", "<header/>", '<languagerule languagerulename="main"/>'],
  ...["<!--", "-->", "<![CDATA[", "]]>", "<!DOCTYPE a [", '<!ENTITY e "&e;">', "&e;", "&#0;", "&#13;", "&", "<?", "?>"],
  ...[' xmlns=""', " xmlns:o", "o:", '"', "yes", "\r", "\ud800", "(", "[", "\\", "__proto__", "constructor"],
];

test("a damaged file throws SrxkitError, or gives a document that saves, loads and compiles", async () => {
  await fc.assert(
    fc.property(createMutationArbitrary([FULL, EXAMPLE, wrapRules(STOP)], TOKENS), fc.boolean(), (xml, asBytes) => {
      const document = getResultOrSrxkitError(() => parse(asBytes ? Buffer.from(xml) : xml));
      if (document instanceof SrxkitError) return;
      expect({ ...parse(document.toXML()), version: document.version }).toEqual({ ...document });
      getResultOrSrxkitError(() => document.compileLanguageRules("en").split("Dr. Ng left. We stayed."));
    }),
    getRunOptions(2000),
  );
});
