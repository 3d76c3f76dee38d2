// A paragraph as reflow sees it: its content, and the ranges of it whose white space must not change.
import { findFirstEndingAfter, mergeOverlaps } from "../../core/ranges.ts";
import type { Range } from "../../srx/model.ts";
import type { Leaf, MarkLine, Paragraph } from "../markdown-nodes.ts";
import { findBalancedBraces } from "../message-braces.ts";
import type { DocumentBlock } from "../model.ts";
import { getProtectedSpans } from "../parts.ts";

/** The range that holds the code unit at `offset`. */
export function findRangeAt<Item extends Range>(ranges: readonly Item[], offset: number): Item | undefined {
  if (ranges.length === 0) return undefined;
  const range = ranges[findFirstEndingAfter(ranges, offset)];
  return range && range.start <= offset ? range : undefined;
}

/** All offsets are relative to `content`, which starts at `leaf.start` in `source`. */
export class ParagraphText {
  readonly source: string;
  readonly leaf: Leaf;
  readonly content: string;
  readonly markLines: readonly MarkLine[];
  /** Inline code, tags, link targets, hard breaks, formulas, braces and markers, ascending. */
  readonly atoms: readonly Range[];

  constructor(source: string, { leaf, inlines, markLines }: Paragraph, blocks: readonly DocumentBlock[]) {
    this.source = source;
    this.leaf = leaf;
    this.content = leaf.content;
    this.markLines = markLines;
    const atoms = findBalancedBraces(leaf.content);
    const addAtom = ({ start, end }: Range): number => atoms.push({ start: start - leaf.start, end: end - leaf.start });
    // An image's description and a tag's attributes are parts of the block, but their white space is significant.
    for (const inline of inlines) if (inline.kind === "image" || inline.kind === "html") atoms.push(inline);
    for (const { marks, parts } of blocks) {
      marks.forEach(addAtom);
      for (const { mappings } of parts)
        for (const mapping of mappings) if (mapping.kind === "atom" || mapping.kind === "hard-break") addAtom(mapping);
      getProtectedSpans(parts).forEach(addAtom);
    }
    this.atoms = isDisjoint(atoms) ? atoms : mergeOverlaps(atoms);
  }

  /** The markers of quotes, lists and footnotes that precede `offset` in its line of the source. */
  getContainerMarkers(offset: number): string {
    const end = this.leaf.start + offset;
    let start = end;
    while (start > 0 && !"\n\r\uFEFF".includes(this.source[start - 1])) start--;
    return this.source.slice(start, end);
  }
}

const isDisjoint = (ranges: readonly Range[]): boolean =>
  ranges.every(({ start }, index) => index === 0 || ranges[index - 1].end <= start);
