import { checkOptionNames } from "../core/arguments.ts";
import { BreakIterator, type Definition } from "./break-iterator.ts";
import { type ReadBrkOptions, readBrk } from "./brk/read.ts";
import { writeBrk } from "./brk/write.ts";
import { type CompileOptions, compileBreakRules } from "./compiler/compile.ts";
import { DICTIONARY_OPTION_NAMES, type DictionaryOptions, resolveDictionaryOptions } from "./dictionary/options.ts";
import { createDictionaryRefinement } from "./division.ts";
import { BreakDfa } from "./runtime/dfa.ts";
import type { BreakTables } from "./tables.ts";

/** How to compile break rules, and which word lists divide the characters of their `$dictionary` set. */
export interface BreakRuleOptions extends CompileOptions, DictionaryOptions {}

/** How to load a .brk file, and which word lists divide its dictionary characters. */
export interface CompiledRuleOptions extends ReadBrkOptions, DictionaryOptions {}

/** Rules that need no compiling. Only this module can make one, so the public constructor takes only a source. */
class CompiledRules implements Definition {
  readonly tables: BreakTables;
  readonly dfa: Definition["dfa"];
  readonly refinement: Definition["refinement"];
  readonly rules: string;

  constructor(tables: BreakTables, options: DictionaryOptions) {
    this.tables = tables;
    this.dfa = new BreakDfa(tables);
    this.refinement = createDictionaryRefinement(this.dfa, "word", resolveDictionaryOptions(options));
    this.rules = tables.source;
  }
}

/**
 * A {@link BreakIterator} with rules of your own. Compiling takes a while, and `clone()` shares the result.
 *
 * @example
 * ```js
 * import { RuleBasedBreakIterator } from "srxkit/break";
 *
 * const fields = new RuleBasedBreakIterator("[^,]+ {1}; ',';").setText("a,bc");
 * [...fields]; // => [0, 1, 2, 4]
 * ```
 */
export class RuleBasedBreakIterator extends BreakIterator {
  /**
   * Loads rules of format 6: a .brk file from ICU or {@link RuleBasedBreakIterator.toCompiled}, or what ICU4C's
   * `getBinaryRules` returns. Every offset in them is checked.
   */
  static fromCompiled(bytes: Uint8Array | ArrayBuffer, options: CompiledRuleOptions = {}): RuleBasedBreakIterator {
    checkOptionNames(options, ["file", "limits", ...DICTIONARY_OPTION_NAMES]);
    return new RuleBasedBreakIterator(new CompiledRules(readBrk(bytes, options), options));
  }

  readonly #compiled: CompiledRules;

  /**
   * Compiles rules in ICU's syntax, or with `{ syntax: "legacy" }` in the JDK's. The error for a bad rule has its `line`,
   * `column` and `icuCode`.
   */
  constructor(rules: string, options?: BreakRuleOptions);
  /** @internal */
  constructor(rules: CompiledRules);
  constructor(rules: string | CompiledRules, options: BreakRuleOptions = {}) {
    checkOptionNames(options, ["syntax", "file", "limits", ...DICTIONARY_OPTION_NAMES]);
    const compiled =
      rules instanceof CompiledRules ? rules : new CompiledRules(compileBreakRules(rules, options), options);
    super(compiled);
    this.#compiled = compiled;
  }

  /** The rules as a .brk file of format 6, which ICU4C and ICU4J load too. It holds no word lists. */
  toCompiled(): Uint8Array {
    return writeBrk(this.#compiled.tables);
  }

  override clone(): RuleBasedBreakIterator {
    return super.clone() as RuleBasedBreakIterator;
  }

  /** @internal */
  protected override createFromDefinition(): BreakIterator {
    return new RuleBasedBreakIterator(this.#compiled);
  }
}
