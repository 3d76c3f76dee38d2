// Matches at an offset of a text. Each `pattern` is sticky.

export function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

export function hasMatchAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/** The end of the match, or 0 if there is none. */
export const findMatchEnd = (pattern: RegExp, text: string, offset: number): number =>
  hasMatchAt(pattern, text, offset) ? pattern.lastIndex : 0;

export const isSpaceOrTab = (character: string): boolean => character === " " || character === "\t";

export function skipBlanks(text: string, from: number): number {
  let offset = from;
  while (isSpaceOrTab(text[offset])) offset++;
  return offset;
}

export function skipBlanksBack(text: string, from: number): number {
  let offset = from;
  while (isSpaceOrTab(text[offset - 1])) offset--;
  return offset;
}
