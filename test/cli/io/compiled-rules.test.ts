import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createTempDirectory, runCli, spawnCli } from "../../support/cli.ts";

const readFixture = (name) => readFileSync(new URL(`../../srx/runtime/fixtures/${name}`, import.meta.url));
const TEXT = "Dr. Ng kam. Siehe Rdnr. 4 {a. b} dort.\r\n\r\nWir gingen.\r\n";
const createProject = () =>
  createTempDirectory({
    "rules.srx": readFixture("rules.srx"),
    "rules.srxc": readFixture("rules.srxc"),
    "in.txt": TEXT,
    "in.md": TEXT,
    "in.jsonl": `${JSON.stringify({ text: TEXT })}\n`,
    "cases.txt": "Dr. Ng kam.| Wir gingen.\n",
    "in.xlf": `<xliff version="1.2"><file source-language="de"><body><trans-unit id="1"><source>Dr. Ng kam. Rdnr. 4.</source></trans-unit></body></file></xliff>`,
    "in.tmx": '<tmx version="1.4"><header srclang="de"/><body/></tmx>',
  });

test.each([
  "split in.txt",
  "split in.txt --lang de-AT",
  "split in.txt --abbreviations Rdnr.",
  "split in.txt --format jsonl --option trimLeadingWhitespaces=yes",
  "split in.txt --option maskRule=\\{.*?\\}",
  "split in.txt --option useIcu4JBreakRules=yes",
  "split in.jsonl",
  "split in.md",
  "chunk in.txt --max-size 30",
  "reflow in.md",
  "explain in.txt --format jsonl",
  "test cases.txt",
  "xliff in.xlf --abbreviations Rdnr.",
])("%s gives the same output with compiled rules as with the SRX file", async (command) => {
  const cwd = createProject();
  const args = command.split(" ");
  const languageArgs = args.includes("--lang") ? [] : ["--lang", "de"];
  const expected = await runCli([...args, "--rules", "rules.srx", ...languageArgs], { cwd });
  expect(expected).toMatchObject({ status: 0, stdout: expect.stringMatching(/\w/) });
  expect(await runCli([...args, "--rules", "rules.srxc"], { cwd })).toEqual(expected);
});

test("worker threads use compiled rules", async () => {
  const cwd = createProject();
  const args = ["split", "in.jsonl", "--rules", "rules.srxc"];
  expect(spawnCli([...args, "--jobs", "2"], { cwd })).toEqual(await runCli(args, { cwd }));
});

test("diff finds no difference between an SRX file and its compiled rules", async () => {
  const { status } = await runCli(["diff", "rules.srx", "rules.srxc", "in.txt"], { cwd: createProject() });
  expect(status).toBe(0);
});

test("compile stores the abbreviations and options", async () => {
  const cwd = createProject();
  const flags = ["--lang", "German", "--abbreviations", "Rdnr.", "--option", "maskRule=\\{.*?\\}"];
  expect(await runCli(["compile", "rules.srx", ...flags, "-o", "new.srxc"], { cwd })).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
  const { stdout } = await runCli(["split", "--rules", "new.srxc", "--lang", "de", "in.txt"], { cwd });
  expect(stdout).toBe("Dr. Ng kam.\nSiehe Rdnr. 4\n{a. b}\ndort.\nWir gingen.\n");
});

test.each([
  ["compile rules.srx -o new.srxc", 2, "Name it with --lang"],
  ["compile rules.srxc --lang de -o new.srxc", 2, "needs the SRX file"],
  ["split in.txt --rules rules.srxc --lang fr", 1, 'rules.srxc: These rules were compiled for "de", not for "fr"'],
  ["xliff in.xlf --rules rules.srxc --lang fr", 1, 'compiled for "de", not for "fr"'],
  ["split in.txt --rules rules.srxc --dialect java", 2, "Pass it to srxkit compile"],
  ["split in.txt --extra-rules rules.srxc", 2, "needs the SRX file"],
  ["explain in.txt --rules rules.srxc --group German", 2, "needs the SRX file"],
  ["tmx in.tmx --rules rules.srxc", 2, "needs the SRX file"],
  ["align in.txt in.md --rules rules.srxc", 2, "needs the SRX file"],
  ["lint rules.srxc", 2, "needs the SRX file"],
  ["rules rules.srxc", 2, "needs the SRX file"],
  ["workbench --rules rules.srxc -o page.html", 2, "needs the SRX file"],
  ["breaks word in.txt --rules rules.srxc", 2, "needs break rules"],
])("%s fails with exit code %i", async (command, status, message) => {
  const args = command.split(" ");
  const result = await (args[0] === "workbench" ? spawnCli : runCli)(args, { cwd: createProject() });
  expect(result).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
});

test("an error names the truncated file", async () => {
  const cwd = createProject();
  const input = readFileSync(join(cwd, "rules.srxc")).subarray(0, 100);
  const { status, stderr } = await runCli(["split", "in.txt", "--rules", "-"], { cwd, input });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/: The compiled rules are truncated or altered/)]);
});
