import * as fc from "fast-check";
import { expect, test } from "vitest";
import { computeSimpleCaseClosure, getSimpleFolding } from "../../src/unicodeset/case-mapping.ts";
import { caseCompare, foldCase, toTitle, UnicodeSet } from "../../src/unicodeset/index.ts";
import { getRunOptions } from "../support/effort.ts";
import { captureError } from "../support/errors.ts";
import { createTextArbitrary } from "./arbitraries.ts";

test.each([
  ["caseInsensitive", "[ß]", "[ßẞ{ss}]"],
  ["caseInsensitive", "[{Ss}{Qq}]", "[ßẞ{qq}{ss}]"],
  ["caseInsensitive", "[İı]", "[İı{i\u0307}]"],
  ["caseInsensitive", "[ﬆ]", "[ﬅﬆ{st}]"],
  ["simpleCaseInsensitive", "[ß{Ss}]", "[ßẞ{ss}]"],
  ["simpleCaseInsensitive", "[{SS}{Aẞ}İ]", "[İ{aß}{ss}]"],
  ["simpleCaseInsensitive", "[k]", "[Kk\u212a]"],
  ["addCaseMappings", "[kß]", "[Kkß{SS}{Ss}{ss}]"],
  ["addCaseMappings", "[{oNE\\-tWO}]", "[{ONE\\-TWO}{One\\-Two}{oNE\\-tWO}{one\\-two}]"],
  ["addCaseMappings", "[{ΩΣ}]", "[{ΩΣ}{Ως}{ως}{ωσ}]"],
])("%s makes %s into %s", (mode, pattern, expected) => {
  expect(new UnicodeSet(pattern).closeOver(mode).toPattern()).toBe(expected);
});

test("a caseless closure holds just the code points that fold like a member", async () => {
  const cased = [...new UnicodeSet("\\p{Case_Sensitive}")];
  const foldings = cased.map((each) => foldCase(each));
  const member = fc.oneof(fc.constantFrom(...cased), createTextArbitrary([..."sSfFiItʼN"], 3));
  const property = fc.property(fc.array(member), (members) => {
    const folded = new Set(members.map((each) => foldCase(each)));
    const closed = new UnicodeSet().addAll(members).closeOver("caseInsensitive");
    const expected = new UnicodeSet().addAll(cased.filter((_, at) => folded.has(foldings[at]))).addAll(folded);
    expect(closed.toString()).toBe(expected.toString());
  });
  await fc.assert(property, getRunOptions(200));
});

test("the simple closure of a large list is that of its code points one by one", () => {
  const large = new UnicodeSet(0x100, 0x2200);
  const oneByOne = new UnicodeSet();
  for (const codePoint of large.codePoints()) {
    const list = computeSimpleCaseClosure([codePoint, codePoint + 1]);
    for (let at = 0; at < list.length; at += 2) oneByOne.add(list[at], list[at + 1] - 1);
  }
  expect(large.closeOver("simpleCaseInsensitive").toString()).toBe(oneByOne.toString());
});

test("folding", () => {
  expect([..."A[ẞςİꭰ𐐀"].map((each) => String.fromCodePoint(getSimpleFolding(each.codePointAt(0)))).join("")).toBe(
    "a[ßσİᎠ𐐨",
  );
  expect(foldCase("Maß ΟΔΟΣ İI\ud800")).toBe("mass οδοσ i\u0307i\ud800");
  expect(foldCase("İI", { turkic: true })).toBe("iı");
  expect([caseCompare("MASS", "maß"), caseCompare("a", "B"), caseCompare("𐐀", "Ａ")]).toEqual([0, -1, 1]);
  expect(caseCompare("I", "i", { turkic: true })).toBe(1);
});

test.each([
  ["", ""],
  ["the QUICK-brown fox", "The Quick-Brown Fox"],
  ["don't 'tis e.g. a..b", "Don't 'Tis E.g. A..B"],
  ["49ERS 3.5x a,b _snake_CASE", "49ers 3.5x A,B _Snake_case"],
  ["ǆungla ﬁsh ßa", "ǅungla Fish Ssa"],
  ["ΟΔΟΣ ΑΣ'Α", "Οδος Ασ'α"],
  ["e\u0301\u00adE\n\u0301e", "E\u0301\u00ade\n\u0301E"],
  ["漢a 한a 𐐨𐐀", "漢A 한A 𐐀𐐨"],
])("the title of %j is %j", (text, title) => {
  expect(toTitle(text)).toBe(title);
});

test("a title can keep the rest of each word", () => {
  expect(toTitle("an iPhone by NASA", { lowercase: false })).toBe("An IPhone By NASA");
});

test.each([foldCase, toTitle])("%o rejects an unknown option", (change) => {
  expect(captureError(() => change("I", { language: "tr" })).message).toMatch(/^There is no option "language"/);
});

test.each([
  ["nl", "ijs IJS íj\u0301s i\u0301j\u0301 íjs ij\u0301 bij", "IJs IJs ÍJ\u0301s I\u0301J\u0301 Íjs Ij\u0301 Bij"],
  ["tr-TR", "istanbul ILIK DİL AI\u0307 AI\u0323\u0307", "İstanbul Ilık Dil Ai Ai\u0323"],
  ["aze", "iI", "İı"],
  ["lt_LT", "AÌ AJ\u0301 AI", "Ai\u0307\u0300 Aj\u0307\u0301 Ai"],
  [new Intl.Locale("hy"), "և", "Եվ"],
  ["en", "ijs ILIK և", "Ijs Ilik Եւ"],
])("gives the title case of %s", (locale, text, title) => {
  expect(toTitle(text, { locale })).toBe(title);
});
