// Loads a file from `srxkit compile rules.srx`, which holds the rules of one language.
import { SrxkitError } from "../../core/errors.ts";
import type { SRXSegmenterOptions } from "../../srx/model.ts";
import { decodeCompiledRules } from "../../srx/runtime/compiled-format.ts";
import { restoreSegmenter, type SRXSegmenter } from "../../srx/segmenter.ts";
import { findLanguageCode } from "../../text/language-names.ts";
import type { DialectFlags } from "../flags/options.ts";
import { UsageError } from "../terminal/report.ts";
import { addInputLocation } from "./error-location.ts";

export interface RuleFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** The segmenter in `file`. `overrides` take priority over its stored options. */
export function loadCompiledRules(
  file: RuleFile,
  overrides: SRXSegmenterOptions,
  { dialect }: DialectFlags,
): SRXSegmenter {
  if (dialect !== undefined)
    throw new UsageError(`--dialect does not apply to the compiled rules in ${file.name}. Pass it to srxkit compile.`);
  try {
    return restoreSegmenter(decodeCompiledRules(file.bytes), overrides);
  } catch (error) {
    throw addInputLocation(error, file.name);
  }
}

const getPrimarySubtag = (language: string): string =>
  (findLanguageCode(language) ?? language).toLowerCase().split(/[-_]/)[0];

/** Throws `no-rules` if `language` has another primary subtag than the language of `segmenter`, which is from `file`. */
export function checkCompiledLanguage(segmenter: SRXSegmenter, language: string | undefined, file: string): void {
  if (language === undefined || language === segmenter.language || segmenter.language === "und") return;
  if (getPrimarySubtag(language) === getPrimarySubtag(segmenter.language)) return;
  const reason = `These rules were compiled for "${segmenter.language}", not for "${language}". Use the SRX file, or compile it for that language.`;
  throw new SrxkitError("no-rules", reason, { file });
}

/** The error for compiled rules where a command needs another kind of file, which `expected` names. */
export function createCompiledRulesUsageError(file: string, expected: string): UsageError {
  return new UsageError(`${file} holds compiled SRX rules for one language, but this needs ${expected}.`);
}
