// Writes files so that an error, a full disk or a signal leaves no half-written one.
import { existsSync, mkdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { createFileError } from "../../platform/file-error.ts";
import { followLinks, StagedFile, writeAll } from "../../platform/files-node.ts";
import { toSystemPath } from "../../platform/paths-node.ts";
import type { Write } from "./output.ts";
import { processPendingSignals, runWithCleanUp } from "./signals.ts";
import { Spool } from "./spool.ts";

/** How many bytes are copied between two checks for pending signals. */
const SIGNAL_CHECK_INTERVAL = 1 << 23;

/** Writes a file's content. It may resolve to false to leave the old file as it is. */
export type Producer = (write: Write) => unknown;

/**
 * Creates or replaces the file at `path`, and its directories. While the content is being produced, no named
 * temporary file exists, so a signal can terminate the process at any time.
 */
export async function replaceFile(path: string, content: string | Uint8Array | Producer): Promise<void> {
  const produce: Producer = typeof content === "function" ? content : (write) => write(content);
  try {
    createParentDirectory(path);
    await (isDevice(path) ? writeDirectly : writeAtomically)(path, produce);
  } catch (error) {
    throw createFileError(error, path);
  }
}

/** `fill` must yield to the event loop so that signal handlers run. */
function stageFile(path: string, fill: (descriptor: number) => Promise<void>): Promise<void> {
  let cleanUp: (() => void) | undefined;
  const writeStagedFile = async (): Promise<void> => {
    using staged = new StagedFile(path);
    cleanUp = () => staged.discard();
    await fill(staged.descriptor);
    staged.commit();
  };
  return runWithCleanUp(writeStagedFile, () => cleanUp?.());
}

async function writeAtomically(path: string, produce: Producer): Promise<void> {
  using spool = new Spool(dirname(followLinks(path)));
  if ((await produce((data) => spool.write(data))) === false) return;
  await stageFile(path, async (descriptor) => {
    let bytesSinceCheck = 0;
    for (const chunk of spool.read()) {
      writeAll(descriptor, chunk);
      bytesSinceCheck += chunk.length;
      if (bytesSinceCheck < SIGNAL_CHECK_INTERVAL) continue;
      await processPendingSignals();
      bytesSinceCheck = 0;
    }
  });
}

async function writeDirectly(path: string, produce: Producer): Promise<void> {
  using device = new StagedFile(path);
  await produce((data) => writeAll(device.descriptor, data));
}

/** Whether `path` names something other than a file, such as a pipe or /dev/null. */
const isDevice = (path: string): boolean => statSync(toSystemPath(path), { throwIfNoEntry: false })?.isFile() === false;

function createParentDirectory(path: string): void {
  const directory = toSystemPath(dirname(path));
  // Windows refuses to make the root of a drive, even though it is there.
  if (!existsSync(directory)) mkdirSync(directory, { recursive: true });
}
