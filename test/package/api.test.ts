// What is released must keep working. After an addition, update the snapshots with `npm test -- test/package -u`.
// A line that goes or changes is a break.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { getPackageExports } from "../../scripts/build/entries.ts";
import { runCli } from "../support/cli.ts";
import { describeApi } from "./describe-api.ts";

const readJson = (path) => JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), "utf8"));

/** The terms in one part of a help text, such as "-l, --lang <code>", each with its choices and default. */
function getTerms(part) {
  return part
    .split(/\n {2}(?=\S)/)
    .slice(1)
    .map((item) => {
      const values = /\((choices|default): .*\)$/.exec(item.replace(/\s+/g, " ").trim())?.[0] ?? "";
      return `${item.split(/\s{2}/)[0]} ${values}`.trim();
    });
}

async function describeCommand(...command) {
  const { stdout: help } = await runCli([...command, "--help"]);
  const parts = help.split("\n\n");
  const terms = parts.filter((part) => /^Arguments:|^.*:\n {2}-/.test(part)).flatMap(getTerms);
  const commands = parts
    .filter((part) => part.startsWith("Commands:"))
    .flatMap(getTerms)
    .map((term) => term.split(" ")[0]);
  return [
    [help.split("\n")[0], ...terms].join("\n  "),
    ...(
      await Array.fromAsync(
        commands.filter((name) => name !== "help"),
        (name) => describeCommand(...command, name),
      )
    ).flat(),
  ];
}

test("keeps the exports of each import path", async () => {
  await expect(describeApi()).toMatchFileSnapshot("snapshots/library.txt");
});

test("keeps the commands and their flags", async () => {
  await expect(`${(await describeCommand()).join("\n\n")}\n`).toMatchFileSnapshot("snapshots/command.txt");
});

test("gives each entry an import path (npm run generate -- exports)", () => {
  expect(readJson("package.json").exports).toEqual(getPackageExports());
});
