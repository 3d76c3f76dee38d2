// ECMA-402's operations on locales, as far as Intl.Segmenter needs them. It has no relevant extension keys.
import { LANGUAGES } from "../../../data/generated/break-languages.ts";
import { toShortLanguageCode } from "../../text/languages.ts";
import { isLanguageTag, toCanonicalCase } from "../language-tag.ts";

/** Whatever the runtime has of `Intl`, which may be nothing. */
const getHostIntl = (): Partial<typeof Intl> => globalThis.Intl ?? {};

const DEPRECATED_CODES: Readonly<Record<string, string | undefined>> = {
  in: "id",
  iw: "he",
  ji: "yi",
  jw: "jv",
  mo: "ro",
};

const VARIANT = /-([a-z\d]{5,8}|\d[a-z\d]{3})\b/g;
const UNICODE_EXTENSION = /^u((?:-\w{3,8})*)((?:-\w[a-z](?:-\w{3,8})*)*)$/;
const TRANSFORMED_EXTENSION = /^t(?:-(.+?))??((?:-[a-z]\d(?:-\w{3,8})+)*)$/;

const hasDuplicates = (items: string[]): boolean => new Set(items).size < items.length;

/** A language with its script, region and variants, in canonical form. Undefined if it is none, or repeats a variant. */
function canonicalizeLanguageId(id: string): string | undefined {
  const variants = id.match(VARIANT) ?? [];
  if (!isLanguageTag(id) || hasDuplicates(variants)) return undefined;
  const stem = id
    .replace(VARIANT, "")
    .replace(/^\w{2,3}\b/, (code) => DEPRECATED_CODES[code] ?? toShortLanguageCode(code));
  return stem + variants.sort().join("");
}

/** The keywords or fields of an extension, by key. Of two with one key, the first is kept. */
function sortFieldsByKey(fields: string): string {
  const byKey = new Map<string, string>();
  for (const field of fields.match(/-\w\w(-\w{3,8})*/g) ?? []) {
    if (!byKey.has(field.slice(0, 3))) byKey.set(field.slice(0, 3), field);
  }
  return Array.from(byKey.values()).sort().join("");
}

/** An extension, from its singleton on, in canonical form. Undefined if it is malformed. */
function canonicalizeExtension(extension: string): string | undefined {
  if (extension[0] === "u") {
    const [, attributes, keywords] = UNICODE_EXTENSION.exec(extension) ?? [];
    if (keywords === undefined) return undefined;
    const sorted = Array.from(new Set(attributes.split("-"))).sort();
    return `u${sorted.join("-")}${sortFieldsByKey(keywords).replace(/(-\w\w)-true(?=-\w\w\b|$)/g, "$1")}`;
  }
  if (extension[0] !== "t") return extension;
  const [, source, fields] = TRANSFORMED_EXTENSION.exec(extension) as RegExpExecArray;
  if (source === undefined) return `t${sortFieldsByKey(fields)}`;
  const id = canonicalizeLanguageId(source);
  return id && `t-${id}${sortFieldsByKey(fields)}`;
}

/**
 * IsStructurallyValidLanguageTag, then CanonicalizeUnicodeLocaleId. CLDR's aliases would outweigh the rules, so all but
 * the commonest are left to the runtime, if it has them.
 */
function canonicalizeTag(tag: string): string {
  const [, main, privateUse = ""] = /^(.*?)(-x-.*)?$/s.exec(tag.toLowerCase()) as RegExpExecArray;
  const [id, ...extensions] = main.split(/-(?=\w-)/);
  const isValid = isLanguageTag(tag) && !hasDuplicates(extensions.map((extension) => extension[0]));
  const parts = isValid ? [canonicalizeLanguageId(id), ...extensions.sort().map(canonicalizeExtension)] : [undefined];
  if (parts.includes(undefined)) throw new RangeError(`${JSON.stringify(tag)} is not a BCP 47 tag, such as "en-US".`);
  const canonical = toCanonicalCase(parts.join("-") + privateUse);
  try {
    return getHostIntl().getCanonicalLocales?.(canonical)[0] ?? canonical;
  } catch {
    // Some runtimes reject valid tags.
    return canonical;
  }
}

/** The tag inside an `Intl.Locale` of any realm, or undefined for any other value. */
function getLocaleTag(value: unknown): string | undefined {
  try {
    return typeof value === "object" ? getHostIntl().Locale?.prototype.toString.call(value) : undefined;
  } catch {
    return undefined;
  }
}

/** CanonicalizeLocaleList. */
export function canonicalizeLocaleList(locales: unknown): string[] {
  if (locales === undefined) return [];
  if (locales === null) throw new TypeError("The locales must not be null.");
  const list = typeof locales === "string" || getLocaleTag(locales) !== undefined ? [locales] : Object(locales);
  const seen = new Set<string>();
  for (let index = 0, length = Math.trunc(list.length); index < length; index++) {
    if (!(index in list)) continue;
    const locale = list[index];
    if (typeof locale !== "string" && Object(locale) !== locale) {
      throw new TypeError("A locale must be a string or an object.");
    }
    seen.add(canonicalizeTag(getLocaleTag(locale) ?? `${locale}`));
  }
  return Array.from(seen);
}

/**
 * LookupMatchingLocaleByPrefix, which also serves for "best fit". The available locales are CLDR's languages, each with
 * any script and region.
 */
export function findMatchingLocale(canonicalTag: string): string | undefined {
  const [prefix, language] = /^(\w+)(-[A-Z][a-z]{3})?(-[A-Z]{2}|-\d{3}\b)?/.exec(canonicalTag) ?? [];
  return LANGUAGES.includes(` ${language} `) ? prefix : undefined;
}

let hostLocale: string | undefined;

/** DefaultLocale: that of the runtime's other `Intl` services, else the browser's language, else English. */
export function getDefaultLocale(): string {
  if (hostLocale === undefined) {
    const { NumberFormat } = getHostIntl();
    const tag = NumberFormat ? new NumberFormat().resolvedOptions().locale : globalThis.navigator?.language;
    hostLocale = findMatchingLocale(toCanonicalCase(tag ?? "")) ?? "en";
  }
  return hostLocale;
}
