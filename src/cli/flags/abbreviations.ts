// The flags for a user's own abbreviations, which every command that segments takes.
import { type Command, Option } from "commander";
import { prefixLocation } from "../../core/errors.ts";
import { decode } from "../../encoding/decode.ts";
import type { Abbreviation } from "../../srx/model.ts";
import { parseAbbreviationList, stripQuotes } from "../io/abbreviation-list.ts";
import { decodeAuxiliaryFile, getInputName, readRuleBytes } from "../io/input.ts";
import { printWarning } from "../terminal/report.ts";
import { type CommonOptions, collectValues } from "./options.ts";

const MAX_SHOWN_WARNINGS = 5;

export interface AbbreviationFlags extends CommonOptions {
  readonly abbreviations?: readonly string[];
  readonly abbreviationsFile?: readonly string[];
  readonly quiet?: boolean;
}

export function addAbbreviationOptions(command: Command): Command {
  return command
    .addOption(
      new Option("--abbreviations <list>", "words that end no sentence, such as Rdnr.,Az.; repeatable").argParser(
        collectValues,
      ),
    )
    .addOption(
      new Option("--abbreviations-file <file>", "the same, from a list or a table; repeatable").argParser(
        collectValues,
      ),
    );
}

export async function readAbbreviations(flags: AbbreviationFlags): Promise<Abbreviation[]> {
  const listed = flags.abbreviations?.flatMap((list) => list.split(",")) ?? [];
  const lists: (readonly Abbreviation[])[] = [listed.map(stripQuotes).filter(Boolean)];
  for (const path of flags.abbreviationsFile ?? []) lists.push(await readList(path, flags));
  return lists.flat();
}

async function readList(path: string, flags: AbbreviationFlags): Promise<Abbreviation[]> {
  const file = getInputName(path);
  const bytes = await readRuleBytes(path, flags);
  const { text } = decodeAuxiliaryFile(() => decode(bytes, { file }));
  const { always, beforeNumber, warnings } = parseAbbreviationList(text, file);
  if (!flags.quiet) {
    for (const { line, message } of warnings.slice(0, MAX_SHOWN_WARNINGS))
      printWarning(prefixLocation({ file, line }, message));
    if (warnings.length > MAX_SHOWN_WARNINGS)
      printWarning(`${file}: There are ${warnings.length - MAX_SHOWN_WARNINGS} more such warnings.`);
  }
  return [...always, ...beforeNumber.map((entry) => ({ text: entry, beforeNumber: true }))];
}
