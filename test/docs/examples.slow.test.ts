// Runs each example on the built package in its own process, so that none can depend on what another has loaded.
import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { spawnCli } from "../support/cli.ts";
import { COMMANDS_BY_PAGE, copyExamples, MODULES, parseCommandLine, writeModule } from "./examples.ts";
import { ROOT } from "./pages.ts";

test.each(MODULES)("the module at $location", ({ code }) => {
  const path = writeModule(code);
  const { status, stderr } = spawnSync(process.execPath, [path], { cwd: dirname(path), encoding: "utf8" });
  expect(status, stderr).toBe(0);
});

test.each(COMMANDS_BY_PAGE)("the commands of %s, in order", (_, lines) => {
  const cwd = copyExamples();
  for (const line of lines) {
    const { status, stderr } = spawnCli(parseCommandLine(line), { cwd });
    expect(status, `${line}\n${stderr}`).toBe(0);
  }
});

test.each([
  [[], /^Dr\. Okafor reached the harbour at 6\.45 a\.m\. on Monday\.\n/],
  [["--", join(ROOT, "examples/page.html")], /^Hours\n/],
])("the README's npm start, with the arguments %j", (args, expectedOutput) => {
  const { status, stdout, stderr } = spawnSync("npm", ["start", "--silent", ...args], { cwd: ROOT, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(expectedOutput);
});
