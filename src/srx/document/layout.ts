// The XML nodes of each part of a document, used to save it with only the edits changed.
import type { XmlElement, XmlLeaf } from "../../xml/nodes.ts";

/** The XML of one rule, map or group, or of the header or the file. */
export interface Part {
  /** By role, such as `rule` or `okapi:sample`, in the order of the file. */
  readonly elements: Record<string, XmlElement[] | undefined>;
  readonly comments: XmlLeaf[];
}

/** The parts by their owner: a rule, a map, a group's array of rules, the options for the header, or the content. */
export class Layout {
  readonly #parts = new Map<object, Part>();

  getPart(owner: object): Part {
    return this.#parts.getOrInsertComputed(owner, () => ({ elements: {}, comments: [] }));
  }

  add(owner: object, role: string, element: XmlElement): void {
    const { elements } = this.getPart(owner);
    elements[role] ??= [];
    elements[role].push(element);
  }
}
