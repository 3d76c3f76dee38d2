// The content of <source> or <target> elements in two views that are kept in sync: coded text for the segmenter, and
// tokens that lead from any position in it back to the source text. Cutting copies that text, so references, CDATA,
// comments and quotes come through as they were written. Going through a Fragment would lose them.
import { RESERVED_CHARACTERS, UNRESERVED_CHARACTER } from "../fragment/coded-text.ts";
import { decodeCodePointElement } from "../fragment/from-xliff.ts";
import { getEndReferenceKind, getReferenceKind, wrapsContent } from "../fragment/inline-elements.ts";
import { createCodeReference } from "../markup/block.ts";
import type { XmlElement, XmlLeaf, XmlNode } from "../xml/nodes.ts";
import { CDATA_END, CDATA_START, joinContent } from "./markup.ts";
import type { Unit } from "./units.ts";

/** A node, or a tag of an element with content, and its range in the coded text. A comment's range is empty. */
export interface Token {
  readonly kind: "text" | "whole" | "open" | "close";
  readonly node: XmlNode;
  readonly start: number;
  readonly end: number;
  /** For `open` and `close`, the element that they are the tags of. */
  readonly span: Span | undefined;
}

/** What XLIFF calls a span: a `<g>`, `<pc>` or `<mrk>` with its content. Its range in the coded text includes both tags. */
export interface Span {
  readonly element: XmlElement;
  readonly parent: Span | undefined;
  readonly start: number;
  end: number;
}

/** The content of one `<source>` or `<target>`. */
export interface Flow {
  readonly container: XmlElement;
  readonly start: number;
  readonly end: number;
  readonly tokens: readonly Token[];
  /** In the order of their start tags. */
  readonly spans: readonly Span[];
}

/** Flows that read as one text. */
export interface Passage {
  /** A reference here tells only the kind of its tag. */
  readonly codedText: string;
  readonly flows: readonly Flow[];
  readonly hasElements: boolean;
  /** Whether any of them is more than a span with content and an id. */
  readonly hasRichElements: boolean;
}

/**
 * A file's text may hold the private-use characters that start a reference, as icon fonts do. Each becomes another
 * private-use character, so that it is not taken for a tag and no offset moves. Output is cut from the source, and so
 * keeps the original.
 */
const toCodedText = (text: string): string => text.replace(RESERVED_CHARACTERS, UNRESERVED_CHARACTER);

export function readPassage(unit: Unit, containers: readonly XmlElement[]): Passage {
  const passage: PartialPassage = { codedText: "", flows: [], hasElements: false, hasRichElements: false };
  for (const container of containers) passage.flows.push(readFlow(unit, container, passage));
  return passage;
}

type PartialPassage = { -readonly [Key in Exclude<keyof Passage, "flows">]: Passage[Key] } & { flows: Flow[] };

const NO_SPANS: readonly Span[] = [];

/** Reads the content of `container`, and appends its coded text to `passage`. */
function readFlow(unit: Unit, container: XmlElement, passage: PartialPassage): Flow {
  const { children } = container;
  if (children.length !== 1 || children[0].kind !== "text") return readMixedFlow(unit, container, passage);
  const start = passage.codedText.length;
  passage.codedText += toCodedText(children[0].text);
  const end = passage.codedText.length;
  const token: Token = { kind: "text", node: children[0], start, end, span: undefined };
  return { container, start, end, tokens: [token], spans: NO_SPANS };
}

function readMixedFlow(unit: Unit, container: XmlElement, passage: PartialPassage): Flow {
  const start = passage.codedText.length;
  const tokens: Token[] = [];
  const spans: Span[] = [];
  const resumeIndexes: number[] = [];
  let span: Span | undefined;
  for (let index = 0; ; index++) {
    const child = (span?.element ?? container).children.at(index);
    const node = child ?? span?.element;
    if (node === undefined) break;
    const offset = passage.codedText.length;
    const kind = child === undefined ? "close" : getTokenKind(unit, child);
    if (kind === "open") {
      span = { element: node as XmlElement, parent: span, start: offset, end: offset };
      spans.push(span);
      resumeIndexes.push(index);
      index = -1;
    }
    if (node.kind === "element") {
      passage.hasElements = true;
      passage.hasRichElements ||= kind === "whole" || node.selfClosing || !hasOnlyId(node);
    }
    passage.codedText += getCodedText(unit, node, kind);
    const end = passage.codedText.length;
    tokens.push({ kind, node, start: offset, end, span: kind === "open" || kind === "close" ? span : undefined });
    if (span && kind === "close") {
      span.end = end;
      span = span.parent;
      index = resumeIndexes.pop() as number;
    }
  }
  return { container, start, end: passage.codedText.length, tokens, spans };
}

const hasOnlyId = ({ attributes }: XmlElement): boolean => attributes.length === 1 && attributes[0].name === "id";

function getTokenKind(unit: Unit, node: XmlNode): Token["kind"] {
  if (node.kind === "element") return wrapsContent(unit.getCoreName(node), unit.version) ? "open" : "whole";
  return node.kind === "text" || node.kind === "cdata" ? "text" : "whole";
}

function getCodedText(unit: Unit, node: XmlNode, kind: Token["kind"]): string {
  if (node.kind !== "element") return kind === "text" ? toCodedText(node.text) : "";
  const name = unit.getCoreName(node);
  const character = name === "cp" ? decodeCodePointElement(node) : undefined;
  if (character !== undefined) return toCodedText(character);
  return createCodeReference(kind === "close" ? (getEndReferenceKind(name) as number) : getReferenceKind(name));
}

export function getTokenSource(unit: Unit, { kind, node }: Token): string {
  if (node.kind === "text" && node.start < 0) return node.text;
  if (node.kind !== "element" || kind === "whole") return unit.slice(node.start, node.end);
  return kind === "open" ? unit.getStartTag(node) : unit.slice(node.contentEnd, node.end);
}

/** The source text of some tokens. Two CDATA sections that were adjacent in the input are not merged. */
export function joinTokens(tokens: readonly Token[], write: (token: Token) => string): string {
  const slices: string[] = [];
  for (const [index, token] of tokens.entries()) {
    const wasAdjacent =
      token.kind === "text" && tokens[index - 1]?.kind === "text" && tokens[index - 1].node.end === token.node.start;
    slices.push((wasAdjacent ? slices.pop() : "") + write(token));
  }
  return joinContent(slices);
}

/** The source text of a flow, in the slices that `cuts` make. The cuts ascend, and may repeat or lie at its ends. */
export function cutFlow(
  unit: Unit,
  flow: Flow,
  cuts: readonly number[],
  writeTag: (token: Token) => string = (token) => getTokenSource(unit, token),
): string[] {
  const slices: string[] = [];
  let current = "";
  for (const token of flow.tokens) {
    // A comment at the very end stays with the content before it.
    while (cuts[slices.length] <= token.start && cuts[slices.length] < flow.end) {
      slices.push(current);
      current = "";
    }
    if (token.kind !== "text") current += writeTag(token);
    else if (cuts[slices.length] < token.end) {
      const slice = createLeafSlicer(unit, token.node as XmlLeaf);
      let from = 0;
      while (cuts[slices.length] < token.end) {
        const to = cuts[slices.length] - token.start;
        slices.push(current + slice(from, to));
        current = "";
        from = to;
      }
      current = slice(from, token.end - token.start);
    } else current += getTokenSource(unit, token);
  }
  slices.push(current);
  while (slices.length <= cuts.length) slices.push("");
  return slices;
}

/** Gives the source text for a range of a leaf's text. A part of a CDATA section is a section of its own. */
function createLeafSlicer(unit: Unit, leaf: XmlLeaf): (from: number, to: number) => string {
  const source = unit.slice(leaf.start, leaf.end);
  if (source === leaf.text) return (from, to) => source.slice(from, to);
  const offsets = unit.getSourceOffsets(leaf);
  if (leaf.kind === "text")
    return (from, to) => source.slice(from === 0 ? 0 : offsets[from], to === 0 ? 0 : offsets[to]);
  return (from, to) => (from === to ? "" : CDATA_START + source.slice(offsets[from], offsets[to]) + CDATA_END);
}
