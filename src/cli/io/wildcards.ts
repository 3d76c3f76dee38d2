// Expands `*`, `?` and `**` in a path, which cmd.exe and PowerShell leave to the program.
import { existsSync, globSync } from "node:fs";
import { join, sep } from "node:path";
import { SrxkitError } from "../../core/errors.ts";
import { toSystemPath } from "../../platform/paths-node.ts";
import { UsageError } from "../terminal/report.ts";

const WILDCARD = /[*?]/;
const SEPARATOR = sep === "\\" ? /[\\/]/ : "/";

export interface Match {
  readonly path: string;
  /** The part of it from the first name with a wildcard on. */
  readonly relativePath: string;
}

/** The path of an existing file is literal, even if it contains a wildcard. */
export const isPattern = (path: string): boolean => WILDCARD.test(path) && !existsSync(toSystemPath(path));

/** At least one match. As in a shell, a wildcard matches no dot that starts a name. */
export function expandPattern(pattern: string, mayEnter: (directory: string) => boolean = () => true): Match[] {
  const names = pattern.split(SEPARATOR);
  const first = names.findIndex((name) => WILDCARD.test(name));
  const base = names
    .slice(0, first)
    .map((name) => name + sep)
    .join("");

  // Brackets and parentheses are common in file names, so they are matched literally.
  const glob = names.slice(first).join("/").replace(/[[(]/g, "[$&]");
  const isAllowed = (relativePath: string): boolean =>
    relativePath
      .split(sep)
      .every((name, index, all) => names.includes(name) || mayEnter(join(base, ...all.slice(0, index + 1))));
  // With NUL as the separator, the order is that of a depth-first traversal.
  const matches = globSync(glob, { cwd: base || "." })
    .map((relativePath) => relativePath.replaceAll(sep, "\0"))
    .toSorted()
    .map((key) => key.replaceAll("\0", sep))
    .filter(isAllowed)
    .map((relativePath) => ({ path: join(base, relativePath), relativePath }));
  if (matches.length === 0) throw new SrxkitError("file-error", "No file matches this pattern.", { file: pattern });
  return matches;
}

/** For an argument that names a single file. */
export function resolveSinglePath(path: string): string {
  if (!isPattern(path)) return path;
  const matches = expandPattern(path);
  if (matches.length > 1) throw new UsageError(`${path} matches ${matches.length} files. Name one.`);
  return matches[0].path;
}
