import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createTempDirectory, runCli, spawnCli } from "../../support/cli.ts";
import { createBreakRule, createDocument, createExceptionRule } from "../../tools/documents.ts";

const PAGE = '<h1>Hours</h1>\n<p>Dr. Ng is\n   in. <a title="Go. Now.">Call.</a></p>';
const SENTENCES = 'Hours\nDr. Ng is in.\n<a title="Go. Now.">Call.</a>\n';
const FILES = {
  "site/a.html": PAGE,
  "site/b.htm": "<p>One.<p>Two.",
  "site/c.md": "> It was\r\n> late. Go.\r\n",
  "old.srx": createDocument({ main: [createBreakRule("\\.", "\\s")] }).toXML(),
  "new.srx": createDocument({ main: [createExceptionRule("Dr\\."), createBreakRule("\\.", "\\s")] }).toXML(),
};
const run = (args, input = "") => runCli(args, { cwd: createTempDirectory(FILES), input });
const jsonLines = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

test("split gives a line for each sentence, without the marks of wrapped lines", async () => {
  expect(await run(["split", "--markup", "html", "site"])).toEqual({
    status: 0,
    stdout: `${SENTENCES}One.\nTwo.\n`,
    stderr: "",
  });
  expect((await run(["split", "-m", "markdown", "site"])).stdout).toBe("It was late.\nGo.\n");
  expect((await run(["split", "-m", "message"], "Saved. {name} has left.")).stdout).toBe("Saved.\n{name} has left.\n");
});

test("JSON has exact slices of the source", async () => {
  expect(jsonLines((await run(["split", "-m", "markdown", "-f", "jsonl", "site/c.md"])).stdout)).toEqual([
    { start: 2, end: 17, text: "It was\r\n> late." },
    { start: 18, end: 21, text: "Go." },
  ]);
});

test("a record that nests too deep is left out, and the others go on", async () => {
  const input = [">".repeat(300), "# A\nOne. Two."].map((text) => JSON.stringify({ text })).join("\n");
  const { status, stdout, stderr } = await run(["split", "-m", "markdown", "--input", "jsonl"], input);
  expect(jsonLines(stdout).map(({ sentences }) => sentences)).toEqual([["A", "One.", "Two."]]);
  expect(stderr).toMatch(/<stdin>:1: .*markdownDepth/);
  expect(status).toBe(1);
});

test("worker threads read markup too", () => {
  const cwd = createTempDirectory(FILES);
  spawnCli(["split", "-m", "html", "--out-dir", "out", "--jobs", "2", "site"], { cwd });
  expect(readFileSync(join(cwd, "out/a.html"), "utf8")).toBe(SENTENCES);
});

test.each(["split", "explain"])("%s names the file that is too long to hold", async (command) => {
  const { status, stderr } = await run([command, "-m", "html", "--limit", "streamBuffer=20", "site/a.html"]);
  expect(stderr).toMatch(/a\.html:2\S* A block of the markup is too long.*--limit streamBuffer/);
  expect(status).toBe(1);
});

test("files are read by their extensions, unless --markup is none", async () => {
  const result = await run(["split", "site/a.html"]);
  expect(result).toEqual(await run(["split", "-m", "html", "site/a.html"]));
  expect(result).not.toEqual(await run(["split", "-m", "none", "site/a.html"]));
});

test("explain gives positions in the source, and says where the markup decides", async () => {
  const found = jsonLines((await run(["explain", "-m", "html", "-f", "jsonl", "site/a.html"])).stdout);
  expect(found.map(({ line, column, break: isBreak, decidedBy }) => [line, column, isBreak, decidedBy])).toEqual([
    [1, 10, true, "markup"],
    [2, 7, false, "rule"],
    [3, 7, true, "rule"],
  ]);
  expect((await run(["explain", "-m", "html", "site/b.htm"])).stdout).toContain("the markup around it");
});

test("diff compares the segments of markup", async () => {
  const report = JSON.parse(
    (await run(["diff", "old.srx", "new.srx", "-m", "html", "-f", "json", "site/a.html"])).stdout,
  );
  expect(report).toMatchObject({
    differences: [{ line: 2, column: 7, change: "removed", new: { break: false } }],
    oldSegments: 4,
    newSegments: 3,
  });
});

test.each([
  ['<meta charset="ISO-8859-1">', "93e49420fc", "“ä” ü"],
  ['<META HTTP-EQUIV="Content-Type" CONTENT="text/html; charset=gb2312">', "cfc2d3ea", "下雨"],
  ['<!-- <meta charset="koi8-r"> --><meta charset=windows-1251>', "c4e0", "Да"],
  ['<?xml version="1.0" encoding="Shift_JIS"?>', "894a", "雨"],
  ['<meta charset="windows-1252">', "c3a4", "Ã¤"],
])("a page is read in the encoding that it declares: %s", async (head, hex, text) => {
  const page = Buffer.concat([Buffer.from(`${head}\r\n<p>`), Buffer.from(hex, "hex")]);
  const cwd = createTempDirectory({ "a.html": page });
  expect(await runCli(["split", "--markup", "html", "a.html"], { cwd })).toMatchObject({
    status: 0,
    stdout: `${text}\n`,
  });
});

test("--encoding overrides a page's own name, which only --markup html heeds", async () => {
  const cwd = createTempDirectory({
    "a.html": Buffer.from('<meta charset="windows-1251"><p>Caf\xe9 shut. Go.', "latin1"),
  });
  const page = (...args) => runCli([...args, "a.html"], { cwd });
  expect((await page("split", "--markup", "html", "--encoding", "latin1")).stdout).toBe("Café shut.\nGo.\n");
  expect((await page("explain", "--markup", "html")).stdout).toContain("Cafй shut.");
  expect((await page("split", "--markup", "none")).stderr).toContain("not valid UTF-8");
});
