import { checkChoice, checkOptionNames } from "../../core/arguments.ts";
import { RULE_OPTION_NAMES } from "../../sentences/resolve-segmenter.ts";
import { MARKUP_FORMATS } from "../formats.ts";
import { loadFormatParser } from "../load-parser.ts";
import { getReadOptions, type MarkupOptions, resolveSegmentSettings } from "../segment-settings.ts";
import { MarkupSegmentStream, type MarkupStream } from "./markup-stream.ts";

const OPTION_NAMES = ["format", "plainText", ...RULE_OPTION_NAMES, "fallbackLanguage"];

/**
 * The segments of `segmentMarkup`, for a source that arrives in parts, such as a language model's answer. A sentence is
 * emitted as soon as it is certain, without waiting for the end of its paragraph. Time is linear for parts of any size.
 *
 * @example
 * ```js
 * import { createMarkupStream } from "srxkit/markup";
 *
 * const stream = createMarkupStream({ format: "markdown", language: "en", plainText: true });
 * stream.push("**It rained.** We sta"); // => [{ start: 0, end: 14, text: "**It rained.**", plainText: "It rained." }]
 * stream.end("yed.")[0].text; // => "We stayed."
 * ```
 */
export function createMarkupStream(options: MarkupOptions): MarkupStream {
  checkOptionNames(options, OPTION_NAMES);
  const { format, plainText, ...rules } = options;
  checkChoice(format, "The option format", MARKUP_FORMATS);
  const segments = resolveSegmentSettings(rules, plainText);
  return new MarkupSegmentStream({
    format,
    parser: loadFormatParser(format),
    readOptions: getReadOptions(rules),
    segments,
  });
}
