// Language codes and names. The names are the runtime's own, from `Intl.DisplayNames`, and a code never loads them.
import { createArgumentError } from "../core/arguments.ts";

/** A BCP 47 tag, also with underscores, or a POSIX locale such as `de_DE.UTF-8@euro`. Empty means undetermined. */
const LANGUAGE_CODE =
  /^(?:(?:[a-z]{2,3}|[ix](?=[-_])|c|posix|root)(?:[-_][a-z\d]{1,8})*(?:\.(?:(?:euc|iso|utf|gb|sjis)[\w-]*|[\w-]*\d[\w-]*))?(?:@[\w=;-]+)?)?$/i;

/** Common names that CLDR does not use, and those of languages without a two-letter code. */
const OTHER_NAMES = {
  bengali: "bn",
  bokmal: "nb",
  cantonese: "yue",
  castellano: "es",
  castilian: "es",
  farsi: "fa",
  filipino: "fil",
  flemish: "nl",
  gaelic: "gd",
  mandarin: "zh",
  myanmar: "my",
  nynorsk: "nn",
  panjabi: "pa",
  sinhalese: "si",
  slovene: "sl",
  tagalog: "fil",
};

export const isLanguageCode = (value: string): boolean => LANGUAGE_CODE.test(value);

/** The name of the language `code` in `locale`, if the runtime knows it. */
export const getLanguageName = (code: string, locale = "en"): string | undefined =>
  createDisplayNames(locale)?.of(code);

const createDisplayNames = (locale: string): Intl.DisplayNames | undefined =>
  globalThis.Intl?.DisplayNames && new Intl.DisplayNames(locale, { type: "language", fallback: "none" });

/** `name` in lower case and without accents, so that "Francais" equals "français". */
const foldName = (name: string): string =>
  name
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .trim();

let codesByEnglishName: Map<string, string> | undefined;
let codesByNativeName: Map<string, string> | undefined;

function indexEnglishNames(): Map<string, string> {
  const codes = new Map(Object.entries(OTHER_NAMES));
  const names = createDisplayNames("en");
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  for (const code of letters.flatMap((first) => letters.map((second) => first + second))) {
    const name = names?.of(code);
    // An obsolete code, such as "in", has the name of its replacement.
    if (name !== undefined && !codes.has(foldName(name))) codes.set(foldName(name), Intl.getCanonicalLocales(code)[0]);
  }
  return codes;
}

/** The code for a folded name. Native names load a locale each, so they are indexed only if no English name matches. */
function lookUpName(name: string): string | undefined {
  codesByEnglishName ??= indexEnglishNames();
  if (codesByEnglishName.has(name)) return codesByEnglishName.get(name);
  codesByNativeName ??= new Map(
    Array.from(codesByEnglishName.values(), (code) => [foldName(getLanguageName(code, code) ?? code), code]),
  );
  return codesByNativeName.get(name);
}

/**
 * `value` if it is a well-formed code, or the code of the language that it names in English or in that language:
 * "German", "Deutsch", "German (Austria)" and "Brazilian Portuguese" all work. Otherwise undefined.
 */
export function findLanguageCode(value: string): string | undefined {
  if (isLanguageCode(value.trim())) return value.trim();
  const name = foldName(value.replace(/\(.*/s, ""));
  const words = name.split(/[\s,]+/);
  if (words.length === 1 || words.length > 3) return lookUpName(name);
  // A qualifier is dropped, but "German, French" names no single language.
  const codes = new Set(words.map(lookUpName).filter(Boolean));
  return lookUpName(name) ?? (codes.size === 1 ? [...codes][0] : undefined);
}

/** Like {@link findLanguageCode}, but throws `invalid-argument` for a value that is neither a code nor a name. */
export function resolveLanguageCode(value: string): string {
  const code = findLanguageCode(value);
  if (code !== undefined) return code;
  throw createArgumentError("The language", "a code such as de or pt-BR, or a name such as German", value);
}
