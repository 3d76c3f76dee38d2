import { checkChoice, checkOptionNames, checkOptions, checkString, createArgumentError } from "../core/arguments.ts";
import { Cache } from "../core/cache.ts";
import { checkAbbreviations } from "../srx/abbreviations.ts";
import type { Rule, SRXSegmenterOptions } from "../srx/model.ts";
import { createCacheKey, SEGMENTER_OPTION_NAMES } from "../srx/options.ts";
import { SRXSegmenter } from "../srx/segmenter.ts";
import { resolveLanguageCode } from "../text/language-names.ts";
import { createLayout } from "../text/layout/index.ts";
import { trimNoBreakSpaces } from "../text/whitespace.ts";
import { createBuiltInRuleSet, type RuleChoice } from "./built-in-rule-set.ts";
import { findLanguage } from "./languages.ts";

/** A segmenter's options, and changes to the built-in rules. */
export interface SentenceOptions extends SRXSegmenterOptions {
  /** Rules that take priority over all others. */
  rules?: readonly Partial<Rule>[];
  /**
   * `"auto"`, the default, tells a line that ends a heading, item or paragraph from one that was only wrapped. With
   * `"paragraph"`, only a blank line forces a break: a single line break is a space, unless a list item follows it. With
   * `"always"`, every line break forces one.
   */
  lineBreaks?: "paragraph" | "always" | "auto";
  /** `"keep"` does not break inside a quotation or bracket that closes in the same paragraph. The default is `"split"`. */
  quotes?: "split" | "keep";
}

export const SENTENCE_OPTION_NAMES: readonly string[] = ["rules", "lineBreaks", "quotes", ...SEGMENTER_OPTION_NAMES];

/**
 * A segmenter with the built-in rules for a language code such as `en`, `pt-BR`, `zh_Hant` or `deu`, or a name such
 * as `German`. A language without rules of its own gets the general ones. Keep the result, rather than call this for each text.
 *
 * @example
 * ```js
 * import { createSegmenter } from "srxkit";
 *
 * const segmenter = createSegmenter("en", { abbreviations: ["Harb."], trimLeadingWhitespaces: true });
 * segmenter.computeSegments("See Harb. Road. Go on.")[1]; // => { start: 16, end: 22, text: "Go on." }
 * ```
 */
export function createSegmenter(language = "und", options: SentenceOptions = {}): SRXSegmenter {
  checkString(language, "The language");
  checkOptionNames(options, SENTENCE_OPTION_NAMES);
  const { abbreviations = [], rules = [], lineBreaks = "auto", quotes = "split", ...rest } = options;
  checkAbbreviations(abbreviations);
  if (!Array.isArray(rules)) throw createArgumentError("The option rules", "an array", rules);
  checkChoice(lineBreaks, "The option lineBreaks", ["paragraph", "always", "auto"]);
  checkChoice(quotes, "The option quotes", ["split", "keep"]);

  const catalogEntry = findLanguage(language);
  const list = lineBreaks === "always" ? "always" : "paragraph";
  const choice: RuleChoice = {
    code: catalogEntry.codes[0],
    list,
    abbreviations: [...abbreviations],
    rules: [...rules],
  };
  const quotePairs = quotes === "keep" ? catalogEntry.quotes : undefined;
  const layout = createLayout({ lineBreaks, quotePairs });
  return new SRXSegmenter(
    resolveLanguageCode(language),
    rest,
    (settings) => createBuiltInRuleSet(choice, settings),
    layout,
  );
}

/** The capacity fits every built-in language with two sets of options. */
const segmenterCache = new Cache<string, SRXSegmenter>(200);

/** Like {@link createSegmenter}, but cached. Codes with the same rules share one, whose `language` is any of them. */
export function getSharedSegmenter(language: string, options?: SentenceOptions): SRXSegmenter {
  const name = findLanguage(language).codes[0];
  if (options !== undefined) checkOptions(options);
  const key = options === undefined ? name : createCacheKey(name, language, options);
  return segmenterCache.get(key, () => createSegmenter(language, options));
}

/**
 * The sentences of `text` by the built-in rules: trimmed, and none empty. `language` is a code such as `en`, `pt-BR`,
 * `zh_Hant` or `deu`. Without one, or for a language without rules of its own, the general rules apply.
 * `options` are those of {@link createSegmenter}. Segmenters are cached, so repeated calls are quick.
 *
 * @example
 * ```js
 * import { splitSentences } from "srxkit";
 *
 * splitSentences("Dr. Ng left at 6.45. We stayed.", "en"); // => ["Dr. Ng left at 6.45.", "We stayed."]
 * ```
 */
export function splitSentences(text: string, language = "und", options?: SentenceOptions): string[] {
  checkString(text, "The text");
  checkString(language, "The language");
  return trimNoBreakSpaces(getSharedSegmenter(language, options).split(text), text);
}
