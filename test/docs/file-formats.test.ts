// Passes each text block that shows a file format to the code that reads that format.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseLanguage } from "../../scripts/lib/sentence-source.ts";
import { createTempDirectory, runCli } from "../support/cli.ts";
import { PAGES, ROOT } from "./pages.ts";

const getTextBlocks = (pagePath) =>
  PAGES.find(({ path }) => path === pagePath).blocks.flatMap(({ language, code }) => (language === "text" ? code : []));

test.each(getTextBlocks("docs/rule-tools.md"))("srxkit test passes the examples %j", async (code) => {
  const cwd = createTempDirectory();
  writeFileSync(join(cwd, "examples.txt"), code);
  const { status, stdout } = await runCli(["test", "--format", "json", "examples.txt"], { cwd });
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ precision: 1, recall: 1 });
});

test("the case in CONTRIBUTING.md passes", async () => {
  const { command, stdin, stdout } = JSON.parse(getTextBlocks("CONTRIBUTING.md")[0]);
  expect(await runCli(command, { input: stdin })).toMatchObject({ status: 0, stdout });
});

test("the language file in data/sentences/README.md is valid, and its template is a real one", () => {
  const [languageFile, template] = getTextBlocks("data/sentences/README.md");
  expect(parseLanguage(languageFile, "is.txt", new Set(["ordinals"]))).toMatchObject({ name: "Icelandic" });
  expect(readFileSync(join(ROOT, "data/sentences/rules/3-likely.txt"), "utf8")).toContain(template);
});
