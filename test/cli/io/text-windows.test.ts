import * as fc from "fast-check";
import { expect, test } from "vitest";
import { getWindowOptions, readWindows } from "../../../src/cli/io/text-windows.ts";
import { Comparison, diffRules } from "../../../src/tools/diff.ts";
import { createTempDirectory, spawnCli } from "../../support/cli.ts";
import { getRunOptions } from "../../support/effort.ts";
import { createBreakRule, createDocument, createExceptionRule } from "../../tools/documents.ts";

const RULES = [
  [createExceptionRule("Dr\\."), createBreakRule("\\.", "\\s")],
  [createExceptionRule("\\([^)]*\\.\\s"), createBreakRule("\\.\\s"), createBreakRule("\\n")],
  [createExceptionRule("\\.", "[^(]*\\)"), createBreakRule("\\.", "\\s")],
  [createBreakRule("(?s).{997}")],
];
const compile = (rules, limits) => createDocument({ main: rules }).compileLanguageRules("en", getWindowOptions(limits));
const SEGMENTERS = RULES.map((rules) => compile(rules));
const inputOf = (text) => ({ file: "in", chunks: text.match(/[\s\S]{1,9001}/g) ?? [] });

const RUNS = [
  "(",
  ")",
  `Dr. Ng ${"and so on ".repeat(30)}left.\r\n`.repeat(50),
  `${"🙂 ".repeat(200)}. `.repeat(9),
  `${" ".repeat(999)}\n`.repeat(9),
];
const texts = fc.array(fc.constantFrom(...RUNS), { minLength: 10, maxLength: 20 }).map((parts) => parts.join(""));

test("windows explain a text as one call does, however far the rules look", () =>
  fc.assert(
    fc.property(texts, fc.constantFrom(...SEGMENTERS), async (text, segmenter) => {
      const found = [];
      for await (const { explain } of readWindows(inputOf(text), [segmenter], {})) found.push(...explain(0));
      const verdicts = (list) => list.map((each) => `${each.offset} ${each.break} ${each.rule.number}`);
      expect(verdicts(found)).toEqual(verdicts(segmenter.explain(text)));
    }),
    getRunOptions(16),
  ));

test("windows compare rules as one call does", () =>
  fc.assert(
    fc.property(texts, fc.constantFrom(...SEGMENTERS), fc.boolean(), async (text, newer, exact) => {
      const comparison = new Comparison({ exact });
      const found = [];
      for await (const passage of readWindows(inputOf(text), [SEGMENTERS[0], newer], { keepsSpaceWhole: !exact })) {
        found.push(...comparison.add(passage));
      }
      const { differences, changedShare: _, ...counts } = diffRules(SEGMENTERS[0], newer, text, { exact });
      const changes = (list) => list.map((each) => `${each.offset} ${each.change} ${each.new?.offset}`);
      expect([changes(found), comparison.getCounts()]).toEqual([changes(differences), counts]);
    }),
    getRunOptions(16),
  ));

test("a rule that looks back past the limit is an error, not a wrong answer", async () => {
  const limits = { streamBuffer: 20_000 };
  const read = async () => {
    const text = `(${`${"a ".repeat(99)}b. c\n`.repeat(1000)}`;
    for await (const { explain } of readWindows(inputOf(text), [compile(RULES[1], limits)], { limits })) explain(0);
  };
  await expect(read()).rejects.toMatchObject({ limit: "streamBuffer", file: "in", line: expect.any(Number) });
});

test.each([
  [["explain", "--rules", "a.srx", "--only", "exceptions"], 0, /^in\.txt:200001:4: no break/],
  [["diff", "a.srx", "b.srx", "-f", "json"], 1, /"line": 200001,[\s\S]*"oldSegments": 200001/],
])("%j reads more than the heap could explain at once", (args, status, output) => {
  const cwd = createTempDirectory({
    "a.srx": createDocument({ main: RULES[0] }).toXML(),
    "b.srx": createDocument({ main: RULES[0].slice(1) }).toXML(),
    "in.txt": `${"It rained.\n".repeat(200_000)}Dr. Ng left.`,
  });
  const result = spawnCli([...args, "-l", "en", "in.txt"], { cwd, env: { NODE_OPTIONS: "--max-old-space-size=32" } });
  expect(result).toEqual({ status, stdout: expect.stringMatching(output), stderr: "" });
});
