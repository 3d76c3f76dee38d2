// Reads JSON records in blocks, and reports their errors, on the main thread.
import { prefixLocation, SrxkitError } from "../../../core/errors.ts";
import { resolveLimits } from "../../../core/limits.ts";
import { checkLanguage } from "../../flags/language.ts";
import { getInputName, type ReadOptions } from "../../io/input.ts";
import { decodeLines, type LineBlock, readLineBlocks } from "../../io/lines.ts";
import { reportFailure } from "../../terminal/report.ts";
import { ARRAY_ADVICE, type SplitBlock } from "./records.ts";

/** A first line that opens an array and leaves it open. One that closes it is only a bad record. */
const OPENS_ARRAY = /^\[\s*(?:\{(?:.*[^\]])?)?$/s;

export async function* readRecordBlocks(path: string, options: ReadOptions): AsyncGenerator<LineBlock> {
  let first: string | SrxkitError | undefined;
  for await (const block of readLineBlocks(path, options)) {
    if (first === undefined) {
      first = decodeLines(block, resolveLimits(options.limits)).find((line) => typeof line !== "string" || line.trim());
      if (typeof first === "string" && OPENS_ARRAY.test(first.trim())) {
        throw new SrxkitError("bad-record", `This is a JSON array. ${ARRAY_ADVICE}`, { file: getInputName(path) });
      }
    }
    yield block;
  }
}

/** Creates a function, to be called on each block in order, that reports bad records and unknown languages by their lines in the input. */
export function createRecordReporter(path: string): (block: Omit<SplitBlock, "output">) => void {
  const file = getInputName(path);
  let linesBefore = 0;
  return ({ lineCount, notices }) => {
    for (const notice of notices) {
      const line = linesBefore + notice.line;
      if ("language" in notice) checkLanguage(notice.language, { file, line });
      else reportFailure(prefixLocation({ file, line, column: notice.column }, notice.message));
    }
    linesBefore += lineCount;
  };
}
