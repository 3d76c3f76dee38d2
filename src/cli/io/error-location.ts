import { relocateError, SrxkitError } from "../../core/errors.ts";
import type { LineIndex } from "../../core/line-index.ts";

/** Adds `file` to a segmenter's error, and for a `streamBuffer` error the line and column where the buffered text starts. */
export function addInputLocation(error: unknown, file: string, lines?: LineIndex): unknown {
  if (!(error instanceof SrxkitError) || error.file !== undefined) return error;
  const offset = error.limit === "streamBuffer" ? error.offset : undefined;
  return relocateError(error, { file, ...(offset !== undefined && lines?.locate(offset)) });
}
