import { CHUNK_OPTION_NAMES, type ChunkOptions, resolveChunkOptions } from "../../chunk/options.ts";
import { checkChoice, checkOptionNames, checkString } from "../../core/arguments.ts";
import { MARKUP_FORMATS, type MarkupFormat } from "../formats.ts";
import { loadFormatParser } from "../load-parser.ts";
import { getReadOptions, type MarkupRuleOptions, resolveSegmentSettings } from "../segment-settings.ts";
import { type MarkupChunk, MarkupChunker } from "./chunker.ts";

/** The format of a source, and the options of `chunkText`. */
export interface ChunkMarkupOptions extends ChunkOptions, MarkupRuleOptions {
  format: MarkupFormat;
  /** Adds `plainText` to each chunk: what a reader sees, without markup. Sizes are then those of that text. */
  plainText?: boolean;
}

const OPTION_NAMES = ["format", "plainText", ...CHUNK_OPTION_NAMES, "fallbackLanguage"];

/**
 * The chunks of a document, by section, as trimmed slices of the source, ascending.
 *
 * A chunk ends at a heading, unless that whole section also fits in it, and a heading stays with the text after it. A
 * code block, table, row or list item that fits is not cut. Scripts, styles, front matter, and tags or base64 data that
 * do not fit are omitted between chunks.
 *
 * @example
 * ```js
 * import { chunkMarkup } from "srxkit/markup";
 *
 * const page = "# Tea\n\nBoil water.\n\n## Green\n\nLet it cool. Steep it.";
 * const chunks = chunkMarkup(page, { format: "markdown", maxSize: 25, language: "en" });
 * chunks.map(({ text }) => text); // => ["# Tea\n\nBoil water.", "## Green\n\nLet it cool.", "Steep it."]
 * chunks[2].headings; // => ["Tea", "Green"]
 * ```
 */
export function chunkMarkup(source: string, options: ChunkMarkupOptions): MarkupChunk[] {
  checkString(source, "The source");
  checkOptionNames(options, OPTION_NAMES);
  const { format, plainText, fallbackLanguage, ...chunkOptions } = options;
  checkChoice(format, "The option format", MARKUP_FORMATS);
  const { settings: sizes, rules } = resolveChunkOptions(chunkOptions);
  const segments = resolveSegmentSettings({ ...rules, fallbackLanguage }, plainText);
  const parser = loadFormatParser(format);
  return new MarkupChunker({ parser, readOptions: getReadOptions(rules), segments, sizes }).end(source);
}
