import type { AlignOptions } from "../align/align.ts";
import { DEFAULT_MIN_SCORE } from "../align/model.ts";
import { Cache } from "../core/cache.ts";
import { relocateError, SrxkitError } from "../core/errors.ts";
import { createLimitError, type Limits, resolveLimits } from "../core/limits.ts";
import type { Reader } from "../markup/reader.ts";
import { getSharedSegmenter, type SentenceOptions } from "../sentences/create-segmenter.ts";
import type { SRXSegmenter } from "../srx/segmenter.ts";
import { findLanguageCode } from "../text/language-names.ts";
import { getParagraphVariant } from "../text/layout/paragraph-variant.ts";
import type { XmlElement } from "../xml/nodes.ts";
import type { FormatOptions } from "./formats.ts";
import type { Passage } from "./inline.ts";
import { pickSrxOptions, type SegmentXliffOptions } from "./options.ts";
import { Sentences } from "./sentences.ts";
import { hasSameContent } from "./translation.ts";
import { MAX_GROWTH_FACTOR, type Unit } from "./units.ts";

export const NO_LANGUAGE_MESSAGE =
  "The file names no valid source language. Give one with --lang (in code, the language option).";

/** For a label in the file that is neither a code nor a name. Its units are treated like those without a language. */
const MALFORMED_LANGUAGE = /* @__PURE__ */ new SrxkitError("no-rules", NO_LANGUAGE_MESSAGE);
const INDENTED_LINE = /\n[ \t]/;
const MAX_CACHED_LANGUAGES = 64;

/** The options, segmenters and limits shared by all units of one file. */
export class SplitContext {
  /** Whether translations are split along with their sources. */
  readonly align: boolean;
  readonly minScore: number;
  readonly #options: SegmentXliffOptions;
  readonly #overrides: SentenceOptions;
  readonly #limits: Limits;
  readonly #format: FormatOptions;
  readonly #onLanguage: ((code: string) => void) | undefined;
  readonly #segmenterByLanguage = new Cache<string, SRXSegmenter | SrxkitError>(MAX_CACHED_LANGUAGES);
  /** The offset of the latest unit, and the number of code units written for it. */
  #unitStart = -1;
  #writtenLength = 0;

  constructor(options: SegmentXliffOptions, readMarkdown: Reader | undefined, onLanguage?: (code: string) => void) {
    this.#onLanguage = onLanguage;
    this.#format = { markup: options.markup ?? "auto", limits: options.limits, readMarkdown };
    this.align = options.targets === "align";
    this.minScore = options.minScore ?? DEFAULT_MIN_SCORE;
    this.#options = options;
    const { abbreviations, lineBreaks, quotes } = options;
    this.#overrides = {
      ...pickSrxOptions(options),
      ...(abbreviations?.length ? { abbreviations } : {}),
      ...(lineBreaks && { lineBreaks }),
      ...(quotes && { quotes }),
    };
    this.#limits = resolveLimits(options.limits);
  }

  /** Undefined if the language is not known. A language without rules is an error only if the unit may be split. */
  getSourceSegmenter(unit: Unit, source: XmlElement, { maySplit }: { maySplit: boolean }): SRXSegmenter | undefined {
    if (this.#options.segmenter) return this.#options.segmenter;
    const language = this.#options.language || unit.getLanguage("source", source);
    const segmenter = language === undefined ? undefined : this.#getSegmenter(language);
    if (!(segmenter instanceof SrxkitError)) return segmenter;
    if (maySplit && segmenter !== MALFORMED_LANGUAGE)
      throw relocateError(segmenter, { file: this.#options.file, line: unit.element.line });
    return undefined;
  }

  getTargetLanguage(unit: Unit, target: XmlElement): string | undefined {
    return this.#options.targetLanguage || unit.getLanguage("target", target);
  }

  /** Undefined if the rules have none for the language. */
  getTargetSegmenter(unit: Unit, target: XmlElement): SRXSegmenter | undefined {
    return this.findSegmenter(this.getTargetLanguage(unit, target) ?? "und");
  }

  /** Undefined if the rules have none for `language`. */
  findSegmenter(language: string): SRXSegmenter | undefined {
    const segmenter = this.#getSegmenter(language);
    return segmenter instanceof SrxkitError ? undefined : segmenter;
  }

  getAlignOptions(unit: Unit, source: XmlElement, target: XmlElement): AlignOptions {
    const sourceLanguage = this.#options.language || unit.getLanguage("source", source);
    return { sourceLanguage, targetLanguage: this.getTargetLanguage(unit, target), minScore: this.minScore };
  }

  findSentences(unit: Unit, passage: Passage, segmenter: SRXSegmenter): Sentences {
    try {
      return new Sentences(unit, passage, this.#adaptToIndentation(segmenter, passage), this.#format);
    } catch (error) {
      if (!(error instanceof SrxkitError) || error.limit !== "markdownDepth") throw error;
      const { line, column } = unit.element;
      throw relocateError(error, { file: this.#options.file, line, column });
    }
  }

  /** Whether a target repeats its source although it is meant to be in another language. */
  isCopy(unit: Unit, source: XmlElement, target: XmlElement): boolean {
    if (!hasSameContent(unit, source, target)) return false;
    const [from, to] = [
      this.#options.language || unit.getLanguage("source", source),
      this.getTargetLanguage(unit, target),
    ].map((code) => code?.toLowerCase().replaceAll("_", "-"));
    return from !== undefined && to !== undefined && from !== to;
  }

  /** Adds `text` to the output length of `unit` and returns it. Throws past `MAX_GROWTH_FACTOR` times `unitSize`. */
  countOutput(unit: Unit, text: string): string {
    const { start, line, column } = unit.element;
    if (start !== this.#unitStart) this.#writtenLength = 0;
    this.#unitStart = start;
    this.#writtenLength += text.length;
    if (this.#writtenLength <= MAX_GROWTH_FACTOR * Math.max(this.#limits.unitSize, 1 << 20)) return text;
    const reason = `Segmenting would make this unit more than ${MAX_GROWTH_FACTOR} times as large as a unit may be`;
    throw createLimitError(this.#limits, "unitSize", reason, { file: this.#options.file, line, column });
  }

  /** A serializer chose the lengths of indented lines, so `lineBreaks: "auto"` must not read them. */
  #adaptToIndentation(segmenter: SRXSegmenter, { codedText }: Passage): SRXSegmenter {
    return codedText.includes("\n") && INDENTED_LINE.test(codedText) ? getParagraphVariant(segmenter) : segmenter;
  }

  /** The segmenter, or the error that says that there are no rules. */
  #getSegmenter(language: string): SRXSegmenter | SrxkitError {
    return this.#segmenterByLanguage.get(language, () => {
      const { rules, language: sourceLanguage, targetLanguage } = this.#options;
      const isOption = language === sourceLanguage || language === targetLanguage;
      if (!rules && !isOption && findLanguageCode(language) === undefined) return MALFORMED_LANGUAGE;
      try {
        return this.#compileSegmenter(language);
      } catch (error) {
        if (error instanceof SrxkitError && error.code === "no-rules") return error;
        throw error;
      }
    });
  }

  #compileSegmenter(language: string): SRXSegmenter {
    this.#onLanguage?.(language);
    const { rules, limits } = this.#options;
    if (rules) return rules.compileLanguageRules(language, { ...this.#overrides, limits });
    return getSharedSegmenter(language, this.#overrides);
  }
}
