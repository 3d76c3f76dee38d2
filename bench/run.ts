// `npm run bench [-- NAME… OPTIONS]`: runs the suite called NAME, else those whose name contains it, or all of them.
// Each runs in its own process, on the built package, and gets the options. `--write` updates the tables and
// the chart of docs/performance.md, and the README's speed and size cells. `--quick` only shows that the suites run.
import { fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { DATA_ADVICE } from "../conformance/data.ts";
import { drawChart } from "./chart.ts";
import { replaceBlock, replaceRowCells, type SuiteMessage } from "./results.ts";

const SUITE_DIRECTORY = new URL("suites/", import.meta.url);
const PAGE = new URL("../docs/performance.md", import.meta.url);
const README = new URL("../README.md", import.meta.url);
const CHART = new URL("../docs/performance.svg", import.meta.url);
const MACHINE = `Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}`;

function exitWithUsageError(message: string): never {
  console.error(message);
  process.exit(2);
}

async function runSuite(name: string, options: readonly string[]) {
  const child = fork(new URL("suite-process.ts", import.meta.url), [
    new URL(`${name}.ts`, SUITE_DIRECTORY).href,
    ...options,
  ]);
  const messages: SuiteMessage[] = [];
  child.on("message", (message: SuiteMessage) => messages.push(message));
  const [status] = await once(child, "close");
  return { status, skipped: messages.find((message) => message.skipped)?.skipped, messages };
}

function updateFile(file: URL, update: (text: string) => string): void {
  writeFileSync(file, update(readFileSync(file, "utf8")));
}

function writeResult(suiteName: string, { table, chart, readmeRow }: SuiteMessage): void {
  if (table) updateFile(PAGE, (page) => replaceBlock(replaceBlock(page, suiteName, table), "machine", `${MACHINE}.`));
  if (chart) writeFileSync(CHART, drawChart(chart));
  if (readmeRow) updateFile(README, (page) => replaceRowCells(page, readmeRow.name, readmeRow.cells));
}

const requestedNames = process.argv.slice(2).filter((arg) => arg !== "--write");
const shouldWrite = process.argv.includes("--write");
const firstOption = requestedNames.findIndex((arg) => arg.startsWith("--"));
const options = firstOption < 0 ? [] : requestedNames.splice(firstOption);
if (shouldWrite && options.length > 0)
  exitWithUsageError("--write takes no other option: the page describes the default run.");

const suiteNames = readdirSync(SUITE_DIRECTORY)
  .flatMap((file) => /^(.+)\.ts$/.exec(file)?.[1] ?? [])
  .sort();
function findSuites(word: string): string[] {
  const names = suiteNames.includes(word) ? [word] : suiteNames.filter((name) => name.includes(word));
  return names.length > 0
    ? names
    : exitWithUsageError(`No suite is called ${word}. There are: ${suiteNames.join(", ")}.`);
}
const names = new Set(requestedNames.length > 0 ? requestedNames.flatMap(findSuites) : suiteNames);

console.log(MACHINE);
const skippedNames = [];
for (const name of names) {
  console.log(`\n## ${name}`);
  const start = performance.now();
  const { status, skipped, messages } = await runSuite(name, options);
  const seconds = Math.round((performance.now() - start) / 1000);
  console.log(skipped ? `SKIPPED: ${skipped}` : `\n${name} ${status === 0 ? "took" : "FAILED after"} ${seconds} s.`);
  if (status !== 0) process.exitCode = 1;
  else if (skipped) skippedNames.push(name);
  else if (shouldWrite) for (const message of messages) writeResult(name, message);
}
if (skippedNames.length > 0) console.log(`\nSkipped: ${skippedNames.join(", ")}. ${DATA_ADVICE}`);
