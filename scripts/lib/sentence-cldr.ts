// Adds what CLDR knows of a language to its word lists.
import { existsSync, readFileSync } from "node:fs";
import { splitEntries } from "../../src/sentences/expand.ts";
import type { Language } from "../../src/sentences/source.ts";

function readPackageJson(path: string) {
  const url = new URL(`../../node_modules/${path}`, import.meta.url);
  return existsSync(url) ? JSON.parse(readFileSync(url, "utf8")) : undefined;
}

/** The names of one width, in running text and standing alone, without an article such as Catalan's "de". */
function getCalendarNames(field: Record<string, Record<string, object>>, width: string): string[] {
  const names: string[] = ["format", "stand-alone"].flatMap((context) => Object.values(field[context][width]));
  return names.map((name) => name.replace(/^.*[ ’]/, ""));
}

const filterAbbreviations = (words: string[]): string[] =>
  words.filter((word) => /^[\p{L}.]{2,}\.$/u.test(word)).map((word) => word.slice(0, -1));

/**
 * `language` with CLDR's months and abbreviations added, and each list sorted. Of the sentence-break suppressions only
 * those in lower case are taken: the others include ordinary words, such as "Go." and "Test.".
 */
export function addCldrWords(language: Language): Language {
  const [code] = splitEntries(language.codes);
  const calendar = readPackageJson(`cldr-dates-full/main/${code}/ca-gregorian.json`)?.main[code].dates.calendars
    .gregorian;
  const suppressions: { suppression: string }[] =
    readPackageJson(`cldr-segments-full/segments/${code}/suppressions.json`)?.segments.segmentations.SentenceBreak
      ?.standard ?? [];

  const lists = Object.fromEntries(Object.entries(language.lists).map(([name, list]) => [name, splitEntries(list)]));
  const add = (name: string, words: string[], unlessIn: string[] = []): void => {
    const known = new Set(unlessIn.flatMap((other) => lists[other] ?? []));
    lists[name] = [...(lists[name] ?? []), ...words.filter((word) => !known.has(word))];
  };
  if (calendar) {
    const shortMonths = filterAbbreviations(getCalendarNames(calendar.months, "abbreviated"));
    if (splitEntries(language.habits).includes("ordinals")) {
      add("months", [...getCalendarNames(calendar.months, "wide"), ...shortMonths]);
    }
    add("numbered", [...shortMonths, ...filterAbbreviations(getCalendarNames(calendar.days, "abbreviated"))]);
  }
  const lowerCase = suppressions.map(({ suppression }) => suppression).filter((word) => /^\p{Ll}/u.test(word));
  add("may", filterAbbreviations(lowerCase), ["titles", "never", "seldom", "numbered"]);

  const filled = Object.entries(lists).filter(([, words]) => words.length > 0);
  const sorted = filled.map(([name, words]) => [name, [...new Set(words)].sort().join(" ")]);
  return { ...language, lists: Object.fromEntries(sorted) };
}
