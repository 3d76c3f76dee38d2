// ICU's backslash escapes, which its set patterns, its break rules and its `unescape` share.
import { checkString } from "../core/arguments.ts";
import { formatErrorExcerpt, SrxkitError } from "../core/errors.ts";
import { countCodeUnits, fromSurrogates, isLeadSurrogate, isTrailSurrogate } from "./utf16.ts";

/** A code point and the offset after the text that stood for it. */
export interface Escape {
  readonly codePoint: number;
  readonly end: number;
}

const CONTROLS: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };
const NUMERIC = /u([\da-fA-F]{4})|U([\da-fA-F]{8})|x\{([\da-fA-F]{1,8})\}|x([\da-fA-F]{1,2})|([0-7]{1,3})/y;
const ERROR_MESSAGES: Record<string, string> = {
  u: "\\u must be followed by four hexadecimal digits.",
  U: "\\U must be followed by eight hexadecimal digits.",
  x: "\\x must be followed by one or two hexadecimal digits, or by up to eight in braces.",
};

/**
 * Reads the escape whose backslash is at `offset`. A lead surrogate joins a trail surrogate that follows it, escaped
 * or not. If the escape is malformed, the result is an error message.
 */
export function readEscape(text: string, offset: number): Escape | string {
  const first = readSingleEscape(text, offset);
  if (typeof first === "string" || !isLeadSurrogate(first.codePoint)) return first;
  const { end } = first;
  const second = text[end] === "\\" ? readSingleEscape(text, end) : { codePoint: text.charCodeAt(end), end: end + 1 };
  if (typeof second === "string" || !isTrailSurrogate(second.codePoint)) return first;
  return { codePoint: fromSurrogates(first.codePoint, second.codePoint), end: second.end };
}

function readSingleEscape(text: string, offset: number): Escape | string {
  const position = offset + 1;
  if (position === text.length) return "Nothing follows the backslash.";
  NUMERIC.lastIndex = position;
  const digits = NUMERIC.exec(text);
  if (digits) {
    const hex = digits[1] ?? digits[2] ?? digits[3] ?? digits[4];
    const codePoint = hex === undefined ? Number.parseInt(digits[5], 8) : Number.parseInt(hex, 16);
    if (codePoint > 0x10ffff) return `\\${digits[0]} is past the last code point, U+10FFFF.`;
    return { codePoint, end: NUMERIC.lastIndex };
  }
  const letter = text[position];
  if (letter in ERROR_MESSAGES) return ERROR_MESSAGES[letter];
  if (letter === "c" && position + 1 < text.length) {
    const controlled = text.codePointAt(position + 1) as number;
    return { codePoint: controlled & 0x1f, end: position + 1 + countCodeUnits(controlled) };
  }
  const codePoint = text.codePointAt(position) as number;
  return { codePoint: CONTROLS[letter] ?? codePoint, end: position + countCodeUnits(codePoint) };
}

/**
 * `text` with ICU's escapes replaced: `\uhhhh`, `\Uhhhhhhhh`, `\xhh`, `\x{h…}`, octal `\ooo`, `\cX` and
 * `\a \b \e \f \n \r \t \v`. Before any other character, a backslash is dropped.
 * @throws `bad-escape`, with the offset of a malformed escape.
 */
export function unescapeText(text: string): string {
  checkString(text, "The text");
  let result = "";
  let copiedUpTo = 0;
  for (let offset = text.indexOf("\\"); offset >= 0; offset = text.indexOf("\\", copiedUpTo)) {
    const parsed = readEscape(text, offset);
    if (typeof parsed === "string") {
      throw new SrxkitError("bad-escape", `${parsed}\n${formatErrorExcerpt(text, offset)}`, { offset });
    }
    result += text.slice(copiedUpTo, offset) + String.fromCodePoint(parsed.codePoint);
    copiedUpTo = parsed.end;
  }
  return result + text.slice(copiedUpTo);
}
