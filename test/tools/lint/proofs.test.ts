// What lint proves of random rules must hold on every short text.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { findMaps } from "../../../src/srx/document/language-map.ts";
import { lintRules } from "../../../src/tools/index.ts";
import { getRunOptions } from "../../support/effort.ts";
import { createDocument, generateAllTexts } from "../documents.ts";

const createPatternArbitrary = (atoms, minLength) =>
  fc.array(fc.constantFrom(...atoms), { minLength, maxLength: 3 }).map((parts) => parts.join(""));

const ATOMS = String.raw`a b - a b - [ab] [^a] a+ b* -? [ab]+? a++ (ab)+ (a|b-) (?>a|ab) [a-]{2} \b \B ^ $ \G (?=a) (?!b-) (?<!a) (?<=ab)`;
const sides = createPatternArbitrary(ATOMS.split(" "), 0);
const rules = fc.array(fc.record({ break: fc.boolean(), before: sides, after: sides }), { minLength: 2, maxLength: 6 });
const TEXTS = generateAllTexts("ab-", 5);

test("a rule that is said never to decide never does, and its example shows why", async () => {
  const codes = new Set();
  await fc.assert(
    fc.property(rules, (main) => {
      const document = createDocument({ main });
      const findings = lintRules(document);
      if (findings.length === 0) return;
      const segmenter = document.compileLanguageRules("en");
      const deciders = new Set(TEXTS.flatMap((text) => segmenter.explain(text).map(({ rule }) => rule.number)));
      for (const { code, number, causes, example, exampleOffset } of findings) {
        codes.add(code);
        expect(deciders).not.toContain(number);
        if (example === undefined || !causes) continue;
        const { overruled } = segmenter.explain(example).find(({ offset }) => offset === exampleOffset);
        expect(overruled.map((rule) => rule.number)).toContain(number);
      }
    }),
    getRunOptions(120),
  );
  expect([...codes]).toEqual(expect.arrayContaining(["covered-rule", "late-exception", "never-matches"]));
});

test("a map is reported exactly if no code reaches it", async () => {
  const codes = generateAllTexts("ab-_x", 5).slice(1);
  const patterns = fc.array(createPatternArbitrary(["a", "B", "-", "_", ".", ".*", "[ab]+", "(a|-)?"], 1), {
    maxLength: 4,
  });
  await fc.assert(
    fc.property(patterns, fc.boolean(), (list, cascade) => {
      const maps = list.map((pattern) => [pattern, "main"]);
      const document = createDocument({ main: [] }, maps, cascade);
      const reached = new Set(codes.map((code) => findMaps(document, code)[0]));
      const reported = lintRules(document, { ignore: ["unused-group"] }).map(({ map }) => map);
      expect(reported).toEqual(document.languageMaps.flatMap((map, index) => (reached.has(map) ? [] : index)));
    }),
    getRunOptions(30),
  );
});
