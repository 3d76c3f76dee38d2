// The options that `segmentMarkup`, `chunkMarkup` and `createMarkupStream` share.
import { checkString, createArgumentError } from "../core/arguments.ts";
import { type RuleOptions, resolveSegmenter } from "../sentences/resolve-segmenter.ts";
import type { MarkupFormat } from "./formats.ts";
import type { ReadOptions } from "./reader.ts";
import type { SegmentSettings } from "./segments.ts";

/** The rules to use. Without a `language` or a `segmenter`, HTML's `lang` attribute selects them for its element. */
export interface MarkupRuleOptions extends RuleOptions {
  /** The language where no `lang` attribute applies, such as one that was detected. A `language` overrides both. */
  fallbackLanguage?: string;
}

/** The format of a source, and the rules to use. */
export interface MarkupOptions extends MarkupRuleOptions {
  format: MarkupFormat;
  /** Adds `plainText` to each segment: what a reader sees, without markup. */
  plainText?: boolean;
}

const omitFallbackLanguage = ({ fallbackLanguage: _, ...rules }: MarkupRuleOptions): RuleOptions => rules;

export function resolveSegmentSettings(options: MarkupRuleOptions, plainText = false): SegmentSettings {
  const { fallbackLanguage } = options;
  // Copying the options is a measurable part of the time for a short source.
  const rules = "fallbackLanguage" in options ? omitFallbackLanguage(options) : options;
  if (typeof plainText !== "boolean") throw createArgumentError("The option plainText", "true or false", plainText);
  if (fallbackLanguage !== undefined) checkString(fallbackLanguage, "The option fallbackLanguage");
  if (rules.language !== undefined || rules.segmenter !== undefined)
    return { segmenter: resolveSegmenter(rules), plainText };
  return {
    segmenter: resolveSegmenter({ ...rules, language: fallbackLanguage }),
    getSegmenter: (language) => resolveSegmenter({ ...rules, language }),
    plainText,
  };
}

export const getReadOptions = ({ limits, lineBreaks }: Pick<RuleOptions, "limits" | "lineBreaks">): ReadOptions => ({
  limits,
  keepWhitespace: lineBreaks === "always",
});
