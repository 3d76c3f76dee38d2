import { describe, expect, test } from "vitest";
import { STOP, wrapRules } from "../../srx/documents.ts";
import { createTempDirectory, runCli } from "../../support/cli.ts";

const SENTENCES = ["Ask Qwert. Lane about Zuiop. 4 today.", "See the Zuiop.", "Then go."];
const TEXT = SENTENCES.join(" ");
const LINES = `${SENTENCES.join("\n")}\n`;
const LIST = ["--abbreviations-file", "list.txt"];
const AFTER_SPACE = String.raw`<rule><beforebreak>\.\s+</beforebreak></rule>`;

async function run(args, input = TEXT) {
  const cwd = createTempDirectory({
    "list.txt": "Qwert\nZuiop #NUMERIC_ONLY#\n",
    "before.srx": wrapRules(STOP),
    "after.srx": wrapRules(AFTER_SPACE),
    "cascade.srx": wrapRules(AFTER_SPACE).replace('cascade="no"', 'cascade="yes"'),
  });
  return await runCli(args, { cwd, input });
}

describe.each([[[]], [["-r", "before.srx"]], [["-r", "after.srx"]], [["-r", "cascade.srx"]]])("with %j", (rules) => {
  test("split takes a list", async () => {
    expect(await run(["split", ...rules, ...LIST])).toEqual({ status: 0, stdout: LINES, stderr: "" });
  });

  test("test takes a list", async () => {
    const examples = SENTENCES.join("| ");
    expect(
      await Array.fromAsync([LIST, []], async (list) => (await run(["test", ...rules, ...list], examples)).status),
    ).toEqual([0, 1]);
  });
});

test("reflow takes a list with a rule file", async () => {
  expect((await run(["reflow", "-r", "after.srx", ...LIST], `${TEXT}\n`)).stdout).toBe(LINES);
});

test("explain takes a list with one group", async () => {
  const [, group] = /languagerulename="([^"]*)"/.exec(wrapRules(STOP));
  const { stdout } = await run(["explain", "-r", "before.srx", "-g", group, "-f", "jsonl", ...LIST]);
  expect(stdout.match(/(?<="offset":\d+,"break":)\w+/g)).toEqual(["false", "false", "true", "true"]);
});

test("diff gives them to both sides, either of which may be the built-in rules", async () => {
  const text = "Ask Dr. Ng and Qwert. Lane.";
  const changes = async (...args) =>
    JSON.parse((await run(["diff", ...args, "-f", "json", "--abbreviations", "Qwert."], text)).stdout).differences.map(
      ({ offset, change }) => [offset, change],
    );
  expect(await changes("before.srx")).toEqual([[7, "added"]]);
  expect(await changes("before.srx", "built-in")).toEqual([[7, "removed"]]);
});

test("a warning about a list names its line, unless --quiet", async () => {
  const args = ["explain", "-f", "jsonl", "--text", "", "--abbreviations-file", "-"];
  expect((await run(args, "Dr.\nCoord. coordinator")).stderr).toMatch(
    /^srxkit: warning: <stdin>:2: "coordinator" is taken for an explanation/,
  );
  expect((await run([...args, "-q"], "Dr.\nCoord. coordinator")).stderr).toBe("");
});
