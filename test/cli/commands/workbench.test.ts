import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SRXDocument } from "../../../src/srx/document/document.ts";
import { createTempDirectory, spawnCli } from "../../support/cli.ts";
import { buildRulesXml, MARKUP } from "../../workbench/files.ts";

/** The JSON blocks of a page, by name. */
function blocksOf(page) {
  const blocks = page.matchAll(/<script type="application\/json" id="block-(\w+)">([^<]*)<\/script>/g);
  return Object.fromEntries([...blocks].map(([, name, json]) => [name, JSON.parse(json)]));
}

test("writes one page with the built-in rules, all the data and its licences", () => {
  const cwd = createTempDirectory();
  expect(spawnCli(["workbench", "-o", "out/page.html"], { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
  const page = readFileSync(join(cwd, "out/page.html"), "utf8");
  const { start, notices, ...data } = blocksOf(page);
  expect(start).toMatchObject({ file: "default.srx", xml: expect.stringContaining("built-in sentence rules") });
  expect(Object.keys(data)).toEqual(["properties", "names", "thai", "lao", "khmer", "burmese", "cj"]);
  expect(notices).toContain("IPADIC");
  expect(page).toContain(`<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'sha256-`);
});

test("embeds the given rules and sample as text, without their directory", () => {
  const xml = buildRulesXml((document) => {
    document.comments = "</script>";
  });
  const cwd = createTempDirectory({ "private/my.srx": xml, "sample.txt": MARKUP });
  const args = ["--rules", "private/my.srx", "--sample", "sample.txt", "--lang", "de", "--limit", "xmlDepth=Infinity"];
  const { start } = blocksOf(spawnCli(["workbench", ...args, "--dialect", "dotnet", "-o", "-"], { cwd }).stdout);
  expect(start).toMatchObject({ file: "my.srx", sample: MARKUP, language: "de", dialect: "dotnet" });
  expect(String(Buffer.from(start.xml.base64, "base64"))).toBe(xml);
  expect(start.limits.xmlDepth).toBe(Number.MAX_VALUE);
});

test.each([[[]], [["-r", "my.srx"]]])("adds abbreviations to the rules of %j", (args) => {
  const cwd = createTempDirectory({ "my.srx": buildRulesXml() });
  const { stdout } = spawnCli(["workbench", ...args, "--abbreviations", "Coord.", "-o", "-"], { cwd });
  const segmenter = SRXDocument.parse(blocksOf(stdout).start.xml).compileLanguageRules("en");
  expect(segmenter.split("Ask Coord. Lane. Go.")).toEqual(["Ask Coord. Lane.", "Go."]);
});

test("reads rules in UTF-16 from standard input", () => {
  const xml = buildRulesXml().replace("UTF-8", "UTF-16");
  const input = Buffer.from(`\uFEFF${xml}`, "utf16le");
  const { stdout } = spawnCli(["workbench", "-r", "-", "-o", "-"], { input });
  expect(blocksOf(stdout).start).toMatchObject({ file: "rules.srx", xml: { base64: input.toString("base64") } });
});

test.each([
  [["-r", "bad.srx", "-o", "page.html"], 1, /^srxkit: bad\.srx:1:1: This is not an SRX file/],
  [["-r", "none.srx", "-o", "page.html"], 1, /none\.srx: There is no such file/],
  [["-r", "good.srx", "-o", "./good.srx"], 2, /The output would replace good\.srx/],
  [["-r", "-", "--sample", "-", "-o", "page.html"], 2, /Standard input can be read only once/],
  [[], 2, /--output/],
])("refuses %j, and writes nothing", (args, expected, message) => {
  const cwd = createTempDirectory({ "bad.srx": "<html/>", "good.srx": buildRulesXml() });
  const { status, stderr } = spawnCli(["workbench", ...args], { cwd });
  expect([status, stderr]).toEqual([expected, expect.stringMatching(message)]);
  expect(existsSync(join(cwd, "page.html"))).toBe(false);
  expect(readFileSync(join(cwd, "good.srx"), "utf8")).toBe(buildRulesXml());
});
