// The parser's cursor over a pattern. It tracks the active flags, skips what they ignore, and creates errors with
// offsets.

import { formatErrorExcerpt, SrxkitError } from "../../core/errors.ts";
import { createLimitError, type Limits } from "../../core/limits.ts";
import { countCodeUnits } from "../../text/utf16.ts";
import type { LineEnds } from "./anchors.ts";
import type { CaseFold } from "./ast.ts";

/** The letters of the active flags. */
export type Flags = string;

/** `U` is Java's UNICODE_CHARACTER_CLASS, which implies `u`. */
export const DEFAULT_FLAGS: Flags = "Uu";

const SKIPPED = " \t\n\v\f\r";
const COMMENT_ENDS = "\n\r\u0085\u2028\u2029";

export class Source {
  /** Which letters match case-insensitively under `flags`. */
  fold: CaseFold | undefined;
  /** Whether the flag `x` is active. */
  skipsSpaces = false;
  #flags: Flags = DEFAULT_FLAGS;
  readonly #pattern: string;
  readonly #limits: Limits;
  /** The pattern, with each character between `\Q` and `\E` written as an escape. */
  readonly text: string;
  position = 0;
  #depth = 0;
  /** For each offset in `text`, the offset in the pattern. Undefined if they are the same. */
  readonly #offsets: number[] | undefined;

  constructor(pattern: string, flags: Flags, limits: Limits) {
    this.flags = flags;
    this.#pattern = pattern;
    this.#limits = limits;
    [this.text, this.#offsets] = pattern.includes("\\Q") ? unquote(pattern, limits) : [pattern, undefined];
  }

  get flags(): Flags {
    return this.#flags;
  }

  set flags(flags: Flags) {
    if (flags === this.#flags) return;
    this.#flags = flags;
    this.skipsSpaces = flags.includes("x");
    if (!flags.includes("i")) this.fold = undefined;
    else this.fold = flags.includes("u") ? "unicode" : "ascii";
  }

  get lineEnds(): LineEnds {
    return this.hasFlag("d") ? "unix" : "any";
  }

  hasFlag(flag: string): boolean {
    return this.#flags.includes(flag);
  }

  /** The next code unit that is significant, or "" at the end. Under the flag `x`, this skips spaces and comments. */
  peek(): string {
    const { text } = this;
    while (this.skipsSpaces && this.position < text.length) {
      if (text[this.position] === "#")
        while (this.position < text.length && !COMMENT_ENDS.includes(text[this.position])) this.position++;
      else if (SKIPPED.includes(text[this.position])) this.position++;
      else break;
    }
    return text.charAt(this.position);
  }

  startsWith(expected: string): boolean {
    return this.peek() === expected[0] && this.text.startsWith(expected, this.position);
  }

  consume(expected: string): boolean {
    const found = this.startsWith(expected);
    if (found) this.position += expected.length;
    return found;
  }

  /** Consumes the match of the sticky regular expression `token` at the cursor. */
  consumeMatch(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.position;
    const match = token.exec(this.text);
    if (match) this.position = token.lastIndex;
    return match;
  }

  consumeCodePoint(): number {
    const codePoint = this.text.codePointAt(this.position) as number;
    this.position += countCodeUnits(codePoint);
    return codePoint;
  }

  /** Parses the inside of a group or class that opens at `open`. */
  parseNested<Result>(open: number, parse: () => Result): Result {
    if (++this.#depth > this.#limits.patternDepth) {
      throw createLimitError(this.#limits, "patternDepth", "Groups or sets nest too deep", {
        offset: this.toPatternOffset(open),
      });
    }
    const result = parse();
    this.#depth--;
    return result;
  }

  toPatternOffset(position: number): number {
    return this.#offsets ? (this.#offsets[position] ?? this.#pattern.length) : position;
  }

  createError(reason: string, position: number = this.position): SrxkitError {
    const offset = this.toPatternOffset(position);
    return new SrxkitError("bad-pattern", `${reason}\n${formatErrorExcerpt(this.#pattern, offset)}`, { offset });
  }
}

export function checkPatternSize(nodes: number, limits: Limits): void {
  if (nodes <= limits.patternNodes) return;
  throw createLimitError(limits, "patternNodes", "The pattern is too large with its repeats written out");
}

function unquote(pattern: string, limits: Limits): [string, number[]] {
  let text = "";
  const offsets: number[] = [];
  let quoted = false;
  for (let position = 0, count = 0; position < pattern.length;) {
    if (pattern.startsWith(quoted ? "\\E" : "\\Q", position)) {
      quoted = !quoted;
      position += 2;
      continue;
    }
    // Bound the copy's memory before the parser counts nodes. Outside \Q…\E, a node may span 16 characters.
    count += quoted ? 1 : 1 / 16;
    checkPatternSize(count, limits);
    const codePoint = pattern.codePointAt(position) as number;
    const length = codePoint > 0xffff || (!quoted && pattern[position] === "\\") ? 2 : 1;
    text += quoted ? `\\x{${codePoint.toString(16)}}` : pattern.slice(position, position + length);
    while (offsets.length < text.length) offsets.push(position);
    position += length;
  }
  return [text, offsets];
}
