import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync, zstdCompressSync, zstdDecompressSync } from "node:zlib";
import { expect, test } from "vitest";
import { decompressChunks } from "../../../src/cli/io/compression.ts";
import { createTempDirectory, runCli, spawnCli } from "../../support/cli.ts";

const RECORDS = ["split", "--input", "jsonl"];
const numbers = Array.from({ length: 30_000 }, (_, id) => id);
const INPUT = numbers.map((id) => `{"id":${id},"text":"Go. Now."}\n`).join("");
const OUTPUT = INPUT.replaceAll("}", ',"sentences":["Go.","Now."]}');

test.each([
  ["two members", Buffer.concat([gzipSync("one "), gzipSync("two")]), "one two"],
  ["padding", Buffer.concat([gzipSync("one"), Buffer.alloc(9)]), "one"],
  ["two Zstandard frames", Buffer.concat([zstdCompressSync("one "), zstdCompressSync("two")]), "one two"],
  ["plain text", Buffer.from("\x1fa"), "\x1fa"],
  ["nothing", Buffer.alloc(0), ""],
])("%s, a byte at a time", async (_, bytes, text) => {
  async function* single() {
    for (const byte of bytes) yield Uint8Array.of(byte);
  }
  const chunks = [];
  for await (const chunk of decompressChunks(single(), "a")) chunks.push(chunk);
  expect(String(Buffer.concat(chunks))).toBe(text);
});

test.each(["1", "2"])("compressed records in a directory stay compressed, with --jobs %s", (jobs) => {
  const cwd = createTempDirectory({
    "in/a.jsonl.gz": gzipSync(INPUT),
    "in/b.jsonl.xz": "?",
    "in/c.jsonl.zst": zstdCompressSync(INPUT),
  });
  const stderr = expect.stringMatching(/^.*b\.jsonl\.xz: This compressed file is skipped.*\n$/);
  expect(spawnCli([...RECORDS, "in", "--out-dir", "out", "-j", jobs], { cwd })).toEqual({
    status: 1,
    stdout: "",
    stderr,
  });
  expect(String(gunzipSync(readFileSync(join(cwd, "out/a.jsonl.gz")))) === OUTPUT).toBe(true);
  expect(String(zstdDecompressSync(readFileSync(join(cwd, "out/c.jsonl.zst")))) === OUTPUT).toBe(true);
});

test.each([
  ["is truncated", gzipSync(INPUT).subarray(0, -8)],
  ["has trailing garbage", Buffer.concat([gzipSync(INPUT), gzipSync(""), Buffer.alloc(1e5, "x")])],
])("a file that %s gives its records, and an error", async (_, input) => {
  const { status, stdout, stderr } = await runCli(RECORDS, { input });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^srxkit: <stdin>: This gzip file is damaged.*\n$/)]);
  expect(OUTPUT.startsWith(stdout) && stdout.length > 0.8 * OUTPUT.length).toBe(true);
});

test("a truncated Zstandard file is an error", async () => {
  const { status, stderr } = await runCli(RECORDS, { input: zstdCompressSync(INPUT).subarray(0, -8) });
  expect([status, stderr]).toEqual([1, expect.stringContaining("This Zstandard file is damaged or truncated")]);
});

test("test reads compressed examples", async () => {
  expect((await runCli(["test"], { input: gzipSync('{"text":"Go. Now.","ends":[3]}') })).stdout).toContain("1 of 1");
});
