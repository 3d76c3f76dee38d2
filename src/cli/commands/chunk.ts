import { type Command, InvalidArgumentError } from "commander";
import { parsePositiveInteger } from "../flags/options.ts";
import { getHeapLimits } from "../io/heap.ts";
import { UsageError } from "../terminal/report.ts";
import { addSplitFlags, CHUNK_FIELD, runWithFlags, type SplitFlags } from "./split/index.ts";

interface Flags extends SplitFlags {
  readonly maxSize: number;
  readonly overlap?: number;
  readonly pack: boolean;
  readonly plainText?: boolean;
}

/** The maximum heap bytes per code unit of a sentence that must be split between graphemes. */
const BYTES_PER_UNIT = 64;

const EXAMPLES = `
Examples:
  srxkit chunk --max-size 1000 --overlap 200 --format jsonl book.txt
  srxkit chunk --max-size 2000 --markup markdown --format jsonl docs/
  srxkit chunk --max-size 80 --no-pack --lang de speech.txt`;

export function register(program: Command): void {
  const command = program
    .command("chunk")
    .summary("split text into chunks of a maximum size, at sentence boundaries")
    .description(
      "Splits files, directories or standard input into chunks of whole sentences, and markup by section. Input of any size is streamed.",
    )
    .requiredOption("--max-size <length>", "the maximum chunk length in UTF-16 code units", parsePositiveInteger)
    .option(
      "--overlap <length>",
      "repeat sentences or clauses, up to this length (default: 0)",
      parseNonNegativeInteger,
    )
    .option("--no-pack", "at most one sentence per chunk")
    .option("--plain-text", "in markup, measure and write what a reader sees");
  addSplitFlags(command, CHUNK_FIELD);
  // Chunks are always trimmed.
  command.options.find(({ long }) => long === "--trim")?.hideHelp();
  command.addHelpText("after", EXAMPLES).action((files: string[], flags: Flags) => {
    const { maxSize, overlap = 0, pack, plainText = false } = flags;
    if (overlap >= maxSize) throw new UsageError("--overlap must be smaller than --max-size.");
    const limits = getHeapLimits(flags.limits, BYTES_PER_UNIT);
    return runWithFlags(files, { ...flags, limits }, { maxSize, overlap, pack, plainText, markupLimits: flags.limits });
  });
}

function parseNonNegativeInteger(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number from 0 up.");
  return Number(text);
}
