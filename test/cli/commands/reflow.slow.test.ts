import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { reflowMarkdown } from "../../../src/markup/index.ts";
import { createTempDirectory, spawnCli } from "../../support/cli.ts";

function reflowInPlace(content, heapMegabytes) {
  const cwd = createTempDirectory({ "a.md": content });
  const env = { NODE_OPTIONS: `--max-old-space-size=${heapMegabytes}` };
  const { status, stderr } = spawnCli(["reflow", "--quiet", "--in-place", "a.md"], { cwd, env });
  return { status, stderr, output: readFileSync(join(cwd, "a.md"), "utf8") };
}

test.each([
  [
    "20 MB of paragraphs",
    "It rained on *all* of us. We\nleft at noon.\n\n",
    "It rained on *all* of us.\nWe left at noon.\n\n",
    46e4,
    1024,
  ],
  ["a long list in a small heap", "- Go. Sit.\n", "- Go.\n  Sit.\n", 2e5, 48],
])("reflows %s", (_name, source, expected, count, heapMegabytes) => {
  const { status, output } = reflowInPlace(source.repeat(count), heapMegabytes);
  expect([status, output === expected.repeat(count)]).toEqual([0, true]);
});

test("refuses a file that the heap cannot hold, and names the limit", () => {
  const { status, stderr } = reflowInPlace("- a\n".repeat(5e6), 48);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^srxkit: a\.md: .*--limit streamBuffer=N.\n$/)]);
});

test("a tag with a million attributes does not overflow the stack", () => {
  const tag = `<a${' b="c"'.repeat(1e6)}>`;
  expect(reflowMarkdown(`See ${tag}it</a>.\n\nGo. Sit.`) === `See ${tag}it</a>.\n\nGo.\nSit.`).toBe(true);
  expect(reflowMarkdown(`${tag}\n\nGo. Sit.`) === `${tag}\n\nGo.\nSit.`).toBe(true);
});
