import { getClass, SPACE, skipClass, skipClassBackward, UNSPACED, WIDE } from "./characters.ts";

/** Whether the code unit at `index` is Chinese or Japanese, counting both halves of an ideograph beyond U+FFFF. */
function isIdeographic(text: string, index: number): boolean {
  if (index < 0 || index >= text.length) return false;
  const isLowSurrogate = (text.charCodeAt(index) & 0xfc00) === 0xdc00;
  const codePoint = text.codePointAt(isLowSurrogate ? index - 1 : index) ?? 0;
  if (codePoint > 0xffff) return codePoint >= 0x20000 && codePoint <= 0x3ffff;
  return (getClass(text, index) & (WIDE | UNSPACED)) === (WIDE | UNSPACED);
}

const isTypographicMark = (char: string | undefined): boolean => char !== undefined && "“”‘’…—·".includes(char);

/**
 * Replaces each line feed in `text` with a space. Between Chinese or Japanese characters it is removed with the white space
 * around it, as in "Segment Break Transformation Rules" of CSS Text 4.
 */
export function joinLines(text: string): string {
  let joined = "";
  let from = 0;
  for (let index = text.indexOf("\n"); index >= 0; index = text.indexOf("\n", from)) {
    const start = skipClassBackward(text, from, index, SPACE);
    const end = skipClass(text, index, text.length, SPACE);
    const isUnspaced = isIdeographic(text, start - 1)
      ? isIdeographic(text, end) || isTypographicMark(text[end])
      : isIdeographic(text, end) && isTypographicMark(text[start - 1]);
    joined += text.slice(from, start);
    if (!isUnspaced) joined += replaceWhitespace(text, start, end);
    from = end;
  }
  return from === 0 ? text : joined + text.slice(from);
}

/** Returns the white space from `start` to `end` with a space for its line feed, or one space if it has several. */
function replaceWhitespace(text: string, start: number, end: number): string {
  if (end - start === 1) return " ";
  const whitespace = text.slice(start, end);
  return whitespace.indexOf("\n") === whitespace.lastIndexOf("\n") ? whitespace.replace("\n", " ") : " ";
}
