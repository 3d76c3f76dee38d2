// What HTML's elements mean for sentences. No tree is built: the block-level elements that are open are the outline's
// containers, and an unmatched inline tag affects at most its own block.
import { isInside } from "../core/ranges.ts";
import { CODE_CLOSING, CODE_OPENING, CODE_STANDALONE } from "../fragment/coded-text.ts";
import type { Range } from "../srx/model.ts";
import { closeElement, closeInlineElements, isInlineScope, openElement, type Tag } from "./open-elements.ts";
import type { SpanKind } from "./spans.ts";
import type { BlockWriter } from "./writer.ts";

type Role = "block" | "code-block" | "inline-code" | "void" | "hidden" | "hard-break" | "span";

const ELEMENTS_BY_ROLE: Record<Exclude<Role, "span">, string> = {
  block:
    "address article aside blockquote body caption center col colgroup datalist dd details dialog dir div dl dt " +
    "fieldset figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 head header hgroup hr html legend li " +
    "main menu nav noscript ol optgroup option p search section select summary table tbody td template textarea " +
    "tfoot th thead title tr ul",
  "code-block": "iframe listing noembed noframes plaintext pre script style xmp",
  "inline-code": "code kbd math samp tt var",
  void: "area embed img input param source track wbr",
  hidden: "base link meta",
  "hard-break": "br",
};

const ROLES = new Map<string, Role>(
  Object.entries(ELEMENTS_BY_ROLE).flatMap(([role, names]) => names.split(" ").map((name) => [name, role as Role])),
);

/** In an SVG image, these name or describe it, and are not shown. */
const SVG_HIDDEN_ELEMENTS = ["title", "desc", "metadata", "style", "script"];
const SHOWN_CODE_ELEMENTS = ["pre", "listing", "plaintext", "xmp"];
/** Blocks whose end tag can close a `<pre>` that is still open in them. */
const CONTAINERS = new Set(
  "article aside blockquote dd details div dl figure footer h1 h2 h3 h4 h5 h6 header li main nav ol section table td th tr ul".split(
    " ",
  ),
);

export const isBlockElement = (name: string): boolean => ROLES.get(name) === "block";

const CUSTOM_ELEMENT = /^[a-z]\w*-/;

export function getSpanKind(name: string): SpanKind | undefined {
  if (name === "a" || name === "button" || name === "label" || (name.length > 2 && CUSTOM_ELEMENT.test(name)))
    return "control";
  return name === "sup" ? "superscript" : undefined;
}

export const isCodeBlockElement = (name: string): boolean => ROLES.get(name) === "code-block";

/** An open element, and how many of its name are open, itself included. */
interface OpenElement {
  readonly name: string;
  depth: number;
}

export class Elements {
  readonly #writer: BlockWriter;
  readonly #inlineOnlyRanges: readonly Range[];
  #codeBlock: OpenElement | undefined;
  /** The containers that have opened inside the code block, and not closed. */
  #openContainerCount = 0;
  #inlineCode: OpenElement | undefined;
  #svgDepth = 0;
  /** The start tag of the open SVG element that is not rendered. */
  #hiddenSvgElement: Tag | undefined;

  /** @param inlineOnlyRanges The ranges in which even a block's tag is only a code, such as those of ICU plurals. */
  constructor(writer: BlockWriter, inlineOnlyRanges: readonly Range[] = []) {
    this.#writer = writer;
    this.#inlineOnlyRanges = inlineOnlyRanges;
  }

  /** Whether `<title>` and `<style>` are plain elements here. */
  get isInSvg(): boolean {
    return this.#svgDepth > 0;
  }

  /** Whether text here is not rendered. */
  get hidesText(): boolean {
    return this.#hiddenSvgElement !== undefined;
  }

  openTag(tag: Tag): void {
    const { name, start, end, selfClosing } = tag;
    const writer = this.#writer;
    if (this.#codeBlock) {
      if (name === this.#codeBlock.name) this.#codeBlock.depth++;
      else if (CONTAINERS.has(name)) this.#openContainerCount++;
      writer.writeMark(start, end);
      return;
    }
    const role = this.#getRole(tag);
    if (role === "block" || role === "code-block") {
      this.#endBlockAtTag(tag);
      if (role === "block") openElement(writer.outline, tag, writer.base, true);
      else {
        writer.openCodeBlock(start, SHOWN_CODE_ELEMENTS.includes(name) ? "code" : "non-text");
        this.#codeBlock = { name, depth: 1 };
        this.#openContainerCount = 0;
      }
      if (tag.texts) writer.addAttributes(tag.texts);
      writer.writeMark(start, end);
      return;
    }
    if (this.#hiddenSvgElement) return;
    if (tag.texts) writer.addAttributes(tag.texts);
    if (role === "hard-break") writer.writeHardBreak(start, end);
    else if (role === "hidden") writer.writeMark(start, end);
    else if (role === "void" || selfClosing) writer.writeCode(CODE_STANDALONE, start, end);
    else if (this.isInSvg && SVG_HIDDEN_ELEMENTS.includes(name)) this.#hiddenSvgElement = { ...tag };
    else this.#openSpan(tag, role);
  }

  closeTag(tag: Tag): void {
    const { name, start, end } = tag;
    const writer = this.#writer;
    if (this.#codeBlock) {
      const isOwn = name === this.#codeBlock.name && --this.#codeBlock.depth === 0;
      const isOuter = !isOwn && CONTAINERS.has(name) && --this.#openContainerCount < 0;
      if (!isOuter) writer.writeMark(start, end);
      if (isOwn || isOuter) this.#endCodeBlock(isOwn ? end : start);
      if (!isOuter) return;
    }
    const role = this.#getRole(tag);
    if (role === "block" || role === "code-block") {
      this.#endBlockAtTag(tag);
      writer.writeMark(start, end);
      closeElement(writer.outline, tag, writer.base, true);
    } else if (this.#hiddenSvgElement && name !== "svg") {
      if (name !== this.#hiddenSvgElement.name) return;
      writer.writeCode(CODE_STANDALONE, this.#hiddenSvgElement.start, end);
      this.#hiddenSvgElement = undefined;
    } else if (role === "hard-break") writer.writeHardBreak(start, end);
    else if (role === "hidden") writer.writeMark(start, end);
    else this.#closeSpan(tag);
  }

  /** Ends the block, and the inline elements that are still open in it. */
  endBlock(): void {
    this.#writer.endBlock();
    this.#inlineCode = undefined;
    this.#hiddenSvgElement = undefined;
  }

  /** Ends a Markdown leaf at the source offset `end`, and the scopes of the inline elements in it. */
  endLeaf(end: number): void {
    this.endBlock();
    closeInlineElements(this.#writer.outline, end);
  }

  #endCodeBlock(end: number): void {
    this.#writer.closeCodeBlock(end);
    this.#codeBlock = undefined;
  }

  /** Any block but SVG's own `<text>` also ends an unclosed SVG image. */
  #endBlockAtTag({ name }: Tag): void {
    if (name !== "text") this.#svgDepth = 0;
    this.endBlock();
  }

  #openSpan(tag: Tag, role: Role): void {
    const { name, start, end } = tag;
    if (name === "svg") this.#svgDepth++;
    if (!this.#inlineCode && isInlineScope(this.#writer.outline, tag)) {
      openElement(this.#writer.outline, tag, this.#writer.base, false);
      this.#writer.updateScope(start);
    }
    if (name === this.#inlineCode?.name) this.#inlineCode.depth++;
    else if (role === "inline-code" && !this.#inlineCode) {
      this.#inlineCode = { name, depth: 1 };
      this.#writer.openInlineCode(start, end);
    }
    const kind = getSpanKind(name);
    if (kind) this.#writer.openSpan(kind);
    this.#writer.writeCode(CODE_OPENING, start, end);
  }

  #closeSpan(tag: Tag): void {
    const { name, start, end } = tag;
    if (name === "svg" && this.isInSvg) this.#svgDepth--;
    this.#hiddenSvgElement = undefined;
    this.#writer.writeCode(CODE_CLOSING, start, end);
    const kind = getSpanKind(name);
    if (kind) this.#writer.closeSpan(kind);
    if (name === this.#inlineCode?.name && --this.#inlineCode.depth === 0) {
      this.#inlineCode = undefined;
      this.#writer.closeInlineCode();
    }
    if (!this.#inlineCode && closeElement(this.#writer.outline, tag, this.#writer.base, false))
      this.#writer.updateScope(end);
  }

  #getRole({ name, start, isBlock }: Tag): Role {
    if (isBlock) return "block";
    if (this.isInSvg && SVG_HIDDEN_ELEMENTS.includes(name)) return "span";
    const role = this.isInSvg && name === "text" ? "block" : (ROLES.get(name) ?? "span");
    if (this.#inlineOnlyRanges.length === 0) return role;
    return (role === "block" || role === "code-block") && isInside(this.#inlineOnlyRanges, start) ? "span" : role;
  }
}
