// Where a command with --output writes: to a file, or to standard output if there is no path or it is "-".

import { hasFailed } from "../terminal/context.ts";
import { UsageError } from "../terminal/report.ts";
import { compressByExtension } from "./compression.ts";
import { getCanonicalPath } from "./files.ts";
import { redirectOutput, type Write, writeOutput } from "./output.ts";
import { type Producer, replaceFile } from "./replace.ts";

export const isFileOutput = (output: string | undefined): output is string => output !== undefined && output !== "-";

/** Refuses an output that would replace one of `inputs`. */
export function checkOutputIsNotInput(inputs: readonly (string | undefined)[], output: string | undefined): void {
  if (!isFileOutput(output)) return;
  const target = getCanonicalPath(output);
  const overwritten = inputs.find((input) => input !== undefined && getCanonicalPath(input) === target);
  if (overwritten !== undefined) throw new UsageError(`The output would replace ${overwritten}.`);
}

/**
 * Runs `action` with its results going to `output`. It resolves to how many inputs it could read. If that is none, and
 * there was an error, a file at `output` stays as it is.
 */
export async function writeResults(
  output: string | undefined,
  inputs: readonly (string | undefined)[],
  action: () => Promise<number>,
): Promise<void> {
  checkOutputIsNotInput(inputs, output);
  if (!isFileOutput(output)) await action();
  else await writeResultFile(output, async (write) => (await redirectOutput(write, action)) > 0 || !hasFailed());
}

/** The results are compressed if `path` ends in .gz or .zst. */
export async function writeResultFile(path: string, produce: Producer): Promise<void> {
  await replaceFile(path, compressByExtension(path, produce));
}

export async function writeToDestination(
  output: string | undefined,
  content: string | Uint8Array | ((write: Write) => unknown),
): Promise<void> {
  const produce = (write: Write): unknown => (typeof content === "function" ? content(write) : write(content));
  await (isFileOutput(output) ? writeResultFile(output, produce) : produce(writeOutput));
}
