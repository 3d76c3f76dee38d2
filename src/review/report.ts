// The HTML report. All of it is in the markup, so it reads without scripts. The script only hides rows and counts again.
import { SCRIPT } from "../../data/generated/review-script.ts";
import { checkOptionNames, checkString } from "../core/arguments.ts";
import { escapeAttribute, replaceForbidden } from "../xml/escape.ts";
import { getContrastColor } from "./colors.ts";
import { getIssueMarks, type IssueMark } from "./marks.ts";
import type { ProvenanceRecord, QualityIssue, ReviewSegment, TextRun } from "./model.ts";
import { STYLE } from "./report-style.ts";
import { checkRules, checkSegments, createRules, isAnnotated, type ReviewFlag, type ReviewRules } from "./rules.ts";

export interface ReviewReportOptions {
  /** They give the flags, the colours and the filters by rule. */
  readonly rules?: ReviewRules;
  /** The default is "Review". */
  readonly title?: string;
}

const SEVERITY_BANDS = ["0–24", "25–49", "50–74", "75–100", "None"];
const DEFAULT_TITLE = "Review";
const SECTION_END = "</tbody>\n</table></section>";
/** The style sheet has a highlight for each depth of nested marks up to this one. */
const MAX_MARK_DEPTH = 3;
const NO_TYPE = "(no type)";
const CONTENT_SECURITY_POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; base-uri 'none'";

/** Markup that needs no escaping. */
class Html {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

type Content = Html | string | number | false | null | undefined | readonly Content[];

/** Escapes all that is put into the template, except the results of other templates. */
function html(parts: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(parts.reduce((source, part, index) => source + renderContent(contents[index - 1]) + part));
}

function renderContent(content: Content): string {
  if (content instanceof Html) return content.source;
  if (Array.isArray(content)) return content.map(renderContent).join("");
  if (content === false || content === null || content === undefined) return "";
  // A control character is shown as its picture.
  return escapeAttribute(
    replaceForbidden(String(content), (code) => String.fromCharCode(code < 0x20 ? 0x2400 + code : 0xfffd)),
  );
}

/**
 * One page that lists `segments`, counts their issues by type and severity, and filters them. It loads nothing.
 *
 * @example
 * ```js
 * import { readFileSync } from "node:fs";
 * import { readReviewSegments, renderReviewReport } from "srxkit/review";
 *
 * const segments = readReviewSegments(readFileSync("kettle-review.xlf"));
 * renderReviewReport(segments, { title: "Kettle" }).includes("<h1>Kettle</h1>"); // => true
 * ```
 */
export function renderReviewReport(segments: readonly ReviewSegment[], options: ReviewReportOptions = {}): string {
  checkSegments(segments);
  checkOptionNames(options, ["rules", "title"]);
  const {
    title = DEFAULT_TITLE,
    rules = createRules([], { quickAdds: [], stateColors: new Map(), warnings: [], isComplete: true }),
  } = options;
  checkString(title, "The title");
  checkRules(rules);
  const summary = new ReportSummary();
  for (const segment of segments) summary.add(segment);
  const byFile = [...Map.groupBy(segments, ({ file }) => file).values()].flat();
  return [...renderReportChunks(byFile, summary, { title, rules })].join("");
}

/** The totals for the page header. */
export class ReportSummary {
  segmentCount = 0;
  readonly qualifiers = new Set<string>();
  /** For each type, its issues in each band. An issue counts once for each segment that it covers. */
  readonly issues = new Map<string, number[]>();

  add({ stateQualifier, issues }: ReviewSegment): void {
    this.segmentCount++;
    if (typeof stateQualifier === "string") this.qualifiers.add(stateQualifier);
    for (const issue of issues) {
      const bands = this.issues.getOrInsertComputed(getIssueType(issue), () => SEVERITY_BANDS.map(() => 0));
      bands[getSeverityBand(issue)]++;
    }
  }
}

/** Yields the page in chunks. The segments of each file must be contiguous in `segments`. */
export function* renderReportChunks(
  segments: Iterable<ReviewSegment>,
  summary: ReportSummary,
  { title = DEFAULT_TITLE, rules }: ReviewReportOptions & { rules: ReviewRules },
): Generator<string> {
  yield html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${CONTENT_SECURITY_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${new Html(STYLE)}</style>
<header><h1>${title}</h1><p role="status">Segments shown: <b id="shown">${summary.segmentCount}</b> of ${summary.segmentCount}</p></header>
<main>
<div class="panels">${renderFilters(rules, [...summary.qualifiers].sort())}${renderCounts(summary.issues)}</div>
`.source;
  let last: ReviewSegment | undefined;
  for (const segment of segments) {
    if (last === undefined || segment.file !== last.file)
      yield (last ? SECTION_END : "") + renderSectionStart(segment.file).source;
    yield renderRow(segment, rules).source;
    last = segment;
  }
  if (last) yield SECTION_END;
  yield html`
<p id="none" ${summary.segmentCount > 0 && "hidden"}>No segment passes the filters.</p>
</main>
<script>${new Html(SCRIPT)}</script>
</html>
`.source;
}

function renderFilters(rules: ReviewRules, qualifiers: readonly string[]): Html {
  const renderChoice = (type: string, name: string, value: string, label: Content): Html =>
    html`<label><input type="${type}" name="${name}" value="${value}" ${type === "radio" && value === "all" && "checked"}>${label}</label>`;
  const renderGroup = (legend: string, choices: Html[]): Content =>
    choices.length > 0 && html`<fieldset><legend>${legend}</legend>${choices}</fieldset>`;
  const modes = [
    ["all", "All segments"],
    ["annotated", "With ITS metadata"],
  ];
  if (rules.flags.length > 0) modes.push(["match", "Matching the chosen rules"]);
  return html`<form class="card" autocomplete="off" hidden><h2>Filters</h2><div>${[
    renderGroup(
      "Show",
      modes.map(([value, label]) => renderChoice("radio", "show", value, label)),
    ),
    renderGroup(
      "Rules",
      rules.flags.map((each) => renderChoice("checkbox", "rule", each.rule, [renderFlag(each), each.rule])),
    ),
    renderGroup(
      "State qualifiers",
      qualifiers.map((each) => renderChoice("checkbox", "state", each, renderState(each, rules))),
    ),
  ]}</div></form>`;
}

const getIssueType = ({ type }: QualityIssue): string => type || NO_TYPE;

const getSeverityBand = ({ severity }: QualityIssue): number =>
  severity === undefined ? SEVERITY_BANDS.length - 1 : Math.min(Math.floor(severity / 25), 3);

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

function renderCounts(issues: ReportSummary["issues"]): Html {
  const renderCells = (bands: readonly number[]): Html[] =>
    [...bands, sum(bands)].map((count) => html`<td>${count || "·"}</td>`);
  const types = [...issues].sort(([, a], [, b]) => sum(b) - sum(a));
  const totals = SEVERITY_BANDS.map((_, band) => sum(types.map(([, bands]) => bands[band])));
  return html`<section class="card"><h2>Issues by type and severity</h2><table id="counts">
<thead><tr><th>Type</th>${SEVERITY_BANDS.map((band) => html`<th>${band}</th>`)}<th>Total</th></tr></thead>
<tbody>${types.map(([type, bandCounts]) => html`<tr data-type="${type}"><th scope="row">${type}</th>${renderCells(bandCounts)}</tr>`)}</tbody>
<tfoot><tr><th scope="row">Total</th>${renderCells(totals)}</tr></tfoot>
</table></section>`;
}

function renderSectionStart(file: string | null): Html {
  return html`<section class="card file"><h2>${file ?? "Segments"}</h2><table>
<thead><tr><th>Segment</th><th>Flags</th><th>Source</th><th>Target</th><th>Metadata</th></tr></thead>
<tbody>`;
}

function renderRow(segment: ReviewSegment, rules: ReviewRules): Html {
  const { number, unit, source, target, stateQualifier, issues, provenance, mtConfidence } = segment;
  const marks = getIssueMarks(segment);
  const metadata = [
    issues.map((issue, index) => renderIssue(issue, index, marks[index])),
    provenance.map(renderRecord),
    mtConfidence !== null && html`<p><i>MT confidence</i> ${mtConfidence}</p>`,
  ];
  return html`
<tr data-rules="${JSON.stringify(rules.matching(segment))}" data-state="${stateQualifier}" ${isAnnotated(segment) && "data-annotated"}>
<th scope="row">${number}<small>${unit} / ${segment.segment}</small>${segment.state && html`<span class="state">${segment.state}</span> `}${stateQualifier !== null && renderState(stateQualifier, rules)}</th>
<td>${rules.flagsOf(segment).map(renderFlag)}</td>
<td class="text" dir="auto" lang="">${renderRuns(segment.sourceRuns, marks) ?? source}</td><td class="text" dir="auto" lang="">${renderRuns(segment.targetRuns, marks) ?? target ?? html`<i lang="en">No target</i>`}</td>
<td>${metadata}</td></tr>`;
}

/** Highlights the marked runs, more strongly where marks nest, and puts each issue's number at the end of its mark. */
function renderRuns(runs: readonly TextRun[] | undefined, marks: readonly (IssueMark | null)[]): Content {
  return runs?.map(({ text, code, issues = [], outside }, runIndex) => {
    const indexes = issues.filter((index) => marks[index]);
    const continuing = new Set(runs[runIndex + 1]?.issues);
    const endingNumbers = indexes.filter((index) => !continuing.has(index)).map((index) => index + 1);
    let content: Content = code ? html`<code dir="ltr">${text}</code>` : text;
    if (indexes.length > 0) {
      const title = `Issue ${indexes.map((index) => index + 1).join(", ")}`;
      content = html`<mark title="${title}" data-depth="${Math.min(indexes.length, MAX_MARK_DEPTH)}">${content}</mark>`;
    }
    return [
      outside ? html`<i title="Outside the segment">${content}</i>` : content,
      endingNumbers.map((number) => html`<sup class="issue-number">${number}</sup>`),
    ];
  });
}

function renderIssue(issue: QualityIssue, index: number, mark: IssueMark | null): Html {
  const { severity, comment, enabled } = issue;
  return html`<p data-type="${getIssueType(issue)}" data-band="${getSeverityBand(issue)}">${mark && html`<span class="issue-number">${index + 1}</span> `}<b>${getIssueType(issue)}</b> ${[
    severity !== undefined && html`<span class="severity" title="Severity">${severity}</span> `,
    enabled === false && html`<i>disabled</i> `,
    html`<span class="scope">${renderScope(mark)}</span> `,
    comment && html`<bdi>${comment}</bdi>`,
  ]}</p>`;
}

function renderScope(mark: IssueMark | null): Content {
  if (!mark) return "Whole segment";
  return mark.text === ""
    ? `Empty mark in the ${mark.side}`
    : html`In the ${mark.side}: <q dir="auto" lang="">${mark.text}</q>`;
}

function renderRecord(record: ProvenanceRecord): Html {
  return html`<p>${Object.entries(record).map(([name, value]) => html`<span class="field"><i>${name}</i> <bdi>${value}</bdi></span> `)}</p>`;
}

function renderFlag({ rule, text, fill, border }: ReviewFlag): Html {
  const style = `background:${fill};color:${getContrastColor(fill)};border-color:${border ?? "transparent"}`;
  return html`<span class="flag" role="img" aria-label="Flag of ${rule}" title="${rule}" style="${style}">${text}</span>`;
}

function renderState(qualifier: string, { stateColors }: ReviewRules): Html {
  const color = stateColors.get(qualifier);
  return html`<span class="state" style="${color && `background:${color};color:${getContrastColor(color)}`}">${qualifier}</span>`;
}
