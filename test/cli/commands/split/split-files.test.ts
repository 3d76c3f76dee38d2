import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  closeSync,
  existsSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { EXAMPLE } from "../../../srx/documents.ts";
import { CLI, createTempDirectory, runCli, spawnCli } from "../../../support/cli.ts";

const SPLIT = ["split", "--rules", "rules.srx"];
const SMALL_HEAP = "--max-old-space-size=64";
const PARAGRAPH = "Dr. Ng left the café at noon. We stayed until it closed, and then walked home by the river.\n\n";
const onUnix = test.skipIf(process.platform === "win32");

const createDirectory = (files) => createTempDirectory({ "rules.srx": EXAMPLE, ...files });

function contentOf(directory) {
  const names = readdirSync(directory, { recursive: true }).filter((name) => statSync(join(directory, name)).isFile());
  return Object.fromEntries(
    names.map((name) => [name.replaceAll("\\", "/"), readFileSync(join(directory, name), "utf8")]),
  );
}

function start(args, cwd) {
  const child = spawn(process.execPath, [SMALL_HEAP, CLI, ...SPLIT, ...args], { cwd });
  onTestFinished(() => child.kill("SIGKILL"));
  child.stdin.on("error", () => undefined);
  const ended = Promise.all([once(child, "exit"), child.stderr.toArray()]);
  return { child, ended: ended.then(([[status, signal], errors]) => ({ status, signal, stderr: errors.join("") })) };
}

test.each([
  [".", 0],
  ["z.txt", 1],
])("the file that standard output goes to is not read as part of %j", (path, status) => {
  const cwd = createDirectory({ "in/z.txt": "Old.\n" });
  const output = openSync(join(cwd, "in/z.txt"), "a");
  onTestFinished(() => closeSync(output));
  expect(spawnCli([...SPLIT, join("in", path)], { cwd, stdio: ["ignore", output, "pipe"] }).status).toBe(status);
  expect(contentOf(join(cwd, "in"))).toEqual({ "z.txt": "Old.\n" });
});

describe.each(["1", "2"])("--out-dir with --jobs %s", (jobs) => {
  const TO_DIRECTORY = ["--out-dir", "out", "--jobs", jobs];
  const run = jobs === "1" ? runCli : spawnCli;

  test("mirrors directories, and writes nothing for a bad file", async () => {
    const bad = Buffer.concat([Buffer.from(PARAGRAPH.repeat(2000)), Buffer.of(0xff)]);
    const cwd = createDirectory({
      "in/a.txt": "Go. Now.",
      "in/b/c.txt": "",
      "in/.d": "x",
      "in/bad.txt": bad,
      e: "Yes.",
    });
    const { status, stdout, stderr } = await run([...SPLIT, ...TO_DIRECTORY, "-len", "in", "e"], { cwd });
    expect([status, stdout, stderr]).toEqual([1, "", expect.stringMatching(/^srxkit: in.bad\.txt:4001:1: .*\n$/)]);
    expect(contentOf(join(cwd, "out"))).toEqual({ "a.txt": "Go.\nNow.\n", "b/c.txt": "", e: "Yes.\n" });
  });

  test("reports bad records", async () => {
    const cwd = createDirectory({ "in/a.jsonl": '{"text":"A"}\n?', "in/b.jsonl": "", "in/notes.md": "?" });
    const { status, stderr } = await run([...SPLIT, ...TO_DIRECTORY, "--input", "jsonl", "in"], { cwd });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^srxkit: in.a\.jsonl:2: .*\n$/)]);
    expect(contentOf(join(cwd, "out"))).toEqual({ "a.jsonl": '{"text":"A","sentences":["A"]}\n', "b.jsonl": "" });
  });

  onUnix("a write that fails leaves the old file", () => {
    const cwd = createDirectory({ a: PARAGRAPH.repeat(5000), b: "Go.", "out/a": "old" });
    // A cap on the size of files fails a write half way, as a full disk does.
    const command = [
      "-c",
      'ulimit -f 64; exec "$@"',
      "sh",
      process.execPath,
      CLI,
      ...SPLIT,
      ...TO_DIRECTORY,
      "-len",
      "a",
      "b",
    ];
    const { status, stderr } = spawnSync("sh", command, { cwd, encoding: "utf8" });
    expect([status, stderr]).toEqual([1, "srxkit: out/a: The file is larger than the system allows.\n"]);
    expect(contentOf(join(cwd, "out"))).toEqual({ a: "old", b: "Go.\n" });
  });

  onUnix.each(["SIGINT", "SIGTERM"])("%s leaves no half-written file", async (signal) => {
    const cwd = createDirectory({ "out/a": "old" });
    // Nothing writes to these pipes, so the command is in mid-file for as long as it takes.
    spawnSync("mkfifo", ["a", "b"], { cwd });
    const { child, ended } = start([...TO_DIRECTORY, "a", "b"], cwd);
    // Opening one end waits until the command has opened the other.
    const pipe = await open(join(cwd, "a"), "w");
    onTestFinished(() => pipe.close());
    child.kill(signal);
    expect((await ended).signal).toBe(signal);
    expect(contentOf(join(cwd, "out"))).toEqual({ a: "old" });
  });
});

describe("--out-dir", () => {
  test.each([
    [["--out-dir", "x", "x/a"], /would replace the input/],
    [["--out-dir", "out", "x/a", "y/a"], /would both be written/],
  ])("refuses %j", async (args, message) => {
    const cwd = createDirectory({ "x/a": "Go. Now.", "y/a": "" });
    expect(await runCli([...SPLIT, ...args], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    expect([readFileSync(join(cwd, "x/a"), "utf8"), existsSync(join(cwd, "out"))]).toEqual(["Go. Now.", false]);
  });

  test("does not read its own output, and names JSON files for what they are", async () => {
    const cwd = createDirectory({ "in/a.txt": "Go.", "in/out/earlier.txt": "" });
    await runCli([...SPLIT, "--format", "jsonl", "--out-dir", "in/out", "in"], { cwd });
    expect(contentOf(join(cwd, "in/out"))).toEqual({
      "a.txt.jsonl": '{"start":0,"end":3,"text":"Go."}\n',
      "earlier.txt": "",
    });
  });

  onUnix("writes through a link, and keeps the file's mode", async () => {
    const cwd = createDirectory({ a: "Go. Now.", "out/real": "old" });
    chmodSync(join(cwd, "out/real"), 0o604);
    symlinkSync("real", join(cwd, "out/a"));
    await runCli([...SPLIT, "--out-dir", "out", "a"], { cwd });
    expect(contentOf(join(cwd, "out"))).toEqual({ a: "Go.\nNow.\n", real: "Go.\nNow.\n" });
    expect([lstatSync(join(cwd, "out/a")).isSymbolicLink(), statSync(join(cwd, "out/a")).mode & 0o777]).toEqual([
      true,
      0o604,
    ]);
  });
});
