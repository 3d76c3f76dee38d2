import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { Suite } from "../../conformance/suite.ts";
import { createTempDirectory } from "../support/cli.ts";

test.each([
  [[], 1, /FAIL no .*srx /],
  [["--skip-missing-data"], 0, /SKIPPED: no .*srx /],
])("with the flags %j, a missing data set gives the exit code %i", (flags, expectedStatus, message) => {
  const script = fileURLToPath(new URL("../../conformance/run.ts", import.meta.url));
  const env = { ...process.env, SRXKIT_CONFORMANCE: join(createTempDirectory(), "conformance") };
  const { status, stdout } = spawnSync(process.execPath, [script, ...flags, "srx-linear"], { env, encoding: "utf8" });
  expect([status, stdout]).toEqual([expectedStatus, expect.stringMatching(message)]);
});

test("an async case fails on another value, and on a rejection", async () => {
  const suite = new Suite("async");
  await suite.checkAsync("equal", async () => 1, 1);
  await suite.checkAsync("other", async () => 2, 1);
  await suite.checkAsync("rejected", () => Promise.reject(new Error("no")), 1);
  expect([suite.passed, suite.failures.length]).toEqual([1, 2]);
});
