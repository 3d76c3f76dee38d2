// Runs `srxkit split` on its inputs: to one output or to a directory, with one thread or several.

import { getMarkupExtensions, getMarkupFormat } from "../../flags/markup.ts";
import { getRulePaths, type SegmenterFlags } from "../../flags/segmenter-flags.ts";
import { addCompressedExtensions } from "../../io/compression.ts";
import { isFileOutput, writeResultFile, writeResults } from "../../io/destination.ts";
import { DEFAULT_LANGUAGE } from "../../io/detect-language.ts";
import { findFiles, type InputFile, planOutputs, shouldNameFiles } from "../../io/files.ts";
import { getInputName } from "../../io/input.ts";
import { isRecordFile, RECORD_EXTENSIONS } from "../../io/input-format.ts";
import { chooseLanguage, type OpenOptions, openText, type TextSource, tryCompile } from "../../io/open-text.ts";
import { isOutputTerminal, writeOutput } from "../../io/output.ts";
import type { TextOptions } from "../../io/texts.ts";
import { Progress } from "../../terminal/progress.ts";
import { processEachItem, UsageError } from "../../terminal/report.ts";
import { escapeControlsInLines } from "../../terminal/terminal.ts";
import { type InputSettings, prepareSegmenters, type Segmenters, type SplitSettings } from "./settings.ts";
import { splitInput, type Task, type TextInput } from "./split-input.ts";

export interface RunOptions extends TextOptions, SegmenterFlags {
  readonly lang?: string;
  readonly input?: InputSettings["input"];
  readonly field?: string;
  readonly langField?: string;
  readonly outputField?: string;
  readonly outDir?: string;
  readonly jobs?: number;
}

type PlannedFile = InputFile & { readonly output?: string };

const hasRecords = (path: string, { input, markup }: RunOptions): boolean =>
  input === undefined ? markup !== "none" && isRecordFile(path) : input === "jsonl";

export async function runSplit(paths: readonly string[], settings: SplitSettings, options: RunOptions): Promise<void> {
  const { outDir, output, text, lang } = options;
  const segmenters = await prepareSegmenters(settings, settings);
  if (lang !== undefined) segmenters.compile(lang);
  const found = findInputs(paths, options);
  // An error in the rules is reported once, and not for each file or record.
  if (lang === undefined && (options.rules ?? options.extraRules) !== undefined) {
    if (found.length > 1 || found.some(({ path }) => hasRecords(path, options)))
      tryCompile(DEFAULT_LANGUAGE, segmenters.compile);
  }
  const getOutputName = (name: string): string =>
    settings.format === "jsonl" && !hasRecords(name, options) ? `${name}.jsonl` : name;
  const files: PlannedFile[] = outDir === undefined ? found : planOutputs(found, outDir, getOutputName);
  await writeResults(output, [...found.map(({ path }) => path), ...getRulePaths(options)], async () => {
    if (text === undefined)
      return splitFiles(files, settings, segmenters, { ...options, isNamed: shouldNameFiles(paths, found) });
    const { report, ...input } = await openTextInput({ text }, segmenters, options);
    report?.();
    await splitInput({ ...input, write: writeResult }, settings, segmenters);
    return 1;
  });
}

function findInputs(paths: readonly string[], options: RunOptions): InputFile[] {
  const hasRecordFlags = (options.field ?? options.langField ?? options.outputField) !== undefined;
  const extensions =
    options.input === "jsonl" || hasRecordFlags
      ? addCompressedExtensions(RECORD_EXTENSIONS)
      : getMarkupExtensions(getMarkupFormat(options));
  const found = findFiles(paths, { extensions, skipDirectory: options.outDir });
  if (hasRecordFlags && (options.text !== undefined || !found.every(({ path }) => hasRecords(path, options)))) {
    throw new UsageError("--field, --lang-field and --output-field need --input jsonl, or .jsonl files.");
  }
  return found;
}

/** `report` names the language if it was detected. */
async function openTextInput(
  source: TextSource,
  { compile }: Segmenters,
  options: RunOptions & OpenOptions,
): Promise<TextInput & { report?: () => void }> {
  // --input text reads a file of records as prose.
  const isForcedProse = "path" in source && isRecordFile(source.path) && options.markup === undefined;
  const text = await openText(source, isForcedProse ? { ...options, markup: "none" } : options);
  const { language, report } = await chooseLanguage(text, options, compile);
  const { markup, linkLabels } = text;
  return { text, report, settings: { input: "text", markup, fallbackLanguage: language, linkLabels } };
}

/** Resolves to how many files could be read to their end. */
async function splitFiles(
  files: readonly PlannedFile[],
  settings: SplitSettings,
  segmenters: Segmenters,
  options: RunOptions & { readonly isNamed: boolean },
): Promise<number> {
  const { outDir, jobs = 1, isNamed, lang, langField } = options;
  const sizes = files.map(({ size }) => size);
  const usesStdout = outDir === undefined && !isFileOutput(options.output);
  const progress = settings.quiet ? undefined : new Progress(sizes, { usesStdout });
  const onBytes = (count: number): void => progress?.advance(count);
  const recordSettings: InputSettings = {
    input: "jsonl",
    markup: getMarkupFormat(options),
    fallbackLanguage: lang ?? (langField === undefined ? (segmenters.compile.language ?? DEFAULT_LANGUAGE) : undefined),
  };
  const holdsRecords = ({ path }: InputFile): boolean => hasRecords(path, options);
  let completedCount = 0;

  const splitFile = async (file: PlannedFile, split: (task: Task) => Promise<void>, predecessor?: Promise<void>) => {
    const { path, output } = file;
    const { report, ...input } = holdsRecords(file)
      ? { path, onBytes, settings: recordSettings, report: undefined }
      : await openTextInput(file, segmenters, { ...options, onBytes });
    if (predecessor === undefined) report?.();
    else void predecessor.then(report);
    const task = { ...input, predecessor };
    if (output === undefined)
      await split({ ...task, write: writeResult, file: isNamed ? getInputName(path) : undefined });
    else await writeResultFile(output, (write) => split({ ...task, write, hasOwnOutput: true }));
    completedCount++;
  };
  try {
    // One text is always split by one thread, so a worker would only add overhead.
    if (jobs > 1 && (files.length > 1 || files.some(holdsRecords))) {
      const { splitInThreads } = await import("./split-in-threads.ts");
      await splitInThreads(files, { jobs, settings, holdsRecords }, splitFile);
    } else await processEachItem(files, (file) => splitFile(file, (task) => splitInput(task, settings, segmenters)));
  } finally {
    progress?.finish();
  }
  return completedCount;
}

const writeResult = (data: string | Uint8Array): Promise<void> =>
  writeOutput(isOutputTerminal() ? escapeControlsInLines(String(Buffer.from(data))) : data);
