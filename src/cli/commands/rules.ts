import type { Command } from "commander";
import { addAbbreviations } from "../../srx/document/added-abbreviations.ts";
import type { SRXDocument } from "../../srx/document/document.ts";
import { createNoRulesError, findMaps } from "../../srx/document/language-map.ts";
import { EXTENSION_FLAGS } from "../../srx/document/xml-names.ts";
import { checkWellFormed } from "../../xml/output-check.ts";
import { type AbbreviationFlags, addAbbreviationOptions, readAbbreviations } from "../flags/abbreviations.ts";
import { checkLanguageOption, lacksRules } from "../flags/language.ts";
import {
  collectValues,
  createDialectOption,
  createEncodingOption,
  createLimitOption,
  createOutputOption,
  type DialectFlags,
} from "../flags/options.ts";
import { checkOutputIsNotInput, writeToDestination } from "../io/destination.ts";
import { checkStdinOnce } from "../io/files.ts";
import { loadRulesOrBuiltIn } from "../io/rule-file.ts";
import { resolveSinglePath } from "../io/wildcards.ts";
import { printWarning } from "../terminal/report.ts";

interface Flags extends AbbreviationFlags, DialectFlags {
  readonly lang?: string[];
  readonly output?: string;
  readonly extensions: boolean;
  readonly quiet?: boolean;
}

const EXAMPLES = `
Examples:
  srxkit rules --lang de,fr -o my.srx
  srxkit rules --lang de --abbreviations Rdnr.,Az. -o my.srx
  srxkit rules old-1.0.srx -o new-2.0.srx`;

export function register(program: Command): void {
  const command = program
    .command("rules")
    .summary("print the built-in rules, or convert an SRX file")
    .description("Writes the built-in rules, or those of a file, as SRX 2.0 in UTF-8 that is valid by the schema.")
    .argument("[file.srx]", "the file to convert, or - for standard input")
    .option("-l, --lang <codes>", "keep only the rules of these languages, comma-separated; repeatable", collectValues)
    .addOption(createOutputOption())
    .option("--no-extensions", "leave out Okapi's options, sample and mask rule")
    .addOption(createDialectOption())
    .addOption(createEncodingOption())
    .addOption(createLimitOption())
    .option("-q, --quiet", "do not show the rule file's warnings")
    .addHelpText("after", EXAMPLES)
    .action((path: string | undefined, flags: Flags) => runRules(path && resolveSinglePath(path), flags));
  addAbbreviationOptions(command);
}

async function runRules(path: string | undefined, flags: Flags): Promise<void> {
  const { lang, output, limits, abbreviationsFile = [] } = flags;
  checkStdinOnce([path, ...abbreviationsFile]);
  checkOutputIsNotInput(abbreviationsFile, output);
  const document = await loadRulesOrBuiltIn(path, { ...flags, isInput: true });
  if (lang) {
    const languages = lang.flatMap((list) => list.split(",")).map((code) => code.trim());
    for (const language of languages) checkLanguageOption(language, { isBuiltIn: path === undefined, quiet: true });
    keepLanguages(document, languages, { limits, isBuiltIn: path === undefined });
  }
  addAbbreviations(document, await readAbbreviations(flags), { isBuiltIn: path === undefined, limits });
  const used = getUsedExtensions(document);
  if (!flags.extensions && used.length > 0) printWarning(`The output loses these extensions: ${used.join(", ")}.`);
  const xml = document.toXML({ extensions: flags.extensions && used.length > 0, nonValidInfo: false });
  checkWellFormed(xml);
  await writeToDestination(output, xml);
}

/** Removes the maps that give none of `languages` a rule, and the groups that no map is left for. */
function keepLanguages(
  document: SRXDocument,
  languages: readonly string[],
  { limits, isBuiltIn }: Pick<Flags, "limits"> & { isBuiltIn: boolean },
): void {
  const kept = new Set(
    languages.flatMap((language) => {
      const maps = findMaps(document, language, { limits });
      if (maps.length === 0) throw createNoRulesError(document, language, { limits });
      if (isBuiltIn ? lacksRules(language) : maps.every(({ pattern }) => pattern === ".*"))
        printWarning(`The language "${language}" has only the general rules.`);
      return maps;
    }),
  );
  document.languageMaps = document.languageMaps.filter((map) => kept.has(map));
  const mappedGroups = new Set(document.languageMaps.map((map) => map.ruleName));
  for (const group of document.languageRules.keys()) if (!mappedGroups.has(group)) document.languageRules.delete(group);
}

/** The names of what a document has that only Okapi's extensions can hold. */
function getUsedExtensions({ options, sample }: SRXDocument): string[] {
  const used = [...EXTENSION_FLAGS, "maskRule" as const].filter((name) => options[name]);
  return sample.text === "" ? used : [...used, "sample"];
}
