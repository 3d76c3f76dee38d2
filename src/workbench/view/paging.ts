import { isChar1 } from "../../fragment/coded-text.ts";
import { createButton } from "./controls.ts";

// A page of a long sample has at most this many items, and this many code units.
const PAGE_ITEM_COUNT = 1000;
const PAGE_CODE_UNIT_COUNT = 30_000;

/** Keeps a long sample from being drawn whole on every keystroke. */
export class Paging {
  readonly more: HTMLButtonElement;
  pageCount = 1;

  constructor(onMore: () => void) {
    this.more = createButton("Show more of the sample", () => {
      this.pageCount++;
      onMore();
    });
    this.more.className = "more";
  }

  /** The offset up to which to draw `text`, given where its item of an index ends. Shows the button if that cuts it. */
  limit(text: string, getItemEnd: (index: number) => number | undefined): number {
    let limit = Math.min(
      text.length,
      this.pageCount * PAGE_CODE_UNIT_COUNT,
      getItemEnd(this.pageCount * PAGE_ITEM_COUNT - 1) ?? Infinity,
    );
    const splitsPair = /[\uD800-\uDBFF]/.test(text.charAt(limit - 1)) || isChar1(text.charCodeAt(limit - 1));
    if (splitsPair && limit < text.length) limit++;
    this.more.hidden = limit === text.length;
    return limit;
  }
}
