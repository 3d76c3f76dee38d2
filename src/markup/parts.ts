// The parts of a finished block: how it is divided, its heading text, and the attributes that it adds.
import type { Range } from "../srx/model.ts";
import { type Block, normalizePlainText } from "./block.ts";
import { cutAtHardBreaks } from "./hard-breaks.ts";
import { findPlaceholders, mayHavePlaceholder, type Syntax } from "./placeholders.ts";
import { findFootnotes, type SpanKind, type Spans, splitAtControls } from "./spans.ts";

/** The value of a translatable attribute, by source offsets. It is read only if no sentence holds its tag. */
export interface AttributeText extends Range {
  readParts(): readonly Block[];
}

export const hasProse = (part: Block): boolean => part.findProseStart(0) < part.codedText.length;

export const getSourceRange = (part: Block): Range => ({
  start: part.mappings[0].start,
  end: part.getSourceEnd(part.codedText.length),
});

/** The ranges that `translate="no"` protects. The parts of one block share a list, which is included once. */
export function getProtectedSpans(parts: readonly Block[]): Range[] {
  if (parts.every(({ protectedSpans }) => protectedSpans.length === 0)) return [];
  return [...new Set(parts.map(({ protectedSpans }) => protectedSpans))].flat();
}

/** Divides `block` at its controls and hard breaks, and replaces its footnote marks and placeholders. */
export function splitIntoParts(
  block: Block,
  spans: Partial<Record<SpanKind, Spans>> | undefined,
  syntax: Syntax,
  hasHardBreak: boolean,
): Block[] {
  const controls = spans?.control?.closed;
  const superscripts = spans?.superscript?.closed;
  const controlParts = controls && controls.length > 1 && splitAtControls(block, controls);
  if (controlParts) return controlParts.flatMap((part) => finishPart(part, syntax, hasHardBreak));
  return finishPart(superscripts ? block.replace(findFootnotes(block, superscripts)) : block, syntax, hasHardBreak);
}

function finishPart(rawPart: Block, syntax: Syntax, hasHardBreak: boolean): Block[] {
  const { codedText } = rawPart;
  const part = mayHavePlaceholder(codedText, syntax) ? rawPart.replace(findPlaceholders(codedText, syntax)) : rawPart;
  return hasHardBreak ? cutAtHardBreaks(part) : [part];
}

/** Without the `¶` or `#` that links to the heading. */
export function getHeadingText(parts: readonly Block[]): string {
  const text = parts.length === 1 ? parts[0].getPlainText() : parts.map((part) => part.getPlainText()).join(" ");
  return normalizePlainText(text).replace(/ ?[¶\u200B]$| #$/, "");
}

/** The parts, and those of the attributes that lie outside all prose, ascending by start. */
export function mergeAttributes(parts: readonly Block[], attributes: readonly AttributeText[]): Block[] {
  const merged: Block[] = [];
  let next = 0;
  const addAttributesBefore = (offset: number): void => {
    for (; next < attributes.length && attributes[next].start < offset; next++) {
      for (const part of attributes[next].readParts()) merged.push(part);
    }
  };
  for (const part of parts) {
    addAttributesBefore(part.mappings[0].start);
    merged.push(part);
    if (!hasProse(part)) continue;
    const { end } = getSourceRange(part);
    while (next < attributes.length && attributes[next].start < end) next++;
  }
  addAttributesBefore(Infinity);
  return merged;
}
