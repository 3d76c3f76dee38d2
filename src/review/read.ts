// Reads segments with their metadata. The first pass collects each segment's annotated elements, and the second
// resolves their references.

import { checkOptionNames, createArgumentError } from "../core/arguments.ts";
import { omitUndefined } from "../core/defined.ts";
import { createLimitError, resolveLimits } from "../core/limits.ts";
import type { XliffInput } from "../xliff/segment.ts";
import type { Unit, UnitReader } from "../xliff/units.ts";
import { getAttribute, getChildElements, type XmlElement } from "../xml/nodes.ts";
import {
  type Category,
  getItsAttribute,
  getListItems,
  hasInlineItem,
  hasItsAttribute,
  ISSUES,
  isList,
  PROVENANCE,
  StandoffLists,
} from "./its.ts";
import {
  createWarning,
  MAX_SEVERITY,
  PROVENANCE_FIELDS,
  type ProvenanceRecord,
  parseScore,
  type QualityIssue,
  type ReviewSegment,
  type ReviewWarning,
  type TextRun,
} from "./model.ts";
import { areRunsPlain, collectRuns, type UnresolvedRun } from "./runs.ts";
import {
  createScanner,
  decodeInput,
  findAnnotationScopes,
  findSegments,
  getPlainText,
  OPTION_NAMES,
  type ReviewOptions,
  type ScanHandlers,
  type SegmentElements,
} from "./scan.ts";

export interface ReadReviewOptions extends ReviewOptions {
  /** Called for each dangling reference, and for each severity or confidence that is not a number in range. */
  readonly onWarning?: (warning: ReviewWarning) => void;
}

interface UnresolvedSegment {
  readonly content: Omit<
    ReviewSegment,
    "file" | "number" | "sourceRuns" | "targetRuns" | "issues" | "provenance" | "mtConfidence"
  >;
  /** Undefined if the plain text shows everything. So is `targetRuns`. */
  readonly sourceRuns: readonly UnresolvedRun[] | undefined;
  readonly targetRuns: readonly UnresolvedRun[] | undefined;
  /** Outermost first. */
  readonly annotatedElements: readonly XmlElement[];
}

/**
 * The segments of an XLIFF 1.x or 2.x file, in order, with their ITS metadata, inline and stand-off. Metadata on a
 * unit, group or file applies to each segment in it. A reference to another file is not followed.
 *
 * @example
 * ```js
 * import { readReviewSegments } from "srxkit/review";
 *
 * const file = `<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en">
 *   <file id="f"><unit id="u"><segment><source>Stop.</source></segment></unit></file>
 * </xliff>`;
 * const [{ unit, source, issues }] = readReviewSegments(file);
 * [unit, source, issues]; // => ["u", "Stop.", []]
 * ```
 */
export function readReviewSegments(input: XliffInput, options: ReadReviewOptions = {}): ReviewSegment[] {
  checkOptionNames(options, [...OPTION_NAMES, "onWarning"]);
  const { text } = decodeInput(input, options);
  const { onWarning = () => undefined } = options;
  if (typeof onWarning !== "function") throw createArgumentError("The option onWarning", "a function", onWarning);
  const lists = new StandoffLists();
  const reader = new SegmentReader(options, {
    onWarning,
    visitElement: (element) => lists.registerElement(element),
    findExternalList: (annotatedElement, category) => lists.find(annotatedElement, category),
  });
  reader.write(text);
  reader.end();
  return reader.takeSegments();
}

interface SegmentReaderHandlers extends Omit<ScanHandlers, "visitUnit"> {
  /** Finds the list for a reference that points outside its unit. */
  readonly findExternalList: StandoffLists["find"];
}

/** Reads segments from a text that comes in chunks. References are resolved only when the segments are taken. */
export class SegmentReader {
  readonly #scanner: UnitReader;
  readonly #budget: ItemBudget;
  readonly #metadata: MetadataResolver;
  #unresolvedSegments: UnresolvedSegment[] = [];
  /** The lists in the units of `#unresolvedSegments`. */
  #unitLists = new StandoffLists();
  #segmentCount = 0;

  constructor(options: ReviewOptions, { findExternalList, ...handlers }: SegmentReaderHandlers) {
    const budget = new ItemBudget(options);
    const find: StandoffLists["find"] = (annotatedElement, category) =>
      this.#unitLists.findInAncestors(annotatedElement, category) ?? findExternalList(annotatedElement, category);
    this.#budget = budget;
    this.#metadata = new MetadataResolver({ find }, { file: options.file, onWarning: handlers.onWarning, budget });
    this.#scanner = createScanner(options, {
      ...handlers,
      visitUnit: (unit, elements) => {
        for (const element of elements) if (isList(element)) this.#unitLists.registerElement(element);
        for (const segment of collectSegments(unit, findSegments(unit), budget)) this.#unresolvedSegments.push(segment);
      },
    });
  }

  write(chunk: string): void {
    this.#budget.grant(chunk.length);
    this.#scanner.write(chunk);
  }

  end(): void {
    this.#scanner.end();
  }

  /** The segments of the units that have ended since the last call. */
  takeSegments(): ReviewSegment[] {
    const segments = this.#unresolvedSegments.map((each) => this.#metadata.resolveSegment(each, ++this.#segmentCount));
    this.#unresolvedSegments = [];
    this.#unitLists = new StandoffLists();
    return segments;
  }
}

/** Limits the number of (item, segment) pairs, which can be quadratic in the file size and exhaust memory. */
class ItemBudget {
  readonly #options: ReviewOptions;
  #remaining: number;

  constructor(options: ReviewOptions) {
    this.#options = options;
    this.#remaining = resolveLimits(options.limits).unitSize;
  }

  /** Allows `count` more items: one for each code unit of the file. */
  grant(count: number): void {
    this.#remaining += count;
  }

  consume(count: number): void {
    this.#remaining -= count;
    if (this.#remaining >= 0) return;
    const { limits, file } = this.#options;
    throw createLimitError(resolveLimits(limits), "unitSize", "Too much metadata covers too many segments", { file });
  }
}

function collectSegments(unit: Unit, slots: readonly SegmentElements[], budget: ItemBudget): UnresolvedSegment[] {
  const outer = findAnnotatedAncestors(unit);
  budget.consume(outer.length * slots.length);
  const annotatedElements = new Map(slots.map((slot) => [slot, [...outer]]));
  for (const cover of findAnnotationScopes(unit, slots)) {
    budget.consume(cover.slots.length);
    for (const slot of cover.slots) annotatedElements.get(slot)?.push(cover.annotatedElement);
  }
  const [sources, targets] = (["source", "target"] as const).map((side) =>
    slots.length === 1 && isPlainTextContainer(slots[0][side], unit)
      ? undefined
      : collectRuns(unit, slots, side, (count) => budget.consume(count)),
  );
  return Array.from(
    annotatedElements,
    ([slot, each]): UnresolvedSegment => ({
      content: readContent(unit, slot),
      sourceRuns: areRunsPlain(sources?.get(slot)) ? undefined : sources?.get(slot),
      targetRuns: areRunsPlain(targets?.get(slot)) ? undefined : targets?.get(slot),
      annotatedElements: each,
    }),
  );
}

/** Whether an element is the whole of its side of a unit, and holds only text, as in most units. */
function isPlainTextContainer(container: XmlElement | undefined, unit: Unit): boolean {
  if (container === undefined) return true;
  return (
    container.local !== "mrk" && getChildElements(container).length === 0 && !unit.findChild(unit.element, "ignorable")
  );
}

function findAnnotatedAncestors(unit: Unit): XmlElement[] {
  const annotatedElements: XmlElement[] = [];
  for (let ancestor: XmlElement | undefined = unit.element; ancestor; ancestor = ancestor.parent) {
    if (hasItsAttribute(ancestor)) annotatedElements.push(ancestor);
  }
  return annotatedElements.reverse();
}

function readContent(unit: Unit, { id, source, target }: SegmentElements): UnresolvedSegment["content"] {
  const unitTarget = unit.version === 1 ? unit.findChild(unit.element, "target") : undefined;
  const stateElement = unit.version === 1 ? unitTarget : source?.parent;
  const state = stateElement && getAttribute(stateElement, "state")?.trim();
  return {
    unit: unit.id ?? null,
    segment: id,
    source: source ? getPlainText(unit, source) : "",
    target: target ? getPlainText(unit, target) : null,
    ...(state && { state }),
    stateQualifier: (unitTarget && getAttribute(unitTarget, "state-qualifier")?.trim()) || null,
  };
}

/** Memoizes `read` by element, so that an item is one object and an invalid value gives one warning. */
function memoizeByElement<Value>(read: (element: XmlElement) => Value): (element: XmlElement) => Value {
  const values = new WeakMap<XmlElement, Value>();
  return (element) => values.getOrInsertComputed(element, read);
}

interface MetadataOptions extends Pick<ReadReviewOptions, "file" | "onWarning"> {
  readonly budget: ItemBudget;
}

/** Resolves the metadata of annotated elements. */
class MetadataResolver {
  readonly #lists: Pick<StandoffLists, "find">;
  readonly #options: MetadataOptions;
  readonly #readConfidence = memoizeByElement((annotatedElement) =>
    this.#readScore(annotatedElement, "mtConfidence", 1),
  );

  readonly #readIssues = this.#createItemReader(
    ISSUES,
    (element): QualityIssue =>
      omitUndefined({
        type: getItsAttribute(element, "locQualityIssueType")?.trim(),
        severity: this.#readScore(element, "locQualityIssueSeverity", MAX_SEVERITY),
        comment: getItsAttribute(element, "locQualityIssueComment"),
        profileRef: getItsAttribute(element, "locQualityIssueProfileRef"),
        enabled: getItsAttribute(element, "locQualityIssueEnabled")?.trim().toLowerCase() !== "no",
      }),
  );

  readonly #readProvenance = this.#createItemReader(
    PROVENANCE,
    (element): ProvenanceRecord =>
      omitUndefined(Object.fromEntries(PROVENANCE_FIELDS.map((field) => [field, getItsAttribute(element, field)]))),
  );

  constructor(lists: Pick<StandoffLists, "find">, options: MetadataOptions) {
    this.#lists = lists;
    this.#options = options;
  }

  resolveSegment(
    { content, sourceRuns, targetRuns, annotatedElements }: UnresolvedSegment,
    number: number,
  ): ReviewSegment {
    const { file = null, budget } = this.#options;
    const countItems = <Item>(items: Item[]): Item[] => {
      budget.consume(items.length);
      return items;
    };
    const issues: QualityIssue[] = [];
    const issueIndexes = new Map<XmlElement, number[]>();
    for (const annotatedElement of annotatedElements) {
      const indexes = countItems(this.#readIssues(annotatedElement)).map((issue) => issues.push(issue) - 1);
      issueIndexes.set(annotatedElement, indexes);
    }
    const resolveRun = ({ marks, ...run }: UnresolvedRun): TextRun => {
      const indexes = marks.flatMap((mark) => countItems(issueIndexes.get(mark) ?? []));
      return indexes.length === 0 ? run : { ...run, issues: indexes };
    };
    return {
      file,
      number,
      ...content,
      ...(sourceRuns && { sourceRuns: sourceRuns.map(resolveRun) }),
      ...(targetRuns && { targetRuns: targetRuns.map(resolveRun) }),
      issues,
      provenance: annotatedElements.flatMap((annotatedElement) => countItems(this.#readProvenance(annotatedElement))),
      mtConfidence: this.#resolveConfidence(annotatedElements),
    };
  }

  #warn({ line }: XmlElement, reason: string): void {
    this.#options.onWarning?.(createWarning(this.#options.file, line, reason));
  }

  /** The lowest confidence on the inline marks, or else the one on the innermost element around the segment. */
  #resolveConfidence(annotatedElements: readonly XmlElement[]): number | null {
    let lowest: number | undefined;
    let innermost: number | undefined;
    for (const annotatedElement of annotatedElements) {
      const confidence = this.#readConfidence(annotatedElement);
      if (confidence === undefined) continue;
      if (annotatedElement.local === "mrk" || annotatedElement.local === "sm")
        lowest = Math.min(lowest ?? 1, confidence);
      else innermost = confidence;
    }
    return lowest ?? innermost ?? null;
  }

  #createItemReader<Item>(
    category: Category,
    readItem: (element: XmlElement) => Item,
  ): (annotatedElement: XmlElement) => Item[] {
    const readList = memoizeByElement((list) => getListItems(list, category).map(readItem));
    return memoizeByElement((annotatedElement) => {
      const reference = getItsAttribute(annotatedElement, category.reference);
      const list = this.#lists.find(annotatedElement, category);
      if (reference !== undefined && list === undefined) {
        this.#warn(annotatedElement, `The reference "${reference}" leads to no <its:${category.list}> in this file.`);
      }
      const listed = list ? readList(list) : [];
      return hasInlineItem(annotatedElement, category) ? [readItem(annotatedElement), ...listed] : listed;
    });
  }

  #readScore(element: XmlElement, name: string, max: number): number | undefined {
    const text = getItsAttribute(element, name);
    if (text === undefined) return undefined;
    const score = parseScore(text, max);
    if (score === undefined)
      this.#warn(element, `${name} must be a number from 0 to ${max}, not "${text}". It is ignored.`);
    return score;
  }
}
