// `srxkit split` as a whole process: a cold start on one paragraph, one large file, and a long pipe under a 64 MB heap.
// Options: --rules FILE.srx, --megabytes N (50 by default).
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { basename, join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { parseArgs } from "node:util";
import { describeMissingPeer } from "../../scripts/java/peers.ts";
import {
  type Cell,
  CLI,
  env,
  getDataPath,
  type Measurement,
  measureCpuTimes,
  measureInterleaved,
  measureJavaThroughputs,
  printTable,
  publishTable,
  QUICK,
  readCorpus,
} from "../measure.ts";

const PEER = "libsegment-java";

const { rules, megabytes } = parseArgs({
  options: {
    rules: { type: "string", default: getDataPath("srx/rules/languagetool.srx") },
    megabytes: { type: "string", default: QUICK ? "1" : "50" },
  },
  strict: false,
}).values as { rules: string; megabytes: string };

/** `text` as often as it takes to fill the megabytes. */
function repeatToSize(text: string): Buffer[] {
  const block = Buffer.from(text);
  return Array(Math.ceil((Number(megabytes) * 1e6) / block.length)).fill(block);
}

/** Million UTF-16 units a second from one pipe to another, start-up included. */
async function measurePipeSpeed(args: readonly string[], paragraphs: readonly string[]): Promise<number> {
  const text = `${paragraphs.join("\n\n")}\n\n`;
  const copies = repeatToSize(text);
  const start = performance.now();
  const child = spawn(process.execPath, ["--max-old-space-size=64", CLI, "split", ...args], {
    stdio: ["pipe", "pipe", "inherit"],
    env,
  });
  child.stdout.resume();
  const [[status]] = await Promise.all([once(child, "close"), pipeline(Readable.from(copies), child.stdin)]);
  if (status !== 0) throw new Error(`srxkit split ${args.join(" ")} failed.`);
  return (copies.length * text.length) / (performance.now() - start) / 1000;
}

const paragraph = readCorpus("en").find((text) => text.length > 400);
const [bare, ...cold] = measureCpuTimes(
  [
    [process.execPath, "-e", "0"],
    [process.execPath, CLI, "split", "--rules", rules, "--lang", "en_two"],
    [process.execPath, CLI, "split", "--lang", "en"],
  ],
  { input: paragraph },
);
const timeRows: Cell[][] = [];
function addTimeRow(input: string, ours: Measurement, baseline: string, theirs: Measurement, target?: number): void {
  timeRows.push([input, ours, baseline, theirs, theirs.median / ours.median, target]);
}
addTimeRow("One paragraph", cold[1], "`node -e 0`", bare);
addTimeRow(`One paragraph, with ${basename(rules)}`, cold[0], "`node -e 0`", bare);

const ONE_CALL = `require(process.argv[1]).createSegmenter("en")
  .computeSegments(require("node:fs").readFileSync(process.argv[2], "utf8"))`;

function measureWallSeconds(args: readonly string[]): number {
  const start = performance.now();
  execFileSync(process.execPath, [CLI, "split", ...args], { stdio: ["ignore", "ignore", "inherit"], env });
  return (performance.now() - start) / 1000;
}

const directory = mkdtempSync(join(tmpdir(), "srxkit-"));
try {
  const [text, records] = ["in.txt", "in.jsonl"].map((name) => join(directory, name));
  const english = readCorpus("en");
  writeFileSync(text, Buffer.concat(repeatToSize(`${english.join("\n\n")}\n\n`)));
  writeFileSync(records, Buffer.concat(repeatToSize(english.map((text) => `${JSON.stringify({ text })}\n`).join(""))));
  const [split, wc, oneCall] = measureCpuTimes(
    [
      [process.execPath, CLI, "split", text],
      ["wc", "-w", text],
      [process.execPath, "-e", ONE_CALL, join(CLI, "../index.js"), text],
    ],
    { rounds: 3, env: { ...env, LC_ALL: "C.UTF-8" } },
  );
  addTimeRow(`A file of ${megabytes} MB`, split, "`wc -w`", wc, 1 / 1.5);
  addTimeRow(`A file of ${megabytes} MB`, split, "One `computeSegments` call in a new process", oneCall);
  publishTable(
    "CPU time of `srxkit split` on English text, in milliseconds",
    ["Input", "srxkit", "Baseline", "Baseline's time", "Speed ratio", "Target"],
    timeRows,
  );

  const jobs = availableParallelism();
  const inputs = { "JSON records": ["--input", "jsonl", records] };
  printTable(
    `srxkit split --jobs: one file of ${megabytes} MB, in seconds by the clock`,
    ["Input", "One thread", `--jobs ${jobs}`, "Speed-up"],
    Object.entries(inputs).map(([name, args]) => {
      const runs = [1, jobs].map((count) => () => measureWallSeconds(["--jobs", String(count), ...args]));
      const [one, all] = measureInterleaved(runs, 1);
      return [name, one, all, one.median / all.median];
    }),
  );
} finally {
  rmSync(directory, { recursive: true, force: true });
}

const missing = describeMissingPeer(PEER);
const rows = [];
for (const language of ["en", "de"]) {
  const paragraphs = readCorpus(language);
  const code = `${language}_two`;
  const [peer] = missing ? [] : measureJavaThroughputs(PEER, "SegmentSpeed.java", [rules, code], paragraphs, 1);
  const ours = await measurePipeSpeed(["--rules", rules, "--lang", code], paragraphs);
  rows.push([language, ours, peer, peer && ours / peer.median]);
}
printTable(
  `srxkit split: ${megabytes} MB through a pipe with ${basename(rules)}, in million units a second`,
  ["Text", "srxkit, with decoding and output", `${PEER}, in memory`, "Speed ratio"],
  rows,
);
if (missing) console.log(`\n${missing}`);
