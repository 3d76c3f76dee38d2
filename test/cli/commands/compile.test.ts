import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readBrk } from "../../../src/break/brk/read.ts";
import { markBoundaries } from "../../break/compiler/reference-matcher.ts";
import { createTempDirectory, runCli } from "../../support/cli.ts";

test("compiles a file, whatever its Unicode encoding", async () => {
  const cwd = createTempDirectory({ "rules.txt": Buffer.from("\ufeff[a-zé]+ {1};\r\n", "utf16le") });
  expect(await runCli(["compile", "rules.txt", "-o", "out/rules.brk"], { cwd })).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
  expect(markBoundaries(readBrk(readFileSync(join(cwd, "out/rules.brk"))), "café au")).toBe("café{1} |au{1}");
});

test("compiles legacy rules, one a line, from standard input to standard output", async () => {
  const input = Buffer.from("<x>=[x];\n<x>{y};\n");
  const { stdout } = await runCli(["compile", "-", "--syntax", "legacy", "-o", "-"], { input, encoding: "buffer" });
  expect(markBoundaries(readBrk(stdout), "xyxx")).toBe("xy|x|x|");
});

test("a bad rule is shown with its position, and the old output stays", async () => {
  const cwd = createTempDirectory({ "rules.txt": "x;\ny $z;\n", "rules.brk": "old" });
  const { status, stderr } = await runCli(["compile", "rules.txt", "-o", "rules.brk"], { cwd });
  expect([status, stderr]).toEqual([1, "srxkit: rules.txt:2:3: $z is not defined.\n  y $z;\n    ^\n"]);
  expect(readdirSync(cwd).sort()).toEqual(["rules.brk", "rules.txt"]);
  expect(readFileSync(join(cwd, "rules.brk"), "utf8")).toBe("old");
});

test.each([
  [["rules.txt", "-o", "x.brk", "--limit", "breakStates=2"], 1, "breakStates"],
  [["missing.txt", "-o", "x.brk"], 1, "missing.txt"],
  [["rules.txt"], 2, "--output"],
  [["rules.txt", "-o", "./rules.txt"], 2, "would replace rules.txt"],
])("%j fails", async (args, status, words) => {
  const cwd = createTempDirectory({ "rules.txt": "x y;" });
  expect(await runCli(["compile", ...args], { cwd })).toMatchObject({ status, stderr: expect.stringContaining(words) });
  expect(readdirSync(cwd)).toEqual(["rules.txt"]);
});
