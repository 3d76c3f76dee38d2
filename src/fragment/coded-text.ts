// Coded text is a string in which each tag stands as a reference of two characters: one for its kind, then one for
// its index among the unit's tags of that kind. A key is the same two characters as one number: kind << 16 | index.
import { SrxkitError } from "../core/errors.ts";

/** The first character of a reference to an opening code. */
export const CODE_OPENING = 0xe101;
/** The first character of a reference to a closing code. */
export const CODE_CLOSING = 0xe102;
/** The first character of a reference to a standalone code. */
export const CODE_STANDALONE = 0xe103;
/** The first character of a reference to an opening marker. */
export const MARKER_OPENING = 0xe104;
/** The first character of a reference to a closing marker. */
export const MARKER_CLOSING = 0xe105;
/** The first character of a reference to protected content. */
export const PCONT_STANDALONE = 0xe106;
/** The second character of the first reference of each kind. */
export const TAGREF_BASE = 0xe110;
/** How many tags of one kind a unit can hold. */
export const TAGREF_MAX = 6127;
/** The last character that can be the index of a tag reference. */
export const LAST_INDEX = 0xf8ff;
/** A regular expression for one tag reference in coded text. */
export const INLINECODE_PATTERN = "(?:[\\uE101-\\uE106][\\uE110-\\uF8FF])";
/** Every character that coded text reserves to start a reference. For `replace`, since it is global. */
export const RESERVED_CHARACTERS = /[\uE101-\uE106]/g;
/** Every reference to protected content. For `replace`, since it is global. */
export const PCONT_REFERENCES = /\uE106./g;
/** A private-use character that is not reserved. It has the same Unicode properties as those that are. */
export const UNRESERVED_CHARACTER = "\uE100";

/** The key of the reference that is made of these two code units. */
export function toKey(char1: number, char2: number): number {
  return char1 * 0x10000 + char2;
}

/** The first code unit of a key's reference: its kind. */
export function toChar1(key: number): number {
  return key >>> 16;
}

/** The second code unit of a key's reference. */
export function toChar2(key: number): number {
  return key & 0xffff;
}

/** The two characters that stand for a key in coded text. */
export function toRef(key: number): string {
  if (!isChar1(toChar1(key))) throw new SrxkitError("invalid-argument", `${String(key)} is not the key of a tag.`);
  return String.fromCharCode(toChar1(key), toChar2(key));
}

/** Whether a code unit of coded text starts a reference. */
export function isChar1(unit: number): boolean {
  return unit >= CODE_OPENING && unit <= PCONT_STANDALONE;
}

/** Whether a code unit of coded text starts a reference to a code, and not to a marker or to protected content. */
export function isCTag(unit: number): boolean {
  return unit >= CODE_OPENING && unit <= CODE_STANDALONE;
}

export function isOpening(kind: number): boolean {
  return kind === CODE_OPENING || kind === MARKER_OPENING;
}

export function isClosing(kind: number): boolean {
  return kind === CODE_CLOSING || kind === MARKER_CLOSING;
}

export function isStandalone(kind: number): boolean {
  return kind === CODE_STANDALONE || kind === PCONT_STANDALONE;
}

/** Whether a tag reference starts at `offset`. A kind that no index follows is text. */
export function isReference(coded: string, offset: number): boolean {
  if (offset < 0 || offset + 1 >= coded.length || !isChar1(coded.charCodeAt(offset))) return false;
  const index = coded.charCodeAt(offset + 1);
  return index >= TAGREF_BASE && index <= LAST_INDEX;
}

const REFERENCES = /* @__PURE__ */ new RegExp(INLINECODE_PATTERN, "g");

/** The offsets of the tag references in coded text. */
export function findReferences(coded: string): number[] {
  const offsets: number[] = [];
  REFERENCES.lastIndex = 0;
  while (REFERENCES.test(coded)) offsets.push(REFERENCES.lastIndex - 2);
  return offsets;
}
