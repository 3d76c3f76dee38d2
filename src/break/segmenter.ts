// The interface of Intl.Segmenter (ECMA-402), over our own rules.
import { checkChoice, checkOptions, createArgumentError } from "../core/arguments.ts";
import { loadBuiltInRules } from "./built-in.ts";
import { type DictionaryOptions, resolveDictionaryOptions } from "./dictionary/options.ts";
import { isLanguageTag, toCanonicalCase } from "./language-tag.ts";
import { formatLocale, parseLocale, ROOT_LOCALE } from "./locale.ts";
import { createSegments, type Granularity, type SegmenterConfig, type Segments } from "./segments.ts";

/** One BCP 47 tag or `Intl.Locale`, or a list of them in order of preference. */
export type SegmenterLocales = string | Intl.Locale | readonly (string | Intl.Locale)[];

export interface SegmenterOptions extends DictionaryOptions {
  /** Default: `grapheme`. */
  readonly granularity?: Granularity;
  /** Checked, as `Intl` does. It has no effect, since every locale is supported. */
  readonly localeMatcher?: "lookup" | "best fit";
}

export interface ResolvedSegmenterOptions {
  locale: string;
  granularity: Granularity;
}

const GRANULARITIES: readonly Granularity[] = ["grapheme", "word", "sentence", "line"];

/**
 * The interface of `Intl.Segmenter`, with the same results on every runtime and `line` as a fourth granularity. It applies
 * a locale's keywords and throws `SrxkitError`. `srxkit/polyfill` follows the standard instead.
 *
 * @example
 * ```js
 * import { Segmenter } from "srxkit/break";
 *
 * const segments = [...new Segmenter("en", { granularity: "word" }).segment("Hello, world")];
 * segments.filter(({ isWordLike }) => isWordLike).map(({ segment }) => segment); // => ["Hello", "world"]
 * ```
 */
export class Segmenter {
  /** The given locales, without repeats. All are supported: one without rules of its own gets the root's. */
  static supportedLocalesOf(
    locales?: SegmenterLocales,
    options: Pick<SegmenterOptions, "localeMatcher"> = {},
  ): string[] {
    checkLocaleMatcher(options);
    return readLocales(locales);
  }

  readonly #config: SegmenterConfig;
  readonly #locale: string;

  /** The first of `locales` counts. Without one, the locale is the root, `und`, whatever the system's language. */
  constructor(locales?: SegmenterLocales, options: SegmenterOptions = {}) {
    const requested = parseLocale(readLocales(locales)[0] ?? ROOT_LOCALE);
    checkLocaleMatcher(options);
    const { granularity = "grapheme" } = options;
    checkChoice(granularity, "The granularity", GRANULARITIES);
    const { dfa, refinement, locale } = loadBuiltInRules(granularity, requested, resolveDictionaryOptions(options));
    this.#config = { dfa, refinement, granularity };
    this.#locale = formatLocale({ subtags: requested.subtags, keywords: locale.keywords });
  }

  /** The segments of `input`, which is first made a string. They are found as they are asked for. */
  segment(input: string): Segments {
    return createSegments(this.#config, input);
  }

  /** The granularity, and the locale with only those keywords that took effect. */
  resolvedOptions(): ResolvedSegmenterOptions;
  /** This form makes the class assignable to `Intl.Segmenter`, whose type has no `line`. */
  resolvedOptions<Known extends Granularity>(): { locale: string; granularity: Known };
  resolvedOptions(): ResolvedSegmenterOptions {
    return { locale: this.#locale, granularity: this.#config.granularity };
  }
}

function checkLocaleMatcher(options: Pick<SegmenterOptions, "localeMatcher">): void {
  checkOptions(options);
  checkChoice(options.localeMatcher ?? "best fit", "The localeMatcher", ["lookup", "best fit"]);
}

function readLocales(locales: SegmenterLocales = []): string[] {
  const tags = (Array.isArray(locales) ? locales : [locales]).map((locale: string | Intl.Locale) => {
    const tag = typeof locale === "object" && locale !== null ? locale.toString() : locale;
    if (typeof tag !== "string" || !isLanguageTag(tag)) {
      throw createArgumentError("A locale", 'a BCP 47 tag, such as "en-US"', locale);
    }
    return toCanonicalCase(tag);
  });
  return [...new Set(tags)];
}
