import { expect, test } from "vitest";
import { createTempDirectory, runCli } from "../../support/cli.ts";
import { createBreakRule, createDocument, createExceptionRule } from "../../tools/documents.ts";

const FILES = {
  "old.srx": createDocument({ main: [createBreakRule("\\.", "\\s")] }).toXML(),
  "new.srx": createDocument({ main: [createExceptionRule("Dr\\."), createBreakRule("[.?]", "\\s")] }, [
    ["en", "main"],
  ]).toXML(),
  "late.srx": createDocument({ main: [createBreakRule("\\.\\s")] }).toXML(),
  "texts/a.txt": "One.\r\nDr. Ng left.",
  "texts/b.txt": "Why? So.",
};
const run = (args, input = "") => runCli(["diff", ...args], { cwd: createTempDirectory(FILES), input });

test("shows each difference with both rules, and the share that changed", async () => {
  const { status, stdout } = await run(["old.srx", "new.srx", "texts/a.txt", "-"], "Why? So.");
  expect(status).toBe(1);
  expect(stdout.replace(/\.srx:\d+/g, ".srx:N")).toBe(
    `texts/a.txt:2:4: break removed: One.\\nDr.| Ng left.
  old        rule 1 of "main" at old.srx:N (break)
  new        rule 1 of "main" at new.srx:N (no break)
<stdin>:1:5: break added: Why?| So.
  old        no rule proposes a break here
  new        rule 2 of "main" at new.srx:N (break)
2 differences. 3 of 4 segments changed (75.00%). The new rules make 4.
`,
  );
});

test("JSON has the file's own offsets", async () => {
  expect(JSON.parse((await run(["old.srx", "new.srx", "texts", "-f", "json"])).stdout)).toMatchObject({
    differences: [
      { line: 2, column: 4, offset: 9, change: "removed", old: { offset: 9 }, new: { rule: { number: 1 } } },
      { offset: 4, change: "added", old: null },
    ],
    changedSegments: 3,
    changedShare: 0.75,
  });
});

test("the same segments are a success, unless white space is to count", async () => {
  expect(await run(["old.srx", "late.srx", "-t", "A. B."])).toMatchObject({
    status: 0,
    stdout: "0 differences. 0 of 2 segments changed (0.00%). The new rules make 2.\n",
  });
  expect(await run(["-", "late.srx", "-t", "A. B.", "--exact", "-q"], FILES["old.srx"])).toMatchObject({
    status: 1,
    stdout: "2 differences. 2 of 2 segments changed (100.00%). The new rules make 2.\n",
  });
});

test("a language that one file lacks is an error", async () => {
  expect(await run(["old.srx", "new.srx", "texts", "--lang", "de"])).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining('new.srx: The language "de" has no rules.'),
  });
});

test("without a text, it does not say that nothing changed", async () => {
  expect(await run(["old.srx", "new.srx", "none.txt"])).toMatchObject({ status: 1, stdout: "" });
});

test.each([[[]], [["-", "new.srx"]]])("%j is a usage error", async (args) => {
  expect((await run(args)).status).toBe(2);
});
