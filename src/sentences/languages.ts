import { CATALOG } from "../../data/generated/sentence-catalog.ts";
import { getLanguageName, resolveLanguageCode } from "../text/language-names.ts";
import type { CatalogEntry } from "./source.ts";

let byCode: Map<string, CatalogEntry> | undefined;

/**
 * The language for a code such as `pt-BR`, `zh_Hant` or `deu`, or for a name. One without rules of its own is `und`.
 * Throws if `code` is neither.
 */
export function findLanguage(code: string): CatalogEntry {
  if (!byCode) {
    byCode = new Map();
    for (const language of CATALOG) for (const alias of language.codes) byCode.set(alias, language);
  }
  return (
    byCode.get(code) ??
    byCode.get(
      resolveLanguageCode(code)
        .split(/[-_.@]/, 1)[0]
        .toLowerCase(),
    ) ??
    CATALOG[0]
  );
}

/**
 * The codes of the languages that have rules of their own, in alphabetical order. Each language has its shortest code
 * here, though longer ones such as `deu` and `de-AT` work too.
 *
 * @example
 * ```js
 * import { builtInLanguages } from "srxkit";
 *
 * builtInLanguages().includes("de"); // => true
 * ```
 */
export function builtInLanguages(): string[] {
  return CATALOG.slice(1)
    .map(({ codes }) => codes[0])
    .sort();
}

export interface LanguageListing {
  readonly code: string;
  /** In English. */
  readonly name: string;
  /** In the language itself. */
  readonly nativeName: string;
}

/** The languages of {@link builtInLanguages} with their names. `findLanguageCode` resolves either name. */
export function listLanguages(): LanguageListing[] {
  return builtInLanguages().map((code) => {
    const name = getLanguageName(code) ?? code;
    return { code, name, nativeName: getLanguageName(code, code) ?? name };
  });
}
