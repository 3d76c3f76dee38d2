// Writes Markdown's inline tokens. An image's description and title render as the attributes `alt` and `title`.
import type { Env } from "markdown-it";
import { CODE_CLOSING, CODE_OPENING, CODE_STANDALONE } from "../fragment/coded-text.ts";
import type { Range } from "../srx/model.ts";
import { parseInline } from "./markdown-inlines.ts";
import type { Inline } from "./markdown-nodes.ts";
import type { AttributeText } from "./parts.ts";
import { getCodeSubstitute, WORD_SUBSTITUTE } from "./placeholders.ts";
import type { BlockWriter } from "./writer.ts";

/** A bracket, or an escape or inline code, in which a bracket does not count. */
const LABEL_TOKEN = /\\.|(?<!`)(`+)[^`]+\1|[[\]]/gs;
/** Matches from the end of the description to the end of the image, and captures the title with its delimiters. */
const TITLE = /^\]\(\s*(?:<[^<>]*>|\S+)\s+(["'(].*["')])\s*\)$/ds;

/** The translatable texts of `image`, whose offsets are relative to `writer.input`. */
export function findImageTexts(writer: BlockWriter, image: Range, env: Env): AttributeText[] {
  const { container } = writer.outline;
  if (container?.isProtected || writer.isInCodeBlock) return [];
  const source = writer.input.slice(image.start, image.end);
  const base = writer.base + image.start;
  const createText = (start: number, end: number): AttributeText => ({
    start: base + start,
    end: base + end,
    readParts: () =>
      writer.readValue(source.slice(start, end), base + start, container?.language, (valueWriter) =>
        writeInlines(valueWriter, env),
      ),
  });
  const labelEnd = findLabelEnd(source);
  const texts = [createText("![".length, labelEnd)];
  const title = TITLE.exec(source.slice(labelEnd))?.indices?.[1];
  if (title) texts.push(createText(labelEnd + title[0] + 1, labelEnd + title[1] - 1));
  return texts;
}

function findLabelEnd(image: string): number {
  let depth = 0;
  LABEL_TOKEN.lastIndex = 0;
  for (let match = LABEL_TOKEN.exec(image); match; match = LABEL_TOKEN.exec(image)) {
    if (match[0] === "[") depth++;
    else if (match[0] === "]" && --depth === 0) return match.index;
  }
  return image.lastIndexOf("]");
}

function writeInlines(writer: BlockWriter, env: Env): void {
  for (const inline of parseInline(writer.input, env)) writeInline(writer, inline);
}

/** Writes a token without reading any tag or description in it. */
export function writeInline(writer: BlockWriter, { kind, start, end, substitute }: Inline): void {
  if (kind === "text") writer.writeText(start, end);
  else if (kind === "escape") writer.writeAtom(start, end, substitute);
  else if (kind === "code") writer.writeAtom(start, end, getCodeSubstitute(substitute), substitute);
  else if (kind === "autolink") writer.writeAtom(start, end, WORD_SUBSTITUTE, writer.input.slice(start + 1, end - 1));
  else if (kind === "hard-break") writer.writeHardBreak(start, end);
  else writer.writeCode(kind === "open" ? CODE_OPENING : kind === "close" ? CODE_CLOSING : CODE_STANDALONE, start, end);
}
