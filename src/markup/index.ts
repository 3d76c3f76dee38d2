/**
 * Sentences and chunks of HTML, Markdown, MDX and interface strings, and Markdown with one sentence a line.
 *
 * @module srxkit/markup
 */

// Inside srxkit, import the parts and not this file, which a bundler resolves to all the parsers. model.ts describes the
// blocks that each format yields, and segments.ts finds the sentences in them.

import { loadMarkdown } from "#lazy/markdown";
import { checkChoice, checkOptions, checkString } from "../core/arguments.ts";
import { type RuleOptions, resolveSegmenter } from "../sentences/resolve-segmenter.ts";
import { MARKUP_FORMATS, type MarkupFormat, REFLOW_FORMATS } from "./formats.ts";
import { loadFormatParser } from "./load-parser.ts";
import { readBlocks } from "./reader.ts";
import {
  getReadOptions,
  type MarkupOptions,
  type MarkupRuleOptions,
  resolveSegmentSettings,
} from "./segment-settings.ts";
import { findBlockSegments, type MarkupSegment } from "./segments.ts";

export type { MarkupChunk } from "./chunks/chunker.ts";
export { type ChunkMarkupOptions, chunkMarkup } from "./chunks/index.ts";
export { createMarkupStream } from "./stream/index.ts";
export type { MarkupStream } from "./stream/markup-stream.ts";
export type { MarkupFormat, MarkupOptions, MarkupRuleOptions, MarkupSegment };

/** The rules to use: a `language` with the options of `createSegmenter`, or a `segmenter`. */
export interface ReflowOptions extends RuleOptions {
  /** By default, `"markdown"`. An MDX page that does not parse gives an error. */
  format?: "markdown" | "mdx";
}

/**
 * The sentences of HTML, Markdown, MDX or a message, as trimmed slices of the source, ascending. Inline markup stays in
 * them, and none is cut. Code blocks, front matter, scripts and styles are in none.
 *
 * @example
 * ```js
 * import { segmentMarkup } from "srxkit/markup";
 *
 * const page = "<h2>Hours</h2><p><b>We open at 9.</b> Come early.</p>";
 * segmentMarkup(page, { format: "html", language: "en" })[1]; // => { start: 17, end: 37, text: "<b>We open at 9.</b>" }
 * ```
 */
export function segmentMarkup(source: string, options: MarkupOptions): MarkupSegment[] {
  checkString(source, "The source");
  checkOptions(options);
  const { format, plainText, ...rules } = options;
  checkChoice(format, "The option format", MARKUP_FORMATS);
  const settings = resolveSegmentSettings(rules, plainText);
  const segments: MarkupSegment[] = [];
  const { limits, keepWhitespace } = getReadOptions(rules);
  readBlocks(loadFormatParser(format), source, { limits, keepWhitespace, partsOnly: true }, (block) =>
    findBlockSegments(block, settings, segments),
  );
  return segments;
}

/**
 * Markdown with each sentence of its paragraphs on one line. It renders as the source does, and a second run changes
 * nothing. Whatever is not recognized as prose stays as it is, such as code or the body of a shortcode.
 *
 * @example
 * ```js
 * import { reflowMarkdown } from "srxkit/markup";
 *
 * reflowMarkdown("> It rained. We\n> left.\n", { language: "en" }); // => "> It rained.\n> We left.\n"
 * ```
 */
export function reflowMarkdown(source: string, options: ReflowOptions = {}): string {
  checkString(source, "The source");
  checkOptions(options);
  const { format = "markdown", ...rules } = options;
  checkChoice(format, "The option format", REFLOW_FORMATS);
  return loadMarkdown().reflowSource(source, loadFormatParser(format), resolveSegmenter(rules), getReadOptions(rules));
}
