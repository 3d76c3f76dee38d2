import { describe, expect, test } from "vitest";
import { fromDotNet } from "../../../src/srx/document/dotnet.ts";
import { SRXDocument } from "../../../src/srx/index.ts";
import { captureError } from "../../support/errors.ts";
import { FULL, STOP, wrapRules } from "../documents.ts";

const { parse } = SRXDocument;
const split = (document, text, language = "en") => document.compileLanguageRules(language).split(text);
const rule = (before) => wrapRules(`<rule><beforebreak>${before}</beforebreak></rule>`);

describe("Okapi", () => {
  test("Unicode's breaks are saved under the one name that it reads", () => {
    const document = parse(FULL);
    expect(document.toXML()).not.toContain("useIcu4jBreakRules");
    document.options.useIcu4JBreakRules = true;
    expect(document.toXML()).toContain('useIcu4jBreakRules="yes"');
    expect(document.toXML({ keepLayout: true })).toContain('useIcu4jBreakRules="yes"');
  });

  test("its namespace may start with https", () => {
    const document = parse(FULL.replace("http://okapi", "https://okapi"));
    expect(document).toEqual(parse(FULL));
    expect(document.warnings).toEqual([]);
  });

  test("a class may hold a backspace, and a control character has a name", () => {
    expect(split(parse(rule("[\\b]")), "ab\bc")).toEqual(["ab\b", "c"]);
    const names = "\\N{LINE FEED (LF)}|\\N{ESCAPE}";
    expect(parse(rule(names)).compileLanguageRules("en").getSplitPositions("a\nb\x1bc")).toEqual([2, 4]);
  });
});

test("another tool's attribute gets a warning", () => {
  const { warnings } = parse(wrapRules(STOP.replace("<rule>", '<rule xmlns:t="urn:tool" t:id="4">')));
  expect(warnings).toMatchObject([{ code: "ignored", line: 3, reason: expect.stringContaining("t:id") }]);
});

test("maps that only Heartsome would use get a warning", () => {
  const map = (pattern) => `<languagemap languagepattern="${pattern}" languagerulename="main"/>`;
  const codes = (...patterns) => {
    const xml = wrapRules(STOP, `<maprule maprulename="all">${patterns.map(map).join("")}</maprule>`);
    const old = xml.replace(/ xmlns=.*?"2.0"/, ' version="1.0"').replace(' cascade="no"', "");
    return parse(old).warnings.map(({ code }) => code);
  };
  expect(codes(".*", "ja.*")).toEqual(["other-dialect"]);
  expect(codes("ja.*", ".*")).toEqual([]);
  expect(codes(".*")).toEqual([]);
});

describe("the dialect dotnet", () => {
  test.each([
    ["[a-z-[aeiou]]", "(?:(?![aeiou])[a-z])"],
    ["[a-z-[d-w-[m]]]+", "(?:(?!(?:(?![m])[d-w]))[a-z])+"],
    ["[[&]", "[\\[\\&]"],
    ["[]a]", "[\\]a]"],
    ["[\\w-.]", "[\\w\\-.]"],
    ["\\p{IsGreek}\\P{IsBasicLatin}", "\\p{InGreek}\\P{InBasicLatin}"],
    ["(?'a_b'x)\\k'a_b'", "(?<aUb>x)\\k<aUb>"],
    ["(?in)a(?#note)\\v{x}{2}", "(?i)a\\x0B\\{x}{2}"],
    ["\\bDr\\.(?=\\s)", "\\bDr\\.(?=\\s)"],
  ])("%s is %s", (pattern, converted) => {
    expect(fromDotNet(pattern)).toBe(converted);
  });

  test("loading converts the rules, so the saved file needs no dialect", () => {
    const xml = rule("[.,!-[,]]");
    const document = parse(xml, { dialect: "dotnet" });
    for (const each of [document, parse(document.toXML()), parse(document.toXML({ keepLayout: true }))]) {
      expect(split(each, "a,b.c")).toEqual(["a,b.", "c"]);
    }
    expect(split(parse(xml, { dialect: "java" }), "a,b.c")).toEqual(["a,", "b.", "c"]);
    expect(captureError(() => parse(xml))).toMatchObject({ code: "bad-pattern", line: 3 });
  });

  test("an unknown dialect is an error", () => {
    expect(captureError(() => parse(FULL, { dialect: "perl" })).message).toContain("dotnet");
  });
});

describe("OmegaT's segmentation.conf", () => {
  const text = (name, value) => `<void property="${name}"><string>${value}</string></void>`;
  const item = (type, body) =>
    `<void method="add"><object class="org.omegat.core.segmentation.${type}">${body}</object></void>`;
  const confRule = (before, flag = "") => item("Rule", text("afterbreak", "\\s") + text("beforebreak", before) + flag);
  const set = (pattern, ...rules) =>
    item(
      "MapRule",
      `${text("language", "Text")}${text("pattern", pattern)}
<void property="rules"><object class="java.util.ArrayList">${rules.join("")}</object></void>`,
    );
  const conf = (...sets) => `<java version="1.8" class="java.beans.XMLDecoder">
<object class="org.omegat.core.segmentation.SRX"><void id="Boolean0" method="isIncludeEndingTags"/>
<void property="mappingRules">${sets.join("")}</void></object></java>`;
  const BREAKS = '<void property="breakRule"><boolean>true</boolean></void>';
  const SHARED = '<void property="breakRule"><object idref="Boolean0"/></void>';

  test("sets cascade, may share a name, and save as SRX", () => {
    const document = parse(conf(set("DE.*", confRule("Nr\\.")), set(".*", confRule("\\.", SHARED))));
    expect([...document.languageRules.keys()]).toEqual(["Text", "Text 2"]);
    for (const each of [document, parse(document.toXML({ keepLayout: true }))]) {
      expect(split(each, "Nr. 5. Gut", "de")).toEqual(["Nr. 5.", "Gut"]);
      expect(split(each, "Nr. 5. Gut", "fi")).toEqual(["Nr.", "5.", "Gut"]);
    }
  });

  test("a dot matches a line end, and a character may be written as a code", () => {
    const document = parse(conf(set(".*", confRule('a.<char code="#1"/>', BREAKS))));
    expect(document.compileLanguageRules("en").getSplitPositions("a\n\x01 b")).toEqual([3]);
  });

  test("an unresolved idref or a foreign class is a bad-srx error", () => {
    const lost = conf(set(".*", confRule("x", SHARED.replace("Boolean0", "Lost"))));
    expect(captureError(() => parse(lost))).toMatchObject({ code: "bad-srx", line: 4 });
    expect(captureError(() => parse('<java><object class="java.util.Date"/></java>')).code).toBe("bad-srx");
  });
});
