/** The ISO 639-2/T codes of the languages that have break rules, abbreviations or case mappings of their own. */
const TWO_LETTER_CODES: Readonly<Record<string, string | undefined>> = {
  aze: "az",
  deu: "de",
  ell: "el",
  eng: "en",
  fra: "fr",
  hye: "hy",
  ita: "it",
  jpn: "ja",
  kor: "ko",
  lit: "lt",
  nld: "nl",
  por: "pt",
  rus: "ru",
  spa: "es",
  tur: "tr",
  zho: "zh",
};

/** The two-letter code for such a language. Any other code stays as it is. Both are in lower case. */
export function toShortLanguageCode(code: string): string {
  return code.length === 3 ? (TWO_LETTER_CODES[code] ?? code) : code;
}
