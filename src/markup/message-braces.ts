// The arguments of a message: ICU MessageFormat, `{name}` and `{{ x }}`.
import type { Range } from "../srx/model.ts";

/** An ICU argument that chooses between texts. */
export const CHOICE = /^\{\s*[^\s,{}]+\s*,\s*(?:plural|select|selectordinal)\s*,/;
/** A brace, or some that stand alone in quotation marks. */
const BRACE = /[{}]|(?<!\S)(['"])(?:\{{1,2}|\}{1,2})\1/g;
/** ICU quotes from `'{` or `'}` to the next apostrophe that is not doubled. */
const ICU_QUOTE = /''|'[{}][^']*(?:''[^']*){0,100}'/g;

/** The outermost pairs of braces. An unmatched brace is text, and so is a quoted one. */
export function findBalancedBraces(text: string): Range[] {
  if (!text.includes("{")) return [];
  if (/'[{}]/.test(text)) {
    // Other syntaxes have no quoting, as in `l'{name}`. So a quote counts only where the remaining braces then pair up.
    const masked = text.replace(ICU_QUOTE, (quote) =>
      matchBraces(quote.slice(1, -1)).isBalanced ? quote : " ".repeat(quote.length),
    );
    const { pairs, isBalanced } = matchBraces(masked);
    if (isBalanced) return pairs;
  }
  return matchBraces(text).pairs;
}

function matchBraces(text: string): { pairs: Range[]; isBalanced: boolean } {
  const pairs: Range[] = [];
  const open: number[] = [];
  let hasUnmatchedEnd = false;
  for (const { 0: brace, 1: quote, index } of text.matchAll(BRACE)) {
    if (quote) continue;
    if (brace === "{") {
      open.push(index);
      continue;
    }
    const start = open.pop();
    hasUnmatchedEnd ||= start === undefined;
    if (start === undefined) continue;
    while (pairs.length > 0 && pairs[pairs.length - 1].start > start) pairs.pop();
    pairs.push({ start, end: index + 1 });
  }
  return { pairs, isBalanced: open.length === 0 && !hasUnmatchedEnd };
}

/** The ICU `plural` and `select` arguments of a text. */
export function findChoiceArguments(text: string): Range[] {
  return findBalancedBraces(text).filter(({ start, end }) => CHOICE.test(text.slice(start, end)));
}
