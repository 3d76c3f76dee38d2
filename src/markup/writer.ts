// Collects what a format finds in a source, in order, and makes blocks of it.

import {
  CODE_STANDALONE,
  isChar1,
  isReference,
  RESERVED_CHARACTERS,
  UNRESERVED_CHARACTER,
} from "../fragment/coded-text.ts";
import type { Range } from "../srx/model.ts";
import { Block, createCodeReference, type LanguageSpan, type Mapping } from "./block.ts";
import type { Leaf, Paragraph } from "./markdown-nodes.ts";
import type { BlockKind, Container, DocumentBlock } from "./model.ts";
import { NO_HEADINGS, Outline } from "./outline.ts";
import { type AttributeText, getHeadingText, hasProse, mergeAttributes, splitIntoParts } from "./parts.ts";
import { getCodeSubstitute, type Syntax } from "./placeholders.ts";
import type { ReadOptions, SourceWindow } from "./reader.ts";
import { isSpace, maySeparateSentences, skipSpaces } from "./spaces.ts";
import { type SpanKind, Spans } from "./spans.ts";

const NONE: readonly never[] = [];
/** The number of trailing code units of inline code that determine its substitute. */
const TAIL_LENGTH = 16;

const RESERVED = new RegExp(RESERVED_CHARACTERS.source, "g");
const RESERVED_OR_COLLAPSED = new RegExp(`${RESERVED.source}|[\\t\\n\\f\\r]| {2}`, "g");

/** Method offsets are relative to `input`, which is the window's text unless `setInput` has selected a part of it. */
export class BlockWriter {
  input: string;
  /** Where `input` starts in the source. */
  base: number;
  readonly outline: Outline;
  /** The Markdown leaf that is being read. */
  leaf: Leaf | undefined;
  paragraph: Paragraph | undefined;
  readonly #window: SourceWindow;
  readonly #options: ReadOptions;
  readonly #syntax: Syntax;
  #nextSpecial = -1;

  // The open block. Its ranges are in the source's offsets.
  #text = "";
  #mappings: Mapping[] = [];
  #marks: Range[] | undefined;
  #attributes: AttributeText[] | undefined;
  #container: Container | undefined;
  #protectedSpans: Range[] | undefined;
  #languageSpans: LanguageSpan[] | undefined;
  #spans: Partial<Record<SpanKind, Spans>> | undefined;
  #afterSpace = true;
  #hasHardBreak = false;
  #inlineCode: (Range & { text: string }) | undefined;
  #codeBlockStart = -1;
  #codeBlockKind: BlockKind = "code";

  constructor(window: SourceWindow, syntax: Syntax, options: ReadOptions) {
    this.input = window.text;
    this.base = window.offset;
    this.outline = window.outline;
    this.#window = window;
    this.#syntax = syntax;
    this.#options = options;
  }

  get paragraphsOnly(): boolean {
    return this.#options.paragraphsOnly === true;
  }

  get partsOnly(): boolean {
    return this.#options.partsOnly === true;
  }

  get isInCodeBlock(): boolean {
    return this.#codeBlockStart >= 0;
  }

  get isBetweenBlocks(): boolean {
    return this.#mappings.length === 0 && !this.#inlineCode && !this.isInCodeBlock;
  }

  /** Continues with `input`, which matches the source from offset `base` except for white space. */
  setInput(input: string, base: number): void {
    this.input = input;
    this.base = base;
    this.#nextSpecial = -1;
  }

  writeText(from: number, to: number): void {
    if (this.isInCodeBlock || (this.paragraphsOnly && !this.paragraph)) return;
    const { input } = this;
    if (this.#inlineCode) {
      const code = input.slice(from, to);
      // Code that is never closed ends before its white space.
      const { length } = code.trimEnd();
      this.#addToInlineCode(length > 0 ? from + length : this.#inlineCode.end - this.base, code);
      return;
    }
    let run = this.#afterSpace && !this.#options.keepWhitespace ? skipSpaces(input, from, to) : from;
    for (let offset = this.#findSpecial(run, to); offset < to; offset = this.#findSpecial(run, to)) {
      const unit = input.charCodeAt(offset);
      this.#addText(run, offset);
      run = offset + 1;
      if (unit <= 32) {
        run = skipSpaces(input, run, to);
        this.#addSpace(offset, run);
      } else if (this.#options.coded && isReference(input, offset)) this.writeCode(unit, offset, ++run);
      else this.writeAtom(offset, run, input[offset]);
    }
    this.#addText(run, to);
  }

  /** The first offset from `from` on whose code unit cannot be copied to the coded text. One search serves many calls. */
  #findSpecial(from: number, to: number): number {
    if (from >= to) return to;
    if (this.#nextSpecial < from) {
      const pattern = this.#options.keepWhitespace ? RESERVED : RESERVED_OR_COLLAPSED;
      pattern.lastIndex = from;
      const isFound = pattern.test(this.input);
      // Only a pair of spaces is a match of two code units.
      const matchLength = this.input.charCodeAt(pattern.lastIndex - 1) === 32 ? 2 : 1;
      this.#nextSpecial = isFound ? pattern.lastIndex - matchLength : this.input.length;
    }
    return this.#nextSpecial;
  }

  /**
   * Source that cannot be cut, such as an entity. An empty range adds to the last atom.
   *
   * @param substitute The text that the rules see.
   * @param plainText The text that a reader sees.
   */
  writeAtom(from: number, to: number, substitute: string, plainText = substitute): void {
    if (this.isInCodeBlock) return;
    if (this.#inlineCode) this.#addToInlineCode(to, plainText);
    else if (from === to) {
      const last = this.#mappings.pop() as Mapping;
      this.#mappings.push({ ...last, plainText: last.plainText + plainText });
      this.#text += substitute;
    } else {
      const isWhitespace =
        isSpace(substitute.charCodeAt(0)) ||
        (substitute === "\xA0" &&
          maySeparateSentences(this.input, (this.#mappings[0]?.start ?? Infinity) - this.base, from, to));
      const codedText = isWhitespace ? " " : isChar1(substitute.charCodeAt(0)) ? UNRESERVED_CHARACTER : substitute;
      this.#addMapping(from, to, "atom", codedText, plainText);
      this.#afterSpace = isWhitespace;
    }
  }

  /** An inline tag, as a code of a kind such as `CODE_OPENING`. */
  writeCode(kind: number, from: number, to: number): void {
    if (this.isInCodeBlock) this.writeMark(from, to);
    else if (this.#inlineCode) this.#addToInlineCode(to, "");
    else this.#addMapping(from, to, "atom", createCodeReference(kind), "");
  }

  /** What the rules do not see at all, such as a comment or a block's tag. Outside a block, it is one itself. */
  writeMark(from: number, to: number): void {
    if (from >= to || (this.partsOnly && this.#mappings.length === 0 && !this.#attributes)) return;
    const mark = { start: this.base + from, end: this.base + to };
    if (!this.isBetweenBlocks) {
      this.#marks ??= [];
      this.#marks.push(mark);
      return;
    }
    this.#emitBlock("markup", mark.start, mark.end, NONE, [mark], this.outline.container);
  }

  /** The translatable attributes of the tag that is written next. They are parts unless a sentence holds that tag. */
  addAttributes(texts: readonly AttributeText[]): void {
    if (this.paragraphsOnly) return;
    this.#attributes ??= [];
    for (const text of texts) this.#attributes.push(text);
  }

  /** The parts that `write` makes of an attribute's `value`, which starts at the source offset `offset`. */
  readValue(
    value: string,
    offset: number,
    language: string | undefined,
    write: (writer: BlockWriter) => void,
  ): Block[] {
    const parts: Block[] = [];
    const outline = new Outline(undefined, NO_HEADINGS);
    if (language !== undefined) outline.openContainer("inline", offset, { language });
    const emitBlock = (block: DocumentBlock): void => void parts.push(...block.parts);
    const window = { ...this.#window, text: value, offset, outline, emitBlock };
    const writer = new BlockWriter(window, this.#syntax, this.#options);
    write(writer);
    writer.endBlock();
    return parts;
  }

  writeHardBreak(from: number, to: number): void {
    if (this.isInCodeBlock) this.writeMark(from, to);
    else if (this.#inlineCode) this.#addToInlineCode(to, " ");
    else {
      this.#addMapping(from, to, "hard-break", " ");
      this.#afterSpace = true;
      this.#hasHardBreak = true;
    }
  }

  /** All that comes until `closeInlineCode`, or the end of the block, is one word. */
  openInlineCode(from: number, to: number): void {
    this.#inlineCode ??= { start: this.base + from, end: this.base + to, text: "" };
  }

  closeInlineCode(): void {
    if (!this.#inlineCode) return;
    const { start, end, text } = this.#inlineCode;
    this.#inlineCode = undefined;
    if (text.trim() === "") this.writeCode(CODE_STANDALONE, start - this.base, end - this.base);
    else
      this.writeAtom(start - this.base, end - this.base, getCodeSubstitute(text.trimEnd().slice(-TAIL_LENGTH)), text);
  }

  /** Comes before the code of the span's start tag, and `closeSpan` after that of its end tag. */
  openSpan(kind: SpanKind): void {
    if (this.#inlineCode) return;
    this.#spans ??= { control: undefined, superscript: undefined };
    this.#spans[kind] ??= new Spans();
    this.#spans[kind].open(this.#text.length);
  }

  closeSpan(kind: SpanKind): void {
    if (!this.#inlineCode) this.#spans?.[kind]?.close(this.#text.length);
  }

  /** Applies the `lang` and `translate` of the innermost container from `offset` on, after an inline tag changed it. */
  updateScope(offset: number): void {
    if (this.#mappings.length > 0) this.#applyScope(this.base + offset);
  }

  /** Nothing is prose from here until `closeCodeBlock`, or the end of the source. */
  openCodeBlock(from: number, kind: "code" | "non-text"): void {
    this.endBlock();
    this.#codeBlockStart = this.base + from;
    this.#codeBlockKind = kind;
    this.#container = this.outline.container;
  }

  closeCodeBlock(to: number): void {
    if (!this.isInCodeBlock) return;
    this.#emitBlock(
      this.#codeBlockKind,
      this.#codeBlockStart,
      this.base + to,
      NONE,
      this.#marks ?? NONE,
      this.#container,
    );
    this.#codeBlockStart = -1;
    this.#marks = undefined;
  }

  /** A whole code block. Inside another it adds nothing. */
  writeCodeBlock(from: number, to: number, kind: "code" | "non-text" = "code"): void {
    if (this.isInCodeBlock) return;
    this.openCodeBlock(from, kind);
    this.closeCodeBlock(to);
  }

  endBlock(): void {
    this.closeInlineCode();
    if (this.#mappings.length > 0) {
      this.#emitProse();
      this.#text = "";
      this.#mappings = [];
      this.#marks = undefined;
      this.#protectedSpans = undefined;
      this.#languageSpans = undefined;
    }
    this.#spans = undefined;
    this.#afterSpace = true;
    this.#hasHardBreak = false;
  }

  finish(): void {
    this.endBlock();
    this.closeCodeBlock(this.#window.offset + this.#window.text.length - this.base);
  }

  #emitProse(): void {
    const mappings = this.#mappings;
    const marks = this.#marks ?? NONE;
    const { start } = mappings[0];
    const end = Math.max(mappings[mappings.length - 1].end, marks.at(-1)?.end ?? 0);
    const lastProtected = this.#protectedSpans?.at(-1);
    if (lastProtected?.end === Infinity) lastProtected.end = end;
    const block = new Block(this.#text, mappings, this.#protectedSpans ?? NONE, this.#languageSpans);
    const parts = splitIntoParts(block, this.#spans, this.#syntax, this.#hasHardBreak);
    let container = this.#container;
    while (container?.kind === "inline") container = container.parent;
    let kind: BlockKind = "paragraph";
    if (!parts.some(hasProse)) kind = "markup";
    else if (container?.kind === "cell" || container?.kind === "row") kind = "cell";
    else if (container && container.level > 0) {
      kind = "heading";
      if (!this.partsOnly) this.outline.addHeading(container.level, getHeadingText(parts));
    }
    this.#emitBlock(kind, start, end, parts, marks, container);
  }

  #emitBlock(
    kind: BlockKind,
    start: number,
    end: number,
    ownParts: readonly Block[],
    marks: readonly Range[],
    container: Container | undefined,
  ): void {
    const parts = this.#attributes ? mergeAttributes(ownParts, this.#attributes) : ownParts;
    this.#attributes = undefined;
    const { text, offset } = this.#window;
    const source = text.slice(start - offset, end - offset);
    const level = kind === "heading" ? (container as Container).level : 0;
    const headings = this.outline.headings.texts;
    this.#window.emitBlock({
      kind,
      start,
      end,
      source,
      level,
      headings,
      container,
      parts,
      marks,
      leaf: this.leaf,
      paragraph: this.paragraph,
    });
  }

  #applyScope(offset: number): void {
    const { container } = this.outline;
    const lastProtected = this.#protectedSpans?.at(-1);
    if (lastProtected?.end === Infinity) {
      if (!container?.isProtected) lastProtected.end = offset;
    } else if (container?.isProtected) {
      this.#protectedSpans ??= [];
      this.#protectedSpans.push({ start: offset, end: Infinity });
    }
    const language = container?.language;
    if (language === this.#languageSpans?.at(-1)?.language) return;
    this.#languageSpans ??= this.#mappings.length > 0 ? [{ start: 0, end: offset, language: undefined }] : [];
    const lastLanguage = this.#languageSpans.at(-1);
    if (lastLanguage) lastLanguage.end = offset;
    this.#languageSpans.push({ start: offset, end: Infinity, language });
  }

  #addText(from: number, to: number): void {
    if (from === to) return;
    this.#addTextMapping(from, to, this.input.slice(from, to));
    this.#afterSpace = this.input.charCodeAt(to - 1) === 32;
  }

  #addSpace(from: number, to: number): void {
    if (this.#afterSpace) return;
    if (to - from === 1) this.#addTextMapping(from, to, " ");
    else this.#addMapping(from, to, "space", " ");
    this.#afterSpace = true;
  }

  /** Extends the last mapping if it is adjacent, so that wrapped lines share one. */
  #addTextMapping(from: number, to: number, text: string): void {
    const last = this.#mappings.at(-1);
    if (last?.kind === "text" && last.end === this.base + from) {
      last.end = this.base + to;
      this.#text += text;
    } else this.#addMapping(from, to, "text", text);
  }

  #addToInlineCode(to: number, text: string): void {
    if (!this.#inlineCode) return;
    this.#inlineCode.end = this.base + to;
    this.#inlineCode.text += text;
  }

  #addMapping(from: number, to: number, kind: Mapping["kind"], substitute: string, plainText?: string): void {
    const start = this.base + from;
    if (this.#mappings.length === 0) {
      this.#container = this.outline.container;
      if (this.#container) this.#applyScope(start);
    }
    this.#mappings.push({ start, end: this.base + to, codedStart: this.#text.length, kind, plainText });
    this.#text += substitute;
  }
}
