// The worker threads of `srxkit split --jobs`, on the main thread. The worker side is worker.ts.
import { Worker } from "node:worker_threads";
import { type ErrorDetails, SrxkitError } from "../../../core/errors.ts";
import type { LineBlock } from "../../io/lines.ts";
import type { SplitBlock } from "./records.ts";
import type { InputSettings, SplitSettings } from "./settings.ts";

export interface TextJob {
  readonly kind: "text";
  readonly settings: InputSettings;
  /** Identifies the text. The thread keeps a splitter for it from the first job until a `release` message. */
  readonly textId: number;
  /** The name to add to each segment in JSON output. */
  readonly file: string | undefined;
  readonly chunks: readonly string[];
  readonly isLast: boolean;
}

export interface TextResult {
  readonly output: Uint8Array;
  readonly emittedOffset: number;
  /** The error that stopped the splitter, after `output`. */
  readonly error?: ErrorDetails & Pick<SrxkitError, "code" | "reason">;
}

export interface RecordsJob {
  readonly kind: "records";
  readonly settings: InputSettings;
  readonly blocks: readonly LineBlock[];
}

export interface RecordsResult {
  readonly output: Uint8Array;
  readonly blocks: readonly Omit<SplitBlock, "output">[];
}

export type Message = TextJob | RecordsJob | { readonly kind: "release"; readonly textId: number };

/** A thread that completes its jobs in order. */
export class Thread {
  readonly #worker: Worker;
  readonly #pendingJobs: { resolve(result: unknown): void; reject(error: Error): void }[] = [];
  #failure: Error | undefined;

  constructor(settings: SplitSettings) {
    this.#worker = new Worker(new URL("cli-worker.js", import.meta.url), { workerData: settings });
    this.#worker.on("message", (result) => this.#pendingJobs.shift()?.resolve(result));
    this.#worker.on("error", (error: Error) => {
      this.#failure = new SrxkitError("file-error", `The worker thread stopped: ${error.message}.`);
      for (const { reject } of this.#pendingJobs.splice(0)) reject(this.#failure);
    });
  }

  get hasStopped(): boolean {
    return this.#failure !== undefined;
  }

  get load(): number {
    return this.#pendingJobs.length;
  }

  /** The result need not be awaited. */
  run(job: TextJob): Promise<TextResult>;
  run(job: RecordsJob): Promise<RecordsResult>;
  run(job: TextJob | RecordsJob): Promise<unknown> {
    const result = new Promise((resolve, reject) => {
      if (this.#failure) return reject(this.#failure);
      this.#pendingJobs.push({ resolve, reject });
      this.#worker.postMessage(job);
    });
    result.catch(() => undefined);
    return result;
  }

  releaseText(textId: number): void {
    this.#worker.postMessage({ kind: "release", textId } satisfies Message);
  }

  async stop(): Promise<void> {
    await this.#worker.terminate();
  }
}

/** Up to `size` threads. One is started only when all the others are busy. */
export class ThreadPool {
  /** The number of jobs to keep in flight, so that each thread has its next one queued. */
  readonly concurrency: number;
  readonly #size: number;
  readonly #settings: SplitSettings;
  #threads: Thread[] = [];

  constructor(size: number, settings: SplitSettings) {
    this.concurrency = 2 * size + 1;
    this.#size = size;
    this.#settings = settings;
  }

  getLeastBusyThread(): Thread {
    this.#threads = this.#threads.filter((thread) => !thread.hasStopped).sort((a, b) => a.load - b.load);
    if (this.#threads[0]?.load !== 0 && this.#threads.length < this.#size) {
      this.#threads.unshift(new Thread(this.#settings));
    }
    return this.#threads[0];
  }

  async stop(): Promise<void> {
    await Promise.all(this.#threads.map((thread) => thread.stop()));
  }
}
