// Turns the containers and leaves of Markdown or MDX into blocks, with the extensions of site generators.
import type { Env } from "markdown-it";
import { Elements, isCodeBlockElement } from "./elements.ts";
import { HtmlReader } from "./html.ts";
import { findImageTexts, writeInline } from "./inline-writer.ts";
import { writeExpression, writeJsxTag } from "./jsx.ts";
import {
  findHighlightBlocks,
  findMarkLines,
  findTitleLine,
  HEADING_ATTRIBUTES,
  MDX_MODULE,
  TASK_MARK,
} from "./markdown-extensions.ts";
import { parseInline } from "./markdown-inlines.ts";
import type { Inline, Leaf, MarkLine } from "./markdown-nodes.ts";
import type { Container, ContainerKind } from "./model.ts";
import { WORD_SUBSTITUTE } from "./placeholders.ts";
import type { SourceWindow } from "./reader.ts";
import type { BlockWriter } from "./writer.ts";

/** Where a window can start: at the top level, at an item of a top-level list, or at a row of a top-level table. */
export type ResumePoint = "top" | "list" | "table";

/** Receives the nodes of a window in order, with source offsets. */
export interface NodeVisitor {
  openContainer(kind: ContainerKind, start: number, level?: number): void;
  closeContainer(end: number): void;
  /** Without `inlines`, the content is parsed as CommonMark. */
  readLeaf(leaf: Leaf, inlines?: readonly Inline[]): void;
  /** `offset` is the start of a line, and no later text changes the nodes before it. */
  setCheckpoint(offset: number, point: ResumePoint): void;
}

/** An unclosed construct delays checkpoints for this many code units, in case its end follows. */
const MAX_LOOKAHEAD = 1 << 15;
const NO_MARK_LINES: readonly MarkLine[] = [];
const START_TAG = /<([a-z]+)[\s/>]/iy;

export class LeafReader implements NodeVisitor {
  readonly #window: SourceWindow;
  /** Markdown's own containers that are open. The outline also has those of HTML. */
  readonly #containers: Container[] = [];
  /** Whether an earlier leaf depends on text that has not arrived. */
  #awaitsEndTag = false;
  readonly #writer: BlockWriter;
  readonly #env: Env;
  readonly #elements: Elements;
  readonly #html: HtmlReader;
  /** For some names of elements, where the last end tag is. */
  #lastEndTags: Map<string, number> | undefined;
  /** Whether a `<pre>` has opened that nothing closes. */
  #isPreformatted = false;
  readonly #highlights: ReadonlyMap<number, number> | undefined;
  /** Where the latest of those ends. CommonMark finds blocks inside it, which are skipped. */
  #highlightEnd = 0;

  constructor(window: SourceWindow, writer: BlockWriter, env: Env, point: ResumePoint) {
    this.#window = window;
    this.#writer = writer;
    this.#env = env;
    this.#highlights = findHighlightBlocks(window.text);
    let resumed = point === "top" ? undefined : writer.outline.container;
    while (resumed?.name !== undefined) resumed = resumed.parent;
    if (resumed) this.#containers.push(resumed);
    this.#elements = new Elements(writer);
    this.#html = new HtmlReader(writer, this.#elements);
  }

  openContainer(kind: ContainerKind, start: number, level = 0): void {
    const parent = this.#containers.at(-1);
    const container = this.#writer.outline.openContainer(kind, start, { level });
    if (kind === "row" && parent) parent.header ??= container;
    this.#containers.push(container);
  }

  closeContainer(end: number): void {
    this.#writer.outline.closeContainer(this.#containers.pop() as Container, end, end);
  }

  setCheckpoint(offset: number, point: ResumePoint): void {
    if (this.#writer.isBetweenBlocks && !this.#awaitsEndTag && offset >= this.#highlightEnd)
      this.#window.setCheckpoint(offset, point);
  }

  readLeaf(leaf: Leaf, inlines?: readonly Inline[]): void {
    const { kind, start, end, content } = leaf;
    if (start < this.#highlightEnd && end <= this.#highlightEnd) return;
    const from = Math.max(0, this.#highlightEnd - start);
    const writer = this.#writer;
    // Only a tag in one of these leaves can affect a later paragraph.
    if (writer.paragraphsOnly && (kind === "heading" || kind === "cell" || kind === "code") && !content.includes("<"))
      return;
    writer.setInput(content, start);
    writer.leaf = leaf;
    writer.paragraph = undefined;
    if (kind === "definition") writer.writeMark(from, end - start);
    else if (kind === "html") this.#html.read(from, content.length);
    else if (kind === "code") writer.writeCodeBlock(from, end - start);
    else if (kind === "module" || (kind === "paragraph" && !inlines && MDX_MODULE.test(content)))
      writer.writeCodeBlock(from, end - start, "non-text");
    else this.#readProse(leaf, from, inlines ?? parseInline(content, this.#env));
    if (kind === "html" || kind === "jsx") this.#elements.endBlock();
    else this.#elements.endLeaf(end);
  }

  #awaitEndTag(offset: number): void {
    this.#awaitsEndTag ||= this.#window.offset + this.#window.text.length - offset < MAX_LOOKAHEAD;
  }

  /** Whether a paragraph is outside all code, and opens none. */
  #isPlain({ start, content }: Leaf, inlines: readonly Inline[], markLines: readonly MarkLine[]): boolean {
    if (this.#writer.isInCodeBlock || this.#isPreformatted || start < this.#highlightEnd) return false;
    // To a CommonMark parser, these containers are code blocks.
    if (this.#containers.some(({ kind }) => kind === "directive" || kind === "item-body")) return false;
    if (markLines.some((line) => this.#highlights?.has(start + line.start - this.#window.offset))) return false;
    return inlines.every((inline) => {
      const name = inline.kind === "html" ? getCodeElementName(content, inline.start) : undefined;
      return name === undefined || (name !== "pre" && this.#findLastEndTag(name) < start + inline.start);
    });
  }

  #readProse(leaf: Leaf, skipped: number, inlines: readonly Inline[]): void {
    const { kind, content } = leaf;
    const env = this.#env;
    const markLines =
      kind === "paragraph"
        ? filterLinesOutsideAtoms(findMarkLines(content), inlines)
        : kind === "title"
          ? [findTitleLine(content)]
          : NO_MARK_LINES;
    const to = (kind === "heading" ? HEADING_ATTRIBUTES.exec(content)?.index : undefined) ?? content.length;
    if (kind === "paragraph" && !this.#writer.partsOnly && this.#isPlain(leaf, inlines, markLines))
      this.#writer.paragraph = { leaf, inlines, markLines, env };
    let from = skipped || (leaf.after === "list_item_open" && TASK_MARK.exec(content)?.[0].length) || 0;
    let next = 0;
    const readTo = (limit: number): void => {
      for (; next < inlines.length && inlines[next].start < limit; next++) {
        const inline = inlines[next];
        if (inline.kind === "text" && inline.end > from) {
          if (from < limit) this.#writer.writeText(Math.max(inline.start, from), Math.min(inline.end, limit));
          if (inline.end > limit) break;
        } else if (inline.start >= from) {
          this.#readInline(inline, leaf);
          from = inline.end;
        }
      }
      from = Math.max(from, limit);
      this.#elements.endBlock();
    };
    this.#writer.writeMark(skipped, from);
    for (const { start, markEnd, titleEnd, end, isFormula } of markLines) {
      if (leaf.start + start < this.#highlightEnd) continue;
      readTo(start);
      const highlightEnd = this.#highlights?.get(leaf.start + start - this.#window.offset);
      if (highlightEnd === Infinity) this.#awaitEndTag(leaf.start + start);
      else if (highlightEnd !== undefined) {
        this.#highlightEnd = this.#window.offset + highlightEnd;
        from = this.#highlightEnd - leaf.start;
        this.#writer.writeCodeBlock(start, from);
        continue;
      }
      if (isFormula) this.#writer.writeCodeBlock(start, markEnd);
      else this.#writer.writeMark(start, markEnd);
      from = markEnd;
      readTo(titleEnd);
      this.#writer.writeMark(from, end);
      from = Math.max(from, end);
    }
    readTo(to);
    this.#writer.writeMark(Math.max(from, to), content.length);
  }

  #readInline(inline: Inline, leaf: Leaf): void {
    const { kind, start, end } = inline;
    const writer = this.#writer;
    if (kind === "image" && !writer.paragraphsOnly) writer.addAttributes(findImageTexts(writer, inline, this.#env));
    if (kind === "html") this.#readTag(start, end, leaf);
    else if (kind === "jsx") writeJsxTag(writer, this.#elements, inline, leaf.kind === "jsx");
    else if (kind === "expression") writeExpression(writer, inline);
    else if (kind !== "text") writeInline(writer, inline);
  }

  /** An unclosed `<script>` or `<pre>` in a sentence is treated as a word, and hides nothing after it. */
  #readTag(start: number, end: number, leaf: Leaf): void {
    const name = getCodeElementName(leaf.content, start);
    if (name !== undefined && this.#findLastEndTag(name) < leaf.start + start) {
      this.#writer.writeAtom(start, end, WORD_SUBSTITUTE, leaf.content.slice(start, end));
      this.#awaitEndTag(leaf.start + start);
      this.#isPreformatted ||= name === "pre";
    } else this.#html.read(start, end);
  }

  #findLastEndTag(name: string): number {
    const { text, offset } = this.#window;
    this.#lastEndTags ??= new Map();
    return this.#lastEndTags.getOrInsertComputed(
      name,
      () => offset + Math.max(text.lastIndexOf(`</${name}`), text.lastIndexOf(`</${name.toUpperCase()}`)),
    );
  }
}

/** The name of the start tag at `offset`, if that is one such as `<pre>` or `<script>`. */
function getCodeElementName(content: string, offset: number): string | undefined {
  START_TAG.lastIndex = offset;
  const name = START_TAG.exec(content)?.[1].toLowerCase();
  return name !== undefined && isCodeBlockElement(name) ? name : undefined;
}

/** The lines that neither start nor end inside inline code, a tag or a link's target. */
function filterLinesOutsideAtoms(lines: MarkLine[], inlines: readonly Inline[]): MarkLine[] {
  if (lines.length === 0) return lines;
  let next = 0;
  const isInAtom = (offset: number): boolean => {
    while (next < inlines.length && inlines[next].end <= offset) next++;
    const inline = inlines[next];
    return inline !== undefined && inline.start < offset && inline.kind !== "text" && inline.kind !== "hard-break";
  };
  return lines.filter(({ start, markEnd, end }) => !isInAtom(start) && !isInAtom(markEnd) && !isInAtom(end));
}
