// The character classes that line layout needs, as bit flags. They are computed on first use of each code unit, so that
// importing this module builds no table and compiles no Unicode property.

export const SPACE = 1;
export const LOWER_CASE = 2;
export const UPPER_CASE = 4;
/** A letter or mark of a script without case. */
export const CASELESS = 8;
export const DIGIT = 16;
/** It takes two columns. */
export const WIDE = 32;
/** Its script has no spaces between words, so a line can wrap next to it. */
export const UNSPACED = 64;
export const TERMINATOR = 128;
export const COLON = 256;
/** A closing quotation mark or bracket, which may follow a terminator. */
export const CLOSER = 512;
/** No sentence starts with it. */
export const NON_INITIAL = 1024;
/** No sentence ends with it. */
export const NON_FINAL = 2048;
export const COMMA = 4096;
export const HYPHEN = 8192;
const CLASSIFIED = 16384;
export const LETTER = LOWER_CASE | UPPER_CASE | CASELESS;

const CLASS_PATTERNS: readonly (readonly [number, RegExp])[] = [
  [SPACE, /[\s\u0085]/],
  [DIGIT, /[0-9٠-٩۰-۹०-९０-９]/],
  [WIDE, /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE30-\uFE6F\uFF01-\uFF60]/],
  [UNSPACED, /[\u0E01-\u0EDF\u1000-\u109F\u1780-\u17D3\u2E80-\uA4CF\uFF01-\uFF60]/],
  [TERMINATOR, /[.?!…。！？։؟۔।]/],
  [COLON, /[:：]/],
  [COMMA, /,/],
  [HYPHEN, /[-\u00AD\u2010]/],
  [CLOSER, /["'”’»)\]」』）]/],
  [NON_INITIAL, /[)\]},;.،、，。；）」』・ー]/],
  [NON_FINAL, /[,;([{&،、，；（「『]/],
];
/** Georgian is lower case in Unicode, but starts its sentences with it. */
const CASELESS_PATTERN = /[\u05D0-\u139F\u1780-\u18AF\u3041-\uD7A3\uF900-\uFEFC]/;

const classCache = new Uint16Array(0x10000);

/** Returns the flags of the code unit at `index`, which must be inside `text`. */
export function getClass(text: string, index: number): number {
  const code = text.charCodeAt(index);
  return classCache[code] || classifyCodeUnit(code);
}

function classifyCodeUnit(code: number): number {
  const char = String.fromCharCode(code);
  let flags = 0;
  for (const [flag, pattern] of CLASS_PATTERNS) if (pattern.test(char)) flags |= flag;
  if ((flags & ~(WIDE | UNSPACED)) === 0) {
    if (CASELESS_PATTERN.test(char)) flags |= CASELESS;
    else if (char !== char.toLowerCase()) flags |= UPPER_CASE;
    else if (char !== char.toUpperCase()) flags |= LOWER_CASE;
  }
  classCache[code] = flags | CLASSIFIED;
  return classCache[code];
}

/** Returns the first index from `start` whose code unit has none of `flags`, or `end`. */
export function skipClass(text: string, start: number, end: number, flags: number): number {
  let index = start;
  while (index < end && getClass(text, index) & flags) index++;
  return index;
}

/** Returns the start of the run of code units with any of `flags` that ends at `end`, not before `start`. */
export function skipClassBackward(text: string, start: number, end: number, flags: number): number {
  let index = end;
  while (index > start && getClass(text, index - 1) & flags) index--;
  return index;
}
