import { walkDescendants, type XmlElement, type XmlLeaf } from "../../src/xml/nodes.ts";
import { type XmlOptions, XmlReader } from "../../src/xml/reader.ts";

/** The root element of a whole document, and the comments and instructions before it. */
export function parseXml(text: string, options: XmlOptions = {}): { root: XmlElement; prolog: XmlLeaf[] } {
  let root: XmlElement | undefined;
  const prolog: XmlLeaf[] = [];
  const open = (element: XmlElement): boolean => {
    root = element;
    return true;
  };
  const leaf = (node: XmlLeaf): void => {
    if (root === undefined && node.kind !== "text") prolog.push(node);
  };
  const reader = new XmlReader({ open, leaf }, options);
  reader.write(text);
  reader.end();
  return { root: root as XmlElement, prolog };
}

/** All the text inside `element`. */
export function getTextContent(element: XmlElement): string {
  let text = "";
  for (const node of walkDescendants(element)) if (node.kind === "text" || node.kind === "cdata") text += node.text;
  return text;
}
