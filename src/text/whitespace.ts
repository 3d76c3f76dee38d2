/** Java's `Character.isWhitespace`, which leaves out the no-break spaces. */
export function isWhitespace(unit: number): boolean {
  if (unit <= 0x20) return unit >= 0x1c || (unit >= 0x09 && unit <= 0x0d);
  if (unit < 0x1680) return false;
  if (unit >= 0x2000 && unit <= 0x200a) return unit !== 0x2007;
  return unit === 0x1680 || unit === 0x2028 || unit === 0x2029 || unit === 0x205f || unit === 0x3000;
}

/** The sentences of `source` without the U+00A0 at their ends, which SRX trimming leaves. None is empty. */
export function trimNoBreakSpaces(sentences: string[], source: string): string[] {
  if (!source.includes("\u00A0")) return sentences;
  return sentences
    .map((text) => (text[0] === "\u00A0" || text.endsWith("\u00A0") ? text.trim() : text))
    .filter(Boolean);
}
