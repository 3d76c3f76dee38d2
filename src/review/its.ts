// ITS markup. Issues and provenance have the same structure: an annotated element has one item in its attributes
// (inline), or references a list of items elsewhere in the document (stand-off).
import { getAttribute, ITS_NAMESPACE, type XmlElement } from "../xml/nodes.ts";
import { PROVENANCE_FIELDS } from "./model.ts";

/** The names that one kind of metadata uses. */
export interface Category {
  readonly list: string;
  readonly item: string;
  readonly reference: string;
  /** An element with any of these attributes has an inline item. */
  readonly inline: readonly string[];
  /** The prefix of a new list's id. */
  readonly idPrefix: string;
}

export const ISSUES: Category = {
  list: "locQualityIssues",
  item: "locQualityIssue",
  reference: "locQualityIssuesRef",
  inline: ["locQualityIssueType", "locQualityIssueComment"],
  idPrefix: "lqi",
};

export const PROVENANCE: Category = {
  list: "provenanceRecords",
  item: "provenanceRecord",
  reference: "provenanceRecordsRef",
  inline: PROVENANCE_FIELDS,
  idPrefix: "prov",
};

/** An attribute of ITS. On the elements of ITS itself it has no prefix. */
export function getItsAttribute(element: XmlElement, name: string): string | undefined {
  const unprefixed = element.namespace === ITS_NAMESPACE ? getAttribute(element, name) : undefined;
  return unprefixed ?? getAttribute(element, name, ITS_NAMESPACE);
}

export const hasItsAttribute = (element: XmlElement): boolean =>
  element.attributes.some(({ namespace }) => namespace === ITS_NAMESPACE);

export const hasInlineItem = (annotatedElement: XmlElement, { inline }: Category): boolean =>
  inline.some((name) => getItsAttribute(annotatedElement, name) !== undefined);

export const isList = ({ namespace, local }: XmlElement): boolean =>
  namespace === ITS_NAMESPACE && (local === ISSUES.list || local === PROVENANCE.list);

export function getListItems(list: XmlElement, { item }: Category): XmlElement[] {
  return list.children.filter(
    (node): node is XmlElement => node.kind === "element" && node.namespace === ITS_NAMESPACE && node.local === item,
  );
}

/** The id in `id`, `#id`, `#its=id` or `#/f=f1/u=u1/its=id`. A reference to another file has none. */
function getReferencedId(annotatedElement: XmlElement, category: Category): string | undefined {
  const reference = getItsAttribute(annotatedElement, category.reference)?.trim();
  if (reference === undefined || !reference.startsWith("#")) return reference?.includes("#") ? undefined : reference;
  return reference.slice(Math.max(reference.lastIndexOf("="), 0) + 1);
}

/** The stand-off lists of a document. They are keyed by kind and id, since Ocelot gives a list of each kind the same id. */
export class StandoffLists {
  /** For each kind and id, the lists that have it, by the offsets of their parents. */
  readonly #lists = new Map<string, Map<number | undefined, XmlElement>>();
  readonly #referenceCounts = new Map<string, number>();

  /** Registers `element` if it is a list, or counts its references to lists. */
  registerElement(element: XmlElement): void {
    if (isList(element)) this.add(element, element.parent);
    else if (hasItsAttribute(element)) {
      for (const category of [ISSUES, PROVENANCE]) {
        const key = getReferenceKey(element, category);
        if (key !== undefined) this.#referenceCounts.set(key, (this.#referenceCounts.get(key) ?? 0) + 1);
      }
    }
  }

  add(list: XmlElement, parent: XmlElement | undefined): void {
    const key = getListKey(list);
    this.#lists.getOrInsertComputed(key, () => new Map()).set(parent?.start, list);
  }

  /** The list that `annotatedElement` references. If several have that id, the one in its nearest ancestor. */
  find(annotatedElement: XmlElement, category: Category): XmlElement | undefined {
    const byParent = this.#lists.get(getReferenceKey(annotatedElement, category) ?? "");
    return byParent && (this.findInAncestors(annotatedElement, category) ?? byParent.values().next().value);
  }

  /** Like `find`, but only a list in `annotatedElement` or one of its ancestors. */
  findInAncestors(annotatedElement: XmlElement, category: Category): XmlElement | undefined {
    const byParent = this.#lists.get(getReferenceKey(annotatedElement, category) ?? "");
    for (let ancestor: XmlElement | undefined = annotatedElement; byParent && ancestor; ancestor = ancestor.parent) {
      if (byParent.has(ancestor.start)) return byParent.get(ancestor.start);
    }
    return undefined;
  }

  /** Like `find`, but only if the list has no other reference. */
  findUnshared(annotatedElement: XmlElement, category: Category): XmlElement | undefined {
    return this.#referenceCounts.get(getReferenceKey(annotatedElement, category) ?? "") === 1
      ? this.find(annotatedElement, category)
      : undefined;
  }
}

export function getListKey({ local, attributes }: XmlElement): string {
  return `${local} ${attributes.find((each) => each.local === "id")?.value.trim() ?? ""}`;
}

/** The key of the list that `annotatedElement` references. */
export function getReferenceKey(annotatedElement: XmlElement, category: Category): string | undefined {
  const id = getReferencedId(annotatedElement, category);
  return id ? `${category.list} ${id}` : undefined;
}
