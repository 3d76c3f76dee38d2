// Markdown: CommonMark and GFM, with front matter and the HTML in it.
import type { Env } from "markdown-it";
import { resolveLimits } from "../core/limits.ts";
import { LeafReader, type ResumePoint } from "./leaf-reader.ts";
import { readFrontMatter } from "./markdown-extensions.ts";
import { parseBlocks } from "./markdown-parser.ts";
import { collectMarkup, type FormatParser, type Reader } from "./reader.ts";
import { BlockWriter } from "./writer.ts";

/** Past the limit `markdownDepth` it throws `limit-exceeded`. */
export const MARKDOWN_PARSER: FormatParser = {
  blockEnd: /[\r\n]/,
  createParser(options) {
    const defined: NonNullable<Env["references"]> = {};
    const limits = resolveLimits(options.limits);
    return {
      defineLabels(labels) {
        for (const label of labels) defined[label] ??= { href: "", title: "" };
      },
      parseWindow(window, state) {
        const writer = new BlockWriter(window, { markdown: true, messages: options.messages }, options);
        const from = readFrontMatter(window, writer);
        if (from === undefined) return;
        // A definition in an unfinished line may turn out to be none, so `peek` records none.
        const references = window.isFinal && window.isPartial ? Object.create(defined) : defined;
        const point = (state as ResumePoint | undefined) ?? "top";
        parseBlocks(window, { from, point, limits, references }, new LeafReader(window, writer, { references }, point));
        writer.finish();
      },
    };
  },
};

export const readMarkdown: Reader = (source, options = {}) => collectMarkup(MARKDOWN_PARSER, source, options);
