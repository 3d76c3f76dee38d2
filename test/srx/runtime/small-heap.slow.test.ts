// Rules and texts that could fill the memory must give a result or a limit's error under a 64 MB heap.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { SRXDocument } from "../../../src/srx/index.ts";
import { CLI, createTempDirectory } from "../../support/cli.ts";
import { createBreakRule, createExceptionRule } from "../helpers.ts";

/** Each case is source code for its rules, as `[before, after]` of break rules, and for its text. */
test.each([
  ["a long quotation", String.raw`[["\\Q" + "a".repeat(2e6)]]`, '"a"', "patternNodes"],
  ["a million empty alternatives", '[["|".repeat(1e6)]]', '"a"', "patternNodes"],
  ["many large repeats", 'Array(500).fill(["a{90000}"])', '"a"', "patternNodes"],
  ["deep nesting", '[["(".repeat(1e6)]]', '"a"', "patternDepth"],
  ["many references to a large group", String.raw`[["(a{10000})" + "\\1".repeat(2000)]]`, '"ab"', "1"],
  ["a deep backtracking stack", String.raw`[["(a)(?:.|\\n)*\\1X"]]`, '"a" + "b".repeat(6e6)', "backtrackSteps"],
  [
    "many overlapping rules",
    'Array.from({ length: 200 }, (_, i) => ["[." + String.fromCharCode(0x4e00 + i) + "]+"])',
    '".".repeat(20000)',
    "1",
  ],
  [
    "an automaton that blows up",
    '[["a[ab]{20}", "c"]]',
    'Array.from({ length: 3e4 }, (_, i) => i.toString(2)).join("").replaceAll("0", "a").replaceAll("1", "b")',
    "1",
  ],
  ["a stream without a break", '[["X"]]', '"no stop ".repeat(1.1e6)', "streamBuffer"],
  ["millions of overlapping matches", String.raw`[["\\.+", "\\s"], ["\\.{2}X"]]`, '".".repeat(4e6) + " b"', "2"],
  ["millions of undecided positions", String.raw`[["(?s).*X|\\n+"]]`, '"a" + "\\n".repeat(4e6) + "b"', "2"],
  ["undecided positions past the limit", String.raw`[["\\n+"]]`, '"\\n".repeat(8.1e6)', "streamBuffer"],
])(
  "%s",
  (_, rules, text, expected) => {
    const program = `
    import { SRXDocument } from "srxkit/srx";
    const document = new SRXDocument();
    document.addLanguageRule("all", (${rules}).map(([before, after = ""]) => ({ break: true, before, after })));
    try {
      const stream = document.compileSingleLanguageRule("all").incremental();
      console.log(stream.push(${text}).length + stream.end().length);
    } catch (error) {
      console.log(error.limit ?? error);
    }`;
    expect(inSmallHeap(program)).toEqual({ stdout: expected, stderr: "" });
  },
  120_000,
);

test("a file of 40,000 rules", () => {
  const program = String.raw`
    import { SRXDocument } from "srxkit/srx";
    const rule = (kind, before) =>
      '<rule break="' + kind + '"><beforebreak>' + before + '\\.</beforebreak><afterbreak>\\s</afterbreak></rule>';
    const segmenter = SRXDocument.parse(
      '<srx version="2.0"><body><languagerules><languagerule languagerulename="all">' +
        Array.from({ length: 40000 }, (_, index) => rule("no", "\\babbr" + index.toString(36))).join("") +
        rule("yes", "") + "</languagerule></languagerules></body></srx>",
    ).compileSingleLanguageRule("all");
    const stream = segmenter.incremental();
    console.log(stream.push("See abbr1z. Two is here. We left. ".repeat(1000)).length);`;
  expect(inSmallHeap(program)).toEqual({ stdout: "2000", stderr: "" });
}, 120_000);

test("split with millions of CR LF between two sentences", () => {
  const rules = [
    createExceptionRule(String.raw`\b(?:Dr|Mr)\.\s`),
    createExceptionRule(String.raw`\([^)]*?[.:]\s`, String.raw`[^)\r\n]*\)`),
    createBreakRule(String.raw`\r?\n\s*\r?\n[\t]*`),
    createBreakRule(String.raw`[.!?…]['"»”)]*\s`),
  ];
  const document = new SRXDocument();
  document.addLanguageRule("all", rules);
  document.addLanguageMap({ pattern: ".*", ruleName: "all" });
  const cwd = createTempDirectory({
    "rules.srx": document.toXML(),
    "in.txt": `It rained.${"\r\n".repeat(3e6)}We left.`,
  });
  const args = ["--max-old-space-size=64", CLI, "split", "--rules", "rules.srx", "--lang", "en", "in.txt"];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  expect({ stdout, stderr }).toEqual({ stdout: "It rained.\nWe left.\n", stderr: "" });
});

function inSmallHeap(program) {
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ["--max-old-space-size=64", "--input-type=module", "-e", program],
    {
      encoding: "utf8",
    },
  );
  return { stdout: stdout.trim(), stderr };
}
