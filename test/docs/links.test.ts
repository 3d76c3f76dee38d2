import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { PAGES, ROOT } from "./pages.ts";

/** The anchors that GitHub gives to a page's headings. */
function anchorsOf({ prose }) {
  return Array.from(prose.matchAll(/^#+ (.+)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

/** The relative links and images of a page, with their files as paths from the root. */
function linksOf({ path, prose }) {
  const targets = Array.from(prose.replace(/`[^`\n]*`/g, "").matchAll(/\]\(([^)\s]+)\)/g), ([, target]) => target);
  return targets
    .filter((target) => !/^\w+:/.test(target))
    .map((target) => {
      const [file, anchor] = target.split("#");
      return { target, anchor, file: file === "" ? path : posix.join(path, "..", file) };
    });
}

function resolves({ file, anchor }) {
  if (file.startsWith("..") || !existsSync(join(ROOT, file))) return false;
  return anchor === undefined || PAGES.some((page) => page.path === file && anchorsOf(page).includes(anchor));
}

test.each(PAGES)("the links of $path resolve", (page) => {
  expect(linksOf(page).flatMap((link) => (resolves(link) ? [] : link.target))).toEqual([]);
});

test("links lead from the README to every page", () => {
  const reached = new Set(["README.md"]);
  for (const file of reached) {
    for (const link of PAGES.filter(({ path }) => path === file).flatMap(linksOf)) reached.add(link.file);
  }
  expect(PAGES.map(({ path }) => path).filter((path) => !reached.has(path))).toEqual([]);
});
