import { closeSync, openSync, readSync, unlinkSync } from "node:fs";
import { createFileError } from "../../platform/file-error.ts";
import { createTemporaryPath, writeAll } from "../../platform/files-node.ts";
import { toSystemPath } from "../../platform/paths-node.ts";
import { runWithCleanUp } from "./signals.ts";

/** How many bytes are kept in memory, outside the heap. */
const MAX_MEMORY_SIZE = 1 << 24;
const READ_SIZE = 1 << 20;

/** Buffers bytes to be read later. Beyond `MAX_MEMORY_SIZE`, they go to an unlinked temporary file. */
export class Spool {
  readonly #directory: string;
  #chunks: Uint8Array[] = [];
  #size = 0;
  #descriptor: number | undefined;

  /** `directory` is where the temporary file is created. */
  constructor(directory: string) {
    this.#directory = directory;
  }

  /** `data` must not change afterwards. */
  write(data: string | Uint8Array): void | Promise<void> {
    if (data.length === 0) return;
    if (this.#descriptor !== undefined) return writeAll(this.#descriptor, data);
    const bytes = typeof data === "string" ? Buffer.from(data) : data;
    this.#chunks.push(bytes);
    this.#size += bytes.length;
    if (this.#size > MAX_MEMORY_SIZE) return this.#moveToFile();
  }

  /** All that has been written. It can be read more than once. */
  *read(): Generator<Uint8Array> {
    if (this.#descriptor === undefined) return yield* this.#chunks;
    for (let position = 0; ;) {
      const buffer = Buffer.allocUnsafeSlow(READ_SIZE);
      const count = readSync(this.#descriptor, buffer, 0, READ_SIZE, position);
      if (count === 0) return;
      position += count;
      yield buffer.subarray(0, count);
    }
  }

  /** Drops the bytes, and leaves an empty spool. */
  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
    this.#chunks = [];
    this.#size = 0;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #moveToFile(): Promise<void> {
    return runWithCleanUp(() => {
      const path = toSystemPath(createTemporaryPath(this.#directory));
      try {
        this.#descriptor = openSync(path, "wx+", 0o600);
        unlinkSync(path);
      } catch (error) {
        throw createFileError(error, this.#directory);
      }
      for (const chunk of this.#chunks.splice(0)) writeAll(this.#descriptor, chunk);
    });
  }
}
