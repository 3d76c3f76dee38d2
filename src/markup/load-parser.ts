import { loadHtml } from "#lazy/html";
import { loadMarkdown } from "#lazy/markdown";
import { loadMdx } from "#lazy/mdx";
import type { MarkupFormat } from "./formats.ts";
import { MESSAGE_PARSER } from "./message.ts";
import type { FormatParser } from "./reader.ts";

/** The parser of a format. In Node, its library is loaded on the first call. */
export function loadFormatParser(format: MarkupFormat): FormatParser {
  if (format === "message") return MESSAGE_PARSER;
  if (format === "mdx") return loadMdx().MDX_PARSER;
  return format === "html" ? loadHtml().HTML_PARSER : loadMarkdown().MARKDOWN_PARSER;
}
