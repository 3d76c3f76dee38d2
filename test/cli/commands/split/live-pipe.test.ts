import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { CLI } from "../../../support/cli.ts";

// The pipe stays open, so a command that waits for more never answers.
test.each([
  [
    [],
    "It rained. We stayed at home and",
    "It rained.\n",
    " read. Then the sun came out",
    "We stayed at home and read.\n",
  ],
  [
    ["-j", "2"],
    "It rained. We stayed at home and",
    "It rained.\n",
    " so. Then the sun came out",
    "We stayed at home and so.\n",
  ],
  [
    ["-l", "ja"],
    "雨だ。家にいて本を読んでいたら空が晴れてき",
    "雨だ。\n",
    "た。外に出て川のそばを長いあいだ歩いてい",
    "家にいて本を読んでいたら空が晴れてきた。\n",
  ],
  [
    ["--input", "jsonl"],
    '{"text":"A"}\n{"te',
    '{"text":"A","sentences":["A"]}\n',
    'xt":""}\n',
    '{"text":"","sentences":[]}\n',
  ],
])("split %j prints what is sure, with no line end and no full buffer", async (args, ...turns) => {
  const child = spawn(process.execPath, [CLI, "split", ...args]);
  onTestFinished(() => child.kill("SIGKILL"));
  for (let at = 0; at < turns.length; at += 2) {
    child.stdin.write(turns[at]);
    expect(String((await once(child.stdout, "data"))[0])).toBe(turns[at + 1]);
  }
});
