import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, onTestFinished, test } from "vitest";
import { EXAMPLE, STOP, wrapRules } from "../../../srx/documents.ts";
import { CLI, createTempDirectory, spawnCli } from "../../../support/cli.ts";

const sentence = (n) =>
  `Dr. Ng saw ${n} cafés${" and 🙂".repeat(n % 5)}.${[" ", "\r\n", " “Go. Now.” ", "\n\n"][n % 4]}`;
/** Three batches and part of a fourth. */
const TEXT = Array.from({ length: 40_000 }, (_, n) => sentence(n)).join("");
const RULES = {
  "plain.srx": EXAMPLE,
  "far.srx": wrapRules(String.raw`<rule break="no"><beforebreak>\([^)]*</beforebreak></rule>${STOP}`),
};

/** What one thread gives, once several have been seen to give the same. */
function compareThreadCounts(args, files, options = {}) {
  const cwd = createTempDirectory({ ...RULES, ...files });
  const [one, several] = ["1", "3"].map((jobs) => spawnCli(["split", "--jobs", jobs, ...args], { cwd, ...options }));
  expect([several.status, several.stderr]).toEqual([one.status, one.stderr]);
  expect(several.stdout === one.stdout).toBe(true);
  return one;
}

describe("--jobs gives the bytes of one thread", () => {
  test.each([
    ["the built-in rules", ["--format", "jsonl"]],
    ["their options", ["--line-breaks", "auto", "--quotes", "keep", "--abbreviations", "cafés."]],
    ["a rule file", ["--rules", "plain.srx", "--format", "jsonl", "--trim"]],
    ["a rule that looks back over a whole batch", ["--rules", "far.srx"]],
  ])("with %s", (_, args) => {
    const text = `${TEXT.slice(0, 400_000)}(${TEXT.slice(400_000, 1_200_000)})${TEXT.slice(1_200_000)}`;
    const { status, stdout } = compareThreadCounts([...args, "in.txt", "short.txt"], {
      "in.txt": text,
      "short.txt": sentence(1),
    });
    expect([status, stdout.split("\n").length > 1000]).toEqual([0, true]);
  });

  test("from a pipe", () => {
    expect(compareThreadCounts(["-r", "plain.srx", "-", "plain.srx"], {}, { input: TEXT }).stdout).toContain(
      "saw 39999 cafés",
    );
  });

  test("for many files, with the errors in their order", () => {
    const small = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`in/${n}`, sentence(n)]));
    const badByte = Buffer.concat([Buffer.from(TEXT), Buffer.of(0xff)]);
    const files = { ...small, "in/1": badByte, "in/2": TEXT + "x".repeat(300_000), "in/3": "\0", "in/4": "" };
    const { stderr } = compareThreadCounts(
      ["-r", "plain.srx", "-l", "en", "-f", "jsonl", "--limit", "streamBuffer=1e5", "in"],
      files,
    );
    expect(stderr).toMatch(/^.*1:30001:1: .*0xFF.*\n.*2:29999:\d+: .*streamBuffer.*\n.*3: .*binary.*\n$/);
  });

  test("for records, with the lines of the bad ones", () => {
    const lines = Array.from({ length: 30_000 }, (_, n) => (n % 9999 ? JSON.stringify({ text: sentence(n) }) : "?"));
    const { stderr } = compareThreadCounts(["-r", "plain.srx", "--input", "jsonl", "a"], { a: lines.join("\n") });
    expect(stderr.match(/a:\d+/g)).toEqual(["a:1", "a:10000", "a:19999", "a:29998"]);
  });
});

describe.each(["1", "2"])("a live pipe with --jobs %s", (jobs) => {
  test.each([
    [
      [],
      "It rained. We stayed at home all",
      "It rained.\n",
      " day. The end of it came",
      "We stayed at home all day.\n",
    ],
    [["-l", "zh"], "下雨了。我们待在家里", "下雨了。\n", "。明天再说", "我们待在家里。\n"],
    [
      ["--input", "jsonl"],
      '{"text":"A"}\n',
      '{"text":"A","sentences":["A"]}\n',
      '{"text":""}\n',
      '{"text":"","sentences":[]}\n',
    ],
  ])("%j prints what is final, and waits for nothing else", async (args, ...steps) => {
    const child = spawn(process.execPath, [CLI, "split", "--jobs", jobs, ...args]);
    onTestFinished(() => child.kill("SIGKILL"));
    for (let step = 0; step < steps.length; step += 2) {
      child.stdin.write(steps[step]);
      expect(String((await once(child.stdout, "data"))[0])).toBe(steps[step + 1]);
    }
  });
});
