// The command with a preloaded module that makes node:fs behave as on Windows.
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createTempDirectory, spawnCli } from "../support/cli.ts";

const readFixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const env = { NODE_OPTIONS: "--require ./windows.cjs" };
const createDirectory = (files) => createTempDirectory({ "windows.cjs": readFixture("windows.cjs"), ...files });

test("--in-place writes a file in the root of a drive", () => {
  const cwd = createDirectory({ "plain.xlf": readFixture("plain.xlf") });
  const { status, stderr } = spawnCli(["xliff", "--in-place", "plain.xlf"], { cwd, env });
  expect(status, stderr).toBe(0);
  expect(readFileSync(join(cwd, "plain.xlf"), "utf8")).toContain("<source>We left.</source>");
});

test("an input whose NTFS id is adjacent to that of standard output is read", () => {
  const cwd = createDirectory({ "texts/a.txt": "We left.\n", "texts/b.txt": "They stayed.\n" });
  const outputPath = join(cwd, "texts/out.txt");
  const descriptor = openSync(outputPath, "w");
  const { status, stderr } = spawnCli(["split", "texts"], { cwd, env, stdio: ["pipe", descriptor, "pipe"] });
  closeSync(descriptor);
  expect(status, stderr).toBe(0);
  expect(readFileSync(outputPath, "utf8")).toBe("We left.\nThey stayed.\n");
});
