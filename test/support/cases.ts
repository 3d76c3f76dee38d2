// Runs JSON Lines files of test cases. "Case files" in CONTRIBUTING.md describes the fields.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { CLI, createTempDirectory, needsBuiltCli, runCli } from "./cli.ts";
import { readJsonLines } from "./json-lines.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const DEFAULT_TIMEOUT_SECONDS = 60;
const FIELDS = new Set(
  `id kind note import call args select expected command script stdin files copy heapMegabytes timeoutSeconds exitCode
  stdout stdoutIncludes stdoutExcludes stderrIncludes stderrExcludes filesInclude`.split(/\s+/),
);

/** Imports an entry of the package from src/, or from dist/ if the build generates it. */
function importEntry(specifier) {
  const name = specifier.replace(/^srxkit\/?/, "") || ".";
  const source = [`${name}/index.ts`, `break/${name}.ts`]
    .map((path) => new URL(`../../src/${path}`, import.meta.url))
    .find(existsSync);
  return import(source?.href ?? specifier);
}

async function checkCall({ import: specifier = "srxkit", call, args, select, expected }) {
  const result = await (await importEntry(specifier))[call](...args);
  expect(select ? Array.from(result, (item) => item[select]) : result).toEqual(expected);
}

const needsChildProcess = ({ script, command, heapMegabytes, timeoutSeconds }) =>
  script || heapMegabytes || timeoutSeconds || needsBuiltCli(command);

function spawnCase({ script, args = [], command, stdin = "", heapMegabytes, timeoutSeconds }, cwd) {
  if (script) {
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(ROOT, join(cwd, "node_modules/srxkit"), "junction");
  }
  const nodeFlags = heapMegabytes ? [`--max-old-space-size=${heapMegabytes}`] : [];
  const program = script ? [basename(script), ...args] : [CLI, ...command];
  return spawnSync(process.execPath, [...nodeFlags, ...program], {
    cwd,
    input: stdin,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    timeout: (timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS) * 1000,
    killSignal: "SIGKILL",
    env: { ...process.env, SRXKIT_CLI: CLI },
  });
}

async function checkProgram(testCase, caseDirectory) {
  const { command, script, stdin, files, copy = [], exitCode = 0, filesInclude = {} } = testCase;
  const cwd = createTempDirectory(files);
  for (const path of script ? [...copy, script] : copy) {
    cpSync(join(caseDirectory, path), join(cwd, basename(path)), { recursive: true });
  }
  const result = needsChildProcess(testCase) ? spawnCase(testCase, cwd) : await runCli(command, { cwd, input: stdin });
  expect(result.status, result.stderr).toBe(exitCode);
  expect(result.stderr, "a stack trace").not.toMatch(/^\s+at .+:\d+:\d+\)?$/m);
  if (testCase.stdout !== undefined) expect(result.stdout).toBe(testCase.stdout);
  for (const stream of ["stdout", "stderr"]) {
    for (const text of testCase[`${stream}Includes`] ?? []) expect(result[stream]).toContain(text);
    for (const text of testCase[`${stream}Excludes`] ?? []) expect(result[stream]).not.toContain(text);
  }
  for (const [path, text] of Object.entries(filesInclude))
    expect(readFileSync(join(cwd, path), "utf8")).toContain(text);
}

/** Runs one case inside a test. Its `copy` and `script` paths are relative to `caseDirectory`. */
export async function checkCase(testCase, caseDirectory = ROOT) {
  expect(
    Object.keys(testCase).filter((field) => !FIELDS.has(field)),
    "unknown fields",
  ).toEqual([]);
  await (testCase.call ? checkCall(testCase) : checkProgram(testCase, caseDirectory));
}

/** Declares a test for each case of each .jsonl file in the directory at `directoryUrl`. */
export function describeCases(directoryUrl) {
  const directory = fileURLToPath(directoryUrl);
  for (const name of readdirSync(directory).filter((file) => file.endsWith(".jsonl"))) {
    describe(name, () => {
      for (const testCase of readJsonLines(join(directory, name))) {
        test(`${testCase.kind}/${testCase.id}`, () => checkCase(testCase, directory));
      }
    });
  }
}
