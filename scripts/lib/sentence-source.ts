// Reads the files in data/sentences/. Both kinds are lines of `key: value`, with # comments and indented continuations.
import { expandDefinitions, findPlaceholders, splitEntries, UPPER_PREFIX } from "../../src/sentences/expand.ts";
import type { Language, Section } from "../../src/sentences/source.ts";

const ABBREVIATION_LISTS = ["titles", "never", "seldom", "may", "numbered", "units", "ends"];
const WORD_LISTS = [
  "names",
  "particles",
  "months",
  "ordinal-cues",
  "labels",
  "prepositions",
  "speech-verbs",
  "speech-tags",
  "starters",
  "casual-starters",
  "word-endings",
  "sequels",
  "statutes",
  "pointers",
  "conjunctions",
  "final-particles",
  "go-on-before",
  "go-on-after",
];
const LISTS = [...ABBREVIATION_LISTS, ...WORD_LISTS, "closing-marks"];

interface Line {
  text: string;
  /** Throws an error that names the line. */
  fail(message: string): never;
}

/** The lines that are not comments. One indented by `indent` or more is joined to the line before, with `joint`. */
function readLogicalLines(source: string, file: string, indent: number, joint: string): Line[] {
  const lines: Line[] = [];
  source.split(/\r\n?|\n/).forEach((raw, index) => {
    const text = raw.trim();
    if (text === "" || text.startsWith("#")) return;
    const last = lines.at(-1);
    if (last && raw.length - raw.trimStart().length >= indent) {
      last.text += joint + text;
      return;
    }
    const fail = (message: string): never => {
      throw new Error(`${file}:${index + 1}: ${message}`);
    };
    lines.push({ text, fail });
  });
  return lines;
}

function splitKeyValue(line: Line): [string, string] {
  const match = /^([a-z-]+):\s*(.*)$/.exec(line.text) ?? line.fail('Expected "key: value".');
  return [match[1], match[2]];
}

/** The marks that open a quotation in some languages, but in this one only close it. */
function getClosingMarks(quotes: string): string {
  const pairs = splitEntries(quotes);
  const onlyCloses = (mark: string): boolean =>
    pairs.some((pair) => pair[1] === mark) && !pairs.some((pair) => pair[0] === mark);
  return [..."“«"].filter(onlyCloses).join(" ");
}

/** Reads a language file. `conditions` are those of the templates, and so the valid values of the key `habits`. */
export function parseLanguage(source: string, file: string, conditions: ReadonlySet<string>): Language {
  const fields = new Map<string, string>();
  for (const line of readLogicalLines(source.normalize("NFC"), file, 1, " ")) {
    const [key, value] = splitKeyValue(line);
    if (fields.has(key)) line.fail(`The key "${key}" is given twice.`);
    let entries = value.split(/\s+/).filter((entry) => entry !== "");
    const checkEntries = (test: (entry: string) => boolean, what: string): void => {
      const bad = entries.find((entry) => !test(entry));
      if (bad !== undefined) line.fail(`"${bad}" is not ${what}.`);
    };
    if (ABBREVIATION_LISTS.includes(key)) {
      checkEntries((entry) => /.\.$/.test(entry), "an abbreviation with its stop");
      entries = entries.map((entry) => entry.slice(0, -1));
    } else if (key === "codes") checkEntries((entry) => /^[a-z]{2,3}$/.test(entry), "a language subtag in lower case");
    else if (key === "quotes") checkEntries((entry) => entry.length === 2, "an opening and a closing mark");
    else if (key === "habits") checkEntries((entry) => conditions.has(entry), "a habit that a template asks for");
    else if (key !== "name" && !WORD_LISTS.includes(key)) line.fail(`There is no key "${key}".`);
    fields.set(key, entries.join(" "));
  }
  const { name, codes = "", quotes = "", habits = "", ...lists } = Object.fromEntries(fields);
  if (!name) throw new Error(`${file}: The key "name" is missing.`);
  return { name, codes, quotes, habits, lists: { ...lists, "closing-marks": getClosingMarks(quotes) } };
}

/** A template as its keys and values, or a `use` line with the name of its part. */
type Draft = { fields: Record<string, string> } | { part: string; line: Line };

/** Reads the files of templates, which are given by name and in order of rank. */
export function parseTemplates(sources: Readonly<Record<string, string>>) {
  const definitions: Record<string, string> = {};
  const drafts: { name: string; rules: Draft[] }[] = [];
  const parts = new Map<string, { line: Line; rules: Draft[] }>();
  const patterns: [string, Line][] = [];

  let rules: Draft[] | undefined;
  for (const line of Object.entries(sources).flatMap(([file, source]) => readLogicalLines(source, file, 4, ""))) {
    const definition = /^let ([a-z-]+) = (.+)$/.exec(line.text);
    const heading = /^\[(.+)\]$/.exec(line.text);
    const [, keyword, part] = /^(part|use) ([a-z-]+)$/.exec(line.text) ?? [];
    if (definition) {
      if (Object.hasOwn(definitions, definition[1])) line.fail(`<${definition[1]}> is defined twice.`);
      definitions[definition[1]] = definition[2];
      patterns.push([definition[2], line]);
    } else if (heading) {
      rules = [];
      drafts.push({ name: heading[1], rules });
    } else if (keyword === "part") {
      if (parts.has(part)) line.fail(`The part "${part}" is given twice.`);
      rules = [];
      parts.set(part, { line, rules });
    } else if (!rules) {
      line.fail("A rule must be in a [section].");
    } else if (keyword === "use") {
      rules.push({ part, line });
    } else {
      const [key, value] = splitKeyValue(line);
      const last = rules.at(-1);
      if (key === "break" || key === "keep") rules.push({ fields: { kind: key, comment: value } });
      else if (!["if", "unless", "before", "after"].includes(key)) line.fail(`There is no key "${key}".`);
      else if (last && "fields" in last) last.fields[key] = value;
      else line.fail('A rule must start with "break:" or "keep:".');
      if (key === "before" || key === "after") patterns.push([value, line]);
    }
  }

  for (const [pattern, line] of patterns) {
    for (const name of findPlaceholders(expandDefinitions(pattern, definitions)).flatMap((names) => names.split("|"))) {
      if (!LISTS.includes(name.replace(UPPER_PREFIX, ""))) line.fail(`<${name}> is neither a list nor a definition.`);
    }
  }

  const expandParts = (draft: Draft): Record<string, string>[] => {
    if ("fields" in draft) return [draft.fields];
    const part = parts.get(draft.part) ?? draft.line.fail(`There is no part "${draft.part}", or it is used twice.`);
    parts.delete(draft.part);
    return part.rules.flatMap(expandParts);
  };
  const ranked = drafts.map(({ name, rules }) => ({ name, rules: rules.flatMap(expandParts) }));
  for (const [name, { line }] of parts) line.fail(`The part "${name}" is not used.`);

  const sections: Section[] = ranked.map(({ name, rules }) => ({
    name,
    templates: rules.map(({ kind, before = "", after = "", comment, if: condition, unless: exception }) => ({
      break: kind === "break",
      before,
      after,
      comment,
      condition,
      exception,
    })),
  }));
  return { definitions, sections };
}
