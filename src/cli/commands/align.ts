import { extname } from "node:path";
import { type Command, Option } from "commander";
import { alignSentences } from "../../align/align.ts";
import { DEFAULT_MIN_SCORE } from "../../align/model.ts";
import { SrxkitError } from "../../core/errors.ts";
import { findLanguageCode } from "../../text/language-names.ts";
import { joinLines } from "../../text/layout/join-lines.ts";
import { toLineFeeds } from "../../text/line-ends.ts";
import { type TextPair, writeTmx } from "../../tmx/write.ts";
import { checkLanguageOption } from "../flags/language.ts";
import { createMarkupOption, type MarkupFlags } from "../flags/markup.ts";
import { createMinScoreOption } from "../flags/min-score.ts";
import { createEncodingOption, createLimitOption, createOutputOption, createRulesOption } from "../flags/options.ts";
import { addRuleOptions, getRulePaths, readSegmenterSettings, type SegmenterFlags } from "../flags/segmenter-flags.ts";
import { loadSegmenters, type SegmenterFactory } from "../flags/segmenters.ts";
import { createCompiledRulesUsageError } from "../io/compiled-rules.ts";
import { removeCompressedExtension } from "../io/compression.ts";
import { writeResults } from "../io/destination.ts";
import { checkStdinOnce } from "../io/files.ts";
import { getInputName, joinChunks } from "../io/input.ts";
import { chooseLanguage, openText } from "../io/open-text.ts";
import { writeLines } from "../io/output.ts";
import { printNote, UsageError } from "../terminal/report.ts";
import { escapeControls } from "../terminal/terminal.ts";

const FORMATS = ["tmx", "tsv", "jsonl"] as const;
const UNSUPPORTED_EXTENSIONS = ["csv", "html", "json", "ods", "po", "txt", "xlf", "xliff", "xls", "xlsx"];
type Format = (typeof FORMATS)[number];

interface Flags extends SegmenterFlags, MarkupFlags {
  readonly lang?: string;
  readonly targetLang?: string;
  readonly minScore?: number;
  readonly format?: Format;
  readonly output?: string;
  readonly quiet?: boolean;
}

interface Document {
  readonly language: string;
  /** Each ends in a line feed if it ends a paragraph, and otherwise in a space if white space follows it. */
  readonly sentences: readonly string[];
}

/** A low-scoring pair with more sentences on a side is probably no translation, and stays out of a memory. */
const MAX_LOW_SCORE_SENTENCES = 8;

const EXAMPLES = `
Examples:
  srxkit align guide.de.md guide.fr.md --lang de --target-lang fr -o guide.tmx
  srxkit align book.en.txt book.ja.txt --lang en --target-lang ja --format tsv`;

export function register(program: Command): void {
  const command = program
    .command("align")
    .description("pair the sentences of a document with those of its translation")
    .argument("<source>", "a file of text or markup, or - for standard input")
    .argument("<target>", "its translation")
    .option("-l, --lang <language>", "the language of the source (default: detected)")
    .option("--target-lang <language>", "the language of the target (default: detected)")
    .addOption(createMarkupOption())
    .addOption(createMinScoreOption())
    .addOption(
      new Option("-f, --format <format>", "the output format (default: by the extension of --output, or tmx)").choices(
        FORMATS,
      ),
    )
    .addOption(createOutputOption())
    .option("-q, --quiet", "do not print the report")
    .addOption(createRulesOption({ acceptsCompiled: false }))
    .addOption(createEncodingOption())
    .addOption(createLimitOption());
  addRuleOptions(command, ["rules"]);
  command.addHelpText("after", EXAMPLES).action(runAlign);
}

async function runAlign(sourcePath: string, targetPath: string, flags: Flags): Promise<void> {
  const { lang, targetLang, output, quiet = false, minScore = DEFAULT_MIN_SCORE } = flags;
  const format = flags.format ?? getFormatByName(output);
  for (const language of [lang, targetLang])
    checkLanguageOption(language, { isBuiltIn: flags.rules === undefined, quiet });
  const inputs = [sourcePath, targetPath, ...getRulePaths(flags)];
  checkStdinOnce(inputs);
  await writeResults(output, inputs, async () => {
    const getSegmenter = await loadSegmenters(await readSegmenterSettings(flags), { quiet });
    if (getSegmenter.language !== undefined)
      throw createCompiledRulesUsageError(getInputName(flags.rules as string), "the SRX file");
    const source = await readDocument(sourcePath, lang, "--lang", getSegmenter, flags);
    const target = await readDocument(targetPath, targetLang, "--target-lang", getSegmenter, flags);
    if (format === "tmx" && source.language === target.language && (lang === undefined || targetLang === undefined))
      throw new UsageError(
        `Both documents have the language ${source.language}. Name the two with --lang and --target-lang.`,
      );
    const languages = { sourceLanguage: source.language, targetLanguage: target.language };
    const pairs = alignSentences(source.sentences, target.sentences, { ...languages, minScore });
    const translated = pairs.filter((pair) => {
      const counts = [pair.source.length, pair.target.length];
      return Math.min(...counts) > 0 && (pair.score >= minScore || Math.max(...counts) <= MAX_LOW_SCORE_SENTENCES);
    });
    if (!translated.some(({ score }) => score >= minScore))
      throw new SrxkitError(
        "file-error",
        `No sentences could be paired with those of ${targetPath} at --min-score ${minScore}. Is it a translation?`,
        { file: sourcePath },
      );
    const rows = (format === "tmx" ? translated : pairs).map((pair) => ({
      source: joinSentences(source, pair.source),
      target: joinSentences(target, pair.target),
      score: Number(pair.score.toFixed(3)),
    }));
    if (format === "tmx") await writeLines(writeTmx(rows, languages).trimEnd().split("\n"));
    else
      await writeLines(
        rows.values().map(format === "tsv" ? formatTsvRow : (row) => escapeControls(JSON.stringify(row))),
      );
    const [sourceCount, targetCount] = (["source", "target"] as const).map((side) =>
      translated.reduce((sum, pair) => sum + pair[side].length, 0),
    );
    const lowScoreCount = translated.filter(({ score }) => score < minScore).length;
    if (!quiet)
      printNote(
        `${translated.length} ${translated.length === 1 ? "pair" : "pairs"} (${lowScoreCount} joined from pairs below --min-score), with ${sourceCount} of ${source.sentences.length} source sentences and ${targetCount} of ${target.sentences.length} target sentences.`,
      );
    return 2;
  });
}

/** The format that the extension of `output` implies. Throws for that of a format that the command does not write. */
function getFormatByName(output = ""): Format {
  const extension = extname(removeCompressedExtension(output)).slice(1).toLowerCase();
  if (UNSUPPORTED_EXTENSIONS.includes(extension))
    throw new UsageError(
      `align writes no .${extension} files. Use .tmx, .tsv or .jsonl, or name a format with --format.`,
    );
  return FORMATS.find((name) => name === extension) ?? (extension === "ndjson" ? "jsonl" : "tmx");
}

async function readDocument(
  path: string,
  lang: string | undefined,
  flagName: string,
  getSegmenter: SegmenterFactory,
  flags: Flags,
): Promise<Document> {
  const opened = await openText({ path, size: 0 }, flags);
  const { file, markup } = opened;
  const text = await joinChunks(opened.chunks, file, flags);
  const { language, isGuess } = await chooseLanguage(opened, { lang }, getSegmenter);
  // The language is stored in the memory, so it must not be a guess.
  if (isGuess) throw new UsageError(`The language of ${file} cannot be detected. Name it with ${flagName}.`);
  if (lang === undefined && !flags.quiet)
    printNote(`${file}: The language is ${language}. Use ${flagName} to name another.`);
  const segmenter = getSegmenter(language);
  const segments: { start: number; end: number; text: string; plainText?: string }[] =
    markup === undefined
      ? segmenter.computeSegments(text)
      : (await import("../../markup/index.ts")).segmentMarkup(text, {
          format: markup,
          segmenter,
          plainText: true,
          limits: flags.limits,
        });
  // In text without blank lines, a line is a paragraph.
  const paragraphBreak = markup === undefined && !/\n\s*\n\s*\S/.test(text) ? /[\r\n]/ : /\n\s*\n|\S/;
  const sentences = segments.flatMap(({ end, text: source, plainText = source }, index) => {
    const sentence = joinLines(toLineFeeds(plainText))
      .replace(/[ \t]+/g, " ")
      .trim();
    const next = segments[index + 1];
    const nextStart = next ? next.end - next.text.trimStart().length : text.length;
    const gap = source.slice(source.trimEnd().length) + text.slice(end, nextStart);
    const isParagraphEnd = next === undefined || paragraphBreak.test(gap);
    return sentence === "" ? [] : sentence + (isParagraphEnd ? "\n" : gap === "" ? "" : " ");
  });
  if (sentences.length === 0) throw new SrxkitError("file-error", "This file has no sentences.", { file });
  return { language: findLanguageCode(language) ?? language, sentences };
}

const joinSentences = ({ sentences }: Document, indexes: readonly number[]): string =>
  indexes
    .map((index) => sentences[index])
    .join("")
    .replaceAll("\n", " ")
    .trimEnd();

const formatTsvRow = ({ source, target, score }: TextPair): string =>
  `${formatTsvCell(source)}\t${formatTsvCell(target)}\t${score}`;

/** A spreadsheet reads a cell that starts with one of `=+-@` as a formula, and one that starts with `"` as quoted. */
function formatTsvCell(text: string): string {
  const cell = escapeControls(text);
  if (cell.startsWith('"')) return `"${cell.replaceAll('"', '""')}"`;
  return /^[=+\-@＝＋－＠]/.test(cell) ? `'${cell}` : cell;
}
