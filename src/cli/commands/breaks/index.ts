import { Argument, type Command, Option } from "commander";
import { BreakIterator } from "../../../break/break-iterator.ts";
import { hasBrkSignature } from "../../../break/brk/read.ts";
import { BREAK_KINDS, type BreakKind } from "../../../break/built-in.ts";
import { BreakDictionary } from "../../../break/dictionary/dictionary.ts";
import { RuleBasedBreakIterator } from "../../../break/rule-based-break-iterator.ts";
import { decode } from "../../../encoding/decode.ts";
import { isCompiledRules } from "../../../srx/runtime/compiled-format.ts";
import { resolveLocaleOption } from "../../flags/language.ts";
import { createMarkupOption } from "../../flags/markup.ts";
import {
  type CommonOptions,
  createEncodingOption,
  createFormatOption,
  createLimitOption,
  createOutputOption,
  createTextOption,
} from "../../flags/options.ts";
import { createCompiledRulesUsageError } from "../../io/compiled-rules.ts";
import { writeResults } from "../../io/destination.ts";
import { shouldNameFiles } from "../../io/files.ts";
import { decodeAuxiliaryFile, getInputName, readRuleBytes } from "../../io/input.ts";
import { openText } from "../../io/open-text.ts";
import { isOutputTerminal, writeLines } from "../../io/output.ts";
import { findTexts, resolveTextPaths, type TextOptions } from "../../io/texts.ts";
import { processEachItem } from "../../terminal/report.ts";
import { escapeControlsInLines } from "../../terminal/terminal.ts";
import { type BreakSegment, readTextSegments } from "./text-segments.ts";

interface BreaksOptions extends TextOptions {
  readonly lang?: string;
  readonly format: "text" | "jsonl";
  readonly rules?: string;
  readonly words?: string;
  readonly dictionaries: boolean;
}

const ESCAPES: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r" };

export function register(program: Command): void {
  program
    .command("breaks")
    .description("print the graphemes, words, sentences or line-break segments of text, by Unicode's rules")
    .addArgument(new Argument("<kind>", "the kind of boundary").choices(BREAK_KINDS))
    .argument("[files...]", "files and directories; - or none for standard input")
    .addOption(createTextOption())
    .addOption(createOutputOption())
    .option("-l, --lang <locale>", "a language tag, such as th or ja-u-lb-loose")
    .addOption(createMarkupOption())
    .addOption(createFormatOption(["text", "jsonl"]))
    .addOption(new Option("-r, --rules <file>", "break rules in ICU's syntax, or a .brk file").conflicts("lang"))
    .option("--words <file>", "additional words for the word lists, one per line")
    .option("--no-dictionaries", "do not use the built-in word lists")
    .addOption(createEncodingOption())
    .addOption(createLimitOption())
    .action(runBreaks);
}

async function runBreaks(kind: BreakKind, files: string[], options: BreaksOptions): Promise<void> {
  const lang = resolveLocaleOption(options.lang);
  const otherPaths = [options.rules, options.words];
  const paths = resolveTextPaths(files, otherPaths, options);
  const iterator = await createIterator(kind, { ...options, lang });
  const breaksAtLineEnds = options.rules === undefined && kind !== "title";
  const texts = findTexts(paths, options);
  await writeResults(options.output, [...texts.map(({ path }) => path), ...otherPaths], () =>
    processEachItem(texts, async (source) => {
      const input = await openText(source, options);
      const file = shouldNameFiles(paths, texts) ? input.file : undefined;
      const batches = input.markup
        ? (await import("./markup-segments.ts")).readMarkupSegments(input, input.markup, iterator, options)
        : readTextSegments(input, iterator, { limits: options.limits, breaksAtLineEnds });
      for await (const segments of batches) await writeLines(formatSegments(segments, options.format, file));
    }),
  );
}

async function createIterator(kind: BreakKind, options: BreaksOptions): Promise<BreakIterator> {
  const { words, rules, limits, dictionaries } = options;
  const userDictionary = words === undefined ? undefined : await readWords(words, options);
  if (rules === undefined) return BreakIterator.getInstance(kind, options.lang, { dictionaries, userDictionary });

  const bytes = await readRuleBytes(rules, options);
  const file = getInputName(rules);
  if (isCompiledRules(bytes)) throw createCompiledRulesUsageError(file, "break rules or a .brk file");
  const ruleOptions = { dictionaries, userDictionary, file, limits };
  if (hasBrkSignature(bytes)) return RuleBasedBreakIterator.fromCompiled(bytes, ruleOptions);
  const { text } = decodeAuxiliaryFile(() => decode(bytes, { file }));
  return new RuleBasedBreakIterator(text, ruleOptions);
}

async function readWords(path: string, options: CommonOptions): Promise<BreakDictionary> {
  const bytes = await readRuleBytes(path, options);
  return decodeAuxiliaryFile(() => BreakDictionary.parse(bytes, { file: getInputName(path), limits: options.limits }));
}

/** A line for each segment. */
function* formatSegments(
  segments: Iterable<BreakSegment>,
  format: BreaksOptions["format"],
  file: string | undefined,
): Generator<string> {
  const isTerminal = isOutputTerminal();
  for (const { start, end, text, status } of segments) {
    const line =
      format === "text"
        ? text.replace(/[\\\n\r]/g, (character) => ESCAPES[character])
        : JSON.stringify({ file, start, end, text, status });
    yield isTerminal ? escapeControlsInLines(line) : line;
  }
}
