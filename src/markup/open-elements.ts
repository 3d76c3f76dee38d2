// Keeps the outline's containers in step with HTML's tags, including the end tags that HTML lets authors omit.
import type { Range } from "../srx/model.ts";
import { type Container, type ContainerKind, findContainer } from "./model.ts";
import type { Outline } from "./outline.ts";
import type { AttributeText } from "./parts.ts";

/** A tag, with its name in lower case. */
export interface Tag extends Range {
  name: string;
  selfClosing?: boolean;
  /** Whether it is block-level whatever its name. */
  isBlock?: boolean;
  /** Its `translate` attribute. */
  translate?: boolean | undefined;
  /** Its `lang` attribute. */
  language?: string | undefined;
  /** Its translatable attributes. */
  texts?: readonly AttributeText[] | undefined;
}

const KINDS = new Map<string, ContainerKind>([
  ...["h1", "h2", "h3", "h4", "h5", "h6"].map((name) => [name, "heading"] as const),
  ...["ul", "ol", "dl", "menu", "dir"].map((name) => [name, "list"] as const),
  ...["li", "dt", "dd"].map((name) => [name, "list-item"] as const),
  ["blockquote", "quote"],
  ["table", "table"],
  ["tr", "row"],
  ["td", "cell"],
  ["th", "cell"],
]);

const isTableSection = (name: string | undefined): boolean => name === "tbody" || name === "thead" || name === "tfoot";

/** Whether an inline element needs a container: it sets `lang` or `translate`, or is inside an inline one that does. */
export const isInlineScope = ({ container }: Outline, { language, translate }: Tag): boolean =>
  language !== undefined || translate !== undefined || container?.kind === "inline";

/** @param base The source offset to which the offsets of `tag` are relative. */
export function openElement(outline: Outline, tag: Tag, base: number, isBlock: boolean): void {
  const { name, language, translate } = tag;
  const start = base + tag.start;
  const kind = isBlock ? (KINDS.get(name) ?? "element") : "inline";
  const closed = isBlock ? findImplicitlyClosed(outline.container, name, kind) : undefined;
  if (closed) outline.closeContainer(closed, start, start);
  if (tag.selfClosing || name === "hr" || name === "col" || name === "frame") return;
  const parent = outline.container;
  // A block-level element inside a heading is a part of that heading.
  const level = kind === "heading" ? Number(name[1]) : (parent?.level ?? 0);
  outline.openContainer(kind, start, { name, level, language, translate });
  if (kind === "cell" && parent?.kind === "row") updateTableHeader(parent, name);
}

/** The open element that a start tag ends. */
function findImplicitlyClosed(
  innermost: Container | undefined,
  name: string,
  kind: ContainerKind,
): Container | undefined {
  let closed: Container | undefined;
  const isTablePart = kind === "cell" || kind === "row" || isTableSection(name);
  for (let open = innermost; open?.name !== undefined; open = open.parent) {
    if (open.kind === kind && kind !== "element" && kind !== "list" && kind !== "quote" && kind !== "table")
      return open;
    if (isTableSection(name) && isTableSection(open.name)) return open;
    if (open.name === "p" || open.name === "option" || (open.name === "head" && name === "body")) closed = open;
    else if (
      isTablePart ? open.kind === "table" : open.kind !== "inline" && (kind !== "list-item" || open.kind !== "element")
    )
      break;
  }
  return closed;
}

function updateTableHeader(row: Container, cellName: string): void {
  const table = findContainer(row, "table");
  if (!table) return;
  if (cellName === "td" && row.parent?.name !== "thead") {
    if (table.header === row) table.header = undefined;
    table.dataStart ??= row.start;
  } else if (row.start < (table.dataStart ?? Infinity)) table.header ??= row;
}

/** Closes the open element that an end tag names, and returns whether there is one. */
export function closeElement(outline: Outline, { name, start, end }: Tag, base: number, isBlock: boolean): boolean {
  const isHeading = KINDS.get(name) === "heading";
  for (let open = outline.container; open?.name !== undefined; open = open.parent) {
    if (open.name === name || (isHeading && open.kind === "heading")) {
      // A browser puts what follows these two end tags in the body too.
      if (name !== "html" && name !== "body") outline.closeContainer(open, base + start, base + end);
      return true;
    }
    if (isBlock ? open.kind === "table" : open.kind !== "inline") break;
  }
  return false;
}

export function closeInlineElements(outline: Outline, end: number): void {
  while (outline.container?.kind === "inline") outline.closeContainer(outline.container, end, end);
}
