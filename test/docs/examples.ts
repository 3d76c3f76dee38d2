// The examples in the README, docs/ and the doc comments of src/. Each runs in a copy of examples/.
// A js block is an ES module, in which each line `expression; // => value` is checked. In an sh block, each line is a
// command that must succeed. In a console block, each line `$ command` must print the lines after it: standard output,
// then standard error. A text block holds data, or an example that has its own test.
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { createTempDirectory } from "../support/cli.ts";
import { PAGES, ROOT } from "./pages.ts";
import { SOURCE_EXAMPLES } from "./source-examples.ts";

export const BLOCKS = PAGES.flatMap((page) => page.blocks);

export const MODULES = [...BLOCKS.filter(({ language }) => language === "js"), ...SOURCE_EXAMPLES];

export const COMMANDS_BY_PAGE = PAGES.map(({ path, blocks }) => [
  path,
  blocks.flatMap(({ language, code }) => (language === "sh" ? code.trim().split("\n") : [])),
]).filter(([, lines]) => lines.length > 0);

export const TRANSCRIPTS = BLOCKS.filter(({ language }) => language === "console").map(({ location, code }) => ({
  location,
  steps: code
    .split(/^\$ /m)
    .slice(1)
    .map((step) => ({ line: step.slice(0, step.indexOf("\n")), output: step.slice(step.indexOf("\n") + 1) })),
}));

export function copyExamples() {
  const directory = createTempDirectory();
  cpSync(join(ROOT, "examples"), directory, { recursive: true });
  mkdirSync(join(directory, "node_modules"));
  symlinkSync(ROOT, join(directory, "node_modules/srxkit"), "junction");
  for (const name of ["js-tiktoken", "@langchain"]) {
    symlinkSync(join(ROOT, "node_modules", name), join(directory, "node_modules", name), "junction");
  }
  return directory;
}

/** Writes `code`, with an assertion for each documented result, to a new copy of examples/. Returns the module's path. */
export function writeModule(code) {
  const path = join(copyExamples(), "example.mjs");
  const checkedCode = code.replace(/^(.+); +\/\/ => (.+)$/gm, "expectEqual(($1), ($2));");
  expect(checkedCode, "a result that does not follow a statement on its line").not.toContain("// =>");
  writeFileSync(path, `import { deepStrictEqual as expectEqual } from "node:assert";\n${checkedCode}`);
  return path;
}

/** The arguments of a command line that starts with `srxkit`. */
export function parseCommandLine(line) {
  const [program, ...args] = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
  expect(program).toBe("srxkit");
  return args;
}
