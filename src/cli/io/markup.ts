// Reads an input as markup, a block at a time.
import { relocateError, SrxkitError } from "../../core/errors.ts";
import type { LimitOptions } from "../../core/limits.ts";
import type { MarkupFormat } from "../../markup/formats.ts";
import type { FormatParser, ReadOptions } from "../../markup/reader.ts";
import { getOldSpaceLimit } from "./heap.ts";

/** The heap cost of one block, in bytes for each code unit and for each character that may be a token of its own. */
const BYTES_PER_UNIT = 64;
const BYTES_PER_MARK = 2048;
const MARK = /[\n\r\t*_~`[|<>&\\{%\uE101-\uE106]|[-+.)](?= )| (?= )/g;

/** Each is imported by name, so that the command loads only the parser that it needs. */
const PARSERS: Record<MarkupFormat, () => Promise<FormatParser>> = {
  html: async () => (await import("../../markup/html.ts")).HTML_PARSER,
  markdown: async () => (await import("../../markup/markdown.ts")).MARKDOWN_PARSER,
  mdx: async () => (await import("../../markup/mdx.ts")).MDX_PARSER,
  message: async () => (await import("../../markup/message.ts")).MESSAGE_PARSER,
};

export const loadParser = (format: MarkupFormat): Promise<FormatParser> => PARSERS[format]();

export interface MarkupSettings extends LimitOptions {
  readonly lineBreaks?: string;
}

/** A block is held whole. Unless the user has set `streamBuffer`, the heap limits its length and its number of marks. */
export function getMarkupReadOptions({ limits, lineBreaks }: MarkupSettings): ReadOptions {
  const keepWhitespace = lineBreaks === "always";
  if (limits?.streamBuffer !== undefined) return { limits, keepWhitespace };
  const getMaxLength = (block: string): number => {
    let markCount = 0;
    for (MARK.lastIndex = 0; MARK.test(block);) markCount++;
    return Number((getOldSpaceLimit() / (BYTES_PER_UNIT + (BYTES_PER_MARK * markCount) / block.length)).toPrecision(2));
  };
  return { limits, keepWhitespace, getMaxLength };
}

/** Runs `action`, and names `file` in any error that names none. */
export async function runWithFileName<Result>(file: string, action: () => Promise<Result>): Promise<Result> {
  try {
    return await action();
  } catch (error) {
    throw error instanceof SrxkitError && error.file === undefined ? relocateError(error, { file }) : error;
  }
}
