import { expect, test } from "vitest";
import { chunkText } from "../../src/chunk/index.ts";
import { createSegmenter, splitSentences } from "../../src/index.ts";
import { createTempDirectory, spawnCli } from "../support/cli.ts";

const SMALL = { NODE_OPTIONS: "--max-old-space-size=48" };
const record = (text) => `${JSON.stringify({ text })}\n`;
const inSmallHeap = (args, content) =>
  spawnCli([...args, "in"], { cwd: createTempDirectory({ in: content }), env: SMALL });

test.each([
  [["chunk", "--max-size", "500"], "a", "in:1:1:"],
  [["test"], "a", "in:1:"],
  [["workbench", "-o", "-", "--sample"], "a", "in:"],
])("%j refuses what it cannot hold, with the limit and the position", (args, unit, position) => {
  const { status, stderr } = inSmallHeap(args, unit.repeat(7e6 / unit.length));
  expect([status, stderr]).toEqual([1, expect.stringMatching(`^srxkit: ${position} .*--limit streamBuffer=N.\n$`)]);
});

const SHORT_BLOCKS = [
  ["markdown", "", "- a\n"],
  ["markdown", "|a|b|\n|-|-|\n", "|a|b|\n"],
  ["markdown", "", "> > > a\n\n"],
  ["mdx", "", "- Row on, and sail back.\n"],
  ["html", "<ul>", "<li><b>a</b>"],
];

test.each(SHORT_BLOCKS)("%s of %j and many %j is read a block at a time", (format, head, block) => {
  const count = Math.ceil(5e5 / block.length);
  const { status, stdout } = inSmallHeap(["split", "-l", "en", "-m", format, "-o", "out"], head + block.repeat(count));
  expect([status, stdout]).toEqual([0, ""]);
});

test.each([
  ["split", "markdown", "> > > a\n> >\n"],
  ["split", "markdown", "*a* "],
  ["split", "mdx", "> - a\n"],
  ["split", "html", "<b>a</b>"],
  ["explain", "markdown", "> - a\n"],
])("%s refuses one %s block of %j that the heap has no room for", (command, format, unit) => {
  const { status, stderr } = inSmallHeap([command, "-l", "en", "-m", format], unit.repeat(2e6 / unit.length));
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^srxkit: in:1: .*--limit streamBuffer=N.\n$/)]);
});

test("a record with too long a block is left out, and the next is processed", () => {
  const input = record("> a\n".repeat(1e6)) + record("Go.");
  expect(inSmallHeap(["split", "--input", "jsonl", "--markup", "markdown"], input)).toEqual({
    status: 1,
    stdout: '{"text":"Go.","sentences":["Go."]}\n',
    stderr: expect.stringMatching(/^srxkit: in:1: .*streamBuffer/),
  });
});

test("a record may have more segments than the heap holds", () => {
  const { stdout } = inSmallHeap(["split", "--input", "jsonl", "--format", "jsonl"], record("Go! ".repeat(7e5)));
  expect(JSON.parse(stdout).sentences.length).toBe(7e5);
});

const LONG = `  ${"Dr. Ng 😀😀 left.\r\n\r\n \n\nWe \ud800 stayed!  ".repeat(4000)}`;

test.each([
  [["split"], "sentences", () => splitSentences(LONG, "en")],
  [["split", "-f", "jsonl", "-j", "2"], "sentences", () => createSegmenter("en").computeSegments(LONG)],
  [["chunk", "--max-size", "99", "-f", "jsonl"], "chunks", () => chunkText(LONG, { maxSize: 99, language: "en" })],
])("%j gives a long record what one call gives its text", (args, field, expected) => {
  const { stdout } = spawnCli([...args, "--input", "jsonl"], { input: record("A.") + record(LONG) + record("B.") });
  const records = stdout.split("\n", 3).map((line) => JSON.parse(line));
  expect(records.map(({ text }) => text)).toEqual(["A.", LONG, "B."]);
  expect(records[1][field]).toEqual(expected());
});

test("test takes more examples and misses than the heap holds", () => {
  const { stdout } = inSmallHeap(["test"], "We left.| Go.\nWe left| now.\n".repeat(1e5));
  expect(stdout.slice(-200)).toContain("100000 of 200000 examples passed.");
});
