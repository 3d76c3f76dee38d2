// Everything that is not a result: messages on standard error, and the exit code.
import { SrxkitError } from "../../core/errors.ts";
import { createFileError } from "../../platform/file-error.ts";
import { getContext, setExitCode } from "./context.ts";
import { escapeControlsInLines, getColors, statusLine } from "./terminal.ts";

/** The exit code for a finding or a bad input. */
export const EXIT_FAILURE = 1;
/** The exit code for wrong usage. */
export const EXIT_USAGE = 2;

/** Options or arguments that are invalid. It ends the command with {@link EXIT_USAGE}. */
export class UsageError extends Error {}

/** Runs a check of the library on the options, and makes its error one of usage. */
export function validateUsage<Result>(check: () => Result, Usage: new (message: string) => Error = UsageError): Result {
  try {
    return check();
  } catch (error) {
    throw error instanceof SrxkitError ? new Usage(error.reason) : error;
  }
}

/** Prints a line to standard error. Control characters in it are made visible. */
export function printNote(message: string): void {
  statusLine.clear();
  getContext().io.stderr.write(`${escapeControlsInLines(message)}\n`);
}

export function printWarning(message: string): void {
  statusLine.clear();
  getContext().io.stderr.write(
    `srxkit: ${getColors(getContext().io.stderr).yellow("warning:")} ${escapeControlsInLines(message)}\n`,
  );
}

/** What to tell the user about `thrown`. Only a bug in srxkit itself comes with a stack trace. */
export function describeError(thrown: unknown): string {
  const error = createFileError(thrown);
  if (error instanceof UsageError) return `${error.message}\n(add --help for the usage)`;
  if (error instanceof SrxkitError) {
    return error.limit === undefined ? error.message : `${error.message} Raise it with --limit ${error.limit}=N.`;
  }
  if (/Invalid string length|Cannot create a string longer|is greater than 2 GiB/.test(String(error))) {
    return "The input is too large to hold in memory at once.";
  }
  return `This is a bug in srxkit. Please report it.\n${error instanceof Error ? error.stack : error}`;
}

/** Prints a failure and sets the exit code. The command may continue. */
export function reportFailure(message: string, exitCode: number = EXIT_FAILURE): void {
  statusLine.clear();
  getContext().io.stderr.write(
    `${getColors(getContext().io.stderr).red("srxkit:")} ${escapeControlsInLines(message)}\n`,
  );
  setExitCode(exitCode);
}

/** Prints an error and sets the exit code. The command may continue. */
export function reportError(error: unknown): void {
  reportFailure(describeError(error), error instanceof UsageError ? EXIT_USAGE : EXIT_FAILURE);
}

/** Runs `action` on each item in turn. An error is reported, and does not stop the other items. Resolves to how many had none. */
export async function processEachItem<Item>(items: Iterable<Item>, action: (item: Item) => unknown): Promise<number> {
  let successCount = 0;
  for (const item of items) {
    try {
      await action(item);
      successCount++;
    } catch (error) {
      if (error instanceof UsageError) throw error;
      reportError(error);
    }
  }
  return successCount;
}
