// Node runs signal handlers only between tasks, so a long-running rule would delay them. Handlers are therefore
// installed only while a temporary file exists, when no rule runs on the main thread. At any other time a signal
// terminates the process immediately.
import { statusLine } from "../terminal/terminal.ts";

// Not signal-exit: it also handles SIGXFSZ, which would turn a write error with a message into a silent termination.
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Resolves after the handlers of pending signals have run. The first event loop iteration may end without polling. */
export const processPendingSignals = (): Promise<void> =>
  new Promise((resolve) => setImmediate(() => setImmediate(resolve)));

/** Runs `work`, deferring signals until it yields. If the process exits meanwhile, `cleanUp` runs first. */
export async function runWithCleanUp<Result>(
  work: () => Result | Promise<Result>,
  cleanUp: () => void = () => undefined,
): Promise<Result> {
  const setHandlers = (method: "on" | "off"): void => {
    for (const signal of SIGNALS) process[method](signal, terminate);
    process[method]("exit", cleanUp);
  };
  const terminate = (signal: NodeJS.Signals): void => {
    cleanUp();
    statusLine.clear();
    setHandlers("off");
    // The last handler raises the signal again, so that a calling shell stops too.
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  // With --jobs, each output file has its own handlers, so their count is not a leak.
  process.setMaxListeners(0);
  setHandlers("on");
  try {
    return await work();
  } finally {
    // Node drops a pending signal if its handler is removed first.
    await processPendingSignals();
    setHandlers("off");
  }
}
