// Turns the paths on a command line into files, and pairs them with files in an output directory.

import { type BigIntStats, fstatSync, realpathSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { createFileError } from "../../platform/file-error.ts";
import { decodePath, toSystemPath } from "../../platform/paths-node.ts";
import { getContext } from "../terminal/context.ts";
import { printWarning, reportError, reportFailure, UsageError } from "../terminal/report.ts";
import { readDirectoryEntries } from "./directory.ts";
import { STDIN } from "./input.ts";
import { expandPattern, isPattern, type Match } from "./wildcards.ts";

/** The extensions of XLIFF files, with those that CAT tools give to theirs. */
export const XLIFF_EXTENSIONS = [".xlf", ".xliff", ".sdlxliff", ".mqxliff", ".mxliff", ".txlf"];

/** The packages of memoQ, Trados and WorldServer. */
const XLIFF_PACKAGE = /\.(?:mqxlz|mqout|mqback|sdlppx|sdlrpx|wsxz|xlz)$/i;

export interface InputFile {
  readonly path: string;
  /** Its path inside the directory that was named, or its bare name if it was named itself. */
  readonly relativePath: string;
  /** In bytes. Undefined for what is not a regular file, such as a pipe. */
  readonly size: number | undefined;
}

export interface FindOptions {
  /** The extensions of the files to take from directories, in lower case, such as ".xlf". By default, all files. */
  readonly extensions?: readonly string[];
  /** A directory to skip, such as the one for the output. */
  readonly skipDirectory?: string;
  /** The name of directories to skip at any depth, such as those of other people's files. */
  readonly skipName?: string;
}

/**
 * The files that `paths` name or match, with those in directories at any depth, in the order of their names. Hidden entries
 * and links to directories are skipped. A path that cannot be read is reported, and the others still count.
 */
export function findFiles(paths: readonly string[], options: FindOptions = {}): InputFile[] {
  const { extensions, skipDirectory, skipName } = options;
  const skipped = skipDirectory === undefined ? undefined : getCanonicalPath(skipDirectory);
  const hasExtension = (name: string): boolean =>
    extensions?.some((extension) => name.toLowerCase().endsWith(extension)) ?? true;
  const mayEnter = (directory: string): boolean =>
    basename(directory) !== skipName && getCanonicalPath(directory) !== skipped;
  const files: InputFile[] = [];

  const walkDirectory = (directory: string, relativeDirectory: string): void => {
    const entries = runReportingErrors(directory, () => readDirectoryEntries(directory)) ?? [];
    for (const entry of entries) {
      if (entry.name.startsWith(".")) continue;
      const path = join(directory, entry.name);
      const relativePath = join(relativeDirectory, entry.name);
      if (entry.isDirectory) {
        if (mayEnter(path)) walkDirectory(path, relativePath);
      } else if (hasExtension(entry.name)) addRegularFile({ path, relativePath }, getStats(path));
      else if (hasExtension(entry.name.replace(/\.(?:gz|bz2|xz|zst|br|lz4)$/i, ""))) {
        reportFailure(`${path}: This compressed file is skipped. Decompress it, or pipe it in.`);
      } else if (extensions === XLIFF_EXTENSIONS && XLIFF_PACKAGE.test(entry.name)) {
        reportFailure(`${path}: This package is skipped. It is a ZIP archive: extract its XLIFF files.`);
      }
    }
  };
  const addRegularFile = (file: Match, stats: BigIntStats | undefined): void => {
    if (stats?.isFile() && !isStdout(stats)) files.push({ ...file, size: Number(stats.size) });
  };
  const addMatches = (pattern: string): void => {
    const countBefore = files.length;
    for (const match of runReportingErrors(pattern, () => expandPattern(pattern, mayEnter)) ?? []) {
      const stats = getStats(match.path);
      if (stats?.isDirectory()) walkDirectory(match.path, match.relativePath);
      else addRegularFile(match, stats);
    }
    // A pattern may match both a directory and what is in it.
    for (const file of new Map(files.splice(countBefore).map((each) => [each.path, each])).values()) files.push(file);
  };

  for (const path of paths) {
    if (isPattern(path)) {
      addMatches(path);
      continue;
    }
    const stats = path === STDIN ? undefined : getStats(path);
    if (stats?.isDirectory()) {
      const countBefore = files.length;
      walkDirectory(path, "");
      if (files.length === countBefore)
        printWarning(
          `${path}: This directory has no ${extensions?.filter((extension) => !/\.(?:gz|zst)$/.test(extension)).join(" or ") ?? "visible"} files.`,
        );
    } else if (stats?.isFile() && isStdout(stats)) {
      reportFailure(`${path}: This file is also the output, so it is not read.`);
    } else if (stats !== undefined || path === STDIN) {
      files.push({ path, relativePath: basename(path), size: stats?.isFile() ? Number(stats.size) : undefined });
    }
  }
  return files;
}

/** Whether each result should name its file: unless `paths` is one file, there may be several. */
export const shouldNameFiles = (paths: readonly string[], found: readonly { path?: string }[]): boolean =>
  paths.length > 1 || found[0]?.path !== paths[0];

/** Each file with its path in `directory`, after `rename`. No two may share one, and none may be an input. */
export function planOutputs(
  files: readonly InputFile[],
  directory: string,
  rename: (relativePath: string) => string = (relativePath) => relativePath,
): (InputFile & { readonly output: string })[] {
  const inputs = new Set(files.map(({ path }) => getCanonicalPath(path)));
  const inputByOutput = new Map<string, string>();
  return files.map((file) => {
    if (file.path === STDIN) throw new UsageError("--out-dir needs files or directories, not standard input.");
    const output = join(directory, rename(file.relativePath));
    const key = getCanonicalPath(output);
    if (inputs.has(key))
      throw new UsageError(`The output would replace the input ${output}. Choose another --out-dir.`);
    if (inputByOutput.has(key)) {
      const both = `${inputByOutput.get(key)} and ${file.path}`;
      throw new UsageError(
        `${both} would both be written to ${output}. Name a directory that holds both, or run twice.`,
      );
    }
    inputByOutput.set(key, file.path);
    return { ...file, output };
  });
}

/** Refuses standard input for more than one of a command's inputs. */
export function checkStdinOnce(paths: readonly (string | undefined)[]): void {
  if (paths.filter((path) => path === STDIN).length > 1) throw new UsageError("Standard input can be read only once.");
}

/** An absolute path with its links followed, if it exists. */
export function getCanonicalPath(path: string): string {
  try {
    return decodePath(realpathSync.native(toSystemPath(path), "buffer"));
  } catch {
    return resolve(path);
  }
}

/** Whether standard output goes to this file. Reading it while writing to it would never end. */
function isStdout({ dev, ino }: BigIntStats): boolean {
  const { fd } = getContext().io.stdout;
  if (fd === undefined) return false;
  const stdout = fstatSync(fd, { bigint: true });
  return stdout.isFile() && stdout.dev === dev && stdout.ino === ino;
}

/** The ids of files on NTFS are too large for a number. */
const getStats = (path: string): BigIntStats | undefined =>
  runReportingErrors(path, () => statSync(toSystemPath(path), { bigint: true }));

function runReportingErrors<Result>(path: string, action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    reportError(createFileError(error, path));
    return undefined;
  }
}
