// The parts of a <trans-unit>.
import { getKeywordAttribute, isContent, type XmlElement, type XmlNode } from "../../xml/nodes.ts";
import { Violation } from "../outcome.ts";
import { collectElements, type Unit } from "../units.ts";

export interface TransUnit {
  readonly source: XmlElement;
  readonly segSource: XmlElement | undefined;
  readonly target: XmlElement | undefined;
}

/** A missing id is not an error: some tools write none, and nothing that segmenting writes depends on it. */
export function readTransUnit(unit: Unit): TransUnit | Violation {
  const { element } = unit;
  for (const child of element.children) {
    if (child.kind !== "element") continue;
    const name = unit.getCoreName(child);
    if ((name === "source" || name === "seg-source" || name === "target") && unit.findChild(element, name) !== child) {
      return new Violation(child, `The unit has more than one <${child.name}>.`);
    }
  }
  const source = unit.findChild(element, "source");
  if (source === undefined) return new Violation(element, `This <${element.name}> has no <source>.`);
  return { source, segSource: unit.findChild(element, "seg-source"), target: unit.findChild(element, "target") };
}

const MEMOQ_NAMESPACE = "MQXliff";
const PHRASE_NAMESPACE = "http://www.memsource.com/mxlf/2.0";

/** Whether memoQ or Phrase forbids splitting the unit. XLIFF 1.x has no `canResegment`. */
export function isLocked({ element }: Unit): boolean {
  return (
    getKeywordAttribute(element, "nosplitjoin", MEMOQ_NAMESPACE) === "true" ||
    getKeywordAttribute(element, "locked", MEMOQ_NAMESPACE) === "locked" ||
    getKeywordAttribute(element, "locked", PHRASE_NAMESPACE) === "true"
  );
}

export function isSegmentMark(unit: Unit, node: XmlNode): node is XmlElement {
  return node.kind === "element" && unit.getCoreName(node) === "mrk" && getKeywordAttribute(node, "mtype") === "seg";
}

export function findSegmentMarks(unit: Unit, container: XmlElement | undefined): XmlElement[] {
  return container ? collectElements(container).filter((element) => isSegmentMark(unit, element)) : [];
}

/** The node just before a child of the unit. */
export function getPreviousSibling(unit: Unit, child: XmlElement): XmlNode | undefined {
  const { children } = unit.element;
  return children[children.indexOf(child) - 1];
}

/** The text of the comment by which a split tells a join that the `<seg-source>` was there before, and in what form. */
export const SEG_SOURCE_ORIGINS = {
  unmarked: " srxkit: this seg-source had no marks ",
  empty: " srxkit: this seg-source was empty ",
  selfClosing: " srxkit: this seg-source was an empty-element tag ",
};

export function createOriginComment(segSource: XmlElement): string {
  const origin = segSource.selfClosing ? "selfClosing" : segSource.children.some(isContent) ? "unmarked" : "empty";
  return `<!--${SEG_SOURCE_ORIGINS[origin]}-->`;
}
