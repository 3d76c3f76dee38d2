// Parses the pattern language of SRX: Java's, with UNICODE_CHARACTER_CLASS on, plus ICU's additions.
import { DEFAULT_LIMITS, type Limits } from "../../core/limits.ts";
import { createRange, EMPTY, type InversionList } from "../../unicodeset/inversion-list.ts";
import { countNodes } from "./analysis.ts";
import {
  createGrapheme,
  createLastLineEnd,
  createLineBreak,
  createLineEnd,
  createLineStart,
  createNonTerminator,
  createTextEnd,
  createTextStart,
} from "./anchors.ts";
import {
  ANY_CHARACTER,
  type CaseFold,
  createChoice,
  createRepeat,
  createSequence,
  createSetNode,
  EMPTY_TEXT,
  getChildren,
  type Node,
} from "./ast.ts";
import { parseClass } from "./class-parser.ts";
import { parseEscape } from "./escapes.ts";
import { foldSet, getWordCharacters } from "./named-sets.ts";
import { checkPatternSize, DEFAULT_FLAGS, Source } from "./source.ts";

export interface ParseOptions {
  readonly ignoreCase?: boolean;
  readonly limits?: Limits;
  /** The preceding pattern. Group numbering continues from it, and its groups can be referenced. */
  readonly follows?: Pattern;
  /** What `\Y` matches: a character of `kinds`, and then one of `indexes` if that is given. By default, nothing. */
  readonly code?: { readonly kinds: InversionList; readonly indexes?: InversionList };
  /** Called with the range of each construct in the pattern, for tools that inspect its source text. */
  readonly trace?: (construct: Construct, start: number, end: number) => void;
}

export type Construct = "dot" | "anchor" | "escape" | "class" | "group" | "flags" | "quantifier";

export interface Pattern {
  readonly node: Node;
  /** The name of each group so far, in order, with those of the pattern that it follows. */
  readonly groups: readonly (string | undefined)[];
  /** Whether `\Y` occurs. */
  readonly usesCode: boolean;
}

/** Throws `bad-pattern`, with the offset of the error, or `limit-exceeded`. */
export function parsePattern(pattern: string, options: ParseOptions = {}): Pattern {
  return new Parser(pattern, options).parse();
}

const FLAG_LETTERS = "imsxduUw";

/** A short class with no class inside it, and no escape that depends on the options or could hide a bracket. */
const FLAT_CLASS = /\[\^?(?!\^)(?:[^[\]\\]|\\[^YNc]){1,500}\]/y;

/** Characters that stand for themselves, of which the last has no quantifier. Lists of abbreviations are mostly these. */
const LITERAL_RUN = /[^\\[(){.^$*+?|\ud800-\udfff]{1,1000}(?![*+?{])/y;

/**
 * Rule files repeat the same few characters and classes thousands of times. Caching their nodes halves the compile
 * time.
 */
const leafCache = new Map<string | number, Node>();
const MAX_CACHED_LEAVES = 4096;

function cacheLeaf(key: string | number, node: Node): Node {
  if (leafCache.size >= MAX_CACHED_LEAVES) leafCache.clear();
  leafCache.set(key, node);
  return node;
}

function getCachedLeaf(key: string, create: () => Node): Node {
  return leafCache.get(key) ?? cacheLeaf(key, create());
}

function getLiteral(codePoint: number, fold: CaseFold | undefined): Node {
  const key = fold ? `${fold} ${codePoint}` : codePoint;
  return leafCache.get(key) ?? cacheLeaf(key, createSetNode(foldSet(createRange(codePoint), fold)));
}

class Parser {
  readonly #options: ParseOptions;
  readonly #source: Source;
  readonly #limits: Limits;
  readonly #groups: (string | undefined)[];
  readonly #groupNumbers: Map<string | undefined, number>;
  #usesCode = false;
  #termCount = 0;
  #lineBreak: Node | undefined;

  constructor(pattern: string, options: ParseOptions) {
    this.#options = options;
    this.#limits = options.limits ?? DEFAULT_LIMITS;
    this.#source = new Source(pattern, DEFAULT_FLAGS + (options.ignoreCase ? "i" : ""), this.#limits);
    this.#groups = [...(options.follows?.groups ?? [])];
    this.#groupNumbers = new Map(this.#groups.map((name, index) => [name, index + 1]));
  }

  parse(): Pattern {
    const node = this.#parseAlternatives();
    if (this.#source.peek() !== "") throw this.#source.createError("This parenthesis was never opened.");
    checkPatternSize(countNodes(node), this.#limits);
    return { node, groups: this.#groups, usesCode: this.#usesCode };
  }

  #trace<Result>(construct: Construct, start: number, result: Result): Result {
    this.#options.trace?.(
      construct,
      this.#source.toPatternOffset(start),
      this.#source.toPatternOffset(this.#source.position),
    );
    return result;
  }

  #parseAlternatives(): Node {
    const source = this.#source;
    const items: Node[] = [];
    do {
      const terms: Node[] = [];
      for (let next = source.peek(); next !== "" && next !== "|" && next !== ")"; next = source.peek()) {
        if (this.#parseLiteralRun(terms)) continue;
        const atom = this.#parseAtom(next);
        if (atom) terms.push(this.#parseQuantifier(atom));
        checkPatternSize(++this.#termCount, this.#limits);
      }
      items.push(createSequence(terms));
      if (terms.length === 0) checkPatternSize(++this.#termCount, this.#limits);
    } while (source.consume("|"));
    return createChoice(items);
  }

  /** Appends the literals at the cursor to `terms`, and returns whether there were any. */
  #parseLiteralRun(terms: Node[]): boolean {
    const source = this.#source;
    const { text, position, fold } = source;
    LITERAL_RUN.lastIndex = position;
    if (source.skipsSpaces || !LITERAL_RUN.test(text)) return false;
    const end = LITERAL_RUN.lastIndex;
    this.#termCount += end - position;
    checkPatternSize(this.#termCount, this.#limits);
    for (let offset = position; offset < end; offset++) terms.push(getLiteral(text.charCodeAt(offset), fold));
    source.position = end;
    return true;
  }

  /** Undefined for flags and comments, which match nothing and cannot be repeated. */
  #parseAtom(next: string): Node | undefined {
    const source = this.#source;
    const start = source.position;
    switch (next) {
      case "(":
        return source.parseNested(start, () => this.#parseGroup());
      case "[":
        return this.#trace("class", start, this.#parseCharacterClass());
      case "\\":
        return this.#trace("escape", start, this.#parseEscape());
      case ".":
        source.position++;
        return this.#trace("dot", start, source.hasFlag("s") ? ANY_CHARACTER : createNonTerminator(source.lineEnds));
      case "^":
        source.position++;
        return this.#trace("anchor", start, source.hasFlag("m") ? createLineStart(source.lineEnds) : createTextStart());
      case "$":
        source.position++;
        return this.#trace("anchor", start, (source.hasFlag("m") ? createLineEnd : createLastLineEnd)(source.lineEnds));
      case "*":
      case "+":
      case "?":
        throw source.createError(`There is nothing for ${next} to repeat. For the character itself, write \\${next}.`);
      case "{":
        // Java applies a quantifier without an operand, such as the second in a{2}{3}, to the empty string.
        return EMPTY_TEXT;
      default:
        return getLiteral(source.consumeCodePoint(), source.fold);
    }
  }

  #parseCharacterClass(): Node {
    const source = this.#source;
    const parse = (): Node => createSetNode(parseClass(source, () => this.#parseClassEscape()));
    const start = source.position;
    const flat = this.#options.trace || source.skipsSpaces ? null : source.consumeMatch(FLAT_CLASS);
    if (!flat) return parse();
    return getCachedLeaf(`${source.flags} ${flat[0]}`, () => {
      source.position = start;
      return parse();
    });
  }

  #parseQuantifier(atom: Node): Node {
    const source = this.#source;
    const next = source.peek();
    if (next !== "*" && next !== "+" && next !== "?" && next !== "{") return atom;
    const start = source.position++;
    const [min, max] = next === "{" ? this.#parseBounds(start) : [next === "+" ? 1 : 0, next === "?" ? 1 : Infinity];
    const lazy = source.consume("?");
    const possessive = !lazy && source.consume("+");
    // Java never backtracks into an iteration of a possessive repeat, nor into one whose only alternation is that of
    // \R.
    const isAtomic = atom.type !== "set" && (possessive || (this.#lineBreak !== undefined && this.#isFixed(atom)));
    const repeated = createRepeat(isAtomic ? { type: "atomic", body: atom } : atom, min, max, { lazy });
    return this.#trace<Node>("quantifier", start, possessive ? { type: "atomic", body: repeated } : repeated);
  }

  #isFixed(node: Node): boolean {
    if (node === this.#lineBreak || node.type === "look") return true;
    if (node.type === "choice" || (node.type === "repeat" && node.min !== node.max)) return false;
    return getChildren(node).every((child) => this.#isFixed(child));
  }

  #parseBounds(open: number): [number, number] {
    const source = this.#source;
    const readNumber = (): number | undefined => {
      source.peek();
      const digits = source.consumeMatch(/\d+/y);
      return digits ? Math.min(Number(digits[0]), Number.MAX_SAFE_INTEGER) : undefined;
    };
    const min = readNumber();
    const max = source.consume(",") ? (readNumber() ?? Infinity) : min;
    if (min === undefined || max === undefined || !source.consume("}")) {
      throw source.createError(
        "A quantifier must have the form {2}, {2,} or {2,5}. For the character itself, write \\{.",
        open,
      );
    }
    if (max < min) throw source.createError(`Quantifier {${min},${max}}: minimum exceeds maximum.`, open);
    return [min, max];
  }

  #parseGroup(): Node | undefined {
    const source = this.#source;
    const open = source.position++;
    const outerFlags = source.flags;
    const parseBody = (): Node => {
      const node = this.#parseAlternatives();
      if (!source.consume(")")) throw source.createError("This parenthesis is never closed.", open);
      source.flags = outerFlags;
      return this.#trace("group", open, node);
    };
    const parseCapturingGroup = (name?: string): Node => ({
      type: "group",
      index: this.#groups.push(name),
      body: parseBody(),
    });

    if (!source.consume("?")) return parseCapturingGroup();
    if (source.consumeMatch(/>/y)) return { type: "atomic", body: parseBody() };
    const look = source.consumeMatch(/(<?)([=!])/y);
    if (look) return { type: "look", behind: look[1] === "<", negated: look[2] === "!", body: parseBody() };
    if (source.consumeMatch(/</y)) {
      const name = this.#parseGroupName();
      if (this.#groupNumbers.has(name))
        throw source.createError(`There already is a capturing group named "${name}".`, open);
      this.#groupNumbers.set(name, this.#groups.length + 1);
      return parseCapturingGroup(name);
    }
    if (source.consumeMatch(/#/y)) {
      if (!source.consumeMatch(/[^)]*\)/y)) throw source.createError("This comment is never closed.", open);
      return this.#trace("group", open, undefined);
    }
    this.#changeFlags();
    this.#trace("flags", open, undefined);
    if (source.consume(")")) return undefined;
    if (source.consume(":")) return parseBody();
    if (source.peek() === "") throw source.createError("This parenthesis is never closed.", open);
    throw source.createError(`Unknown construct or flag after (?. The flags are ${FLAG_LETTERS}.`);
  }

  #parseGroupName(): string {
    const name = this.#source.consumeMatch(/([A-Za-z][A-Za-z\d]*)>/y);
    if (!name)
      throw this.#source.createError(
        "A capturing group's name must be a letter, then letters and digits, and end with >.",
      );
    return name[1];
  }

  #changeFlags(): void {
    const source = this.#source;
    let on = true;
    for (let letter = source.peek(); letter !== ""; letter = source.peek()) {
      if (letter === "-" && on) on = false;
      else if (!FLAG_LETTERS.includes(letter)) return;
      else {
        for (const flag of letter === "U" ? "Uu" : letter)
          source.flags = source.flags.replace(flag, "") + (on ? flag : "");
      }
      source.position++;
    }
  }

  #parseClassEscape(): number | InversionList {
    const source = this.#source;
    const start = source.position;
    // As in ICU and .NET, \b in a class is a backspace.
    if (source.consume("\\b")) return this.#trace("escape", start, 8);
    return this.#trace("escape", start, source.consume("\\Y") ? this.#useCodeKinds() : parseEscape(source));
  }

  #useCodeKinds(): InversionList {
    this.#usesCode = true;
    return this.#options.code?.kinds ?? EMPTY;
  }

  #parseEscape(): Node {
    const source = this.#source;
    const start = source.position;
    const letter = source.consumeMatch(/\\([1-9AbBGkRXYzZ])/y)?.[1];
    switch (letter) {
      case undefined: {
        const value = parseEscape(source);
        if (typeof value === "number") return getLiteral(value, source.fold);
        return getCachedLeaf(`${source.flags} ${source.text.slice(start, source.position)}`, () =>
          createSetNode(value),
        );
      }
      case "A":
        return createTextStart();
      case "z":
        return createTextEnd();
      case "Z":
        return createLastLineEnd(source.lineEnds);
      case "G":
        return { type: "resume" };
      case "R":
        this.#lineBreak ??= createLineBreak();
        return this.#lineBreak;
      case "X":
        return createGrapheme();
      case "Y": {
        const indexes = this.#options.code?.indexes;
        return createSequence([createSetNode(this.#useCodeKinds()), ...(indexes ? [createSetNode(indexes)] : [])]);
      }
      case "b":
      case "B": {
        const negated = letter === "B";
        if (!negated && source.consumeMatch(/\{g\}/y)) return { type: "boundary", unit: "grapheme", negated };
        if (source.hasFlag("w")) return { type: "boundary", unit: "word", negated };
        const unicode = source.hasFlag("U");
        return getCachedLeaf(`\\${letter} ${unicode}`, () => ({
          type: "wordBoundary",
          set: getWordCharacters({ unicode }),
          negated,
        }));
      }
      case "k": {
        if (!source.consumeMatch(/</y))
          throw source.createError("\\k must be followed by a capturing group's name, as in \\k<name>.", start);
        const name = this.#parseGroupName();
        if (!this.#groupNumbers.has(name))
          throw source.createError(`No capturing group named "${name}" comes before this.`, start);
        return { type: "backreference", index: this.#groupNumbers.get(name) as number, fold: source.fold };
      }
      default:
        return this.#parseNumberedReference(Number(letter));
    }
  }

  /** A further digit belongs to the number only if there are that many groups so far. */
  #parseNumberedReference(firstDigit: number): Node {
    const source = this.#source;
    let index = firstDigit;
    while (
      /\d/.test(source.text.charAt(source.position)) &&
      index * 10 + Number(source.text[source.position]) <= this.#groups.length
    ) {
      index = index * 10 + Number(source.text[source.position++]);
    }
    return { type: "backreference", index, fold: source.fold };
  }
}
