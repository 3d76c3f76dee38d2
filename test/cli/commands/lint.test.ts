import { expect, test } from "vitest";
import { createTempDirectory, runCli } from "../../support/cli.ts";
import { createBreakRule, createDocument, createExceptionRule } from "../../tools/documents.ts";

const CLEAN = createDocument({ main: [createBreakRule("\\.", "\\h")] }).toXML();
const maps = [
  ["ja", "Japanese"],
  [".*", "main"],
];
const WITH_FINDINGS = createDocument(
  {
    Japanese: [createBreakRule("\\x3002")],
    main: [createBreakRule("\\.", "\\s"), createExceptionRule("Mr\\.", "\\s")],
  },
  maps,
).toXML();
const run = (...args) =>
  runCli(["lint", ...args], {
    cwd: createTempDirectory({
      "clean.srx": CLEAN,
      "all/findings.srx": WITH_FINDINGS,
      "all/notes.txt": "",
      "broken.srx": "<srx",
    }),
    input: WITH_FINDINGS,
  });
const codes = async (...args) => JSON.parse((await run("-f", "json", ...args)).stdout).map(({ code }) => code);

test("a clean file gives no output", async () => {
  expect(await run("clean.srx")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(await run("clean.srx", "-f", "json")).toEqual({ status: 0, stdout: "[]\n", stderr: "" });
});

test("a finding is one line that starts with its position", async () => {
  const { status, stdout, stderr } = await run("-");
  expect([status, stderr]).toEqual([1, "2 findings.\n"]);
  const [typo, late] = stdout.split("\n");
  const [, line, column] = /^<stdin>:(\d+):(\d+): .* write \\u3002\..* \[short-escape\]$/.exec(typo);
  expect(WITH_FINDINGS.split("\n")[line - 1].slice(column - 1)).toBe("\\x3002</beforebreak>");
  expect(late).toMatch(/: This exception comes after its break rule.* Example: "Mr\.\| Next" \[late-exception\]$/);
});

test("JSON lines", async () => {
  const { status, stdout } = await run("-f", "jsonl", "all/findings.srx");
  expect(status).toBe(1);
  expect(stdout.trimEnd().split("\n").map(JSON.parse)).toMatchObject([
    { code: "short-escape", file: "all/findings.srx", group: "Japanese", number: 1 },
    { code: "late-exception", causes: [{ group: "main", number: 1 }] },
  ]);
});

test("options choose what is checked", async () => {
  expect(await codes("all", "--lang", "en")).toEqual(["late-exception"]);
  expect(await codes("all", "--group", "Japanese")).toEqual(["short-escape"]);
  expect(await codes("clean.srx", "--portability")).toEqual(["portability"]);
  expect((await run("all", "--ignore", "short-escape,late-exception")).status).toBe(0);
});

test("a file that cannot be read does not stop the others", async () => {
  const { status, stdout, stderr } = await run("broken.srx", "all");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^srxkit: broken\.srx:1:/);
  expect(stdout).toContain("[short-escape]");
});

test.each([[[]], [["clean.srx", "--ignore", "typo"]], [["-", "-"]]])("%j is a usage error", async (args) => {
  expect((await run(...args)).status).toBe(2);
});

test("prints no empty list for a file that it could not read", async () => {
  expect(await run("-f", "json", "broken.srx")).toMatchObject({ status: 1, stdout: "" });
});
