// Reads the segments of a file into a spool. Nothing of a file is shown until all of it has parsed without error.
import { tmpdir } from "node:os";
import { filterReviewSegments, type ReviewFilter } from "../../../review/rules.ts";
import { type ReviewBatch, streamReviewSegments } from "../../../review/stream.ts";
import type { CommonOptions } from "../../flags/options.ts";
import type { InputFile } from "../../io/files.ts";
import { getHeapLimits } from "../../io/heap.ts";
import { decodeChunks, getInputName, readChunks, STDIN } from "../../io/input.ts";
import { Spool } from "../../io/spool.ts";

/** The heap bytes per code unit of a parsed stand-off list. */
const BYTES_PER_UNIT = 12;
const LINE_FEED = 10;

/** A temporary store of values, as JSON lines. */
export class ValueSpool<Value> {
  readonly #spool = new Spool(tmpdir());

  write(value: Value): void | Promise<void> {
    return this.#spool.write(`${JSON.stringify(value)}\n`);
  }

  *read(): Generator<Value> {
    let buffered: Uint8Array[] = [];
    for (const chunk of this.#spool.read()) {
      let from = 0;
      for (let end = chunk.indexOf(LINE_FEED); end >= 0; end = chunk.indexOf(LINE_FEED, from)) {
        yield JSON.parse(Buffer.concat([...buffered, chunk.subarray(from, end)]).toString());
        buffered = [];
        from = end + 1;
      }
      buffered.push(chunk.subarray(from));
    }
  }

  /** Drops all the values. */
  close(): void {
    this.#spool.close();
  }
}

/** The segments of a batch that pass the filters, with the count and state qualifiers of all its segments. */
export interface FilteredBatch extends ReviewBatch {
  readonly total: number;
  readonly qualifiers: readonly (string | null)[];
}

function filterBatch({ segments, warnings }: ReviewBatch, filter: ReviewFilter): FilteredBatch {
  const qualifiers = [...new Set(segments.map(({ stateQualifier }) => stateQualifier))];
  return { segments: filterReviewSegments(segments, filter), warnings, total: segments.length, qualifiers };
}

export async function spoolSegments(
  results: ValueSpool<FilteredBatch>,
  { path, size }: InputFile,
  filter: ReviewFilter,
  options: CommonOptions,
): Promise<void> {
  const file = getInputName(path);
  using input = path === STDIN || size === undefined ? new Spool(tmpdir()) : undefined;
  if (input) for await (const chunk of readChunks(path)) await input.write(chunk);
  const open = () => decodeChunks(input?.read() ?? readChunks(path), { file, encoding: options.encoding, xml: true });
  await streamReviewSegments(
    open,
    { file, limits: getHeapLimits(options.limits, BYTES_PER_UNIT) },
    { write: (batch) => results.write(filterBatch(batch, filter)), restart: () => results.close() },
  );
}
