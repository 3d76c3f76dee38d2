// Keeps a translation reading as before when parts are split or joined. A target's `order` is its position among all the
// parts of the unit, and defaults to that of its own part, so one change can displace every target after it.
// A part without a target stands for its source, and only a target can say where. So one that is displaced gets a
// target that changes nothing else: an empty one in a segment, and a copy of the source in an ignorable.
import { getAttribute, type XmlElement } from "../../xml/nodes.ts";
import { getIndentation, pickAttributes, qualifyName, setAttribute, setsScope } from "../markup.ts";
import type { Outcome } from "../outcome.ts";
import type { Edit } from "../rewrite.ts";
import type { Unit } from "../units.ts";
import { findDuplicateId } from "./constraints.ts";
import { collectInlineElements, getStateRank, hasTranslation, type Part } from "./parts.ts";

/** Some parts that follow each other in both source and target, and their replacement. */
export interface Change {
  readonly parts: readonly Part[];
  /** How many parts they become. */
  readonly count: number;
  /** Their new source text. `order` is that of the first new target, or undefined if that is the default. */
  write(order: number | undefined): string;
}

/** The edits that make `changes`, which are in order, and that renumber the other targets. */
export function applyChanges(unit: Unit, parts: readonly Part[], changes: readonly Change[]): Outcome {
  const isReordered = parts.some(({ order, index }) => order !== index + 1);
  if (isReordered && !canAddTargets(parts)) return "reordered";
  if (isReordered || parts.some(({ target }) => target && getAttribute(target, "order") !== undefined)) {
    return renumberTargets(unit, parts, changes);
  }
  const edits: Edit[] = [];
  for (const change of changes) edits.push(createEdit(change, undefined));
  return edits;
}

function createEdit({ parts, write }: Change, order: number | undefined): Edit {
  return { start: parts[0].element.start, end: parts[parts.length - 1].element.end, text: write(order) };
}

function renumberTargets(unit: Unit, parts: readonly Part[], changes: readonly Change[]): Edit[] {
  // How many parts each old part becomes. The first part of a change stands for all of them.
  const partCounts = parts.map(() => 1);
  for (const change of changes) {
    for (const { index } of change.parts) partCounts[index] = 0;
    partCounts[change.parts[0].index] = change.count;
  }
  const getNewPositions = (orderedParts: readonly Part[]): number[] => {
    const newPositions = parts.map(() => 0);
    let next = 1;
    for (const { index } of orderedParts) {
      newPositions[index] = next;
      next += partCounts[index];
    }
    return newPositions;
  };
  const positions = getNewPositions(parts);
  const orders = getNewPositions(parts.toSorted((a, b) => a.order - b.order));

  const edits: Edit[] = [];
  let nextChange = 0;
  for (const part of parts) {
    if (partCounts[part.index] === 0) continue;
    const change = changes.at(nextChange)?.parts[0] === part ? changes[nextChange++] : undefined;
    const order = orders[part.index];
    const explicitOrder = order === positions[part.index] ? undefined : order;
    if (change) edits.push(createEdit(change, explicitOrder));
    else if (part.target) {
      const { target } = part;
      if (getAttribute(target, "order") === undefined ? explicitOrder === undefined : order === part.order) continue;
      const text = setAttribute(unit.getStartTag(target), "order", String(order));
      edits.push({ start: target.start, end: target.contentStart, text });
    } else if (explicitOrder !== undefined) {
      const { element, source, isSegment } = part;
      const indentation = getIndentation(unit.slice(element.contentStart, source.start));
      const text = indentation + createTarget(unit, source, explicitOrder, isSegment ? "" : unit.getContent(source));
      edits.push({ start: source.end, end: source.end, text });
    }
  }
  return edits;
}

/** Whether new targets would neither repeat an id nor be read as an empty translation. */
function canAddTargets(parts: readonly Part[]): boolean {
  if (parts.some(({ element, target }) => target === undefined && getStateRank(element) > 0)) return false;
  return !findDuplicateId(
    collectInlineElements(parts.map((part) => (hasTranslation(part) ? part.target : part.source))),
  );
}

/** A target to follow `source`, which has none. */
export function createTarget(unit: Unit, source: XmlElement, order: number, content: string): string {
  const name = qualifyName(source, "target");
  const scope = pickAttributes(source, unit.getStartTag(source), (each) => setsScope(each) && each.name !== "xml:lang");
  return `<${name}${scope} order="${order}">${content}</${name}>`;
}
