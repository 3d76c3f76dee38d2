// The sample's language, which may be typed as a code, as a name, or as a label that the file's maps use.
import { isMappedLabel, matchesLanguage, resolveMappedLanguage } from "../../srx/document/language-map.ts";
import type { LanguageMap } from "../../srx/model.ts";
import { isLanguageCode } from "../../text/language-names.ts";
import type { Draft } from "./draft.ts";

const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];
/** Every two-letter code, and one that is reserved for private use, which only a map for all languages matches. */
const PROBE_CODES = ["qqq", ...LETTERS.flatMap((first) => LETTERS.map((second) => first + second))];

/** What the maps are matched against: `de` for "German" or "Deutsch", and otherwise the text as it was typed. */
export const getSampleLanguage = (draft: Draft): string => resolveMappedLanguage(draft, draft.sample.language.trim());

/** False for a text that is neither a code, a name nor a label of the file, such as a misspelt name. */
export function hasKnownLanguage(draft: Draft): boolean {
  const language = getSampleLanguage(draft);
  return isLanguageCode(language) || isMappedLabel(draft, language);
}

export const getPrimarySubtag = (language: string): string => language.split(/[-_.@]/)[0];

/** The preferred code of a primary subtag, such as `de` for `deu`. */
export function getCanonicalSubtag(subtag: string): string {
  return /^[a-z]{2,3}$/i.test(subtag) ? getPrimarySubtag(Intl.getCanonicalLocales(subtag)[0]) : subtag;
}

/** Whether `map` applies to a language other than `language`. Its regions and other codes count as that language. */
export function mapsOtherLanguage(map: LanguageMap, language: string): boolean {
  if (!matchesLanguage(map, language)) return true;
  const subtag = getPrimarySubtag(language);
  const suffix = language.slice(subtag.length);
  const canonical = getCanonicalSubtag(subtag);
  return PROBE_CODES.some(
    (code) =>
      (matchesLanguage(map, code) || (suffix !== "" && matchesLanguage(map, code + suffix))) &&
      getCanonicalSubtag(code) !== canonical,
  );
}
