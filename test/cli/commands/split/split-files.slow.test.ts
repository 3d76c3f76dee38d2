import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, onTestFinished, test } from "vitest";
import { EXAMPLE, STOP, wrapRules } from "../../../srx/documents.ts";
import { CLI, createTempDirectory, runCli, spawnCli } from "../../../support/cli.ts";

const SPLIT = ["split", "--rules", "rules.srx", "--lang", "en"];
const SMALL_HEAP = "--max-old-space-size=64";
const PARAGRAPH = "Dr. Ng left the café at noon. We stayed until it closed, and then walked home by the river.\n\n";

const createDirectory = (files) => createTempDirectory({ "rules.srx": EXAMPLE, ...files });

function start(args, cwd) {
  const child = spawn(process.execPath, [SMALL_HEAP, CLI, ...SPLIT, ...args], { cwd });
  onTestFinished(() => child.kill("SIGKILL"));
  child.stdin.on("error", () => undefined);
  const ended = Promise.all([once(child, "exit"), child.stderr.toArray()]);
  return { child, ended: ended.then(([[status, signal], errors]) => ({ status, signal, stderr: errors.join("") })) };
}

describe("pipes", () => {
  test("more text than the heap holds goes through, and waits for a slow reader", async () => {
    const { child, ended } = start([], createDirectory({}));
    const block = Buffer.from(PARAGRAPH.repeat(10_000));
    const BLOCKS = 100;
    let taken = 0;
    const feeding = (async () => {
      for (; taken < BLOCKS; taken++) await new Promise((resolve) => child.stdin.write(block, resolve));
      child.stdin.end();
    })();
    let received = 0;
    let mostAhead = 0;
    for await (const chunk of child.stdout) {
      if (received === 0) await new Promise((resolve) => setTimeout(resolve, 300));
      received += chunk.length;
      mostAhead = Math.max(mostAhead, taken * (block.length - 10_000) - received);
    }
    await feeding;
    expect(await ended).toEqual({ status: 0, signal: null, stderr: "" });
    expect(received).toBe(BLOCKS * (block.length - 10_000));
    expect(mostAhead).toBeLessThan(2 * block.length);
  });

  test("a sentence comes out before the input ends, and a closed pipe ends the command quietly", async () => {
    const { child, ended } = start([], createDirectory({}));
    child.stdin.write(PARAGRAPH);
    expect(String((await once(child.stdout, "data"))[0])).toMatch(/^Dr\. Ng left the café at noon\.\n/);
    child.stdout.destroy();
    child.stdin.write(PARAGRAPH.repeat(10_000));
    expect(await ended).toEqual({ status: 0, signal: null, stderr: "" });
  });
});

describe("limits, under a small heap", () => {
  const laughs = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join("");
  const withPattern = (pattern) => wrapRules(STOP.replace("\\.", pattern));
  test.each([
    ["ruleFileSize", { "rules.srx": EXAMPLE + " ".repeat(17e6) }],
    ["xmlDepth", { "rules.srx": `<srx>${"<a>".repeat(1e6)}` }],
    ["entityText", { "rules.srx": `<!DOCTYPE srx [<!ENTITY e0 "ha">${laughs}]>${withPattern("&e12;")}` }],
    ["patternDepth", { "rules.srx": withPattern("(".repeat(1e5)) }],
    ["patternNodes", { "rules.srx": withPattern("((a{1000}){1000}){1000}") }],
    ["streamBuffer", { "in.txt": "東".repeat(9e6) }],
    ["streamBuffer", { "in.txt": "a".repeat(9e6) }, ["--input", "jsonl"]],
  ])("%s", (limit, files, args = []) => {
    const cwd = createDirectory({ "in.txt": "a", ...files });
    const { status, stderr } = spawnCli([...SPLIT, ...args, "in.txt"], { cwd, env: { NODE_OPTIONS: SMALL_HEAP } });
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining(`--limit ${limit}=`) });
  });

  test("--limit raises one", async () => {
    const cwd = createDirectory({ "rules.srx": "<a>".repeat(600) + wrapRules(STOP) + "</a>".repeat(600) });
    expect((await runCli([...SPLIT, "--limit", "xmlDepth=1e3"], { cwd, input: "a. b" })).stdout).toBe("a.\nb\n");
  });
});
