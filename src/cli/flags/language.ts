// The flag --lang: an error for what is no language, and a warning for one that gets only the general rules.
import { statSync } from "node:fs";
import { Option } from "commander";
import { prefixLocation, type SourceLocation } from "../../core/errors.ts";
import { findLanguage } from "../../sentences/languages.ts";
import { findLanguageCode, getLanguageName, resolveLanguageCode } from "../../text/language-names.ts";
import { getContext } from "../terminal/context.ts";
import { printWarning, UsageError, validateUsage } from "../terminal/report.ts";

/** Caps the warnings, since a field that holds no language codes may have a different value in each record. */
const MAX_REPORTED_LANGUAGES = 500;
const MAX_SHOWN_LENGTH = 40;

const isUndetermined = (value: string): boolean => /^(?:und(?:[-_].*)?)?$/i.test(value);

/** False for a value that is no language: the library rejects that. */
export const lacksRules = (value: string): boolean =>
  findLanguageCode(value) !== undefined && findLanguage(value).codes[0] === "und" && !isUndetermined(value);

/** `--lang` for the commands that detect the language without it. */
export function createLanguageOption(): Option {
  return new Option("-l, --lang <language>", 'a code or a name, such as pt-BR or German (default: detected, or "en")');
}

/** Checks the value of an option such as `--lang`. The maps of other rules than the built-in ones may take any label. */
export function checkLanguageOption(
  value: string | undefined,
  { isBuiltIn, quiet = false }: { isBuiltIn: boolean; quiet?: boolean },
): void {
  if (value === undefined) return;
  if (isFileName(value)) throw new UsageError(`${value} is a file, not a language. Put a code, such as en, before it.`);
  if (!isBuiltIn) return;
  validateUsage(() => resolveLanguageCode(value));
  if (!quiet) checkLanguage(value);
}

/** Warns once for each value that has no built-in rules. */
export function checkLanguage(value: string, location: SourceLocation = {}): void {
  const { warnedLanguages } = getContext();
  if (warnedLanguages.size > MAX_REPORTED_LANGUAGES || warnedLanguages.has(value) || !lacksRules(value)) return;
  warnedLanguages.add(value);
  const shown = value.length > MAX_SHOWN_LENGTH ? `${value.slice(0, MAX_SHOWN_LENGTH)}…` : value;
  const suggestedCode = suggestLanguageCode(value);
  const advice = suggestedCode ? `Did you mean ${suggestedCode}?` : "srxkit languages lists the codes.";
  printWarning(
    prefixLocation(location, `The language "${shown}" has no built-in rules, so the general ones apply. ${advice}`),
  );
  if (warnedLanguages.size > MAX_REPORTED_LANGUAGES) printWarning("Further languages without rules are not named.");
}

/** The locale for a break iterator, which needs no rules of its own for most languages. */
export function resolveLocaleOption(value: string | undefined): string | undefined {
  checkLanguageOption(value, { isBuiltIn: true, quiet: true });
  return value && resolveLanguageCode(value);
}

function isFileName(value: string): boolean {
  try {
    return /[./\\]/.test(value) && statSync(value).isFile();
  } catch {
    return false;
  }
}

/** The built-in language of the country with this code, such as ja for jp. */
function suggestLanguageCode(value: string): string | undefined {
  if (!/^[a-z]{2}$/i.test(value)) return undefined;
  if (getLanguageName(value) !== undefined) return undefined;
  const { language } = new Intl.Locale(`und-${value}`).maximize();
  // English is also the answer for a country that does not exist.
  return language === "en" || language === "und" || lacksRules(language) ? undefined : language;
}
