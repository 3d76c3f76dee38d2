// Expands templates and word lists into rules. The generator writes data/default.srx with this code. The library runs
// it only for the requested language, which is faster than parsing that file and smaller than embedding it.
import { toExactPattern, toWordPattern } from "../srx/abbreviations.ts";
import type { Rule } from "../srx/model.ts";
import type { Language, Template } from "./source.ts";

const PLACEHOLDER = /<([a-z][a-z|-]*)>/g;

/** `<upper-titles>` stands for the short words of the list `titles`, in capitals. */
export const UPPER_PREFIX = /^upper-/;

/** Splits the space-separated `list`. */
export function splitEntries(list: string | undefined): string[] {
  return list ? list.split(" ") : [];
}

/** The names between angle brackets in a pattern. */
export function findPlaceholders(pattern: string): string[] {
  return [...pattern.matchAll(PLACEHOLDER)].map((match) => match[1]);
}

/** Recursively replaces each placeholder that is a key of `definitions`. Other placeholders are unchanged. */
export function expandDefinitions(pattern: string, definitions: Readonly<Record<string, string>>): string {
  return pattern.replace(PLACEHOLDER, (whole, name) =>
    Object.hasOwn(definitions, name) ? expandDefinitions(definitions[name], definitions) : whole,
  );
}

/**
 * A pattern for a list entry. The prefix `=` marks a word whose capitalized form is a different word: "schweiz." and
 * "Schweiz".
 */
function toEntryPattern(entry: string): string {
  return entry.startsWith("=") ? toExactPattern(entry.slice(1)) : toWordPattern(entry);
}

/**
 * The words of the list `name`. Only short words are upper-cased, since each adds DFA states and long ones rarely occur
 * so.
 */
function getListWords({ lists }: Language, name: string): string[] {
  const words = splitEntries(lists[name.replace(UPPER_PREFIX, "")]);
  if (!UPPER_PREFIX.test(name)) return words;
  const short = words.filter((word) => /^[^.=]{2,4}$/.test(word) && word.toUpperCase() !== word);
  return [...new Set(short.map((word) => word.toUpperCase()))];
}

/**
 * Expands `templates` for `language`. A template is skipped if a list that it references is empty. A template with no
 * list and no condition is language-independent, so only the shared language gets it.
 */
export function expandTemplates(
  templates: readonly Template[],
  definitions: Readonly<Record<string, string>>,
  language: Language,
): Rule[] {
  const features = [...splitEntries(language.codes), ...splitEntries(language.habits)];
  const getWords = (names: string): string[] => names.split("|").flatMap((name) => getListWords(language, name));
  const expandWordLists = (pattern: string): string =>
    pattern.replace(PLACEHOLDER, (_, names) => `(?:${getWords(names).map(toEntryPattern).join("|")})`);

  return templates.flatMap(({ condition, exception, ...template }) => {
    if (condition !== undefined && !features.includes(condition)) return [];
    if (exception !== undefined && features.includes(exception)) return [];
    const before = expandDefinitions(template.before, definitions);
    const after = expandDefinitions(template.after, definitions);
    const lists = findPlaceholders(before + after);
    if (lists.some((names) => getWords(names).length === 0)) return [];
    if (lists.length === 0 && condition === undefined && language.codes !== "") return [];
    return [{ ...template, before: expandWordLists(before), after: expandWordLists(after) }];
  });
}
