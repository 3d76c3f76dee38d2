// Loads one splitter and splits the texts of a JSON file once: `cold-process.mjs SPLITTER FILE`. It prints the CPU
// milliseconds of both together, on all threads, and with --expose-gc the megabytes that stay in use.
// suites/cold.ts strips its types first, since Node's type stripper would load WebAssembly and use CPU time in the process.
import { readFileSync } from "node:fs";

/** The content of FILE. */
export interface ColdJob {
  /** The paragraphs of each language. */
  readonly texts: Record<string, string[]>;
  readonly options?: { readonly abbreviations: string[] };
  readonly rules?: { readonly path: string; readonly language: string };
  /** The path of a file from `toCompiled`. */
  readonly compiledPath?: string;
  readonly disablesWebAssembly?: boolean;
}

type SplitterFactory = (language: string) => (text: string) => unknown[];

/** The function that loads each splitter, by name. */
const SPLITTERS: Record<string, (job: ColdJob) => SplitterFactory | Promise<SplitterFactory>> = {
  async srxkit({ options, rules, compiledPath }) {
    const { splitSentences, SRXDocument, SRXSegmenter } = await import("srxkit");
    const segmenter = compiledPath
      ? SRXSegmenter.fromCompiled(readFileSync(compiledPath))
      : rules && SRXDocument.parse(readFileSync(rules.path)).compileLanguageRules(rules.language);
    if (segmenter) return () => (text) => segmenter.split(text);
    return (language) => (text) => splitSentences(text, language, options);
  },
  async "srxkit/lang"({ texts }) {
    const { splitSentences } = await import(`srxkit/lang/${Object.keys(texts)[0]}`);
    return () => splitSentences;
  },
  "Intl.Segmenter": () => (language) => {
    const segmenter = new Intl.Segmenter(language, { granularity: "sentence" });
    return (text) => Array.from(segmenter.segment(text), ({ segment }) => segment);
  },
  async sentencex() {
    const { segment } = await import("sentencex");
    return (language) => (text) => segment(language, text);
  },
};

/** That of the latest instance. `process.memoryUsage` reports it only as part of the RSS. */
let webAssemblyMemory: WebAssembly.Memory | undefined;

function trackWebAssemblyMemory(): void {
  WebAssembly.Instance = class extends WebAssembly.Instance {
    constructor(module: WebAssembly.Module, imports?: WebAssembly.Imports) {
      super(module, imports);
      webAssemblyMemory = this.exports.memory as WebAssembly.Memory;
    }
  };
}

function getUsedMegabytes(): number {
  // The first collection only schedules some of the memory for release.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers + (webAssemblyMemory?.buffer.byteLength ?? 0)) / 1e6;
}

const [name, file] = process.argv.slice(2);
/** Exported so that it stays reachable during both measurements of memory. */
export const job: ColdJob = JSON.parse(readFileSync(file, "utf8"));
if (job.disablesWebAssembly) Reflect.deleteProperty(globalThis, "WebAssembly");
if (globalThis.gc) trackWebAssemblyMemory();
const before = getUsedMegabytes();
const start = process.cpuUsage();
const createSplitter = await SPLITTERS[name](job);
let sentenceCount = 0;
for (const [language, texts] of Object.entries(job.texts)) {
  const split = createSplitter(language);
  for (const text of texts) sentenceCount += split(text).length;
}
const { user, system } = process.cpuUsage(start);
console.log(
  JSON.stringify({ ms: (user + system) / 1000, megabytes: getUsedMegabytes() - before, sentences: sentenceCount }),
);
