// Reads an XLIFF file unit by unit. Only a unit is parsed into a tree. The start tags of its ancestors are available
// through `parent`, and all other text is passed through, so memory does not grow with the file.
import { SrxkitError } from "../core/errors.ts";
import { createLimitError, DEFAULT_LIMITS, type Limits, resolveLimits } from "../core/limits.ts";
import { getAttribute, getKeywordAttribute, XML_NAMESPACE, type XmlElement, type XmlLeaf } from "../xml/nodes.ts";
import { type XmlOptions, XmlReader } from "../xml/reader.ts";

/** A `<trans-unit>` of XLIFF 1.x or a `<unit>` of 2.x, with its source text. */
export class Unit {
  readonly version: 1 | 2;
  readonly element: XmlElement;
  /** The source text of the whole element, for copying. It may contain placeholders for byte variants. */
  readonly text: string;
  /** The last `<file>` before the unit, since some tools close it before its `<body>`. Without one, the root. */
  readonly file: XmlElement;
  readonly #xml: XmlReader;
  readonly #format: UnitFormat;

  constructor(element: XmlElement, text: string, file: XmlElement, xml: XmlReader, format: UnitFormat) {
    this.#format = format;
    this.version = element.local === "unit" ? 2 : 1;
    this.element = element;
    this.text = text;
    this.file = file;
    this.#xml = xml;
  }

  get id(): string | undefined {
    return getAttribute(this.element, "id");
  }

  /** Whether the text may hold a reference that expands to several characters. */
  get mayUseEntities(): boolean {
    return this.#xml.hasEntities && this.text.includes("&");
  }

  /** The source text between two offsets in the file, which lie inside the unit. */
  slice(start: number, end: number): string {
    return this.text.slice(start - this.element.start, end - this.element.start);
  }

  getStartTag({ start, contentStart }: XmlElement): string {
    return this.slice(start, contentStart);
  }

  getContent({ contentStart, contentEnd }: XmlElement): string {
    return this.slice(contentStart, contentEnd);
  }

  /** For each offset in a leaf's text, its offset in the leaf's source text, or -1 inside a reference's expansion. */
  getSourceOffsets(leaf: XmlLeaf): Int32Array {
    return this.#xml.getSourceOffsets(leaf, this.slice(leaf.start, leaf.end));
  }

  /** The local name of an element of the XLIFF core, and an empty string for any other. */
  getCoreName(element: XmlElement): string {
    if (element.namespace !== this.element.namespace) return "";
    return this.#format.inlineAliases?.get(element.local) ?? element.local;
  }

  /** The first child of `parent` that is this element of the core. */
  findChild(parent: XmlElement, name: string): XmlElement | undefined {
    for (const node of parent.children) if (node.kind === "element" && this.getCoreName(node) === name) return node;
    return undefined;
  }

  /**
   * The language that the file declares for `side`, or else the `xml:lang` of `container`, a `<source>` or `<target>`.
   */
  getLanguage(side: "source" | "target", container: XmlElement): string | undefined {
    const name = LANGUAGE_ATTRIBUTES[this.version][side];
    return (
      getInheritedAttribute(this.file, name)?.trim() ||
      getInheritedAttribute(container, "lang", XML_NAMESPACE)?.trim() ||
      undefined
    );
  }
}

const LANGUAGE_ATTRIBUTES = {
  1: { source: "source-language", target: "target-language" },
  2: { source: "srcLang", target: "trgLang" },
};

/** The value of an attribute on `element`, or on its nearest ancestor that has one. */
export function getInheritedAttribute(element: XmlElement, local: string, namespace = ""): string | undefined {
  for (let ancestor: XmlElement | undefined = element; ancestor; ancestor = ancestor.parent) {
    const value = getAttribute(ancestor, local, namespace);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** Whether a hint that is inherited, such as `translate`, is `no` for `element`. */
export function isHintDisabled(element: XmlElement, hint: string): boolean {
  return getInheritedAttribute(element, hint)?.trim().toLowerCase() === "no";
}

/** The elements inside `parent` at any depth, in order, added to `found`. */
export function collectElements(parent: XmlElement, found: XmlElement[] = []): XmlElement[] {
  const { children } = parent;
  if (children.length === 1 && children[0].kind !== "element") return found;
  const pending: XmlElement[] = [];
  for (let element: XmlElement | undefined = parent; element; element = pending.pop()) {
    if (element !== parent) found.push(element);
    for (let index = element.children.length; index-- > 0;) {
      const child = element.children[index];
      if (child.kind === "element") pending.push(child);
    }
  }
  return found;
}

/** `between` and `unit` are called in document order, and together receive all the text of the file. */
export interface UnitHandler {
  /** By default, XLIFF. */
  readonly format?: UnitFormat;
  unit(unit: Unit): void;
  /** Some text outside the units. */
  between?(text: string): void;
  /** Returns the same-length text that `between` and `Unit.text` receive instead of the `text` at offset `start`. */
  getSourceForm?(text: string, start: number): string;
  /** The start tag of an element outside the units. Return true to have its `children` by the time of `close`. */
  open?(element: XmlElement): boolean | undefined;
  /** The end tag of an element that `open` received. */
  close?(element: XmlElement): void;
}

const UNIT_CONTAINERS = ["file", "body", "group", "bin-unit"];

/** An XML format whose file is a sequence of units. */
export interface UnitFormat {
  readonly name: string;
  /** The local names of the units, and of the elements between them and the root. */
  readonly unitNames: readonly string[];
  readonly containerNames: readonly string[];
  /** For an inline element that XLIFF lacks, the element of XLIFF 1.2 that it is read as. */
  readonly inlineAliases?: ReadonlyMap<string, string>;
  /** Throws if `root` is not the root element of this format. */
  checkRoot(root: XmlElement, location: { file?: string; line: number; column: number }): void;
}

export const XLIFF_FORMAT: UnitFormat = {
  name: "XLIFF",
  unitNames: ["unit", "trans-unit"],
  containerNames: UNIT_CONTAINERS,
  checkRoot(root, location) {
    if (root.local !== "xliff") {
      throw new SrxkitError(
        "bad-xliff",
        `This is not XLIFF: the root element is <${root.name}>, not <xliff>.`,
        location,
      );
    }
    const version = getKeywordAttribute(root, "version");
    if (version && !/^[12](\.|$)/.test(version)) {
      throw new SrxkitError("bad-xliff", `XLIFF ${version} is not supported. Versions 1.x and 2.x are.`, location);
    }
  },
};

export const OUTSIDE_NAMESPACE_MESSAGE =
  'This unit is outside the XLIFF namespace, because of an xmlns="" on it or around it.';

/** Whether an element that `open` received would be a unit, but for an `xmlns=""`. */
export function isUnitOutsideNamespace({ local, namespace, parent }: XmlElement): boolean {
  if (namespace !== "" || (local !== "unit" && local !== "trans-unit")) return false;
  let ancestor = parent;
  while (ancestor?.parent && UNIT_CONTAINERS.includes(ancestor.local)) ancestor = ancestor.parent;
  return ancestor !== undefined && ancestor.parent === undefined && ancestor.namespace !== "";
}

/** The number of code units parsed between two checks of the limits. */
const PARSE_CHUNK_LENGTH = 1 << 16;
/** A tag costs far more memory than its characters, so each tag counts as this many code units of `unitSize`. */
const CODE_UNITS_PER_TAG = 100;
/**
 * The tags that count toward `unitSize`. Tags that segmenting writes are excluded, so that its output can be read
 * again.
 */
const COUNTED_TAG = /<(?!\/|(?:[\w.-]+:)?(?:segment|ignorable|source|target|mrk)[\s>])/g;

/** The most that a split writes for a unit, as a multiple of `unitSize`. A cut repeats tags, so this needs a limit. */
export const MAX_GROWTH_FACTOR = 8;

/** Whether the part of a unit read so far has a `<seg-source>`, or several `<segment>` elements. */
function isSegmented({ children }: XmlElement): boolean {
  const names = children.values().map((child) => (child.kind === "element" ? child.local : ""));
  let segmentCount = 0;
  return names.some((name) => name === "seg-source" || (name === "segment" && ++segmentCount > 1));
}

/** Finds the units in XLIFF text that comes in chunks of any size. */
export class UnitReader {
  readonly #handler: UnitHandler;
  readonly #format: UnitFormat;
  readonly #file: string | undefined;
  readonly #limits: Limits;
  readonly #xml: XmlReader;
  /** The text received but not yet passed to the handler, and its offset in the file. */
  #buffer = "";
  #bufferStart = 0;
  /** The innermost open element that may hold units. */
  #container: XmlElement | undefined;
  #latestFile: XmlElement | undefined;
  #unit: XmlElement | undefined;
  #tagCount = 0;
  /** The offset of the latest start tag that was incomplete at the end of a chunk. */
  #unfinishedTagStart = -1;

  constructor(handler: UnitHandler, options: XmlOptions = {}) {
    this.#handler = handler;
    this.#format = handler.format ?? XLIFF_FORMAT;
    this.#file = options.file;
    this.#limits = resolveLimits(options.limits);
    this.#xml = new XmlReader(
      { open: (element) => this.#open(element), close: (element) => this.#close(element) },
      options,
    );
  }

  write(text: string): void {
    for (let offset = 0; offset < text.length;) {
      // The text passed to the handler must not end inside a surrogate pair.
      const end =
        offset + PARSE_CHUNK_LENGTH + ((text.codePointAt(offset + PARSE_CHUNK_LENGTH - 1) ?? 0) > 0xffff ? 1 : 0);
      this.#parseChunk(text.slice(offset, end));
      offset = end;
    }
  }

  /** Checks that the file is complete, and flushes the buffer. */
  end(): void {
    this.#xml.end();
    this.#flushUpTo(this.#bufferStart + this.#buffer.length);
  }

  #parseChunk(text: string): void {
    const unitBefore = this.#unit;
    this.#buffer += text;
    this.#xml.write(text);
    if (this.#unit === undefined) {
      this.#flushExceptStartTag();
      return;
    }
    if (this.#unit !== unitBefore) this.#tagCount = 0;
    else this.#tagCount += text.match(COUNTED_TAG)?.length ?? 0;
    this.#checkSize(this.#unit, this.#buffer.length);
  }

  /** Outside a unit, only an unfinished start tag can still turn out to be part of one. */
  #flushExceptStartTag(): void {
    const { offset, line } = this.#xml;
    const end = this.#bufferStart + this.#buffer.length;
    if (offset < this.#bufferStart || offset >= end) this.#flushUpTo(end);
    else if (offset !== this.#unfinishedTagStart) {
      this.#flushUpTo(offset);
      // Matching a regex flattens (copies) the buffer, so a long tag is tested only once.
      if (!/^<(?![!?/])/.test(this.#buffer)) this.#flushUpTo(end);
      else if (this.#buffer.length > 1) this.#unfinishedTagStart = offset;
    }
    if (Math.max(this.#buffer.length, this.#xml.bufferedLength) > this.#limits.unitSize) {
      throw createLimitError(
        this.#limits,
        "unitSize",
        `This ${this.#buffer === "" ? "name or declaration" : "tag"} is too long`,
        { file: this.#file, line },
      );
    }
  }

  /** A segmented unit may have the size of any split's output, so that a join can undo the split. */
  #checkSize(unit: XmlElement, size: number): void {
    const { unitSize } = this.#limits;
    const sizeRatio = size / unitSize;
    const tagRatio = (this.#tagCount * CODE_UNITS_PER_TAG) / Math.max(unitSize, DEFAULT_LIMITS.unitSize);
    const ratio = Math.max(sizeRatio, tagRatio);
    if (ratio <= 1 || (ratio <= MAX_GROWTH_FACTOR + 1 && isSegmented(unit))) return;
    const { line, column } = unit;
    const reason =
      sizeRatio > 1 ? "This unit is too large" : `This unit has too many tags, at ${CODE_UNITS_PER_TAG} units each`;
    throw createLimitError(this.#limits, "unitSize", reason, { file: this.#file, line, column });
  }

  #takeText(end: number): string {
    const start = this.#bufferStart;
    const text = this.#buffer.slice(0, end - start);
    this.#buffer = this.#buffer.slice(text.length);
    this.#bufferStart = end;
    return this.#handler.getSourceForm?.(text, start) ?? text;
  }

  #flushUpTo(end: number): void {
    if (end === this.#bufferStart) return;
    const text = this.#takeText(end);
    this.#handler.between?.(text);
  }

  #open(element: XmlElement): boolean | undefined {
    const { parent, local } = element;
    if (parent === undefined) {
      this.#format.checkRoot(element, { file: this.#file, line: element.line, column: element.column });
      this.#latestFile = element;
      this.#container = element;
    } else if (parent === this.#container && element.namespace === parent.namespace) {
      if (this.#format.unitNames.includes(local)) {
        this.#flushUpTo(element.start);
        this.#unit = element;
        return true;
      }
      if (local === "file") this.#latestFile = element;
      if (this.#format.containerNames.includes(local)) this.#container = element;
    }
    return this.#handler.open?.(element);
  }

  #close(element: XmlElement): void {
    if (element === this.#unit) {
      this.#checkSize(element, element.end - element.start);
      this.#unit = undefined;
      this.#handler.unit(
        new Unit(element, this.#takeText(element.end), this.#latestFile as XmlElement, this.#xml, this.#format),
      );
      return;
    }
    if (element === this.#container) this.#container = element.parent;
    this.#handler.close?.(element);
  }
}
