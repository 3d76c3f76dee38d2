// Splits inputs with several threads, to the same bytes as one thread gives. The main thread reads and writes.
//
// Records are independent, so batches of them go to any thread. A text stays on one thread, because a rule may look
// back any distance.
import { SrxkitError } from "../../../core/errors.ts";
import { LineIndex } from "../../../core/line-index.ts";
import { addInputLocation } from "../../io/error-location.ts";
import type { InputFile } from "../../io/files.ts";
import { getInputName } from "../../io/input.ts";
import { createBatches, runInOrder } from "../../io/ordered-queue.ts";
import { reportError } from "../../terminal/report.ts";
import { createRecordReporter, readRecordBlocks } from "./record-input.ts";
import type { SplitSettings } from "./settings.ts";
import type { RecordTask, Task, TextTask } from "./split-input.ts";
import { type Thread, ThreadPool } from "./threads.ts";

/** The size of a batch, in code units of text or bytes of records. */
const BATCH_SIZE = 1 << 19;
/** The maximum number of batches of one text that are split while earlier files are still being written. */
const MAX_PENDING_TEXT_BATCHES = 16;

/** Splits one file by calling `split`. */
export type FileAction<File> = (
  file: File,
  split: (task: Task) => Promise<void>,
  predecessor: Promise<void>,
) => Promise<void>;

/** Runs `action` on each file, on as many at once as keep the threads busy. Errors are reported in file order. */
export async function splitInThreads<File extends InputFile>(
  files: readonly File[],
  { jobs, settings, holdsRecords }: { jobs: number; settings: SplitSettings; holdsRecords(file: File): boolean },
  action: FileAction<File>,
): Promise<void> {
  const pool = new ThreadPool(jobs, settings);
  let textCount = 0;
  const split = (task: Task) =>
    "text" in task ? splitText(task, pool, textCount++) : splitRecords(task, settings, pool);
  const started: { done: Promise<void>; batchCount: number }[] = [];
  let pendingBatchCount = 0;
  let predecessor = Promise.resolve();
  for (const file of files) {
    const earlier = predecessor;
    predecessor = action(file, split, earlier).then(
      () => earlier,
      (error) => earlier.then(() => reportError(error)),
    );
    const batchCount = Math.min(
      holdsRecords(file) ? pool.concurrency : 2,
      1 + Math.floor((file.size ?? Infinity) / BATCH_SIZE),
    );
    started.push({ done: predecessor, batchCount });
    for (pendingBatchCount += batchCount; pendingBatchCount >= pool.concurrency; started.shift()) {
      await started[0].done;
      pendingBatchCount -= started[0].batchCount;
    }
  }
  await predecessor;
  await pool.stop();
}

async function splitRecords(task: RecordTask, { encoding, limits }: SplitSettings, pool: ThreadPool): Promise<void> {
  const { path, write, predecessor, onBytes } = task;
  const report = createRecordReporter(path);
  const blocks = readRecordBlocks(path, { encoding, limits, onBytes });
  const batches = createBatches(blocks, BATCH_SIZE, ({ bytes }) => bytes?.length ?? 0);
  await runInOrder(batches, { concurrency: pool.concurrency, predecessor }, ({ items }) => {
    const running = pool.getLeastBusyThread().run({ kind: "records", settings: task.settings, blocks: items });
    return async () => {
      const result = await running;
      result.blocks.forEach(report);
      await write(result.output);
    };
  }).catch((error) => Promise.reject(addInputLocation(error, getInputName(path))));
}

async function splitText(task: TextTask, pool: ThreadPool, textId: number): Promise<void> {
  const { text, settings, write, file, predecessor, hasOwnOutput } = task;
  const batches = createBatches(text.chunks, BATCH_SIZE, (chunk) => chunk.length);
  const lines = new LineIndex();
  const order = hasOwnOutput ? { concurrency: 2 } : { concurrency: MAX_PENDING_TEXT_BATCHES, predecessor };
  let thread: Thread | undefined;
  try {
    await runInOrder(batches, order, ({ items, isLast }) => {
      thread ??= pool.getLeastBusyThread();
      const running = thread.run({ kind: "text", settings, textId, file, chunks: items, isLast });
      for (const chunk of items) lines.push(chunk);
      return async () => {
        const { output, emittedOffset, error } = await running;
        await write(output);
        if (error) throw new SrxkitError(error.code, error.reason, error);
        lines.discardBefore(emittedOffset);
      };
    });
  } catch (error) {
    throw addInputLocation(error, text.file, lines);
  } finally {
    thread?.releaseText(textId);
  }
}
