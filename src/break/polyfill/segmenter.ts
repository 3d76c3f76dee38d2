// Intl.Segmenter, after ECMA-402's "Segmenter Objects". Each member does what the standard says in the standard's order,
// since getters and proxies can observe it. Reading a private field is the standard's RequireInternalSlot.
import { GRAPHEME } from "../../../data/generated/break-grapheme.ts";
import { SENTENCE, SENTENCE_EL } from "../../../data/generated/break-sentence.ts";
import { WORD } from "../../../data/generated/break-word.ts";
import { createDictionaryRefinement } from "../division.ts";
import { getDfa } from "../runtime/packed-rules.ts";
import { createSegments, type SegmenterConfig, type Segments } from "../segments.ts";
import { canonicalizeLocaleList, findMatchingLocale, getDefaultLocale } from "./locales.ts";

type Options = Record<string, unknown> | undefined;

/** GetOption, for a string. */
function getOption<Value extends string>(options: Options, name: string, values: Value[]): Value | undefined {
  const rawValue = options?.[name];
  if (rawValue === undefined) return undefined;
  const value = `${rawValue}` as Value;
  if (values.includes(value)) return value;
  throw new RangeError(`The option ${name} must be one of "${values.join('", "')}", not ${JSON.stringify(value)}.`);
}

const checkLocaleMatcher = (options: Options) => getOption(options, "localeMatcher", ["lookup", "best fit"]);

export class Segmenter {
  static supportedLocalesOf(locales: unknown, options?: unknown): string[] {
    const requested = canonicalizeLocaleList(locales);
    // CoerceOptionsToObject: unlike the constructor, this takes any primitive but null.
    if (options === null) throw new TypeError("The options must not be null.");
    checkLocaleMatcher(options === undefined ? undefined : Object(options));
    return requested.filter((tag) => findMatchingLocale(tag) !== undefined);
  }

  readonly #config: SegmenterConfig;
  /** Undefined stands for the default locale. Finding that is slow, and only sentences depend on it. */
  readonly #locale: string | undefined;

  constructor(locales?: unknown, options?: Options) {
    // OrdinaryCreateFromConstructor, where the new target has no prototype to give.
    if (!(this instanceof Segmenter) && Object(new.target.prototype) !== new.target.prototype) {
      Object.setPrototypeOf(this, Segmenter.prototype);
    }
    const requested = canonicalizeLocaleList(locales);
    // GetOptionsObject
    if (options !== undefined && Object(options) !== options) throw new TypeError("The options must be an object.");
    checkLocaleMatcher(options);
    this.#locale = requested.map(findMatchingLocale).find(Boolean);
    const granularity = getOption(options, "granularity", ["grapheme", "word", "sentence"]) ?? "grapheme";

    const isGreek = granularity === "sentence" && /^el\b/.test(this.#locale ?? getDefaultLocale());
    const dfa = getDfa({ grapheme: GRAPHEME, word: WORD, sentence: isGreek ? SENTENCE_EL : SENTENCE }[granularity]);
    const refinement = createDictionaryRefinement(dfa, "word", { skipMissingLists: true });
    this.#config = { dfa, refinement, granularity };
  }

  segment(input: unknown): Segments {
    return createSegments(this.#config, input);
  }

  resolvedOptions(): { locale: string; granularity: string } {
    return { locale: this.#locale ?? getDefaultLocale(), granularity: this.#config.granularity };
  }
}

// A minifier may rename the class, and optional parameters count toward a length.
const createReadOnlyDescriptor = (value: unknown): PropertyDescriptor => ({ value, configurable: true });
Object.defineProperties(Segmenter, {
  length: createReadOnlyDescriptor(0),
  name: createReadOnlyDescriptor("Segmenter"),
});
Object.defineProperty(Segmenter.supportedLocalesOf, "length", createReadOnlyDescriptor(1));
Object.defineProperty(Segmenter.prototype, Symbol.toStringTag, createReadOnlyDescriptor("Intl.Segmenter"));
