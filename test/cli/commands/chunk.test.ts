import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { chunkText } from "../../../src/chunk/index.ts";
import { chunkMarkup } from "../../../src/markup/index.ts";
import { createProse } from "../../chunk/texts.ts";
import { CLI, createTempDirectory, runCli, spawnCli } from "../../support/cli.ts";

const run = (flags, input = "") => runCli(["chunk", ...flags.split(" ")], { input });

test("writes a chunk a line", async () => {
  const input = "Dr. Ng\nleft. We ran. Go.";
  expect(await run("--max-size 20", input)).toEqual({ status: 0, stdout: "Dr. Ng left. We ran.\nGo.\n", stderr: "" });
  expect((await run("--max-size 20 --overlap 7", input)).stdout).toBe("Dr. Ng left. We ran.\nWe ran. Go.\n");
  expect((await run("--max-size 20 --no-pack", input)).stdout).toBe("Dr. Ng left.\nWe ran.\nGo.\n");
});

test.each(["1", "2"])("a long file gives the library's chunks with %s threads", async (jobs) => {
  const text = createProse(80_000, 23).replaceAll("\n", "\r\n");
  const args = ["chunk", "--max-size=900", "--overlap=100", "-f", "jsonl", "-j", jobs, "a.txt"];
  const { stdout } = await (jobs === "1" ? runCli : spawnCli)(args, { cwd: createTempDirectory({ "a.txt": text }) });
  const expected = chunkText(text, { maxSize: 900, overlap: 100, language: "en" });
  expect(stdout === expected.map((chunk) => `${JSON.stringify(chunk)}\n`).join("")).toBe(true);
});

test("writes chunks while its input is still open", async () => {
  const child = spawn(process.execPath, [CLI, "chunk", "--max-size", "12"]);
  onTestFinished(() => void child.kill());
  child.stdin.write("It rained. We stayed. Then the sun came out and\n");
  expect(String(await once(child.stdout, "data"))).toMatch(/^It rained\.\n/);
});

test("adds the field chunks to JSON records", async () => {
  const { stdout } = await run(
    "--max-size 20 --input jsonl --lang-field l",
    '{"l":"de","text":"Geh. Sie kam am 3. Mai."}',
  );
  expect(JSON.parse(stdout).chunks).toEqual(["Geh.", "Sie kam am 3. Mai."]);
});

test("omits a script and a tag that is too long", async () => {
  const input = '<script>a();</script><p>Go.</p><img alt="A b. C d."><p>Run.</p>';
  expect(await run("--max-size 12 --markup html", input)).toEqual({
    status: 0,
    stdout: "<p>Go.</p>\n<p>Run.</p>\n",
    stderr: "",
  });
});

test.each([false, true])("gives the fields of chunkMarkup for a long page, plainText %s", async (plainText) => {
  const section = `## A *b*\n\n${createProse(150, 5)}\n\n| C | D |\n|-|-|\n${"| e | f |\n".repeat(150)}\n`;
  const input = section.repeat(50);
  const { stdout } = await run(`--max-size 500 -m markdown -l en -f jsonl${plainText ? " --plain-text" : ""}`, input);
  const expected = chunkMarkup(input, { format: "markdown", maxSize: 500, language: "en", plainText });
  expect(expected.some(({ tableHeader }) => tableHeader === "| C | D |")).toBe(true);
  expect(stdout === expected.map((chunk) => `${JSON.stringify(chunk)}\n`).join("")).toBe(true);
});

test("--plain-text prints what a reader sees", async () => {
  const input = "[Go](https://example.org) on. **Run.** Sit.";
  expect((await run("--max-size 12 --markup markdown --plain-text", input)).stdout).toBe("Go on. Run.\nSit.\n");
});

test.each([
  ["-q", "--max-size"],
  ["--max-size 0", "from 1 up"],
  ["--max-size 5 --overlap 5", "smaller than --max-size"],
  ["--max-size 5 --overlap x", "from 0 up"],
])("%s is a usage error", async (flags, message) => {
  expect(await run(flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
