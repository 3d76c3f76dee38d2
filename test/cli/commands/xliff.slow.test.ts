import { describe, expect, test } from "vitest";
import { spawnCli } from "../../support/cli.ts";
import { createV2File, segment, unit } from "../../xliff/samples.ts";

describe("under a small heap", () => {
  const check = (input) => spawnCli(["xliff", "--check"], { input, env: { NODE_OPTIONS: "--max-old-space-size=64" } });

  test.each([
    ["text", () => unit(segment("東. ".repeat(3e6))), "unitSize"],
    ["tags", () => unit(segment('<ph id="1"/>a'.repeat(5e5))), "unitSize"],
    ["depth", () => createV2File("<group>".repeat(1e6)), "xmlDepth"],
  ])("too much %s is an error that names the limit", (_, input, limit) => {
    expect(check(input())).toMatchObject({ status: 1, stderr: expect.stringContaining(`--limit ${limit}=`) });
  });

  test.each([
    ["", ""],
    ["<![CDATA[", "]]>"],
  ])("an embedded document larger than the heap passes: %s%s", (start, end) => {
    const skeleton = `<skeleton>${start}${"UEsDBBQABgAIAAAAIQ\r\n".repeat(4e6)}${end}</skeleton>`;
    expect(check(createV2File(`${skeleton}<unit id="u">${segment("One. Two.")}</unit>`)).stderr).toMatch(
      /1 of 1 unit would/,
    );
  });

  test("a file larger than the heap passes", () => {
    const notes = `<notes><note>${"東".repeat(20_000)}</note></notes>`;
    const { stderr } = check(createV2File(`<unit id="u">${notes}${segment("One. Two.")}</unit>`.repeat(2000)));
    expect(stderr).toBe("<stdin>: 2000 of 2000 units would be split\n");
  });
});
