import { extname } from "node:path";
import { type Command, Option } from "commander";
import { createLimitError } from "../../core/limits.ts";
import { LineIndex } from "../../core/line-index.ts";
import { Splicer } from "../../encoding/splicer.ts";
import { detectMarkupFormat, MARKUP_EXTENSIONS, type MarkupFormat, REFLOW_FORMATS } from "../../markup/formats.ts";
import type { Edit } from "../../markup/reflow/index.ts";
import { checkLanguageOption, createLanguageOption } from "../flags/language.ts";
import { createEncodingOption, createLimitOption, createOutputOption, createRulesOption } from "../flags/options.ts";
import {
  addRuleOptions,
  createSegmenterOption,
  getRulePaths,
  readSegmenterSettings,
  type SegmenterFlags,
} from "../flags/segmenter-flags.ts";
import { loadSegmenters, type SegmenterFactory } from "../flags/segmenters.ts";
import { writeResults } from "../io/destination.ts";
import { checkStdinOnce, findFiles, type InputFile } from "../io/files.ts";
import { getHeapLimits } from "../io/heap.ts";
import { getInputName, readChunks, resolveInputPaths } from "../io/input.ts";
import { getMarkupReadOptions, loadParser, runWithFileName } from "../io/markup.ts";
import { chooseLanguage } from "../io/open-text.ts";
import { isOutputTerminal, writeLines, writeOutput } from "../io/output.ts";
import { replaceFile } from "../io/replace.ts";
import { setExitCode } from "../terminal/context.ts";
import { EXIT_FAILURE, printNote, processEachItem, reportFailure, UsageError } from "../terminal/report.ts";
import { formatCount, formatWithLocation } from "../terminal/show.ts";
import { escapeControlsInLines } from "../terminal/terminal.ts";

interface Flags extends SegmenterFlags {
  readonly lang?: string;
  readonly markup?: MarkupFormat;
  readonly output?: string;
  readonly check?: boolean;
  readonly inPlace?: boolean;
  readonly quiet?: boolean;
}

const EXTENSIONS = REFLOW_FORMATS.flatMap((format) => MARKUP_EXTENSIONS[format] ?? []);

/** The text takes up to 4 bytes a code unit while it is concatenated. The rest is for the young generation and the blocks. */
const HEAP_BYTES_PER_UNIT = 32;

const EXAMPLES = `
Examples:
  srxkit reflow --in-place README.md docs/
  srxkit reflow --check --lang de docs/`;

export function register(program: Command): void {
  const command = program
    .command("reflow")
    .summary("put each sentence of Markdown on a line of its own")
    .description("Puts each sentence of Markdown or MDX on a line of its own. Text that may be syntax stays as it is.")
    .argument("[files...]", "files and directories of Markdown; - or none for standard input")
    .addOption(createLanguageOption())
    .addOption(createRulesOption())
    .addOption(new Option("-m, --markup <format>", "the format, whatever a file's extension").choices(REFLOW_FORMATS))
    .addOption(createOutputOption().conflicts(["inPlace", "check"]))
    .option("-i, --in-place", "replace the files that change")
    .addOption(
      new Option("--check", "write nothing; name the lines that would change, and exit 1").conflicts("inPlace"),
    )
    .addOption(createEncodingOption())
    .addOption(createSegmenterOption())
    .addOption(createLimitOption())
    .option("-q, --quiet", "show neither warnings nor the summary")
    .addHelpText("after", EXAMPLES)
    .action(runReflow);
  addRuleOptions(command, ["rules"]);
}

async function runReflow(args: string[], flags: Flags): Promise<void> {
  const { check, inPlace, quiet = false } = flags;
  checkLanguageOption(flags.lang, { isBuiltIn: flags.rules === undefined, quiet });
  const paths = resolveInputPaths(args);
  checkStdinOnce([...paths, ...getRulePaths(flags)]);
  // A file without an extension has no known type, which matters only if it is to be replaced or checked.
  const isOnlyPrinted = ({ path }: InputFile): boolean => !check && !inPlace && extname(path) === "";
  const files = findFiles(paths, { extensions: EXTENSIONS, skipName: "node_modules" }).filter(
    (file) => flags.markup !== undefined || isOnlyPrinted(file) || checkFileType(file),
  );
  if (!check && !inPlace && files.length > 1) throw new UsageError("Several files need --in-place or --check.");
  if (inPlace && files.some(({ size }) => size === undefined)) {
    throw new UsageError("--in-place needs files, not a pipe.");
  }
  const getSegmenter = await loadSegmenters(await readSegmenterSettings(flags), { quiet });
  if (flags.lang !== undefined) getSegmenter(flags.lang);
  let changedCount = 0;
  await writeResults(flags.output, [...files.map(({ path }) => path), ...getRulePaths(flags)], () =>
    processEachItem(files, async ({ path }) => {
      if (await runWithFileName(getInputName(path), () => reflowFile(path, getSegmenter, flags))) changedCount++;
    }),
  );
  if (quiet) return;
  const changedSummary = `${changedCount} of ${formatCount(files.length, "file")}`;
  if (inPlace) printNote(`${changedSummary} changed.`);
  else if (check && changedCount > 0) printNote(`${changedSummary} would change. Fix that with --in-place.`);
}

/** Reports a regular file whose extension is not Markdown's, and returns false for it. A pipe has no file type. */
function checkFileType({ path, size }: InputFile): boolean {
  if (size === undefined || EXTENSIONS.some((extension) => path.toLowerCase().endsWith(extension))) return true;
  const reason = `its extension is not one of ${EXTENSIONS.join(", ")}`;
  reportFailure(`${path}: This file is skipped, because ${reason}. If it is Markdown, add --markup markdown.`);
  return false;
}

/** Resolves to whether the file has anything to change. */
async function reflowFile(path: string, getSegmenter: SegmenterFactory, flags: Flags): Promise<boolean> {
  const { applyEdits, generateReflowEdits } = await import("../../markup/reflow/index.ts");
  const markup = flags.markup ?? (detectMarkupFormat(path) === "mdx" ? "mdx" : "markdown");
  const file = getInputName(path);
  const splicer = new Splicer({ file, encoding: flags.encoding });
  const text = await readText(path, splicer, flags);
  const { language, report } = await chooseLanguage({ file, head: text, markup }, flags, getSegmenter);
  report?.();
  const batches = generateReflowEdits(
    text,
    await loadParser(markup),
    getSegmenter(language),
    getMarkupReadOptions(flags),
  );
  if (flags.check) return reportFindings(file, text, batches);
  const isForTerminal = !flags.inPlace && isOutputTerminal();
  // As bytes, the output lies outside the heap. None is written until all of the file has been read without an error.
  const output: Uint8Array[] = [];
  let consumed = 0;
  const appendOutput = (end: number, edits: readonly Edit[]): void => {
    const part = text.slice(consumed, end);
    if (isForTerminal) output.push(Buffer.from(formatForTerminal(applyEdits(part, edits, consumed))));
    else {
      splicer.write(applyEdits(splicer.getSourceForm(part, consumed), edits, consumed));
      output.push(splicer.takeOutput());
    }
    consumed = end;
  };
  for (const edits of batches) if (edits.length > 0) appendOutput(edits[edits.length - 1].end, edits);
  const hasEdits = output.length > 0;
  appendOutput(text.length, []);
  if (!flags.inPlace) await writeOutput(Buffer.concat(output));
  else if (hasEdits) await replaceFile(path, Buffer.concat(output));
  return hasEdits;
}

/** The text is held whole, because a closing tag or a comment at its end can exclude what precedes it. */
async function readText(path: string, splicer: Splicer, flags: Flags): Promise<string> {
  const limits = getHeapLimits(flags.limits, HEAP_BYTES_PER_UNIT);
  let text = "";
  for await (const chunk of readChunks(path)) {
    text += splicer.push(chunk);
    if (text.length > limits.streamBuffer)
      throw createLimitError(limits, "streamBuffer", "Reflow holds the text of a file whole, and this is too long");
  }
  return text + splicer.end();
}

const formatForTerminal = (text: string): string => escapeControlsInLines(text.replace(/\r\n?/g, "\n"));

/** Prints the first edit of each line. Resolves to whether there is any. */
async function reportFindings(file: string, text: string, batches: Iterable<readonly Edit[]>): Promise<boolean> {
  const lines = new LineIndex();
  lines.push(text);
  let lastLine = 0;
  for (const edits of batches) {
    const findings: string[] = [];
    for (const edit of edits) {
      const isJoin = edit.text === " ";
      const position = lines.locate(isJoin ? edit.start : edit.end);
      if (position.line === lastLine) continue;
      lastLine = position.line;
      const message = isJoin ? "The sentence goes on in the next line." : "A new sentence starts here.";
      findings.push(formatWithLocation({ file, ...position }, message));
    }
    if (findings.length > 0) setExitCode(EXIT_FAILURE);
    await writeLines(findings);
  }
  return lastLine > 0;
}
