// Writes an XLIFF 2 <unit>.
import { SrxkitError } from "../../core/errors.ts";
import { replaceForbidden } from "../../xml/escape.ts";
import { getUnfoldedContent } from "../content.ts";
import type { Fragment } from "../fragment.ts";
import { type ContentJSON, getTags } from "../json.ts";
import type { MarkerJSON } from "../tags.ts";
import { writeInline } from "../to-xliff.ts";

import { type Attributes, writeAttributes, writeText } from "../write-xml.ts";
import {
  addIgnorableTargets,
  copySources,
  createFragments,
  getTagKey,
  isSegment,
  type PartJSON,
  sortByTargetOrder,
  type TextElementJSON,
  type UnitJSON,
} from "./model.ts";
import { getDeclaredNamespaces } from "./read.ts";

const writeElement = (name: string, attributes: Attributes, content: string): string =>
  `<${name}${writeAttributes(attributes)}>${content}</${name}>`;

export function writeUnit(unit: UnitJSON): string {
  if (!unit.parts.some(isSegment))
    throw new SrxkitError("invalid-argument", `The unit "${unit.id}" has no segment, and XLIFF requires one.`);
  // A <note> cannot hold a <cp>.
  const notes = unit.notes?.map((note) => ({ ...note, text: replaceForbidden(note.text, () => "\uFFFD") }));
  const content = [
    ...(unit.extensions ?? []),
    writeList("notes", "note", notes),
    writeList("originalData", "data", unit.originalData),
    ...writeParts(unit),
  ];
  return writeElement("unit", { id: unit.id, ...unit.attributes }, content.join(""));
}

function writeList(name: string, itemName: string, items: readonly TextElementJSON[] = []): string {
  const elements = items.map(({ id, attributes, text }) =>
    writeElement(itemName, { id, ...attributes }, writeText(text)),
  );
  return elements.length === 0 ? "" : writeElement(name, {}, elements.join(""));
}

function writeParts(unit: UnitJSON): string[] {
  const resolved = addIgnorableTargets(unit.parts);
  const orderByPart = new Map(sortByTargetOrder(resolved).map((part, index) => [part, index + 1]));
  const orders = resolved.map((part, index) =>
    orderByPart.get(part) === index + 1 ? undefined : orderByPart.get(part),
  );
  // Only a target can have an order, so a displaced part gets one: empty in a segment, and a copy in an ignorable.
  const displaced = new Set(resolved.filter(({ target }, index) => !target && orders[index] !== undefined));
  const copies = copySources(resolved, (part) => displaced.has(part) && !isSegment(part));
  const ordered = resolved.map((part) => (displaced.has(part) ? { ...part, target: copies.get(part) ?? [] } : part));
  const parts = completeMarkers(completeMarkers(ordered, "source"), "target");

  const options = { withOriginalData: true, namespaces: getDeclaredNamespaces(unit.attributes) };
  const writeContent = (fragment: Fragment): string =>
    writeInline(getUnfoldedContent(fragment.codedText, fragment.tags), fragment.tags, options);
  return createFragments(unit, parts).map(({ source, target }, index) => {
    const { kind, id, state, subState, attributes, sourceAttributes = {}, targetAttributes } = parts[index];
    let content = writeElement("source", sourceAttributes, writeContent(source));
    if (target)
      content += writeElement(
        "target",
        { ...targetAttributes, order: orders[index]?.toString() },
        writeContent(target),
      );
    return writeElement(kind, { id, state, subState, ...attributes }, content);
  });
}

/** XLIFF has no isolated marker, so one whose other half is not translated yet runs to the edge of its segment. */
function completeMarkers(parts: readonly PartJSON[], side: "source" | "target"): PartJSON[] {
  const keys = new Set(parts.flatMap((part) => getTags(part[side]).map(getTagKey)));
  const createMissingHalves = (content: ContentJSON, tagType: MarkerJSON["tagType"]): MarkerJSON[] =>
    getTags(content)
      .flatMap((tag) => (tag.kind === "marker" && !keys.has(getTagKey({ ...tag, tagType })) ? { ...tag, tagType } : []))
      .reverse();
  return parts.map((part) => {
    const content = part[side];
    if (content === undefined) return part;
    return {
      ...part,
      [side]: [...createMissingHalves(content, "opening"), ...content, ...createMissingHalves(content, "closing")],
    };
  });
}
