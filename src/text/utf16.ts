// Code points in UTF-16 text. A surrogate that is not half of a pair counts as a code point of its own.

export function isLeadSurrogate(unit: number): boolean {
  return (unit & 0xfffffc00) === 0xd800;
}

export function isTrailSurrogate(unit: number): boolean {
  return (unit & 0xfffffc00) === 0xdc00;
}

export function fromSurrogates(lead: number, trail: number): number {
  return (lead << 10) + trail - 0x35fdc00;
}

/** The code units that a code point takes. */
export function countCodeUnits(codePoint: number): number {
  return codePoint > 0xffff ? 2 : 1;
}

/** Whether `offset` lies between the halves of a surrogate pair. */
export function splitsPair(text: string, offset: number): boolean {
  return isTrailSurrogate(text.charCodeAt(offset)) && isLeadSurrogate(text.charCodeAt(offset - 1));
}

/** The code point that ends at `offset`, which must be above 0. Nothing after `offset` is read. */
export function getCodePointBefore(text: string, offset: number): number {
  return splitsPair(text, offset - 1) ? (text.codePointAt(offset - 2) as number) : text.charCodeAt(offset - 1);
}

/** The code point that is all of `text`, or -1 if it has none or several. */
export function getSingleCodePoint(text: string): number {
  const first = text.codePointAt(0);
  return first !== undefined && countCodeUnits(first) === text.length ? first : -1;
}

/** At least four upper-case hexadecimal digits, as after `U+`. */
export function formatHex(code: number): string {
  return code.toString(16).toUpperCase().padStart(4, "0");
}
