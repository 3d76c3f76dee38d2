import { contains, type InversionList } from "../unicodeset/inversion-list.ts";
import { getPropertyUnion } from "../unicodeset/properties.ts";

let lowercase: InversionList | undefined;
let letters: InversionList | undefined;

/** Georgian is left out: Unicode calls it lower case, but it starts sentences. */
export function isLowercase(codePoint: number): boolean {
  if (codePoint < 0x80) return codePoint >= 0x61 && codePoint <= 0x7a;
  lowercase ??= getPropertyUnion("gc", "Ll");
  return contains(lowercase, codePoint) && (codePoint < 0x10d0 || codePoint > 0x10ff);
}

export function isLetter(codePoint: number): boolean {
  if (codePoint < 0x80) return isLowercase(codePoint | 0x20);
  letters ??= getPropertyUnion("gc", "L", "M");
  return contains(letters, codePoint);
}
