// A user's words: the checks on each, and the text file that lists them.
import { SrxkitError } from "../../core/errors.ts";
import { isLeadSurrogate, isTrailSurrogate } from "../../text/utf16.ts";
import { MAX_COST, MAX_WORD_LENGTH } from "./front-coding.ts";

/** Less than any two words of the built-in Chinese and Japanese list, so a user's word beats its own parts. */
export const DEFAULT_COST = 50;

const quoteText = (text: string): string => JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);

/** The error message for an invalid `word` or `cost`, or undefined if both are valid. */
export function validateEntry(word: string, cost: unknown): string | undefined {
  if (word === "") return "A word is empty.";
  if (word.length > MAX_WORD_LENGTH) return `The word ${quoteText(word)} is longer than ${MAX_WORD_LENGTH} code units.`;
  for (const character of word) {
    const codePoint = character.codePointAt(0) as number;
    if (isLeadSurrogate(codePoint) || isTrailSurrogate(codePoint)) {
      return `The word ${quoteText(word)} holds half of a surrogate pair.`;
    }
  }
  if (typeof cost === "number" && Number.isInteger(cost) && cost >= 0 && cost <= MAX_COST) return undefined;
  const formattedCost = typeof cost === "string" ? quoteText(cost) : String(cost);
  return `The cost of ${quoteText(word)} must be a whole number from 0 to ${MAX_COST}, not ${formattedCost}.`;
}

/**
 * Spaces of any width, tabs, commas and semicolons separate a word from its cost, and spreadsheets may add quotation marks.
 * A byte order mark is left where files were joined.
 */
const FIELD = /[^\t\v\f \u00a0\u2000-\u200a\u202f\u3000\ufeff,;"]+/g;

// biome-ignore lint/suspicious/noControlCharactersInRegex: one of these, unseen, would keep a word from ever matching
const CONTROL = /[\0-\x1f\x7f-\x9f]/;

/** The entries of a list in the form that ICU's `gendict` reads: a word a line, then perhaps its cost. */
export function parseWordList(text: string, file: string | undefined): Map<string, number> {
  const costs = new Map<string, number>();
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const throwIfError = (errorMessage: string | undefined, offset: number, hint = ""): void => {
      if (errorMessage === undefined) return;
      throw new SrxkitError("bad-dictionary", errorMessage + hint, { file, line: index + 1, column: offset + 1 });
    };
    const [first, second, third] = line.split("#", 1)[0].matchAll(FIELD);
    if (first === undefined) continue;
    const word = first[0];
    // A row whose first cell is empty must not turn its cost into a word.
    if (/[,;]/.test(line.slice(0, first.index))) throwIfError(validateEntry("", DEFAULT_COST), 0);
    throwIfError(validateEntry(word, DEFAULT_COST), first.index);
    if (CONTROL.test(word)) throwIfError(`The word ${quoteText(word)} holds a control character.`, first.index);
    if (second !== undefined) {
      const cost = /^[0-9]+(\.0*)?$/.test(second[0]) ? Number(second[0]) : second[0];
      throwIfError(validateEntry(word, cost), second.index, " A line holds one word.");
    }
    if (third !== undefined)
      throwIfError(`A line holds a word and a cost, but ${quoteText(third[0])} follows.`, third.index);
    costs.set(word, second === undefined ? DEFAULT_COST : Number(second[0]));
  }
  return costs;
}
