// Segments a large XLIFF file with the command and through the stream, against saxes alone reading it.
// `--megabytes N` sets its size for the stream.
// Each run is a process of its own, so that its peak memory is its own. There are `--rounds N` of them.
import { execFileSync } from "node:child_process";
import { closeSync, createReadStream, mkdtempSync, openSync, rmSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { CLI, Measurement, measureCpuTimes, printTable, publishTable, QUICK, readCorpus } from "../measure.ts";

interface SampleFormat {
  readonly head: string;
  readonly unit: (id: number, source: string) => string;
  /** The name of the inline element for a span. */
  readonly span: string;
  readonly tail: string;
}

const FORMATS: Record<string, SampleFormat> = {
  1.2: {
    head: '<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" version="1.2">\n <file original="f" datatype="html" source-language="en">\n  <body>\n',
    unit: (id, source) => `   <trans-unit id="u${id}">\n    <source>${source}</source>\n   </trans-unit>\n`,
    span: "g",
    tail: "  </body>\n </file>\n</xliff>\n",
  },
  "2.0": {
    head: '<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en">\n <file id="f">\n',
    unit: (id, source) =>
      `  <unit id="u${id}">\n   <segment>\n    <source>${source}</source>\n   </segment>\n  </unit>\n`,
    span: "pc",
    tail: " </file>\n</xliff>\n",
  },
};

/** One untranslated unit for each English paragraph, over and over. Every third has a span around two words. */
function writeSample(path: string, { head, unit, span, tail }: SampleFormat, bytes: number): void {
  const sources = readCorpus("en").map((paragraph, index) => {
    const text = paragraph.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
    return index % 3 === 0 ? text.replace(/(?<= )\S+ \S+/, `<${span} id="1">$&</${span}>`) : text;
  });
  const file = openSync(path, "w");
  let id = 0;
  for (let size = writeSync(file, head); size < bytes;) {
    size += writeSync(file, sources.map((source) => unit(++id, source)).join(""));
  }
  writeSync(file, tail);
  closeSync(file);
}

const RUNS: Record<string, (path: string) => Promise<unknown>> = {
  async saxes(path) {
    const { SaxesParser } = await import("saxes");
    const parser = new SaxesParser({ xmlns: true });
    for (const event of ["opentag", "text", "closetag"] as const) parser.on(event, () => undefined);
    for await (const text of createReadStream(path, "utf8")) parser.write(text);
    parser.close();
  },
  async srxkit(path) {
    const { segmentXliffStream } = await import("srxkit/xliff");
    const stream = segmentXliffStream();
    // @ts-expect-error The DOM types lack ReadableStream.from, which Node has.
    await ReadableStream.from(createReadStream(path)).pipeThrough(stream).pipeTo(new WritableStream());
    return stream.report;
  },
};

const COMMAND_MEGABYTES = QUICK ? 1 : 20;
/** The peer of the command, which must load nothing else. */
const SAXES_ALONE = `const parser = new (require(process.argv[1]).SaxesParser)({ xmlns: true });
for (const event of ["opentag", "text", "closetag"]) parser.on(event, () => undefined);
require("fs").createReadStream(process.argv[2], "utf8").on("data", (text) => parser.write(text)).on("end", () => parser.close());`;

function timeCommand(file: string): void {
  const saxes = [process.execPath, "-e", SAXES_ALONE, createRequire(import.meta.url).resolve("saxes"), file];
  const rows = Object.entries(FORMATS).map(([version, format]) => {
    writeSample(file, format, COMMAND_MEGABYTES * 1e6);
    const [peer, ours] = measureCpuTimes([saxes, [process.execPath, CLI, "xliff", file]], { rounds: 3 });
    return [version, ours, peer, peer.median / ours.median, 1 / 2.5];
  });
  const header = ["XLIFF version", "`srxkit xliff`", "saxes, parsing only", "Speed ratio", "Target"];
  publishTable(`CPU time for a file of ${COMMAND_MEGABYTES} MB, in milliseconds`, header, rows);
}

const options = {
  megabytes: { type: "string", default: QUICK ? "1" : "20" },
  rounds: { type: "string", default: "1" },
  run: { type: "string" },
  file: { type: "string" },
} as const;
const { values } = parseArgs({ options, strict: false });

if (values.run) {
  const start = performance.now();
  const report = await RUNS[String(values.run)](String(values.file));
  const seconds = (performance.now() - start) / 1000;
  console.log(JSON.stringify({ seconds, megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6, report }));
} else {
  const directory = mkdtempSync(join(tmpdir(), "srxkit-bench-"));
  const file = join(directory, "sample.xlf");
  const measure = (run: string) =>
    JSON.parse(
      execFileSync(process.execPath, [fileURLToPath(import.meta.url), "--run", run, "--file", file], {
        encoding: "utf8",
      }),
    );
  try {
    timeCommand(file);
    const rows = Object.entries(FORMATS).map(([version, format]) => {
      writeSample(file, format, Number(values.megabytes) * 1e6);
      const rounds = Array.from({ length: Number(values.rounds) }, () => ["saxes", "srxkit"].map(measure));
      const [peer, ours] = [0, 1].map((index) => Measurement.of(rounds.map((round) => round[index].seconds)));
      const { report } = rounds[0][1];
      const peak = Math.max(...rounds.map((round) => round[1].megabytes));
      const share = `${Math.round((100 * report.split) / report.units)}%`;
      return [version, share, peer, ours, ours.median / peer.median, peak];
    });
    const header = ["XLIFF", "units split", "saxes alone (s)", "srxkit (s)", "times saxes", "peak memory (MB)"];
    printTable(`Segmenting ${values.megabytes} MB of XLIFF`, header, rows);
  } finally {
    rmSync(directory, { recursive: true });
  }
}
