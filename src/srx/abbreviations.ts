// The one builder of exception rules for abbreviations.
import { checkOptionNames, checkString, createArgumentError } from "../core/arguments.ts";
import type { Abbreviation, Rule } from "./model.ts";

const WORD_START = String.raw`(?<![\p{L}\p{M}\p{N}])`;
const BLANK = String.raw`[\t\x0B\f\p{Zs}]`;
const NEWLINE = String.raw`(?:\r?\n|\r(?!\n)|[\u0085\u2028])`;
const SPACE = String.raw`[\t-\r\u0085\p{Z}]`;

/** The approximate maximum total word length per rule, which keeps its pattern within the default limits. */
const MAX_BATCH_LENGTH = 8000;

export function checkAbbreviations(abbreviations: readonly Abbreviation[]): void {
  if (!Array.isArray(abbreviations)) throw createArgumentError("The option abbreviations", "an array", abbreviations);
  for (const entry of abbreviations) {
    const isObject = typeof entry === "object" && entry !== null && "text" in entry;
    if (isObject) checkOptionNames(entry, ["text", "beforeNumber"]);
    const { text, beforeNumber = false } = isObject ? entry : { text: entry };
    checkString(text, "An abbreviation");
    if (!/[^\s\u0085.]/.test(text)) throw createArgumentError("An abbreviation", "more than stops and spaces", text);
    if (typeof beforeNumber !== "boolean") {
      throw createArgumentError("An abbreviation's beforeNumber", "true or false", beforeNumber);
    }
  }
}

/** Removes the final full stop and the space after each inner one, and collapses other white space to one space. */
function normalizeAbbreviation(entry: string): string {
  return entry
    .replace(/[\s\u0085]+/g, " ")
    .trim()
    .replace(/\.$/, "")
    .replaceAll(". ", ".");
}

/** `word`, and its capitalized form if it is in lower case and longer than one letter. */
function getCaseVariants(word: string): string[] {
  const capital = word[0].toUpperCase();
  return capital !== word[0] && capital.length === 1 && word.length > 1 ? [word, capital + word.slice(1)] : [word];
}

/** The prefix and suffix around each full stop inside `word`. */
function splitAtInnerStops(word: string): [before: string, after: string][] {
  const sides: [string, string][] = [];
  for (let index = word.indexOf(".", 1); index > 0 && index + 1 < word.length; index = word.indexOf(".", index + 1)) {
    sides.push([word.slice(0, index), word.slice(index + 1)]);
  }
  return sides;
}

/** A pattern for `word`. A space may follow each full stop, and a space in `word` matches any space or a line break. */
export function toExactPattern(word: string): string {
  return word
    .replace(/[\\^$.|?*+()[\]{}]/g, "\\$&")
    .replaceAll("\\.", "\\.\\p{Zs}?")
    .replaceAll(" ", `(?:${BLANK}|${NEWLINE})`);
}

/** Like {@link toExactPattern}, but it matches each of the case variants of `word`. */
export function toWordPattern(word: string): string {
  const [, capitalized] = getCaseVariants(word);
  const pattern = toExactPattern(word);
  return capitalized ? `[${capitalized[0]}${word[0]}]${pattern.slice(1)}` : pattern;
}

/** The suffix of an exception's `before`, and its `after`, at an abbreviation's final full stop. */
interface ExceptionContext {
  readonly stop: string;
  readonly after: string;
  /** The `after` for an abbreviation that applies only before a number. */
  readonly number: string;
  /** For the rule's comment. */
  readonly description: string;
}

const NUMBER_AFTER_STOP = String.raw`${BLANK}*(?:${NEWLINE}${BLANK}*)?\p{Nd}`;

const AT_STOP: readonly ExceptionContext[] = [
  { stop: "\\.", after: "", number: NUMBER_AFTER_STOP, description: "after these abbreviations" },
];
/** A file may break before the space or after it, and may have no rule of its own for a blank line. */
const AROUND_SPACE: readonly ExceptionContext[] = [
  { ...AT_STOP[0], after: `(?!${BLANK}*(?:${NEWLINE}${BLANK}*[\\n\\r\\u0085\\u2028\\u2029]|\\u2029))` },
  {
    stop: `\\.(?:${BLANK}+|${BLANK}*${NEWLINE}${BLANK}*)`,
    after: `${BLANK}*(?!${SPACE}|[•‣⁃◦▪]|\\z)`,
    number: `${BLANK}*\\p{Nd}`,
    description: "in the space after these abbreviations",
  },
];

/** Patterns that together match any of `words`. */
function createAlternations(words: readonly string[]): string[] {
  const batches: string[][] = [];
  let size = Infinity;
  for (const word of words) {
    if (size > MAX_BATCH_LENGTH) {
      batches.push([]);
      size = 0;
    }
    batches[batches.length - 1].push(toWordPattern(word));
    size += word.length;
  }
  return batches.map((batch) => `(?:${batch.join("|")})`);
}

/**
 * Rules that allow no break after an abbreviation, nor at a stop inside it. With `anyFile` they also apply in the white
 * space that follows, and not before a blank line or a bullet.
 */
export function createAbbreviationRules(abbreviations: readonly Abbreviation[], { anyFile = false } = {}): Rule[] {
  const createException = (before: string, after: string, comment: string): Rule => ({
    break: false,
    before: WORD_START + before,
    after,
    comment,
  });
  const [always, beforeNumber] = [new Set<string>(), new Set<string>()];
  for (const entry of abbreviations) {
    if (typeof entry === "string") always.add(normalizeAbbreviation(entry));
    else (entry.beforeNumber ? beforeNumber : always).add(normalizeAbbreviation(entry.text));
  }
  const innerStop = anyFile ? `\\.${SPACE}?` : "\\.";
  return [
    ...(anyFile ? AROUND_SPACE : AT_STOP).flatMap(({ stop, after, number, description }) => [
      ...createAlternations([...always]).map((words) =>
        createException(words + stop, after, `No break ${description}.`),
      ),
      ...createAlternations([...beforeNumber]).map((words) =>
        createException(words + stop, number, `No break ${description} if a number follows.`),
      ),
    ]),
    ...[...new Set([...always, ...beforeNumber])].flatMap((word) =>
      splitAtInnerStops(word).map(([before, after]) =>
        createException(
          toWordPattern(before) + innerStop,
          `${SPACE}?${toWordPattern(after)}\\.`,
          `A stop inside "${word}.".`,
        ),
      ),
    ),
  ];
}
