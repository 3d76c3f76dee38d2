// The segments and ignorables of a <unit>.
import { PLURAL_NAMESPACE, rankState } from "../../fragment/resegmentation.ts";
import { getAttribute, isContent, type XmlElement, type XmlNode } from "../../xml/nodes.ts";
import { Violation } from "../outcome.ts";
import { collectElements, type Unit } from "../units.ts";

/** A `<segment>` or an `<ignorable>`. */
export interface Part {
  readonly element: XmlElement;
  readonly isSegment: boolean;
  readonly id: string | undefined;
  readonly source: XmlElement;
  readonly target: XmlElement | undefined;
  /** Its index among the parts, from 0. */
  readonly index: number;
  /** The position of its target in the translation, from 1. */
  readonly order: number;
  /** The node before it in the unit. */
  readonly before: XmlNode | undefined;
}

/** 0 for `initial`, more for a later state, and -1 for an unknown one. */
export const getStateRank = (segment: XmlElement): number => rankState(getAttribute(segment, "state"));

/** The `pgs:case` of a segment that is one variant of a plural, gender or select message (XLIFF 2.2). */
export const getVariant = ({ element }: Part): string | undefined => getAttribute(element, "case", PLURAL_NAMESPACE);

export function readParts(unit: Unit): Part[] | Violation {
  const parts: Part[] = [];
  const { children } = unit.element;
  for (let index = 0; index < children.length; index++) {
    const element = children[index];
    if (element.kind !== "element") continue;
    const name = unit.getCoreName(element);
    if (name !== "segment" && name !== "ignorable") continue;
    const source = unit.findChild(element, "source");
    const target = unit.findChild(element, "target");
    if (source === undefined) return new Violation(element, `This <${element.name}> has no <source>.`);
    for (const child of element.children) {
      if (child.kind === "element" && child !== source && (child !== target || target.start < source.start)) {
        return new Violation(
          child,
          `A <${element.name}> holds one <source> and then one <target>, not this <${child.name}>.`,
        );
      }
    }
    const order = Number((target && getAttribute(target, "order")) ?? parts.length + 1);
    const before = index > 0 ? children[index - 1] : undefined;
    const id = getAttribute(element, "id");
    parts.push({ element, isSegment: name === "segment", id, source, target, index: parts.length, order, before });
  }
  return parts;
}

/**
 * Whether a segment is translated. An empty or blank target counts if the state is past `initial`, and a blank one also
 * if the source is blank.
 */
export function hasTranslation({ element, source, target }: Part): boolean {
  if (target === undefined) return false;
  const isSignificant = (node: XmlNode): boolean =>
    isContent(node) || node.kind === "comment" || node.kind === "instruction";
  if (target.children.some(isSignificant) || getStateRank(element) > 0) return true;
  return (
    !source.children.some(isContent) && target.children.some((node) => node.kind !== "element" && node.text !== "")
  );
}

/** The elements inside each side of some parts, in order. */
export type Inline = Readonly<Record<"sources" | "targets", XmlElement[]>>;

export function getInlineBySide(parts: readonly Part[]): Inline {
  const inline: Inline = { sources: [], targets: [] };
  for (const { source, target } of parts) {
    collectElements(source, inline.sources);
    if (target) collectElements(target, inline.targets);
  }
  return inline;
}

/** The elements inside some `<source>` or `<target>` elements, in order. */
export function collectInlineElements(containers: readonly (XmlElement | undefined)[]): XmlElement[] {
  const elements: XmlElement[] = [];
  for (const container of containers) if (container) collectElements(container, elements);
  return elements;
}
