// Adds an issue or a provenance record to one segment.

import { omitUndefined } from "../../../core/defined.ts";
import { addProvenanceRecord, addQualityIssue } from "../../../review/add.ts";
import { toIssueFields, toProvenanceFields } from "../../../review/fields.ts";
import type { QualityIssue } from "../../../review/model.ts";
import type { ReviewRules } from "../../../review/rules.ts";
import { isFileOutput, writeToDestination } from "../../io/destination.ts";
import type { InputFile } from "../../io/files.ts";
import { getInputName, readBytes } from "../../io/input.ts";
import { UsageError, validateUsage } from "../../terminal/report.ts";
import type { ReviewFlags } from "./flags.ts";
import { loadPlugins } from "./plugins.ts";

export async function addToSegment(files: readonly InputFile[], rules: ReviewRules, flags: ReviewFlags): Promise<void> {
  const { addProvenance: record, unit, segment, number, inPlace, encoding, limits } = flags;
  const issue = validateUsage(() => buildIssue(flags, rules));
  if (record) validateUsage(() => toProvenanceFields(record));
  if (!issue && !record) throw new UsageError("Say what to add, with --add-issue, --quick-add or --add-provenance.");
  if (unit === undefined && number === undefined) throw new UsageError("Name the segment with --unit or --number.");
  if (files.length > 1) throw new UsageError("Add to one file at a time.");
  if (files.length === 0) return;
  const [{ path, size }] = files;
  if (inPlace && size === undefined) throw new UsageError("--in-place needs a file, not a pipe.");

  const plugins = await loadPlugins(flags.plugin ?? []);
  const settings = { file: getInputName(path), encoding, limits };
  let bytes = await readBytes(path);
  await plugins.fileOpened(settings.file);
  if (issue) bytes = addQualityIssue(bytes, { unit, segment, number }, issue, settings);
  if (record) bytes = addProvenanceRecord(bytes, { unit, segment, number }, record, settings);
  const output = inPlace ? path : flags.output;
  await writeToDestination(output, bytes);
  if (isFileOutput(output)) await plugins.fileSaved(output);
}

/** The issue that the flags give, if any. --severity and --comment override those of a quickAdd rule. */
function buildIssue(
  { addIssue: type, quickAdd, severity, comment }: ReviewFlags,
  rules: ReviewRules,
): QualityIssue | undefined {
  const issue = {
    ...(quickAdd === undefined ? {} : rules.quickAdd(quickAdd)),
    ...omitUndefined({ type, severity, comment }),
  };
  if (Object.keys(issue).length === 0) return undefined;
  toIssueFields(issue);
  return issue;
}
