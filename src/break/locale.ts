import { toShortLanguageCode } from "../text/languages.ts";

/** The parts of a locale that can matter to boundaries. */
export interface ParsedLocale {
  /** The language, then any script, region and variants, in lower case. The root has none. */
  readonly subtags: readonly string[];
  /** The keywords of the `-u-` extension, such as `lb`, in lower case. */
  readonly keywords: ReadonlyMap<string, string>;
}

export const ROOT_LOCALE = "und";

/**
 * Reads a BCP 47 tag such as `ja-JP-u-lb-loose`, or an ICU locale ID such as `ja_JP@lb=loose` or `en_US_POSIX`.
 * As in ICU, nothing is an error: what cannot be understood selects the root's rules.
 */
export function parseLocale(locale: string): ParsedLocale {
  const [tag, legacyKeywords = ""] = locale.trim().toLowerCase().split("@");
  const subtags: string[] = [];
  const keywords = new Map<string, string>();
  // A POSIX name may end in an encoding, as in el_GR.UTF-8.
  const parts = tag.split(".")[0].split(/[-_]/).filter(Boolean);
  let extension: string | undefined;
  for (const [index, part] of parts.entries()) {
    if (part === "x") break;
    if (part.length === 1) extension = part;
    else if (extension === "u" && part.length === 2 && !keywords.has(part)) keywords.set(part, parts[index + 1] ?? "");
    else if (extension === undefined && part === "posix") keywords.set("va", part);
    else if (extension === undefined) subtags.push(index === 0 ? toShortLanguageCode(part) : part);
  }
  for (const pair of legacyKeywords.split(";")) {
    const [key, value] = pair.split("=");
    if (value !== undefined) keywords.set(key.trim(), value.trim());
  }
  return { subtags: subtags[0] === ROOT_LOCALE || subtags[0] === "root" ? [] : subtags, keywords };
}

/** The BCP 47 tag, in canonical case and with the keywords in order. */
export function formatLocale({ subtags, keywords }: ParsedLocale): string {
  const [language = ROOT_LOCALE, ...rest] = subtags;
  const cased = rest.map((subtag) => {
    if (subtag.length === 2) return subtag.toUpperCase();
    return /^[a-z]{4}$/.test(subtag) ? subtag[0].toUpperCase() + subtag.slice(1) : subtag;
  });
  const extension = [...keywords].sort().flat().filter(Boolean);
  return [language, ...cased, ...(extension.length > 0 ? ["u", ...extension] : [])].join("-");
}

/** The locale's tag, then ever more general ones, down to the root. */
export function getFallbackLocales(locale: ParsedLocale): string[] {
  const tags = [formatLocale(locale)];
  for (let count = locale.subtags.length; count >= 0; count--) {
    tags.push(formatLocale({ subtags: locale.subtags.slice(0, count), keywords: new Map() }));
  }
  return tags;
}
