import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { defaultRules } from "../../../src/index.ts";
import { SRXDocument } from "../../../src/srx/index.ts";
import { wrapRules } from "../../srx/documents.ts";
import { createTempDirectory, runCli } from "../../support/cli.ts";
import { createBreakRule, createDocument } from "../../tools/documents.ts";

const OLD = `<?xml version="1.0" encoding="ISO-8859-1"?>
<srx version="1.0"><header segmentsubflows="yes"/><body>
<languagerules><languagerule languagerulename="Général">
<!-- Fin --><rule><beforebreak>»</beforebreak></rule>
</languagerule></languagerules>
<maprules><maprule maprulename="m"><languagemap languagepattern="fr" languagerulename="Général"/></maprule></maprules>
</body></srx>`;

test("prints the built-in rules", async () => {
  const stdout = readFileSync(new URL("../../../data/default.srx", import.meta.url), "utf8");
  expect(await runCli(["rules"])).toEqual({ status: 0, stdout, stderr: "" });
});

test("keeps all the rules of some languages, and no others", async () => {
  const document = SRXDocument.parse((await runCli(["rules", "--lang", "de,fr-CA", "-l", "ja"])).stdout);
  const all = defaultRules();
  const patterns = ({ rules }) => rules.map(({ before, after }) => [before, after]);
  for (const language of ["de", "fr", "ja"]) {
    expect(patterns(document.compileLanguageRules(language))).toEqual(patterns(all.compileLanguageRules(language)));
  }
  expect([...document.languageRules.keys()].join()).not.toContain("English");
});

test("warns of a language that has no rules of its own", async () => {
  expect((await runCli(["rules", "--lang", "qq"])).stderr).toContain('The language "qq" has only the general rules.');
});

const breaking = (before, after) =>
  wrapRules(`<rule><beforebreak>${before}</beforebreak><afterbreak>${after}</afterbreak></rule>`);

test.each([
  ["the built-in rules", ["--lang", "en"], ""],
  ["a file that breaks before the space", ["-"], breaking("\\.", "\\s")],
  ["a file that breaks after it", ["-"], breaking("\\.\\s+", "")],
])("writes abbreviations into %s, as a rule that can be extended", async (_, args, input) => {
  const cwd = createTempDirectory({ list: "Subsect #NUMERIC_ONLY#\n" });
  const own = ["--abbreviations", "Coord.,Rdnr.", "--abbreviations-file", "list"];
  const { stdout } = await runCli(["rules", ...args, ...own], { cwd, input });
  const split = (xml) =>
    SRXDocument.parse(xml).compileLanguageRules("en").split("Ask Coord. Lane of Subsect. 4 at Harb. Road.");
  expect(stdout).toContain("To add one, write |");
  expect(split(stdout)).toEqual(["Ask Coord. Lane of Subsect. 4 at Harb.", "Road."]);
  expect(split(stdout.replaceAll("(?:Coord|Rdnr)", "(?:Coord|Rdnr|Harb)"))).toHaveLength(1);
});

test("converts SRX 1.0 in place", async () => {
  const cwd = createTempDirectory({ "a.srx": Buffer.from(OLD, "latin1") });
  expect(await runCli(["rules", "a.srx", "-o", "a.srx"], { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
  const xml = readFileSync(join(cwd, "a.srx"), "utf8");
  const document = SRXDocument.parse(xml);
  expect([document.version, document.warnings]).toEqual(["2.0", []]);
  expect(document.languageRules.get("Général")).toEqual([{ ...createBreakRule("»"), comment: "Fin" }]);
  expect(xml).not.toContain("okpsrx");
});

test("keeps extensions that are in use, and warns if told to drop them", async () => {
  const document = createDocument({ main: [createBreakRule("a"), { ...createBreakRule("b"), active: false }] });
  document.options.maskRule = "x";
  const input = document.toXML();
  const kept = (await runCli(["rules", "-"], { input })).stdout;
  expect(SRXDocument.parse(kept).options.maskRule).toBe("x");
  expect(kept).not.toContain("active=");
  expect(SRXDocument.parse(kept).compileLanguageRules("en").rules).toHaveLength(1);
  const { stdout, stderr } = await runCli(["rules", "-", "--no-extensions"], { input });
  expect(stdout).not.toContain("okpsrx");
  expect(stderr).toContain("The output loses these extensions: maskRule.");
});

test("a language that the file lacks is an error", async () => {
  expect(await runCli(["rules", "-", "-l", "de"], { input: Buffer.from(OLD, "latin1") })).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining('The language "de" has no rules.'),
  });
});
