// The JDK's legacy rule syntax. Outside its few operators, every character stands for itself, white space included.
import { countCodeUnits } from "../../text/utf16.ts";
import { ALL, createRange, type InversionList, subtract, unionAll } from "../../unicodeset/inversion-list.ts";
import { getPropertyCodePoints } from "../../unicodeset/properties.ts";
import { type Compilation, STEPS_PER_ITEM } from "./compilation.ts";
import { type CharacterSet, createRepeat, type Expression, GATED_SLASH, type RuleSet } from "./syntax.ts";
import { TreeBuilder } from "./tree-builder.ts";

const SYNTAX = "U_BRK_RULE_SYNTAX";
const MALFORMED_SET = "U_BRK_MALFORMED_SET";
const MISMATCHED = "U_BRK_MISMATCHED_PAREN";
const CLOSING_BRACKETS: Readonly<Record<string, string>> = { "(": ")", "{": "}" };

/** With `skipLineEnds`, line ends before a statement are layout and not characters to match. */
export function parseLegacyRules(compilation: Compilation, { skipLineEnds }: { skipLineEnds: boolean }): RuleSet {
  return new LegacyParser(compilation).parse({ skipLineEnds });
}

/** A set whose `]` has not come yet. */
interface OpenSet {
  readonly offset: number;
  /** Their union is deferred, so that a long list of characters does not take quadratic time. */
  parts: InversionList[];
  /** Whether a `^` waits for its item. */
  removing: boolean;
}

class LegacyParser {
  readonly #compilation: Compilation;
  readonly #text: string;
  readonly #tree: TreeBuilder;
  readonly #substitutions = new Map<string, Expression>();
  #position: number;

  constructor(compilation: Compilation) {
    this.#compilation = compilation;
    this.#text = compilation.text;
    this.#tree = new TreeBuilder(compilation);
    this.#position = compilation.start;
  }

  parse({ skipLineEnds }: { skipLineEnds: boolean }): RuleSet {
    const end = this.#text.trimEnd().length;
    while (this.#position < end || this.#text.includes(";", this.#position)) {
      if (skipLineEnds) this.#accept(/[\r\n]*/y);
      if (this.#accept(/;/y)) continue;
      const definition = this.#accept(/\s*(<[^<>;]*>)=/y);
      if (definition) {
        this.#parseDefinition(definition[1], this.#position - definition[1].length - 1);
      } else {
        const start = this.#position;
        const isBackward = this.#accept(/!/y);
        const expression = this.#parseExpression();
        if (!isBackward) this.#tree.addRule({ expression, chainsIn: false }, start);
      }
    }
    const { rules, sets } = this.#tree;
    if (rules.length === 0) throw this.#compilation.createError(SYNTAX, "There is no forward rule.", this.#position);
    return {
      rules,
      sets,
      ignore: this.#getSpecialSet("<ignore>") ?? this.#getSpecialSet("<_ignore_>"),
      dictionary: this.#getSpecialSet("<dictionary>") ?? this.#getSpecialSet("<_dictionary_>"),
    };
  }

  #accept(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#position;
    const match = pattern.exec(this.#text);
    if (match) this.#position = pattern.lastIndex;
    return match;
  }

  #getSpecialSet(name: string): CharacterSet | undefined {
    const expression = this.#substitutions.get(name);
    return expression?.kind === "set" ? expression.set : undefined;
  }

  #parseDefinition(name: string, offset: number): void {
    if (this.#substitutions.has(name)) {
      throw this.#compilation.createError("U_BRK_VARIABLE_REDFINITION", `${name} is already defined.`, offset);
    }
    const start = this.#position;
    const expression = this.#parseExpression();
    if ((name === "<ignore>" || name === "<_ignore_>") && expression.kind !== "set") {
      throw this.#compilation.createError("U_BRK_ASSIGN_ERROR", `${name} must be a set, in [ ].`, start);
    }
    this.#substitutions.set(name, expression);
  }

  /** Reads up to the next `;`, or to the end of the text. */
  #parseExpression(): Expression {
    const tree = this.#tree;
    const text = this.#text;
    let canRepeat = false;
    while (this.#position < text.length && text[this.#position] !== ";") canRepeat = this.#parseToken(canRepeat);
    const open = tree.openGroupOffset;
    if (open !== undefined)
      throw this.#compilation.createError(MISMATCHED, `This ${text[open]} is never closed.`, open);
    this.#requireItem(this.#position);
    return tree.finish(this.#position);
  }

  /** Reads one item or operator, and returns whether a `*` may follow it. */
  #parseToken(canRepeat: boolean): boolean {
    const tree = this.#tree;
    const text = this.#text;
    const compilation = this.#compilation;
    const offset = this.#position;
    const char = text[offset];
    const add = (item: Expression): true => {
      tree.add(item, offset);
      return true;
    };
    switch (char) {
      case "[": {
        const members = this.#parseSet();
        return add(tree.codePoints(text.slice(offset, this.#position), members));
      }
      case "<":
        return add(this.#parseSubstitution());
      case ".":
        this.#position++;
        return add(tree.codePoints(".", ALL));
      case "/":
        this.#position++;
        add(GATED_SLASH);
        return false;
      case "(":
      case "{":
        tree.openGroup(this.#position++);
        return false;
      case ")":
      case "}":
        if (CLOSING_BRACKETS[text[tree.openGroupOffset ?? -1]] !== char) {
          throw compilation.createError(MISMATCHED, `This ${char} matches no opening bracket.`, offset);
        }
        this.#requireItem(this.#position++);
        tree.closeGroup();
        if (char === "}") tree.wrapLast((item) => createRepeat(item, "?"));
        return true;
      case "|":
        if (tree.openGroupOffset === undefined)
          throw compilation.createError(SYNTAX, "A | must stand inside ( ).", offset);
        this.#requireItem(this.#position++);
        tree.endAlternative();
        return false;
      case "*": {
        if (!canRepeat) throw compilation.createError(SYNTAX, "This * has nothing to repeat.", offset);
        const quantifier = text[offset + 1] === "?" ? "*?" : "*";
        this.#position += quantifier.length;
        tree.wrapLast((item) => createRepeat(item, quantifier));
        return false;
      }
      case "+":
      case "?":
      case "]":
        throw compilation.createError(
          SYNTAX,
          `${char} is no operator here. For the character, write \\${char}.`,
          offset,
        );
      default:
        return add(tree.getLiteralLeaf(this.#parseLiteral()));
    }
  }

  #requireItem(offset: number): void {
    if (this.#tree.isEmpty) throw this.#compilation.createError(SYNTAX, "An expression is missing here.", offset);
  }

  #parseLiteral(): number {
    if (this.#text[this.#position] === "\\") this.#position++;
    const codePoint = this.#text.codePointAt(this.#position);
    if (codePoint === undefined)
      throw this.#compilation.createError(SYNTAX, "This \\ has nothing to quote.", this.#position - 1);
    this.#position += countCodeUnits(codePoint);
    return codePoint;
  }

  #parseSubstitution(): Expression {
    const offset = this.#position;
    const name = this.#accept(/<[^<>;]*>/y)?.[0];
    if (name === undefined) throw this.#compilation.createError(SYNTAX, "This < is never closed.", offset);
    const expression = this.#substitutions.get(name);
    if (expression) return expression;
    throw this.#compilation.createError("U_BRK_UNDEFINED_VARIABLE", `${name} is not defined.`, offset);
  }

  #parseSet(): InversionList {
    const text = this.#text;
    const compilation = this.#compilation;
    const open: OpenSet[] = [];
    for (;;) {
      const offset = this.#position;
      if (offset === text.length)
        throw compilation.createError(MALFORMED_SET, "This [ is never closed.", open[0].offset);
      if (text[offset] === "[") {
        const removing = text[offset + 1] === "^";
        compilation.checkDepth(open.push({ offset, parts: removing ? [ALL] : [], removing }), offset);
        this.#position += removing ? 2 : 1;
        continue;
      }
      let set = open[open.length - 1];
      let item: InversionList;
      if (text[offset] === "^" || text[offset] === "]") {
        if (set.removing) throw compilation.createError(MALFORMED_SET, "This ^ has nothing to remove.", offset - 1);
        this.#position++;
        set.removing = text[offset] === "^";
        if (set.removing) continue;
        item = this.#computeUnion(set.parts);
        open.pop();
        if (open.length === 0) return item;
        set = open[open.length - 1];
      } else {
        item = this.#parseSetItem();
      }
      compilation.consumeSteps(STEPS_PER_ITEM + item.length);
      if (set.removing) set.parts = [subtract(this.#computeUnion(set.parts), item)];
      else set.parts.push(item);
      set.removing = false;
    }
  }

  #computeUnion(parts: readonly InversionList[]): InversionList {
    this.#compilation.consumeSteps(4 * parts.reduce((sum, part) => sum + part.length, 0));
    return unionAll(parts);
  }

  /** A category, a substitution, a range or a character. */
  #parseSetItem(): InversionList {
    const text = this.#text;
    const compilation = this.#compilation;
    const offset = this.#position;
    if (text[offset] === ":") {
      const name = this.#accept(/:([A-Z][a-z]?):/y)?.[1];
      const members = name && getPropertyCodePoints("gc", name);
      if (members) return members;
      const reason = "A general category such as :L: or :Lu: must stand here. For a colon, write \\:.";
      throw compilation.createError(MALFORMED_SET, reason, offset);
    }
    if (text[offset] === "<") {
      const expression = this.#parseSubstitution();
      if (expression.kind === "set") return expression.set.codePoints;
      throw compilation.createError(MALFORMED_SET, `${text.slice(offset, this.#position)} is not a set.`, offset);
    }
    const first = this.#parseLiteral();
    if (!this.#accept(/-(?=[^[\]^:<])/y)) return createRange(first);
    const last = this.#parseLiteral();
    if (last < first) throw compilation.createError(MALFORMED_SET, "This range ends before it starts.", offset);
    return createRange(first, last);
  }
}
