import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { MAX_SEVERITY, type ProvenanceRecord, parseScore } from "../../../review/model.ts";
import { parseReviewRules } from "../../../review/parse-rules.ts";
import type { ReviewRules } from "../../../review/rules.ts";
import {
  collectValues,
  createEncodingOption,
  createFormatOption,
  createLimitOption,
  parseEncodingName,
  parsePositiveInteger,
} from "../../flags/options.ts";
import { checkOutputIsNotInput } from "../../io/destination.ts";
import { checkStdinOnce, findFiles, XLIFF_EXTENSIONS } from "../../io/files.ts";
import { decodeAuxiliaryFile, getInputName, readRuleBytes, resolveInputPaths } from "../../io/input.ts";
import { printNote, printWarning } from "../../terminal/report.ts";
import { addToSegment } from "./add.ts";
import type { ReviewFlags } from "./flags.ts";
import { listSegments } from "./list.ts";

const LISTING_OPTIONS = ["format", "annotated", "match", "stateQualifier", "failOnMatch"];

const RULES_ENCODING_ADVICE =
  "Name this file's encoding with --rules-encoding, such as iso-8859-1. --encoding applies only to the XLIFF files.";

const EXAMPLES = `
Examples:
  srxkit review --rules rules.properties --match critical --fail-on-match translations/
  srxkit review --annotated --format html -o review.html manual.xlf
  srxkit review --unit 12 --add-issue omission --severity 80 --in-place manual.xlf`;

export function register(program: Command): void {
  const createAddOption = (flags: string, description: string): Option =>
    new Option(flags, description).conflicts(LISTING_OPTIONS);
  program
    .command("review")
    .summary("filter and flag translated segments by their ITS metadata")
    .description("Lists, filters and flags the segments of XLIFF files by their ITS metadata, or adds to it.")
    .argument("[files...]", "XLIFF files, or directories of them; by default, standard input")
    .option("-r, --rules <file.properties>", "Ocelot review rules; by default, ~/.ocelot/rules.properties if it exists")
    .option("--no-rules", "use no rules")
    .option("--rules-encoding <name>", "the encoding of the rule file; by default, UTF-8", parseEncodingName)
    .option("-o, --output <file>", "write to this file, not to standard output")
    .option("--plugin <path>", "load a plugin module, or a directory of them; repeatable", collectValues)
    .addOption(createEncodingOption())
    .addOption(createLimitOption())
    .optionsGroup("Listing segments:")
    .addOption(createFormatOption(["text", "json", "html"]))
    .addOption(new Option("--annotated", "only those with an issue, provenance or MT confidence").conflicts("match"))
    .option("--match <rule>", "only those that this rule matches; repeatable", collectValues)
    .option("--state-qualifier <name>", "only those with this state qualifier; repeatable", collectValues)
    .option("--fail-on-match", "exit 1 if a segment passes the filters or, with no filter, matches a rule")
    .optionsGroup("Adding to a segment:")
    .addOption(createAddOption("--add-issue <type>", "add a quality issue of this ITS type, such as omission"))
    .addOption(
      createAddOption("--quick-add <rule>", "add the issue of the quickAdd rule with this name or hotkey").conflicts(
        "addIssue",
      ),
    )
    .addOption(createAddOption("--severity <number>", "the issue's severity, from 0 to 100").argParser(parseSeverity))
    .addOption(createAddOption("--comment <text>", "the issue's comment"))
    .addOption(
      createAddOption(
        "--add-provenance <field=value>",
        "add a record, such as revPerson=Ana; repeat for more fields",
      ).argParser(addField),
    )
    .addOption(createAddOption("--unit <id>", "the unit to add to"))
    .addOption(createAddOption("--segment <id>", "the segment, if the unit has several"))
    .addOption(
      createAddOption("--number <n>", "the segment by its number in the table").argParser(parsePositiveInteger),
    )
    .addOption(createAddOption("-i, --in-place", "replace the file").conflicts("output"))
    .addHelpText("after", EXAMPLES)
    .action(runReview);
}

function parseSeverity(text: string): number {
  const severity = parseScore(text, MAX_SEVERITY);
  if (severity === undefined) throw new InvalidArgumentError(`Give a number from 0 to ${MAX_SEVERITY}.`);
  return severity;
}

function addField(text: string, record: ProvenanceRecord = {}): ProvenanceRecord {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Give a field and a value, such as revPerson=Ana.");
  if (Object.hasOwn(record, name)) throw new InvalidArgumentError(`A record has only one ${name}.`);
  return { ...record, [name]: value };
}

async function runReview(paths: string[], flags: ReviewFlags): Promise<void> {
  const inputs = resolveInputPaths(paths);
  const rulePath = flags.rules || undefined;
  checkStdinOnce([...inputs, rulePath]);
  const files = findFiles(inputs, { extensions: XLIFF_EXTENSIONS });
  const { addIssue, quickAdd, severity, comment, addProvenance, unit, segment, number, inPlace } = flags;
  const isAdding = [addIssue, quickAdd, severity, comment, addProvenance, unit, segment, number, inPlace].some(
    (value) => value !== undefined,
  );
  // A file with an addition may replace the old one. A listing may not.
  checkOutputIsNotInput([...(isAdding ? [] : files.map(({ path }) => path)), rulePath], flags.output);
  await (isAdding ? addToSegment : listSegments)(files, await loadReviewRules(flags), flags);
}

async function loadReviewRules({ rules, rulesEncoding, limits }: ReviewFlags): Promise<ReviewRules> {
  const userRulesPath = join(homedir(), ".ocelot", "rules.properties");
  const path = rules ?? (existsSync(userRulesPath) && userRulesPath);
  if (path === false) return parseReviewRules("");
  if (rules === undefined) printNote(`Using the rules in ${path}. --no-rules turns them off.`);
  const bytes = await readRuleBytes(path, { limits });
  const parsed = decodeAuxiliaryFile(
    () => parseReviewRules(bytes, { file: getInputName(path), encoding: rulesEncoding, limits }),
    RULES_ENCODING_ADVICE,
  );
  for (const { message } of parsed.warnings) printWarning(message);
  return parsed;
}
