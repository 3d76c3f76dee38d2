// The built-in rules as groups. Each section of the templates gives a group for each language, then one for all.
import { ANY_LANGUAGE, DEFINITIONS, GENERAL_LANGUAGE, LANGUAGES, SECTIONS } from "../../data/generated/sentences.ts";
import type { Rule } from "../srx/model.ts";
import { expandTemplates, splitEntries } from "./expand.ts";
import type { Language } from "./source.ts";

/** Rules with a name, and the pattern of the language codes that they are for. */
export interface Group {
  name: string;
  pattern: string;
  rules: Rule[];
}

/** Returns the pattern of the language tags whose primary subtag is in `codes`. */
function createTagPattern(codes: string): string {
  // JavaScript has no (?i).
  const toCaseInsensitive = (code: string): string =>
    code.replace(/./g, (letter) => `[${letter.toUpperCase()}${letter}]`);
  return `(?:${splitEntries(codes).map(toCaseInsensitive).join("|")})(?:[-_.@].*)?`;
}

function createCodePattern(language: Language): string {
  if (language === ANY_LANGUAGE) return ".*";
  if (language !== GENERAL_LANGUAGE) return createTagPattern(language.codes);
  return `(?!${createTagPattern(LANGUAGES.map(({ codes }) => codes).join(" "))}$).*`;
}

/** The groups for `languages` and the shared groups, in priority order. */
export function createBuiltInGroups(languages: readonly Language[] = [...LANGUAGES, GENERAL_LANGUAGE]): Group[] {
  const groups = SECTIONS.flatMap(({ name, templates }) =>
    [...languages, ANY_LANGUAGE].map((language) => ({
      name: `${language.name}: ${name}`,
      pattern: createCodePattern(language),
      rules: expandTemplates(templates, DEFINITIONS, language),
    })),
  );
  return groups.filter(({ rules }) => rules.length > 0);
}
