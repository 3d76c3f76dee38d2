// Splits a segment's text into runs: plain text, placeholders, text marked with an issue, and adjacent text.
import { decodeCodePointElement } from "../fragment/from-xliff.ts";
import { isStandaloneElement } from "../fragment/inline-elements.ts";
import { readPassage, type Token } from "../xliff/inline.ts";
import type { Unit } from "../xliff/units.ts";
import { getAttribute, getChildElements, type XmlElement } from "../xml/nodes.ts";
import { getItsAttribute, hasInlineItem, ISSUES } from "./its.ts";
import type { TextRun } from "./model.ts";
import type { SegmentElements } from "./scan.ts";

const LABEL_ATTRIBUTES = ["equiv-text", "disp", "equiv", "id"];

const hasIssue = (mark: XmlElement): boolean =>
  hasInlineItem(mark, ISSUES) || getItsAttribute(mark, ISSUES.reference) !== undefined;

/** A run whose marks are not yet resolved to issues. */
export interface UnresolvedRun extends Omit<TextRun, "issues"> {
  /** The `<mrk>` and `<sm>` elements with issues that enclose it. Adjacent runs with the same marks share the array. */
  readonly marks: readonly XmlElement[];
}

/**
 * The runs of one `side` of each segment. Text between two segments goes to the next, unless it is white space that
 * has no mark of its own. `countMarks` is called with the number of marks that enclose each run.
 */
export function collectRuns(
  unit: Unit,
  slots: readonly SegmentElements[],
  side: "source" | "target",
  countMarks: (count: number) => void,
): Map<SegmentElements, UnresolvedRun[]> {
  const slotByElement = new Map(slots.flatMap((slot) => (slot[side] ? [[slot[side], slot] as const] : [])));
  const builder = new RunBuilder(countMarks);
  const runsBySlot = new Map<SegmentElements, UnresolvedRun[]>();
  /** The element of the segment that is being read. */
  let currentElement: XmlElement | undefined;
  const enterElement = (element: XmlElement): void => {
    const slot = slotByElement.get(element);
    if (slot === undefined || currentElement) return;
    currentElement = element;
    runsBySlot.set(slot, builder.startSegment());
  };
  const leaveElement = (element: XmlElement): void => {
    if (element !== currentElement) return;
    currentElement = undefined;
    builder.endSegment();
  };
  for (const { container, tokens } of readPassage(unit, findContainers(unit, [...slotByElement.keys()], side)).flows) {
    enterElement(container);
    for (const token of tokens) {
      const { kind, node } = token;
      if (node.kind === "element") {
        const name = unit.getCoreName(node);
        if (kind === "open") enterElement(node);
        if (name === "em") builder.closeMark(getAttribute(node, "startRef"));
        else if (kind === "close") builder.closeMark(node);
        else if (name === "mrk" && hasIssue(node)) builder.openMark(node, node);
        else if (name === "sm" && hasIssue(node)) builder.openMark(getAttribute(node, "id"), node);
        if (kind === "close") leaveElement(node);
      }
      const run = toTextRun(unit, token);
      if (run) builder.append(run);
    }
    leaveElement(container);
  }
  builder.flushPendingRuns();
  return runsBySlot;
}

/** A `<mrk>` element, or the id of an `<sm>`. */
type MarkKey = XmlElement | string | undefined;

class RunBuilder {
  readonly #countMarks: (count: number) => void;
  readonly #openMarks = new Map<MarkKey, XmlElement>();
  /** The open marks that have no run yet in the current segment, or since they opened between two segments. */
  readonly #emptyKeys = new Set<MarkKey>();
  /** The open marks that opened after the last segment. */
  readonly #outsideKeys = new Set<MarkKey>();
  /** The values of `#openMarks`, or undefined after a change. */
  #marks: readonly XmlElement[] | undefined;
  #isInSegment = false;
  #runs: UnresolvedRun[] = [];
  /** The runs since the end of the last segment. */
  #pendingRuns: UnresolvedRun[] = [];
  #keepsPendingRuns = false;

  constructor(countMarks: (count: number) => void) {
    this.#countMarks = countMarks;
  }

  /** Returns the array that receives the segment's runs. */
  startSegment(): UnresolvedRun[] {
    this.#runs = [];
    this.flushPendingRuns();
    this.#isInSegment = true;
    this.#outsideKeys.clear();
    for (const key of this.#openMarks.keys()) this.#emptyKeys.add(key);
    return this.#runs;
  }

  endSegment(): void {
    if (this.#emptyKeys.size > 0) this.append({ text: "" });
    this.#isInSegment = false;
  }

  flushPendingRuns(): void {
    if (this.#keepsPendingRuns) for (const run of this.#pendingRuns) this.#runs.push(run);
    this.#pendingRuns = [];
    this.#keepsPendingRuns = false;
  }

  openMark(key: MarkKey, element: XmlElement): void {
    this.#openMarks.set(key, element);
    this.#emptyKeys.add(key);
    if (!this.#isInSegment) this.#outsideKeys.add(key);
    this.#marks = undefined;
  }

  closeMark(key: MarkKey): void {
    if (!this.#openMarks.has(key)) return;
    if (this.#emptyKeys.has(key)) this.append({ text: "" });
    if (this.#outsideKeys.delete(key)) this.#keepsPendingRuns = true;
    this.#openMarks.delete(key);
    this.#marks = undefined;
  }

  append({ text, code }: Pick<TextRun, "text" | "code">): void {
    const runs = this.#isInSegment ? this.#runs : this.#pendingRuns;
    if (!this.#isInSegment && text.trim() !== "") this.#keepsPendingRuns = true;
    this.#emptyKeys.clear();
    this.#marks ??= [...this.#openMarks.values()];
    const marks = this.#marks;
    const outside = this.#isInSegment ? undefined : true;
    const last = runs.at(-1);
    if (last && !last.code && !code && last.marks === marks && last.outside === outside) {
      runs[runs.length - 1] = { ...last, text: last.text + text };
      return;
    }
    this.#countMarks(marks.length);
    runs.push({ text, ...(code && { code }), ...(outside && { outside }), marks });
  }
}

/** The `<source>` or `<target>` elements that hold the segments, and in 2.x those of the ignorables. */
function findContainers(unit: Unit, segments: readonly XmlElement[], side: string): XmlElement[] {
  if (unit.version === 2) {
    const parts = getChildElements(unit.element).filter((part) =>
      ["segment", "ignorable"].includes(unit.getCoreName(part)),
    );
    return parts.flatMap((part) => unit.findChild(part, side) ?? []);
  }
  let container: XmlElement | undefined = segments[0];
  while (container && container.parent !== unit.element) container = container.parent;
  return container ? [container] : [];
}

function toTextRun(unit: Unit, { node }: Token): TextRun | undefined {
  if (node.kind !== "element") return node.kind === "text" || node.kind === "cdata" ? { text: node.text } : undefined;
  const name = unit.getCoreName(node);
  if (name === "cp") return { text: decodeCodePointElement(node) ?? "" };
  if (!isStandaloneElement(name)) return undefined;
  const label = LABEL_ATTRIBUTES.map((each) => getAttribute(node, each)).find((value) => value?.trim());
  return { text: label ?? name, code: true };
}

/** Whether no run is a code, is marked with an issue or is outside the segment. */
export const areRunsPlain = (runs: readonly UnresolvedRun[] = []): boolean =>
  runs.every(({ code, marks, outside }) => !code && marks.length === 0 && !outside);
