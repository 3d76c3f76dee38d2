// The constraints of the XLIFF 2 core on one unit: those on its structure, its ids, its references and its spans.
// Splitting and joining rely on them. This is not a validator: what concerns the whole file, or a hint, is not checked.

import { decodeCodePointElement } from "../../fragment/from-xliff.ts";
import { isInlineElement, wrapsContent } from "../../fragment/inline-elements.ts";
import { getAttribute, getChildElements, getKeywordAttribute, isContent, type XmlElement } from "../../xml/nodes.ts";
import { Violation } from "../outcome.ts";
import type { Unit } from "../units.ts";
import { getStateRank, type Inline, type Part } from "./parts.ts";

export function findViolation(unit: Unit, parts: readonly Part[], { sources, targets }: Inline): Violation | undefined {
  const { element } = unit;
  if (unit.id === undefined) return new Violation(element, `This <${element.name}> has no id.`);
  if (!parts.some(({ isSegment }) => isSegment))
    return new Violation(element, `This <${element.name}> has no <segment>.`);
  const violation = findPartViolation(parts);
  if (violation) return violation;
  if (parts.length === 1 && sources.length + targets.length === 0) return undefined;
  const inlineElements = targets.length === 0 ? sources : [...sources, ...targets];
  return (
    findElementViolation(unit, inlineElements) ??
    findDuplicateIdWithParts(parts, sources) ??
    (targets.length > 0 ? findDuplicateIdWithParts(parts, targets) : undefined) ??
    findSpanViolation(sources) ??
    findReferenceViolation(unit, inlineElements)
  );
}

function findPartViolation(parts: readonly Part[]): Violation | undefined {
  const isOrderUsed = [true];
  for (let count = parts.length; count > 0; count--) isOrderUsed.push(false);
  for (const { element, target, order } of parts) {
    if (getStateRank(element) < 0)
      return new Violation(element, `The state "${getAttribute(element, "state")}" does not exist.`);
    if (getAttribute(element, "subState") !== undefined && getAttribute(element, "state") === undefined) {
      return new Violation(element, `This <${element.name}> has a subState but no state.`);
    }
    if (isOrderUsed[order] !== false) {
      return new Violation(
        target ?? element,
        `The order of the targets must use each number from 1 to ${parts.length} once.`,
      );
    }
    isOrderUsed[order] = true;
  }
  return undefined;
}

function findElementViolation(unit: Unit, elements: readonly XmlElement[]): Violation | undefined {
  for (const element of elements) {
    const createViolation = (clause: string): Violation => new Violation(element, `This <${element.name}> ${clause}.`);
    const name = unit.getCoreName(element);
    if (!isInlineElement(name, 2)) return createViolation("is not an inline element");
    if (!wrapsContent(name, 2) && element.children.some(isContent)) return createViolation("must be empty");
    if (name === "cp") {
      if (decodeCodePointElement(element) === undefined) return createViolation("has a hex that names no character");
      continue;
    }
    const requiredAttribute = name === "em" || (name === "ec" && !isIsolated(element)) ? "startRef" : "id";
    if (getAttribute(element, requiredAttribute) === undefined) return createViolation(`has no ${requiredAttribute}`);
  }
  return undefined;
}

const isIsolated = (element: XmlElement): boolean => getKeywordAttribute(element, "isolated") === "yes";

function findDuplicateIdWithParts(parts: readonly Part[], inline: readonly XmlElement[]): Violation | undefined {
  const elements: XmlElement[] = [];
  for (const { element, id } of parts) if (id !== undefined) elements.push(element);
  return elements.length + inline.length > 1 ? findDuplicateId(elements.concat(inline)) : undefined;
}

export function findDuplicateId(elements: readonly XmlElement[]): Violation | undefined {
  const ids = new Set<string>();
  for (const element of elements) {
    const id = getAttribute(element, "id");
    if (id === undefined) continue;
    if (ids.has(id)) return new Violation(element, `The id "${id}" is not unique in the unit.`);
    ids.add(id);
  }
  return undefined;
}

/** Only the source is checked, since a unit that is partly translated may have half of a span in its targets. */
function findSpanViolation(elements: readonly XmlElement[]): Violation | undefined {
  let open: Map<string | undefined, XmlElement> | undefined;
  for (const element of elements) {
    const { local, name } = element;
    if (local !== "sc" && local !== "sm" && local !== "ec" && local !== "em") continue;
    if (isIsolated(element)) continue;
    open ??= new Map();
    if (local === "sc" || local === "sm") {
      open.set(getAttribute(element, "id"), element);
      continue;
    }
    const id = getAttribute(element, "startRef");
    if (open.get(id)?.local !== (local === "ec" ? "sc" : "sm")) {
      return new Violation(element, `This <${name}> closes "${id}", which is not open there.`);
    }
    open.delete(id);
  }
  const [unclosed] = open?.values() ?? [];
  return (
    unclosed &&
    new Violation(
      unclosed,
      `This <${unclosed.name}> is never closed${unclosed.local === "sc" ? ", and is not isolated" : ""}.`,
    )
  );
}

function findReferenceViolation(unit: Unit, elements: readonly XmlElement[]): Violation | undefined {
  const originalData = unit.findChild(unit.element, "originalData");
  const data = originalData ? getChildElements(originalData) : [];
  const collectIds = (owners: readonly XmlElement[]) => new Set(owners.map((each) => getAttribute(each, "id")));
  let dataIds: Set<string | undefined> | undefined;
  let codeIds: Set<string | undefined> | undefined;
  for (const element of elements) {
    for (const { name, value } of element.attributes) {
      if (name === "copyOf") {
        codeIds ??= collectIds(elements);
        if (!codeIds.has(value)) return new Violation(element, `The copyOf "${value}" names no code of the unit.`);
      } else if (originalData && name.startsWith("dataRef")) {
        dataIds ??= collectIds(data);
        if (!dataIds.has(value)) return new Violation(element, `The ${name} "${value}" names no <data> of the unit.`);
      }
    }
  }
  return data.length > 1 ? findDuplicateId(data) : undefined;
}
