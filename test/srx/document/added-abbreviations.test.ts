import * as fc from "fast-check";
import { expect, test } from "vitest";
import { createSegmenter, defaultRules } from "../../../src/index.ts";
import { addAbbreviations } from "../../../src/srx/document/added-abbreviations.ts";
import { SRXDocument } from "../../../src/srx/index.ts";

const abbreviations = ["Harb.", "op. cit.", { text: "Nr.", beforeNumber: true }];
const RULES = [
  { before: "\\.", after: "\\s" },
  { before: "\\.\\s" },
  { before: "\\n" },
  { after: "\\n" },
  { before: "\\.", active: false },
  { break: false, before: "Go\\." },
];
const TEXT = "See Harb. Road. Harb.\n\nGo. Harb.\nGo op. cit. Now Nr. 5 or Nr. Go. Nr.\n6 Nr.\n\n7";

test("a saved document gives the breaks of the option abbreviations", async () => {
  const group = fc.record({
    pattern: fc.constantFrom("en", "de", ".*"),
    rules: fc.array(fc.constantFrom(...RULES), { minLength: 1, maxLength: 3 }),
  });
  const property = fc.property(fc.boolean(), fc.array(group, { maxLength: 3 }), (cascade, groups) => {
    const document = Object.assign(new SRXDocument(), { cascade });
    for (const [index, { pattern, rules }] of [...groups, { pattern: ".*", rules: [] }].entries()) {
      document.addLanguageRule(`group ${index}`, [...rules, { break: false, before: "unused" }]);
      document.addLanguageMap({ pattern, ruleName: `group ${index}` });
    }
    const expected = document.compileLanguageRules("en", { abbreviations }).getSplitPositions(TEXT);
    addAbbreviations(document, abbreviations, { isBuiltIn: false });
    expect(SRXDocument.parse(document.toXML()).compileLanguageRules("en").getSplitPositions(TEXT)).toEqual(expected);
  });
  await fc.assert(property, { numRuns: 60, seed: 1 });
});

test("the saved built-in rules give the breaks of the option abbreviations", () => {
  const document = defaultRules();
  addAbbreviations(document, abbreviations, { isBuiltIn: true });
  expect(document.compileLanguageRules("en").split(TEXT)).toEqual(
    createSegmenter("en", { abbreviations, lineBreaks: "paragraph" }).split(TEXT),
  );
});

test("beforeNumber applies only if a digit follows", () => {
  const segmenter = createSegmenter("en", { abbreviations: [{ text: "Lot.", beforeNumber: true }] });
  expect(segmenter.split("Take Lot. 5 now. Take the Lot. Go.")).toEqual(["Take Lot. 5 now.", "Take the Lot.", "Go."]);
});

test.each([{ text: "No.", beforenumber: true }, { text: "No.", beforeNumber: "yes" }, { word: "No." }])(
  "%j is rejected",
  (entry) => {
    expect(() => createSegmenter("en", { abbreviations: [entry] })).toThrow(
      expect.objectContaining({ code: "invalid-argument" }),
    );
  },
);
