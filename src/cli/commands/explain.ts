import { type Command, Option } from "commander";
import type { MarkupExplanation as Explanation } from "../../markup/segments.ts";
import { getChar32Start } from "../../text/code-points.ts";
import { readAbbreviations } from "../flags/abbreviations.ts";
import { checkLanguageOption, createLanguageOption } from "../flags/language.ts";
import { createMarkupOption } from "../flags/markup.ts";
import {
  createEncodingOption,
  createFormatOption,
  createLimitOption,
  createOutputOption,
  createRulesOption,
  createTextOption,
} from "../flags/options.ts";
import {
  addRuleOptions,
  createSegmenterOption,
  getRulePaths,
  readSegmenterSettings,
  type SegmenterFlags,
} from "../flags/segmenter-flags.ts";
import { loadSegmenters, type SegmenterFactory } from "../flags/segmenters.ts";
import { writeResults } from "../io/destination.ts";
import { getInputName } from "../io/input.ts";
import { chooseLanguage, createAttributeLookup, openText, type TextSource } from "../io/open-text.ts";
import { writeLines } from "../io/output.ts";
import { loadRulesOrBuiltIn } from "../io/rule-file.ts";
import { getWindowOptions, readWindows } from "../io/text-windows.ts";
import { findTexts, resolveTextPaths, type SourceText, type TextOptions } from "../io/texts.ts";
import { printNote, processEachItem } from "../terminal/report.ts";
import {
  formatContext,
  formatExplanation,
  formatVerdict,
  formatWithLocation,
  getOutputColors,
} from "../terminal/show.ts";

interface Flags extends TextOptions, SegmenterFlags {
  readonly lang?: string;
  readonly group?: string;
  readonly format: "text" | "jsonl";
  readonly only?: "breaks" | "exceptions";
  readonly quiet?: boolean;
}

/** How many code units of the text a JSON line has on each side of its position. */
const CONTEXT_LENGTH = 40;

const EXAMPLES = `
Examples:
  srxkit explain --text "Dr. Ng left. We stayed."
  srxkit explain --rules my.srx --lang de --only breaks book.txt`;

export function register(program: Command): void {
  const command = program
    .command("explain")
    .summary("explain why a text breaks where it does")
    .description("Shows each proposed break with the rule that decided it, what that matched, and what it overruled.")
    .argument("[files...]", "files and directories; - or none for standard input")
    .addOption(createTextOption())
    .addOption(createOutputOption())
    .addOption(createLanguageOption())
    .addOption(createRulesOption())
    .addOption(createMarkupOption())
    .addOption(new Option("-g, --group <name>", "use one group of rules, ignoring the language maps").conflicts("lang"))
    .addOption(
      new Option("--only <kind>", "show only accepted breaks, or only suppressed ones").choices([
        "breaks",
        "exceptions",
      ]),
    )
    .addOption(createFormatOption(["text", "jsonl"]))
    .addOption(createEncodingOption())
    .addOption(createSegmenterOption())
    .addOption(createLimitOption())
    .option("-q, --quiet", "show no warnings")
    .addHelpText("after", EXAMPLES)
    .action(explain);
  addRuleOptions(command, ["rules", "group"]);
}

async function explain(files: string[], flags: Flags): Promise<void> {
  checkLanguageOption(flags.lang, { isBuiltIn: flags.rules === undefined, quiet: flags.quiet });
  const paths = resolveTextPaths(files, getRulePaths(flags), flags);
  const getSegmenter = await loadSegmenterFactory(flags);
  // An error in the rules is reported once, before any input is read.
  if (flags.lang !== undefined) getSegmenter(flags.lang);
  const texts = findTexts(paths, flags);
  await writeResults(flags.output, [...texts.map(({ path }) => path), ...getRulePaths(flags)], () =>
    processEachItem(texts, (text) => explainText(text, getSegmenter, flags)),
  );
}

async function explainText(text: TextSource, getSegmenter: SegmenterFactory, flags: Flags): Promise<void> {
  const input = await openText(text, flags);
  const { language, report } = await chooseLanguage(input, flags.group ? { lang: "und" } : flags, getSegmenter);
  report?.();
  const options = {
    ...flags,
    markup: input.markup,
    getSegmenters: createAttributeLookup(flags, (code) => [getSegmenter(code)]),
  };
  const { only } = flags;
  const isJson = flags.format === "jsonl";
  // Of the built-in rules and those added to them, only the extra rules have lines. The lines of compiled rules are
  // those of their SRX file.
  const rulePath = getSegmenter.language === undefined ? (flags.rules ?? flags.extraRules) : undefined;
  let proposalCount = 0;
  for await (const { source, explain } of readWindows(input, [getSegmenter(language)], options)) {
    const all = explain(0);
    proposalCount += all.length;
    const shown = all.filter((explanation) => !only || explanation.break === (only === "breaks"));
    await writeLines(
      isJson ? formatAsJson(shown, source) : formatAsText(shown, source, rulePath && getInputName(rulePath)),
    );
  }
  if (proposalCount === 0 && !isJson) printNote(`${input.file}: No rule proposes a break in this text.`);
}

async function loadSegmenterFactory(flags: Flags): Promise<SegmenterFactory> {
  const { group, rules, quiet = false } = flags;
  const requiredOptions = getWindowOptions(flags.limits);
  if (group !== undefined) {
    const document = await loadRulesOrBuiltIn(rules, flags);
    const abbreviations = await readAbbreviations(flags);
    const segmenter = document.compileSingleLanguageRule(group, { ...flags.option, ...requiredOptions, abbreviations });
    return () => segmenter;
  }
  const settings = await readSegmenterSettings(flags);
  const options = { ...settings.options, ...requiredOptions };
  return loadSegmenters({ ...settings, options, limits: requiredOptions.limits }, { quiet });
}

function* formatAsText(
  explanations: Explanation[],
  source: SourceText,
  ruleFile: string | undefined,
): Generator<string> {
  for (const explanation of explanations) {
    const verdict = getOutputColors()[explanation.break ? "green" : "yellow"](formatVerdict(explanation.break));
    yield formatWithLocation(
      source.locate(explanation.offset),
      `${verdict}: ${formatContext(...source.getExcerpt(explanation.offset))}`,
    );
    yield* formatExplanation(explanation, ruleFile);
  }
}

function* formatAsJson(explanations: Explanation[], source: SourceText): Generator<string> {
  for (const { offset, ...rest } of explanations) {
    const [text, position] = source.getExcerpt(offset);
    const context = {
      before: text.slice(getChar32Start(text, Math.max(0, position - CONTEXT_LENGTH)), position),
      after: text.slice(position, getChar32Start(text, Math.min(text.length, position + CONTEXT_LENGTH))),
    };
    yield JSON.stringify({ ...source.locate(offset), ...rest, context });
  }
}
