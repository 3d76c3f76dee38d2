import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

/** A directory may import only from those after it, and from `#lazy/NAME`. docs/architecture.md draws this. */
const DIRECTORIES = [
  "lazy",
  "cli",
  "workbench",
  "browser.ts",
  "tools",
  "review",
  "tmx",
  "xliff",
  "align",
  "markup",
  "chunk",
  "index.ts",
  "sentences",
  "srx",
  "regex",
  "break",
  "fragment",
  "unicodeset",
  "xml",
  "encoding",
  "text",
  "data-entries",
  "platform",
  "core",
];

const SOURCE = new URL("../../src/", import.meta.url);
const files = readdirSync(SOURCE, { recursive: true })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".ts"));

/** The imports of every file in src/, once `prepare` has changed its text. `to` is a path from src/, or a bare name. */
function readImports(prepare = (text) => text) {
  return files.flatMap((from) =>
    ts.preProcessFile(prepare(readFileSync(new URL(from, SOURCE), "utf8"))).importedFiles.map(({ fileName }) => {
      const bare = !fileName.startsWith(".");
      return { from, bare, to: bare ? fileName : posix.join(from, "..", fileName).replace(/\.js$/, ".ts") };
    }),
  );
}

const imports = readImports();
const runTimeImports = readImports((text) => text.replace(/^(import|export) type [{*][^;]* from "[^"]+";$/gm, ""));
const inner = imports.filter(({ to }) => files.includes(to));
const getRank = (file) => DIRECTORIES.indexOf(file.split("/")[0]);
const show = (list) => list.map(({ from, to }) => `${from} → ${to}`);

function findCycles() {
  const cycles = [];
  const visited = new Set();
  function visit(file, path) {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(" → "));
    if (visited.has(file)) return;
    visited.add(file);
    for (const { from, to } of inner) if (from === file) visit(to, [...path, file]);
  }
  for (const file of files) visit(file, []);
  return cycles;
}

test("ranks every directory", () => {
  expect(readdirSync(SOURCE).sort()).toEqual([...DIRECTORIES, "package.json"].toSorted());
});

test("imports only downward, types included", () => {
  expect(inner.length).toBeGreaterThan(files.length);
  expect(show(inner.filter(({ from, to }) => getRank(to) < getRank(from)))).toEqual([]);
});

test("has no cycle, types included", () => {
  expect(findCycles()).toEqual([]);
});

test("uses Node only in the command and behind #platform", () => {
  const isForNode = (file) => /^cli\/|^platform\/(files-|paths-)?node\.ts$/.test(file);
  const needsNode = ({ bare, to }) =>
    bare ? !/^(#.*|saxes|htmlparser2|markdown-it|micromark.*)$/.test(to) : isForNode(to);
  expect(show(runTimeImports.filter((each) => needsNode(each) && !isForNode(each.from)))).toEqual([]);
});

test("enters regex/ only through its index", () => {
  const entering = inner.filter(({ from, to }) => to.startsWith("regex/") && !from.startsWith("regex/"));
  expect([...new Set(entering.map(({ to }) => to))]).toEqual(["regex/index.ts"]);
});

test("srx/runtime imports neither the document nor the compiler", () => {
  const fromRuntime = imports.filter(({ from }) => from.startsWith("srx/runtime/"));
  expect(fromRuntime.length).toBeGreaterThan(0);
  const isForbidden = ({ to }) => /^(srx\/(document|compiler)|regex\/|#lazy\/(compiler|format))/.test(to);
  expect(show(fromRuntime.filter(isForbidden))).toEqual([]);
});

test("srx/kernel imports only core/packing-digits.ts", () => {
  const leaving = imports.filter(({ from, to }) => from.startsWith("srx/kernel/") && !to.startsWith("srx/kernel/"));
  expect([...new Set(leaving.map(({ to }) => to))]).toEqual(["core/packing-digits.ts"]);
});
