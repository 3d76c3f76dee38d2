import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { CLI } from "../../support/cli.ts";

const TEXT = "It rained. We stayed at the café all day. Then ";

test.each([
  [[], Buffer.from(TEXT)],
  [["--encoding", "utf-8"], Buffer.from(TEXT)],
  [["--encoding", "windows-1252"], Buffer.from(TEXT, "latin1")],
  [[], Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
  [["--jobs", "1"], Buffer.from(TEXT)],
])("a live pipe with %j gives a sentence before any line ends", async (args, bytes) => {
  const child = spawn(process.execPath, [CLI, "split", ...args]);
  onTestFinished(() => child.kill("SIGKILL"));
  child.stdin.write(bytes);
  expect(String((await once(child.stdout, "data"))[0])).toMatch(/^It rained\.\n/);
});
