// The streams and the mutable state of one run of the command.

export interface InputStream extends AsyncIterable<Uint8Array> {
  readonly fd?: number;
  readonly isTTY?: boolean;
}

export interface OutputStream {
  write(data: string | Uint8Array, callback?: (error?: Error | null) => void): unknown;
  readonly fd?: number;
  readonly isTTY?: boolean;
  readonly columns?: number;
}

/** The standard streams of a run. `process` has this type. */
export interface CommandIo {
  readonly stdin: InputStream;
  readonly stdout: OutputStream;
  readonly stderr: OutputStream;
}

class RunContext {
  readonly io: CommandIo;
  exitCode = 0;
  /** Receives results instead of `io.stdout` while it is set. */
  redirectedWrite: ((data: string | Uint8Array) => void | Promise<void>) | undefined;
  isStatusShown = false;
  /** The language codes that already have a warning. */
  readonly warnedLanguages = new Set<string>();
  hasReportedEnglish = false;

  constructor(io: CommandIo) {
    this.io = io;
  }
}

const processContext = new RunContext(process);
let currentContext = processContext;

/** The context of the current run. Outside a run, as in a worker thread, it has the streams of the process. */
export const getContext = (): RunContext => currentContext;

export function setExitCode(exitCode: number): void {
  currentContext.exitCode = exitCode;
}

export const hasFailed = (): boolean => currentContext.exitCode !== 0;

/** Runs `action` in a new context with the streams `io`, and resolves to its exit code. Runs must not overlap. */
export async function runInContext(io: CommandIo, action: () => Promise<void>): Promise<number> {
  if (currentContext !== processContext) throw new Error("main() was called before the previous call resolved.");
  currentContext = new RunContext(io);
  try {
    await action();
    return currentContext.exitCode;
  } finally {
    currentContext = processContext;
  }
}
