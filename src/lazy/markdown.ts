import { MARKDOWN_PARSER, readMarkdown } from "../markup/markdown.ts";
import { reflowSource } from "../markup/reflow/index.ts";

/** The Markdown reader and reflow, with markdown-it. */
export const loadMarkdown = () => ({ MARKDOWN_PARSER, readMarkdown, reflowSource });
