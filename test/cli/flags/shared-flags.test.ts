import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { STOP, wrapRules } from "../../srx/documents.ts";
import { createTempDirectory, runCli, spawnCli } from "../../support/cli.ts";

const FLAGS = {
  l: "-l, --lang",
  r: "-r, --rules",
  a: "--abbreviations",
  A: "--abbreviations-file",
  d: "--dialect",
  m: "--markup",
  t: "-t, --text",
  o: "-o, --output",
  O: "--out-dir",
  i: "-i, --in-place",
  f: "-f, --format",
  e: "--encoding",
  L: "--limit",
  q: "-q, --quiet",
};

const TABLE = `
split      l r a A d m t o O . f e L q
chunk      l r a A d m t o O . f e L q
reflow     l r a A d m . o . i . e L q
xliff      l r a A d m . o O i . e L q
tmx        . r a A d m . o O i . e L q
align      l r a A d m . o . . f e L q
breaks     l r . . . m t o . . f e L .
compile    l . a A d . . o . . . e L .
explain    l r a A d m t o . . f e L q
lint       l . . . d . . o . . f e L .
test       l r a A d . t o . . f e L q
diff       l . a A d m t o . . f e L q
rules      l . a A d . . o . . . e L q
languages  . . . . . . . o . . f . . .
workbench  l r a A d m . o . . . e L q
review     . r . . . . . o . i f e L .`;

const ROWS = TABLE.trim()
  .split("\n")
  .map((row) => row.split(/ +/));

test("the table has every subcommand", async () => {
  const listed = (await runCli(["--help"])).stdout.split("Commands:")[1].match(/(?<=^ {2})\w+/gm);
  expect(listed).toEqual([...ROWS.map(([name]) => name), "help"]);
});

test.each(ROWS)("%s takes the shared flags in its row, and no others", async (name, ...row) => {
  const help = (await runCli([name, "--help"])).stdout;
  const takes = (flag) => new RegExp(`^ {2}(?:-\\w, )?${flag} `, "m").test(help);
  expect(Object.entries(FLAGS).map(([letter, flag]) => (takes(flag) ? letter : "."))).toEqual(row);
});

const TEXT = "It rains; we stay. Go.\n";
const XLIFF = `<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en"><file id="f"><unit id="u"><segment><source>It rains. Go.</source></segment></unit></file></xliff>`;
const RULES = wrapRules(STOP.replace("\\.", ";").repeat(2));

/** Each command that reads many files, with the name and content of one. */
const READERS = [
  ["split", "a.txt", TEXT],
  ["split --jobs 2", "a.txt", TEXT],
  ["chunk --max-size 20", "a.txt", TEXT],
  ["reflow", "a.md", TEXT],
  ["xliff", "a.xlf", XLIFF],
  ["breaks word", "a.txt", TEXT],
  ["explain", "a.txt", TEXT],
  ["lint", "a.srx", RULES],
  ["test", "a.txt", TEXT],
  ["diff built-in my.srx", "a.txt", TEXT],
  ["review", "a.xlf", XLIFF],
];

describe.each(READERS)("%s", (command, name, content) => {
  const path = join("in", name);
  const start = () => {
    const cwd = createTempDirectory({ [path]: content, "my.srx": RULES, out: "old" });
    const run = (...args) =>
      (command.includes("--jobs") ? spawnCli : runCli)([...command.split(" "), ...args], { cwd });
    return { run, read: (file) => readFileSync(join(cwd, file), "utf8") };
  };

  test("a wildcard stands for the file, and so does a directory, with -o", async () => {
    const { run, read } = start();
    const named = await run(path);
    expect(named.stdout).not.toBe("");
    expect(await run("i?/*.*")).toEqual(named);
    expect(await run("in", "-o", "out")).toEqual({ ...named, stdout: "" });
    expect(read("out")).toBe(named.stdout);
  });

  test("-o replaces no input, and no file if nothing could be read", async () => {
    const { run, read } = start();
    expect([(await run("in", "-o", path)).status, read(path)]).toEqual([2, content]);
    expect([(await run("missing", "-o", "out")).status, read("out")]).toEqual([1, "old"]);
  });

  if (name !== "a.txt") return;
  test("--text stands for a file", async () => {
    const { run } = start();
    expect((await run("--text", content)).stdout).toBe((await run(path)).stdout.replaceAll(path, "<text>"));
  });
});
