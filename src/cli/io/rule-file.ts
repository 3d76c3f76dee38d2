// Reads the rule files that commands are given.
import { SRXDocument } from "../../srx/document/document.ts";
import type { Abbreviation } from "../../srx/model.ts";
import { isCompiledRules } from "../../srx/runtime/compiled-format.ts";
import type { SRXSegmenter } from "../../srx/segmenter.ts";
import type { DialectFlags } from "../flags/options.ts";
import { printWarning } from "../terminal/report.ts";
import { checkCompiledLanguage, createCompiledRulesUsageError, loadCompiledRules } from "./compiled-rules.ts";
import { decodeAuxiliaryFile, getInputName, readRuleBytes } from "./input.ts";

const MAX_SHOWN_WARNINGS = 5;

export interface LoadRulesOptions extends DialectFlags {
  /** Leaves the document's warnings unprinted. */
  readonly quiet?: boolean;
  /** Whether the rule file is the input of the command, so that `encoding` applies to it. */
  readonly isInput?: boolean;
}

/** Loads an SRX file, and prints its first warnings. */
export async function loadRules(path: string, options: LoadRulesOptions = {}): Promise<SRXDocument> {
  return parseRules(await readRuleBytes(path, options), getInputName(path), options);
}

/** Like `loadRules`, but compiled rules give their segmenter, with `abbreviations` added. It must be for `options.lang`. */
export async function loadRulesOrSegmenter(
  path: string,
  abbreviations: readonly Abbreviation[],
  options: LoadRulesOptions & { readonly lang?: string },
): Promise<SRXDocument | SRXSegmenter> {
  const [name, bytes] = [getInputName(path), await readRuleBytes(path, options)];
  if (!isCompiledRules(bytes)) return parseRules(bytes, name, options);
  const segmenter = loadCompiledRules({ name, bytes }, { abbreviations, limits: options.limits }, options);
  checkCompiledLanguage(segmenter, options.lang, name);
  return segmenter;
}

/** The rules in a file, or the built-in ones if there is no path. */
export async function loadRulesOrBuiltIn(path: string | undefined, options: LoadRulesOptions): Promise<SRXDocument> {
  if (path !== undefined) return loadRules(path, options);
  return (await import("../../sentences/default-rules.ts")).defaultRules();
}

export function parseRules(bytes: Uint8Array, file: string, options: LoadRulesOptions): SRXDocument {
  if (isCompiledRules(bytes)) throw createCompiledRulesUsageError(file, "the SRX file");
  const { limits, dialect, isInput } = options;
  const parse = (encoding?: string): SRXDocument => SRXDocument.parse(bytes, { file, encoding, limits, dialect });
  const document = isInput ? parse(options.encoding) : decodeAuxiliaryFile(parse);
  if (options.quiet) return document;
  const { warnings } = document;
  for (const { message } of warnings.slice(0, MAX_SHOWN_WARNINGS)) printWarning(message);
  if (warnings.length > MAX_SHOWN_WARNINGS) {
    printWarning(`${file}: There are ${warnings.length - MAX_SHOWN_WARNINGS} more warnings, which srxkit lint shows.`);
  }
  return document;
}
