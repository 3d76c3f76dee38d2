// ICU's rule syntax. It accepts and rejects the same rules as ICU, with ICU's error codes.
//
//   statement   = "!!" option ";" | "$" name "=" expression ";" | ["!" | "^"] expression ";" | ";"
//   expression  = sequence { "|" sequence }
//   sequence    = term { term | "/" | "{" digits "}" }
//   term        = (character | set | "." | "$" name | "(" expression ")" | quoted string) ["*" | "+" | "?"]
import { formatHex } from "../../text/utf16.ts";
import { ALL, contains } from "../../unicodeset/inversion-list.ts";
import { getPropertyUnion } from "../../unicodeset/properties.ts";
import type { Compilation } from "./compilation.ts";
import { END, IcuScanner } from "./icu-scanner.ts";
import { readSet, type Variable } from "./icu-sets.ts";
import { createRepeat, createTag, type Expression, OPEN_SLASH, type RuleSet } from "./syntax.ts";
import { TreeBuilder } from "./tree-builder.ts";

const SYNTAX = "U_BRK_RULE_SYNTAX";
const MISMATCHED = "U_BRK_MISMATCHED_PAREN";
const MAX_TAG = 0x7fffffff;

interface Settings {
  /** Whether the current section is `!!forward`. Rules in other sections are only validated. */
  forward: boolean;
  chain: boolean;
  quotedLiteralsOnly: boolean;
  lookAheadHardBreak: boolean;
  noChainOnMarks: boolean;
}

const OPTIONS: Readonly<Record<string, Partial<Settings>>> = {
  chain: { chain: true },
  LBCMNoChain: { noChainOnMarks: true },
  lookAheadHardBreak: { lookAheadHardBreak: true },
  quoted_literals_only: { quotedLiteralsOnly: true },
  unquoted_literals: { quotedLiteralsOnly: false },
  forward: { forward: true },
  reverse: { forward: false },
  safe_forward: { forward: false },
  safe_reverse: { forward: false },
};

export function parseIcuRules(compilation: Compilation): RuleSet {
  return new IcuParser(compilation).parse();
}

function isInCategory(codePoint: number, category: string): boolean {
  return contains(getPropertyUnion("gc", category), codePoint);
}

class IcuParser {
  readonly #compilation: Compilation;
  readonly #scanner: IcuScanner;
  readonly #tree: TreeBuilder;
  readonly #variables = new Map<string, Variable>();
  readonly #settings: Settings = {
    forward: true,
    chain: false,
    quotedLiteralsOnly: false,
    lookAheadHardBreak: false,
    noChainOnMarks: false,
  };

  constructor(compilation: Compilation) {
    this.#compilation = compilation;
    this.#scanner = new IcuScanner(compilation);
    this.#tree = new TreeBuilder(compilation);
  }

  parse(): RuleSet {
    const scanner = this.#scanner;
    for (scanner.skipWhiteSpace(); scanner.codePoint !== END; scanner.skipWhiteSpace()) {
      if (!scanner.accept(";")) this.#parseStatement();
    }
    const { rules, sets } = this.#tree;
    if (rules.length === 0) throw this.#compilation.createError(SYNTAX, "There is no forward rule.", scanner.offset);
    const dictionary = this.#variables.get("dictionary")?.expression;
    const { lookAheadHardBreak, noChainOnMarks } = this.#settings;
    return {
      rules,
      sets,
      dictionary: dictionary?.kind === "set" ? dictionary.set : undefined,
      lookAheadHardBreak,
      noChainOnMarks,
    };
  }

  /** Reads a statement up to its `;`. */
  #parseStatement(): void {
    const scanner = this.#scanner;
    const settings = this.#settings;
    const start = scanner.offset;
    if (scanner.accept("!")) {
      if (scanner.accept("!")) this.#parseOption(start);
      else this.#parseExpression(SYNTAX);
      return;
    }
    if (scanner.accept("$")) {
      const name = this.#parseName("variable");
      scanner.skipWhiteSpace();
      if (scanner.syntax === "=") {
        this.#parseDefinition(name, start);
        return;
      }
      this.#tree.add(this.#resolveVariable(name, start), start);
      this.#parseQuantifier();
    }
    const chainsIn = !(this.#tree.isEmpty && scanner.accept("^")) && settings.chain;
    const expression = this.#parseExpression(SYNTAX);
    if (settings.forward) this.#tree.addRule({ expression, chainsIn }, start);
  }

  #parseOption(offset: number): void {
    const name = this.#parseName("option");
    if (!Object.hasOwn(OPTIONS, name)) {
      const reason = `There is no option !!${name}. The options are ${Object.keys(OPTIONS).join(", ")}.`;
      throw this.#compilation.createError("U_BRK_UNRECOGNIZED_OPTION", reason, offset);
    }
    Object.assign(this.#settings, OPTIONS[name]);
    this.#scanner.skipWhiteSpace();
    if (this.#scanner.syntax !== ";") throw this.#createUnexpectedTokenError(SYNTAX, "a ;");
  }

  #parseDefinition(name: string, offset: number): void {
    const scanner = this.#scanner;
    const compilation = this.#compilation;
    const start = scanner.offset + 1;
    scanner.advance();
    const expression = this.#parseExpression("U_BRK_ASSIGN_ERROR");
    if (this.#variables.has(name)) {
      throw compilation.createError("U_BRK_VARIABLE_REDFINITION", `$${name} is already defined.`, offset);
    }
    this.#variables.set(name, { expression, text: compilation.text.slice(start, scanner.offset) });
  }

  /** Reads up to a `;`. `icuCode` is the error code if something else ends the expression. */
  #parseExpression(icuCode: string): Expression {
    const scanner = this.#scanner;
    const tree = this.#tree;
    const compilation = this.#compilation;
    for (scanner.skipWhiteSpace(); ; scanner.skipWhiteSpace()) {
      const { offset, syntax } = scanner;
      if (syntax === "(") {
        tree.openGroup(offset);
        scanner.advance();
      } else if (this.#isAtTermStart()) {
        tree.add(this.#parseTerm(), offset);
        this.#parseQuantifier();
      } else if (tree.isEmpty) {
        throw this.#createUnexpectedTokenError(SYNTAX, "a character, a set, a variable or a group");
      } else if (scanner.accept("|")) {
        tree.endAlternative();
      } else if (syntax === ")") {
        if (tree.openGroupOffset === undefined)
          throw compilation.createError(MISMATCHED, "This ) matches no (.", offset);
        tree.closeGroup();
        scanner.advance();
        this.#parseQuantifier();
      } else if (scanner.accept("/")) {
        tree.add(OPEN_SLASH, offset);
        if (scanner.syntax === "/" || scanner.syntax === "{")
          throw this.#createUnexpectedTokenError(icuCode, "a space or a term");
      } else if (scanner.accept("{")) {
        tree.add(createTag(this.#parseTagValue(offset)), offset);
        scanner.skipWhiteSpace();
        if (scanner.syntax === "{")
          throw compilation.createError(icuCode, "A tag cannot follow a tag.", scanner.offset);
      } else if (syntax !== ";") {
        throw this.#createUnexpectedTokenError(icuCode, "a ;");
      } else if (tree.openGroupOffset !== undefined) {
        throw compilation.createError(MISMATCHED, "This ( is never closed.", tree.openGroupOffset);
      } else {
        return tree.finish(offset);
      }
    }
  }

  #isAtTermStart(): boolean {
    const { syntax, isLiteral } = this.#scanner;
    if (isLiteral || syntax === "[" || syntax === "$" || syntax === ".") return true;
    return !this.#settings.quotedLiteralsOnly && this.#needsNoQuotes();
  }

  /** ASCII's punctuation is reserved, and spaces would be invisible. */
  #needsNoQuotes(): boolean {
    const { syntax, codePoint } = this.#scanner;
    if (codePoint < 0x80) return syntax !== "" && (codePoint < 0x20 || /[A-Za-z0-9]/.test(syntax));
    return !isInCategory(codePoint, "Z");
  }

  #parseTerm(): Expression {
    const scanner = this.#scanner;
    const tree = this.#tree;
    const { offset, codePoint } = scanner;
    if (scanner.accept("$")) return this.#resolveVariable(this.#parseName("variable"), offset);
    if (scanner.accept(".")) return tree.codePoints(".", ALL);
    if (scanner.syntax === "[") {
      const { set, end } = readSet(this.#compilation, offset, this.#variables);
      scanner.moveTo(end);
      return tree.set(this.#compilation.text.slice(offset, end), set);
    }
    scanner.advance();
    return tree.getLiteralLeaf(codePoint);
  }

  #parseQuantifier(): void {
    const scanner = this.#scanner;
    scanner.skipWhiteSpace();
    const { syntax } = scanner;
    if (syntax !== "*" && syntax !== "+" && syntax !== "?") return;
    this.#tree.wrapLast((item) => createRepeat(item, syntax));
    scanner.advance();
  }

  #parseName(owner: "variable" | "option"): string {
    const scanner = this.#scanner;
    const start = scanner.offset;
    let end = start;
    for (; scanner.syntax !== ""; scanner.advance()) {
      const { syntax, codePoint } = scanner;
      const isLetter = codePoint < 0x80 ? /[A-Za-z_]/.test(syntax) : isInCategory(codePoint, "L");
      const isDigit = codePoint < 0x80 ? /[0-9]/.test(syntax) : isInCategory(codePoint, "N");
      if (!isLetter && !(isDigit && end > start)) break;
      end += syntax.length;
    }
    if (end === start) throw this.#createUnexpectedTokenError(SYNTAX, `the name of the ${owner}`);
    return this.#compilation.text.slice(start, end);
  }

  #resolveVariable(name: string, offset: number): Expression {
    const variable = this.#variables.get(name);
    if (variable) return variable.expression;
    throw this.#compilation.createError("U_BRK_UNDEFINED_VARIABLE", `$${name} is not defined.`, offset);
  }

  /** Reads the rest of the tag whose `{` is at `offset`. */
  #parseTagValue(offset: number): number {
    const scanner = this.#scanner;
    const compilation = this.#compilation;
    let digits = "";
    for (scanner.skipWhiteSpace(); /[0-9]/.test(scanner.syntax); scanner.advance()) digits += scanner.syntax;
    scanner.skipWhiteSpace();
    if (digits === "" || !scanner.accept("}")) {
      const reason =
        "A tag must be a number in braces. A property, {bof} or {eof} must stand in a set, as in [\\p{L}].";
      throw compilation.createError("U_BRK_MALFORMED_RULE_TAG", reason, offset);
    }
    if (Number(digits) > MAX_TAG) throw compilation.createError(SYNTAX, `A tag can be at most ${MAX_TAG}.`, offset);
    return Number(digits);
  }

  #createUnexpectedTokenError(icuCode: string, expected: string): Error {
    const { codePoint, offset, syntax } = this.#scanner;
    if (codePoint === END)
      return this.#compilation.createError(icuCode, `The rules end where ${expected} must come.`, offset);
    const isVisible = codePoint > 0x20 && codePoint < 0x7f;
    const found = isVisible ? this.#compilation.text[offset] : `U+${formatHex(codePoint)}`;
    const hint = syntax !== "" && !" ;()|".includes(syntax) ? " To match this character, quote it." : "";
    return this.#compilation.createError(icuCode, `Found ${found} where ${expected} must come.${hint}`, offset);
  }
}
