// What the benchmarks share: the corpus, the timers and the table.
import { type SpawnSyncOptions, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Bench } from "tinybench";
import { getDataPath } from "../conformance/data.ts";
import { runWithPeer } from "../scripts/java/peers.ts";
import type { ChartRow } from "./chart.ts";
import { type Cell, formatTable, Measurement, omitColumn, type SuiteMessage } from "./results.ts";

export { type Cell, getDataPath, Measurement };

type Paragraph = string | { readonly codedText: string };

interface CpuTimeOptions extends SpawnSyncOptions {
  /** The exit codes that count as success. */
  readonly statuses?: readonly number[];
}

/** `--quick` only shows that a suite runs. Its figures mean nothing. */
export const QUICK = process.argv.includes("--quick");
export const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));

/** Variables such as NODE_EXTRA_CA_CERTS slow every start of Node, which would bias a ratio toward 1. */
export const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));

/** The paragraphs of a corpus: the `text` of each JSON line, or each line of any other file. */
export function readParagraphs(path: string): string[] {
  const lines = readFileSync(path, "utf8").split(/\r?\n/).filter(Boolean);
  return path.endsWith(".jsonl") ? lines.map((line) => JSON.parse(line).text) : lines;
}

export const readCorpus = (language: string): string[] => readParagraphs(getDataPath(`sentences/${language}.jsonl`));

/** The first paragraphs of a corpus that total `length` code units. A shorter corpus is repeated. */
export function takeParagraphs(language: string, length: number): string[] {
  const all = readCorpus(language);
  const paragraphs: string[] = [];
  for (let remaining = length; remaining > 0; remaining -= paragraphs[paragraphs.length - 1].length)
    paragraphs.push(all[paragraphs.length % all.length]);
  return paragraphs;
}

/** The READMEs in node_modules, in alphabetical order, until they total `length` code units. */
export function readReadmes(length: number): string[] {
  const modules = new URL("../node_modules/", import.meta.url);
  const paths = readdirSync(modules).map((name) => new URL(`${name}/README.md`, modules));
  const pages: string[] = [];
  let total = 0;
  for (const path of paths.filter(existsSync)) {
    if (total >= length) break;
    pages.push(readFileSync(path, "utf8"));
    total += pages[pages.length - 1].length;
  }
  return pages;
}

export function createIntlSplitter(language: string): (paragraph: string) => unknown {
  const intl = new Intl.Segmenter(language, { granularity: "sentence" });
  return (paragraph) => Array.from(intl.segment(paragraph));
}

/** Keeps results alive, so that the compiler cannot drop the work. */
export const sink: { value: unknown } = { value: undefined };

function getCpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The CPU milliseconds of a warm call of `work`, over at least three calls. A warm-up of half of `seconds` comes first. */
export function measureWarmTime(work: () => unknown, seconds = 0.2): Measurement {
  const time = QUICK ? 1 : seconds * 1000;
  const bench = new Bench({
    time,
    now: getCpuMilliseconds,
    iterations: QUICK ? 1 : 3,
    warmupTime: time / 2,
    warmupIterations: QUICK ? 1 : 2,
    throws: true,
  });
  const run = () => {
    sink.value = work();
  };
  const [{ result }] = bench.add("work", run, { async: false }).runSync();
  if (result.state !== "completed") throw new Error(`The measurement ended in the state "${result.state}".`);
  const { p50, mad } = result.latency;
  return new Measurement(p50, mad / p50);
}

/** The same for asynchronous work. The first two of seven calls are the warm-up. */
export async function measureWarmTimeAsync(work: () => Promise<unknown>): Promise<Measurement> {
  const times = [];
  for (let round = 0; round < (QUICK ? 3 : 7); round++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return Measurement.of(times.slice(2));
}

/** Million UTF-16 units a second, from the milliseconds of a pass over `paragraphs`. */
function toThroughput(paragraphs: readonly Paragraph[], { median, spread }: Measurement): Measurement {
  const units = paragraphs.reduce((sum, each) => sum + (typeof each === "string" ? each : each.codedText).length, 0);
  return new Measurement(units / median / 1000, spread);
}

/** Million UTF-16 units a second, warm, with one call of `work` a paragraph. */
export function measureThroughput<Item extends Paragraph>(
  paragraphs: readonly Item[],
  work: (paragraph: Item) => unknown,
  seconds?: number,
): Measurement {
  const pass = () => {
    for (const paragraph of paragraphs) sink.value = work(paragraph);
  };
  return toThroughput(paragraphs, measureWarmTime(pass, seconds));
}

/** The same for a peer's own timer, which `run(args, input)` starts: a figure for each line that it prints. */
export function measurePeerThroughputs(
  run: (args: string[], input: string) => string,
  args: readonly string[],
  paragraphs: readonly string[],
  seconds: number,
): Measurement[] {
  const output = run([String(QUICK ? 0 : seconds), ...args], paragraphs.join("\0"));
  const lines = output.trim().split("\n");
  return lines.map((line) => toThroughput(paragraphs, Measurement.of(JSON.parse(line))));
}

/** The same for a timer in scripts/java/. It warms up for `seconds` too. */
export const measureJavaThroughputs = (
  peer: Parameters<typeof runWithPeer>[0],
  program: string,
  programArgs: readonly string[],
  paragraphs: readonly string[],
  seconds: number,
): Measurement[] =>
  measurePeerThroughputs((args, input) => runWithPeer(peer, program, args, input), programArgs, paragraphs, seconds);

/** The median of each function's results. The calls are interleaved, so system load affects all functions equally. */
export function measureInterleaved(measures: readonly (() => number | Measurement)[], rounds = 5): Measurement[] {
  const samples = Array.from({ length: QUICK ? 1 : rounds }, () => measures.map((measure) => measure()));
  return measures.map((_, index) => Measurement.of(samples.map((round) => round[index])));
}

/**
 * The highest speed that each function returns, over interleaved calls. A call to Java lasts seconds, during which a
 * shared core can halve its speed, so medians would compare samples taken under different loads.
 */
export function measureFastest(measures: readonly (() => Measurement)[], rounds: number): Measurement[] {
  const samples = Array.from({ length: QUICK ? 1 : rounds }, () => measures.map((measure) => measure()));
  return measures.map((_, index) => samples.map((round) => round[index]).sort((a, b) => b.median - a.median)[0]);
}

/** Node has no way to ask for a child's CPU time, and a peer need not be Node. Bash's `times` has it in milliseconds. */
function measureCpuTime([program, ...args]: readonly string[], { statuses = [0], ...options }: CpuTimeOptions): number {
  const script = '"$@"; status=$?; times >&3; exit $status';
  const stdio: SpawnSyncOptions["stdio"] = ["pipe", "ignore", "pipe", "pipe"];
  // With a socket as its input, Bash would read ~/.bashrc, and that time would count on both sides of a ratio.
  const result = spawnSync("bash", ["--norc", "-c", script, "bash", program, ...args], { env, ...options, stdio });
  if (result.status === null || !statuses.includes(result.status)) {
    throw new Error(`${program} ${args.join(" ")} failed: ${result.error ?? result.stderr}`);
  }
  const [, , user, system] = Array.from(
    String(result.output[3]).matchAll(/(\d+)m(\d+)\D(\d{3})s/g),
    ([, minutes, seconds, ms]) => Number(minutes) * 60_000 + Number(seconds) * 1000 + Number(ms),
  );
  return user + system;
}

/**
 * The CPU milliseconds of each command as a new process: user and system time, of all its threads. A command is a
 * program and its arguments.
 */
export function measureCpuTimes(
  commands: readonly string[][],
  { rounds, ...options }: CpuTimeOptions & { rounds?: number } = {},
): Measurement[] {
  return measureInterleaved(
    commands.map((command) => () => measureCpuTime(command, options)),
    rounds,
  );
}

const sendMessage = (message: SuiteMessage) => process.send?.(message);

/** Prints a Markdown table. */
export function printTable(title: string, header: readonly string[], rows: readonly Cell[][]): void {
  console.log(`\n${formatTable(title, header, rows)}`);
}

/**
 * Prints a table, and makes it the suite's table in docs/performance.md, without the column "Target". Each ratio in
 * `rows` must be srxkit's speed divided by the peer's.
 */
export function publishTable(title: string, header: readonly string[], rows: readonly Cell[][]): void {
  printTable(title, header, rows);
  const [pageHeader, ...pageRows] = omitColumn([[...header], ...rows], header.indexOf("Target"));
  sendMessage({ table: formatTable(title, pageHeader.map(String), pageRows) });
}

/** Sets the chart of docs/performance.md. */
export function publishChart(chart: readonly ChartRow[]): void {
  sendMessage({ chart });
}

/** Sets the cells of the README's table row that has the marker of `name`, starting at the second column. */
export function publishReadmeRow(name: string, values: readonly (number | Measurement)[]): void {
  sendMessage({ readmeRow: { name, cells: values.map((value) => String(Math.round(Number(value)))) } });
}
