import { expect, test } from "vitest";
import { createTempDirectory, runCli } from "../../support/cli.ts";
import { createBreakRule, createDocument, createExceptionRule } from "../../tools/documents.ts";

const FILES = {
  "my.srx": createDocument({ main: [createExceptionRule("etc\\."), createBreakRule("\\.", "\\s")] }).toXML(),
  "good.txt": Buffer.from("\uFEFFÄ.| B.\r\n", "utf16le"),
  "bad.txt": "A.| B.\nDr. Ng?| So.\n",
  "gold.jsonl": '{"text":"A. B. Dr. C.","ends":[2,5,12]}\n',
};
const run = (args, input = "") => runCli(["test", ...args], { cwd: createTempDirectory(FILES), input });

test("passes, with the rules as an argument or an option", async () => {
  const stdout =
    "1 of 1 example passed. Breaks: 1 correct, 0 missing, 0 extra.\nPrecision 100.00%, recall 100.00%, F1 100.00%.\n";
  expect(await run(["my.srx", "good.txt"])).toEqual({ status: 0, stdout, stderr: "" });
  expect((await run(["--rules", "my.srx", "--mark", "÷"], "A.÷ B|C.")).stdout).toBe(stdout);
});

test("shows each miss with what decided it, and the rules that never fired", async () => {
  const { status, stdout } = await run(["my.srx", "bad.txt", "--unused"]);
  expect(status).toBe(1);
  expect(stdout.replace(/my\.srx:\d+/g, "my.srx:N")).toBe(
    `bad.txt:2: extra break: Dr.| Ng? So.
  decided by rule 2 of "main" at my.srx:N (break)
  before     \\.  matched "."
  after      \\s  matched " "
bad.txt:2: missing break: Dr. Ng?| So.
  no rule proposes a break here
my.srx:N: never fired: rule 1 of "main" (no break)
1 of 2 examples passed. Breaks: 1 correct, 1 missing, 1 extra.
Precision 50.00%, recall 50.00%, F1 50.00%.
`,
  );
});

test("a directory can hold the rules too, and the report can be JSON", async () => {
  expect(JSON.parse((await run(["my.srx", ".", "-f", "json"])).stdout)).toMatchObject({
    examples: 4,
    correct: 4,
    misses: [{ kind: "extra" }, { kind: "missing" }, { example: { file: "gold.jsonl", line: 1 }, offset: 9 }],
  });
});

test("thresholds allow misses", async () => {
  expect((await run(["my.srx", "gold.jsonl", "--min-precision", "66", "--min-recall", "100%"])).status).toBe(0);
  const { status, stdout, stderr } = await run(["my.srx", "gold.jsonl", "--min-precision", "67", "-q"]);
  expect([status, stderr]).toEqual([1, "srxkit: The precision is 66.67%, which is below 67%.\n"]);
  expect(stdout).toMatch(/^0 of 1 example passed/);
});

test("without a rule file, it runs the built-in rules", async () => {
  expect((await run(["--lang", "de"], "Am 3. Mai kam sie.| Wir blieben.")).status).toBe(0);
});

test("a bad example, or none, fails", async () => {
  expect(await run(["my.srx", "good.txt", "-"], '{"text":"A"}')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("<stdin>:1: The line needs an array"),
  });
  expect(await run(["my.srx"], "# Nothing\n")).toMatchObject({
    status: 1,
    stderr: "srxkit: There are no examples to run.\n",
  });
});

test.each([[["a.srx", "b.srx"]], [["--min-recall", "0.98"]], [["--mark", ""]]])("%j is a usage error", async (args) => {
  expect((await run(args)).status).toBe(2);
});
