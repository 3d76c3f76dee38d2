import { type Command, Option } from "commander";
import { prefixLocation } from "../../core/errors.ts";
import {
  createJoiningEditor,
  createSplittingEditor,
  type ReportingEditor,
  skipsSubFlows,
} from "../../xliff/editors.ts";
import type { MarkupMode, SegmentXliffOptions } from "../../xliff/options.ts";
import type { Reason, XliffProblem, XliffReport } from "../../xliff/outcome.ts";
import { SubFlows } from "../../xliff/sub-flows.ts";
import { addAbbreviationOptions, readAbbreviations } from "../flags/abbreviations.ts";
import { checkLanguage, checkLanguageOption } from "../flags/language.ts";
import { createMinScoreOption } from "../flags/min-score.ts";
import { createDialectOption, createRulesOption } from "../flags/options.ts";
import { createLayoutOptions } from "../flags/segmenter-flags.ts";
import { type InputFile, XLIFF_EXTENSIONS } from "../io/files.ts";
import { getInputName, readTextChunks } from "../io/input.ts";
import {
  addRewriteOptions,
  createMarkupModeOption,
  findFilesToRewrite,
  type RewriteFlags,
  rewriteFiles,
} from "../io/rewrite.ts";
import { loadRulesOrSegmenter } from "../io/rule-file.ts";
import { setExitCode } from "../terminal/context.ts";
import { EXIT_FAILURE, printNote, printWarning } from "../terminal/report.ts";

interface Options extends RewriteFlags, Pick<SegmentXliffOptions, "lineBreaks" | "quotes"> {
  readonly lang?: string;
  readonly targetLang?: string;
  readonly markup: MarkupMode;
  readonly targets: "keep" | "align";
  readonly minScore?: number;
  readonly join?: boolean;
}

const REASONS: Record<Reason, string> = {
  oneSentence: "of one sentence",
  oneSegment: "of one segment",
  alreadySegmented: "already segmented",
  notTranslatable: 'with translate="no"',
  locked: "locked against resegmenting",
  referenced: "with a segment that is referred to",
  translated: "translated",
  unaligned: "with a translation that does not align",
  subFlow: "in sub-flows",
  reordered: "with reordered targets",
  incompatible: "with segments that cannot be one",
  invalid: "invalid",
};

/** What a user can do about units that were left alone. */
const ADVICE: Partial<Record<Reason, string>> = {
  translated: "To split translated units too, add --targets align.",
  alreadySegmented: "To segment units anew, run with --join first.",
  subFlow: 'To split sub-flows too, use rules with segmentsubflows="yes".',
};
/** The maximum number of units that are listed for one reason. */
const MAX_REPORTED_UNITS = 10;

export function register(program: Command): void {
  const command = program
    .command("xliff")
    .description("split the units of XLIFF 1.2 and 2.x files into sentences, or join them")
    .argument("[files...]", "XLIFF files, or directories of them; by default, standard input")
    .addOption(createRulesOption())
    .addOption(createDialectOption());
  addAbbreviationOptions(command)
    .option("-l, --lang <code>", "the source language; by default, the one that each file names")
    .addOption(createMarkupModeOption())
    .addOption(
      new Option("--targets <mode>", "align also splits a translation whose sentences pair up with its source's")
        .choices(["keep", "align"])
        .default("keep"),
    )
    .addOption(createMinScoreOption())
    .option("--target-lang <code>", "the target language; by default, the one that each file names")
    .addOption(new Option("--join", "join segments instead of splitting them").conflicts(["targets", "minScore"]));
  for (const option of createLayoutOptions()) command.addOption(option.conflicts("rules"));
  addRewriteOptions(command).action(runXliff);
}

async function loadXliffRules(
  options: Options,
): Promise<Pick<SegmentXliffOptions, "rules" | "segmenter" | "abbreviations">> {
  const abbreviations = await readAbbreviations(options);
  if (options.rules === undefined) return { abbreviations };
  const rules = await loadRulesOrSegmenter(options.rules, abbreviations, options);
  return "compileLanguageRules" in rules ? { rules, abbreviations } : { segmenter: rules };
}

async function runXliff(paths: string[], options: Options): Promise<void> {
  const { check, quiet } = options;
  const isBuiltIn = options.rules === undefined && !options.join;
  for (const code of [options.lang, options.targetLang]) checkLanguageOption(code, { isBuiltIn, quiet });
  const files = findFilesToRewrite(paths, XLIFF_EXTENSIONS, options);
  const settings: SegmentXliffOptions = {
    ...(!options.join && (await loadXliffRules(options))),
    language: options.lang,
    targetLanguage: options.targetLang,
    lineBreaks: options.lineBreaks,
    quotes: options.quotes,
    markup: options.markup,
    targets: options.targets,
    minScore: options.minScore,
    encoding: options.encoding,
    limits: options.limits,
  };
  const advice = new Set<string>();
  await rewriteFiles(files, options, async (file, rewrite) => {
    const fileSettings = { ...settings, file: getInputName(file.path) };
    const onLanguage = (code: string): void => {
      if (isBuiltIn && !quiet) checkLanguage(code, { file: fileSettings.file });
    };
    const editor = options.join
      ? createJoiningEditor(fileSettings)
      : await createEditor(file, fileSettings, onLanguage);
    await rewrite(editor, editor.hasChanged);
    printReport(fileSettings.file, editor.report, options);
    const { leftAlone } = editor.report;
    if (leftAlone.invalid > 0 || (options.join && countUnjoined(editor.report) > 0)) setExitCode(EXIT_FAILURE);
    for (const [reason, text] of Object.entries(ADVICE)) {
      if (reason === "alreadySegmented" ? editor.hasJoinableUnit?.() : leftAlone[reason as Reason]) advice.add(text);
    }
  });
  if (!options.quiet && !check) for (const each of advice) printNote(each);
}

/** A file that can be read twice need not be buffered to find its sub-flows. */
async function createEditor(
  { path, size }: InputFile,
  settings: SegmentXliffOptions,
  onLanguage: (code: string) => void,
): Promise<ReportingEditor> {
  const { readMarkdown } = settings.markup === "markdown" ? await import("../../markup/markdown.ts") : {};
  if (!skipsSubFlows(settings) || size === undefined)
    return createSplittingEditor(settings, { readMarkdown, onLanguage });
  const subFlows = new SubFlows(settings);
  for await (const text of readTextChunks(path, { encoding: settings.encoding, xml: true }))
    subFlows.read(text, "more");
  subFlows.read("", "last");
  return createSplittingEditor(settings, { knownSubFlows: subFlows, readMarkdown, onLanguage });
}

const countUnjoined = ({ leftAlone }: XliffReport): number =>
  leftAlone.referenced + leftAlone.reordered + leftAlone.incompatible;

function printReport(file: string, report: XliffReport, { join, check, quiet }: Options): void {
  const { units, split, joined, leftAlone, problems, unaligned, unjoined, incomplete } = report;
  const describe = ({ unit, line, column, message }: XliffProblem, result: string): string => {
    const subject = unit === undefined ? "The unit" : `The unit "${unit}"`;
    return prefixLocation({ file, line, column }, `${message} ${subject} is ${result}.`);
  };
  for (const problem of problems) printWarning(describe(problem, problem.tolerated ? "invalid" : "left as it is"));
  for (const problem of incomplete) printWarning(describe(problem, "incomplete"));
  for (const problem of unjoined.slice(0, MAX_REPORTED_UNITS)) printWarning(describe(problem, "not joined"));
  if (join && countUnjoined(report) > MAX_REPORTED_UNITS)
    printWarning(`${file}: ${countUnjoined(report) - MAX_REPORTED_UNITS} more units are not joined.`);
  const changed = split + joined;
  if (quiet && !(check && changed > 0)) return;
  const reasons = Object.entries(leftAlone).flatMap(([reason, count]) =>
    count > 0 ? [`${count} ${REASONS[reason as Reason]}`] : [],
  );
  const done = `${changed} of ${units} ${units === 1 ? "unit" : "units"} ${check ? "would be " : ""}${join ? "joined" : "split"}`;
  printNote(`${file}: ${done}${reasons.length > 0 ? `; left alone: ${reasons.join(", ")}` : ""}`);
  for (const problem of unaligned.slice(0, MAX_REPORTED_UNITS)) printNote(describe(problem, "left as it is"));
  if (leftAlone.unaligned > MAX_REPORTED_UNITS)
    printNote(`${file}: ${leftAlone.unaligned - MAX_REPORTED_UNITS} more do not align.`);
}
