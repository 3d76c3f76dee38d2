import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { runCli } from "../support/cli.ts";

const cwd = fileURLToPath(new URL("fixtures", import.meta.url));

test.each([
  ["y.xlf", "41ff", 1],
  ["wave-dash.xlf", "a1c13137", 1],
  ["gaiji.xlf", "f040", 2],
])("xliff splits %s and keeps the bytes %s", async (file, hex, expectedCount) => {
  const { status, stdout, stderr } = await runCli(["xliff", file], { cwd, encoding: "latin1" });
  expect(status, stderr).toBe(0);
  expect(stdout.split(Buffer.from(hex, "hex").toString("latin1")).length - 1).toBe(expectedCount);
  expect(stdout.replace(/<target\b.*?<\/target>/gs, "").match(/<segment\b|mtype="seg"/g)).toHaveLength(2);
});
