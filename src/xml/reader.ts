// saxes, with what it lacks: the source range of every node, namespaces in linear time, entities and attribute
// defaults from a DOCTYPE, limits, and errors that name the cause. saxes tells only where a token ends. Every token is
// reported, though, so each starts where the one before it ended.

import { SaxesParser } from "saxes";
import { getLineAndColumn, relocateError, type SourceLocation, SrxkitError } from "../core/errors.ts";
import { createLimitError, type LimitOptions, type Limits, resolveLimits } from "../core/limits.ts";
import { isLeadSurrogate } from "../text/utf16.ts";
import { AttributeDefaults } from "./attribute-defaults.ts";
import { Entities, PREDEFINED } from "./entities.ts";
import { BARE_AMPERSAND, formatReason } from "./messages.ts";
import { Namespaces } from "./namespaces.ts";
import { XMLNS_NAMESPACE, type XmlAttribute, type XmlElement, type XmlLeaf } from "./nodes.ts";
import { PendingToken } from "./pending-token.ts";

export interface XmlOptions extends LimitOptions {
  /** The name of the source, for messages. */
  readonly file?: string;
}

export interface XmlHandler {
  /**
   * A start tag has been read. Return true to collect the element: nothing inside it is then reported, and it has all
   * its `children` by the time of `close`.
   */
  open(element: XmlElement): boolean | undefined;
  /** The end tag of an element that `open` was told of has been read. */
  close?(element: XmlElement): void;
  /** Text, a CDATA section, a comment or an instruction that is not collected. */
  leaf?(leaf: XmlLeaf, parent: XmlElement | undefined): void;
}

type Unresolved = { -readonly [Key in keyof XmlAttribute]: XmlAttribute[Key] };

const NO_ATTRIBUTES: readonly XmlAttribute[] = [];
const NOT_IN_REFERENCE = /[\s<>&"'()[\]\\|]/;
/** saxes looks for the ";" of a reference up to the end of the file. After this many units, we look at what it has. */
const LONG_REFERENCE = 4096;
/** A leaf that no handler receives is flushed from saxes once it has this many code units. */
const MAX_BUFFERED_LEAF = 4096;
const LONE_HIGH_SURROGATE = /[\ud800-\udbff](?![\udc00-\udfff])/;
const AMPERSAND = 0x26;
const CARRIAGE_RETURN = 0x0d;
/** Replaces a lone high surrogate, which saxes would pair with any code unit. saxes rejects this character. */
const INVALID_CHARACTER = "\uFFFF";

/**
 * V8 gives the instances of a subclass more in-object fields. With a plain SaxesParser, adding ten handlers turns the
 * object into a hash table, and parsing is several times slower.
 */
class Parser extends SaxesParser<{ xmlns: false; position: false }> {}

/** Reads XML in chunks of any size. Its memory grows only with the depth, a tag, and what the handler asks for. */
export class XmlReader {
  /** Where the last whole token ends. The text from here on has not been reported yet. */
  offset = 0;
  /** The line of `offset`. */
  line = 1;
  #column = 1;
  readonly #parser = new Parser({ xmlns: false, position: false });
  readonly #pending = new PendingToken();
  readonly #handler: XmlHandler;
  readonly #file: string | undefined;
  readonly #limits: Limits;
  readonly #entities: Entities;
  readonly #namespaces = new Namespaces();
  /** A byte order mark and white space at the start, which saxes is not shown. Undefined once they are over. */
  #lead: string | undefined = "";
  /** The source offset minus the parser's position. The parser misses the lead, and also reads separators. */
  #offsetShift = 0;
  /** On the one line where they differ, the source column that the parser's column index 0 stands for. */
  #columnOrigin = { line: 1, column: 1 };
  #written = 0;
  /** A high surrogate or CR that ended the last chunk. It is parsed with the next chunk. */
  #carry = "";
  /** The text that the parser is reading, and the parser's position at its start. */
  #chunk = "";
  #chunkPosition = 0;
  #isFlushing = false;
  #isEnding = false;
  /** In XML 1.1, CR and NEL together are one line end, like CR and LF. */
  #isVersion11 = false;
  #defaults: AttributeDefaults | undefined;
  #attributes: Unresolved[] | undefined;
  #depth = 0;
  #current: XmlElement | undefined;
  #collecting: XmlElement | undefined;
  #lastClosed: XmlElement | undefined;

  constructor(handler: XmlHandler, options: XmlOptions = {}) {
    this.#handler = handler;
    this.#file = options.file;
    this.#limits = resolveLimits(options.limits);
    this.#entities = new Entities(this.#limits);
    const parser = this.#parser;
    parser.on("xmldecl", ({ version }) => {
      this.#isVersion11 = version !== "1.0";
      this.#advance(0);
    });
    parser.on("doctype", (doctype) => {
      runWithLocation(this.#getTokenLocation(), () => this.#entities.declare(doctype));
      this.#defaults = AttributeDefaults.of(doctype, this.#entities, this.#limits);
      this.#advance(0);
    });
    // Text is reported after the "<" that ends it, and a comment before its ">".
    parser.on("text", (text) => this.#emitLeaf("text", text, -1));
    parser.on("comment", (text) => this.#emitLeaf("comment", text, 1));
    parser.on("cdata", (text) => this.#emitLeaf("cdata", text, 0));
    parser.on("processinginstruction", ({ target, body }) => this.#emitLeaf("instruction", `${target} ${body}`, 0));
    parser.on("attribute", ({ name, value }) => {
      const attribute = { name, local: name, namespace: "", value };
      if (this.#attributes === undefined) this.#attributes = [attribute];
      else this.#attributes.push(attribute);
    });
    parser.on("opentag", (tag) => this.#open(tag.name, tag.isSelfClosing));
    parser.on("closetag", () => this.#close());
    parser.on("error", (error) => this.#fail(error.message));
    const declared = new Proxy({}, { get: (_, name) => this.#expand(String(name)) });
    this.#parser.ENTITIES = Object.setPrototypeOf({ ...PREDEFINED }, declared);
  }

  write(chunk: string): void {
    this.#written += chunk.length;
    const text = this.#carry + (this.#lead === undefined ? chunk : this.#skipLead(this.#lead, chunk));
    const lastUnit = text.charCodeAt(text.length - 1);
    this.#carry = lastUnit === CARRIAGE_RETURN || isLeadSurrogate(lastUnit) ? text.slice(-1) : "";
    const source = text.slice(0, text.length - this.#carry.length);
    const previousLength = this.#pending.reference?.length ?? 0;
    this.#parseSource(source);
    const { reference = "" } = this.#pending;
    const hasBecomeLong =
      reference.length > LONG_REFERENCE && (previousLength <= LONG_REFERENCE || reference.length < source.length);
    if (hasBecomeLong && NOT_IN_REFERENCE.test(reference))
      throw this.#createError(BARE_AMPERSAND, this.#getAmpersandLocation(reference));
    // Trados embeds a whole document as one run of text.
    if (this.#discardsLeaves && this.#pending.length > MAX_BUFFERED_LEAF) this.#flushLeaf();
  }

  /** The number of buffered code units of an unfinished token. A leaf that no handler receives does not count. */
  get bufferedLength(): number {
    const pending = this.#pending;
    return this.#discardsLeaves && pending.isLeaf ? (pending.reference?.length ?? 0) : pending.length;
  }

  get #discardsLeaves(): boolean {
    return this.#collecting === undefined && this.#handler.leaf === undefined;
  }

  /** Whether a DOCTYPE has declared an entity. */
  get hasEntities(): boolean {
    return !this.#entities.isEmpty;
  }

  /** Checks that the document is complete. */
  end(): void {
    this.#parseSource(this.#carry);
    this.#isEnding = true;
    this.#parser.close();
  }

  /**
   * For each offset in `leaf.text`, and for its length, the offset in `source`, which is the leaf's own source text.
   * An offset inside what one reference stands for has -1. `leaf` is text or a CDATA section.
   */
  getSourceOffsets(leaf: XmlLeaf, source: string): Int32Array {
    const { text, kind } = leaf;
    const offsets = new Int32Array(text.length + 1).fill(-1);
    let from = kind === "cdata" ? "<![CDATA[".length : 0;
    const isText = kind === "text";
    for (let at = 0; at < text.length;) {
      offsets[at] = from;
      const unit = source.charCodeAt(from++);
      if (unit === AMPERSAND && isText) {
        const end = source.indexOf(";", from);
        at += this.#entities.getLength(source.slice(from, end));
        from = end + 1;
      } else {
        at++;
        if (unit !== CARRIAGE_RETURN) continue;
        if (source[from] === "\n" || (source[from] === "\x85" && this.#isVersion11)) from++;
      }
    }
    offsets[text.length] = kind === "cdata" ? from : source.length;
    return offsets;
  }

  #parseSource(source: string): void {
    const start = this.#offsetShift + this.#chunkPosition;
    this.#parse(source.isWellFormed() ? source : source.replace(LONE_HIGH_SURROGATE, INVALID_CHARACTER));
    if (this.offset >= start) this.#pending.reset();
    this.#pending.append(source.slice(Math.max(0, this.offset - start)));
  }

  #parse(text: string): void {
    this.#chunk = text;
    // Until the next write, the parser's position counts the last chunk twice.
    this.#parser.write(text).write("");
    this.#chunk = "";
    this.#chunkPosition += text.length;
  }

  /** Makes the parser release the unfinished leaf, by parsing a separator that is not in the source. */
  #flushLeaf(): void {
    const separator = this.#pending.takeSeparator();
    if (separator === undefined) return;
    this.#isFlushing = true;
    this.#parse(separator);
    this.#isFlushing = false;
    this.#offsetShift -= separator.length;
    this.#columnOrigin = { line: this.#parser.line, column: this.#getColumnOrigin() - separator.length };
  }

  #getColumnOrigin(): number {
    return this.#parser.line === this.#columnOrigin.line ? this.#columnOrigin.column : 1;
  }

  #skipLead(lead: string, chunk: string): string {
    const length = chunk.search(/[^\uFEFF \t\r\n]|$/);
    this.#lead = lead + chunk.slice(0, length);
    if (length === chunk.length) return "";
    const visible = this.#lead.replaceAll("\uFEFF", "");
    this.#columnOrigin = getLineAndColumn(visible, visible.length);
    this.#offsetShift = this.#lead.length;
    this.#lead = undefined;
    this.#parser.line = this.#columnOrigin.line;
    this.offset = this.#offsetShift;
    this.line = this.#columnOrigin.line;
    this.#column = this.#columnOrigin.column;
    if (chunk[length] !== "<") throw this.#createError('This is not XML: it does not start with "<".');
    return chunk.slice(length);
  }

  /** The column of the next character that the parser will read. */
  #getParserColumn(): number {
    return this.#parser.columnIndex + this.#getColumnOrigin();
  }

  /** Ends a token, `shift` units from where the parser stands. */
  #advance(shift: number): void {
    this.offset = this.#isEnding ? this.#written : this.#offsetShift + this.#parser.position + shift;
    this.line = this.#parser.line;
    this.#column = this.#getParserColumn() + shift;
  }

  #emitLeaf(kind: XmlLeaf["kind"], text: string, shift: number): void {
    if (this.#isFlushing) return;
    const { offset: start, line } = this;
    const column = this.#column;
    this.#advance(shift);
    if (this.#collecting !== undefined) {
      this.#current?.children.push({ kind, text, start, end: this.offset, line, column });
    } else this.#handler.leaf?.({ kind, text, start, end: this.offset, line, column }, this.#current);
  }

  #open(name: string, selfClosing: boolean): void {
    if (++this.#depth > this.#limits.xmlDepth) {
      throw createLimitError(this.#limits, "xmlDepth", "Elements nest too deep", this.#getTokenLocation());
    }
    if (this.#defaults) this.#addDefaults(this.#defaults, name);
    const attributes = this.#takeAttributes();
    const colon = name.indexOf(":");
    const prefix = colon < 0 ? "" : name.slice(0, colon);
    const namespace = this.#resolve(prefix, name);
    const { offset: start, line } = this;
    const column = this.#column;
    this.#advance(0);
    const parent = this.#current;
    const element: XmlElement = {
      kind: "element",
      name,
      prefix,
      local: colon < 0 ? name : name.slice(colon + 1),
      namespace,
      attributes,
      parent,
      children: [],
      selfClosing,
      start,
      contentStart: this.offset,
      contentEnd: this.offset,
      end: this.offset,
      line,
      column,
    };
    this.#current = element;
    if (this.#collecting !== undefined) parent?.children.push(element);
    else if (this.#handler.open(element) === true) this.#collecting = element;
  }

  #addDefaults(defaults: AttributeDefaults, element: string): void {
    const missing = runWithLocation(this.#getTokenLocation(), () =>
      defaults.findMissing(element, this.#attributes ?? [], this.offset),
    );
    for (const [name, value] of missing) {
      this.#attributes ??= [];
      this.#attributes.push({ name, local: name, namespace: "", value });
    }
  }

  /** The attributes of the tag just read. Its declarations are bound first, since they apply to the tag itself. */
  #takeAttributes(): readonly XmlAttribute[] {
    const attributes = this.#attributes;
    if (attributes === undefined) return NO_ATTRIBUTES;
    this.#attributes = undefined;
    let hasPrefixes = false;
    for (const attribute of attributes) {
      const { name, value } = attribute;
      if (name === "xmlns") {
        attribute.namespace = XMLNS_NAMESPACE;
        this.#namespaces.bind(this.#depth, "", value.trim());
      } else if (name.includes(":")) {
        hasPrefixes = true;
        attribute.local = name.slice(name.indexOf(":") + 1);
        if (name.startsWith("xmlns:")) this.#namespaces.bind(this.#depth, attribute.local, value.trim());
      }
    }
    if (!hasPrefixes) return attributes;
    for (const attribute of attributes) {
      const { name, local } = attribute;
      if (name !== local) attribute.namespace = this.#resolve(name.slice(0, name.length - local.length - 1), name);
    }
    return attributes;
  }

  #resolve(prefix: string, name: string): string {
    const namespace = this.#namespaces.resolve(prefix);
    if (namespace === undefined)
      throw this.#createError(`The prefix of ${name} is not declared: xmlns:${prefix} is missing.`);
    return namespace;
  }

  #close(): void {
    const element = this.#current as XmlElement;
    element.contentEnd = this.offset;
    this.#advance(0);
    element.end = this.offset;
    this.#namespaces.leave(this.#depth--);
    this.#current = element.parent;
    this.#lastClosed = element;
    if (this.#collecting === element) this.#collecting = undefined;
    if (this.#collecting === undefined) this.#handler.close?.(element);
  }

  #expand(name: string): string {
    if (NOT_IN_REFERENCE.test(name)) throw this.#createError(BARE_AMPERSAND, this.#getAmpersandLocation(`${name};`));
    return runWithLocation(this.#getAmpersandLocation(`${name};`), () => this.#entities.expand(name));
  }

  #fail(message: string): never {
    const { reference = "" } = this.#pending;
    if (this.#isEnding && /[\s<]/.test(reference))
      throw this.#createError(BARE_AMPERSAND, this.#getAmpersandLocation(reference));
    const location = { file: this.#file, line: this.#parser.line, column: Math.max(1, this.#getParserColumn() - 1) };
    if (message.startsWith("unexpected close tag")) {
      const { name, line } = this.#lastClosed as XmlElement;
      throw this.#createError(`This end tag does not match <${name}> of line ${line}, which is still open.`, location);
    }
    if (message.startsWith("unclosed tag")) {
      const { name, line } = this.#current as XmlElement;
      throw this.#createError(`The file ends before <${name}> of line ${line} is closed.`, location);
    }
    const index = this.#parser.position - this.#chunkPosition;
    const lastCharacter = [...this.#chunk.slice(Math.max(0, index - 2), index)].at(-1) ?? "";
    throw this.#createError(formatReason(message, lastCharacter), location);
  }

  /** The location of an "&" that the parser has read, and then `since`. Its column is lost if a line end followed. */
  #getAmpersandLocation(since: string): SourceLocation {
    const lines = getLineAndColumn(since, since.length).line - 1;
    const column = lines === 0 ? this.#getParserColumn() - since.length - 1 : undefined;
    return { file: this.#file, line: this.#parser.line - lines, column };
  }

  #getTokenLocation(): SourceLocation {
    return { file: this.#file, line: this.line, column: this.#column };
  }

  #createError(reason: string, location = this.#getTokenLocation()): SrxkitError {
    return new SrxkitError("bad-xml", reason, location);
  }
}

function runWithLocation<Result>(location: SourceLocation, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof SrxkitError ? relocateError(error, location) : error;
  }
}
