// Small changes to well-formed XML source text. Each keeps the quotes, spacing and references that it does not touch.
import { escapeAttribute } from "../xml/escape.ts";
import { XMLNS_NAMESPACE, type XmlAttribute, type XmlElement, type XmlNode } from "../xml/nodes.ts";

const ATTRIBUTE = /[ \t\r\n]+([^ \t\r\n=]+)[ \t\r\n]*=[ \t\r\n]*(?:"[^"]*"|'[^']*')|[ \t\r\n]+/g;

export const CDATA_START = "<![CDATA[";
export const CDATA_END = "]]>";

/** The source text of each attribute of a start tag, with the space before it, by its name as written. */
export function getAttributeSources(startTag: string): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const [source, name] of startTag.matchAll(ATTRIBUTE)) if (name !== undefined) attributes.set(name, source);
  return attributes;
}

/** The source text of those attributes of `element` that satisfy `predicate`. */
export function pickAttributes(
  element: XmlElement,
  startTag: string,
  predicate: (attribute: XmlAttribute) => boolean,
): string {
  if (!element.attributes.some(predicate)) return "";
  const picked = element.attributes.filter(predicate);
  const sources = getAttributeSources(startTag);
  return picked.map(({ name }) => sources.get(name)).join("");
}

/** Whether an attribute sets the scope of what is inside its element: a namespace, the language or the spacing. */
export function setsScope({ name, namespace }: XmlAttribute): boolean {
  return namespace === XMLNS_NAMESPACE || name === "xml:lang" || name === "xml:space";
}

export const writeAttribute = (name: string, value: string): string => ` ${name}="${escapeAttribute(value)}"`;

/** An attribute's source text under another name. */
export const renameAttribute = (source: string, name: string): string => source.replace(/[^ \t\r\n=]+/, () => name);

/** A start tag with an attribute set, or removed if `value` is undefined. */
export function setAttribute(startTag: string, name: string, value: string | undefined): string {
  for (const { 0: source, 1: found, index } of startTag.matchAll(ATTRIBUTE)) {
    if (found !== name) continue;
    const quote = source.endsWith("'") ? "'" : '"';
    const prefix = source.slice(0, source.indexOf(quote) + 1);
    const changed = value === undefined ? "" : prefix + escapeAttribute(value, quote) + quote;
    return startTag.slice(0, index) + changed + startTag.slice(index + source.length);
  }
  if (value === undefined) return startTag;
  const body = startTag.slice(0, startTag.endsWith("/>") ? -2 : -1).trimEnd();
  return body + writeAttribute(name, value) + startTag.slice(body.length);
}

/** `local` with the prefix of `reference`, for a new child or sibling in the same namespace. */
export function qualifyName(reference: XmlElement, local: string): string {
  return reference.prefix === "" ? local : `${reference.prefix}:${local}`;
}

/** The source text of `element` with `startTag` as its start tag and `content` as its content. */
export function replaceContent(element: XmlElement, startTag: string, content: string): string {
  if (!element.selfClosing) return `${startTag}${content}</${element.name}>`;
  return content === "" ? startTag : `${startTag.slice(0, -2)}>${content}</${element.name}>`;
}

export function isBlank(node: XmlNode): boolean {
  return node.kind === "text" && !/[^ \t\r\n]/.test(node.text);
}

/** The last line end in some source text, if any, and the white space after it. Empty if the text is not blank. */
export function getIndentation(source: string): string {
  let lineEnd = 0;
  for (let offset = 0, before = 0; offset < source.length; offset++) {
    const codeUnit = source.charCodeAt(offset);
    if (codeUnit > 32) return "";
    if (codeUnit === 13 || (codeUnit === 10 && before !== 13)) lineEnd = offset;
    before = codeUnit;
  }
  return source.slice(lineEnd);
}

const needsSeparator = (before: string, after: string): boolean =>
  (before.slice(-2) + after.slice(0, 2)).includes(CDATA_END) || (before.endsWith("\r") && /^[\n\x85]/.test(after));

/**
 * Concatenates content slices that were separated by tags. A split CDATA section is merged again, and escaping prevents
 * two adjacent slices from forming `]]>` or a single line end.
 */
export function joinContent(slices: readonly string[]): string {
  const joined: string[] = [];
  /** The last few characters so far. */
  let tail = "";
  for (let slice of slices) {
    if (slice === "") continue;
    if (
      tail.endsWith(CDATA_END) &&
      slice.startsWith(CDATA_START) &&
      !needsSeparator(tail.slice(0, -CDATA_END.length), slice.slice(CDATA_START.length))
    ) {
      // Nothing but a CDATA section ends in "]]>".
      joined.push((joined.pop() as string).slice(0, -CDATA_END.length));
      slice = slice.slice(CDATA_START.length);
      tail = tail.slice(0, -CDATA_END.length);
    } else if (tail.endsWith("\r") && slice.startsWith("\n")) slice = `&#10;${slice.slice(1)}`;
    else if ((tail.slice(-2) + slice.slice(0, 2)).includes(CDATA_END)) slice = slice.replace(">", "&gt;");
    joined.push(slice);
    tail = (tail + slice.slice(-8)).slice(-8);
  }
  return joined.join("");
}
