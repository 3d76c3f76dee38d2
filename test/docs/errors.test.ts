import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PAGES, ROOT } from "./pages.ts";

const source = readdirSync(join(ROOT, "src"), { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => readFileSync(join(ROOT, "src", file), "utf8"))
  .join("\n");

const { prose } = PAGES.find(({ path }) => path === "docs/errors.md");
const table = prose.split(/^## /m).find((section) => section.startsWith("Codes"));
const listed = table.match(/^\| `[^|]+/gm).flatMap((cell) => cell.match(/(?<=`)[a-z-]+(?=`)/g));

test("docs/errors.md lists each code in src/", () => {
  // A code stands in the constructor's call, or in that of a helper named `createError`, or is such a helper's default.
  const code = /(?:new SrxkitError\(\s*|\.createError\([^;]*, |, code = )"([a-z]+(?:-[a-z]+)+)"/g;
  const thrown = new Set(Array.from(source.matchAll(code), (match) => match[1]));
  expect([...thrown].sort()).toEqual(listed.toSorted());
});

test("the type ErrorCode has the same codes, in alphabetical order", () => {
  const union = readFileSync(join(ROOT, "src/core/error-codes.ts"), "utf8").match(/(?<=\| ")[a-z-]+/g);
  expect(union).toEqual(listed.toSorted());
});
