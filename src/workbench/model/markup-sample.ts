// A sample that is HTML, Markdown or a message. It is shown as it was typed, and the rules see its blocks.
import type { Limits } from "../../core/limits.ts";
import { findPartitionPoint } from "../../core/sorted-lists.ts";
import type { Block, Markup } from "../../markup/block.ts";
import type { MarkupFormat } from "../../markup/formats.ts";
import { readHtml } from "../../markup/html.ts";
import { readMarkdown } from "../../markup/markdown.ts";
import { readMessage } from "../../markup/message.ts";
import { getUnbreakableRanges } from "../../markup/segments.ts";
import { type CodedSample, toPlainText } from "./sample.ts";

/** The MDX parser would add half to the size of the page, so "Read as" offers MDX as Markdown, and says so. */
const READERS = { html: readHtml, markdown: readMarkdown, mdx: readMarkdown, message: readMessage };

export function readMarkupSample(text: string, format: MarkupFormat, limits: Limits): CodedSample & { markup: Markup } {
  const markup = READERS[format](text, { limits });
  const blocks = markup.blocks.filter(({ mappings }) => mappings.length > 0);
  const unbreakable = getUnbreakableRanges(markup);
  return {
    markup,
    codedText: text,
    sources: new Map(),
    plainText: blocks.map(({ codedText }) => toPlainText(codedText)).join("\n"),
    isBetweenCharacters: (offset) =>
      !/[\uDC00-\uDFFF]/.test(text[offset]) && !unbreakable.some(({ start, end }) => start < offset && offset < end),
    getMatchContext(offset) {
      const block = blocks[findPartitionPoint(blocks.length, (at) => blocks[at].mappings[0].start < offset) - 1];
      return block ? [block.codedText, toBlockPosition(block, offset)] : ["", 0];
    },
  };
}

function toBlockPosition({ mappings, codedText }: Block, offset: number): number {
  const next = findPartitionPoint(mappings.length, (at) => mappings[at].start < offset);
  const { kind, start, end, codedStart: at } = mappings[next - 1];
  return kind === "text" && offset < end ? at + offset - start : (mappings[next]?.codedStart ?? codedText.length);
}
