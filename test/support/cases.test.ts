import { expect, test } from "vitest";
import { checkCase } from "./cases.ts";
import { createTempDirectory } from "./cli.ts";

const SPLIT = { command: ["split", "a.txt"], files: { "a.txt": "We left. It rained." } };
const MISSING = { command: ["split", "b.txt"], exitCode: 1 };
const TO_FILE = { ...SPLIT, command: ["split", "a.txt", "-o", "b.txt"] };
const CALL = { call: "splitSentences", args: ["Go. Now.", "en"] };

test.each([
  { ...SPLIT, stdout: "We left.\nIt rained.\n", stdoutIncludes: ["rained"], stdoutExcludes: ["snowed"] },
  { ...MISSING, stderrIncludes: ["b.txt"], stderrExcludes: ["a.txt"] },
  { ...TO_FILE, filesInclude: { "b.txt": "left.\nIt" } },
  { command: ["split"], stdin: "Go. Now.", heapMegabytes: 64, stdout: "Go.\nNow.\n" },
  { ...CALL, expected: ["Go.", "Now."] },
])("the case %j passes", async (testCase) => {
  await expect(checkCase(testCase)).resolves.toBeUndefined();
});

test.each([
  { ...SPLIT, exitCode: 1 },
  { ...SPLIT, stdout: "" },
  { ...SPLIT, stdoutIncludes: ["snowed"] },
  { ...SPLIT, stdoutExcludes: ["rained"] },
  { ...SPLIT, stderrIncludes: ["left"] },
  { ...SPLIT, stdOut: "a misspelled field" },
  { ...MISSING, stderrExcludes: ["b.txt"] },
  { ...TO_FILE, filesInclude: { "b.txt": "snowed" } },
  { ...CALL, expected: ["Go. Now."] },
])("the case %j fails", async (testCase) => {
  await expect(checkCase(testCase)).rejects.toMatchObject({ name: "AssertionError" });
});

test("a script imports the package and receives its arguments", async () => {
  const directory = createTempDirectory({
    "a.mjs": 'import { splitSentences } from "srxkit"; console.log(splitSentences(process.argv[2], "en").length);',
  });
  await checkCase({ script: "a.mjs", args: ["Go. Now."], stdout: "2\n" }, directory);
});
