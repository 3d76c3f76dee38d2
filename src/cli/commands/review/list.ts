// Lists the segments that pass the filters, and is the quality gate.
import { isStateQualifier, type ReviewSegment } from "../../../review/model.ts";
import { ReportSummary, renderReportChunks } from "../../../review/report.ts";
import { filterReviewSegments, type ReviewRules } from "../../../review/rules.ts";
import { isFileOutput, writeToDestination } from "../../io/destination.ts";
import type { InputFile } from "../../io/files.ts";
import { getInputName } from "../../io/input.ts";
import { type Write, writeBatches, writeLines } from "../../io/output.ts";
import { getContext, hasFailed } from "../../terminal/context.ts";
import {
  printNote,
  printWarning,
  processEachItem,
  reportFailure,
  UsageError,
  validateUsage,
} from "../../terminal/report.ts";
import { hasColor } from "../../terminal/terminal.ts";
import type { ReviewFlags } from "./flags.ts";
import { Columns, formatJsonLines, formatTableLines } from "./formats.ts";
import { loadPlugins } from "./plugins.ts";
import { type FilteredBatch, spoolSegments, ValueSpool } from "./read.ts";

export async function listSegments(files: readonly InputFile[], rules: ReviewRules, flags: ReviewFlags): Promise<void> {
  const { annotated, match, stateQualifier, failOnMatch, format, output } = flags;
  const filter = { rules, annotated, match, stateQualifiers: stateQualifier };
  const hasFilter = Boolean(annotated || match || stateQualifier);
  validateUsage(() => filterReviewSegments([], filter));
  if (failOnMatch && !hasFilter && rules.flags.length === 0)
    throw new UsageError("--fail-on-match needs a filter or rules.");
  const plugins = await loadPlugins(flags.plugin ?? []);
  const listing = new Listing(rules, flags);
  const unknownQualifiers = new Set<string | null>(stateQualifier?.filter((name) => !isStateQualifier(name)));
  let validFileCount = 0;
  let total = 0;
  let matchCount = 0;
  let isComplete = rules.isComplete;
  await processEachItem(files, async (file) => {
    const batches = new ValueSpool<FilteredBatch>();
    try {
      await spoolSegments(batches, file, filter, flags);
      validFileCount++;
      for (const { segments, warnings, qualifiers, total: count } of batches.read()) {
        for (const { message } of warnings) printWarning(message);
        isComplete &&= warnings.length === 0;
        for (const name of qualifiers) unknownQualifiers.delete(name);
        total += count;
        if (failOnMatch) matchCount += segments.filter((each) => hasFilter || rules.matching(each).length > 0).length;
        await listing.add(segments);
      }
      await plugins.fileOpened(getInputName(file.path));
      if (flags.plugin) for (const { segments } of batches.read()) await plugins.exportSegments(segments);
    } finally {
      batches.close();
    }
  });
  // An empty report would read as a clean result.
  if (validFileCount === 0 && hasFailed()) return;
  for (const name of unknownQualifiers)
    printWarning(`Neither XLIFF nor any segment has the state qualifier "${name}".`);

  await writeToDestination(output, (write) => listing.writeTo(write));
  if (failOnMatch && (!isComplete || unknownQualifiers.size > 0))
    reportFailure("--fail-on-match could not check everything. Correct the causes of the warnings.");
  if (matchCount > 0) reportFailure(`${matchCount} of ${total} segments ${matchCount === 1 ? "matches" : "match"}.`);
  else if (format === "text" && listing.isEmpty) printNote(`None of ${total} segments passes the filters.`);
}

/** The segments to show. They are spooled, since the header of a table or page depends on all of them. */
class Listing {
  readonly #rules: ReviewRules;
  readonly #flags: ReviewFlags;
  readonly #batches = new ValueSpool<ReviewSegment[]>();
  readonly #summary = new ReportSummary();
  readonly #columns = new Columns();

  constructor(rules: ReviewRules, flags: ReviewFlags) {
    this.#rules = rules;
    this.#flags = flags;
  }

  get isEmpty(): boolean {
    return this.#summary.segmentCount === 0;
  }

  add(segments: ReviewSegment[]): void | Promise<void> {
    for (const segment of segments) {
      this.#summary.add(segment);
      if (this.#flags.format === "text") this.#columns.fit(segment, this.#rules);
    }
    return this.#batches.write(segments);
  }

  writeTo(write: Write): Promise<void> {
    const { format, output } = this.#flags;
    const rules = this.#rules;
    if (format === "html")
      return writeBatches(renderReportChunks(this.#readSegments(), this.#summary, { rules }), write);
    if (format === "json") return writeLines(formatJsonLines(this.#readSegments(), rules), write);
    const isColored = !isFileOutput(output) && hasColor(getContext().io.stdout);
    return writeLines(formatTableLines(this.#readSegments(), this.#columns, { rules, hasColor: isColored }), write);
  }

  *#readSegments(): Generator<ReviewSegment> {
    for (const batch of this.#batches.read()) yield* batch;
  }
}
