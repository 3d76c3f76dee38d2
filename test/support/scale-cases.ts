// Cases with large or degenerate input, whose files are generated from recipes. The slow tests check the result of
// each, and the benchmark compares its time with that of its control.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readJsonLines } from "./json-lines.ts";

/** In a repeated part, `{n}` is the repetition number in digits and `{w}` the same in letters. */
type RecipePart = string | { text: string; times: number };
/** The parts of each file. */
type Recipe = Record<string, RecipePart[]>;

export interface ScaleCase {
  name: string;
  /** The command's arguments. A case without them tests the library. */
  args?: string[];
  files?: Recipe;
  /** Replacement files for the control run. The case may take `maxRatio` times as long as that run. */
  control?: Recipe;
  maxRatio?: number;
  /** Node's --max-old-space-size. */
  heap?: number;
  status?: number;
  /** The expected line count of standard output. */
  lines?: number;
  /** A pattern that standard error must match. */
  stderr?: string;
  /** The signal to send while the command is busy. */
  signal?: NodeJS.Signals;
  /** A symbolic link to create before the run. */
  link?: [path: string, target: string];
  languages?: string[];
  options?: object;
}

const TIMEOUT_MS = 300_000;

export const readScaleCases = (): ScaleCase[] =>
  readJsonLines(new URL("../cli/fixtures/scale-cases.jsonl", import.meta.url));

export function getNodeArguments({ args = [], heap }: ScaleCase, cliPath: string): string[] {
  return [...(heap ? [`--max-old-space-size=${heap}`] : []), cliPath, ...args];
}

const toLetters = (count: number): string =>
  count.toString(26).replace(/./g, (digit) => String.fromCharCode(97 + Number.parseInt(digit, 26)));

function expandPart(part: RecipePart): string {
  if (typeof part === "string") return part;
  const { text, times } = part;
  if (!/\{[nw]\}/.test(text)) return text.repeat(times);
  return Array.from({ length: times }, (_, index) =>
    text.replaceAll("{n}", String(index + 1)).replaceAll("{w}", toLetters(index + 1)),
  ).join("");
}

export function writeRecipe(directory: string, recipe: Recipe): void {
  mkdirSync(directory, { recursive: true });
  for (const [file, parts] of Object.entries(recipe))
    writeFileSync(join(directory, file), parts.map(expandPart).join(""));
}

/** Writes the case's files to `cwd`, runs the command there, and asserts `status`, `lines` and `stderr`. */
export function checkScaleCase(scaleCase: ScaleCase, cliPath: string, cwd: string): void {
  writeRecipe(cwd, scaleCase.files ?? {});
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, getNodeArguments(scaleCase, cliPath), {
    cwd,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    timeout: TIMEOUT_MS,
    killSignal: "SIGKILL",
  });
  assert.equal(status, scaleCase.status ?? 0, `exit ${status ?? signal}: ${stderr}`);
  assert.doesNotMatch(stderr, /This is a bug/);
  if (scaleCase.lines !== undefined) assert.equal(stdout.split("\n").length - 1, scaleCase.lines);
  if (scaleCase.stderr !== undefined) assert.match(stderr, new RegExp(scaleCase.stderr));
}
