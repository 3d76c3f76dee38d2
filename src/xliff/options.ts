import { checkMinScore } from "../align/align.ts";
import { checkChoice, checkOptionNames, checkString, createArgumentError } from "../core/arguments.ts";
import { SrxkitError } from "../core/errors.ts";
import type { LimitOptions } from "../core/limits.ts";
import type { SourceOptions } from "../encoding/decode.ts";
import { MARKUP_FORMATS, type MarkupFormat } from "../markup/formats.ts";
import type { SentenceOptions } from "../sentences/create-segmenter.ts";
import { checkAbbreviations } from "../srx/abbreviations.ts";
import type { SRXDocument } from "../srx/document/document.ts";
import type { Abbreviation } from "../srx/model.ts";
import { DEFAULT_OPTIONS, type SRXOptions } from "../srx/model.ts";
import type { SRXSegmenter } from "../srx/segmenter.ts";

/** How the text of units is read. */
export type MarkupMode = "auto" | Exclude<MarkupFormat, "mdx"> | "none";

export const MARKUP_MODES: readonly MarkupMode[] = [
  "auto",
  ...MARKUP_FORMATS.filter((format) => format !== "mdx"),
  "none",
];

/** How a file is read. `encoding` concerns only bytes. */
export interface XliffOptions extends SourceOptions, LimitOptions {
  /** The language of the targets, which decides the spacing of a join. By default, the one that the file names. */
  readonly targetLanguage?: string;
}

/** How a file is segmented. The options of SRX, such as `segmentSubFlows`, override those of the rules. */
export interface SegmentXliffOptions
  extends XliffOptions,
    Partial<SRXOptions>,
    Pick<SentenceOptions, "lineBreaks" | "quotes"> {
  /** By default, the built-in rules. `lineBreaks` and `quotes` are options of those only. */
  readonly rules?: SRXDocument;
  /** Splits every source, whatever its language. Its own options apply, and aligned targets get the built-in rules. */
  readonly segmenter?: SRXSegmenter;
  /** Abbreviations that never end a sentence, in sources and in targets, with any rules. */
  readonly abbreviations?: readonly Abbreviation[];
  /** The language of the source. By default, the one that the file names. */
  readonly language?: string;
  /**
   * `auto`, the default, reads a unit as HTML if its `datatype` says so or its text holds HTML tags, and keeps the
   * placeholders of messages whole. A format reads every unit as that, and `none` reads all text as prose.
   */
  readonly markup?: MarkupMode;
  /**
   * What to do with a segment that has a translation. `keep`, the default, leaves it whole. `align` splits it if its
   * source and its target have sentences that pair up. A target that only copies its source is always split.
   */
  readonly targets?: "keep" | "align";
  /** In aligning, a pair of sentences with a lower score stays joined with its neighbour. By default, 0.85. */
  readonly minScore?: number;
}

const OWN_OPTIONS = [
  "rules",
  "segmenter",
  "lineBreaks",
  "quotes",
  "abbreviations",
  "language",
  "markup",
  "targets",
  "minScore",
  "targetLanguage",
  "file",
  "encoding",
  "limits",
];

/** Joining takes the same options as splitting, so that one object can serve both, and ignores most of them. */
export function checkXliffOptions(options: SegmentXliffOptions): void {
  checkOptionNames(options, [...OWN_OPTIONS, ...Object.keys(DEFAULT_OPTIONS), "useJavaRegex"]);
  const { rules, language = "", targetLanguage = "", targets = "keep", markup = "auto" } = options;
  if (rules !== undefined && typeof rules?.compileLanguageRules !== "function") {
    throw createArgumentError("The option rules", "an SRXDocument", rules);
  }
  checkAbbreviations(options.abbreviations ?? []);
  checkString(language, "The option language");
  checkString(targetLanguage, "The option targetLanguage");
  checkChoice(markup, "The option markup", MARKUP_MODES);
  checkMinScore(options.minScore ?? 0);
  checkChoice(targets, "The option targets", ["keep", "align"]);
  checkRuleOptions(options);
}

function checkRuleOptions(options: SegmentXliffOptions): void {
  const { rules, segmenter, lineBreaks = "auto", quotes = "split" } = options;
  checkChoice(lineBreaks, "The option lineBreaks", ["paragraph", "always", "auto"]);
  checkChoice(quotes, "The option quotes", ["split", "keep"]);
  if (segmenter !== undefined && typeof segmenter?.getSplitPositions !== "function")
    throw createArgumentError("The option segmenter", "an SRXSegmenter", segmenter);
  if (!segmenter && !rules) return;
  const conflicts = ["lineBreaks", "quotes"];
  if (segmenter) conflicts.push("rules", "abbreviations", ...Object.keys(DEFAULT_OPTIONS));
  const conflict = conflicts.find((name) => options[name as keyof SegmentXliffOptions] !== undefined);
  if (conflict === undefined) return;
  const reason = `The option ${conflict} cannot be combined with the option ${segmenter ? "segmenter" : "rules"}.`;
  throw new SrxkitError("invalid-argument", reason);
}

/** Those of the options that are SRX's. */
export function pickSrxOptions(options: Partial<SRXOptions>): Partial<SRXOptions> {
  const isSet = ([name, value]: [string, unknown]): boolean =>
    Object.hasOwn(DEFAULT_OPTIONS, name) && value !== undefined;
  return Object.fromEntries(Object.entries(options).filter(isSet));
}
