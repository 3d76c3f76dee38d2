// Reads and replaces files, in Node. The library reaches this through "#platform".
import * as fs from "node:fs";
import { dirname, isAbsolute, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { decodePath, toSystemPath } from "./paths-node.ts";

export const toPath = (file: string | URL): string => (typeof file === "string" ? file : fileURLToPath(file));

export const readFileChunks = (path: string): AsyncIterable<Uint8Array> => fs.createReadStream(path);

/** Writes all of `data`. One call to the system may take only a part. */
export function writeAll(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let at = 0; at < bytes.length;) at += fs.writeSync(descriptor, bytes, at);
}

/** The path at the end of a chain of symbolic links, even if nothing is there yet. The chain must not be a loop. */
export function followLinks(path: string): string {
  if (!fs.lstatSync(toSystemPath(path), { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  const target = decodePath(fs.readlinkSync(toSystemPath(path), "buffer"));
  return followLinks(isAbsolute(target) ? target : joinUnnormalized(dirname(path), target));
}

/** Unlike `join`, this leaves ".." to the system, which knows where a linked directory is. */
const joinUnnormalized = (directory: string, path: string): string =>
  (directory.endsWith(sep) ? directory : directory + sep) + path;

/** A path for a temporary file. */
export const createTemporaryPath = (directory: string): string =>
  joinUnnormalized(directory, `.srxkit-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);

/**
 * A new version of a file. It is written under a temporary name in the same directory and renamed when it is complete, so
 * the name never refers to a partial file. It keeps the old file's mode and, where allowed, its owner. A symbolic link is
 * followed, and a device or a pipe is written to directly.
 */
export class StagedFile {
  readonly descriptor: number;
  readonly #target: string | Buffer;
  readonly #old: fs.Stats | undefined;
  #temporary: string | Buffer | undefined;
  #isOpen = true;

  constructor(path: string) {
    const old = fs.statSync(toSystemPath(path), { throwIfNoEntry: false });
    this.#old = old;
    if (old !== undefined && !old.isFile()) {
      this.#target = toSystemPath(path);
      this.descriptor = fs.openSync(this.#target, "w");
      return;
    }
    const target = followLinks(path);
    this.#target = toSystemPath(target);
    // A rename would get round a file's being read-only.
    if (old !== undefined) fs.accessSync(this.#target, fs.constants.W_OK);
    this.#temporary = toSystemPath(createTemporaryPath(dirname(target)));
    this.descriptor = fs.openSync(this.#temporary, "wx", old === undefined ? 0o666 : 0o600);
  }

  /** Gives the finished file its name. */
  commit(): void {
    if (this.#temporary !== undefined && this.#old !== undefined) {
      copyPermissions(this.#old, this.descriptor);
      fs.fsyncSync(this.descriptor);
    }
    this.#close();
    if (this.#temporary !== undefined) fs.renameSync(this.#temporary, this.#target);
    this.#temporary = undefined;
  }

  /** Removes what was written, unless it has been committed. */
  discard(): void {
    try {
      this.#close();
    } finally {
      if (this.#temporary !== undefined) fs.rmSync(this.#temporary, { force: true });
      this.#temporary = undefined;
    }
  }

  [Symbol.dispose](): void {
    this.discard();
  }

  #close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    fs.closeSync(this.descriptor);
  }
}

function copyPermissions({ uid, gid, mode }: fs.Stats, descriptor: number): void {
  // Only root may give a file away, and some file systems have neither owners nor modes.
  for (const change of [() => fs.fchownSync(descriptor, uid, gid), () => fs.fchmodSync(descriptor, mode & 0o7777)]) {
    try {
      change();
    } catch (error) {
      if (!["EPERM", "EINVAL", "ENOTSUP"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    }
  }
}
