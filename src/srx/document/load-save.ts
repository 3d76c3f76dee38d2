// Reads a rule file from a path, URL, stream, Blob or Response, and writes one to a path.
import { loadFileHelpers } from "#platform";
import { createArgumentError } from "../../core/arguments.ts";
import { SrxkitError } from "../../core/errors.ts";
import type { Limits } from "../../core/limits.ts";
import { checkRuleFileSize, concatBytes, toBytes } from "../../encoding/decode.ts";
import { createFileError } from "../../platform/file-error.ts";

type Chunk = string | Uint8Array;

/** A path, a `file:` or `http(s):` URL, a `File` or `Blob`, a `Response`, or a web or Node stream of bytes or strings. */
export type SRXSource = string | URL | Blob | Response | ReadableStream<Chunk> | AsyncIterable<Chunk>;

const SOURCES = "a path, a URL, a File, a Blob, a Response or a stream";

// Structural checks, since an object from another frame or a fetch library is not an instance of the global
// class.
const isBlob = (value: unknown): value is Blob & { name?: string } =>
  typeof (value as Blob)?.size === "number" && typeof (value as Blob).slice === "function";
const isResponse = (value: unknown): value is Response =>
  typeof (value as Response)?.ok === "boolean" && typeof (value as Response).arrayBuffer === "function";

/** The content of `source`, and its name if it has one. Reading stops at the limit on the size. */
export async function readSource(
  source: SRXSource,
  limits: Limits,
  name: string | undefined,
): Promise<{ input: Chunk; file: string | undefined }> {
  if (typeof source === "string" ? /^\s*<[\s\S]*>/.test(source) : toBytes(source) !== undefined) {
    throw new SrxkitError("invalid-argument", `load takes ${SOURCES}. For XML itself, use parse.`);
  }
  if (isBlob(source)) {
    const file = name ?? (source.name || undefined);
    checkRuleFileSize(source.size, limits, file);
    return { input: await readBlob(source, file), file };
  }
  if (isResponse(source)) {
    const file = name ?? (source.url || undefined);
    if (source.bodyUsed) throw new SrxkitError("invalid-argument", "The response has already been read.", { file });
    return { input: await collectChunks(download(source, file), limits, file), file };
  }
  const location = toLocation(source);
  let file = name;
  try {
    if (location === undefined) return { input: await collectChunks(iterateChunks(source), limits, file), file };
    if (typeof location !== "string" && location.protocol !== "file:") {
      file ??= location.href;
      return { input: await collectChunks(download(location, file), limits, file), file };
    }
    const { toPath, readFileChunks } = await requireFileHelpers();
    const path = toPath(location);
    file ??= path;
    return { input: await collectChunks(readFileChunks(path), limits, file), file };
  } catch (error) {
    throw createFileError(error, file);
  }
}

/** Replaces the file `target` atomically, by renaming a temporary file. */
export async function writeFile(target: string | URL, data: Chunk): Promise<void> {
  const location = toLocation(target);
  if (location === undefined || (typeof location !== "string" && location.protocol !== "file:")) {
    throw createArgumentError("The file", "a path or a file: URL", target);
  }
  const { toPath, StagedFile, writeAll } = await requireFileHelpers();
  const path = toPath(location);
  try {
    // Not `using`: browsers parse this module too.
    const staged = new StagedFile(path);
    try {
      writeAll(staged.descriptor, data);
      staged.commit();
    } finally {
      staged.discard();
    }
  } catch (error) {
    throw createFileError(error, path);
  }
}

function toLocation(source: unknown): string | URL | undefined {
  if (source instanceof URL) return source;
  if (typeof source !== "string") return undefined;
  try {
    return /^(file|https?):\/\//i.test(source) ? new URL(source) : source;
  } catch {
    return source;
  }
}

async function requireFileHelpers(): Promise<NonNullable<Awaited<ReturnType<typeof loadFileHelpers>>>> {
  const helpers = await loadFileHelpers();
  if (helpers !== undefined) return helpers;
  throw new SrxkitError(
    "file-error",
    "There is no file system here. Use parse and toXML, or load a URL object or a File.",
  );
}

async function readBlob(blob: Blob, file: string | undefined): Promise<Uint8Array> {
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch (cause) {
    const reason = (cause as Error).message.replace(/\.$/, "");
    throw new SrxkitError("file-error", `This could not be read: ${reason}.`, { file, cause });
  }
}

async function* download(source: URL | Response, file: string | undefined): AsyncGenerator<unknown> {
  try {
    const response = isResponse(source) ? source : await fetch(source);
    if (response.status === 0) throw new Error("the request failed, or CORS blocks the response");
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    if (response.body) yield* iterateChunks(response.body);
  } catch (cause) {
    throw new SrxkitError("file-error", `This could not be fetched: ${(cause as Error).message}.`, { file, cause });
  }
}

async function* iterateChunks(stream: unknown): AsyncGenerator<unknown> {
  if (Symbol.asyncIterator in Object(stream)) return yield* stream as AsyncIterable<unknown>;
  if (typeof Object(stream).getReader !== "function") throw createArgumentError("The source", SOURCES, stream);
  // Some browsers cannot iterate over a stream.
  const reader = (stream as ReadableStream).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel();
  }
}

async function collectChunks(chunks: AsyncIterable<unknown>, limits: Limits, file: string | undefined): Promise<Chunk> {
  let text = "";
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    const part = typeof chunk === "string" ? chunk : toBytes(chunk);
    if (part === undefined) throw createArgumentError("A chunk of the stream", "a string or bytes", chunk);
    size += part.length;
    checkRuleFileSize(size, limits, file);
    if (typeof part === "string") text += part;
    else parts.push(part.slice());
  }
  if (parts.length === 0) return text;
  if (text !== "") throw new SrxkitError("invalid-argument", "A stream must give strings or bytes, not both.");
  return concatBytes(parts);
}
