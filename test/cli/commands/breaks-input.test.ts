import { expect, test } from "vitest";
import { BreakIterator } from "../../../src/break/index.ts";
import { findSegments } from "../../../src/cli/commands/breaks/text-segments.ts";
import { createTempDirectory, runCli } from "../../support/cli.ts";

const parseLines = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

test.each(["grapheme", "word", "line", "sentence"])("a line over the limit gives the same %s breaks", async (kind) => {
  const input = `Dr. Ng ("no. 3.5") can't go etc. 12 more. 🇩🇪🇫🇷 e\u0301 «-a» ภาษาไทยง่าย `.repeat(1100);
  const { stdout, stderr } = await runCli(["breaks", kind, "-f", "jsonl", "--limit", "streamBuffer=9000"], { input });
  expect(stderr).toBe("");
  expect(stdout).toBe(
    Array.from(findSegments(BreakIterator.getInstance(kind), input), (each) => `${JSON.stringify(each)}\n`).join(""),
  );
});

test("a page gives the words that a reader sees, with offsets in the source", async () => {
  const page = "<script>let a;</script><p>Caf&eacute; <b>op</b>en</p>";
  const cwd = createTempDirectory({ "a.html": page });
  const { stdout } = await runCli(["breaks", "word", "-f", "jsonl", "a.html"], { cwd });
  expect(parseLines(stdout).map(({ start, end, text }) => [text, page.slice(start, end)])).toEqual([
    ["Café", "Caf&eacute;"],
    [" ", " "],
    ["open", "op</b>en"],
  ]);
  expect((await runCli(["breaks", "word", "-m", "none", "a.html"], { cwd })).stdout).toContain("script");
});
