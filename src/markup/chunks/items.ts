// The first stage of chunking: the sentences and code blocks of a document, each with the markup next to it.
import { isInside } from "../../core/ranges.ts";
import type { Range } from "../../srx/model.ts";
import { type DocumentBlock, findContainer } from "../model.ts";
import { findBlockSegments, type SegmentSettings } from "../segments.ts";
import { getTagRanges } from "./plain-text.ts";

/** A sentence, a code block or a Markdown image with a description. */
export interface Item extends Range {
  readonly block: DocumentBlock;
  /**
   * The range that also holds the adjacent markup, up to a script or the next item's range. It is not trimmed.
   * `outerEnd` and `endsParagraph` are set when the next item is added.
   */
  readonly outerStart: number;
  outerEnd: number;
  endsParagraph: boolean;
}

/** A line that applies to the block after it, such as `::: tip`. */
const OPENING_MARK = /^(?:(?::{3,}|\/{3,})[ \t]*[\w{]|!!!|\?\?\?|\[!)/;
const ENDS_IN_COLON = /[:：][*_]*$/;

export class ItemCollector {
  /** The items that the next stage has not consumed, ascending. */
  readonly items: Item[] = [];
  readonly #settings: SegmentSettings;
  #previous: Item | undefined;
  /** From the first to the last block since the previous item that no chunk starts or ends with, such as a script. */
  #excluded: Range | undefined;
  #openingMarkStart = Infinity;

  constructor(settings: SegmentSettings) {
    this.#settings = settings;
  }

  /** Returns whether the block has items. */
  addBlock(block: DocumentBlock): boolean {
    const ranges = this.#findItemRanges(block);
    if (ranges.length === 0) {
      if (block.kind === "non-text" || block.source.includes(";base64,"))
        this.#excluded = { start: this.#excluded?.start ?? block.start, end: block.end };
      else if (OPENING_MARK.test(block.source)) this.#openingMarkStart = Math.min(this.#openingMarkStart, block.start);
      return false;
    }
    for (const { start, end } of ranges) {
      const previous = this.#previous;
      const isSameBlock = previous?.block === block;
      const boundary = !previous ? 0 : isSameBlock ? previous.end : this.#findBoundary(previous, block);
      if (previous) {
        previous.outerEnd = Math.min(boundary, this.#excluded?.start ?? Infinity);
        previous.endsParagraph = !isSameBlock && isParagraphBoundary(previous.block, block);
      }
      const outerStart = Math.max(boundary, this.#excluded?.end ?? 0);
      this.#previous = { start, end, block, outerStart, outerEnd: end, endsParagraph: false };
      this.items.push(this.#previous);
      this.#excluded = undefined;
      this.#openingMarkStart = Infinity;
    }
    return true;
  }

  end(sourceLength: number): void {
    if (this.#previous) this.#previous.outerEnd = this.#excluded?.start ?? sourceLength;
  }

  #findItemRanges(block: DocumentBlock): readonly Range[] {
    const { kind, parts, source, start } = block;
    if (kind === "non-text" || (kind !== "code" && parts.length === 0)) return [];
    if (kind === "code") return [block];
    const segments = findBlockSegments(block, this.#settings);
    if (kind === "markup") return segments.length > 0 && source.includes("![") ? [{ start, end: block.end }] : [];
    if (parts.length === 1) return segments;
    // The value of an attribute, such as `alt`, cannot be cut from its tag.
    const tags = getTagRanges(block);
    return segments.filter((segment) => !isInside(tags, segment.start));
  }

  /** The offset between two blocks with items at which the markup of the first ends and that of the second starts. */
  #findBoundary(previous: Item, block: DocumentBlock): number {
    const { end } = previous.block;
    let boundary = Math.min(block.start, this.#openingMarkStart);
    for (let container = block.container; container && container.start >= end; container = container.parent)
      boundary = Math.min(boundary, container.start);
    return boundary;
  }
}

/** A heading or a text that ends in a colon introduces the next block. Rows and list items are no paragraphs. */
function isParagraphBoundary(block: DocumentBlock, next: DocumentBlock): boolean {
  if (block.kind === "heading" || (block.kind === "cell" && next.kind === "cell")) return false;
  if (ENDS_IN_COLON.test(block.source.slice(-4))) return false;
  const [item, nextItem] = [findContainer(block.container, "list-item"), findContainer(next.container, "list-item")];
  return !item || !nextItem || item === nextItem;
}
