import { expect, test } from "vitest";
import { RuleBasedBreakIterator } from "../../../src/break/index.ts";
import { createTempDirectory, runCli } from "../../support/cli.ts";

const breaks = (args, options) => runCli(["breaks", ...args], options);
const records = ({ stdout }) => stdout.trimEnd().split("\n").map(JSON.parse);

test("prints a segment a line, with line ends and backslashes escaped", async () => {
  expect(await breaks(["word"], { input: "a b\\\r\n" })).toEqual({
    status: 0,
    stdout: "a\n \nb\n\\\\\n\\r\\n\n",
    stderr: "",
  });
  expect(await breaks(["grapheme"], { input: "" })).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("prints JSON lines with the status, for the language", async () => {
  expect(records(await breaks(["sentence", "--lang", "el", "--format", "jsonl"], { input: "Τι; Ναι" }))).toEqual([
    { start: 0, end: 4, text: "Τι; ", status: 0 },
    { start: 4, end: 7, text: "Ναι", status: 100 },
  ]);
});

test("names the file when there are several, and continues after one that is missing", async () => {
  const cwd = createTempDirectory({ "a.txt": Buffer.from("\ufeffé", "utf16le"), "b.txt": "b" });
  const result = await breaks(["line", "a.txt", "none.txt", "b.txt", "-f", "jsonl"], { cwd });
  expect(records(result).map(({ file, text }) => [file, text])).toEqual([
    ["a.txt", "é"],
    ["b.txt", "b"],
  ]);
  expect([result.status, result.stderr]).toEqual([1, expect.stringContaining("none.txt")]);
});

test("streams by lines, also when a chunk ends between CR and LF", async () => {
  const line = `${"a".repeat(65_535)}\r\n`;
  const cwd = createTempDirectory({ "long.txt": line.repeat(4) });
  const limit = ["long.txt", "-f", "jsonl", "--limit", "streamBuffer=100000"];
  expect(records(await breaks(["line", ...limit], { cwd })).map(({ end }) => end / line.length)).toEqual([1, 2, 3, 4]);
  expect(await breaks(["title", ...limit], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("streamBuffer"),
  });
});

test("takes rules as a source or compiled, and words of one's own", async () => {
  const compiled = new RuleBasedBreakIterator("...;").toCompiled();
  const cwd = createTempDirectory({
    "two.txt": "..;",
    "three.brk": compiled,
    "words.txt": "ภาษาไทย\n",
    "bad.txt": "\n$x;",
  });
  const output = async (args, input) => (await breaks(["word", ...args], { cwd, input })).stdout;
  expect(await output(["--rules", "two.txt"], "abcd")).toBe("ab\ncd\n");
  expect(await output(["--rules", "three.brk"], "abcd")).toBe("abc\nd\n");
  expect(await output(["--words", "words.txt"], "ภาษาไทยง่าย")).toBe("ภาษาไทย\nง่าย\n");
  expect(await output(["--no-dictionaries"], "ภาษาไทยง่าย")).toBe("ภาษาไทยง่าย\n");
  const bad = await breaks(["word", "--rules", "bad.txt"], { cwd, input: "" });
  expect([bad.status, bad.stderr]).toEqual([1, expect.stringContaining("bad.txt:2:")]);
});

test("reads UTF-8 rules beside text in a legacy encoding", async () => {
  const cwd = createTempDirectory({ "rules.txt": "[é]+;", "text.txt": Buffer.from("ééa", "latin1") });
  expect((await breaks(["word", "text.txt", "-r", "rules.txt", "--encoding", "latin1"], { cwd })).stdout).toBe(
    "éé\na\n",
  );
});

test("refuses an unknown kind as wrong usage", async () => {
  expect(await breaks(["paragraph"], { input: "" })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("sentence"),
  });
});

test.each(["--rules", "--words"])("refuses standard input for both the text and %s", async (option) => {
  expect(await breaks(["word", option, "-"], { input: "a;" })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("only once"),
  });
});
