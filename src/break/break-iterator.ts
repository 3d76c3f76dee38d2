import { SOURCES } from "../../data/generated/break-sources.ts";
import { checkChoice, checkInteger, checkOptionNames, checkString, createArgumentError } from "../core/arguments.ts";
import { SrxkitError } from "../core/errors.ts";
import type { CharacterIterator } from "../text/character-iterator.ts";
import { BREAK_KINDS, type BreakKind, loadBuiltInRules, TAILORED_LOCALES } from "./built-in.ts";
import { DICTIONARY_OPTION_NAMES, type DictionaryOptions, resolveDictionaryOptions } from "./dictionary/options.ts";
import { formatLocale, getFallbackLocales, type ParsedLocale, parseLocale, ROOT_LOCALE } from "./locale.ts";
import { Cursor, DONE, type Refinement } from "./runtime/cursor.ts";
import type { BreakDfa } from "./runtime/dfa.ts";
import { listSuppressionLanguages } from "./suppressions.ts";

/**
 * A BCP 47 tag such as `ja-u-lb-loose`, an ICU locale ID such as `ja@lb=loose`, or an `Intl.Locale`.
 * One that has no rules of its own gets the root's.
 */
export type BreakLocale = string | Intl.Locale;

/** @internal All that an iterator holds besides its text and position. */
export interface Definition {
  readonly dfa: BreakDfa;
  readonly refinement: Refinement;
  readonly rules: string;
}

interface Registration {
  readonly prototype: BreakIterator;
  readonly locale: string;
  readonly kind: BreakKind;
}

/** In the order of registration. */
const registrations = /* @__PURE__ */ new Map<symbol, Registration>();

/**
 * A cursor over the boundaries of a text, with ICU's methods. Offsets count UTF-16 code units. The start and the end of
 * the text are always boundaries, and none lies inside a surrogate pair. All navigation methods find the same boundaries.
 *
 * @example
 * ```js
 * import { BreakIterator } from "srxkit/break";
 *
 * const words = BreakIterator.getWordInstance("en").setText("Hello, world");
 * [...words]; // => [0, 5, 6, 7, 12]
 * words.following(8); // => 12
 * words.getRuleStatus(); // => BreakIterator.WORD_LETTER
 * ```
 */
export class BreakIterator implements Iterable<number> {
  /** What a move returns when there is no such boundary. */
  static readonly DONE = -1;

  // Each status constant starts a range of a hundred, whose other values are free for custom rules.

  /** The status of spaces, punctuation and symbols. */
  static readonly WORD_NONE = 0;
  static readonly WORD_NONE_LIMIT = 100;
  /** The status of a word that ends in a digit. */
  static readonly WORD_NUMBER = 100;
  static readonly WORD_NUMBER_LIMIT = 200;
  /** The status of a word that ends in a letter, other than kana and ideographs. */
  static readonly WORD_LETTER = 200;
  static readonly WORD_LETTER_LIMIT = 300;
  /** For custom rules. As in ICU, the built-in ones give kana `WORD_IDEO`. */
  static readonly WORD_KANA = 300;
  static readonly WORD_KANA_LIMIT = 400;
  /** The status of a word of ideographs or kana. */
  static readonly WORD_IDEO = 400;
  static readonly WORD_IDEO_LIMIT = 500;
  /** The status of a position where a line may end. */
  static readonly LINE_SOFT = 0;
  static readonly LINE_SOFT_LIMIT = 100;
  /** The status of a position where a line must end. */
  static readonly LINE_HARD = 100;
  static readonly LINE_HARD_LIMIT = 200;
  /** The status of a sentence that has a terminator, such as a full stop. */
  static readonly SENTENCE_TERM = 0;
  static readonly SENTENCE_TERM_LIMIT = 100;
  /** The status of a sentence that only a line end or the end of the text closes. */
  static readonly SENTENCE_SEP = 100;
  static readonly SENTENCE_SEP_LIMIT = 200;

  /** An iterator over grapheme clusters: what a reader takes for single characters. */
  static getCharacterInstance(locale?: BreakLocale, options?: DictionaryOptions): BreakIterator {
    return BreakIterator.getInstance("grapheme", locale, options);
  }

  /** An iterator over words and what lies between them. The status tells them apart. */
  static getWordInstance(locale?: BreakLocale, options?: DictionaryOptions): BreakIterator {
    return BreakIterator.getInstance("word", locale, options);
  }

  /** An iterator over sentences, by Unicode's rules. With `-u-ss-standard` it knows CLDR's abbreviations. */
  static getSentenceInstance(locale?: BreakLocale, options?: DictionaryOptions): BreakIterator {
    return BreakIterator.getInstance("sentence", locale, options);
  }

  /** An iterator over line break opportunities. It supports `-u-lb-` and `-u-lw-`. */
  static getLineInstance(locale?: BreakLocale, options?: DictionaryOptions): BreakIterator {
    return BreakIterator.getInstance("line", locale, options);
  }

  /** An iterator that stops before the first cased letter of each word. */
  static getTitleInstance(locale?: BreakLocale, options?: DictionaryOptions): BreakIterator {
    return BreakIterator.getInstance("title", locale, options);
  }

  /**
   * A new iterator of the given kind, over empty text. Without a locale it has the root's rules, whatever the system's
   * language. One that was registered for the locale comes first, and keeps the options that it was made with.
   */
  static getInstance(
    kind: BreakKind,
    locale: BreakLocale = ROOT_LOCALE,
    options: DictionaryOptions = {},
  ): BreakIterator {
    checkChoice(kind, "The kind", BREAK_KINDS);
    checkOptionNames(options, DICTIONARY_OPTION_NAMES);
    const requested = readLocale(locale);
    const dictionaryOptions = resolveDictionaryOptions(options);
    const registered = findRegistration(kind, requested);
    const iterator = registered?.prototype.clone() ?? BreakIterator.#createBuiltIn(kind, requested, dictionaryOptions);
    if (registered !== undefined) iterator.#locale = registered.locale;
    return iterator;
  }

  static #createBuiltIn(kind: BreakKind, requested: ParsedLocale, options: DictionaryOptions): BreakIterator {
    const { packed, dfa, refinement, locale } = loadBuiltInRules(kind, requested, options);
    const iterator = new BreakIterator({ dfa, refinement, rules: SOURCES[packed.name as keyof typeof SOURCES] });
    iterator.#locale = formatLocale(locale);
    return iterator;
  }

  /** The locales that have rules or abbreviations of their own, and those with a registered iterator. Any other works too. */
  static getAvailableLocales(): string[] {
    const registered = registrations.values().map(({ locale }) => locale);
    return [...new Set([...TAILORED_LOCALES, ...listSuppressionLanguages(), ...registered])].sort();
  }

  /**
   * Makes the factories return copies of `iterator` for a kind and a locale, and for the more specific locales under it.
   * The latest registration wins. Returns a key for {@link BreakIterator.unregister}.
   */
  static registerInstance(iterator: BreakIterator, locale: BreakLocale, kind: BreakKind): symbol {
    if (!(iterator instanceof BreakIterator)) throw createArgumentError("The iterator", "a BreakIterator", iterator);
    checkChoice(kind, "The kind", BREAK_KINDS);
    const tag = formatLocale(readLocale(locale));
    const key = Symbol(`${kind} ${tag}`);
    registrations.set(key, { prototype: iterator.clone().setText(""), locale: tag, kind });
    return key;
  }

  /** Undoes a registration. Returns whether `key` was registered. Iterators that exist are not affected. */
  static unregister(key: symbol): boolean {
    return registrations.delete(key);
  }

  readonly #definition: Definition;
  readonly #cursor: Cursor;
  #locale = ROOT_LOCALE;
  /** The whole string. The cursor has only the range that a CharacterIterator named, which starts at `#base`. */
  #text = "";
  #base = 0;

  /** @internal */
  protected constructor(definition: Definition) {
    if (definition?.dfa === undefined) {
      throw new SrxkitError("invalid-argument", "A BreakIterator comes from a factory, such as getWordInstance().");
    }
    this.#definition = definition;
    this.#cursor = new Cursor(definition.dfa, definition.refinement);
  }

  /** The locale whose rules are really used, with the keywords that took effect. It is `und` for the root and for custom rules. */
  get locale(): string {
    return this.#locale;
  }

  /** The source of the rules. That of built-in and loaded rules has no comments. */
  get rules(): string {
    return this.#definition.rules;
  }

  /**
   * Starts on a new text, at its first boundary. Of a `CharacterIterator`, only the range counts: text outside it is never
   * read, and offsets still count from the start of the whole string. The `CharacterIterator` itself is not moved.
   */
  setText(text: string | CharacterIterator): this {
    if (typeof text === "string") return this.#setRange(text, 0, text);
    if (typeof text?.text !== "string" || typeof text.startIndex !== "number") {
      throw createArgumentError("The text", "a string or a CharacterIterator", text);
    }
    return this.#setRange(text.text, text.startIndex, text.text.slice(text.startIndex, text.endIndex));
  }

  /** The string that was set, whole. */
  getText(): string {
    return this.#text;
  }

  /** The current boundary. */
  current(): number {
    return this.#base + this.#cursor.offset;
  }

  /** Moves to the start of the text and returns it. */
  first(): number {
    return this.#base + this.#cursor.seek(0);
  }

  /** Moves to the end of the text and returns it. */
  last(): number {
    return this.#base + this.#cursor.seek(this.#cursor.text.length);
  }

  /**
   * Moves `count` boundaries on, or back if it is negative, and returns the boundary there. If the text ends first, it
   * stays at that end and returns `DONE`.
   */
  next(count?: number): number {
    if (count !== undefined) return this.#move(count);
    const offset = this.#cursor.next();
    return offset === DONE ? DONE : this.#base + offset;
  }

  /** Moves one boundary back and returns it. At the start of the text it returns `DONE`. */
  previous(): number {
    const offset = this.#cursor.previous();
    return offset === DONE ? DONE : this.#base + offset;
  }

  /** Moves to the first boundary after `offset` and returns it. If there is none, it moves to the end and returns `DONE`. */
  following(offset: number): number {
    checkInteger(offset, "The offset");
    const boundary = this.#seek(offset + 1);
    return boundary > offset ? boundary : DONE;
  }

  /** Moves to the last boundary before `offset` and returns it. If there is none, it moves to the start and returns `DONE`. */
  preceding(offset: number): number {
    checkInteger(offset, "The offset");
    const boundary = this.#seek(offset);
    return boundary < offset ? boundary : this.previous();
  }

  /** Whether `offset` is a boundary. It moves there if so, and otherwise to the next boundary, or the end. */
  isBoundary(offset: number): boolean {
    checkInteger(offset, "The offset");
    return this.#seek(offset) === offset;
  }

  /** The largest status tag of the rules that gave the current boundary. It describes the text before it, and is 0 at the start. */
  getRuleStatus(): number {
    return this.#definition.dfa.getStatus(this.#cursor.state);
  }

  /** The status tags of all the rules that gave the current boundary, ascending. It is `[0]` if they have none. */
  getRuleStatusVec(): number[] {
    return this.#definition.dfa.getStatuses(this.#cursor.state);
  }

  /** An iterator with the same rules, text and position, which moves on its own. */
  clone(): BreakIterator {
    const copy = this.createFromDefinition(this.#definition).#setRange(this.#text, this.#base, this.#cursor.text);
    copy.#locale = this.#locale;
    copy.#cursor.seek(this.#cursor.offset);
    return copy;
  }

  /** Every boundary, from the start of the text to its end. The position does not move. */
  *[Symbol.iterator](): IterableIterator<number> {
    const base = this.#base;
    const cursor = new Cursor(this.#definition.dfa, this.#definition.refinement, this.#cursor.text);
    for (let offset = 0; offset !== DONE; offset = cursor.next()) yield base + offset;
  }

  /** The same as {@link BreakIterator.rules}. */
  toString(): string {
    return this.rules;
  }

  /** @internal A new iterator of this class, for `clone`. */
  protected createFromDefinition(definition: Definition): BreakIterator {
    return new BreakIterator(definition);
  }

  #setRange(fullText: string, base: number, range: string): this {
    this.#text = fullText;
    this.#base = base;
    this.#cursor.setText(range);
    return this;
  }

  /** Moves to the first boundary at or after `offset`, or else to the end. */
  #seek(offset: number): number {
    return this.#base + this.#cursor.seek(Math.max(0, Math.min(offset - this.#base, this.#cursor.text.length)));
  }

  #move(count: number): number {
    checkInteger(count, "The count");
    let boundary = this.current();
    for (let remaining = Math.abs(count); remaining > 0 && boundary !== DONE; remaining--) {
      boundary = count > 0 ? this.next() : this.previous();
    }
    return boundary;
  }
}

function readLocale(locale: BreakLocale): ParsedLocale {
  const tag = typeof locale === "object" && typeof locale?.baseName === "string" ? locale.toString() : locale;
  checkString(tag, "The locale");
  return parseLocale(tag);
}

function findRegistration(kind: BreakKind, locale: ParsedLocale): Registration | undefined {
  if (registrations.size === 0) return undefined;
  const candidates = [...registrations.values()].filter((registration) => registration.kind === kind);
  for (const tag of getFallbackLocales(locale)) {
    const found = candidates.findLast((registration) => registration.locale === tag);
    if (found !== undefined) return found;
  }
  return undefined;
}
