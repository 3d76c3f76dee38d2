// The two passes over a file, which dispatch each unit by XLIFF version and record the outcome.

import type { Reader } from "../markup/reader.ts";
import { getAttribute, type XmlElement } from "../xml/nodes.ts";
import { SplitContext } from "./context.ts";
import { checkXliffOptions, type SegmentXliffOptions, type XliffOptions } from "./options.ts";
import { addProblem, createReport, type JoinOutcome, recordOutcome, Violation, type XliffReport } from "./outcome.ts";
import { References } from "./references.ts";
import type { Edit, Editor } from "./rewrite.ts";
import { SubFlows } from "./sub-flows.ts";
import { isHintDisabled, isUnitOutsideNamespace, OUTSIDE_NAMESPACE_MESSAGE, type Unit } from "./units.ts";
import { joinTransUnit } from "./v1/join.ts";
import { splitTransUnit } from "./v1/split.ts";
import { readTransUnit, type TransUnit } from "./v1/unit.ts";
import { findViolation } from "./v2/constraints.ts";
import { findToleratedViolation } from "./v2/hints.ts";
import { joinUnit } from "./v2/join.ts";
import { getInlineBySide, type Part, readParts } from "./v2/parts.ts";
import { splitUnit } from "./v2/split.ts";

export interface ReportingEditor extends Editor {
  readonly report: XliffReport;
  /** Whether any unit was edited so far. A unit that is joined only in part counts as left alone in the report. */
  hasChanged(): boolean;
  /** Whether a unit that is left as already segmented could be joined. The units of Trados and MadCap cannot. */
  hasJoinableUnit?(): boolean;
}

/** Whether sub-flows are to be left whole, so that they must be found before any unit is split. */
export function skipsSubFlows({ segmentSubFlows, rules, segmenter }: SegmentXliffOptions): boolean {
  return !(segmentSubFlows ?? (segmenter ?? rules)?.options.segmentSubFlows ?? true);
}

interface EditorDependencies {
  /**
   * The sub-flows from an earlier pass over the whole file. Without it, input is buffered if `segmentSubFlows` is off.
   */
  readonly knownSubFlows?: SubFlows;
  /** Needed for `markup: "markdown"`. */
  readonly readMarkdown?: Reader;
  /** Called with each language whose rules are needed. */
  readonly onLanguage?: (code: string) => void;
}

type Content = TransUnit | Part[];

export function createSplittingEditor(
  options: SegmentXliffOptions,
  { knownSubFlows, readMarkdown, onLanguage }: EditorDependencies,
): ReportingEditor {
  checkXliffOptions(options);
  const context = new SplitContext(options, readMarkdown, onLanguage);
  const subFlowScanner = skipsSubFlows(options) && !knownSubFlows ? new SubFlows(options) : undefined;
  const subFlows = knownSubFlows ?? subFlowScanner;
  let hasJoinableUnit = false;
  const editor = createEditor("split", (unit, content, references) => {
    if (subFlows?.has(unit)) return "subFlow";
    if (Array.isArray(content)) return splitUnit(unit, content, references.createReferenceTest(unit), context);
    const outcome = splitTransUnit(unit, content, context);
    if (outcome === "alreadySegmented" && !hasJoinableUnit) {
      const joined = joinTransUnit(unit, content, undefined);
      hasJoinableUnit = typeof joined !== "string" && !(joined instanceof Violation);
    }
    return outcome;
  });
  return {
    ...editor,
    hasJoinableUnit: () => hasJoinableUnit,
    lookAhead: subFlowScanner?.bufferUntilFileEnd.bind(subFlowScanner),
  };
}

export function createJoiningEditor(options: XliffOptions): ReportingEditor {
  checkXliffOptions(options);
  return createEditor("joined", (unit, content, references) =>
    Array.isArray(content)
      ? joinUnit(unit, content, references.createReferenceTest(unit), options.targetLanguage)
      : joinTransUnit(unit, content, options.targetLanguage),
  );
}

function createEditor(
  change: "split" | "joined",
  processUnit: (unit: Unit, content: Content, references: References) => JoinOutcome,
): ReportingEditor {
  const report = createReport();
  const references = new References();
  let hasChanged = false;
  const getOutcome = (unit: Unit): JoinOutcome => {
    const content = unit.version === 1 ? readTransUnit(unit) : readParts(unit);
    if (content instanceof Violation) return content;
    if (Array.isArray(content)) {
      const inline = getInlineBySide(content);
      const violation = findViolation(unit, content, inline);
      if (violation) return violation;
      const toleratedViolation = findToleratedViolation(unit, content, inline);
      if (toleratedViolation) addProblem(report.problems, unit.id, toleratedViolation, { tolerated: true });
    }
    return isHintDisabled(unit.element, "translate") ? "notTranslatable" : processUnit(unit, content, references);
  };
  return {
    report,
    open(element: XmlElement): undefined {
      references.visitElement(element);
      if (isUnitOutsideNamespace(element))
        recordOutcome(report, change, getAttribute(element, "id"), new Violation(element, OUTSIDE_NAMESPACE_MESSAGE));
    },
    hasChanged: () => hasChanged,
    edit(unit): Edit[] {
      const edits = recordOutcome(report, change, unit.id, getOutcome(unit));
      hasChanged ||= edits.length > 0;
      return edits;
    },
  };
}
