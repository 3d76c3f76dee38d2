// What the parsers of Markdown and MDX report to the reader of leaves.
import type { Env } from "markdown-it";
import type { Range } from "../srx/model.ts";
import type { Attribute } from "./attributes.ts";

/** A block that holds no other. `title` is the first line of an admonition. `module` and `jsx` occur only in MDX. */
export interface Leaf extends Range {
  readonly kind:
    | "paragraph"
    | "heading"
    | "cell"
    | "html"
    | "code"
    | "definition"
    | "continuation"
    | "title"
    | "module"
    | "jsx";
  /** As long as its source. A line ends in LF, followed by a space if it was CR LF. Empty for code and definitions. */
  readonly content: string;
  /** markdown-it's name for the token before it, such as `list_item_open`. */
  readonly after: string | undefined;
  readonly isInFootnote: boolean;
}

/** An inline token, with offsets in the content of its leaf. Together they cover all of it. */
export interface Inline extends Range {
  readonly kind:
    | "text"
    | "escape"
    | "open"
    | "close"
    | "image"
    | "code"
    | "autolink"
    | "html"
    | "hard-break"
    | "jsx"
    | "expression";
  /** What an escape, an entity or inline code stands for. */
  readonly substitute: string;
  readonly tag?: JsxTag;
}

export interface JsxTag {
  readonly name: string;
  readonly isClosing: boolean;
  readonly selfClosing: boolean;
  /** Those with a string as their value. */
  readonly attributes: readonly Attribute[];
}

/** Lines of a paragraph that form their own block. From `markEnd` to `titleEnd` is a title. */
export interface MarkLine extends Range {
  readonly markEnd: number;
  readonly titleEnd: number;
  readonly isFormula: boolean;
}

/** A paragraph of prose whose white space is not shown as it is. */
export interface Paragraph {
  readonly leaf: Leaf;
  readonly inlines: readonly Inline[];
  /** Their offsets are relative to the leaf's content. */
  readonly markLines: readonly MarkLine[];
  /** The link definitions, for `parseInline`. */
  readonly env: Env;
}
