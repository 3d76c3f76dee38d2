import type { Command } from "commander";
import { findLanguage, listLanguages } from "../../sentences/languages.ts";
import { createFormatOption, createOutputOption } from "../flags/options.ts";
import { writeToDestination } from "../io/destination.ts";

interface Flags {
  readonly format: "text" | "json";
  readonly output?: string;
}

export function register(program: Command): void {
  program
    .command("languages")
    .summary("list the languages that have built-in rules")
    .description("Lists the code and the name of each language with built-in rules. Any other gets the general rules.")
    .addOption(createFormatOption(["text", "json"]))
    .addOption(createOutputOption())
    .action(printLanguages);
}

function printLanguages({ format, output }: Flags): Promise<void> {
  const languages = listLanguages().map(({ code, name }) => ({
    code,
    name,
    otherCodes: findLanguage(code).codes.slice(1),
  }));
  const lines =
    format === "json"
      ? [JSON.stringify(languages, undefined, 2)]
      : languages.map(({ code, name }) => `${code}\t${name}`);
  return writeToDestination(output, `${lines.join("\n")}\n`);
}
