// Writes a set as an ICU pattern, or as the source of a JavaScript regex.
import { getSingleCodePoint, isLeadSurrogate, isTrailSurrogate } from "../text/utf16.ts";
import { CODE_POINT_LIMIT, complement } from "./inversion-list.ts";
import { iterateRanges } from "./iteration.ts";
import type { Members } from "./members.ts";
import { isPatternWhiteSpace } from "./pattern-scanner.ts";

type Range = [first: number, last: number];

/** Controls, surrogates and noncharacters. */
function isAlwaysEscaped(codePoint: number): boolean {
  if (codePoint < 0xa0) return codePoint < 0x20 || codePoint >= 0x7f;
  const isSurrogate = codePoint >= 0xd800 && codePoint <= 0xdfff;
  return isSurrogate || (codePoint >= 0xfdd0 && codePoint <= 0xfdef) || (codePoint & 0xfffe) === 0xfffe;
}

function writeCodePoint(codePoint: number, escapeUnprintable: boolean): string {
  if (isAlwaysEscaped(codePoint) || (escapeUnprintable && codePoint > 0x7e)) {
    const hex = codePoint.toString(16).toUpperCase();
    return codePoint > 0xffff ? `\\U${hex.padStart(8, "0")}` : `\\u${hex.padStart(4, "0")}`;
  }
  const character = String.fromCodePoint(codePoint);
  return "[]-^&\\{}:$".includes(character) || isPatternWhiteSpace(codePoint) ? `\\${character}` : character;
}

/** A lead surrogate written just before a trail surrogate would be read as a pair, so the trails go first. */
function reorderSurrogateRanges(ranges: Range[]): Range[] {
  const start = ranges.findIndex(([, last]) => isLeadSurrogate(last));
  if (start < 0) return ranges;
  const rest = ranges.slice(start);
  return ranges.slice(0, start).concat(
    rest.filter(([first]) => isTrailSurrogate(first)),
    rest.filter(([first]) => !isTrailSurrogate(first)),
  );
}

/** The pattern that ICU would build from these members. */
export function writePattern({ list, strings }: Members, escapeUnprintable: boolean): string {
  const write = (codePoint: number): string => writeCodePoint(codePoint, escapeUnprintable);
  const negated =
    list.length >= 4 && list[0] === 0 && list[list.length - 1] === CODE_POINT_LIMIT && strings.length === 0;
  let pattern = negated ? "[^" : "[";
  for (const [first, last] of reorderSurrogateRanges([...iterateRanges(negated ? complement(list) : list)])) {
    pattern += write(first);
    if (last > first) pattern += (last > first + 1 || first === 0xdbff ? "-" : "") + write(last);
  }
  for (const string of strings)
    pattern += `{${Array.from(string, (each) => write(getSingleCodePoint(each))).join("")}}`;
  return `${pattern}]`;
}

/** Regex source, for the flag u or v, that matches the longest member. It is one atom, so a quantifier can follow. */
export function writeRegExp({ list, strings }: Members): string {
  const write = (codePoint: number): string => {
    const character = String.fromCodePoint(codePoint);
    return /\w/.test(character) ? character : `\\u{${codePoint.toString(16)}}`;
  };
  const ranges = Array.from(
    iterateRanges(list),
    ([first, last]) => write(first) + (last > first ? `-${write(last)}` : ""),
  );
  const characterClass = `[${ranges.join("")}]`;
  if (strings.length === 0) return characterClass;
  const alternatives = strings
    .toSorted((a, b) => b.length - a.length)
    .map((string) => Array.from(string, (each) => write(getSingleCodePoint(each))).join(""));
  alternatives.splice(strings[0] === "" ? -1 : strings.length, 0, characterClass);
  return `(?:${alternatives.join("|")})`;
}
