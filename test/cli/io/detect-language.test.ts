import { expect, test } from "vitest";
import { detectLanguage } from "../../../src/cli/io/detect-language.ts";
import { SRXDocument } from "../../../src/srx/index.ts";
import { createTempDirectory, runCli, spawnCli } from "../../support/cli.ts";

const GERMAN = [
  "Die Sitzung des Gemeinderats wurde auf den 3. Oktober verschoben, weil der Bericht noch nicht fertig ist.",
  "Wir werden die Mitglieder rechtzeitig über die neue Tagesordnung und den Ort der Sitzung unterrichten.",
];
const ENGLISH = "The council moved its meeting to the third of October, because the report was not finished in time. ";
const NOTE = "Detected German (de). Use --lang to name the language.\n";

test.each(["1", "2"])("each file gets its own language, and English is named once, with --jobs %s", (jobs) => {
  const cwd = createTempDirectory({ a: ENGLISH.repeat(2), b: GERMAN.join(" "), c: ENGLISH.repeat(2), d: "Ja." });
  const { stdout, stderr } = spawnCli(["split", ".", "-j", jobs], { cwd });
  expect(stdout).toContain(GERMAN.join("\n"));
  expect(stderr).toBe(`a: Detected English (en). Use --lang to name the language.\nb: ${NOTE}`);
});

test.each(["chunk --max-size 200", "explain", "diff built-in built-in", "reflow"])(
  "%s detects too",
  async (command) => {
    const run = (...flags) => runCli([...command.split(" "), ...flags], { input: GERMAN.join(" ") });
    expect(await run()).toEqual({ ...(await run("--lang", "de")), stderr: `<stdin>: ${NOTE}` });
  },
);

test("--lang and --quiet print no note", async () => {
  const input = GERMAN.join(" ");
  expect(await runCli(["split", "-q"], { input })).toEqual({ status: 0, stdout: `${GERMAN.join("\n")}\n`, stderr: "" });
  expect(await runCli(["split", "-l", "en"], { input })).toMatchObject({
    stdout: expect.stringContaining("3.\nOktober"),
    stderr: "",
  });
});

test("a rule file without rules for the detected language is applied as for English", async () => {
  const document = new SRXDocument();
  document.addLanguageRule("English", [{ before: ",", after: " " }]);
  document.addLanguageMap({ pattern: "en.*", ruleName: "English" });
  const cwd = createTempDirectory({ "en.srx": document.toXML() });
  const { status, stdout } = await runCli(["split", "-r", "en.srx"], { cwd, input: GERMAN.join(" ") });
  expect([status, stdout]).toEqual([0, expect.stringContaining("verschoben,\nweil")]);
});

test.each([
  ["a short text", "Dr. Ng left at 6.45. We stayed. Mr. Li came at 5 p.m. on Jan. 3.", false, undefined],
  ["numbers", "12.5 13.7 ".repeat(50), false, undefined],
  ["an English header", ENGLISH.repeat(5) + GERMAN.join(" ").repeat(25), false, "de"],
  ["a script", `<script>${ENGLISH.repeat(300)}</script><p>${GERMAN.join(" ")}</p>`, true, "de"],
  ["fenced code", `~~~\n${ENGLISH.repeat(30)}\n~~~\n${GERMAN.join(" ")}`.replaceAll("~", "`"), true, "de"],
])("%s does not mislead the detection", async (_, text, isMarkup, expected) => {
  expect(await detectLanguage(text, isMarkup)).toBe(expected);
});

test("an element's lang takes priority over the detected language, and --lang over both", async () => {
  const input = `<p>${ENGLISH.repeat(3)}</p><p lang="de">Am 3. Mai.</p><p lang="{{ lang }}">Ask Dr. Ng.</p>`;
  const run = async (...args) => (await runCli([...args, "-m", "html"], { input })).stdout;
  expect(await run("split")).toContain("Am 3. Mai.\nAsk Dr. Ng.\n");
  expect(await run("split", "-l", "en")).toContain("Am 3.\nMai.");
  expect(await run("explain", "--only", "exceptions")).toContain("Am 3.| Mai");
});
