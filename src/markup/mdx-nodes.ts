// Converts micromark's events for MDX to containers, leaves and inline tokens.
import type { postprocess } from "micromark";
import type { Attribute } from "./attributes.ts";
import type { NodeVisitor, ResumePoint } from "./leaf-reader.ts";
import { decodeEscape } from "./markdown-inlines.ts";
import type { Inline, JsxTag, Leaf } from "./markdown-nodes.ts";
import type { ContainerKind } from "./model.ts";

export type MdxEvent = ReturnType<typeof postprocess>[number];

const CONTAINER_KINDS: Readonly<Record<string, ContainerKind | undefined>> = {
  listOrdered: "list",
  listUnordered: "list",
  blockQuote: "quote",
  gfmFootnoteDefinition: "footnote",
  table: "table",
  tableRow: "row",
  atxHeading: "heading",
  setextHeading: "heading",
};

const LEAF_KINDS: Readonly<Record<string, Leaf["kind"] | undefined>> = {
  paragraph: "paragraph",
  atxHeadingText: "heading",
  setextHeadingText: "heading",
  tableContent: "cell",
  codeFenced: "code",
  definition: "definition",
  mdxFlowExpression: "definition",
  mdxjsEsm: "module",
  mdxJsxFlowTag: "jsx",
};

/** The top-level tokens at which a window can start, after a blank line. */
const FLOW_TYPE = /^(?:content|list|blockQuote$|table$|atxHeading|setextHeading|codeFenced|mdx|gfmFootnote)/;

interface ParsedText {
  readonly source: string;
  /** Where `source` starts in the whole source. */
  readonly base: number;
  readonly point: ResumePoint;
}

export function visitEvents(
  events: readonly MdxEvent[],
  { source, base, point }: ParsedText,
  visitor: NodeVisitor,
): void {
  /** For each open list, whether it has an open item. micromark has no token for an item. */
  const hasOpenItem: boolean[] = [];
  let depth = 0;
  let footnoteDepth = 0;
  let contentEnd = 0;
  let lastType = "";
  let after: string | undefined;
  for (let index = 0; index < events.length; index++) {
    const [direction, token] = events[index];
    const type: string = token.type;
    const start = token.start.offset;
    const containerKind = CONTAINER_KINDS[type];
    if (direction === "exit") {
      if (containerKind) {
        depth--;
        if (type === "gfmFootnoteDefinition") footnoteDepth--;
        if (containerKind === "row" || containerKind === "heading" || containerKind === "table")
          contentEnd = token.end.offset;
        if (containerKind === "list" && hasOpenItem.pop()) visitor.closeContainer(base + contentEnd);
        visitor.closeContainer(base + contentEnd);
      }
      continue;
    }
    if (depth === 0 && lastType === "lineEndingBlank" && FLOW_TYPE.test(type))
      visitor.setCheckpoint(base + start, "top");
    lastType = type;
    const leafKind = LEAF_KINDS[type];
    if (containerKind) {
      depth++;
      if (type === "gfmFootnoteDefinition") footnoteDepth++;
      if (containerKind === "list") hasOpenItem.push(false);
      const level = containerKind === "heading" ? getHeadingLevel(type, source.slice(start, token.end.offset)) : 0;
      // A list that continues from the previous window is open already.
      if (index > 0 || point !== "list") visitor.openContainer(containerKind, base + start, level);
      contentEnd = Math.max(contentEnd, start + 1);
    } else if (type === "listItemPrefix") {
      if (hasOpenItem.pop()) {
        visitor.closeContainer(base + contentEnd);
        if (depth === 1 && token.start.column === 1) visitor.setCheckpoint(base + start, "list");
      }
      hasOpenItem.push(true);
      visitor.openContainer("list-item", base + start);
      contentEnd = token.end.offset;
      after = "list_item_open";
    } else if (leafKind) {
      const exitIndex = findExit(events, index);
      const leafEvents = events.slice(index, exitIndex + 1);
      contentEnd = token.end.offset;
      const isRead = leafKind !== "code" && leafKind !== "definition" && leafKind !== "module";
      const content = isRead ? getContent(leafEvents, source) : "";
      const inlines = isRead ? getInlines(leafEvents, content, start) : undefined;
      visitor.readLeaf(
        {
          kind: leafKind,
          start: base + start,
          end: base + contentEnd,
          content,
          after,
          isInFootnote: footnoteDepth > 0,
        },
        inlines,
      );
      after = type === "definition" ? "reference_definition" : undefined;
      index = exitIndex;
    }
  }
}

function getHeadingLevel(type: string, heading: string): number {
  if (type === "atxHeading") return heading.search(/[^#]|$/);
  return heading.trimEnd().endsWith("=") ? 1 : 2;
}

function findExit(events: readonly MdxEvent[], enterIndex: number): number {
  let index = enterIndex + 1;
  while (events[index][1] !== events[enterIndex][1]) index++;
  return index;
}

/** The source of a leaf, with spaces for the markers of its block quotes and LF for each line end. */
function getContent(events: readonly MdxEvent[], source: string): string {
  const { start, end } = events[0][1];
  let content = "";
  for (const [direction, token] of events) {
    if (direction === "enter" && token.type === "blockQuoteMarker")
      content += `${source.slice(start.offset + content.length, token.start.offset)} `;
  }
  content += source.slice(start.offset + content.length, end.offset);
  return content.replaceAll("\r\n", "\n ").replaceAll("\r", "\n");
}

/** The inline tokens of a leaf whose `content` starts at `leafStart` of the parsed text. */
function getInlines(events: readonly MdxEvent[], content: string, leafStart: number): Inline[] {
  const inlines: Inline[] = [];
  let consumed = 0;
  const addInline = (kind: Inline["kind"], start: number, end: number, substitute = "", tag?: JsxTag): void => {
    if (start > consumed) inlines.push({ kind: "text", start: consumed, end: start, substitute: "" });
    if (end > start) inlines.push(tag ? { kind, start, end, substitute, tag } : { kind, start, end, substitute });
    consumed = end;
  };
  /** For each open link, where it ends. Its `]` and its target are one closing token. */
  const linkEnds: number[] = [];
  const openSequences = new Set<string>();
  for (let index = 0; index < events.length; index++) {
    const [direction, token] = events[index];
    const [start, end] = [token.start.offset - leafStart, token.end.offset - leafStart];
    if (direction === "exit" || start < consumed) continue;
    const type: string = token.type;
    const text = (): string => content.slice(start, end);
    if (type === "characterEscape" || type === "characterReference")
      addInline("escape", start, end, decodeEscape(text()));
    else if (type === "codeText") addInline("code", start, end, getCodeText(text()));
    else if (type === "image") addInline("image", start, end);
    else if (type === "hardBreakEscape" || type === "hardBreakTrailing") addInline("hard-break", start, end);
    else if (type === "mdxTextExpression") addInline("expression", start, end);
    else if (type === "mdxJsxTextTag" || type === "mdxJsxFlowTag")
      addInline("jsx", start, end, "", getJsxTag(events.slice(index, findExit(events, index)), content, leafStart));
    else if (type === "link") linkEnds.push(end);
    else if (type === "labelMarker" && content[start] === "[") addInline("open", start, end);
    else if (type === "labelMarker") addInline("close", start, linkEnds.pop() ?? end);
    else if (type === "emphasis" || type === "strong" || type === "strikethrough")
      openSequences.add(`${type}Sequence${start}`);
    else if (/^(?:emphasis|strong|strikethrough)Sequence$/.test(type))
      addInline(openSequences.has(type + start) ? "open" : "close", start, end);
  }
  addInline("text", content.length, content.length);
  return inlines;
}

function getCodeText(code: string): string {
  const fenceLength = code.search(/[^`]/);
  const text = code.slice(fenceLength, -fenceLength).replaceAll("\n", " ");
  return text.startsWith(" ") && text.endsWith(" ") && text.trim() !== "" ? text.slice(1, -1) : text;
}

function getJsxTag(events: readonly MdxEvent[], content: string, leafStart: number): JsxTag {
  const tag = { name: "", isClosing: false, selfClosing: false, attributes: [] as Attribute[] };
  let attributeName = "";
  for (const [direction, token] of events) {
    if (direction === "exit") continue;
    const [start, end] = [token.start.offset - leafStart, token.end.offset - leafStart];
    const part = token.type.replace(/^mdxJsx(?:Flow|Text)Tag/, "");
    if (part === "Name") tag.name = content.slice(start, end);
    else if (part === "ClosingMarker") tag.isClosing = true;
    else if (part === "SelfClosingMarker") tag.selfClosing = true;
    else if (part === "AttributeName") attributeName = content.slice(start, end);
    else if (part === "AttributeValueLiteral")
      tag.attributes.push({ name: attributeName, start: start + 1, end: end - 1 });
  }
  return tag;
}
