// The characters of ICU's rule syntax, with quoting, escapes and comments resolved.
import { readEscape } from "../../text/escapes.ts";
import { countCodeUnits } from "../../text/utf16.ts";
import { isPatternWhiteSpace } from "../../unicodeset/pattern-scanner.ts";
import type { Compilation } from "./compilation.ts";

export const END = -1;

const COMMENT = /[^\n\r\x85\u2028]*/y;
const LINE_END = /[\n\r\x85\u2028]/;

export class IcuScanner {
  readonly #compilation: Compilation;
  /** The current character, or `END`. The quotes around a string come as `(` and `)`. */
  codePoint = END;
  /** The current character if it can be syntax, and "" if it is quoted, escaped or the end. */
  syntax = "";
  /** Where the current character starts. */
  offset = 0;
  #nextOffset = 0;
  #quoteOffset: number | undefined;

  constructor(compilation: Compilation) {
    this.#compilation = compilation;
    this.moveTo(compilation.start);
  }

  /** Whether the current character is quoted or escaped. */
  get isLiteral(): boolean {
    return this.syntax === "" && this.codePoint !== END;
  }

  moveTo(offset: number): void {
    this.#nextOffset = offset;
    this.advance();
  }

  /** Moves past the current character if it is `syntax`. */
  accept(syntax: string): boolean {
    if (this.syntax !== syntax) return false;
    this.advance();
    return true;
  }

  skipWhiteSpace(): void {
    while (isPatternWhiteSpace(this.syntax.charCodeAt(0))) this.advance();
  }

  advance(): void {
    const compilation = this.#compilation;
    const { text } = compilation;
    let position = this.#nextOffset;
    if (text[position] === "#" && this.#quoteOffset === undefined) {
      COMMENT.lastIndex = position;
      COMMENT.test(text);
      position = COMMENT.lastIndex;
    }
    this.offset = position;
    this.codePoint = text.codePointAt(position) ?? END;
    this.#nextOffset = position + countCodeUnits(this.codePoint);
    this.syntax = "";

    if (text[position] === "'") {
      if (text[position + 1] === "'") {
        this.#nextOffset++;
      } else {
        this.#quoteOffset = this.#quoteOffset === undefined ? position : undefined;
        this.syntax = this.#quoteOffset === undefined ? ")" : "(";
      }
    } else if (this.#quoteOffset !== undefined) {
      if (this.codePoint === END) {
        throw compilation.createError("U_BRK_RULE_SYNTAX", "This quote is never closed.", this.#quoteOffset);
      }
      if (LINE_END.test(text[position])) {
        const reason = "This quote is not closed on its line.";
        throw compilation.createError("U_BRK_NEW_LINE_IN_QUOTED_STRING", reason, this.#quoteOffset);
      }
    } else if (text[position] === "\\") {
      const escaped = readEscape(text, position);
      if (typeof escaped === "string") throw compilation.createError("U_BRK_HEX_DIGITS_EXPECTED", escaped, position);
      this.codePoint = escaped.codePoint;
      this.#nextOffset = escaped.end;
    } else {
      this.syntax = text.slice(position, this.#nextOffset);
    }
  }
}
