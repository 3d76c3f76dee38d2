import { expect, test } from "vitest";
import { wrapRules } from "../../srx/documents.ts";
import { createTempDirectory, runCli } from "../../support/cli.ts";

// To .NET the class is a semicolon alone. To Java it holds the stop too.
const FILES = {
  "net.srx": wrapRules("<rule><beforebreak>[.;-[.]]</beforebreak><afterbreak>\\s</afterbreak></rule>"),
  "a.txt": "One. two; three",
  "a.md": "One. two; three\n",
  "cases.txt": "One. two;| three",
};

test.each([
  [["split", "-r", "net.srx", "a.txt"], /^One\. two;\nthree\n$/],
  [["split", "--extra-rules", "net.srx", "a.txt"], /^One\. two;\nthree\n$/],
  [["reflow", "-r", "net.srx", "a.md"], /^One\. two;\nthree\n$/],
  [["explain", "-r", "net.srx", "a.txt"], /^a\.txt:1:10: break/],
  [["test", "net.srx", "cases.txt"], /1 of 1/],
  [["diff", "built-in", "net.srx", "a.txt"], /^1 difference/m],
  [["rules", "net.srx"], /^(?![\s\S]*;-\[)[\s\S]*<\/srx>/],
  [["lint", "net.srx"], /^$/],
])("%j reads .NET's patterns with --dialect dotnet", async (args, output) => {
  const cwd = createTempDirectory(FILES);
  expect((await runCli([...args, "--dialect", "dotnet"], { cwd })).stdout).toMatch(output);
  expect((await runCli(args, { cwd })).stdout).not.toMatch(output);
});
