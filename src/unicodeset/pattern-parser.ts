// Parses ICU's set patterns.
//
//   set    = "[" "^"? "-"? item* ( "-" | "$" )? "]"  |  property  |  variable
//   item   = character ( "-" character )?  |  string ( "-" string )?  |  set ( ( "&" | "-" ) set )*
//   string = "{" character* "}"
//
// There is no precedence: "&" and "-" act on all that stands before them in their brackets. Open brackets are kept
// on an explicit stack, so that no value of `patternDepth` can overflow the call stack.
import { createLimitError, type Limits } from "../core/limits.ts";
import { getSingleCodePoint } from "../text/utf16.ts";
import { type CaseMode, closeOverCase } from "./case-closure.ts";
import { complement, fromRanges, type InversionList, unionAll } from "./inversion-list.ts";
import { Members } from "./members.ts";
import { PatternScanner, type ScannerSettings, type Token } from "./pattern-scanner.ts";

/** What a "$" before the closing bracket stands for. ICU's transliterators match it at either end of the text. */
const ANCHOR = 0xffff;
const HYPHEN = 0x2d;
const DOLLAR = 0x24;

/** How many values a bracket may defer, in addition to the length of its inversion list. */
const MAX_DEFERRED_VALUES = 0x4000;
const STEPS_PER_STRING = 32;

export interface ParserSettings extends ScannerSettings {
  readonly caseMode: CaseMode | undefined;
  readonly limits: Limits;
}

/** An open bracket, and what it holds so far. Unions are made in batches, so they are not quadratic. */
class Bracket {
  readonly offset: number;
  readonly negated: boolean;
  readonly #consumeSteps: ParserSettings["consumeSteps"];
  /** The operator that waits for the next set. */
  operator: "&" | "-" | undefined;
  readonly #members = new Members();
  #ranges: [number, number][] = [];
  #lists = new Set<InversionList>();
  /** The values in `#ranges` and `#lists`. */
  #deferredCount = 0;

  constructor(offset: number, negated: boolean, consumeSteps: ParserSettings["consumeSteps"]) {
    this.offset = offset;
    this.negated = negated;
    this.#consumeSteps = consumeSteps;
  }

  addRange(first: number, last: number = first): void {
    this.#ranges.push([first, last]);
    this.#countDeferred(2);
  }

  addString(string: string): void {
    const codePoint = getSingleCodePoint(string);
    if (codePoint < 0) this.#members.add(string);
    else this.addRange(codePoint);
  }

  applySet(set: Members): void {
    this.#consumeSteps?.(set.list.length + STEPS_PER_STRING * set.stringCount);
    if (this.operator === "&") this.flushUnions().retainAll(set);
    else if (this.operator === "-") this.flushUnions().removeAll(set);
    else {
      this.#addList(set.shareList());
      for (const string of set.strings) this.addString(string);
    }
    this.operator = undefined;
  }

  flushUnions(): Members {
    if (this.#ranges.length > 0) this.#lists.add(fromRanges(this.#ranges));
    const { list, stringCount } = this.#members;
    this.#consumeSteps?.(4 * (this.#deferredCount + list.length) + STEPS_PER_STRING * stringCount);
    this.#members.addAll(new Members(unionAll([...this.#lists])));
    this.#ranges = [];
    this.#lists = new Set();
    this.#deferredCount = 0;
    return this.#members;
  }

  #addList(list: InversionList): void {
    if (this.#lists.has(list)) return;
    this.#lists.add(list);
    this.#countDeferred(list.length);
  }

  #countDeferred(values: number): void {
    this.#deferredCount += values;
    if (this.#deferredCount > MAX_DEFERRED_VALUES + this.#members.list.length) this.flushUnions();
  }
}

class Parser {
  readonly #scanner: PatternScanner;
  readonly #settings: ParserSettings;
  readonly #openBrackets: Bracket[] = [];
  /** The code points in all the strings that ranges have stood for. */
  #expandedCodePointCount = 0;

  constructor(scanner: PatternScanner, settings: ParserSettings) {
    this.#scanner = scanner;
    this.#settings = settings;
  }

  parse(): Members {
    const first = this.#scanner.next();
    if (first.kind === "set") return this.#closeOver(first.members.clone());
    if (first.kind !== "[")
      throw this.#scanner.createError('A set must start with "[", \\p, \\P or \\N.', first.offset);
    this.#openBracket(first.offset);
    for (;;) {
      const token = this.#scanner.next();
      if (token.kind !== "]") {
        this.#parseItem(token);
        continue;
      }
      const members = this.#closeBracket();
      if (this.#openBrackets.length === 0) return members;
      this.#parseSetOperator(members);
    }
  }

  get #bracket(): Bracket {
    return this.#openBrackets[this.#openBrackets.length - 1];
  }

  #accept(kind: Token["kind"]): boolean {
    const matches = this.#scanner.peek().kind === kind;
    if (matches) this.#scanner.next();
    return matches;
  }

  #closeOver(members: Members): Members {
    return this.#settings.caseMode === undefined ? members : closeOverCase(members, this.#settings.caseMode);
  }

  #openBracket(offset: number): void {
    const { limits, consumeSteps } = this.#settings;
    if (this.#openBrackets.length >= limits.patternDepth) {
      throw createLimitError(limits, "patternDepth", "Sets nest too deep", { offset });
    }
    this.#openBrackets.push(new Bracket(offset, this.#accept("^"), consumeSteps));
    if (this.#accept("-")) this.#parseCharacterOrRange(HYPHEN, offset);
  }

  /** Case is closed over first, so that a caseless [^a] lacks A as well. A complement has no strings. */
  #closeBracket(): Members {
    const bracket = this.#openBrackets.pop() as Bracket;
    const members = this.#closeOver(bracket.flushUnions());
    return bracket.negated ? new Members(complement(members.list)) : members;
  }

  #parseItem(token: Token): void {
    const { offset } = token;
    if (token.kind === "[") this.#openBracket(offset);
    else if (token.kind === "set") this.#parseSetOperator(token.members);
    else if (token.kind === "{") this.#parseStringOrRange(offset);
    else if (token.kind === "$" && this.#isAtClose()) this.#bracket.addRange(ANCHOR);
    else if (token.kind === "-" && this.#isAtClose()) this.#bracket.addRange(HYPHEN);
    else this.#parseCharacterOrRange(this.#toCharacter(token), offset);
  }

  /** Whether the closing bracket is next. It is an error if the pattern ends instead. */
  #isAtClose(): boolean {
    const { kind } = this.#scanner.peek();
    if (kind === "end") throw this.#createUnclosedError();
    return kind === "]";
  }

  #createUnclosedError(): Error {
    return this.#scanner.createError('This "[" has no closing "]".', this.#bracket.offset);
  }

  /** The code point that a token stands for, where only a character can stand. */
  #toCharacter(token: Token): number {
    if (token.kind === "literal") return token.codePoint;
    if (token.kind === "$" && this.#settings.lookup === undefined && !this.#isAtClose()) return DOLLAR;
    if (token.kind === "end") throw this.#createUnclosedError();
    const rule = TOKEN_POSITION_RULES[token.kind];
    if (rule === undefined) throw this.#scanner.createError("A range must end with a single character.", token.offset);
    throw this.#scanner.createError(`"${token.kind}" ${rule}. Write \\${token.kind} for the character.`, token.offset);
  }

  #parseCharacterOrRange(first: number, offset: number): void {
    let last = first;
    if (this.#accept("-")) {
      if (this.#isAtClose()) this.#bracket.addRange(HYPHEN);
      else {
        last = this.#toCharacter(this.#scanner.next());
        if (last <= first)
          throw this.#scanner.createError("A range must end with a later character than it starts.", offset);
      }
    }
    this.#bracket.addRange(first, last);
  }

  #parseStringOrRange(offset: number): void {
    const first = this.#scanner.readString(offset);
    this.#bracket.addString(first);
    if (this.#scanner.peek().kind !== "-") return;
    const hyphen = this.#scanner.next();
    if (this.#scanner.peek().kind === "{") {
      this.#addStringRange(first, this.#scanner.readString(this.#scanner.next().offset), offset);
    } else this.#parseItem(hyphen);
  }

  /** As in ICU4J, each position runs over its own range: {ax}-{by} is ax, ay, bx and by. */
  #addStringRange(first: string, last: string, offset: number): void {
    const [lows, highs] = [first, last].map((end) => Array.from(end, getSingleCodePoint));
    if (lows.length === 0 || lows.length !== highs.length || lows.some((low, index) => low > highs[index])) {
      const rule = "The ends of a range of strings must be equally long and not empty, and no character may descend.";
      throw this.#scanner.createError(rule, offset);
    }
    if (lows.length === 1) {
      this.#bracket.addRange(lows[0], highs[0]);
      return;
    }
    const { limits, consumeSteps } = this.#settings;
    const count = lows.reduce((product, low, index) => product * (highs[index] - low + 1), 1);
    this.#expandedCodePointCount += count * lows.length;
    if (this.#expandedCodePointCount > limits.patternNodes) {
      throw createLimitError(limits, "patternNodes", "Ranges of strings stand for too many characters", { offset });
    }
    consumeSteps?.(count * (lows.length + STEPS_PER_STRING));
    let strings = [""];
    for (const [index, low] of lows.entries()) {
      const characters = Array.from({ length: highs[index] - low + 1 }, (_, step) => String.fromCodePoint(low + step));
      strings = strings.flatMap((start) => characters.map((character) => start + character));
    }
    for (const string of strings) this.#bracket.addString(string);
  }

  #parseSetOperator(members: Members): void {
    this.#bracket.applySet(members);
    const { kind, offset } = this.#scanner.peek();
    if (kind !== "&" && kind !== "-") return;
    this.#scanner.next();
    if (this.#isAtClose() && kind === "-") {
      this.#bracket.addRange(HYPHEN);
      return;
    }
    const operand = this.#scanner.peek().kind;
    if (operand !== "[" && operand !== "set") {
      const hint = operand === kind ? ` Write "${kind}" once.` : "";
      throw this.#scanner.createError(`After a set, "${kind}" must be followed by another set.${hint}`, offset);
    }
    this.#bracket.operator = kind;
  }
}

const TOKEN_POSITION_RULES: Partial<Record<Token["kind"], string>> = {
  "^": 'must come straight after "["',
  "&": "must stand between two sets",
  "-": "must stand between two characters, strings or sets, or next to a bracket",
  $: 'must start a variable, or stand alone before "]"',
};

/** Parses the set that starts at `offset`. */
export function parsePattern(
  pattern: string,
  offset: number,
  settings: ParserSettings,
): { members: Members; end: number } {
  const scanner = new PatternScanner(pattern, offset, settings);
  const members = new Parser(scanner, settings).parse();
  return { members, end: scanner.finish() };
}

/** Parses a set that nothing but ignored white space follows. */
export function parseWholePattern(pattern: string, settings: ParserSettings): Members {
  const scanner = new PatternScanner(pattern, 0, settings);
  const members = new Parser(scanner, settings).parse();
  const end = scanner.finish();
  if (end < pattern.length) throw scanner.createError("The pattern goes on after the set ends.", end);
  return members;
}
