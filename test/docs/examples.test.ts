// Runs the examples in this process. examples.slow.test.ts runs each in its own process, where it shares no state.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { needsBuiltCli, runCli, spawnCli } from "../support/cli.ts";
import {
  BLOCKS,
  COMMANDS_BY_PAGE,
  copyExamples,
  MODULES,
  parseCommandLine,
  TRANSCRIPTS,
  writeModule,
} from "./examples.ts";
import { ROOT } from "./pages.ts";
import { SOURCE_EXAMPLES } from "./source-examples.ts";

async function importModule(code) {
  const path = writeModule(code);
  const previousDirectory = process.cwd();
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  onTestFinished(() => log.mockRestore());
  process.chdir(dirname(path));
  try {
    await import(pathToFileURL(path).href);
  } finally {
    process.chdir(previousDirectory);
  }
}

test("detects a wrong result", async () => {
  await expect(importModule("[1 + 1]; // => [3]\n")).rejects.toMatchObject({ name: "AssertionError" });
});

test("has no block in a language that is not run", () => {
  expect(
    BLOCKS.filter(({ language }) => !["js", "sh", "console", "html", "text", "mermaid"].includes(language)),
  ).toEqual([]);
});

test("each @example is a fenced js block that checks a result", () => {
  expect(SOURCE_EXAMPLES.filter(({ code }) => !code?.includes("// =>"))).toEqual([]);
});

test.each(MODULES)("the module at $location", async ({ code }) => {
  await expect(importModule(code)).resolves.toBeUndefined();
});

test.each(COMMANDS_BY_PAGE)("the commands of %s, in order", async (_, lines) => {
  const cwd = copyExamples();
  for (const line of lines) {
    const args = parseCommandLine(line);
    const { status, stderr } = needsBuiltCli(args) ? spawnCli(args, { cwd }) : await runCli(args, { cwd });
    expect(status, `${line}\n${stderr}`).toBe(0);
  }
});

test.each(TRANSCRIPTS)("the transcript at $location", async ({ steps }) => {
  expect(steps).not.toEqual([]);
  const cwd = copyExamples();
  for (const { line, output } of steps) {
    const { stdout, stderr } = await runCli(parseCommandLine(line), { cwd });
    expect(stdout + stderr, line).toBe(output);
  }
});

test("the filter that the corpus guide gives to GNU parallel and Spark splits each record independently", async () => {
  const lines = BLOCKS.filter(
    ({ location, language }) => location.includes("guides/corpus.md") && language === "text",
  ).map(({ code }) => /srxkit [^">]+/.exec(code)[0]);
  expect(lines).toHaveLength(2);
  const input = readFileSync(join(ROOT, "examples/records.jsonl"), "utf8");
  for (const args of lines.map(parseCommandLine)) {
    let stdout = "";
    for (const record of input.match(/.+\n/g)) stdout += (await runCli(args, { input: record })).stdout;
    expect(await runCli(args, { input })).toEqual({ status: 0, stdout, stderr: "" });
  }
});
