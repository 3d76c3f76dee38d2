import { type Command, InvalidArgumentError } from "commander";
import { FINDING_CODES, type Finding, type FindingCode } from "../../tools/lint/finding.ts";
import { lintRules } from "../../tools/lint/lint.ts";
import { checkLanguageOption } from "../flags/language.ts";
import {
  collectValues,
  createDialectOption,
  createEncodingOption,
  createFormatOption,
  createLimitOption,
  createOutputOption,
  type DialectFlags,
} from "../flags/options.ts";
import { writeResults } from "../io/destination.ts";
import { checkStdinOnce, findFiles } from "../io/files.ts";
import { writeLines } from "../io/output.ts";
import { loadRules } from "../io/rule-file.ts";
import { hasFailed, setExitCode } from "../terminal/context.ts";
import { EXIT_FAILURE, printNote, processEachItem } from "../terminal/report.ts";
import { formatContext, formatCount, formatWithLocation, getOutputColors } from "../terminal/show.ts";
import { escapeControls } from "../terminal/terminal.ts";

interface Flags extends DialectFlags {
  readonly lang?: string;
  readonly output?: string;
  readonly group?: string[];
  readonly portability?: boolean;
  readonly ignore?: FindingCode[];
  readonly format: "text" | "json" | "jsonl";
}

const EXAMPLES = `
Examples:
  srxkit lint my.srx
  srxkit lint --portability --ignore covered-rule,duplicate-rule my.srx`;

export function register(program: Command): void {
  program
    .command("lint")
    .summary("find mistakes in SRX files")
    .description(
      "Finds invalid patterns, likely typos, and rules and maps that have no effect. Exits with 1 on a finding.",
    )
    .argument("<files...>", "SRX files, directories of them, or - for standard input")
    .option("-l, --lang <code>", "check only the rules that this language gets")
    .option("-g, --group <name>", "check only this group; repeatable", collectValues)
    .option("--portability", "also report what other engines would read differently")
    .option("--ignore <codes>", "comma-separated finding codes to ignore; repeatable", parseCodes)
    .addOption(createFormatOption(["text", "json", "jsonl"]))
    .addOption(createOutputOption())
    .addOption(createDialectOption())
    .addOption(createEncodingOption())
    .addOption(createLimitOption())
    .addHelpText("after", EXAMPLES)
    .action(runLint);
}

function parseCodes(list: string, previous: string[] = []): string[] {
  const codes = list.split(",").map((code) => code.trim());
  if (codes.every((code) => FINDING_CODES.includes(code as FindingCode))) return [...previous, ...codes];
  throw new InvalidArgumentError(`The codes are ${FINDING_CODES.join(", ")}.`);
}

async function runLint(paths: string[], flags: Flags): Promise<void> {
  checkLanguageOption(flags.lang, { isBuiltIn: false });
  checkStdinOnce(paths);
  const files = findFiles(paths, { extensions: [".srx"] }).map(({ path }) => path);
  await writeResults(flags.output, files, () => lintFiles(files, flags));
}

/** Resolves to how many of the files could be read. */
async function lintFiles(files: string[], flags: Flags): Promise<number> {
  const { lang: language, group: groups, portability, ignore, limits, format } = flags;
  const byFile: Finding[][] = [];
  await processEachItem(files, async (path) => {
    const document = await loadRules(path, { dialect: "java", ...flags, quiet: true, isInput: true });
    byFile.push(lintRules(document, { language, groups, portability, ignore, limits }));
  });
  // An empty list would read as a clean result.
  if (byFile.length === 0 && hasFailed()) return 0;
  const findings = byFile.flat();
  if (findings.length > 0) setExitCode(EXIT_FAILURE);
  if (format === "json") await writeLines([JSON.stringify(findings, undefined, 2)]);
  else await writeLines(findings.map(format === "jsonl" ? (finding) => JSON.stringify(finding) : formatFinding));
  if (format === "text" && findings.length > 0) printNote(`${formatCount(findings.length, "finding")}.`);
  return byFile.length;
}

function formatFinding(finding: Finding): string {
  const { code, message, example, exampleOffset } = finding;
  const marked =
    example !== undefined && exampleOffset !== undefined && formatContext(example, exampleOffset, example.length);
  const shown = example === undefined ? "" : ` Example: "${marked || escapeControls(example)}"`;
  return formatWithLocation(finding, `${escapeControls(message)}${shown} ${getOutputColors().dim(`[${code}]`)}`);
}
