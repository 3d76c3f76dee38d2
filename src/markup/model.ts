// The block model, which segments, chunks, streams and reflow all consume.
//
// A `BlockReader` (reader.ts) takes a source in parts of any size and passes each finished `DocumentBlock` to a callback:
//
//     const reader = new BlockReader(loadFormatParser("markdown"), options, (block) => { … });
//     reader.push(part);   // any number of times
//     reader.peek();       // the blocks of the unfinished text, as they would be if the source ended here
//     reader.end();
//
// - Blocks ascend and do not overlap. All offsets are offsets in the whole source.
// - Between blocks there is only white space and Markdown's block syntax: `#`, `>`, `-`, `|`, a rule, an underline.
// - A block is a leaf. What holds it, such as a list item or a table row, is its `container`, with that one's `parent`.
//   Blocks of one container share the same object, whose `end` is `Infinity` until the reader has passed that end.
// - The sentences of a block are in its `parts` (block.ts), and `findBlockSegments` (segments.ts) finds them.
// - The reader retains only the unfinished text, from `reader.offset` on. For HTML that is one block. For Markdown it
//   is one top-level block, list item or table row.
import type { Range } from "../srx/model.ts";
import type { Block } from "./block.ts";
import type { Leaf, Paragraph } from "./markdown-nodes.ts";

/**
 * - `heading`, `cell` and `paragraph` hold prose. The text of a list item is a `paragraph` in a `list-item` container.
 * - `code` is shown verbatim: a fenced or indented code block, `<pre>`, a formula. It includes its fences or tags.
 * - `non-text` is not shown: a script, a style, front matter, an MDX import or export.
 * - `markup` shows no text: one block-level tag, a comment, a link definition, an admonition's marker, or images and
 *   inline tags alone. It has `parts` if it has translatable attributes, such as `alt`.
 */
export type BlockKind = "heading" | "paragraph" | "cell" | "code" | "non-text" | "markup";

export interface DocumentBlock extends Range {
  readonly kind: BlockKind;
  /** The source from `start` to `end`. */
  readonly source: string;
  /** 1 to 6 for a heading, and otherwise 0. */
  readonly level: number;
  /** The plain texts of the headings above, outermost first. That of a heading ends with its own. */
  readonly headings: readonly string[];
  /** The innermost container. */
  readonly container: Container | undefined;
  /** The coded texts that the rules see, ascending. No sentence crosses from one to the next. */
  readonly parts: readonly Block[];
  /** The tags and comments in the block that are in no part, such as the tags inside `<pre>`. */
  readonly marks: readonly Range[];
  /** In Markdown and MDX, the parser's leaf that the block came from. One leaf can give several blocks. */
  readonly leaf: Leaf | undefined;
  /** Set on the blocks of a Markdown paragraph whose white space is not significant. They share the object. */
  readonly paragraph: Paragraph | undefined;
}

/**
 * `admonition` is an indented one or a tab, and `directive` a fenced one. `element` is any other block-level HTML element
 * or MDX component, and `inline` an inline element that sets `lang` or `translate`. `item-body` follows a list, and holds
 * the blocks that only Python-Markdown reads as a part of its last item.
 */
export type ContainerKind =
  | "heading"
  | "list"
  | "list-item"
  | "item-body"
  | "quote"
  | "footnote"
  | "admonition"
  | "directive"
  | "table"
  | "row"
  | "cell"
  | "element"
  | "inline";

/** Its range includes its own tags or markers. A Markdown row has no `cell` containers. */
export interface Container extends Range {
  readonly kind: ContainerKind;
  readonly parent: Container | undefined;
  /** The name of an HTML element, in lower case. Undefined for Markdown's own containers. */
  readonly name: string | undefined;
  /** The number of ancestors. */
  readonly depth: number;
  /** 1 to 6 for a heading, and otherwise 0. */
  readonly level: number;
  /** The nearest `lang` attribute. */
  readonly language: string | undefined;
  /** Whether `translate="no"` applies. */
  readonly isProtected: boolean;
  /** For a table, its header row: the first in Markdown or in `<thead>`, or a first row of only `<th>` cells. */
  header?: Container | undefined;
  /** For an HTML table, where its first row of data starts. No later row is a header. */
  dataStart?: number;
}

/** The innermost container of `kind`, from `container` outwards. */
export function findContainer(container: Container | undefined, kind: ContainerKind): Container | undefined {
  let current = container;
  while (current && current.kind !== kind) current = current.parent;
  return current;
}
