import type { Segment } from "../srx/model.ts";
import type { DocumentBlock } from "./model.ts";

const LINE_END = /[\r\n]/;

/** The text of a segment with one space for each line end, and the indentation and marks of quotes around that. */
export function toSingleLine({ leaf }: DocumentBlock, { start, end, text }: Segment): string {
  if (!LINE_END.test(text)) return text;
  const lines = (leaf ? leaf.content.slice(start - leaf.start, end - leaf.start) : text).split(LINE_END);
  return lines.flatMap((line) => line.trim() || []).join(" ");
}
