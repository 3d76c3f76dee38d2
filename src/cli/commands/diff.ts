import { existsSync } from "node:fs";
import type { Command } from "commander";
import type { MarkupExplanation } from "../../markup/segments.ts";
import type { SRXSegmenter } from "../../srx/segmenter.ts";
import { Comparison, type DifferenceOf } from "../../tools/diff.ts";
import { type AbbreviationFlags, addAbbreviationOptions } from "../flags/abbreviations.ts";
import { checkLanguageOption, createLanguageOption } from "../flags/language.ts";
import { createMarkupOption } from "../flags/markup.ts";
import {
  createDialectOption,
  createEncodingOption,
  createFormatOption,
  createLimitOption,
  createOutputOption,
  createTextOption,
  type DialectFlags,
} from "../flags/options.ts";
import { getRulePaths, readRuleFile, readSegmenterSettings } from "../flags/segmenter-flags.ts";
import { loadSegmenters, type SegmenterFactory } from "../flags/segmenters.ts";
import { writeResults } from "../io/destination.ts";
import { getInputName } from "../io/input.ts";
import { chooseLanguage, createAttributeLookup, openText, type TextSource } from "../io/open-text.ts";
import { writeBatches, writeLines } from "../io/output.ts";
import { getWindowOptions, readWindows } from "../io/text-windows.ts";
import { findTexts, resolveTextPaths, type SourceText, type TextOptions } from "../io/texts.ts";
import { resolveSinglePath } from "../io/wildcards.ts";
import { setExitCode } from "../terminal/context.ts";
import { EXIT_FAILURE, processEachItem, reportFailure } from "../terminal/report.ts";
import {
  describeDecidingRule,
  formatContext,
  formatCount,
  formatDetail,
  formatPercent,
  formatWithLocation,
  getOutputColors,
} from "../terminal/show.ts";

type Difference = DifferenceOf<MarkupExplanation>;

interface Flags extends TextOptions, AbbreviationFlags, DialectFlags {
  readonly lang?: string;
  readonly exact?: boolean;
  readonly format: "text" | "json";
  readonly quiet?: boolean;
}

/** The argument that selects the built-in rules. */
const BUILT_IN = "built-in";

const EXAMPLES = `
Examples:
  srxkit diff old.srx new.srx corpus/ --lang de
  srxkit diff built-in my.srx book.txt
  git show HEAD:my.srx | srxkit diff - my.srx book.txt`;

export function register(program: Command): void {
  const command = program
    .command("diff")
    .summary("compare how two SRX files split texts")
    .description("Shows where two rule files split differently, and how many segments change. Exits with 1 if any do.")
    .argument("<old.srx>", `the old rules, or ${BUILT_IN}`)
    .argument("[new.srx]", `the new rules, or ${BUILT_IN}; a file alone is compared with the built-in rules`)
    .argument("[files...]", "files and directories of text; - or none for standard input")
    .addOption(createTextOption())
    .addOption(createOutputOption())
    .addOption(createLanguageOption())
    .addOption(createMarkupOption())
    .option("--exact", "also count a break that only moves within white space")
    .addOption(createFormatOption(["text", "json"]))
    .addOption(createDialectOption())
    .addOption(createEncodingOption())
    .addOption(createLimitOption())
    .option("-q, --quiet", "show neither the differences nor warnings")
    .addHelpText("after", EXAMPLES)
    .action(runDiff);
  addAbbreviationOptions(command);
}

async function runDiff(first: string, second: string | undefined, files: string[], flags: Flags): Promise<void> {
  const { lang, quiet = false } = flags;
  const rulePaths = (second === undefined ? [undefined, first] : [first, second]).map((path) =>
    path === undefined || (path === BUILT_IN && !existsSync(path)) ? undefined : resolveSinglePath(path),
  );
  checkLanguageOption(lang, { isBuiltIn: rulePaths.includes(undefined), quiet });
  const paths = resolveTextPaths(files, [...rulePaths, ...getRulePaths(flags)], flags);
  const options = getWindowOptions(flags.limits);
  const settings = { ...(await readSegmenterSettings(flags)), options, limits: options.limits };
  const factories: SegmenterFactory[] = [];
  for (const path of rulePaths) {
    factories.push(await loadSegmenters({ ...settings, rules: await readRuleFile(path, flags) }, { quiet }));
  }
  const getSegmenters = Object.assign((language: string) => factories.map((create) => create(language)), {
    language: factories.find((create) => create.language !== undefined)?.language,
  });
  // An error in the rules is reported once, before any input is read.
  if (lang !== undefined) getSegmenters(lang);
  // The lines of compiled rules are those of their SRX file.
  const ruleFiles = rulePaths.map((path, index) =>
    factories[index].language === undefined ? path && getInputName(path) : undefined,
  );
  const texts = findTexts(paths, flags);
  await writeResults(flags.output, [...texts.map(({ path }) => path), ...rulePaths, ...getRulePaths(flags)], () =>
    compareTexts(texts, getSegmenters, ruleFiles, flags),
  );
}

/** Resolves to how many of the texts could be read. */
async function compareTexts(
  texts: TextSource[],
  getSegmenters: SegmenterFactory<SRXSegmenter[]>,
  ruleFiles: (string | undefined)[],
  flags: Flags,
): Promise<number> {
  const { exact, format, quiet } = flags;
  const totals = { oldSegments: 0, newSegments: 0, changedSegments: 0 };
  let differenceCount = 0;

  const textCount = await processEachItem(texts, async (text) => {
    const input = await openText(text, flags);
    const { language, report } = await chooseLanguage(input, flags, getSegmenters);
    report?.();
    const options = {
      ...flags,
      markup: input.markup,
      keepsSpaceWhole: !exact,
      getSegmenters: createAttributeLookup(flags, getSegmenters),
    };
    const comparison = new Comparison({ exact });
    for await (const passage of readWindows(input, getSegmenters(language), options)) {
      const differences = comparison.add(passage);
      if (differences.length > 0) setExitCode(EXIT_FAILURE);
      if (format === "json") await writeBatches(formatJsonItems(differences, passage.source, differenceCount));
      else if (!quiet) await writeLines(formatDifferences(differences, passage.source, ruleFiles));
      differenceCount += differences.length;
    }
    const counts = comparison.getCounts();
    for (const name of ["oldSegments", "newSegments", "changedSegments"] as const) totals[name] += counts[name];
  });

  if (textCount === 0 && differenceCount === 0) {
    reportFailure("There is no text to compare the rules on.");
    return 0;
  }
  const { oldSegments, newSegments, changedSegments } = totals;
  const changedShare = oldSegments === 0 ? 0 : changedSegments / oldSegments;
  const summary =
    `${formatCount(differenceCount, "difference")}. ${changedSegments} of ${formatCount(oldSegments, "segment")} changed ` +
    `(${formatPercent(changedShare)}). The new rules make ${newSegments}.`;
  const rest = JSON.stringify({ ...totals, changedShare }, undefined, 2).slice("{".length);
  await writeLines([format === "json" ? `${differenceCount === 0 ? JSON_START : "\n  "}],${rest}` : summary]);
  return textCount;
}

const JSON_START = '{\n  "differences": [';

/** The next items of the JSON array, which has `previousCount` items so far. The first item includes `JSON_START`. */
function* formatJsonItems(differences: Difference[], source: SourceText, previousCount: number): Generator<string> {
  for (const [index, difference] of differences.entries()) {
    const json = JSON.stringify({ ...source.locate(difference.offset), ...difference }, undefined, 2);
    yield `${previousCount + index === 0 ? JSON_START : ","}\n    ${json.replaceAll("\n", "\n    ")}`;
  }
}

function* formatDifferences(
  differences: Difference[],
  source: SourceText,
  ruleFiles: (string | undefined)[],
): Generator<string> {
  for (const difference of differences) {
    const { offset, change } = difference;
    const verdict = getOutputColors()[change === "added" ? "green" : "red"](`break ${change}`);
    yield formatWithLocation(source.locate(offset), `${verdict}: ${formatContext(...source.getExcerpt(offset))}`);
    yield formatDetail("old", describeDecidingRule(difference.old, ruleFiles[0]));
    yield formatDetail("new", describeDecidingRule(difference.new, ruleFiles[1]));
  }
}
