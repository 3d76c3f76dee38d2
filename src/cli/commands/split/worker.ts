// A worker thread of `srxkit split --jobs`. The main thread side is threads.ts.
import { on } from "node:events";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { SrxkitError } from "../../../core/errors.ts";
import { concatBytes } from "../../../encoding/decode.ts";
import { splitBlock } from "./records.ts";
import { prepareSegmenters, type SegmenterProvider, type SplitSettings } from "./settings.ts";
import { TextSplitter } from "./text-splitter.ts";
import type { Message, RecordsJob, RecordsResult, TextJob, TextResult } from "./threads.ts";

const runSettings: SplitSettings = workerData;
const splitters = new Map<number, TextSplitter>();

function splitText(
  { textId, file, chunks, isLast }: TextJob,
  settings: SplitSettings,
  getSegmenter: SegmenterProvider,
): TextResult {
  const splitter = splitters.getOrInsertComputed(textId, () => new TextSplitter(settings, getSegmenter, file));
  let output = "";
  let error: TextResult["error"];
  try {
    for (const chunk of chunks) output += splitter.push(chunk);
    if (isLast) output += splitter.end();
  } catch (thrown) {
    if (!(thrown instanceof SrxkitError)) throw thrown;
    const { code, reason, file, line, column, limit, offset } = thrown;
    error = { code, reason, file, line, column, limit, offset };
    // Jobs that are already queued must not use the failed splitter. The main thread ignores their results.
    splitters.delete(textId);
  }
  return { output: new TextEncoder().encode(output), emittedOffset: splitter.emittedOffset, error };
}

function splitRecords({ blocks }: RecordsJob, settings: SplitSettings, getSegmenter: SegmenterProvider): RecordsResult {
  const results = blocks.map((block) => splitBlock(block, settings, getSegmenter));
  return {
    output: concatBytes(results.map(({ output }) => output)),
    blocks: results.map(({ lineCount, notices }) => ({ lineCount, notices })),
  };
}

async function runJobs(port: MessagePort): Promise<void> {
  // The main thread has printed the rule file's warnings. Messages wait until there is a listener.
  const { loadProvider } = await prepareSegmenters(runSettings, { quiet: true });
  for await (const [message] of on(port, "message") as AsyncIterable<[Message]>) {
    if (message.kind === "release") {
      splitters.delete(message.textId);
      continue;
    }
    const settings = { ...runSettings, ...message.settings };
    const getSegmenter = await loadProvider(settings);
    const result =
      message.kind === "text"
        ? splitText(message, settings, getSegmenter)
        : splitRecords(message, settings, getSegmenter);
    port.postMessage(result, [result.output.buffer as ArrayBuffer]);
  }
}

void runJobs(parentPort as MessagePort);
