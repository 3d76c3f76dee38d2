// Sentences in a new process, on unseen text: loading and splitting together, beside the peers.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { stripTypeScriptTypes } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SRXDocument } from "srxkit";
import type { ColdJob } from "../cold-process.ts";
import {
  env,
  getDataPath,
  measureInterleaved,
  printTable,
  publishReadmeRow,
  publishTable,
  readCorpus,
  takeParagraphs,
} from "../measure.ts";

interface Row {
  readonly work: string;
  readonly job: ColdJob;
  /** The highest acceptable ratio of srxkit's time to Intl.Segmenter's. */
  readonly maxRatio?: number;
  /** The marker of the README's row that shows these times. */
  readonly readmeRow?: string;
  readonly splitter?: string;
}

const ROOT = join(import.meta.dirname, "../..");
const PEERS = ["Intl.Segmenter", "sentencex"];
const MAX_MEGABYTES = 50;

const directory = mkdtempSync(join(tmpdir(), "srxkit-bench-"));
const [programPath, jobPath, compiledPath] = ["cold-process.mjs", "job.json", "rules.srxc"].map((name) =>
  join(directory, name),
);
const createJob = (language: string, length: number): ColdJob => ({
  texts: { [language]: takeParagraphs(language, length) },
});

/** Sets up `directory` as a project that depends on srxkit and sentencex. */
function createProject(): void {
  const modules = join(directory, "node_modules");
  mkdirSync(modules);
  symlinkSync(ROOT, join(modules, "srxkit"), "junction");
  symlinkSync(join(ROOT, "node_modules/sentencex"), join(modules, "sentencex"), "junction");
  writeFileSync(programPath, stripTypeScriptTypes(readFileSync(join(ROOT, "bench/cold-process.ts"), "utf8")));
}

const runSplitter = (splitter: string, ...flags: string[]): { ms: number; megabytes: number } =>
  JSON.parse(execFileSync(process.execPath, [...flags, programPath, splitter, jobPath], { env, encoding: "utf8" }));

try {
  const languages = readdirSync(getDataPath("sentences")).flatMap((file) => /^(.+)\.jsonl$/.exec(file)?.[1] ?? []);
  const allLanguages = { texts: Object.fromEntries(languages.map((language) => [language, readCorpus(language)])) };
  const abbreviations = Array.from({ length: 1000 }, (_, index) => `Q${index.toString(36)}.`);
  const rules = { path: getDataPath("srx/rules/languagetool.srx"), language: "en_two" };
  const paragraph = createJob("en", 1);
  const rows: Row[] = [
    { work: "One paragraph, en", job: paragraph, readmeRow: "first-paragraph", maxRatio: 0.8 },
    { work: "One paragraph, with 1,000 abbreviations", job: { ...paragraph, options: { abbreviations } } },
    { work: "One paragraph, from `srxkit/lang/en`", job: paragraph, splitter: "srxkit/lang" },
    { work: "One paragraph, with languagetool.srx", job: { ...paragraph, rules }, maxRatio: 8 },
    { work: "One paragraph, with languagetool.srx precompiled", job: { ...paragraph, compiledPath }, maxRatio: 1 },
    ...["en", "de", "ja"].map((code) => ({
      work: `100 kB, ${code}`,
      readmeRow: code === "en" ? "first-100-kb" : undefined,
      job: createJob(code, 1e5),
      maxRatio: 1.1,
    })),
    { work: "100 kB, en, without WebAssembly", job: { ...createJob("en", 1e5), disablesWebAssembly: true } },
    { work: "1 MB, en", job: createJob("en", 1e6), maxRatio: 0.65 },
    { work: `All paragraphs of ${languages.length} languages`, job: allLanguages, maxRatio: 1 },
  ];

  createProject();
  writeFileSync(
    compiledPath,
    SRXDocument.parse(readFileSync(rules.path)).compileLanguageRules(rules.language).toCompiled(),
  );
  publishTable(
    "CPU time to import the library and split the text, in milliseconds",
    ["Text", "srxkit", "`Intl.Segmenter`", "Speed ratio", "Target", "sentencex", "Speed ratio"],
    rows.map(({ work, job, maxRatio, readmeRow, splitter = "srxkit" }) => {
      writeFileSync(jobPath, JSON.stringify(job));
      const measures = [splitter, ...PEERS].map((name) => () => runSplitter(name).ms);
      const [time, intl, sentencex] = measureInterleaved(measures, job === allLanguages ? 3 : 7);
      if (readmeRow) publishReadmeRow(readmeRow, [time, intl, sentencex]);
      const target = maxRatio && 1 / maxRatio;
      return [work, time, intl, intl.median / time.median, target, sentencex, sentencex.median / time.median];
    }),
  );
  writeFileSync(jobPath, JSON.stringify(allLanguages));
  printTable(
    "Heap, array buffers and WebAssembly memory that stay in use",
    ["Work", "MB", "At most"],
    [[`Those ${languages.length} languages`, runSplitter("srxkit", "--expose-gc").megabytes, MAX_MEGABYTES]],
  );
} finally {
  rmSync(directory, { recursive: true });
}
