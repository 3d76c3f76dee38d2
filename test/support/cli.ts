import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { main } from "../../src/cli/main.ts";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

/** Whether the command needs the worker script or the workbench's page, which exist only in dist/. */
export const needsBuiltCli = (args) => args[0] === "workbench" || args.some((arg) => /^(-j|--jobs)/.test(arg));

function createCapture() {
  const chunks = [];
  const stream = new Writable({
    write(chunk, _encoding, callback) {
      chunks.push(Buffer.from(chunk));
      callback();
    },
  });
  return { stream, getBytes: () => Buffer.concat(chunks) };
}

/** Yields `input` in chunks of the size of a pipe's buffer. */
function* splitIntoChunks(input) {
  const PIPE_BUFFER_SIZE = 1 << 16;
  const bytes = Buffer.from(input);
  for (let start = 0; start < bytes.length; start += PIPE_BUFFER_SIZE)
    yield bytes.subarray(start, start + PIPE_BUFFER_SIZE);
}

/**
 * Runs the command from src/ in this process. `input` is its standard input and `cwd` its working directory. With
 * `encoding: "buffer"`, `stdout` is a Buffer. Await each call before the next.
 */
export async function runCli(args, { input = "", cwd = process.cwd(), encoding = "utf8" } = {}) {
  const [stdout, stderr] = [createCapture(), createCapture()];
  const previousDirectory = process.cwd();
  process.chdir(cwd);
  try {
    const stdin = Readable.from(splitIntoChunks(input));
    const status = await main(args, { stdin, stdout: stdout.stream, stderr: stderr.stream });
    const bytes = stdout.getBytes();
    return {
      status,
      stdout: encoding === "buffer" ? bytes : bytes.toString(encoding),
      stderr: String(stderr.getBytes()),
    };
  } finally {
    process.chdir(previousDirectory);
  }
}

/**
 * Runs the built command in a child process, for what `runCli` cannot test: heap limits, file descriptors, worker threads
 * and the workbench's built page. `options` are those of `spawnSync`, such as `input`, `cwd` and `env`.
 */
export function spawnCli(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    ...options,
  });
  return { status, stdout, stderr };
}

/** A temporary directory that contains `files` (path to content) until the current test ends. */
export function createTempDirectory(files = {}) {
  const directory = mkdtempSync(join(tmpdir(), "srxkit-"));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    writeFileSync(join(directory, path), content);
  }
  return directory;
}
