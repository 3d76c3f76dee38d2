// Reads a list of abbreviations in its usual forms: one or many per line, a table from a spreadsheet, or Moses's prefixes.
import { SrxkitError } from "../../core/errors.ts";

export interface AbbreviationList {
  readonly always: readonly string[];
  /** These apply only before a number, as with Moses's `#NUMERIC_ONLY#`. */
  readonly beforeNumber: readonly string[];
  /** Warnings about lines that may have been misread. */
  readonly warnings: readonly { readonly line: number; readonly message: string }[];
}

const NUMERIC_ONLY = /\s*#NUMERIC_ONLY#/;
const COMMENT = /(?:^|\s)(?:#|\/\/)/;
const BULLET = /^[-*•]\s+/;
/** Text in double quotes, or a separator: that of a table, or what precedes an explanation. */
const QUOTED_OR_SEPARATOR = /"[^"]*"|([,;\t|，、]|(?<=\.):| (?:[-–—=:] |\(| (?=\S)))/g;
const PATTERN_SYNTAX = /[\\<>{}*=^$[\]]|\(\?|\?\.|\.\+/;
/** An abbreviation, and an explanation that only a space separates from it. */
const GLOSSED_ENTRY = /^((?:\S+\. )*\S+\.) (?=[^.]+$)/;
const QUOTED = /^["'`“”„‘’‚«»](.*)["'`“”‘’«»]$/;

const endsWithFullStop = (field: string): boolean => field.endsWith(".");

/** `field` without the white space and quotation marks around it. */
export const stripQuotes = (field: string): string => field.trim().replace(QUOTED, "$1").trim();

/** Throws for an entry that is a pattern or code, which would match nothing. `file` names the list in that error. */
export function parseAbbreviationList(text: string, file?: string): AbbreviationList {
  const rows = text
    .split(/\r\n?|\n/)
    .map((source, index) => ({ line: index + 1, fields: parseFields(source), isNumeric: NUMERIC_ONLY.test(source) }))
    .filter(({ fields }) => fields.length > 0);
  const isTable = rows.length > 1 && rows.every(({ fields }) => fields.length === rows[0].fields.length);
  const hasColumns = isTable && rows[0].fields.length > 1;
  const hasHeader = hasColumns && rows.every(({ fields }, index) => endsWithFullStop(fields[0]) === index > 0);
  const always: string[] = [];
  const beforeNumber: string[] = [];
  const warnings: AbbreviationList["warnings"][number][] = [];

  for (const { line, fields, isNumeric } of rows.slice(hasHeader ? 1 : 0)) {
    const isBareList = !hasColumns && fields.length > 2 && !endsWithFullStop(fields[0]);
    for (const [index, field] of fields.entries()) {
      const isEntry = index === 0 || isBareList || (endsWithFullStop(field) && !isProse(field));
      if (isEntry && PATTERN_SYNTAX.test(field)) {
        const reason = `"${field}" is a pattern or code, but abbreviations are matched literally. Write one word for each, or put a pattern in --extra-rules.`;
        throw new SrxkitError("file-error", reason, { file, line });
      }
      const message = isEntry ? getEntryWarning(field) : `"${field}" is taken for an explanation, and left out.`;
      if (message && (isEntry || !hasColumns)) warnings.push({ line, message });
      if (isEntry && /[^\s\u0085.]/.test(field))
        for (const entry of splitRun(field)) (isNumeric ? beforeNumber : always).push(entry);
    }
  }
  return { always, beforeNumber, warnings };
}

function parseFields(source: string): string[] {
  const [content] = source.replace(NUMERIC_ONLY, " #").split(COMMENT, 1);
  // A JSON array, on one line or on many, is a list too.
  const line = content
    .trim()
    .replace(BULLET, "")
    // An entry that was copied from a rule, such as \bDr\.
    .replace(/\\b|\\(?=\.)/g, "")
    .replace(/^\[\s*(?="|$)|(?<=^|")\]$/g, "");
  const separated = line.replace(QUOTED_OR_SEPARATOR, (match, separator) => (separator ? "\n" : match));
  return (separated === line && isProse(line) ? line.replace(GLOSSED_ENTRY, "$1\n") : separated)
    .split("\n")
    .map(stripQuotes)
    .filter(Boolean);
}

/** Whether it has two long words, of which an abbreviation such as "op. cit." has at most one. */
const isProse = (field: string): boolean => field.split(" ").filter((word) => /[\p{L}\p{M}]{4}/u.test(word)).length > 1;

/** The words of "Rdnr. Az.", which are entries of their own. Those of "op. cit." are all short, and stay one entry. */
function splitRun(field: string): string[] {
  const words = field.split(" ");
  return words.every(endsWithFullStop) && words.some((word) => word.length > 4) ? words : [field];
}

function getEntryWarning(entry: string): string | undefined {
  if (!/[^\s\u0085.]/.test(entry)) return `"${entry}" is no abbreviation, and is left out.`;
  if (!splitRun(entry).some(isProse)) return undefined;
  return `"${entry}" is taken for one abbreviation. Put a comma between two, or # before an explanation.`;
}
