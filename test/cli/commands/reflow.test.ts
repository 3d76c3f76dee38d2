import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createTempDirectory, runCli } from "../../support/cli.ts";

const FILES = {
  "docs/a.md": "# A\n\nOne. Two. Three.\nIt goes\non.\n",
  "docs/done.md": "One.\nTwo.\n",
  "docs/b.txt": "One. Two.\n",
  "docs/node_modules/c.md": "One. Two.\n",
};
const REFLOWED = "# A\n\nOne.\nTwo.\nThree.\nIt goes on.\n";

test("prints a file or standard input, by the flags for the rules", async () => {
  expect(await runCli(["reflow", "docs/a.md"], { cwd: createTempDirectory(FILES) })).toEqual({
    status: 0,
    stdout: REFLOWED,
    stderr: "",
  });
  expect((await runCli(["reflow", "--abbreviations", "One."], { input: "One. Two. Three." })).stdout).toBe(
    "One. Two.\nThree.",
  );
});

test("--check names each line once, writes nothing, and exits with 1", async () => {
  const cwd = createTempDirectory(FILES);
  const path = join("docs", "a.md");
  expect(await runCli(["reflow", "--check", "docs"], { cwd })).toEqual({
    status: 1,
    stdout: `${path}:3:6: A new sentence starts here.\n${path}:4:8: The sentence goes on in the next line.\n`,
    stderr: "1 of 2 files would change. Fix that with --in-place.\n",
  });
  expect(readFileSync(join(cwd, path), "utf8")).toBe(FILES["docs/a.md"]);
  expect(await runCli(["reflow", "--check", "docs/done.md"], { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("--in-place renames a finished copy over each file that changes, and touches no other", async () => {
  const cwd = createTempDirectory(FILES);
  const inodes = () => Object.keys(FILES).map((path) => statSync(join(cwd, path)).ino);
  const before = inodes();
  expect(await runCli(["reflow", "-i", "docs"], { cwd })).toEqual({
    status: 0,
    stdout: "",
    stderr: "1 of 2 files changed.\n",
  });
  expect(readFileSync(join(cwd, "docs/a.md"), "utf8")).toBe(REFLOWED);
  expect(inodes().map((inode, index) => inode === before[index])).toEqual([false, true, true, true]);
  expect(readdirSync(join(cwd, "docs"))).toHaveLength(4);
});

test.each([
  ["utf8", "\uFEFF", []],
  ["utf16le", "\uFEFF", []],
  ["latin1", "", ["--encoding", "windows-1252"]],
])("a file in %s keeps its encoding and line ends", async (encoding, bom, flags) => {
  const cwd = createTempDirectory({ "a.md": Buffer.from(`${bom}Café is up. Go\r\non.\r\n`, encoding) });
  await runCli(["reflow", "-i", "a.md", ...flags], { cwd });
  expect(readFileSync(join(cwd, "a.md"))).toEqual(Buffer.from(`${bom}Café is up.\r\nGo on.\r\n`, encoding));
});

test("a bad file is named, and does not stop the others", async () => {
  const cwd = createTempDirectory({ "a.md": `Go.\n\n${">".repeat(300)} Deep.`, "b.md": "One. Two." });
  const { status, stderr } = await runCli(["reflow", "-i", "a.md", "b.md"], { cwd });
  expect(status).toBe(1);
  expect(stderr).toMatch(/a\.md:3:\d+: Lists and quotes nest too deep.*--limit markdownDepth/);
  expect(readFileSync(join(cwd, "b.md"), "utf8")).toBe("One.\nTwo.");
});

test.each([[["docs"]], [["-i", "-"]], [["-i", "--check", "docs"]]])("%j is a usage error", async (args) => {
  expect((await runCli(["reflow", ...args], { cwd: createTempDirectory(FILES), input: "" })).status).toBe(2);
});

test.each(["config.yml", "tool.py", "Makefile"])(
  "%s is skipped with exit code 1, after the other work",
  async (name) => {
    const cwd = createTempDirectory({ [name]: "first line\nsecond line\n", "notes.md": "One. Two.\n" });
    const { status, stderr } = await runCli(["reflow", "--in-place", name, "notes.md"], { cwd });
    expect(status).toBe(1);
    expect(stderr).toContain(`${name}: This file is skipped`);
    expect(readFileSync(join(cwd, name), "utf8")).toBe("first line\nsecond line\n");
    expect(readFileSync(join(cwd, "notes.md"), "utf8")).toBe("One.\nTwo.\n");
  },
);

test("a file without an extension is read as Markdown if it is only printed", async () => {
  const cwd = createTempDirectory({ README: "One. Two.\n" });
  expect(await runCli(["reflow", "--lang", "en", "README"], { cwd })).toEqual({
    status: 0,
    stdout: "One.\nTwo.\n",
    stderr: "",
  });
});

test("the extension or --markup selects the format", async () => {
  const page = "<Note>\n    One. Two.\n</Note>\n";
  const stdout = "<Note>\n    One.\n    Two.\n</Note>\n";
  const cwd = createTempDirectory({ "a.mdx": page, "a.md": page, "a.txt": page });
  expect(await runCli(["reflow", "a.mdx"], { cwd })).toEqual({ status: 0, stdout, stderr: "" });
  expect(await runCli(["reflow", "--markup", "mdx", "a.txt"], { cwd })).toEqual({ status: 0, stdout, stderr: "" });
  expect((await runCli(["reflow", "a.md"], { cwd })).stdout).toBe(page);
});

test("an MDX page that does not parse is named and stays as it is", async () => {
  const page = "One. Two.\n\n{1 +}\n";
  const cwd = createTempDirectory({ "a.mdx": page });
  const { status, stderr } = await runCli(["reflow", "-i", "a.mdx"], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/a\.mdx:3:/)]);
  expect(readFileSync(join(cwd, "a.mdx"), "utf8")).toBe(page);
});
