import { expect, test } from "vitest";
import { runCli } from "../support/cli.ts";

test("a value that starts with -V is no request for the version", async () => {
  for (const text of ["-Vamos. Ya.", "--version. Ya."]) {
    expect((await runCli(["explain", "--text", text])).stdout).toContain(".| Ya.");
  }
});

test.each([["-V"], ["split", "-V"], ["compile", "a", "--version"]])("%s gives the version", async (...args) => {
  expect(await runCli(args)).toEqual({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/), stderr: "" });
});

test("the exit code and the printed warnings do not carry over to the next run", async () => {
  const args = ["split", "--lang", "qq", "--markup", "none"];
  const first = await runCli(args, { input: '{"text":"Go."}' });
  expect(first).toMatchObject({ status: 0, stderr: expect.stringMatching(/"qq"/) });
  expect((await runCli(["split", "missing.txt"])).status).toBe(1);
  expect(await runCli(args, { input: '{"text":"Go."}' })).toEqual(first);
  expect(process.exitCode).toBeUndefined();
});
