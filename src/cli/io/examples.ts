// Reads the examples of `srxkit test`, a block of lines at a time.
import { relocateError } from "../../core/errors.ts";
import { createExampleReader, type Example, type ExampleOptions } from "../../tools/examples.ts";
import type { CommonOptions } from "../flags/options.ts";
import { getHeapLimits } from "./heap.ts";
import { getInputName } from "./input.ts";
import { decodeLines, readLineBlocks } from "./lines.ts";

/** The heap cost of explanations, in bytes per code unit of one example. */
const BYTES_PER_UNIT = 512;

export async function* readExamples(
  path: string,
  { encoding, limits: limitOverrides, format, mark }: CommonOptions & ExampleOptions,
): AsyncGenerator<Example[]> {
  const file = getInputName(path);
  const limits = getHeapLimits(limitOverrides, BYTES_PER_UNIT);
  let read: ReturnType<typeof createExampleReader> | undefined;
  let line = 0;
  for await (const block of readLineBlocks(path, { encoding, limits })) {
    const lines = decodeLines(block, limits);
    yield lines.flatMap((content) => {
      line++;
      if (typeof content !== "string") throw relocateError(content, { file, line, column: content.column });
      if (content.trim() === "") return [];
      read ??= createExampleReader(lines.join("\n"), { file, format, mark });
      return read(content, line) ?? [];
    });
  }
}
