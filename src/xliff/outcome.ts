// The outcome of processing a unit, and the report that counts it.
import type { XmlElement } from "../xml/nodes.ts";
import type { Edit } from "./rewrite.ts";

/** How many units were left as they were, for each reason. A unit counts under one. */
export interface LeftAlone {
  /** Splitting: no segment holds more than one sentence. */
  oneSentence: number;
  /** Joining: there are no segments to join. */
  oneSegment: number;
  /** Splitting: a 1.x unit is segmented already. */
  alreadySegmented: number;
  /** `translate="no"`. */
  notTranslatable: number;
  /** `canResegment="no"`, a lock of memoQ or Phrase, or the variants of a `pgs:switch`. */
  locked: number;
  /** A module or an extension refers to a segment. */
  referenced: number;
  /** Splitting: a segment of several sentences has a translation, and `targets` is not `align`. */
  translated: number;
  /** Splitting: the sentences of a translation do not pair up with those of its source. */
  unaligned: number;
  /** Splitting: the unit is a sub-flow, and `segmentSubFlows` is off. */
  subFlow: number;
  /** The order of the targets could not be kept. */
  reordered: number;
  /** Joining: the segments hold something that one segment cannot. */
  incompatible: number;
  /** The unit breaks a constraint of the XLIFF core. */
  invalid: number;
}

export type Reason = keyof LeftAlone;

/** What is wrong with a unit. */
export interface XliffProblem {
  /** The id of the unit. */
  readonly unit: string | undefined;
  readonly line: number;
  readonly column: number;
  readonly message: string;
  /** Set if the violation did not prevent the unit from being split or joined. */
  readonly tolerated?: true;
}

/** What became of the units of a file. */
export interface XliffReport {
  /** All the units read: those split, joined and left alone. */
  units: number;
  split: number;
  joined: number;
  readonly leftAlone: LeftAlone;
  /** The first violation of each invalid unit, for the first 100 of them. */
  readonly problems: XliffProblem[];
  /** Why a translation does not align, for the first 100 units that were left alone for that. */
  readonly unaligned: XliffProblem[];
  /** Why a unit still has several segments after a join, for the first 100 that are not locked. */
  readonly unjoined: XliffProblem[];
  /** The first 100 joined units whose translation had an empty segment, and what the join put there. */
  readonly incomplete: XliffProblem[];
}

/** A violation of a core constraint. `message` is a sentence. */
export class Violation {
  readonly element: XmlElement;
  readonly message: string;

  constructor(element: XmlElement, message: string) {
    this.element = element;
    this.message = message;
  }
}

/** Why the sentences of a target cannot be paired with those of its source. */
export class Misalignment extends Violation {}

/** Why some segments of a unit cannot be joined. */
export class Obstacle extends Violation {
  readonly reason: "locked" | "referenced" | "reordered" | "incompatible";

  constructor(reason: Obstacle["reason"], element: XmlElement, message: string) {
    super(element, message);
    this.reason = reason;
  }
}

/** A segment without a translation, joined with others that have one. */
export class EmptySegment extends Violation {
  constructor(element: XmlElement, { hasCopiedSource }: { hasCopiedSource: boolean }) {
    super(
      element,
      hasCopiedSource
        ? "This segment is not translated, so the joined target has a copy of its source."
        : "This segment is empty in a finished translation, so the joined target has nothing for it.",
    );
  }
}

/** The edits of a join, with what the report must say about them. With an `obstacle`, they join only some segments. */
export interface JoinResult {
  readonly edits: Edit[];
  readonly obstacle?: Obstacle;
  readonly emptySegment?: EmptySegment;
}

export const NO_TARGET_RULES_MESSAGE = "The rules have none for the target language.";

/** The edits that change a unit, or why there are none. */
export type Outcome = Edit[] | Exclude<Reason, "invalid" | "unaligned"> | Violation;

export type JoinOutcome = Outcome | JoinResult;

const MAX_PROBLEM_COUNT = 100;

export function createReport(): XliffReport {
  const leftAlone = {
    oneSentence: 0,
    oneSegment: 0,
    alreadySegmented: 0,
    notTranslatable: 0,
    locked: 0,
    referenced: 0,
    translated: 0,
    unaligned: 0,
    subFlow: 0,
    reordered: 0,
    incompatible: 0,
    invalid: 0,
  };
  return { units: 0, split: 0, joined: 0, leftAlone, problems: [], unaligned: [], unjoined: [], incomplete: [] };
}

/** Adds a violation to one of the report's lists, unless that is full. */
export function addProblem(
  problems: XliffProblem[],
  unit: string | undefined,
  { element: { line, column }, message }: Violation,
  extraFields?: Pick<XliffProblem, "tolerated">,
): void {
  if (problems.length < MAX_PROBLEM_COUNT) problems.push({ unit, line, column, message, ...extraFields });
}

/** Counts an outcome, under `change` if it has edits, and returns those. */
export function recordOutcome(
  report: XliffReport,
  change: "split" | "joined",
  id: string | undefined,
  outcome: JoinOutcome,
): Edit[] {
  if (typeof outcome === "object" && "edits" in outcome) {
    if (outcome.emptySegment) addProblem(report.incomplete, id, outcome.emptySegment);
    recordOutcome(report, change, id, outcome.obstacle ?? outcome.edits);
    return outcome.edits;
  }
  report.units++;
  if (typeof outcome === "string") report.leftAlone[outcome]++;
  else if (outcome instanceof Misalignment) {
    report.leftAlone.unaligned++;
    addProblem(report.unaligned, id, outcome);
  } else if (outcome instanceof Obstacle) {
    report.leftAlone[outcome.reason]++;
    if (outcome.reason !== "locked") addProblem(report.unjoined, id, outcome);
  } else if (outcome instanceof Violation) {
    report.leftAlone.invalid++;
    addProblem(report.problems, id, outcome);
  } else {
    report[change]++;
    return outcome;
  }
  return [];
}
