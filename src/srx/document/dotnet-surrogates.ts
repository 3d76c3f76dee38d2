// .NET's patterns match UTF-16 code units, so they spell a supplementary character as a high and a low surrogate. The
// patterns here match code points.
import { formatHex } from "../../text/utf16.ts";

const HIGH = String.raw`\\uD[89AB][\dA-F]{2}`;
const LOW = String.raw`\\uD[C-F][\dA-F]{2}`;
const createSetPattern = (unit: string, block: string): string =>
  String.raw`(${unit}|\[(?:${unit}(?:-${unit})?)+\]|\\p\{(?:Cs|Is${block}Surrogates)\})`;
/** A pair without a quantifier on its second half, or else a whole class or an escape, which is skipped. */
const PAIR = new RegExp(
  String.raw`${createSetPattern(HIGH, "High")}${createSetPattern(LOW, "Low")}(?![?*+{])|\[(?:\\.|[^\\\]])*\]?|\\.`,
  "gis",
);
const RANGE = /\\u(\w{4})(?:-\\u(\w{4}))?/g;
const LAST_INDEX = 0x3ff;

/** The ranges of a set of surrogates, as indexes from 0 to `LAST_INDEX`. */
function parseRanges(set: string): [number, number][] {
  if (set.startsWith("\\p")) return [[0, set.includes("High") ? 0x37f : LAST_INDEX]];
  const toIndex = (hex: string): number => Number.parseInt(hex, 16) & LAST_INDEX;
  return Array.from(set.matchAll(RANGE), ([, first, last = first]) => [toIndex(first), toIndex(last)]);
}

const formatCodePoint = (high: number, low: number): string => `\\x{${formatHex(0x10000 + (high << 10) + low)}}`;

/** `pattern` with one class of code points for each set of high surrogates that a set of low ones follows. */
export function convertSurrogatePairs(pattern: string): string {
  return pattern.replace(PAIR, (text, highSet: string | undefined, lowSet: string) => {
    if (highSet === undefined) return text;
    let members = "";
    for (const [firstHigh, lastHigh] of parseRanges(highSet)) {
      for (const [firstLow, lastLow] of parseRanges(lowSet)) {
        const highCount = firstLow === 0 && lastLow === LAST_INDEX ? Math.max(1, lastHigh - firstHigh + 1) : 1;
        for (let high = firstHigh; high <= lastHigh; high += highCount)
          members += `${formatCodePoint(high, firstLow)}-${formatCodePoint(high + highCount - 1, lastLow)}`;
      }
    }
    return `[${members}]`;
  });
}
