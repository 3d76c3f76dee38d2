// Files that 0.1.0 wrote load without loss. Most were made from the files in examples/, and the .json files hold what
// that release read back from them. None of them may be written again.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BreakDictionary, RuleBasedBreakIterator } from "../../src/break/index.ts";
import { readReviewSegments } from "../../src/review/index.ts";
import { SRXDocument } from "../../src/srx/index.ts";
import { segmentTmx } from "../../src/tmx/index.ts";
import { UnicodeSet } from "../../src/unicodeset/index.ts";
import { segmentXliff, unsegmentXliff } from "../../src/xliff/index.ts";

const readFixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const readExpected = (name) => JSON.parse(readFixture(`${name}.json`));

test("a .brk file", () => {
  const iterator = RuleBasedBreakIterator.fromCompiled(readFixture("tokens.brk"));
  iterator.setText("It’s 3.50 #tea_2 𐐀𐐨!");
  const boundaries = [];
  while (iterator.next() !== -1) boundaries.push(`${iterator.current()}:${iterator.getRuleStatus()}`);
  expect(boundaries.join(" ")).toBe("4:200 5:0 9:100 10:0 16:500 17:0 21:200 22:0");
  expect([iterator.preceding(20), iterator.preceding(8)]).toEqual([17, 5]);
});

test("a dictionary", () => {
  const words = Object.fromEntries(BreakDictionary.fromBytes(readFixture("words.dictionary")));
  expect(words).toEqual({ 東京: 30, 東京大学: 0, 形態素解析: 40, ภาษาไทย: 255, 𠮷野家: 7 });
});

test.each([
  ["bmp", "[a-fé\\u3041-\\u3096]"],
  ["supplementary", "[a-f\\uFFFF😀-😎\\U0010FFFF]"],
])("a serialized set: %s", (name, pattern) => {
  expect([...UnicodeSet.deserialize(readExpected("sets")[name])]).toEqual([...new UnicodeSet(pattern)]);
});

test("an SRX file, with extensions and a rule that is inactive", () => {
  const document = SRXDocument.parse(readFixture("saved.srx"));
  const fields = { ...document, languageRules: Object.fromEntries(document.languageRules) };
  expect(fields).toMatchObject(readExpected("saved.srx"));
  expect(document.compileLanguageRules("en").split("Ask Dr. Ng. See p. 4.")).toEqual(["Ask Dr. Ng.", "See p.", "4."]);
});

test.each(["1.2", "2.0"])("segmented XLIFF %s", (version) => {
  const file = String(readFixture(`segmented-${version}.xlf`));
  expect(readReviewSegments(file)).toMatchObject(readExpected(`segmented-${version}.xlf`));
  expect(segmentXliff(file, { targets: "align" }).output).toBe(file);
  expect(unsegmentXliff(file).output).toBe(String(readFixture(`joined-${version}.xlf`)));
});

test.each(["1.2", "2.0"])("reviewed XLIFF %s", (version) => {
  const segments = readReviewSegments(readFixture(`reviewed-${version}.xlf`));
  expect(segments).toMatchObject(readExpected(`reviewed-${version}.xlf`));
  expect(segments.at(-1)).toMatchObject({
    issues: [{ type: "omission", severity: 72.5, comment: '<"heiß" & 語>' }, { enabled: false }],
    provenance: [{ revTool: "srxkit" }],
  });
});

test("a TMX memory that 0.2.0 split", () => {
  const file = readFixture("segmented.tmx");
  const { output, report } = segmentTmx(file);
  expect(output.equals(file)).toBe(true);
  expect(report).toMatchObject({ units: 6, split: 0, leftAlone: { alreadySegmented: 4, invalid: 0 } });
});
