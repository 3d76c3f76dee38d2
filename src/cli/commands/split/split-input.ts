// Splits one input on the main thread, and writes the result a chunk at a time.
import { LineIndex } from "../../../core/line-index.ts";
import { addInputLocation } from "../../io/error-location.ts";
import type { OpenText } from "../../io/open-text.ts";
import type { Write } from "../../io/output.ts";
import { createRecordReporter, readRecordBlocks } from "./record-input.ts";
import { splitBlock } from "./records.ts";
import type { InputSettings, SegmenterProvider, Segmenters, SplitSettings } from "./settings.ts";
import { TextSplitter } from "./text-splitter.ts";

interface Destination {
  readonly write: Write;
  /** The name to add to each segment in JSON output. */
  readonly file?: string;
  /** Nothing may be written or reported before this resolves. Only work in threads has to wait. */
  readonly predecessor?: Promise<void>;
  /** Whether `write` is for this input alone, and so need not wait for `predecessor`. */
  readonly hasOwnOutput?: boolean;
}

export interface TextInput {
  readonly settings: InputSettings;
  readonly text: OpenText;
}

export interface RecordInput {
  readonly settings: InputSettings;
  readonly path: string;
  onBytes(count: number): void;
}

export type TextTask = Destination & TextInput;
export type RecordTask = Destination & RecordInput;
export type Task = TextTask | RecordTask;

export async function splitInput(task: Task, runSettings: SplitSettings, segmenters: Segmenters): Promise<void> {
  const settings = { ...runSettings, ...task.settings };
  const getSegmenter = await segmenters.loadProvider(settings);
  await ("text" in task ? splitText(task, settings, getSegmenter) : splitRecords(task, settings, getSegmenter));
}

async function splitText(task: TextTask, settings: SplitSettings, getSegmenter: SegmenterProvider): Promise<void> {
  const { text, write, file } = task;
  const splitter = new TextSplitter(settings, getSegmenter, file);
  const lines = new LineIndex();
  try {
    if (text.isComplete) return await write(splitter.end(text.head));
    for await (const chunk of text.chunks) {
      lines.push(chunk);
      await write(splitter.push(chunk));
      lines.discardBefore(splitter.emittedOffset);
    }
    await write(splitter.end());
  } catch (error) {
    throw addInputLocation(error, text.file, lines);
  }
}

async function splitRecords(task: RecordTask, settings: SplitSettings, getSegmenter: SegmenterProvider): Promise<void> {
  const { path, write, onBytes } = task;
  const { encoding, limits } = settings;
  const report = createRecordReporter(path);
  for await (const block of readRecordBlocks(path, { encoding, limits, onBytes })) {
    const result = splitBlock(block, settings, getSegmenter);
    report(result);
    await write(result.output);
  }
}
