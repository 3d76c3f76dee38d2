// Segments as JSON, and as a table for the terminal.

import { getContrastColor, parseColorChannels } from "../../../review/colors.ts";
import { formatRun, getIssueMarks, type IssueMark } from "../../../review/marks.ts";
import type { QualityIssue, ReviewSegment } from "../../../review/model.ts";
import type { ReviewFlag, ReviewRules } from "../../../review/rules.ts";
import { escapeControls, getColors } from "../../terminal/terminal.ts";

/** An array, with a segment on each line. */
export function* formatJsonLines(segments: Iterable<ReviewSegment>, rules: ReviewRules): Generator<string> {
  let last: string | undefined;
  for (const segment of segments) {
    yield last === undefined ? "[" : `${last},`;
    const { number: _, sourceRuns: _source, targetRuns: _target, ...fields } = segment;
    const marks = getIssueMarks(segment);
    const issues = segment.issues.map((issue, index) =>
      marks[index] ? { ...issue, scope: "mark", mark: marks[index] } : { ...issue, scope: "segment" },
    );
    // JSON.stringify leaves some terminal control characters unescaped. `escapeControls` writes them as valid JSON escapes.
    last = escapeControls(JSON.stringify({ ...fields, issues, flags: rules.flagsOf(segment) }));
  }
  yield last === undefined ? "[]" : `${last}\n]`;
}

const HEADINGS = ["#", "Unit", "Segment", "Flags"];
/** A longer id shifts only its own row, and does not widen the column. */
const MAX_COLUMN_WIDTH = 40;
const LABEL_WIDTH = "provenance".length;

function getCells({ number, unit, segment }: ReviewSegment, flags: readonly ReviewFlag[]): string[] {
  return [String(number), unit ?? "", segment, flags.map(({ text }) => text).join(" ")].map(escapeControls);
}

/** The widths of the table's columns. */
export class Columns {
  widths = HEADINGS.map(({ length }) => length);

  fit(segment: ReviewSegment, rules: ReviewRules): void {
    const cells = getCells(segment, rules.flagsOf(segment));
    this.widths = this.widths.map((width, column) => Math.max(width, Math.min(cells[column].length, MAX_COLUMN_WIDTH)));
  }
}

/** A table for each file. The text is in the last column, one field per line, so it is never truncated. */
export function* formatTableLines(
  segments: Iterable<ReviewSegment>,
  { widths }: Columns,
  { rules, hasColor }: { rules: ReviewRules; hasColor: boolean },
): Generator<string> {
  const { bold, dim } = hasColor ? getColors() : { bold: String, dim: String };
  const colorize = (text: string, color: string | undefined): string =>
    hasColor && color
      ? `\x1b[48;2;${parseColorChannels(color).join(";")};38;2;${parseColorChannels(getContrastColor(color)).join(";")}m${text}\x1b[0m`
      : text;
  const align = (cells: readonly string[], shown = cells): string =>
    widths.map((width, column) => shown[column] + " ".repeat(Math.max(width - cells[column].length, 0) + 2)).join("");
  const indentation = align(HEADINGS.map(() => ""));

  let last: ReviewSegment | undefined;
  for (const segment of segments) {
    const flags = rules.flagsOf(segment);
    const cells = getCells(segment, flags);
    if (last) yield "";
    if (segment.file !== last?.file) {
      yield bold(escapeControls(segment.file ?? ""));
      yield dim(`${align(HEADINGS)}Text`);
    }
    let lead = align(cells, [
      ...cells.slice(0, -1),
      flags.map(({ text, fill }) => colorize(escapeControls(text), fill)).join(" "),
    ]);
    for (const [label, text] of getLabeledFields(segment, rules)) {
      const color = label === "state" ? rules.stateColors.get(text) : undefined;
      yield `${lead}${dim(label.padEnd(LABEL_WIDTH))}  ${colorize(escapeControls(text), color)}`;
      lead = indentation;
    }
    last = segment;
  }
}

function* getLabeledFields(segment: ReviewSegment, rules: ReviewRules): Generator<[label: string, text: string]> {
  const { source, target, sourceRuns, targetRuns, state, stateQualifier, issues, provenance, mtConfidence } = segment;
  yield ["source", sourceRuns?.map(formatRun).join("") ?? source];
  if (target !== null) yield ["target", targetRuns?.map(formatRun).join("") ?? target];
  if (state !== undefined) yield ["state", state];
  if (stateQualifier !== null) yield ["state", stateQualifier];
  const marks = getIssueMarks(segment);
  for (const [index, issue] of issues.entries()) {
    yield ["issue", describeIssue(issue)];
    yield ["  concerns", describeMark(marks[index])];
  }
  for (const record of provenance) {
    yield [
      "provenance",
      Object.entries(record)
        .map(([name, value]) => `${name}: ${value}`)
        .join(", "),
    ];
  }
  if (mtConfidence !== null) yield ["confidence", String(mtConfidence)];
  const names = rules.matching(segment);
  if (names.length > 0) yield ["rules", names.join(", ")];
}

function describeMark(mark: IssueMark | null): string {
  if (!mark) return "the whole segment";
  return mark.text === ""
    ? `an empty mark at offset ${mark.start} of the ${mark.side}`
    : `"${mark.text}" in the ${mark.side}`;
}

function describeIssue({ type, severity, comment, enabled }: QualityIssue): string {
  const attributes = [type, severity !== undefined && `severity ${severity}`, enabled === false && "disabled"];
  return [attributes.filter(Boolean).join(", "), comment].filter(Boolean).join(": ");
}
