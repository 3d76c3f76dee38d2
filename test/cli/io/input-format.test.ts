import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync, zstdCompressSync } from "node:zlib";
import { expect, test } from "vitest";
import { splitSentences } from "../../../src/index.ts";
import { createTempDirectory, runCli, spawnCli } from "../../support/cli.ts";

const RECORDS = ["split", "--input", "jsonl"];
const PAGE = "<script>let count = 1. Go;</script><h1>Hours</h1><p>We open at nine.</p>";

test.each([
  ["xlf", '<?xml version="1.0"?>\n<!-- Hi -->\n<xliff version="2.0">', "srxkit xliff"],
  ["tmx", '<tmx version="1.4">', "srxkit tmx"],
  ["srx", "<srx>", "--rules"],
  ["srt", "1\r\n00:00:01,000 --> 00:00:03,000\r\nGo.", "subtitles"],
  ["json", '[\n  {"text": "Go."}\n]', "JSON"],
  ["po", '# A comment\nmsgid "Go."\nmsgstr ""', "gettext"],
  ["rtf", "{\\rtf1\\ansi Go.}", "RTF"],
  ["xml", '<?xml version="1.0"?>\n<doc>Go.</doc>', "--markup html"],
  ["vtt", "WEBVTT\n\n00:01.000 --> 00:03.000\nGo.", "subtitles"],
])("%s is refused by its name or its start, and the other files are split", async (extension, input, advice) => {
  const cwd = createTempDirectory({ [`a.${extension}`]: "Go.", b: input, c: "Yes." });
  const stderr = expect.stringMatching(`^(srxkit: .*${advice}.*\n){2}$`);
  expect(await runCli(["split", "."], { cwd })).toEqual({ status: 1, stdout: "Yes.\n", stderr });
  for (const command of ["chunk --max-size 9", "explain", "diff built-in built-in"]) {
    const refusal = { status: 1, stdout: "", stderr: expect.stringContaining(advice) };
    expect(await runCli(command.split(" "), { input })).toEqual(refusal);
  }
  expect(await runCli(["split", ".", "--markup", "none"], { cwd })).toMatchObject({ status: 0, stderr: "" });
});

test.each(["1", "2"])("each file of a directory is read by its extension, with --jobs %s", (jobs) => {
  const cwd = createTempDirectory({
    "a.HTML": PAGE,
    "b.html.gz": gzipSync(PAGE),
    "c.md.zst": zstdCompressSync("# Title\n```\ncode\n```\nGo."),
    "d.jsonl.gz": gzipSync('{"text":"Go. Now."}'),
    "e.txt.gz": gzipSync("<p>Go.</p>"),
  });
  expect(spawnCli(["split", ".", "-j", jobs], { cwd })).toEqual({
    status: 0,
    stdout: `${"Hours\nWe open at nine.\n".repeat(2)}Title\nGo.\n{"text":"Go. Now.","sentences":["Go.","Now."]}\n<p>Go.</p>\n`,
    stderr: "",
  });
});

test("a page on standard input is recognized by its doctype", async () => {
  expect((await runCli(["split"], { input: `<!DOCTYPE html>${PAGE}` })).stdout).toBe("Hours\nWe open at nine.\n");
});

test("explain reads a page as HTML", async () => {
  const { stdout } = await runCli(["explain", "a.html"], { cwd: createTempDirectory({ "a.html": PAGE }) });
  expect(stdout.match(/decided by.*/g)).toEqual(["decided by the markup around it"]);
});

test("records on standard input are refused as prose, and a file of them is prose on request", async () => {
  const input = '{"text":"Go"}';
  expect(await runCli(["split"], { input })).toMatchObject({ status: 1, stderr: expect.stringContaining("--input") });
  const cwd = createTempDirectory({ "a.jsonl": input });
  for (const flag of ["--input=text", "--markup=none"])
    expect((await runCli(["split", flag, "a.jsonl"], { cwd })).stdout).toBe(`${input}\n`);
});

test("every command's output is compressed by its extension, or refused", async () => {
  const cwd = createTempDirectory();
  await runCli(["languages", "-o", "a.gz"], { cwd });
  expect(String(gunzipSync(readFileSync(join(cwd, "a.gz"))))).toContain("de\tGerman");
  expect((await runCli(["split", "-t", "Go.", "-o", "a.xz"], { cwd })).status).toBe(1);
});

test.each(['[\n  {"text": "A"},\n  {"text": "B"}\n]', '\n[{"text": "A"},\n{"text": "B"}]', '[{"text": "A"}]'])(
  "%j is called a JSON array",
  async (input) => {
    const stderr = expect.stringMatching(/^.*JSON array.*\n$/);
    expect(await runCli(RECORDS, { input })).toEqual({ status: 1, stdout: "", stderr });
  },
);

test("an array on the first line costs no other record", async () => {
  expect((await runCli(RECORDS, { input: '[{"a":1}]\n{"text":""}' })).stdout).toBe('{"text":"","sentences":[]}\n');
});

test("--encoding ansi is refused, with the code pages that it may mean", async () => {
  const stderr = expect.stringContaining("windows-1251");
  expect(await runCli(["split", "--encoding", "ANSI"], { input: Buffer.of(0xe9) })).toEqual({
    status: 2,
    stdout: "",
    stderr,
  });
});

test("XHTML is read as HTML, although it starts as XML does", async () => {
  const cwd = createTempDirectory({ "a.xml": '<?xml version="1.0"?>\n<html><script>a. B</script><p>Go.</p></html>' });
  expect(await runCli(["split", "a.xml"], { cwd })).toEqual({ status: 0, stdout: "Go.\n", stderr: "" });
});

test("no sentence starts or ends with a no-break space", async () => {
  const input = "It\u00A0is\u00A0hot.\u00A0Wait.\u00A0\n\n\u00A0\n";
  const expected = ["It\u00A0is\u00A0hot.", "Wait."];
  expect(splitSentences(input, "en")).toEqual(expected);
  expect((await runCli(["split"], { input })).stdout).toBe(`${expected.join("\n")}\n`);
  const { stdout } = await runCli(RECORDS, { input: JSON.stringify({ text: input }) });
  expect(JSON.parse(stdout).sentences).toEqual(expected);
});
