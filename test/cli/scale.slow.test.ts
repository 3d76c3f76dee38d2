import { spawn } from "node:child_process";
import { existsSync, lstatSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { getSharedSegmenter } from "../../src/sentences/create-segmenter.ts";
import { CLI, createTempDirectory } from "../support/cli.ts";
import { checkScaleCase, getNodeArguments, readScaleCases, writeRecipe } from "../support/scale-cases.ts";

const SIGNAL_TIMEOUT_MS = 3000;
const CASES = readScaleCases();

test.each(CASES.filter(({ args, signal }) => args && !signal))("$name", (scaleCase) => {
  const cwd = createTempDirectory();
  const [linkPath, targetPath] = scaleCase.link ?? [];
  if (linkPath) symlinkSync(targetPath, join(cwd, linkPath));
  checkScaleCase(scaleCase, CLI, cwd);
  if (!linkPath) return;
  expect(lstatSync(join(cwd, linkPath)).isSymbolicLink()).toBe(true);
  expect(existsSync(join(cwd, targetPath))).toBe(true);
});

test.each(CASES.filter(({ signal }) => signal))(
  "$name: $signal ends a busy command, which leaves no file",
  async (scaleCase) => {
    const { args, files, signal } = scaleCase;
    const cwd = createTempDirectory();
    writeRecipe(cwd, files);
    const outputDirectory = join(cwd, args[args.indexOf("--out-dir") + 1]);
    const child = spawn(process.execPath, getNodeArguments(scaleCase, CLI), { cwd, stdio: "ignore" });
    onTestFinished(() => child.kill("SIGKILL"));
    // The command creates the directory just before it applies the rules.
    await vi.waitUntil(() => existsSync(outputDirectory), 60_000);
    await sleep(500);
    child.kill(signal);
    await vi.waitFor(() => expect(child.signalCode).toBe(signal), SIGNAL_TIMEOUT_MS);
    expect(readdirSync(outputDirectory, { withFileTypes: true }).filter((entry) => entry.isFile())).toEqual([]);
  },
);

test.each(CASES.filter(({ languages }) => languages))(
  "$name: each language's segmenter is created once",
  ({ languages, options }) => {
    const getSegmenters = () => languages.map((language) => getSharedSegmenter(language, { ...options }));
    const [first, second] = [getSegmenters(), getSegmenters()];
    expect(languages.filter((_, index) => first[index] !== second[index])).toEqual([]);
  },
);
