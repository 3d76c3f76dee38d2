// HTML, by htmlparser2's tokenizer. Its parser is not used: it is quadratic in depth, and loses the ends of tags.
import { QuoteType, Tokenizer, type TokenizerCallbacks } from "htmlparser2";
import { CODE_CLOSING, CODE_OPENING } from "../fragment/coded-text.ts";
import { type Attribute, findTranslatable, isRelevantAttribute } from "./attributes.ts";
import { Elements, isCodeBlockElement } from "./elements.ts";
import { findChoiceArguments } from "./message-braces.ts";
import { readName } from "./names.ts";
import type { Tag } from "./open-elements.ts";
import type { AttributeText } from "./parts.ts";
import { collectMarkup, type FormatParser, type Reader } from "./reader.ts";
import { BlockWriter } from "./writer.ts";

/** Reads a page, or any part of one. Any source is accepted. A checkpoint's state is whether the page is XHTML. */
export const HTML_PARSER: FormatParser = {
  blockEnd: />/,
  createParser: (options) => ({
    parseWindow(window, state) {
      const { text, offset, isFinal } = window;
      const { messages } = options;
      // A choice argument can span blocks, so a message has no checkpoints.
      if (messages && !isFinal) return;
      const writer = new BlockWriter(window, { messages }, options);
      const reader = new HtmlReader(writer, new Elements(writer, messages ? findChoiceArguments(text) : undefined));
      reader.isXhtml = state === true;
      if (!isFinal) reader.onBlockEnd = (end) => window.setCheckpoint(offset + end, reader.isXhtml);
      reader.read(0, text.length);
      writer.finish();
    },
  }),
};

export const readHtml: Reader = (source, options = {}) => collectMarkup(HTML_PARSER, source, options);

const XHTML_NAMESPACE = "http://www.w3.org/1999/xhtml";
const NUMBERED_END_TAG = /^<\/\d+>$/;
const GREATER_THAN = 0x3e;
const CDATA_OPENING = "<![CDATA[";
const END_TAG_AHEAD = /\s*<\//y;
const VALUE_PREFIX = /\s*=\s*["']?/y;
const SCRIPT_TOKEN = /<!(?=--)|-->|<\/?script[\s/>]/gi;

/** Tokenizes HTML from the writer's input. The `on…` methods are its callbacks, with offsets relative to `#base`. */
export class HtmlReader implements TokenizerCallbacks {
  /** In XHTML, `<title/>` and `<script/>` are empty, and a CDATA section is text. */
  isXhtml = false;
  /** Called after each tag that leaves no block open. */
  onBlockEnd: ((offset: number) => void) | undefined;
  readonly #writer: BlockWriter;
  readonly #elements: Elements;
  #tokenizer: Tokenizer | undefined;
  readonly #tag: Tag = {
    name: "",
    start: 0,
    end: 0,
    selfClosing: false,
    isBlock: false,
    translate: undefined,
    language: undefined,
    texts: undefined,
  };
  #html = "";
  #base = 0;
  /** Where the last token ended. */
  #consumed = 0;
  /** Where the tokenizer starts again, in its initial state, after it has been paused. */
  #restartOffset = 0;
  #attributes: Attribute[] | undefined;
  #attributeName = "";
  #attributeNameEnd = 0;

  constructor(writer: BlockWriter, elements: Elements) {
    this.#writer = writer;
    this.#elements = elements;
  }

  /** @param input A text as long as the writer's input, to tokenize in its place. */
  read(from: number, to: number, input = this.#writer.input): void {
    this.#tokenizer ??= new Tokenizer({}, this);
    const tokenizer = this.#tokenizer;
    this.#base = from;
    for (;;) {
      this.#html = input.slice(this.#base, to);
      this.#consumed = 0;
      tokenizer.reset();
      tokenizer.write(this.#html);
      if (tokenizer.running) break;
      this.#base += this.#restartOffset;
    }
    tokenizer.end();
  }

  ontext(start: number, end: number): void {
    // An unfinished tag at the very end comes as text from -1.
    if (start < this.#consumed) return;
    if (!this.#elements.hidesText) this.#writer.writeText(this.#base + start, this.#base + end);
    this.#consumed = end;
  }

  ontextentity(codePoint: number, end: number): void {
    // An entity of two code points comes twice.
    const start = end === this.#consumed ? end : this.#html.lastIndexOf("&", end - 1);
    if (!this.#elements.hidesText) {
      this.#writer.writeAtom(this.#base + start, this.#base + end, String.fromCodePoint(codePoint));
    }
    this.#consumed = end;
  }

  onopentagname(start: number, end: number): void {
    this.#beginTag(start - 1, readName(this.#html, start, end));
  }

  onattribname(start: number, end: number): void {
    this.#attributeName = readName(this.#html, start, end);
    this.#attributeNameEnd = end;
  }

  onattribend(quote: QuoteType, next: number): void {
    const name = this.#attributeName;
    if (!isRelevantAttribute(name)) return;
    const end = quote === QuoteType.Single || quote === QuoteType.Double ? next - 1 : next;
    VALUE_PREFIX.lastIndex = this.#attributeNameEnd;
    const start = quote !== QuoteType.NoValue && VALUE_PREFIX.test(this.#html) ? VALUE_PREFIX.lastIndex : end;
    const value = this.#html.slice(start, end);
    if (name === "xmlns") this.isXhtml ||= value === XHTML_NAMESPACE && this.#tag.name === "html";
    else if (!setScopeAttribute(this.#tag, name, value)) {
      this.#attributes ??= [];
      this.#attributes.push({ name, start: this.#base + start, end: this.#base + end });
    }
  }

  onopentagend(last: number): void {
    const tag = this.#finishTag(last + 1);
    const { name } = tag;
    const writer = this.#writer;
    if (this.#attributes)
      tag.texts = getAttributeTexts(writer, tag, findTranslatable(name, this.#attributes, writer.input));
    const isForeign = this.#elements.isInSvg;
    const isTextOnly = name === "title" || name === "textarea";
    this.#elements.openTag(tag);
    if (this.isXhtml && (isTextOnly || (tag.selfClosing && isCodeBlockElement(name)))) {
      if (tag.selfClosing && !isTextOnly) this.#elements.closeTag({ ...tag, start: tag.end });
      this.#restartAt(last + 1);
    } else if (name === "script" && !isForeign) this.#restartAt(findScriptEnd(this.#html, last + 1));
    // The tokenizer reads the content of a text-only element in another state.
    else if (!isTextOnly) this.#reportBlockEnd();
  }

  onselfclosingtag(last: number): void {
    this.#tag.selfClosing = true;
    this.onopentagend(last);
  }

  onclosetag(start: number, end: number): void {
    this.#beginTag(start - 2, readName(this.#html, start, end));
    const last = this.#html.charCodeAt(end) === GREATER_THAN ? end : this.#html.indexOf(">", end);
    if (last >= 0) {
      this.#elements.closeTag(this.#finishTag(last + 1));
      this.#reportBlockEnd();
    } else this.#writer.writeMark(this.#tag.start, this.#finishTag(this.#html.length).end);
  }

  oncomment(_start: number, last: number): void {
    const start = this.#consumed;
    const end = Math.min(last + 1, this.#html.length);
    this.#consumed = end;
    if (this.#elements.hidesText) return;
    const comment = this.#html.slice(start, end);
    this.isXhtml ||= comment.startsWith("<?xml ");
    if (NUMBERED_END_TAG.test(comment)) this.#writer.writeCode(CODE_CLOSING, this.#base + start, this.#base + end);
    else this.#writer.writeMark(this.#base + start, this.#base + end);
  }

  /** The delimiters are marks around a whole block, and otherwise a pair of codes that stays in the sentence. */
  oncdata(start: number, last: number, endOffset: number): void {
    const end = Math.min(last + 1, this.#html.length);
    this.#consumed = end;
    if (this.#elements.hidesText) return;
    const writer = this.#writer;
    const [textStart, textEnd] = [this.#base + start, this.#base + last - endOffset];
    END_TAG_AHEAD.lastIndex = end;
    const isWholeBlock = writer.isBetweenBlocks && END_TAG_AHEAD.test(this.#html);
    const writeDelimiter = (kind: number, from: number, to: number): void => {
      if (isWholeBlock || from === to) writer.writeMark(from, to);
      else writer.writeCode(kind, from, to);
    };
    writeDelimiter(CODE_OPENING, textStart - CDATA_OPENING.length, textStart);
    writer.writeText(textStart, textEnd);
    writeDelimiter(CODE_CLOSING, textEnd, this.#base + end);
  }

  ondeclaration(start: number, last: number): void {
    this.oncomment(start, last);
  }

  onprocessinginstruction(start: number, last: number): void {
    this.oncomment(start, last);
  }

  onend(): void {
    this.#writer.writeMark(this.#base + this.#consumed, this.#base + this.#html.length);
  }

  onattribdata(): void {}

  onattribentity(): void {}

  isInForeignContext(): boolean {
    return this.#elements.isInSvg;
  }

  /** Whether the tokenizer recognizes CDATA sections. */
  isCurrentNodeForeign(): boolean {
    return this.isXhtml || this.#elements.isInSvg;
  }

  #restartAt(offset: number): void {
    this.#restartOffset = offset;
    this.#tokenizer?.pause();
  }

  #reportBlockEnd(): void {
    if (this.onBlockEnd && this.#writer.isBetweenBlocks && !this.#elements.isInSvg) this.onBlockEnd(this.#tag.end);
  }

  #beginTag(start: number, name: string): void {
    const tag = this.#tag;
    tag.name = name;
    tag.start = this.#base + start;
    tag.selfClosing = false;
    tag.translate = undefined;
    tag.language = undefined;
    tag.texts = undefined;
    this.#attributes = undefined;
  }

  #finishTag(end: number): Tag {
    this.#consumed = end;
    this.#tag.end = this.#base + end;
    return this.#tag;
  }
}

/** The start of a script's end tag. After `<!--` and `<script>`, the first one is script data: "double escaped". */
function findScriptEnd(html: string, from: number): number {
  let escapeDepth = 0;
  SCRIPT_TOKEN.lastIndex = from;
  for (let match = SCRIPT_TOKEN.exec(html); match; match = SCRIPT_TOKEN.exec(html)) {
    const [token] = match;
    if (token === "-->") escapeDepth = 0;
    else if (token === "<!") escapeDepth ||= 1;
    else if (token[1] !== "/") escapeDepth &&= 2;
    else if (escapeDepth === 2) escapeDepth = 1;
    else return match.index;
  }
  return html.length;
}

const LANGUAGE_TAG = /^[a-z]{2,3}(?:[-_][a-z\d]{1,8}){0,8}$/i;

/** Sets `lang` or `translate` on `tag`, and returns whether `name` is one of those. An invalid value is ignored. */
export function setScopeAttribute(tag: Tag, name: string, value: string): boolean {
  if (name === "lang" || name === "xml:lang") {
    if (LANGUAGE_TAG.test(value.trim())) tag.language = value.trim().replaceAll("_", "-");
    return true;
  }
  if (name !== "translate") return false;
  // On the root it only declines a browser's offer to translate the page.
  if (tag.name !== "html" && tag.name !== "body" && /^(?:yes|no|)$/i.test(value)) tag.translate = value.length !== 2;
  return true;
}

/** The values of the translatable `attributes` of `tag`, unless `translate="no"` applies to it. */
export function getAttributeTexts(
  writer: BlockWriter,
  tag: Tag,
  attributes: readonly Attribute[],
): AttributeText[] | undefined {
  const { container } = writer.outline;
  if (attributes.length === 0 || !(tag.translate ?? !container?.isProtected)) return undefined;
  const language = tag.language ?? container?.language;
  const { input, base } = writer;
  return attributes.map(({ start, end }) => ({
    start: base + start,
    end: base + end,
    readParts: () => writer.readValue(input.slice(start, end), base + start, language, writeAttributeValue),
  }));
}

/** A value has entities but no tags. */
function writeAttributeValue(writer: BlockWriter): void {
  const value = writer.input;
  if (!value.includes("&")) writer.writeText(0, value.length);
  else new HtmlReader(writer, new Elements(writer)).read(0, value.length, value.replaceAll("<", " "));
}
