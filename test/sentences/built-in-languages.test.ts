import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { builtInLanguages } from "../../src/index.ts";
import { loadHardCases } from "./hard-cases.ts";

test("builtInLanguages names each language file, in a new array each time", () => {
  const files = readdirSync(new URL("../../data/sentences/languages/", import.meta.url));
  builtInLanguages().length = 0;
  expect(builtInLanguages()).toEqual(files.map((file) => file.replace(".txt", "")).sort());
});

test("each language has a case", () => {
  const tested = new Set(loadHardCases().map(({ language }) => language));
  expect(builtInLanguages().filter((code) => !tested.has(code))).toEqual([]);
});
