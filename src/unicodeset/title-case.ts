// Title case, with the special cases of Unicode's SpecialCasing.txt and those that ICU adds for Dutch and Armenian.
import { checkOptionNames, checkString } from "../core/arguments.ts";
import { toShortLanguageCode } from "../text/languages.ts";
import { countCodeUnits, getCodePointBefore } from "../text/utf16.ts";
import { getCaseMapping, getLowercaseAt, mapText } from "./full-case.ts";
import { contains, type InversionList, intersect, union } from "./inversion-list.ts";
import { getPropertyUnion } from "./properties.ts";
import { findWordStarts } from "./word-starts.ts";

/** Taken by {@link toTitle}. */
export interface TitleOptions {
  /** Whether the rest of each word goes to lower case. The default is true. */
  readonly lowercase?: boolean;
  /** A language tag or an ICU locale ID. Only Armenian, Azerbaijani, Dutch, Lithuanian and Turkish differ. */
  readonly locale?: string | Intl.Locale;
}

const CAPITAL_I = 0x49;
const DOT_ABOVE = 0x307;
const TURKIC_TITLES = { i: "İ" };
const SPECIAL_TITLES = /* @__PURE__ */ new Map<string, Record<string, string | undefined>>([
  ["az", TURKIC_TITLES],
  ["hy", { և: "Եվ" }],
  ["tr", TURKIC_TITLES],
]);
const LITHUANIAN_ACCENTED: Record<string, string | undefined> = {
  Ì: "i\u0307\u0300",
  Í: "i\u0307\u0301",
  Ĩ: "i\u0307\u0303",
};

/** On one side of `offset`, the nearest code point that is a base or a mark above, or -1. Other marks are passed over. */
function findNearestBaseOrAbove(text: string, offset: number, step: 1 | -1): number {
  for (let position = offset; step > 0 ? position < text.length : position > 0;) {
    const codePoint = step > 0 ? (text.codePointAt(position) as number) : getCodePointBefore(text, position);
    if (hasCombiningClass(codePoint, "0") || hasCombiningClass(codePoint, "230")) return codePoint;
    position += step * countCodeUnits(codePoint);
  }
  return -1;
}

const hasCombiningClass = (codePoint: number, value: string): boolean =>
  contains(getPropertyUnion("ccc", value), codePoint);

function getTurkicLowercaseAt(text: string, position: number): string | undefined {
  const unit = text.charCodeAt(position);
  if (text[position] === "İ") return "i";
  if (unit === CAPITAL_I) return findNearestBaseOrAbove(text, position + 1, 1) === DOT_ABOVE ? "i" : "ı";
  return unit === DOT_ABOVE && findNearestBaseOrAbove(text, position, -1) === CAPITAL_I
    ? ""
    : getLowercaseAt(text, position);
}

/** Lithuanian keeps the dot of an i or a j under an accent. */
function getLithuanianLowercaseAt(text: string, position: number): string | undefined {
  const needsDot =
    "IJĮ".includes(text[position]) && hasCombiningClass(findNearestBaseOrAbove(text, position + 1, 1), "230");
  return needsDot
    ? `${getLowercaseAt(text, position)}\u0307`
    : (LITHUANIAN_ACCENTED[text[position]] ?? getLowercaseAt(text, position));
}

/** Where the Dutch digraph ends that starts at `start`, or else `start`. It has an acute on both letters or no mark. */
function findDigraphEnd(text: string, start: number, limit: number): number {
  const [digraph = ""] = /^(ij|(í|i\u0301)j\u0301)/i.exec(text.slice(start, Math.min(limit, start + 4))) ?? [];
  const end = start + digraph.length;
  return end < limit && contains(getPropertyUnion("gc", "M"), text.codePointAt(end) as number) ? start : end;
}

function getLanguage(locale: TitleOptions["locale"] = ""): string {
  const tag = typeof locale === "object" && typeof locale?.baseName === "string" ? locale.baseName : locale;
  checkString(tag, "The locale");
  return toShortLanguageCode(tag.toLowerCase().split(/[-_@.]/)[0]);
}

let initials: InversionList | undefined;

/**
 * `text` with the first letter, number or symbol of each word in title case, and the rest of it in lower case.
 *
 * @example
 * ```js
 * import { toTitle } from "srxkit/unicodeset";
 *
 * toTitle("the QUICK fox"); // => "The Quick Fox"
 * toTitle("het ijs", { locale: "nl" }); // => "Het IJs"
 * ```
 */
export function toTitle(text: string, options: TitleOptions = {}): string {
  checkString(text, "The text");
  checkOptionNames(options, ["lowercase", "locale"]);
  const language = getLanguage(options.locale);
  const special = SPECIAL_TITLES.get(language);
  const title = getCaseMapping("title");
  const toTitleAt = (codePoint: number, position: number) => special?.[text[position]] ?? title.get(codePoint);
  const lower =
    special === TURKIC_TITLES ? getTurkicLowercaseAt : language === "lt" ? getLithuanianLowercaseAt : getLowercaseAt;
  const toLowerAt = (_: number, position: number) => (options.lowercase === false ? undefined : lower(text, position));
  initials ??= union(getPropertyUnion("gc", "Lo", "N", "S", "Co"), getCasedLetters());
  const starts = findWordStarts(text);
  let result = "";
  for (const [index, start] of starts.entries()) {
    const end = starts[index + 1] ?? text.length;
    let position = start;
    while (position < end && !contains(initials, text.codePointAt(position) as number)) {
      position += countCodeUnits(text.codePointAt(position) as number);
    }
    let rest = Math.min(end, position + countCodeUnits(text.codePointAt(position) ?? 0));
    if (language === "nl") rest = Math.max(rest, findDigraphEnd(text, position, end));
    result +=
      text.slice(start, position) + mapText(text, position, rest, toTitleAt) + mapText(text, rest, end, toLowerAt);
  }
  return result;
}

/** A modifier letter starts a word's title only if it has case. */
function getCasedLetters(): InversionList {
  return intersect(getPropertyUnion("gc", "L"), getPropertyUnion("Cased", "Yes"));
}
