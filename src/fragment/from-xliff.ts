// Reads the inline content of XLIFF 2 into coded text.
import { relocateError, SrxkitError } from "../core/errors.ts";
import type { LimitOptions } from "../core/limits.ts";
import { escapeAttribute } from "../xml/escape.ts";
import {
  getAttribute,
  getKeywordAttribute,
  ITS_NAMESPACE,
  isContent,
  walkDescendants,
  XMLNS_NAMESPACE,
  type XmlElement,
} from "../xml/nodes.ts";
import { XmlReader } from "../xml/reader.ts";
import { CODE_CLOSING, CODE_OPENING, MARKER_CLOSING, MARKER_OPENING } from "./coded-text.ts";
import { getReferenceKind, isInlineElement, wrapsContent } from "./inline-elements.ts";
import type { Tags } from "./store.ts";
import { CTag, createMarker, type ExtAttribute, isTermType, type MTag, type Tag, type TagType } from "./tags.ts";

/** What XLIFF 2 content needs from the file around it. */
export interface FromXliffOptions extends LimitOptions {
  /** The unit's original data by id, from which the codes get their `data`. */
  readonly originalData?: ReadonlyMap<string, string> | Readonly<Record<string, string>>;
  /** The namespaces, by prefix, that are declared around the content. */
  readonly namespaces?: Readonly<Record<string, string>>;
}

const createXliffError = (reason: string): SrxkitError => new SrxkitError("bad-xliff", reason);

/** The character of a `<cp>`, or undefined if its `hex` names none. */
export function decodeCodePointElement(cp: XmlElement): string | undefined {
  const hex = getAttribute(cp, "hex")?.trim() ?? "";
  const code = /^[\da-f]+$/i.test(hex) ? Number.parseInt(hex, 16) : Number.NaN;
  return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

/** Adds the tags of `xml` to `tags`, and returns its coded text. */
export function readInline(xml: string, tags: Tags, options: FromXliffOptions): string {
  const { originalData = {} } = options;
  const data = new Map<string, string>(originalData instanceof Map ? originalData : Object.entries(originalData));
  return readWrapped(xml, options, (wrapper) => readContentElement(wrapper, tags, data));
}

/**
 * Parses `xml` inside an element that declares the `namespaces`, and calls `read` with that element and the text that its
 * offsets refer to. The line and column of an error are those in `xml`.
 */
export function readWrapped<Result>(
  xml: string,
  { namespaces = {}, limits }: FromXliffOptions,
  read: (wrapper: XmlElement, text: string) => Result,
): Result {
  const declarations = Object.entries(namespaces).map(
    ([prefix, namespace]) => ` xmlns${prefix && ":"}${prefix}="${escapeAttribute(namespace)}"`,
  );
  // The line end inside the wrapper's tag leaves only its ">" to take off the columns.
  const text = `<content${declarations.join("")}\n>${xml}</content>`;
  let wrapper: XmlElement | undefined;
  const open = (element: XmlElement): boolean => {
    wrapper = element;
    return true;
  };
  try {
    const reader = new XmlReader({ open }, { limits });
    reader.write(text);
    reader.end();
    return read(wrapper as XmlElement, text);
  } catch (error) {
    if (!(error instanceof SrxkitError) || error.line === undefined) throw error;
    const { line, column } = error;
    throw relocateError(error, { line: Math.max(1, line - 1), column: line === 2 && column ? column - 1 : column });
  }
}

/** Adds the tags inside `container` to `tags`, and returns its coded text. */
export function readContentElement(container: XmlElement, tags: Tags, data = new Map<string, string>()): string {
  let codedText = "";
  const add = (element: XmlElement, readTag: typeof readEndTag | typeof readStartTag): void => {
    try {
      const content = readTag(element, tags, data);
      if (content) codedText += typeof content === "string" ? tags.encode(content) : tags.add(content);
    } catch (error) {
      throw error instanceof SrxkitError ? relocateError(error, element) : error;
    }
  };
  const openElements: XmlElement[] = [];
  const closeElements = (offset: number): void => {
    while (openElements.length > 0 && openElements[openElements.length - 1].end <= offset)
      add(openElements.pop() as XmlElement, readEndTag);
  };
  for (const node of walkDescendants(container)) {
    closeElements(node.start);
    const parent = openElements.at(-1);
    if (parent && !wrapsContent(parent.local, 2)) {
      if (isContent(node)) throw relocateError(createXliffError(`This <${parent.name}> must be empty.`), parent);
    } else if (node.kind === "element") {
      add(node, readStartTag);
      openElements.push(node);
    } else if (node.kind === "text" || node.kind === "cdata") codedText += tags.encode(node.text);
  }
  closeElements(Infinity);
  return codedText;
}

function readStartTag(element: XmlElement, tags: Tags, data: Map<string, string>): string | Tag {
  const isCore = element.namespace === "" || element.namespace.startsWith("urn:oasis:names:tc:xliff:document:2.");
  if (!isCore || !isInlineElement(element.local, 2)) {
    throw createXliffError(`<${element.name}> is not an inline element of XLIFF 2.`);
  }
  if (element.local === "cp") {
    const character = decodeCodePointElement(element);
    if (character === undefined) throw createXliffError("The hex of this <cp> is not the number of a character.");
    return character;
  }
  switch (getReferenceKind(element.local)) {
    case CODE_OPENING:
      return readCode(element, "opening", requireAttribute(element, "id"), data);
    case CODE_CLOSING: {
      const isIsolated = getKeywordAttribute(element, "isolated") === "yes";
      const id = isIsolated ? requireAttribute(element, "id") : requireOpeningTag(element, tags).id;
      return readCode(element, "closing", id, data);
    }
    case MARKER_OPENING:
      return readMarker(element);
    case MARKER_CLOSING:
      return requireOpeningTag(element, tags).clone({ tagType: "closing" });
    default:
      return readCode(element, "standalone", requireAttribute(element, "id"), data);
  }
}

function readEndTag(element: XmlElement, tags: Tags, data: Map<string, string>): Tag | undefined {
  if (element.local === "pc") return readCode(element, "closing", requireAttribute(element, "id"), data);
  if (element.local === "mrk")
    return tags.getOpeningTag(requireAttribute(element, "id"))?.clone({ tagType: "closing" });
  return undefined;
}

function requireOpeningTag(element: XmlElement, tags: Tags): Tag {
  const id = requireAttribute(element, "startRef");
  const opening = tags.findSpanStart(id);
  if (opening && opening instanceof CTag === (element.local === "ec")) return opening;
  throw new SrxkitError("unpaired-tag", `This <${element.name}> closes "${id}", which nothing before it opens.`);
}

function readCode(element: XmlElement, tagType: TagType, id: string, data: Map<string, string>): CTag {
  const isPaired = element.local === "pc";
  const getOwnAttribute = (name: string): string | undefined =>
    getAttribute(element, isPaired ? name + (tagType === "opening" ? "Start" : "End") : name);
  const dataRef = getOwnAttribute("dataRef");
  return new CTag({
    tagType,
    id,
    type: getAttribute(element, "type"),
    subType: getAttribute(element, "subType"),
    copyOf: getAttribute(element, "copyOf"),
    canCopy: readFlag(element, "canCopy"),
    canDelete: readFlag(element, "canDelete"),
    canOverlap: readFlag(element, "canOverlap") ?? (tagType !== "standalone" && !isPaired),
    canReorder: readChoice(element, "canReorder", ["yes", "firstNo", "no"]) ?? "yes",
    dir: readChoice(element, "dir", ["ltr", "rtl", "auto"]),
    dataRef,
    data: dataRef === undefined ? undefined : data.get(dataRef),
    disp: getOwnAttribute("disp"),
    equiv: getOwnAttribute("equiv"),
    subFlows: getOwnAttribute("subFlows")?.match(/\S+/g) ?? [],
    extAttributes: isPaired && tagType === "closing" ? [] : readExtensions(element),
  });
}

function readMarker(element: XmlElement): MTag {
  const type = getAttribute(element, "type");
  const confidenceText = isTermType(type) ? getAttribute(element, "termConfidence", ITS_NAMESPACE) : undefined;
  const termConfidence =
    confidenceText?.trim() && Number.isFinite(Number(confidenceText)) ? Number(confidenceText) : undefined;
  const isRead = ({ namespace, name }: ExtAttribute): boolean =>
    termConfidence !== undefined && namespace === ITS_NAMESPACE && name.endsWith(":termConfidence");
  return createMarker({
    id: requireAttribute(element, "id"),
    type,
    value: getAttribute(element, "value"),
    ref: getAttribute(element, "ref"),
    translate: readFlag(element, "translate"),
    termConfidence,
    extAttributes: readExtensions(element).filter((extension) => !isRead(extension)),
  });
}

function readExtensions({ attributes }: XmlElement): ExtAttribute[] {
  return attributes
    .filter(({ namespace }) => namespace !== "" && namespace !== XMLNS_NAMESPACE)
    .map(({ namespace, name, value }) => ({ namespace, name, value }));
}

function requireAttribute(element: XmlElement, name: string): string {
  const value = getAttribute(element, name);
  if (value === undefined) throw createXliffError(`This <${element.name}> has no ${name}.`);
  return value;
}

function readChoice<T extends string>(element: XmlElement, name: string, choices: readonly T[]): T | undefined {
  const value = getKeywordAttribute(element, name);
  const found = choices.find((each) => each.toLowerCase() === value);
  if (value === undefined || found !== undefined) return found;
  throw createXliffError(`The ${name} of this <${element.name}> must be one of ${choices.join(", ")}.`);
}

function readFlag(element: XmlElement, name: string): boolean | undefined {
  const value = readChoice(element, name, ["yes", "no"]);
  return value === undefined ? undefined : value === "yes";
}
