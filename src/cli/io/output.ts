// Results, on standard output.
import { createFileError } from "../../platform/file-error.ts";
import { getContext } from "../terminal/context.ts";
import { reportError } from "../terminal/report.ts";
import { escapeControlsExceptStyles, statusLine } from "../terminal/terminal.ts";

/** Writes the next chunk of an output. Awaiting the result applies backpressure. */
export type Write = (data: string | Uint8Array) => void | Promise<void>;

/** Whether results go to a terminal. */
export const isOutputTerminal = (): boolean =>
  getContext().redirectedWrite === undefined && getContext().io.stdout.isTTY === true;

/** While `action` runs, results go to `write` instead of standard output. */
export async function redirectOutput<Result>(write: Write, action: () => Promise<Result>): Promise<Result> {
  getContext().redirectedWrite = write;
  try {
    return await action();
  } finally {
    getContext().redirectedWrite = undefined;
  }
}

/** Writes results, and resolves once the reader is ready for more. A terminal gets escapes for control characters. */
export async function writeOutput(data: string | Uint8Array): Promise<void> {
  if (data.length === 0) return;
  const { io, redirectedWrite } = getContext();
  if (redirectedWrite) return redirectedWrite(data);
  const output = io.stdout.isTTY ? escapeControlsExceptStyles(String(Buffer.from(data))) : data;
  await new Promise<void>((resolve) => {
    // After a failure the promise stays pending, and `watchOutput` ends the process.
    io.stdout.write(output, (error) => error || resolve());
  });
}

/** Writes each line with a line feed after it, in batches. */
export const writeLines = (lines: Iterable<string>, write: Write = writeOutput): Promise<void> =>
  writeBatches(lines, write, "\n");

/** Writes each text with `ending` after it, in batches. */
export async function writeBatches(texts: Iterable<string>, write: Write = writeOutput, ending = ""): Promise<void> {
  const BATCH_LENGTH = 1 << 16;
  let batch = "";
  for (const text of texts) {
    batch += text + ending;
    if (batch.length < BATCH_LENGTH) continue;
    await write(batch);
    batch = "";
  }
  await write(batch);
}

/** Makes a closed pipe end the command quietly, and any other failure of standard output end it with a message. */
export function watchOutput(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    statusLine.clear();
    if (error.code !== "EPIPE") reportError(createFileError(error, "<stdout>"));
    process.exit(getContext().exitCode || process.exitCode);
  });
  // A failure of standard error cannot be reported, and does not prevent writing the results.
  process.stderr.on("error", () => undefined);
}
