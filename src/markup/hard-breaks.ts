// A hard line break, such as <br>, ends a block, unless the sentence clearly continues after it.
import type { Block } from "./block.ts";
import { isLowercase } from "./letters.ts";
import { hasMatchAt } from "./scanning.ts";

/** A web or mail address, which has no capital even where it starts a sentence. */
const URL_OR_EMAIL = /[a-z]{2,16}:\/\/|www\.|[\w.+-]{1,64}@\w/y;
/** An identifier, such as `addKey` or `max_size`, which has none either. */
const IDENTIFIER = /[a-z][a-z\d]{1,32}(?:[A-Z]|_\w)/y;
/** The mark of a list item, such as `b)`. */
const LIST_LETTER = /[a-z][.)]\s/y;

export function cutAtHardBreaks(block: Block): Block[] {
  const breaks = block.mappings.filter(({ kind }) => kind === "hard-break");
  const { length } = block.codedText;
  const parts: Block[] = [];
  let from = 0;
  for (const [index, { codedStart: at, start }] of breaks.entries()) {
    if (block.isInProtectedSpan(start) || continuesSentence(block, at + 1, breaks[index + 1]?.codedStart ?? length))
      continue;
    parts.push(block.slice(from, at + 1));
    from = at + 1;
  }
  if (from < length) parts.push(block.slice(from, length));
  return parts;
}

/** Whether the line from `from` to `to` starts with a word in lower case. */
export function continuesSentence(block: Block, from: number, to: number): boolean {
  const { codedText } = block;
  const first = block.findProseStart(from, to);
  if (first === to || !isLowercase(codedText.codePointAt(first) ?? 0)) return false;
  return ![URL_OR_EMAIL, IDENTIFIER, LIST_LETTER].some((pattern) => hasMatchAt(pattern, codedText, first));
}
