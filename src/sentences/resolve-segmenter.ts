import { checkString, createArgumentError } from "../core/arguments.ts";
import { SrxkitError } from "../core/errors.ts";
import { SRXSegmenter } from "../srx/segmenter.ts";
import { getSharedSegmenter, SENTENCE_OPTION_NAMES, type SentenceOptions } from "./create-segmenter.ts";

/** The rules to use: a `language` with the options of `createSegmenter`, or a `segmenter`. */
export interface RuleOptions extends SentenceOptions {
  /** A code such as `en` or `pt-BR`, for the built-in rules. Without one, the general rules apply. */
  language?: string;
  /**
   * Any segmenter, instead of the built-in rules for `language`. Of their options, only `limits` may be combined with
   * it.
   */
  segmenter?: SRXSegmenter;
}

export const RULE_OPTION_NAMES: readonly string[] = ["language", "segmenter", ...SENTENCE_OPTION_NAMES];

export function resolveSegmenter({ segmenter, language = "und", ...options }: RuleOptions): SRXSegmenter {
  const definedNames = Object.keys(options).filter((name) => options[name as keyof SentenceOptions] !== undefined);
  if (segmenter === undefined) {
    checkString(language, "The option language");
    return getSharedSegmenter(language, definedNames.length > 0 ? options : undefined);
  }
  if (!(segmenter instanceof SRXSegmenter))
    throw createArgumentError("The option segmenter", "an SRXSegmenter", segmenter);
  const extra = definedNames.find((name) => name !== "limits");
  if (extra === undefined) return segmenter;
  throw new SrxkitError("invalid-argument", `The option ${extra} cannot be combined with the option segmenter.`);
}
