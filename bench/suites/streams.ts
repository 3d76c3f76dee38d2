// incremental(), warm, beside splitting the same text without a stream.
import { readFileSync } from "node:fs";
import { createSegmenter, defaultRules, SRXDocument, type SRXSegmenter } from "srxkit";
import { getDataPath, measureWarmTime, printTable, readCorpus, sink } from "../measure.ts";

type Push = (chunk: string) => unknown;

/** Each pass splits at different offsets: repeated chunk boundaries would warm the stream's caches unrealistically. */
function createChunkedPass(text: string, size: number, start: () => Push): () => void {
  let passes = 0;
  return () => {
    const push = start();
    for (let offset = 0, end = 1 + ((37 * passes++) % size); offset < text.length; offset = end, end += size) {
      sink.value = push(text.slice(offset, end));
    }
  };
}

function createStreamPush(segmenter: SRXSegmenter): Push {
  const stream = segmenter.incremental();
  return (chunk) => stream.push(chunk);
}

/** What a program without a stream does: it keeps the last sentence, and splits that again with each chunk. */
function createResplitPush(segmenter: SRXSegmenter): Push {
  let pending = "";
  return (chunk) => {
    const segments = segmenter.computeSegments(pending + chunk);
    pending = segments.pop()?.text ?? "";
    return segments;
  };
}

const languageTool = SRXDocument.parse(readFileSync(getDataPath("srx/rules/languagetool.srx")));
const cases: [name: string, language: string, segmenter: SRXSegmenter][] = [
  ["built-in rules, en", "en", createSegmenter("en")],
  ["built-in rules, zh", "zh", createSegmenter("zh")],
  ["languagetool.srx, en", "en", languageTool.compileLanguageRules("en_two")],
  ["defaultRules(), en", "en", defaultRules().compileLanguageRules("en")],
];
const rows = cases.map(([name, language, segmenter]) => {
  const text = readCorpus(language).join("\n\n");
  const start = text.slice(0, 20_000);
  const [whole, large, again, small] = [
    () => segmenter.computeSegments(text),
    createChunkedPass(text, 1000, () => createStreamPush(segmenter)),
    createChunkedPass(start, 4, () => createResplitPush(segmenter)),
    createChunkedPass(start, 4, () => createStreamPush(segmenter)),
  ].map((work) => measureWarmTime(work));
  return [name, large.median / whole.median, small.median / again.median];
});
printTable("Time of incremental()", ["Rules", "1 kB chunks, × computeSegments", "4 units, × splitting again"], rows);
