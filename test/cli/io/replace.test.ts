import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { replaceFile } from "../../../src/cli/io/replace.ts";
import { STOP, wrapRules } from "../../srx/documents.ts";
import { CLI, createTempDirectory, spawnCli } from "../../support/cli.ts";

const onUnix = test.skipIf(process.platform === "win32");

const ENDLESS = "a".repeat(30_000);
const XLIFF = `<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en"><file id="f">
<unit id="u"><segment><source>${ENDLESS}</source></segment></unit></file></xliff>`;

onUnix.each([
  ["SIGINT", ["split", "a.txt"]],
  ["SIGTERM", ["split", "--jobs", "2", "a.txt", "b.txt"]],
  ["SIGTERM", ["xliff", "a.xlf"]],
])("%s ends %j while a rule is busy, and leaves no file", async (signal, args) => {
  const rules = wrapRules(STOP.replace("\\.", "(a*)*\\1b"));
  const cwd = createTempDirectory({ "r.srx": rules, "a.txt": ENDLESS, "b.txt": ENDLESS, "a.xlf": XLIFF });
  const busy = ["--rules", "r.srx", "--limit", "backtrackSteps=1e12", "--out-dir", "out"];
  const child = spawn(process.execPath, [CLI, ...args, ...busy], { cwd });
  onTestFinished(() => child.kill("SIGKILL"));
  const exit = once(child, "exit");
  await vi.waitFor(() => expect(existsSync(join(cwd, "out"))).toBe(true), 60_000);
  await setTimeout(300);
  child.kill(signal);
  expect(await exit).toEqual([null, signal]);
  expect(readdirSync(join(cwd, "out"))).toEqual([]);
});

test("content too large for memory has no name until it is whole", async () => {
  const directory = createTempDirectory();
  const blocks = Array.from({ length: 20 }, (_, index) => Buffer.alloc(1 << 20, index));
  await replaceFile(join(directory, "big"), async (write) => {
    for (const block of blocks) await write(block);
    expect([readdirSync(directory), process.listenerCount("SIGHUP")]).toEqual([[], 0]);
  });
  expect(readdirSync(directory)).toEqual(["big"]);
  expect(readFileSync(join(directory, "big")).equals(Buffer.concat(blocks))).toBe(true);
});

onUnix("links to a file that is not there yet are followed", async () => {
  const directory = createTempDirectory({ "deep/er/a": "" });
  symlinkSync("deep/er", join(directory, "short"));
  symlinkSync("../real", join(directory, "deep/er/second"));
  symlinkSync("short/second", join(directory, "first"));
  await replaceFile(join(directory, "first"), "new");
  expect(lstatSync(join(directory, "first")).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(directory, "deep/real"), "utf8")).toBe("new");
});

test("a directory that exists is not made, which Windows refuses for the root of a drive", () => {
  const cwd = createTempDirectory({
    "root.cjs": 'require("node:fs").mkdirSync = () => process.exit(9);',
    r: "[a-z]+;",
  });
  const { status } = spawnCli(["compile", "r", "-o", "r.brk"], { cwd, env: { NODE_OPTIONS: "--require ./root.cjs" } });
  expect([status, existsSync(join(cwd, "r.brk"))]).toEqual([0, true]);
});
