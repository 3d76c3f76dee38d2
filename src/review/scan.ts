// Finds the segments of a document in its markup, and the elements whose metadata applies to each.

import { createArgumentError } from "../core/arguments.ts";
import type { LimitOptions } from "../core/limits.ts";
import { decode, type Encoding, type SourceOptions, toBytes } from "../encoding/decode.ts";
import { decodeCodePointElement } from "../fragment/from-xliff.ts";
import { readPassage } from "../xliff/inline.ts";
import {
  collectElements,
  isUnitOutsideNamespace,
  OUTSIDE_NAMESPACE_MESSAGE,
  type Unit,
  UnitReader,
} from "../xliff/units.ts";
import { findSegmentMarks } from "../xliff/v1/unit.ts";
import { getAttribute, getChildElements, ITS_NAMESPACE, type XmlElement } from "../xml/nodes.ts";
import { hasItsAttribute, isList } from "./its.ts";
import { createWarning, type ReviewWarning } from "./model.ts";

/** How an XLIFF file is read. */
export interface ReviewOptions extends SourceOptions, LimitOptions {}

export const OPTION_NAMES: readonly (keyof ReviewOptions)[] = ["file", "encoding", "limits"];

/** A segment in the markup. */
export interface SegmentElements {
  readonly id: string;
  /** A `<source>` or `<target>`, or in a segmented 1.x unit a `<mrk>`. */
  readonly source: XmlElement | undefined;
  readonly target: XmlElement | undefined;
}

/** An annotated element inside a unit, and the segments that it covers. */
export interface AnnotationScope {
  readonly annotatedElement: XmlElement;
  readonly slots: readonly SegmentElements[];
}

export function decodeInput(input: unknown, options: ReviewOptions): { text: string; encoding?: Encoding } {
  if (typeof input === "string") return { text: input };
  const bytes = toBytes(input);
  if (bytes === undefined) throw createArgumentError("The XLIFF", "a string or bytes", input);
  return decode(bytes, { file: options.file, encoding: options.encoding, xml: true });
}

export interface ScanHandlers {
  /** Called for each element, in document order. A list outside a unit has its items only after the next list starts. */
  readonly visitElement?: (element: XmlElement) => void;
  /** Called for each unit, with all of its elements. */
  readonly visitUnit?: (unit: Unit, elements: readonly XmlElement[]) => void;
  readonly onWarning?: (warning: ReviewWarning) => void;
}

/** Creates the reader that every pass over a document uses. It retains the children of stand-off lists. */
export function createScanner(
  options: ReviewOptions,
  { visitElement, visitUnit, onWarning }: ScanHandlers,
): UnitReader {
  const open = (element: XmlElement): boolean => {
    visitElement?.(element);
    if (isUnitOutsideNamespace(element))
      onWarning?.(createWarning(options.file, element.line, `${OUTSIDE_NAMESPACE_MESSAGE} It is not listed.`));
    return isList(element);
  };
  const unit = (each: Unit): void => {
    const elements = collectElements(each.element, [each.element]);
    if (visitElement) for (const element of elements) visitElement(element);
    visitUnit?.(each, elements);
  };
  return new UnitReader({ open, unit }, options);
}

export const findSegments = (unit: Unit): SegmentElements[] =>
  unit.version === 1 ? findTransUnitSegments(unit) : findUnitSegments(unit);

function findUnitSegments(unit: Unit): SegmentElements[] {
  return getChildElements(unit.element)
    .filter((element) => unit.getCoreName(element) === "segment")
    .map((segment, index) => ({
      id: getAttribute(segment, "id") ?? String(index + 1),
      source: unit.findChild(segment, "source"),
      target: unit.findChild(segment, "target"),
    }));
}

/** A unit whose translation does not follow the marks of its `<seg-source>` is one segment, so that no text is lost. */
function findTransUnitSegments(unit: Unit): SegmentElements[] {
  const [source, segSource, target] = ["source", "seg-source", "target"].map((name) =>
    unit.findChild(unit.element, name),
  );
  const getMid = (mark: XmlElement): string | undefined => getAttribute(mark, "mid");
  const targetMarks = findSegmentMarks(unit, target);
  const byMid = new Map(targetMarks.map((mark) => [getMid(mark), mark]));
  const slots = findSegmentMarks(unit, segSource).map((mark, index) => ({
    id: getMid(mark) ?? String(index + 1),
    source: mark,
    target: byMid.get(getMid(mark)),
  }));
  const paired = slots.flatMap((slot) => slot.target ?? []);
  const isAligned =
    targetMarks.length > 0
      ? paired.length === targetMarks.length && new Set(paired).size === paired.length
      : target === undefined || getPlainText(unit, target).trim() === "";
  return slots.length > 0 && isAligned ? slots : [{ id: "1", source, target }];
}

/** The text of a source or target, without codes and the native code that they hold. */
export function getPlainText(unit: Unit, container: XmlElement): string {
  let text = "";
  for (const { node } of readPassage(unit, [container]).flows[0].tokens) {
    if (node.kind === "text" || node.kind === "cdata") text += node.text;
    else if (node.kind === "element" && unit.getCoreName(node) === "cp") text += decodeCodePointElement(node) ?? "";
  }
  return text;
}

/**
 * The annotated elements in a unit's sources and then its targets. Those in `<alt-trans>` or a match annotate other
 * text.
 */
export function* findAnnotationScopes(unit: Unit, slots: readonly SegmentElements[]): Generator<AnnotationScope> {
  const parts = getChildElements(unit.element).filter((part) =>
    ["segment", "ignorable"].includes(unit.getCoreName(part)),
  );
  const getPartContent = (name: string): XmlElement[] =>
    (unit.version === 1 ? [unit.element] : parts).flatMap((parent) => {
      const container = unit.findChild(parent, name);
      return container ? collectElements(container, [container]) : [];
    });
  const source = getPartContent("source");
  const segSource = getPartContent("seg-source");
  // A <seg-source> repeats the marks of its <source>. Each counts once, in the element that has the segments.
  const isSegmented = unit.version === 1 && slots[0].source?.local === "mrk";
  const [main, copy] = isSegmented ? [segSource, source] : [source, segSource];
  const seenMetadata = new Set(main.filter(hasItsAttribute).map(serializeMetadata));
  for (const annotatedElement of copy)
    if (hasItsAttribute(annotatedElement) && !seenMetadata.has(serializeMetadata(annotatedElement)))
      yield { annotatedElement, slots };
  yield* assignScopes(main, slots, "source");
  yield* assignScopes(getPartContent("target"), slots, "target");
}

const serializeMetadata = ({ attributes }: XmlElement): string =>
  attributes.flatMap(({ namespace, local, value }) => (namespace === ITS_NAMESPACE ? [local, value] : [])).join("\0");

/**
 * Pairs each annotated element in `elements` with the segments that it overlaps. One between two segments gets the
 * next.
 */
function* assignScopes(
  elements: readonly XmlElement[],
  slots: readonly SegmentElements[],
  side: "source" | "target",
): Generator<AnnotationScope> {
  const annotatedElements = elements.filter(hasItsAttribute);
  if (annotatedElements.length === 0) return;
  const ends = new Map(elements.filter(({ local }) => local === "em").map((em) => [getAttribute(em, "startRef"), em]));
  const segmentRanges = slots.flatMap((slot) =>
    slot[side] ? [{ slot, start: slot[side].start, end: slot[side].end }] : [],
  );
  segmentRanges.sort((a, b) => a.start - b.start);
  let first = 0;
  for (const annotatedElement of annotatedElements) {
    const { end } =
      (annotatedElement.local === "sm" && ends.get(getAttribute(annotatedElement, "id"))) || annotatedElement;
    while (first + 1 < segmentRanges.length && segmentRanges[first].end <= annotatedElement.start) first++;
    let after = first + 1;
    while (after < segmentRanges.length && segmentRanges[after].start < end) after++;
    yield {
      annotatedElement,
      slots: segmentRanges.length === 0 ? slots : segmentRanges.slice(first, after).map(({ slot }) => slot),
    };
  }
}
