import { expect, test } from "vitest";
import { builtInLanguages } from "../../../src/index.ts";
import { STOP, wrapRules } from "../../srx/documents.ts";
import { createTempDirectory, runCli, spawnCli } from "../../support/cli.ts";

const xliffIn = (language) =>
  `<xliff version="1.2"><file source-language="${language}" original="a" datatype="plaintext"><body><trans-unit id="u"><source>It rains. Go.</source></trans-unit></body></file></xliff>`;

test.each([
  ["german", /^$/],
  ["Français", /^$/],
  ["jp", /Did you mean ja\?/],
  ["qq", /"qq".*srxkit languages/],
  ["de_DE.UTF-8", /^$/],
  ["deu_Latn", /^$/],
  ["und", /^$/],
])("--lang %s", async (lang, message) => {
  const result = await runCli(["split", "--lang", lang], {
    input: "Ja. Nein.",
    cwd: createTempDirectory({ "de.txt": "" }),
  });
  expect(result).toEqual({ status: 0, stdout: expect.stringMatching(/^Ja\./), stderr: expect.stringMatching(message) });
});

test.each([
  "chunk --max-size 9",
  "reflow",
  "explain",
  "test",
  "diff built-in built-in",
  "breaks word",
  "xliff",
  "workbench -o -",
])("%s rejects what is no language", async (command) => {
  const input = command === "xliff" ? xliffIn("en") : "Go.";
  // Only the built command has the workbench page.
  const run = command.startsWith("workbench") ? spawnCli : runCli;
  const { status, stderr } = await run([...command.split(" "), "--lang", "germn"], { input });
  expect([status, stderr.match(/"germn"/g)?.length]).toEqual([2, 1]);
});

test("an XLIFF file and a file of examples are named for the languages in them", async () => {
  expect((await runCli(["xliff"], { input: xliffIn("qq") })).stderr).toContain('<stdin>: The language "qq"');
  expect((await runCli(["test"], { input: "# lang: qq\nGo." })).stderr).toContain('<stdin>:2: The language "qq"');
});

test.each([[["--quiet"]], [["--rules", "my.srx"]]])("there is no warning with %j", async (args) => {
  const cwd = createTempDirectory({ "my.srx": wrapRules(STOP) });
  const input = '{"text":"A","l":"cn"}';
  expect(
    (await runCli(["split", "-l", "german", "--input", "jsonl", "--lang-field", "l", ...args], { cwd, input })).stderr,
  ).toBe("");
});

test.each(["1", "2"])("records get one warning for each value, with --jobs %s", (jobs) => {
  const input = ["de", "German", "cn"]
    .map((l) => `${JSON.stringify({ text: "Ja. ".repeat(50), l })}\n`)
    .join("")
    .repeat(2000);
  const { status, stderr } = spawnCli(["split", "--input", "jsonl", "--lang-field", "l", "-j", jobs], { input });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^.*<stdin>:3: .*"cn".*\n$/)]);
});

test("srxkit languages lists the codes", async () => {
  const { stdout } = await runCli(["languages"]);
  expect(stdout.match(/^\S+/gm)).toEqual(builtInLanguages());
  expect(stdout).toContain("de\tGerman\n");
  const [german] = JSON.parse((await runCli(["languages", "-f", "json"])).stdout).filter(({ code }) => code === "de");
  expect(german.otherCodes).toContain("deu");
});

test("a record whose language is neither a code nor a name is a bad record", async () => {
  const input = '{"text":"A","l":"Germn"}\n{"text":"B","l":"Deutsch"}';
  expect(await runCli(["split", "--input", "jsonl", "--lang-field", "l"], { input })).toEqual({
    status: 1,
    stdout: '{"text":"B","l":"Deutsch","sentences":["B"]}\n',
    stderr: expect.stringMatching(/<stdin>:1: .*"Germn"/),
  });
});

test("a label that only a rule file's map for all languages matches is an error", async () => {
  const cwd = createTempDirectory({ "my.srx": wrapRules(STOP) });
  const { status, stderr } = await runCli(["split", "-r", "my.srx", "-l", "Germn", "-t", "Go."], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringContaining('"Germn"')]);
});
