import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createTempDirectory, runCli } from "../../support/cli.ts";
import { createBreakRules, createV2File, ignorable, segment, unit } from "../../xliff/samples.ts";

const whole = unit(segment("One. Two."));
const split = unit(segment("One.") + ignorable(" ") + segment("Two."));
const read = (...path) => readFileSync(join(...path), "utf8");

test("writes to standard output, reports to standard error, and joins", async () => {
  const translated = `<unit id="t">${segment("One. Two.", "Eins. Zwei.")}</unit></file>`;
  expect(await runCli(["xliff"], { input: whole.replace("</file>", translated) })).toEqual({
    status: 0,
    stdout: split.replace("</file>", translated),
    stderr:
      "<stdin>: 1 of 2 units split; left alone: 1 translated\nTo split translated units too, add --targets align.\n",
  });
  expect(await runCli(["xliff", "--join", "--quiet"], { input: split })).toEqual({
    status: 0,
    stdout: whole,
    stderr: "",
  });
});

test.each([
  ["--abbreviations Harb.", "See Harb. Road."],
  ["--abbreviations Harb. --rules r.srx", "See Harb. Road."],
  ["--abbreviations-file list.txt", "See Harb. 4 now."],
])("takes %s", async (flags, first) => {
  const cwd = createTempDirectory({
    "r.srx": createBreakRules("\\.", " ").toXML(),
    "list.txt": "Harb #NUMERIC_ONLY#\n",
  });
  const { stdout } = await runCli(["xliff", ...flags.split(" ")], { cwd, input: unit(segment(`${first} Go on.`)) });
  expect(stdout).toBe(unit(segment(first) + ignorable(" ") + segment("Go on.")));
});

test("a bad file is named with its line, gets no output, and does not stop the others", async () => {
  const cwd = createTempDirectory({
    "in/a.xlf": `${whole.slice(0, -8)}\n</x>`,
    "in/sub/b.sdlxliff": whole,
    "in/c.txt": "",
  });
  const { status, stderr } = await runCli(["xliff", "in", "--out-dir", "out"], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/a\.xlf:2:/)]);
  expect([readdirSync(join(cwd, "out")), read(cwd, "out/sub/b.sdlxliff")]).toEqual([["sub"], split]);
  expect(await runCli(["xliff", "in/a.xlf"], { cwd })).toMatchObject({ status: 1, stdout: "" });
});

test("--check writes nothing, and --in-place replaces only what changes", async () => {
  const cwd = createTempDirectory({ "a.xlf": whole, "b.xlf": split });
  const { ino } = statSync(join(cwd, "b.xlf"));
  expect(await runCli(["xliff", ".", "--check", "-q"], { cwd })).toEqual({
    status: 1,
    stdout: "",
    stderr: "a.xlf: 1 of 1 unit would be split\n",
  });
  expect(read(cwd, "a.xlf")).toBe(whole);
  expect((await runCli(["xliff", ".", "--in-place"], { cwd })).status).toBe(0);
  expect([read(cwd, "a.xlf"), statSync(join(cwd, "b.xlf")).ino, readdirSync(cwd).length]).toEqual([split, ino, 2]);
  expect((await runCli(["xliff", ".", "--check"], { cwd })).status).toBe(0);
});

test("an invalid unit is reported, and the exit code is 1", async () => {
  const input = unit(segment('<sm id="1"/>One. Two.'));
  const result = await runCli(["xliff"], { input });
  expect(result).toMatchObject({ status: 1, stdout: input });
  expect(result.stderr).toMatch(/<stdin>:1:\d+: This <sm> is never closed\. The unit "u" is left as it is\./);
});

test("takes rules, and reads a file twice to find its sub-flows", async () => {
  const rules = createBreakRules(";");
  rules.options.segmentSubFlows = false;
  const file = (parts) => createV2File(`<unit id="sub">${segment("a;b")}</unit><unit id="u">${parts}</unit>`);
  const code = '<ph id="1" subFlows="sub"/>';
  const cwd = createTempDirectory({ "r.srx": rules.toXML(), "a.xlf": file(segment(`${code}a;b`)) });
  const { stdout } = await runCli(["xliff", "a.xlf", "--rules", "r.srx", "--limit", "streamBuffer=10"], { cwd });
  expect(stdout).toBe(file(segment(`${code}a;`) + segment("b")));
});

test.each([
  [["a.xlf", "b.xlf"]],
  [["-", "--in-place"]],
  [["a.xlf", "--check", "--out-dir", "out"]],
  [["a.xlf", "--targets", "drop"]],
])("%s is a usage error", async (args) => {
  const cwd = createTempDirectory({ "a.xlf": whole, "b.xlf": whole });
  expect(await runCli(["xliff", ...args], { cwd, input: "" })).toMatchObject({ status: 2, stdout: "" });
});
