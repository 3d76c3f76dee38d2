import { join } from "node:path";
import { expect, test } from "vitest";
import { findFiles } from "../../../src/cli/io/files.ts";
import { expandPattern, resolveSinglePath } from "../../../src/cli/io/wildcards.ts";
import { createTempDirectory } from "../../support/cli.ts";

const NAMES = [
  "a.txt",
  "ab.txt",
  "a+(1).md",
  "[x]1.po",
  "x1.po",
  ".h.txt",
  "d/b.txt",
  "d/e/c.txt",
  ".git/x.txt",
  "out/o.txt",
];
const createFiles = () => createTempDirectory(Object.fromEntries(NAMES.map((name) => [name, ""])));

test.each([
  ["*.txt", ["a.txt", "ab.txt"]],
  ["?.txt", ["a.txt"]],
  ["a+(?).*", ["a+(1).md"]],
  ["[x]*.po", ["[x]1.po"]],
  [".*.txt", [".h.txt"]],
  ["*/b.txt", ["d/b.txt"]],
  ["d/*", ["b.txt", "e/c.txt"]],
  ["d/**/*", ["b.txt", "e/c.txt"]],
  ["**/*.txt", ["a.txt", "ab.txt", "d/b.txt", "d/e/c.txt"]],
])("%s", (pattern, expected) => {
  const root = createFiles();
  const found = findFiles([join(root, pattern)], { skipDirectory: join(root, "out") });
  expect(found.map(({ relativePath }) => relativePath.replaceAll("\\", "/"))).toEqual(expected);
});

test("a pattern must match, and only once where one file is expected", () => {
  const root = createFiles();
  expect(() => expandPattern(join(root, "none/*"))).toThrow("No file matches");
  expect(() => resolveSinglePath(join(root, "*.txt"))).toThrow("matches 2 files");
  expect(resolveSinglePath(join(root, "*.md"))).toBe(join(root, "a+(1).md"));
});

test.skipIf(process.platform === "win32")("a file with a star in its name is only itself", () => {
  expect(findFiles([join(createTempDirectory({ "a*": "", ab: "" }), "a*")])).toHaveLength(1);
});
