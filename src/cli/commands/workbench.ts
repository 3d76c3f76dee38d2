import { readdir, readFile } from "node:fs/promises";
import { basename } from "node:path";
import type { Command } from "commander";
import { resolveLimits } from "../../core/limits.ts";
import { detectMarkupFormat } from "../../markup/formats.ts";
import { requireData } from "../../platform/data.ts";
import { addAbbreviations } from "../../srx/document/added-abbreviations.ts";
import { fillPage, type InitialState, PAGE_DATA } from "../../workbench/page.ts";
import { type AbbreviationFlags, addAbbreviationOptions, readAbbreviations } from "../flags/abbreviations.ts";
import { checkLanguageOption } from "../flags/language.ts";
import { createMarkupOption, getMarkupFormat, type MarkupFlags } from "../flags/markup.ts";
import {
  createDialectOption,
  createEncodingOption,
  createLimitOption,
  createRulesOption,
  type DialectFlags,
} from "../flags/options.ts";
import { checkOutputIsNotInput, writeToDestination } from "../io/destination.ts";
import { checkStdinOnce } from "../io/files.ts";
import { getInputName, readRuleBytes, readText, STDIN } from "../io/input.ts";
import { loadRulesOrBuiltIn, parseRules } from "../io/rule-file.ts";

interface Options extends AbbreviationFlags, DialectFlags, MarkupFlags {
  readonly output: string;
  readonly rules?: string;
  readonly lang?: string;
  readonly sample?: string;
}

const EXAMPLES = `
Examples:
  srxkit workbench -o workbench.html
  srxkit workbench --rules my.srx --sample book.txt --lang de -o workbench.html`;

export function register(program: Command): void {
  const command = program
    .command("workbench")
    .summary("write a page for editing and trying SRX rules")
    .description("Writes one HTML page for editing and trying SRX rules. It needs no server or network.")
    .requiredOption("-o, --output <file>", "the HTML file to write, or - for standard output")
    .addOption(createRulesOption())
    .option("--sample <file>", "a text to try the rules on (default: the sample in the rule file)")
    .option("-l, --lang <language>", "the sample's language, as a code or a name (default: the rule file's, or en)")
    .addOption(createMarkupOption())
    .addOption(createDialectOption())
    .addOption(createEncodingOption())
    .addOption(createLimitOption())
    .option("-q, --quiet", "do not show the rule file's warnings")
    .addHelpText("after", EXAMPLES)
    .action(runWorkbench);
  addAbbreviationOptions(command);
}

async function runWorkbench(options: Options): Promise<void> {
  const { output, rules, sample, abbreviationsFile = [] } = options;
  const inputs = [rules, sample, ...abbreviationsFile];
  checkLanguageOption(options.lang, { isBuiltIn: rules === undefined, quiet: options.quiet });
  checkStdinOnce(inputs);
  checkOutputIsNotInput(inputs, output);
  const start: InitialState = {
    ...(await readRules(options)),
    isBuiltIn: rules === undefined,
    limits: resolveLimits(options.limits),
    language: options.lang,
    sample: sample === undefined ? undefined : await readText(sample, options),
    markup: options.markup === undefined ? detectMarkupFormat(sample ?? "") : getMarkupFormat(options),
  };
  // The build puts the template beside the command's code.
  const { gunzipSync } = await import("node:zlib");
  const template = String(gunzipSync(await readFile(new URL("workbench.html.gz", import.meta.url))));
  const data = PAGE_DATA.map((name) => [name, requireData(name, "The workbench")] as const);
  const page = fillPage(template, [["start", start], ["notices", await readNotices()], ...data]);
  await writeToDestination(output, page);
}

async function readRules(options: Options): Promise<Pick<InitialState, "file" | "xml" | "dialect">> {
  const { rules: path, dialect, limits } = options;
  // With --sample, --encoding applies to the sample.
  const isInput = options.sample === undefined;
  const name = path === STDIN ? "rules.srx" : basename(path ?? "default.srx");
  const userAbbreviations = await readAbbreviations(options);
  if (path === undefined || userAbbreviations.length > 0) {
    const document = await loadRulesOrBuiltIn(path, { ...options, isInput });
    addAbbreviations(document, userAbbreviations, { isBuiltIn: path === undefined, limits });
    return { file: name, xml: document.toXML({ keepLayout: true }) };
  }
  const bytes = await readRuleBytes(path, options);
  const file = getInputName(path);
  // The page reads the file's own bytes, so that it can save them again. A file that it would reject fails here.
  parseRules(bytes, file, { ...options, isInput });
  const xml = { base64: bytes.toBase64(), encoding: isInput ? options.encoding : undefined };
  return { file: name, xml, dialect };
}

/** The page is distributed on its own, so it includes the licences of everything that it bundles. */
async function readNotices(): Promise<string> {
  const root = new URL("../", import.meta.url);
  const names = (await readdir(new URL("notices", root))).sort();
  const paths = ["LICENSE", ...names.map((name) => `notices/${name}`)];
  const texts = await Promise.all(paths.map((path) => readFile(new URL(path, root), "utf8")));
  return `srxkit\n\n${texts.join(`\n${"-".repeat(40)}\n\n`)}`;
}
