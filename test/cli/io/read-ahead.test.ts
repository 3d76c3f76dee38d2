import { expect, test } from "vitest";
import { collectLinkLabels } from "../../../src/cli/io/read-ahead.ts";
import { createTempDirectory, runCli } from "../../support/cli.ts";

const FILLER = `\`\`\`\n${"code ".repeat(20_000)}\n\`\`\`\n\n`.repeat(6);
const PAGE = `See [the map][Go. Now] first.\n\n${FILLER}[go. now]: map.png\n`;

test.each([
  [["split", "page.md"], "See [the map][Go. Now] first.\n"],
  [["split", "page.mdx"], "See [the map][Go. Now] first.\n"],
  [["chunk", "--plain-text", "--max-size", "20", "--format", "text", "page.md"], "See the map first.\n"],
])("%j applies a link definition from a later batch", async (args, expected) => {
  const cwd = createTempDirectory({ [args.at(-1)]: PAGE });
  const { stdout } = await runCli([...args, "--lang", "en"], { cwd });
  expect(stdout.slice(0, expected.length)).toBe(expected);
});

test("collectLinkLabels finds a definition that spans two chunks", async () => {
  expect(await collectLinkLabels([`${"text ".repeat(1000)}\n[Old `, "map]: a.png\n"])).toEqual(["OLD MAP"]);
});
