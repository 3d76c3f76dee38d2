import * as fc from "fast-check";
import { expect, test } from "vitest";
import { LineIndex } from "../../src/core/line-index.ts";
import { runCli } from "../support/cli.ts";

test("lines and columns are those of the whole text, wherever it is split", async () => {
  const chunks = fc.array(fc.string({ unit: fc.constantFrom("a", "\r", "\n"), maxLength: 5 }), { minLength: 1 });
  await fc.assert(
    fc.property(chunks, fc.nat(10), (all, first) => {
      const lines = new LineIndex();
      for (const chunk of all) lines.push(chunk);
      lines.discardBefore(first);
      const text = all.join("");
      for (let offset = first; offset < text.length; offset++) {
        // The CR of a CR LF does not end the line.
        const before = text[offset] === "\n" ? text.slice(0, offset).replace(/\r$/, "a") : text.slice(0, offset);
        const rows = before.split(/\r\n?|\n/);
        expect(lines.locate(offset)).toEqual({ line: rows.length, column: rows.at(-1).length + 1 });
      }
    }),
  );
});

test.each([
  [["split"], /<stdin>:(39999|40000|40001):\d+: .*streamBuffer/],
  [["breaks", "sentence"], /<stdin>:40001:1: .*streamBuffer/],
])("%j names the line where the buffer overflows", async (args, message) => {
  const input = "It rained.\r\n\r\n".repeat(20_000) + "QUJD".repeat(50_000);
  const { status, stderr } = await runCli([...args, "--limit", "streamBuffer=50000"], { input });
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
});
