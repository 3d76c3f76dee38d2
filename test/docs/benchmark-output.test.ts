// `npm run bench -- --write` finds its tables and cells by markers, which an edit of a page must keep.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { replaceBlock, replaceRowCells } from "../../bench/results.ts";
import { ROOT } from "./pages.ts";

const readText = (path) => readFileSync(join(ROOT, path), "utf8");

test("docs/performance.md has a block for each suite that publishes a table, and no other", () => {
  const suiteNames = readdirSync(join(ROOT, "bench/suites"))
    .filter((file) => readText(`bench/suites/${file}`).includes("publishTable("))
    .map((file) => file.replace(".ts", ""));
  const blocks = readText("docs/performance.md").matchAll(/<!-- bench:(\S+) -->.*?<!-- \/bench:\1 -->/gs);
  expect(Array.from(blocks, ([, name]) => name).sort()).toEqual(["machine", ...suiteNames].sort());
});

test.each(["warm", "first-paragraph", "first-100-kb", "bundle-size"])("the README has the row %s", (name) => {
  expect(replaceRowCells(readText("README.md"), name, ["new value"])).toContain("| new value |");
});

test("replaceRowCells keeps the label and the later cells", () => {
  expect(replaceRowCells("| Size <!-- bench:a --> | 1 | none |\n", "a", ["2"])).toBe(
    "| Size <!-- bench:a --> | 2 | none |\n",
  );
});

test("a missing marker is an error", () => {
  expect(() => replaceRowCells("| Size | 1 |", "a", ["2"])).toThrow("<!-- bench:a -->");
  expect(() => replaceBlock("text", "a", "table")).toThrow("<!-- bench:a -->");
});
