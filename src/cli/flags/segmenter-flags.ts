// The flags that choose the rules and options of a segmenter. Split and explain share them, so any split can be explained.
import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_OPTIONS, type SRXOptions } from "../../srx/model.ts";
import type { RuleFile } from "../io/compiled-rules.ts";
import { getInputName, readRuleBytes } from "../io/input.ts";
import { type AbbreviationFlags, addAbbreviationOptions, readAbbreviations } from "./abbreviations.ts";
import { type CommonOptions, createDialectOption, type DialectFlags } from "./options.ts";
import type { SegmenterSettings } from "./segmenters.ts";

export interface SegmenterFlags
  extends AbbreviationFlags,
    DialectFlags,
    Partial<Pick<SegmenterSettings, "lineBreaks" | "quotes">> {
  readonly rules?: string;
  readonly option?: Partial<SRXOptions>;
  readonly extraRules?: string;
}

export function createSegmenterOption(): Option {
  const description = "set a segmenter option, such as useIcu4JBreakRules=yes; repeatable";
  return new Option("--option <name=value>", description).argParser(parseOption);
}

function parseOption(text: string, previous: Partial<SRXOptions> = {}): Partial<SRXOptions> {
  const [, name, value] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  if (!Object.hasOwn(DEFAULT_OPTIONS, name)) {
    throw new InvalidArgumentError(`Give name=value. The names are ${Object.keys(DEFAULT_OPTIONS).join(", ")}.`);
  }
  if (name === "maskRule") return { ...previous, maskRule: value };
  if (!/^(yes|no|true|false)$/.test(value)) throw new InvalidArgumentError(`The value of ${name} is yes or no.`);
  return { ...previous, [name]: value === "yes" || value === "true" };
}

/** `--line-breaks` and `--quotes`, which apply only to the built-in rules. */
export const createLayoutOptions = (): Option[] => [
  new Option(
    "--line-breaks <mode>",
    "break only at a blank line or a list item, at every line end, or at those that are not wraps (the default)",
  ).choices(["paragraph", "always", "auto"]),
  new Option("--quotes <mode>", "split (the default) or keep whole what is in quotes and brackets").choices([
    "split",
    "keep",
  ]),
];

/**
 * Adds the flags that change the rules. Those that apply only to the built-in rules conflict with `conflictingOptions`,
 * which select other rules.
 */
export function addRuleOptions(command: Command, conflictingOptions: string[]): void {
  command.optionsGroup("Changes to any rules:");
  addAbbreviationOptions(command).addOption(createDialectOption());
  const options = [
    new Option("--extra-rules <file.srx>", "rules that take precedence over the built-in ones"),
    ...createLayoutOptions(),
  ];
  for (const option of options)
    command.addOption(option.conflicts(conflictingOptions).helpGroup("Changes to the built-in rules:"));
}

/** The paths of the files that the flags name. */
export function getRulePaths({ rules, extraRules, abbreviationsFile = [] }: SegmenterFlags): (string | undefined)[] {
  return [rules, extraRules, ...abbreviationsFile];
}

export async function readRuleFile(path: string | undefined, flags: CommonOptions): Promise<RuleFile | undefined> {
  return path === undefined ? undefined : { name: getInputName(path), bytes: await readRuleBytes(path, flags) };
}

export async function readSegmenterSettings(flags: SegmenterFlags): Promise<SegmenterSettings> {
  const { encoding, limits, dialect, lineBreaks, quotes } = flags;
  return {
    encoding,
    limits,
    dialect,
    options: { ...flags.option, normalizeLineEnds: true },
    rules: await readRuleFile(flags.rules, flags),
    extraRules: await readRuleFile(flags.extraRules, flags),
    abbreviations: await readAbbreviations(flags),
    lineBreaks,
    quotes,
  };
}
