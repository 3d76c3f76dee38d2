// The parts of an XML document, each with its source position, and functions that query them.
// Offsets count UTF-16 code units of all the text given to the reader. Lines and columns count from 1.

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";
export const ITS_NAMESPACE = "http://www.w3.org/2005/11/its";

export interface XmlAttribute {
  /** As written, with its prefix. */
  readonly name: string;
  readonly local: string;
  /** Empty without a prefix. A declaration of a namespace is in {@link XMLNS_NAMESPACE}. */
  readonly namespace: string;
  readonly value: string;
}

export interface XmlElement {
  readonly kind: "element";
  /** As written, with its prefix. */
  readonly name: string;
  /** Empty for none. */
  readonly prefix: string;
  readonly local: string;
  /** Empty for none. */
  readonly namespace: string;
  /** In the order of the source. Defaults from a DOCTYPE come last. */
  readonly attributes: readonly XmlAttribute[];
  readonly parent: XmlElement | undefined;
  /** Filled in only where the reader collects. */
  readonly children: XmlNode[];
  readonly selfClosing: boolean;
  /** The start tag is `start` to `contentStart`. */
  readonly start: number;
  readonly contentStart: number;
  /** The end tag is `contentEnd` to `end`. Both equal `contentStart` until it is read, and in `<a/>`. */
  contentEnd: number;
  end: number;
  readonly line: number;
  readonly column: number;
}

/** Anything but an element. Its range takes in its delimiters. */
export interface XmlLeaf {
  readonly kind: "text" | "cdata" | "comment" | "instruction";
  /** Without delimiters, with references resolved, and with LF for each line end. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
}

export type XmlNode = XmlElement | XmlLeaf;

/** The value of an attribute, by default one without a prefix. */
export function getAttribute(element: XmlElement, local: string, namespace = ""): string | undefined {
  const { attributes } = element;
  // An iterator is several times the code, and this function is inlined at many call sites.
  for (let index = 0; index < attributes.length; index++) {
    const candidate = attributes[index];
    if (candidate.local === local && candidate.namespace === namespace) return candidate.value;
  }
  return undefined;
}

/** An attribute that holds one of a few words, read as `yes` also when written `Yes` or ` yes `. */
export function getKeywordAttribute(element: XmlElement, local: string, namespace = ""): string | undefined {
  return getAttribute(element, local, namespace)?.trim().toLowerCase();
}

/** Whether a node is an element, or text or a CDATA section with more than white space. */
export function isContent(node: XmlNode): boolean {
  return node.kind === "element" || ((node.kind === "text" || node.kind === "cdata") && /[^ \t\r\n]/.test(node.text));
}

export function getChildElements(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => child.kind === "element");
}

/** Everything inside `element`, in the order of the source. */
export function* walkDescendants(element: XmlElement): Generator<XmlNode> {
  const pending = [...element.children].reverse();
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    yield node;
    if (node.kind === "element") for (let at = node.children.length; at-- > 0;) pending.push(node.children[at]);
  }
}

/** The namespace of each prefix that is declared on or around `element`. The default one has the empty prefix. */
export function getNamespacesInScope(element: XmlElement): Map<string, string> {
  const namespaces = new Map<string, string>();
  for (let around: XmlElement | undefined = element; around !== undefined; around = around.parent) {
    for (const { name, local, namespace, value } of around.attributes) {
      const prefix = name === "xmlns" ? "" : local;
      if (namespace === XMLNS_NAMESPACE && !namespaces.has(prefix)) namespaces.set(prefix, value.trim());
    }
  }
  return namespaces;
}
