// Every name and flag of 0.1.0 is still there. The lists are plain files, not snapshots, so `-u` cannot rewrite them.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { LIBRARY } from "../../scripts/build/entries.ts";
import { runCli } from "../support/cli.ts";
import { getExportedNames } from "./names.ts";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const readLines = (name) => read(`fixtures/${name}`).trimEnd().split("\n");

test("the exports of each import path, with their members", () => {
  const files = Object.entries(LIBRARY).map(([entry, file]) => [
    entry,
    fileURLToPath(new URL(`../../${file}`, import.meta.url)),
  ]);
  const currentExports = Object.entries(getExportedNames(Object.fromEntries(files)));
  const names = new Set(currentExports.flatMap(([entry, names]) => names.map((name) => `${entry}: ${name}`)));
  expect(readLines("exports.txt").filter((name) => !names.has(name))).toEqual([]);
});

test("the import paths", () => {
  const { exports } = JSON.parse(read("../../package.json"));
  expect(readLines("import-paths.txt").filter((path) => !exports[path])).toEqual([]);
});

const commands = read("fixtures/command.txt")
  .split("\n\n")
  .map((section) => [/^Usage: srxkit (.*?)\[options/.exec(section)[1].trim(), section]);

test.each(commands)("the flags of srxkit %s, with their choices", async (command, section) => {
  const items = (await runCli([...command.split(" ").filter(Boolean), "--help"])).stdout.split(/\n {2}(?=-)/);
  const terms = [...section.matchAll(/^ {2}((?:-\w, )?--[\w-]+)(.*)/gm)];
  expect(terms).not.toEqual([]);
  for (const [, flag, rest] of terms) {
    const item = items.find((each) => new RegExp(`^(-\\w, )?${flag}\\s`).test(each));
    expect(item, flag).toBeDefined();
    for (const choice of rest.match(/"[^"]+"/g) ?? []) expect(item).toContain(choice);
  }
});
