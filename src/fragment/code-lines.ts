const BEFORE_CODE_LINE = /\r?\n(?=[ \t]*(?:[\uE101-\uE105].[ \t]*)+\r?\n)(?<!\n[ \t]*\r?\n)/g;
const BEFORE_TAG_LINE = /\r?\n(?=[ \t]*(?:(?:[\uE101-\uE105].|<\/?\w[^<>\n]*>)[ \t]*)+\r?\n)(?<!\n[ \t]*\r?\n)/g;

/**
 * The rules do not see codes, so they would take a line of only codes for a blank one. This returns text of the same
 * length in which such a line continues the previous one. With `hasTags`, tags written as text count as codes.
 */
export function joinCodeLines(codedText: string, { hasTags }: { hasTags: boolean }): string {
  if (!codedText.includes("\n")) return codedText;
  return codedText.replace(hasTags ? BEFORE_TAG_LINE : BEFORE_CODE_LINE, (lineEnd) => " ".repeat(lineEnd.length));
}
