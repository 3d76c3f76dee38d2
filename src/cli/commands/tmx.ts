import type { Command } from "commander";
import { prefixLocation } from "../../core/errors.ts";
import { createTmxEditor, type TmxReport } from "../../tmx/editor.ts";
import type { MarkupMode } from "../../xliff/options.ts";
import type { XliffProblem } from "../../xliff/outcome.ts";
import { addAbbreviationOptions, readAbbreviations } from "../flags/abbreviations.ts";
import { checkLanguage } from "../flags/language.ts";
import { createMinScoreOption } from "../flags/min-score.ts";
import { createDialectOption, createRulesOption } from "../flags/options.ts";
import { getInputName } from "../io/input.ts";
import {
  addRewriteOptions,
  createMarkupModeOption,
  findFilesToRewrite,
  type RewriteFlags,
  rewriteFiles,
} from "../io/rewrite.ts";
import { loadRules } from "../io/rule-file.ts";
import { setExitCode } from "../terminal/context.ts";
import { EXIT_FAILURE, printNote, printWarning } from "../terminal/report.ts";

interface Flags extends RewriteFlags {
  readonly markup: MarkupMode;
  readonly minScore?: number;
}

const REASONS: Record<keyof TmxReport["leftAlone"], string> = {
  oneSentence: "of one sentence",
  alreadySegmented: "already segmented",
  unaligned: "with a translation that does not align",
  invalid: "invalid",
};

/** The maximum number of unaligned units that are reported individually. */
const MAX_REPORTED_UNITS = 10;

export function register(program: Command): void {
  const command = program
    .command("tmx")
    .description("split the units of TMX translation memories into pairs of sentences")
    .argument("[files...]", "TMX files, or directories of them; by default, standard input")
    .addOption(createRulesOption({ acceptsCompiled: false }))
    .addOption(createDialectOption());
  addAbbreviationOptions(command).addOption(createMarkupModeOption()).addOption(createMinScoreOption());
  addRewriteOptions(command).action(runTmx);
}

async function runTmx(paths: string[], flags: Flags): Promise<void> {
  const { markup, minScore, encoding, limits, quiet } = flags;
  const files = findFilesToRewrite(paths, [".tmx"], flags);
  const rules = flags.rules === undefined ? undefined : await loadRules(flags.rules, flags);
  const abbreviations = await readAbbreviations(flags);
  const { readMarkdown } = markup === "markdown" ? await import("../../markup/markdown.ts") : {};
  await rewriteFiles(files, flags, async ({ path }, rewrite) => {
    const file = getInputName(path);
    const editor = createTmxEditor(
      { rules, abbreviations, markup, minScore, file, encoding, limits },
      readMarkdown,
      (code) => {
        if (flags.rules === undefined && !quiet) checkLanguage(code, { file });
      },
    );
    await rewrite(editor, () => editor.report.split > 0);
    printReport(file, editor.report, flags);
    if (editor.report.leftAlone.invalid > 0) setExitCode(EXIT_FAILURE);
  });
}

function printReport(file: string, report: TmxReport, { check, quiet }: Flags): void {
  const { units, split, created, leftAlone, problems, unaligned } = report;
  const describeProblem = ({ unit, line, column, message }: XliffProblem): string =>
    prefixLocation(
      { file, line, column },
      `${message} The unit ${unit === undefined ? "" : `"${unit}" `}is left as it is.`,
    );
  for (const problem of problems) printWarning(describeProblem(problem));
  if (quiet && !(check && split > 0)) return;
  const reasons = Object.entries(leftAlone).flatMap(([reason, count]) =>
    count > 0 ? `${count} ${REASONS[reason as keyof typeof REASONS]}` : [],
  );
  const summary = `${split} of ${units} ${units === 1 ? "unit" : "units"} ${check ? "would be " : ""}split`;
  printNote(
    `${file}: ${summary}${split > 0 ? ` into ${created}` : ""}${reasons.length > 0 ? `; left alone: ${reasons.join(", ")}` : ""}`,
  );
  for (const problem of unaligned.slice(0, MAX_REPORTED_UNITS)) printNote(describeProblem(problem));
  if (leftAlone.unaligned > MAX_REPORTED_UNITS)
    printNote(`${file}: ${leftAlone.unaligned - MAX_REPORTED_UNITS} more do not align.`);
}
