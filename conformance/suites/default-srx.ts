// data/default.srx in other engines: its patterns must compile there, and give srxkit's breaks.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as fc from "fast-check";
import { describeMissingPeer, runWithPeer } from "../../scripts/java/peers.ts";
import { createSegmenter, SRXDocument, type SRXSegmenter } from "../../src/index.ts";
import { lintRules } from "../../src/tools/index.ts";
import { loadHardCases, noisyTexts } from "../../test/sentences/hard-cases.ts";
import { scanForBreaks } from "../../test/sentences/scan.ts";
import { readGold, type Sample } from "../gold-sentences.ts";
import { getDataPath, type Report, type Suite } from "../suite.ts";

const resolvePath = (file: string): string => fileURLToPath(new URL(`../../${file}`, import.meta.url));
const FILE = resolvePath("data/default.srx");

const describeMissingProgram = (program: string, debian: string): string | undefined =>
  spawnSync(program, ["--version"]).status === 0 ? undefined : `${program} is missing (apt-get install ${debian})`;

function checkPcre2(suite: Suite, document: SRXDocument): void {
  suite.skipped = describeMissingProgram("pcre2test", "pcre2-utils");
  if (suite.skipped) return;
  const rules = [...document.languageRules.values()].flat();
  const maps = document.languageMaps.map(({ pattern }) => pattern);
  const patterns = [...new Set([...rules.flatMap(({ before, after }) => [before, after]), ...maps])];
  const input = patterns.map((pattern) => `/${Buffer.from(pattern).toString("hex")}/hex,utf,info\n\n`).join("");
  const output = execFileSync("pcre2test", ["-q"], { input, encoding: "utf8", maxBuffer: 1 << 28 });
  const answers = output.split("/hex,utf,info\n").slice(1);
  patterns.forEach((pattern, index) => {
    suite.check(pattern.slice(0, 200), () => answers[index].split("\n")[0], "Capture group count = 0");
  });
}

function runInMono(input: string): string {
  const directory = mkdtempSync(join(tmpdir(), "srxkit-"));
  try {
    const program = join(directory, "ScannedBreaks.exe");
    execFileSync("mcs", [`-out:${program}`, resolvePath("scripts/dotnet/ScannedBreaks.cs")]);
    return execFileSync("mono", [program, FILE], { input, encoding: "utf8" });
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}

/** The breaks that a program finds, given a line for each sample. */
function askProgram(run: (input: string) => string, samples: Sample[]): number[][] {
  const input = samples.map(({ language, text }) => `${language}\t${Buffer.from(text).toString("base64")}\n`).join("");
  return run(input)
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}

const segmenters = new Map<string, SRXSegmenter>();

function compare(suite: Suite, samples: Sample[], answers: number[][]): void {
  samples.forEach(({ language, text }, index) => {
    if (!segmenters.has(language)) segmenters.set(language, createSegmenter(language, { lineBreaks: "paragraph" }));
    const breaks = segmenters.get(language)?.getSplitPositions(text);
    suite.check(`${language} ${JSON.stringify(text)}`, () => answers[index], breaks);
  });
}

function generateTexts(count: number): Promise<Sample[]> {
  const language = fc.constantFrom("en", "DE-at", "fr", "el", "ja", "zh_Hant", "hy");
  return fc.sample(fc.record({ language, text: noisyTexts }), { numRuns: count, seed: 1 });
}

/** The first texts of each file in a directory of gold sentences. */
function readGoldTexts(directory: string, count: number): Sample[] {
  const names = readdirSync(getDataPath(directory)).flatMap((file) => /^(.+)\.jsonl$/.exec(file)?.[1] ?? []);
  return names.flatMap((name) => readGold(`${directory}/${name}`).slice(0, count));
}

export default async function run(report: Report): Promise<void> {
  const document = SRXDocument.parse(readFileSync(FILE));
  const findings = () => lintRules(document, { portability: true }).map(({ line, message }) => `${line}: ${message}`);
  report.suite("default.srx: lint with portability").check("finds nothing", findings, []);
  checkPcre2(report.suite("default.srx: patterns that PCRE2 compiles"), document);

  const inMono = report.suite("default.srx: breaks with .NET's Regex, in Mono");
  const few = [...loadHardCases(), ...(await generateTexts(2000))];
  inMono.skipped = describeMissingProgram("mcs", "mono-mcs");
  if (!inMono.skipped) compare(inMono, few, askProgram(runInMono, few));

  // All of the gold would take these engines too long.
  const samplesWith = async (treebanks: number, others: number): Promise<Sample[]> => [
    ...loadHardCases(),
    ...(await generateTexts(10_000)),
    ...readGoldTexts("sentences", treebanks),
    ...readGoldTexts("sentences-more/domains", others),
    ...readGoldTexts("sentences-more/languages", others),
    ...readGoldTexts("sentences-more/documents", 1),
  ];
  const some = await samplesWith(30, 30);
  const scanned = some.map(({ language, text }) => scanForBreaks(document.compileLanguageRules(language), text));
  compare(report.suite("default.srx: breaks with JavaScript's RegExp"), some, scanned);

  const inJava = (name: string, samples: Sample[], peer: string, program: string, ...args: string[]): void => {
    const suite = report.suite(`default.srx: breaks ${name}`);
    const runJava = (input: string): string => runWithPeer(peer, program, [FILE, ...args], input);
    suite.skipped = describeMissingPeer(peer);
    if (!suite.skipped) compare(suite, samples, askProgram(runJava, samples));
  };
  inJava("in libsegment-java", await samplesWith(Infinity, 60), "libsegment-java", "SegmentBreaks.java");
  inJava("in OmegaT", some, "omegat", "OmegaTBreaks.java");
  inJava("in Java, with Okapi's way of scanning", some, "omegat", "OmegaTBreaks.java", "joined");
}
