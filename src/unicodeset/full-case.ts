// Unicode's full case mappings, which may change a string's length. They are those of no particular language.
import { FULL_FOLDING, LOWERCASE, TITLECASE, UPPERCASE } from "../../data/generated/full-case.ts";
import { checkOptionNames, checkString } from "../core/arguments.ts";
import { toSigned, unpackIntegers } from "../core/packing.ts";
import { compareCodePointOrder } from "../text/code-points.ts";
import { countCodeUnits, getCodePointBefore } from "../text/utf16.ts";
import { contains } from "./inversion-list.ts";
import { getPropertyUnion } from "./properties.ts";

/** What each code point maps to, for those that change. */
export type CaseMapping = Map<number, string>;

const CAPITAL_SIGMA = 0x3a3;
const TABLES = { fold: FULL_FOLDING, lower: LOWERCASE, upper: UPPERCASE, title: TITLECASE };
const mappings: Partial<Record<keyof typeof TABLES, CaseMapping>> = {};

// For each code point that changes, a table has its step from the previous one, the length of its mapping, and the
// signed distance to each code point of that.
function decodeMapping(packed: string): CaseMapping {
  const table = unpackIntegers(packed);
  const mapping: CaseMapping = new Map();
  for (let index = 0, source = 0; index < table.length;) {
    source += table[index++];
    let target = "";
    for (let remaining = table[index++]; remaining > 0; remaining--)
      target += String.fromCodePoint(source + toSigned(table[index++]));
    mapping.set(source, target);
  }
  return mapping;
}

export function getCaseMapping(kind: keyof typeof TABLES): CaseMapping {
  mappings[kind] ??= decodeMapping(TABLES[kind]);
  return mappings[kind];
}

/** The part of `text` from `start` to `end`, with each code point replaced if `map` gives something for it. */
export function mapText(
  text: string,
  start: number,
  end: number,
  map: (codePoint: number, position: number) => string | undefined,
): string {
  let result = "";
  let copiedUpTo = start;
  for (let position = start, codePoint = 0; position < end; position += countCodeUnits(codePoint)) {
    codePoint = text.codePointAt(position) as number;
    const mapped = map(codePoint, position);
    if (mapped === undefined) continue;
    result += text.slice(copiedUpTo, position) + mapped;
    copiedUpTo = position + countCodeUnits(codePoint);
  }
  return result + text.slice(copiedUpTo, end);
}

/** Whether the nearest code point on one side of `offset` that is not Case_Ignorable is Cased. */
function isAdjacentToCased(text: string, offset: number, step: 1 | -1): boolean {
  const ignorable = getPropertyUnion("Case_Ignorable", "Yes");
  for (let position = offset; step > 0 ? position < text.length : position > 0;) {
    const codePoint = step > 0 ? (text.codePointAt(position) as number) : getCodePointBefore(text, position);
    if (!contains(ignorable, codePoint)) return contains(getPropertyUnion("Cased", "Yes"), codePoint);
    position += step * countCodeUnits(codePoint);
  }
  return false;
}

/** The lower case of the code point at `position`, if it has one. The text around it decides whether a sigma is final. */
export function getLowercaseAt(text: string, position: number): string | undefined {
  const codePoint = text.codePointAt(position) as number;
  const isFinalSigma =
    codePoint === CAPITAL_SIGMA && isAdjacentToCased(text, position, -1) && !isAdjacentToCased(text, position + 1, 1);
  return isFinalSigma ? "ς" : getCaseMapping("lower").get(codePoint);
}

export function toLower(text: string): string {
  return mapText(text, 0, text.length, (_, position) => getLowercaseAt(text, position));
}

export function toUpper(text: string): string {
  const upper = getCaseMapping("upper");
  return mapText(text, 0, text.length, (codePoint) => upper.get(codePoint));
}

/** Taken by {@link foldCase} and {@link caseCompare}. */
export interface FoldOptions {
  /** Pairs I with ı and İ with i, as Turkish and Azerbaijani do. The default is false. */
  readonly turkic?: boolean;
}

/**
 * The full case folding of `text`: a form in which strings that differ only in case are equal. ß becomes ss.
 *
 * @example
 * ```js
 * import { foldCase } from "srxkit/unicodeset";
 *
 * foldCase("Straße"); // => "strasse"
 * ```
 */
export function foldCase(text: string, options: FoldOptions = {}): string {
  checkString(text, "The text");
  checkOptionNames(options, ["turkic"]);
  const fold = getCaseMapping("fold");
  const source = options.turkic ? text.replaceAll("I", "ı").replaceAll("İ", "i") : text;
  return mapText(source, 0, source.length, (codePoint) => fold.get(codePoint));
}

/**
 * Compares the case foldings of two strings in code point order, and gives -1, 0 or 1.
 *
 * @example
 * ```js
 * import { caseCompare } from "srxkit/unicodeset";
 *
 * caseCompare("Straße", "STRASSE"); // => 0
 * ```
 */
export function caseCompare(a: string, b: string, options?: FoldOptions): number {
  return compareCodePointOrder(foldCase(a, options), foldCase(b, options));
}
