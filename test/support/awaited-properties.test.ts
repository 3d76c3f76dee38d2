import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../docs/pages.ts";

// fast-check's runners return promises, and tests are not type-checked. A test that drops one cannot fail.
const UNAWAITED_CALL = /(?<!(?:await|return|=>)\s+)\bfc\.(?:assert|check|sample)\(/;

test("every call of a fast-check runner is awaited or returned", () => {
  const paths = globSync("test/**/*.ts", { cwd: ROOT });
  expect(paths.length).toBeGreaterThan(0);
  expect(paths.filter((path) => UNAWAITED_CALL.test(readFileSync(join(ROOT, path), "utf8")))).toEqual([]);
});
