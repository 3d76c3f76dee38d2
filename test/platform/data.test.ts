import { afterEach, expect, test, vi } from "vitest";
import { provideData, requireData } from "../../src/platform/data.ts";
import { captureError } from "../support/errors.ts";

afterEach(() => vi.restoreAllMocks());

test("a damaged data file is told from one that a bundle lacks", () => {
  // Thai is installed and truncated. No other file exists, as in a bundle.
  const fs = process.getBuiltinModule("node:fs");
  vi.spyOn(fs, "existsSync").mockImplementation((path) => path.endsWith("/on-demand/thai.json"));
  vi.spyOn(fs, "readFileSync").mockReturnValue("{");
  const damaged = captureError(() => requireData("thai", "This"));
  expect([damaged.code, damaged.cause.name]).toEqual(["file-error", "SyntaxError"]);
  expect(captureError(() => requireData("lao", "This")).code).toBe("data-missing");
});

test("data registered with one copy of the library serves another", async () => {
  provideData("khmer", ["words"]);
  vi.resetModules();
  const other = await import("../../src/platform/data.ts");
  expect(other.requireData).not.toBe(requireData);
  expect(other.requireData("khmer", "This")).toEqual(["words"]);
});
