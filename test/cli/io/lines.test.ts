import * as fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test, vi } from "vitest";
import { readChunks } from "../../../src/cli/io/input.ts";
import { decodeLines, readLineBlocks } from "../../../src/cli/io/lines.ts";
import { resolveLimits } from "../../../src/core/limits.ts";
import { spawnCli } from "../../support/cli.ts";

vi.mock("../../../src/cli/io/input.ts", () => ({ getInputName: String, readChunks: vi.fn() }));

test.each(["utf-8", "utf-16le", "utf-16be", "gb18030"])("lines in %s are the same wherever it is cut", (encoding) => {
  const limits = resolveLimits({ streamBuffer: 3 });
  // The bytes of U+0A0D are those of CR and LF.
  const texts = fc.string({ unit: fc.constantFrom("a", "\r", "\n", "\u0a0d", "🙂", "a".repeat(14)), maxLength: 20 });
  return fc.assert(
    fc.property(texts, fc.integer({ min: 1, max: 9 }), async (text, size) => {
      const bytes = iconv.encode(text, encoding, { addBOM: true });
      readChunks.mockImplementation(function* () {
        for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
      });
      const lines = [];
      for await (const block of readLineBlocks("in", { encoding, limits })) lines.push(...decodeLines(block, limits));
      const expected = text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g)?.map((line) => line.trim()) ?? [];
      expect(lines.map((line) => line.limit ?? line)).toEqual(
        expected.map((line) => (line.length > 3 ? "streamBuffer" : line)),
      );
    }),
  );
});

const GOOD = '{"text":"Go."}\n';
test.each([
  ["a bad byte", '{"text":"caf\xe9."}\n', /^srxkit: <stdin>:6001:13: The byte 0xE9 .*\n$/],
  ["a false byte order mark", "\xff\xfe{}\n", /^srxkit: <stdin>:6001:1: The byte 0xFF .*\n$/],
  ["a long line", `{"text":"${"a".repeat(200)}"}\n`, /^srxkit: <stdin>:6001: .*streamBuffer=N.\n$/],
  ["a line of many chunks", `{"text":"${"a".repeat(2e5)}"}\r\n`, /^srxkit: <stdin>:6001: .*streamBuffer=N.\n$/],
])("%s costs one record", (_, bad, message) => {
  const input = Buffer.from(GOOD.repeat(6000) + bad + GOOD, "latin1");
  expect(spawnCli(["split", "--input", "jsonl", "--limit", "streamBuffer=100"], { input })).toEqual({
    status: 1,
    stdout: '{"text":"Go.","sentences":["Go."]}\n'.repeat(6001),
    stderr: expect.stringMatching(message),
  });
});
