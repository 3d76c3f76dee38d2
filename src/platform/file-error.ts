import { SrxkitError } from "../core/errors.ts";

const SYSTEM_REASONS: Readonly<Record<string, string>> = {
  EACCES: "Permission is denied.",
  EDQUOT: "The disk quota is used up.",
  EEXIST: "A file is in the way.",
  EFBIG: "The file is larger than the system allows.",
  EISDIR: "This is a directory, not a file.",
  ELOOP: "Its symbolic links form a loop.",
  ENOENT: "There is no such file or directory.",
  ENOSPC: "The disk is full.",
  ENOTDIR: "A part of this path is not a directory.",
  EPERM: "Permission is denied.",
  EROFS: "The file system is read-only.",
};

/** A failure of the operating system as an error about `file`. Any other error stays as it is. */
export function createFileError(error: unknown, file?: string): unknown {
  const { syscall, code = "", message, path } = Object(error) as Record<string, string | undefined>;
  if (syscall === undefined) return error;
  return new SrxkitError("file-error", SYSTEM_REASONS[code] ?? `${message}.`, { file: file ?? path, cause: error });
}
