import { type Command, Option } from "commander";
import { checkLanguageOption, createLanguageOption } from "../../flags/language.ts";
import { createMarkupOption } from "../../flags/markup.ts";
import {
  createEncodingOption,
  createFormatOption,
  createLimitOption,
  createOutputOption,
  createRulesOption,
  createTextOption,
  parsePositiveInteger,
} from "../../flags/options.ts";
import {
  addRuleOptions,
  createSegmenterOption,
  getRulePaths,
  readSegmenterSettings,
} from "../../flags/segmenter-flags.ts";
import { resolveTextPaths } from "../../io/texts.ts";
import { UsageError } from "../../terminal/report.ts";
import { type RunOptions, runSplit } from "./run.ts";
import type { SplitSettings } from "./settings.ts";

export interface SplitFlags extends RunOptions, Pick<SplitSettings, "format"> {
  readonly trim?: boolean;
}

const SENTENCE_FIELD = "sentences";
export const CHUNK_FIELD = "chunks";

const EXAMPLES = `
Examples:
  srxkit split --lang de book.txt
  srxkit split --rules my.srx --lang fr --format jsonl < book.txt
  srxkit split README.md
  srxkit split --field text --lang-field lang corpus.jsonl
  srxkit split --out-dir split --jobs 4 corpus/`;

export function register(program: Command): void {
  const command = program
    .command("split")
    .summary("split text into sentences")
    .description("Splits files, directories or standard input into sentences. Input of any size is streamed.");
  addSplitFlags(command, SENTENCE_FIELD);
  command.addHelpText("after", EXAMPLES).action((files: string[], flags: SplitFlags) => runWithFlags(files, flags));
}

/** `srxkit chunk` has these too. */
export function addSplitFlags(command: Command, outputField: string): void {
  command
    .argument("[files...]", "files and directories; - or none for standard input")
    .addOption(createTextOption().conflicts("outDir"))
    .addOption(createOutputOption().conflicts("outDir"))
    .addOption(createLanguageOption())
    .addOption(createRulesOption())
    .addOption(createMarkupOption())
    .addOption(createFormatOption(["text", "jsonl"]))
    .addOption(createEncodingOption())
    .option("--trim", "with --format jsonl, leave out white space around segments")
    .addOption(createSegmenterOption())
    .addOption(createLimitOption())
    .option("-q, --quiet", "show neither warnings nor progress");
  addRuleOptions(command, ["rules"]);
  command
    .optionsGroup("JSON records:")
    .addOption(
      new Option("--input <format>", "jsonl for one JSON object a line (default: by the extension)").choices([
        "text",
        "jsonl",
      ]),
    )
    .option("--field <name>", "the field that holds the text (default: text)")
    .option("--lang-field <name>", "the field that holds the language")
    .option("--output-field <name>", `the field to add (default: ${outputField})`)
    .optionsGroup("Many or large files:")
    .option("--out-dir <directory>", "write a file for each input there")
    .option(
      "-j, --jobs <count>",
      "how many threads to split with; the output is the same (default: 1)",
      parsePositiveInteger,
    );
}

export async function runWithFlags(files: string[], flags: SplitFlags, chunk?: SplitSettings["chunk"]): Promise<void> {
  checkLanguageOption(flags.lang, { isBuiltIn: flags.rules === undefined, quiet: flags.quiet });
  const paths = resolveTextPaths(files, getRulePaths(flags), flags);
  checkFlags(flags);
  const settings = await readSettings(flags);
  await runSplit(paths, chunk ? createChunkSettings(settings, chunk, flags) : settings, flags);
}

/** Chunks are made from the breaks, which are the ends of segments that are not trimmed. */
function createChunkSettings(settings: SplitSettings, chunk: SplitSettings["chunk"], flags: SplitFlags): SplitSettings {
  const untrimmed = { trimLeadingWhitespaces: false, trimTrailingWhitespaces: false, oneSegmentIncludesAll: false };
  const outputField = flags.outputField ?? CHUNK_FIELD;
  return { ...settings, chunk, outputField, options: { ...settings.options, ...untrimmed } };
}

function checkFlags(flags: SplitFlags): void {
  if (flags.input === "jsonl" && flags.text !== undefined) {
    throw new UsageError("--text takes a text, not records. To name the field that holds the text, use --field.");
  }
}

async function readSettings(flags: SplitFlags): Promise<SplitSettings> {
  const { format, langField } = flags;
  const trimmed = { trimLeadingWhitespaces: true, trimTrailingWhitespaces: true };
  const asText = format === "text" && { ...trimmed, oneSegmentIncludesAll: false };
  return {
    ...(await readSegmenterSettings(flags)),
    options: { ...(flags.trim && trimmed), ...flags.option, ...asText, normalizeLineEnds: true },
    lang: flags.lang,
    input: "text",
    format,
    field: flags.field ?? "text",
    langField,
    markup: undefined,
    quiet: flags.quiet ?? false,
    outputField: flags.outputField ?? SENTENCE_FIELD,
  };
}
