// Options that mean the same in every command. Add one with `command.addOption(createEncodingOption())`.
import { InvalidArgumentError, Option } from "commander";
import { DEFAULT_LIMITS, type Limits, resolveLimits } from "../../core/limits.ts";
import { checkEncoding } from "../../encoding/decode.ts";
import { validateUsage } from "../terminal/report.ts";

/** The values of `--encoding` and `--limit`. The names are those of the library. */
export interface CommonOptions {
  readonly encoding?: string;
  readonly limits?: Partial<Limits>;
}

export function createEncodingOption(): Option {
  const description =
    "the encoding of input without a byte order mark, such as windows-1252; a named encoding is obeyed, with no fallback";
  return new Option("--encoding <name>", description).argParser(parseEncodingName);
}

export function parseEncodingName(name: string): string {
  validateUsage(() => checkEncoding(name), InvalidArgumentError);
  return name;
}

class LimitOption extends Option {
  override attributeName(): string {
    return "limits";
  }
}

export function createLimitOption(): Option {
  const description = `change a limit; repeatable (${Object.keys(DEFAULT_LIMITS).join(", ")})`;
  return new LimitOption("--limit <name=value>", description).argParser((text, previous?: Partial<Limits>) => {
    const [, name, value] = /^([^=]+)=(\d+(?:e\d+)?|Infinity)$/.exec(text) ?? [];
    if (name === undefined) throw new InvalidArgumentError("Give a name and a whole number, such as xmlDepth=1000.");
    const limits = { ...previous, [name]: Number(value) };
    validateUsage(() => resolveLimits(limits), InvalidArgumentError);
    return limits;
  });
}

export function createOutputOption(): Option {
  return new Option("-o, --output <file>", "the file to write, instead of standard output");
}

export function createTextOption(): Option {
  return new Option("-t, --text <text>", "a text to use instead of files");
}

/** Its file is read by `loadRules`. */
export function createRulesOption({ acceptsCompiled = true } = {}): Option {
  const kinds = acceptsCompiled ? "an SRX or .srxc file" : "an SRX file";
  return new Option("-r, --rules <file.srx>", `${kinds} to use instead of the built-in rules`);
}

/** The value of `--dialect`. */
export interface DialectFlags extends CommonOptions {
  readonly dialect?: "java" | "dotnet";
}

export function createDialectOption(): Option {
  const description = "the regex dialect of the SRX file: Java (the default), or .NET for memoQ and Trados";
  return new Option("--dialect <name>", description).choices(["java", "dotnet"]);
}

/** `--format`, whose default is the first of `formats`. */
export function createFormatOption(formats: readonly string[]): Option {
  return new Option("-f, --format <format>", "the output format").choices(formats).default(formats[0]);
}

/** A parser for an option that may be repeated. */
export function collectValues(value: string, previous: readonly string[] = []): string[] {
  return [...previous, value];
}

/** A parser for an option that takes a count. */
export function parsePositiveInteger(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number from 1 up.");
  return Number(text);
}
