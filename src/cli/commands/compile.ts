import { type Command, Option } from "commander";
import { writeBrk } from "../../break/brk/write.ts";
import { type CompileOptions, compileBreakRules } from "../../break/compiler/compile.ts";
import { decode } from "../../encoding/decode.ts";
import { type AbbreviationFlags, addAbbreviationOptions, readAbbreviations } from "../flags/abbreviations.ts";
import { checkLanguageOption } from "../flags/language.ts";
import { createDialectOption, createEncodingOption, createLimitOption, type DialectFlags } from "../flags/options.ts";
import { createSegmenterOption, type SegmenterFlags } from "../flags/segmenter-flags.ts";
import { createDocumentSegmenterFactory } from "../flags/segmenters.ts";
import { checkOutputIsNotInput, isFileOutput, writeToDestination } from "../io/destination.ts";
import { checkStdinOnce } from "../io/files.ts";
import { getInputName, readRuleBytes } from "../io/input.ts";
import { resolveSinglePath } from "../io/wildcards.ts";
import { getContext } from "../terminal/context.ts";
import { UsageError } from "../terminal/report.ts";

interface Options extends AbbreviationFlags, DialectFlags, Pick<SegmenterFlags, "option"> {
  readonly output: string;
  readonly syntax: CompileOptions["syntax"];
  readonly lang?: string;
}

const EXAMPLES = `
Examples:
  srxkit compile rules.srx --lang de -o rules.srxc
  srxkit compile tokens.rules.txt -o tokens.brk`;

export function register(program: Command): void {
  const command = program
    .command("compile")
    .description("compile SRX rules to a .srxc file, or break rules to a .brk file")
    .argument("<rules>", "the file of rules, or - for standard input")
    .requiredOption("-o, --output <file>", "the file to write, or - for standard output")
    .addOption(createEncodingOption())
    .addOption(createLimitOption())
    .optionsGroup("For break rules:")
    .addOption(
      new Option("--syntax <syntax>", "ICU's syntax, or the JDK's")
        .choices(["icu", "legacy"])
        .default("icu")
        .conflicts("lang"),
    )
    .optionsGroup("For SRX rules:")
    .option("-l, --lang <language>", "the language whose rules to compile; required")
    .addOption(createSegmenterOption())
    .addOption(createDialectOption())
    .addHelpText("after", EXAMPLES)
    .action((path: string, options: Options) => runCompile(resolveSinglePath(path), options));
  addAbbreviationOptions(command);
}

async function runCompile(path: string, options: Options): Promise<void> {
  const { output, lang, abbreviationsFile = [] } = options;
  if (lang === undefined && needsLanguage(path, options))
    throw new UsageError("SRX rules are compiled for one language. Name it with --lang.");
  if (!isFileOutput(output) && getContext().io.stdout.isTTY) {
    throw new UsageError(
      `A ${lang === undefined ? ".brk" : ".srxc"} file is binary. Name a file, or redirect the output.`,
    );
  }
  checkStdinOnce([path, ...abbreviationsFile]);
  checkOutputIsNotInput([path, ...abbreviationsFile], output);
  const bytes = lang === undefined ? await compileBrk(path, options) : await compileSrx(path, lang, options);
  await writeToDestination(output, bytes);
}

/** Whether a file name or a flag shows that the rules are SRX. */
function needsLanguage(path: string, { output, option, dialect, abbreviations, abbreviationsFile }: Options): boolean {
  const hasSrxFlag = [option, dialect, abbreviations, abbreviationsFile].some((value) => value !== undefined);
  return hasSrxFlag || [path, output].some((name) => /\.srxc?$/i.test(name));
}

async function compileSrx(path: string, language: string, options: Options): Promise<Uint8Array> {
  checkLanguageOption(language, { isBuiltIn: false });
  const { loadRules } = await import("../io/rule-file.ts");
  const document = await loadRules(path, { ...options, isInput: true });
  const abbreviations = await readAbbreviations(options);
  const getSegmenter = await createDocumentSegmenterFactory(document, {
    ...options.option,
    limits: options.limits,
    abbreviations,
  });
  return getSegmenter(language).toCompiled();
}

async function compileBrk(path: string, { syntax, encoding, limits }: Options): Promise<Uint8Array> {
  const file = getInputName(path);
  const { text } = decode(await readRuleBytes(path, { limits }), { file, encoding });
  return writeBrk(compileBreakRules(text, { syntax, file, limits, skipLineEnds: true }));
}
