import { loadCompiler } from "#lazy/compiler";
import { loadFormat } from "#lazy/format";
import { checkChoice, checkOptionNames, checkString, createArgumentError } from "../../core/arguments.ts";
import { Cache } from "../../core/cache.ts";
import { SrxkitError } from "../../core/errors.ts";
import { type LimitOptions, resolveLimits } from "../../core/limits.ts";
import type { SourceOptions } from "../../encoding/decode.ts";
import { checkAbbreviations } from "../abbreviations.ts";
import type {
  AppliedRule,
  DocumentOptions,
  LanguageMap,
  Place,
  Rule,
  Sample,
  SRXSegmenterOptions,
  SRXWarning,
} from "../model.ts";
import { createCacheKey, resolveOption, resolveOptions, SEGMENTER_OPTION_NAMES } from "../options.ts";
import { SRXSegmenter } from "../segmenter.ts";
import { copyMap, copyRule } from "../validate.ts";
import { type Content, createEmptyContent, flattenContent, hasValues } from "./content.ts";
import type { SRXSource } from "./load-save.ts";
import type { Locations } from "./read-result.ts";
import type { SourceFile } from "./source-file.ts";
import type { SaveOptions } from "./write-xml.ts";

/** How to read an SRX file. */
export interface ParseOptions extends SourceOptions, LimitOptions {
  /**
   * The regular expression dialect of the file. The default is `"java"`. `"dotnet"`, for memoQ and Trados, is converted
   * to it. Without this option, a class such as `[a-z-[r]]`, which the two read differently, is an error.
   */
  readonly dialect?: "java" | "dotnet";
}

const PARSE_OPTION_NAMES = ["file", "encoding", "dialect", "limits"];
const MAX_CACHED_SEGMENTERS = 64;

/** One list of rules, compiled, and the segmenter that each language code got for it. */
interface Compilation {
  /** Without a caller's abbreviations. */
  readonly rules: readonly AppliedRule[];
  readonly segmenter: SRXSegmenter;
  readonly byLanguage: Cache<string, SRXSegmenter>;
}

/**
 * The content of an SRX file: groups of rules, the maps that give them to languages, and options. Every part is plain
 * data that may be edited in place. A segmenter that was compiled earlier does not change.
 *
 * @example
 * ```js
 * import { SRXDocument } from "srxkit/srx";
 *
 * const document = new SRXDocument();
 * document.addLanguageRule("English", [
 *   { break: false, before: "\\bDr\\.", after: "\\s" },
 *   { break: true, before: "[.?!]", after: "\\s" },
 * ]);
 * document.addLanguageMap({ pattern: "en.*", ruleName: "English" });
 *
 * const saved = SRXDocument.parse(document.toXML());
 * saved.compileLanguageRules("en-GB").split("Dr. Ng left. We stayed."); // => ["Dr. Ng left.", "We stayed."]
 * ```
 */
export class SRXDocument {
  /** The version that was read. It is saved only with the layout: otherwise files are saved as 2.0. */
  declare version: "1.0" | "2.0";
  /** Whether a language gets the rules of every map that matches it, or only of the first. */
  declare cascade: boolean;
  /** Format handles, sub-flows and Okapi's options. */
  declare options: DocumentOptions;
  /** The groups of rules by name, in the order of the file. */
  declare languageRules: Map<string, Rule[]>;
  declare languageMaps: LanguageMap[];
  declare sample: Sample;
  /** The comments before `<srx>`, joined by line feeds. Empty for none. */
  declare comments: string;
  /** The comments before and inside `<header>`. */
  declare headerComments: string;
  /** The comments on groups, by the group's name. */
  declare groupComments: Map<string, string>;
  #file: string | undefined;
  #source: SourceFile | undefined;
  #warnings: readonly SRXWarning[] = [];
  #locations = new WeakMap<object, Locations>();
  /** The flattened content at the last load or save. Undefined once `modified` is set to true. */
  #savedValues: unknown[] | undefined;
  readonly #segmenters = new Cache<string, Compilation>(MAX_CACHED_SEGMENTERS);

  /** An empty document. */
  constructor() {
    this.resetAll();
  }

  /**
   * Reads SRX 2.0 or 1.0, which may be embedded in other XML, or OmegaT's `segmentation.conf`. Patterns are not checked
   * until they are compiled.
   */
  static parse(xml: string | Uint8Array | ArrayBuffer, options: ParseOptions = {}): SRXDocument {
    checkOptionNames(options, PARSE_OPTION_NAMES);
    const { file, encoding, dialect } = options;
    if (dialect !== undefined) checkChoice(dialect, "The option dialect", ["java", "dotnet"]);
    const limits = resolveLimits(options.limits);
    const { content, warnings, locations, isJavaDialect } = loadFormat().readSRX(
      loadFormat().decodeRuleFile(xml, limits, { file, encoding, xml: true }),
      {
        file,
        limits,
      },
    );
    if (dialect === "dotnet") loadFormat().convertFromDotNet(content, file);
    else if (dialect === undefined && !isJavaDialect) loadFormat().checkDialectIsUnambiguous(content, file);
    const document = new SRXDocument();
    document.#setContent(content);
    document.#source = { input: loadFormat().toBytes(xml)?.slice() ?? (xml as string), file, encoding, limits };
    document.#file = file;
    document.#warnings = warnings;
    document.#locations = locations;
    return document;
  }

  /**
   * Reads a path or `file:` URL (in Node), an `http:` or `https:` URL, a `File` or `Blob`, a `Response`, or a stream of
   * bytes or strings. A response that is not `ok` is a `file-error`.
   */
  static async load(source: SRXSource, options: ParseOptions = {}): Promise<SRXDocument> {
    checkOptionNames(options, PARSE_OPTION_NAMES);
    const { input, file } = await loadFormat().readSource(source, resolveLimits(options.limits), options.file);
    return SRXDocument.parse(input, { ...options, file });
  }

  /** The name of the file that was read, which prefixes messages. */
  get file(): string | undefined {
    return this.#file;
  }

  /** The invalid or ignored items of the file, in file order. */
  get warnings(): readonly SRXWarning[] {
    return this.#warnings;
  }

  /** Whether the document differs from how it was made, loaded or saved, or from when this was last set to false. */
  get modified(): boolean {
    return this.#savedValues === undefined || !hasValues(this, this.#savedValues);
  }

  set modified(value: boolean) {
    this.#savedValues = value ? undefined : flattenContent(this);
  }

  /** Makes the document empty, with the default options. */
  resetAll(): void {
    this.#setContent(createEmptyContent());
    this.#file = undefined;
    this.#source = undefined;
    this.#warnings = [];
    this.#segmenters.clear();
  }

  /** Adds a group with copies of `rules`, or replaces the group of that name. */
  addLanguageRule(name: string, rules: readonly Partial<Rule>[] = []): void {
    checkString(name, "The name of a group");
    if (!Array.isArray(rules)) throw createArgumentError("The rules", "an array", rules);
    this.languageRules.set(name, Array.from(rules, copyRule));
  }

  /** Adds a copy of `map` after the other maps. */
  addLanguageMap(map: LanguageMap): void {
    this.languageMaps.push(copyMap(map));
  }

  /** The rules of a group, which may be edited in place. Undefined if there is no such group. */
  getLanguageRules(name: string): Rule[] | undefined {
    return this.languageRules.get(name);
  }

  /**
   * The line and column of `item` in the source file: a rule, a map, a group's array of rules, or `options` for the
   * mask rule. With `pattern`, where the text of that pattern starts. Undefined for an item that was added since.
   */
  placeOf(
    item: Rule | LanguageMap | readonly Rule[] | DocumentOptions,
    pattern?: "before" | "after" | "maskRule",
  ): Place | undefined {
    const locations = this.#locations.get(item);
    return locations && ((pattern && locations[pattern]) ?? { line: locations.line, column: locations.column });
  }

  /**
   * The text of the file that was read, with the edits, or else SRX 2.0. Its XML declaration names UTF-8, unless
   * `keepLayout` is set to true.
   */
  toXML(options: SaveOptions = {}): string {
    const source = this.#getLayoutSource(options);
    const getText = options.keepLayout ? loadFormat().getEditedText : loadFormat().getEditedUtf8Text;
    return (source && getText(source, this)) ?? loadFormat().writeSRX(this, options);
  }

  /**
   * Writes the result of `toXML`, and clears `modified`. A file that keeps its layout keeps its encoding too,
   * and any other is in UTF-8. It is replaced atomically. Node only.
   */
  async save(path: string | URL, options: SaveOptions = {}): Promise<void> {
    const source = this.#getLayoutSource(options);
    const xml = (source && loadFormat().getEditedFile(source, this)) ?? loadFormat().writeSRX(this, options);
    const saved = flattenContent(this);
    await loadFormat().writeFile(path, xml);
    this.#savedValues = saved;
  }

  /**
   * Returns a segmenter with the rules mapped to `language`. `options` override the document's. Repeated calls return
   * the same segmenter while those rules and options are unchanged. `abbreviations` apply whether the rules break
   * before or after a space. A blank line, and line break rules at the start of the list, take priority over them.
   */
  compileLanguageRules(language: string, options: SRXSegmenterOptions = {}): SRXSegmenter {
    checkString(language, "The language");
    const merged = this.#mergeOptions(options);
    const rules = loadCompiler().getLanguageRules(this, language, merged);
    if (rules.length === 0 && !merged.useIcu4JBreakRules)
      throw loadCompiler().createNoRulesError(this, language, merged);
    return this.#compile(language, rules, merged);
  }

  /** A segmenter with the rules of one group, whatever the maps say. Its language is `und`, for undetermined. */
  compileSingleLanguageRule(ruleName: string, options: SRXSegmenterOptions = {}): SRXSegmenter {
    checkString(ruleName, "The name of a group");
    const merged = this.#mergeOptions(options);
    const rules = loadCompiler().getGroupRules(this, ruleName);
    if (rules.length === 0 && !merged.useIcu4JBreakRules) {
      throw new SrxkitError("no-rules", `The group "${ruleName}" has no active rule.`, { file: this.#file });
    }
    return this.#compile("und", rules, merged);
  }

  /** One rule as a single pattern, for display: `before` and `after` in a group each, with `\Y` written out. */
  generateRuleRegex(rule: Partial<Rule>): string {
    return loadFormat().toCombinedPattern(copyRule(rule));
  }

  /** The source file if its layout is to be kept, else undefined. */
  #getLayoutSource(options: SaveOptions): SourceFile | undefined {
    checkOptionNames(options, ["extensions", "nonValidInfo", "keepLayout"]);
    const { extensions, nonValidInfo } = options;
    const canKeepLayout = extensions !== false && nonValidInfo !== false;
    if (!resolveOption("keepLayout", options.keepLayout, canKeepLayout)) return undefined;
    if (canKeepLayout) return this.#source && { ...this.#source, nonValidInfo };
    throw new SrxkitError(
      "invalid-argument",
      "The option keepLayout cannot be combined with extensions or nonValidInfo false.",
    );
  }

  #setContent(content: Content): void {
    Object.assign(this, content);
    this.modified = false;
  }

  /** The document's options, overridden by those of `options` that are defined. */
  #mergeOptions(options: SRXSegmenterOptions): SRXSegmenterOptions {
    checkOptionNames(options, [...SEGMENTER_OPTION_NAMES, "useJavaRegex"]);
    const overrides = Object.entries(options).filter(([, value]) => value !== undefined);
    const merged = resolveOptions({ ...this.options, ...Object.fromEntries(overrides) });
    const normalizeLineEnds = resolveOption("normalizeLineEnds", options.normalizeLineEnds, false);
    const { abbreviations = [] } = options;
    checkAbbreviations(abbreviations);
    return { ...merged, normalizeLineEnds, abbreviations, limits: resolveLimits(options.limits) };
  }

  #compile(language: string, rules: AppliedRule[], options: SRXSegmenterOptions): SRXSegmenter {
    const groups = [...new Set(rules.map((rule) => rule.group))];
    const { segmenter, byLanguage } = this.#segmenters.get(
      createCacheKey(groups, language, options),
      () => ({
        rules,
        segmenter: new SRXSegmenter(language, options, (settings) => {
          const context = { limits: settings.limits, file: this.#file };
          return loadCompiler().compileRules(
            loadCompiler().insertAbbreviationRules(rules, options.abbreviations ?? [], context),
            settings,
            this.#file,
          );
        }),
        byLanguage: new Cache(MAX_CACHED_SEGMENTERS),
      }),
      (cached) => areRulesEqual(cached.rules, rules),
    );
    return byLanguage.get(language, () => segmenter.withLanguage(language));
  }
}

function areRulesEqual(first: readonly AppliedRule[], second: readonly AppliedRule[]): boolean {
  const isSameRule = (a: AppliedRule, b: AppliedRule): boolean =>
    a.break === b.break &&
    a.before === b.before &&
    a.after === b.after &&
    a.group === b.group &&
    a.number === b.number &&
    a.line === b.line &&
    a.comment === b.comment;
  return first.length === second.length && first.every((rule, index) => isSameRule(rule, second[index]));
}
