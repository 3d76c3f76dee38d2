// Reads and writes gzip and Zstandard streams. node:zlib and node:stream are loaded only for compressed data.
import type { Transform } from "node:stream";
import { SrxkitError } from "../../core/errors.ts";
import type { Producer } from "./replace.ts";

type Zlib = typeof import("node:zlib");

interface CompressionFormat {
  readonly name: string;
  readonly extension: string;
  /** Matches the first `SIGNATURE_SIZE` bytes, in hexadecimal. */
  readonly signature: RegExp;
  createCompressor(zlib: Zlib): Transform;
  createDecompressor(zlib: Zlib): Transform;
}

const SIGNATURE_SIZE = 4;
const chunkSize = 1 << 16;

const FORMATS: readonly CompressionFormat[] = [
  {
    name: "gzip",
    extension: ".gz",
    signature: /^1f8b/,
    createCompressor: (zlib) => zlib.createGzip({ chunkSize }),
    createDecompressor: (zlib) => zlib.createGunzip({ chunkSize }),
  },
  {
    name: "Zstandard",
    extension: ".zst",
    // A data frame, or a skippable frame, with which pzstd starts its output.
    signature: /^(28b52ffd|5.2a4d18)/,
    createCompressor: (zlib) =>
      zlib.createZstdCompress({ chunkSize, params: { [zlib.constants.ZSTD_c_checksumFlag]: 1 } }),
    createDecompressor: (zlib) => zlib.createZstdDecompress({ chunkSize }),
  },
];

/** The extensions of compressed files that are neither read nor written. */
const UNSUPPORTED_EXTENSION = /\.(?:bz2|xz|br|lz4|zip|7z)$/i;

const findFormatByName = (path: string): CompressionFormat | undefined =>
  FORMATS.find(({ extension }) => path.toLowerCase().endsWith(extension));

export const removeCompressedExtension = (path: string): string =>
  path.slice(0, path.length - (findFormatByName(path)?.extension.length ?? 0));

/** `extensions`, each also with the suffix of every compression format. */
export const addCompressedExtensions = (extensions: readonly string[]): string[] =>
  extensions.flatMap((base) => [base, ...FORMATS.map(({ extension }) => base + extension)]);

/** Yields `chunks`, decompressed if they start with the signature of a format. `file` is for error messages. */
export async function* decompressChunks(chunks: AsyncGenerator<Uint8Array>, file: string): AsyncGenerator<Uint8Array> {
  let head = Buffer.alloc(0);
  // No signature contains a line feed, and a short first line from a live pipe must not wait for more input.
  while (head.length < SIGNATURE_SIZE && !head.includes(10)) {
    const next = await chunks.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* readAll(): AsyncGenerator<Uint8Array> {
    try {
      if (head.length > 0) yield head;
      yield* chunks;
    } finally {
      await chunks.return(undefined);
    }
  }
  const format = FORMATS.find(({ signature }) => signature.test(head.toString("hex", 0, SIGNATURE_SIZE)));
  if (format === undefined) return yield* readAll();
  const { pipeline, Readable } = await import("node:stream");
  const decompressor = format.createDecompressor(await import("node:zlib"));
  try {
    // An error in either stream destroys `decompressor`, and the iteration throws it.
    yield* pipeline(Readable.from(readAll()), decompressor, () => undefined);
  } catch (error) {
    if (error instanceof SrxkitError) throw error;
    const reason = `This ${format.name} file is damaged or truncated: ${(error as Error).message}.`;
    throw new SrxkitError("file-error", reason, { file });
  }
}

/** Wraps `produce` so that its output is compressed, if `path` has the extension of a format. */
export function compressByExtension(path: string, produce: Producer): Producer {
  if (UNSUPPORTED_EXTENSION.test(path)) {
    throw new SrxkitError("file-error", "This compression format cannot be written. Use .gz or .zst.", { file: path });
  }
  const format = findFormatByName(path);
  if (format === undefined) return produce;
  return async (write) => {
    const compressor = format.createCompressor(await import("node:zlib"));
    const compressed: Uint8Array[] = [];
    compressor.on("data", (bytes) => compressed.push(bytes));
    // `write` is called from here and not from a stream callback, so that its errors reach the caller.
    const runStep = async (start: (done: () => void) => void): Promise<void> => {
      await new Promise<void>((resolve) => start(resolve));
      for (const bytes of compressed.splice(0)) await write(bytes);
    };
    try {
      const result = await produce((data) => runStep((done) => compressor.write(data, done)));
      await runStep((done) => compressor.end().once("end", done));
      return result;
    } finally {
      compressor.destroy();
    }
  };
}
