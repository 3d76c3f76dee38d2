// Splits a set pattern into tokens. It resolves escapes, properties and variables, and skips white space.
import { formatErrorExcerpt, SrxkitError } from "../core/errors.ts";
import { readEscape } from "../text/escapes.ts";
import { countCodeUnits } from "../text/utf16.ts";
import { complement, contains } from "./inversion-list.ts";
import { Members } from "./members.ts";
import { getPropertyUnion } from "./properties.ts";
import { getPropertyMembers } from "./property-members.ts";

/** `offset` is where the token starts in the pattern. All that a variable brings in has the offset of its `$`. */
export type Token =
  | { readonly kind: "literal"; readonly offset: number; readonly codePoint: number }
  | { readonly kind: "set"; readonly offset: number; readonly members: Members }
  | { readonly kind: "[" | "]" | "^" | "-" | "&" | "{" | "$" | "end"; readonly offset: number };

/** What `$name` stands for: a set, or text to read in its place. */
export type Lookup = (name: string) => Members | string | undefined;

export interface ScannerSettings {
  readonly ignoreWhitespace: boolean;
  readonly lookup: Lookup | undefined;
  /** Called with the work done, in steps of about one array access. It may throw, to end the parse. */
  readonly consumeSteps?: (steps: number) => void;
}

const STEPS_PER_TOKEN = 48;
const STEPS_PER_PROPERTY = 1024;

export function isPatternWhiteSpace(unit: number): boolean {
  if (unit <= 0x20) return unit === 0x20 || (unit >= 9 && unit <= 13);
  return unit === 0x85 || unit === 0x200e || unit === 0x200f || unit === 0x2028 || unit === 0x2029;
}

function skipWhiteSpace(text: string, offset: number): number {
  let position = offset;
  while (isPatternWhiteSpace(text.charCodeAt(position))) position++;
  return position;
}

function isNamePart(codePoint: number, isFirst: boolean): boolean {
  if (codePoint < 0x80) return (isFirst ? /[A-Za-z_]/ : /\w/).test(String.fromCharCode(codePoint));
  const categories = isFirst ? ["L", "Nl"] : ["L", "Nl", "Nd", "Mn", "Mc", "Pc"];
  return categories.some((category) => contains(getPropertyUnion("gc", category), codePoint));
}

export class PatternScanner {
  readonly #pattern: string;
  readonly #settings: ScannerSettings;
  /** What is being read: the pattern, or the text of a variable. */
  #text: string;
  #position: number;
  /** While the text of a variable is read, where its name stands in the pattern. */
  #variable: { start: number; end: number } | undefined;
  #peeked: Token | undefined;

  constructor(pattern: string, offset: number, settings: ScannerSettings) {
    this.#pattern = pattern;
    this.#text = pattern;
    this.#position = offset;
    this.#settings = settings;
  }

  createError(reason: string, offset: number, code = "bad-set-pattern"): SrxkitError {
    return new SrxkitError(code, `${reason}\n${formatErrorExcerpt(this.#pattern, offset)}`, { offset });
  }

  peek(): Token {
    this.#peeked ??= this.#scan();
    return this.#peeked;
  }

  next(): Token {
    const token = this.peek();
    this.#peeked = undefined;
    return token;
  }

  /** Reads a string up to its closing brace. `open` is the offset of the opening one, which was the last token. */
  readString(open: number): string {
    let string = "";
    for (;;) {
      if (this.#skipToCharacter()) throw this.createError("A set cannot stand inside a {string}.", open);
      if (this.#position === this.#text.length) throw this.createError('This "{" has no closing "}".', open);
      if (this.#text[this.#position] === "}") break;
      string += String.fromCodePoint(this.#readCodePoint());
    }
    this.#position++;
    return string;
  }

  /** Where the pattern goes on after the last token, and after any white space that is ignored. */
  finish(): number {
    this.#skipIgnored();
    if (this.#variable)
      throw this.createError("The text of this variable goes on after the set ends.", this.#variable.start);
    return this.#position;
  }

  get #offset(): number {
    return this.#variable?.start ?? this.#position;
  }

  #scan(): Token {
    const variable = this.#skipToCharacter();
    if (variable) return variable;
    const offset = this.#offset;
    if (this.#position === this.#text.length) return { kind: "end", offset };
    const first = this.#text[this.#position];
    const second = this.#text[this.#position + 1];
    if ((first === "[" && second === ":") || (first === "\\" && /^[pPN]$/.test(second))) {
      return { kind: "set", offset, members: this.#readProperty() };
    }
    if (!"[]^-&{$".includes(first)) return { kind: "literal", offset, codePoint: this.#readCodePoint() };
    this.#position++;
    return { kind: first as "[", offset };
  }

  /** Skips ignored white space, and goes back to the pattern at the end of a variable's text. */
  #skipIgnored(): void {
    if (this.#settings.ignoreWhitespace) this.#position = skipWhiteSpace(this.#text, this.#position);
    if (this.#variable === undefined || this.#position < this.#text.length) return;
    this.#text = this.#pattern;
    this.#position = this.#variable.end;
    this.#variable = undefined;
    this.#skipIgnored();
  }

  /** Moves to the next character that counts, entering the text of variables. A variable that is a set ends that. */
  #skipToCharacter(): Token | undefined {
    const { lookup, consumeSteps } = this.#settings;
    for (;;) {
      consumeSteps?.(STEPS_PER_TOKEN);
      this.#skipIgnored();
      // As in ICU, the text of a variable cannot refer to another, so expansion always ends.
      if (this.#text[this.#position] !== "$" || lookup === undefined || this.#variable) return undefined;
      const start = this.#position;
      const end = this.#findNameEnd(start + 1);
      if (end === start + 1) return undefined;
      const name = this.#text.slice(start + 1, end);
      const value = lookup(name);
      if (value === undefined)
        throw this.createError(`The variable $${name} is not defined.`, start, "undefined-variable");
      if (typeof value !== "string") {
        this.#position = end;
        return { kind: "set", offset: start, members: value };
      }
      this.#variable = { start, end };
      this.#text = value;
      this.#position = 0;
    }
  }

  #findNameEnd(start: number): number {
    let end = start;
    while (end < this.#text.length) {
      const codePoint = this.#text.codePointAt(end) as number;
      if (!isNamePart(codePoint, end === start)) break;
      end += countCodeUnits(codePoint);
    }
    return end;
  }

  #readCodePoint(): number {
    if (this.#text[this.#position] !== "\\") {
      const codePoint = this.#text.codePointAt(this.#position) as number;
      this.#position += countCodeUnits(codePoint);
      return codePoint;
    }
    const parsed = readEscape(this.#text, this.#position);
    if (typeof parsed === "string") throw this.createError(parsed, this.#offset);
    this.#position = parsed.end;
    return parsed.codePoint;
  }

  /** Reads `[:name:]`, `[:^name:]`, `\p{name}`, `\P{name}` or `\N{name}`. */
  #readProperty(): Members {
    this.#settings.consumeSteps?.(STEPS_PER_PROPERTY);
    const text = this.#text;
    const offset = this.#offset;
    const opener = text.slice(this.#position, this.#position + 2);
    const isPosix = opener === "[:";
    let start = skipWhiteSpace(text, this.#position + 2);
    const negated = isPosix ? text[start] === "^" : opener === "\\P";
    if (!isPosix && text[start] !== "{")
      throw this.createError(`${opener} must be followed by a name in braces.`, offset);
    if (!isPosix || negated) start++;
    const closer = isPosix ? ":]" : "}";
    const end = text.indexOf(closer, start);
    if (end < 0) throw this.createError(`This "${opener}" has no closing "${closer}".`, offset);
    const body = text.slice(start, end);
    if (body === "") throw this.createError(`A name is missing after "${opener}".`, offset);
    this.#position = end + closer.length;

    const [, name, value] = /^([^=]*)=?(.*)$/s.exec(opener === "\\N" ? `Name=${body}` : body) as string[];
    const members = getPropertyMembers(name, value);
    if (typeof members === "string") throw this.createError(members, offset, "unknown-property");
    return negated ? new Members(complement(members.list)) : members;
  }
}
