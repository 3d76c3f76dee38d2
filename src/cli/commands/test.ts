import { tmpdir } from "node:os";
import { type Command, InvalidArgumentError, Option } from "commander";
import { type Example, type ExampleOptions, isMark, MARK_REQUIREMENT, parseExamples } from "../../tools/examples.ts";
import { type Miss, type TestReport, TestRun } from "../../tools/test-rules.ts";
import { type AbbreviationFlags, addAbbreviationOptions, readAbbreviations } from "../flags/abbreviations.ts";
import { checkLanguage, checkLanguageOption } from "../flags/language.ts";
import {
  createDialectOption,
  createEncodingOption,
  createFormatOption,
  createLimitOption,
  createOutputOption,
  createRulesOption,
  createTextOption,
  type DialectFlags,
} from "../flags/options.ts";
import { writeResults } from "../io/destination.ts";
import { readExamples } from "../io/examples.ts";
import { findFiles } from "../io/files.ts";
import { TEXT_NAME } from "../io/input.ts";
import { writeBatches, writeLines, writeOutput } from "../io/output.ts";
import { loadRulesOrBuiltIn, loadRulesOrSegmenter } from "../io/rule-file.ts";
import { Spool } from "../io/spool.ts";
import { resolveTextPaths } from "../io/texts.ts";
import { resolveSinglePath } from "../io/wildcards.ts";
import { hasFailed, setExitCode } from "../terminal/context.ts";
import { EXIT_FAILURE, processEachItem, reportFailure, UsageError } from "../terminal/report.ts";
import {
  describeRule,
  formatContext,
  formatCount,
  formatExplanation,
  formatPercent,
  formatWithLocation,
  getOutputColors,
} from "../terminal/show.ts";

interface Flags extends AbbreviationFlags, DialectFlags {
  readonly lang: string;
  readonly rules?: string;
  readonly text?: string;
  readonly output?: string;
  readonly input?: ExampleOptions["format"];
  readonly mark: string;
  readonly unused?: boolean;
  readonly minPrecision?: number;
  readonly minRecall?: number;
  readonly format: "text" | "json";
  readonly quiet?: boolean;
}

const EXAMPLES = `
A line of examples has a mark at each break, as in: Dr. Ng left.| We stayed.

Examples:
  srxkit test my.srx examples.txt --lang en --unused
  srxkit test my.srx gold.jsonl --lang de --min-precision 98 --min-recall 95`;

export function register(program: Command): void {
  const command = program
    .command("test")
    .summary("run rules against examples")
    .description("Runs rules against marked examples or gold JSON lines, and shows each miss. Exits with 1 on a miss.")
    .usage("[options] [rules.srx] [examples...]")
    .argument(
      "[files...]",
      "the rules, if the name ends in .srx or .srxc; then files and directories of examples, or standard input",
    )
    .addOption(createTextOption())
    .addOption(createOutputOption())
    .option("-l, --lang <code>", 'the language of the examples that name none (default: "en")')
    .addOption(createRulesOption())
    .addOption(createDialectOption())
    .addOption(
      new Option("--input <format>", "the format of the examples (default: detected from name and content)").choices([
        "marked",
        "jsonl",
      ]),
    )
    .option("--mark <text>", "the marker for an expected break", parseMark, "|")
    .option("--unused", "also list the rules that decided nothing")
    .option("--min-precision <percent>", "allow misses, and fail only below this precision", parsePercent)
    .option("--min-recall <percent>", "allow misses, and fail only below this recall", parsePercent)
    .addOption(createFormatOption(["text", "json"]))
    .addOption(createEncodingOption())
    .addOption(createLimitOption())
    .option("-q, --quiet", "show neither the misses nor warnings")
    .addHelpText("after", EXAMPLES)
    .action(runTest);
  addAbbreviationOptions(command);
}

function parseMark(mark: string): string {
  if (isMark(mark)) return mark;
  throw new InvalidArgumentError(`A mark is ${MARK_REQUIREMENT}.`);
}

function parsePercent(text: string): number {
  const value = /^\d+(\.\d+)?%?$/.test(text) ? Number.parseFloat(text) : Number.NaN;
  // A fraction such as 0.98, read as a percentage, would let nearly anything pass.
  if (value === 0 || (value > 1 && value <= 100)) return value;
  throw new InvalidArgumentError("Give a percentage above 1 and up to 100, such as 98.5.");
}

async function runTest(files: string[], flags: Flags): Promise<void> {
  const isRuleFile = (path: string): boolean => /\.srxc?$/i.test(path);
  const rulePaths = [
    ...(flags.rules === undefined ? [] : [flags.rules]),
    ...files.filter(isRuleFile).map(resolveSinglePath),
  ];
  if (rulePaths.length > 1) throw new UsageError(`Give one rule file, not ${rulePaths.join(" and ")}.`);
  const isBuiltIn = rulePaths.length === 0;
  checkLanguageOption(flags.lang, { isBuiltIn, quiet: flags.quiet });
  const otherPaths = [...rulePaths, ...(flags.abbreviationsFile ?? [])];
  const paths = resolveTextPaths(
    files.filter((path) => !isRuleFile(path)),
    otherPaths,
    flags,
  );

  const abbreviations = await readAbbreviations(flags);
  const rules = isBuiltIn
    ? await loadRulesOrBuiltIn(undefined, flags)
    : await loadRulesOrSegmenter(rulePaths[0], abbreviations, flags);
  const run = new TestRun(rules, { language: flags.lang, limits: flags.limits, abbreviations });
  const found = findFiles(paths).flatMap(({ path }) => (isRuleFile(path) ? [] : path));
  const { text, input: format, mark } = flags;
  const inputs: Batches[] =
    text === undefined
      ? found.map((path) => readExamples(path, { ...flags, format }))
      : [[parseExamples(text, { file: TEXT_NAME, format, mark })]];
  const checked = isBuiltIn && !flags.quiet ? inputs.map(checkBatchLanguages) : inputs;
  await writeResults(flags.output, [...found, ...otherPaths], async () => {
    await runAll(run, checked, "file" in rules ? rules.file : undefined, flags);
    return run.counts.examples;
  });
}

/** The examples of one file. */
type Batches = AsyncIterable<Example[]> | Iterable<Example[]>;

async function* checkBatchLanguages(batches: Batches): AsyncGenerator<Example[]> {
  for await (const examples of batches) {
    for (const { language, file, line } of examples) if (language) checkLanguage(language, { file, line });
    yield examples;
  }
}

async function runAll(run: TestRun, inputs: Batches[], ruleFile: string | undefined, flags: Flags): Promise<void> {
  const isJson = flags.format === "json";
  const formatMisses = (misses: Miss[]) =>
    isJson ? formatJsonItems(misses) : formatMissLines(flags.quiet ? [] : misses, ruleFile);
  using missSpool = new Spool(tmpdir());
  await processEachItem(inputs, (batches) => addFile(run, batches, formatMisses, missSpool));
  if (run.counts.examples === 0 && hasFailed()) return;
  if (run.counts.examples === 0) return reportFailure("There are no examples to run.");

  const report = run.report([]);
  checkThresholds(report, flags);
  if (isJson) return await writeJson(report, missSpool);
  for (const bytes of missSpool.read()) await writeOutput(bytes);
  await writeLines(formatSummary(report, ruleFile, flags));
}

/** Runs the examples of one file, and adds their misses to `missSpool`. A file with an invalid line is not counted. */
async function addFile(
  run: TestRun,
  batches: Batches,
  formatMisses: (misses: Miss[]) => Iterable<string>,
  missSpool: Spool,
): Promise<void> {
  const countsBefore = { ...run.counts };
  using fileSpool = new Spool(tmpdir());
  try {
    for await (const examples of batches) {
      await writeBatches(formatMisses(examples.flatMap((example) => run.add(example))), (text) =>
        fileSpool.write(text),
      );
    }
    for (const bytes of fileSpool.read()) await missSpool.write(bytes);
  } catch (error) {
    run.counts = countsBefore;
    throw error;
  }
}

function checkThresholds(report: TestReport, { minPrecision, minRecall }: Flags): void {
  if (minPrecision === undefined && minRecall === undefined && report.passed < report.examples)
    setExitCode(EXIT_FAILURE);
  for (const [name, minimum] of [
    ["precision", minPrecision],
    ["recall", minRecall],
  ] as const) {
    // Rounding removes the floating-point error, by which 0.57 is less than 57%.
    if (minimum === undefined || Number((100 * report[name]).toFixed(9)) >= minimum) continue;
    reportFailure(`The ${name} is ${formatPercent(report[name])}, which is below ${minimum}%.`);
  }
}

/** Each has a comma before it. */
function* formatJsonItems(misses: Miss[]): Generator<string> {
  for (const miss of misses) yield `,\n    ${JSON.stringify(miss, undefined, 2).replaceAll("\n", "\n    ")}`;
}

async function writeJson(report: TestReport, items: Spool): Promise<void> {
  const json = JSON.stringify(report, undefined, 2);
  const missesOffset = json.indexOf("[]") + 1;
  await writeOutput(json.slice(0, missesOffset));
  let isEmpty = true;
  for (const bytes of items.read()) {
    await writeOutput(isEmpty ? bytes.subarray(",".length) : bytes);
    isEmpty = false;
  }
  await writeOutput(`${isEmpty ? "" : "\n  "}${json.slice(missesOffset)}\n`);
}

function* formatMissLines(misses: Miss[], ruleFile: string | undefined): Generator<string> {
  for (const { kind, example, offset, explanation } of misses) {
    yield `${formatWithLocation(example, `${getOutputColors().red(`${kind} break`)}: ${formatContext(example.text, offset)}`)}\n`;
    for (const line of formatExplanation(explanation, ruleFile)) yield `${line}\n`;
  }
}

function* formatSummary(report: TestReport, ruleFile: string | undefined, { unused }: Flags): Generator<string> {
  for (const rule of unused ? report.unusedRules : []) {
    yield formatWithLocation(
      { file: ruleFile, line: rule.line },
      `${getOutputColors().yellow("never fired")}: ${describeRule(rule, undefined)}`,
    );
  }
  const { examples, passed, correct, missing, extra, precision, recall, f1 } = report;
  yield `${passed} of ${formatCount(examples, "example")} passed. Breaks: ${correct} correct, ${missing} missing, ${extra} extra.`;
  yield `Precision ${formatPercent(precision)}, recall ${formatPercent(recall)}, F1 ${formatPercent(f1)}.`;
}
