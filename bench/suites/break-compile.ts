// The time to compile the built-in break rules from their source, against ICU4J on the same source.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { queryIcu4j } from "../../scripts/java/break-rules.ts";
import { describeMissingPeer } from "../../scripts/java/peers.ts";
import { type Cell, Measurement, printTable, sink } from "../measure.ts";

const KINDS = ["line", "word"];
const COMPILATION_COUNT = 12;
const CHILD_FLAG = "--time-compiling";

/** ICU4J 72 lacks the newest line-break classes, so for both sides they are spelled out as ranges. */
async function readRuleSource(kind: string): Promise<string> {
  const { UnicodeSet } = await import("srxkit/unicodeset");
  const source = readFileSync(new URL(`../../data/break/${kind}.txt`, import.meta.url), "utf8");
  return source.replace(/\\p\{lb=(AK|AP|AS|HH|VF|VI)\}/g, (property) =>
    new UnicodeSet(property).toPattern({ escapeUnprintable: true }),
  );
}

async function timeCompilations(source: string): Promise<number[]> {
  const { RuleBasedBreakIterator } = await import("srxkit/break");
  return Array.from({ length: COMPILATION_COUNT }, () => {
    const start = performance.now();
    sink.value = new RuleBasedBreakIterator(source);
    return performance.now() - start;
  });
}

/** Each side gets a new process for each kind, so that its first compilation is a cold one. */
function compare(kind: string, input: string, hasPeer: boolean): Cell[][] {
  const ours = JSON.parse(
    execFileSync(process.execPath, [fileURLToPath(import.meta.url), CHILD_FLAG], { input, encoding: "utf8" }),
  );
  const [theirs] = hasPeer ? queryIcu4j([["time", input]]) : [];
  if (typeof theirs === "string") throw new Error(`ICU4J cannot compile the ${kind} rules: ${theirs}`);
  const buildRow = (label: string, pick: (times: number[]) => number | Measurement) => [
    kind,
    label,
    pick(ours),
    theirs && pick(theirs),
    theirs && Number(pick(theirs)) / Number(pick(ours)),
  ];
  return [
    buildRow("first", (times) => times[0]),
    buildRow("warm", (times) => Measurement.of(times.slice(COMPILATION_COUNT / 2))),
  ];
}

if (process.argv[2] === CHILD_FLAG) {
  console.log(JSON.stringify(await timeCompilations(readFileSync(0, "utf8"))));
} else {
  const missing = describeMissingPeer("libicu4j-java");
  const sources = await Promise.all(KINDS.map(readRuleSource));
  printTable(
    "Compiling break rules, in milliseconds",
    ["Rules", "Compilation", "srxkit", "ICU4J", "Times faster"],
    KINDS.flatMap((kind, i) => compare(kind, sources[i], !missing)),
  );
  if (missing) console.log(`\n${missing}`);
}
