// Functions that traverse coded text, given the tags that its references point at.

import { SrxkitError } from "../core/errors.ts";
import { isChar1, MARKER_CLOSING, MARKER_OPENING, PCONT_REFERENCES, toKey } from "./coded-text.ts";
import { isLiteral, type Tags } from "./store.ts";
import { PCont, type Tag } from "./tags.ts";

/** An item of a fragment: a run of text, a tag, or protected content that is hidden. */
export type Content = string | Tag | PCont;

export interface Reference {
  readonly position: number;
  readonly key: number;
  readonly item: Tag | PCont;
}

export function* iterateReferences(codedText: string, tags: Tags): Generator<Reference> {
  for (let position = 0; position < codedText.length; position++) {
    if (!isChar1(codedText.charCodeAt(position))) continue;
    const key = toKey(codedText.charCodeAt(position), codedText.charCodeAt(position + 1));
    const item = tags.get(key);
    if (item === undefined) {
      const reason = `The reference at ${position} in the coded text points at no tag of the unit.`;
      throw new SrxkitError("unknown-tag", reason, { offset: position });
    }
    yield { position, key, item };
    position++;
  }
}

/** The keys of the tags and protected content in some coded text, hidden ones included. */
export function collectKeys(codedText: string, tags: Tags): number[] {
  return [...iterateReferences(codedText, tags)].flatMap(({ key, item }) => {
    if (isLiteral(item)) return [];
    return item instanceof PCont ? [key, ...collectKeys(item.codedText, tags)] : [key];
  });
}

/** The items of some coded text. No two runs of text are adjacent, and none is empty. */
export function* iterateContent(codedText: string, tags: Tags): Generator<Content> {
  let text = "";
  let from = 0;
  for (const { position, item } of iterateReferences(codedText, tags)) {
    text += codedText.slice(from, position);
    from = position + 2;
    if (item instanceof PCont && isLiteral(item)) {
      text += item.codedText;
      continue;
    }
    if (text !== "") yield text;
    text = "";
    yield item;
  }
  text += codedText.slice(from);
  if (text !== "") yield text;
}

/** The coded text with its protected content shown. */
export function unfoldProtectedContent(codedText: string, tags: Tags): string {
  return codedText.replace(PCONT_REFERENCES, (ref) => {
    const item = tags.get(toKey(ref.charCodeAt(0), ref.charCodeAt(1)));
    return item instanceof PCont && !isLiteral(item) ? item.codedText : ref;
  });
}

/** The text and tags of some coded text, hidden ones included. */
export function getUnfoldedContent(codedText: string, tags: Tags): (string | Tag)[] {
  return [...iterateContent(unfoldProtectedContent(codedText, tags), tags)] as (string | Tag)[];
}

export function getPlainText(codedText: string, tags: Tags): string {
  return getUnfoldedContent(codedText, tags)
    .filter((item) => typeof item === "string")
    .join("");
}

/** The first (`leftOfTag`) or last position in the coded text that has `plain` characters of plain text before it. */
export function toCodedPosition(codedText: string, tags: Tags, plain: number, leftOfTag: boolean): number {
  /** A position in the coded text, less the same position in the plain text. */
  let offsetDelta = 0;
  for (const { position, item } of iterateReferences(codedText, tags)) {
    const start = position - offsetDelta;
    const length = item instanceof PCont ? getPlainText(codedText.slice(position, position + 2), tags).length : 0;
    if (plain < start || (plain === start && (leftOfTag || length > 0))) break;
    if (plain < start + length) return leftOfTag ? position : position + 2;
    offsetDelta += 2 - length;
  }
  return plain + offsetDelta;
}

/** Whether some coded text has anything but markers from `position` on. */
export function hasContentAfter(codedText: string, position: number): boolean {
  for (let offset = position; offset < codedText.length; offset += 2) {
    const unit = codedText.charCodeAt(offset);
    if (unit !== MARKER_OPENING && unit !== MARKER_CLOSING) return true;
  }
  return false;
}
