// Anchors, `\R` and `\X`, expressed with look-around as Java defines them.
import { complement, createRange, type InversionList } from "../../unicodeset/inversion-list.ts";
import {
  ANY_CHARACTER,
  createChoice,
  createLookAhead,
  createNegativeLookAhead,
  createNegativeLookBehind,
  createRepeat,
  createSequence,
  createSetNode,
  type Node,
} from "./ast.ts";
import { getShorthandSet } from "./named-sets.ts";

const createCr = (): Node => createSetNode(createRange(0x0d));
const createLf = (): Node => createSetNode(createRange(0x0a));

/** The set of line terminators. The flag `d` selects "unix", which is only LF. */
export type LineEnds = "unix" | "any";

const TERMINATORS: Record<LineEnds, InversionList> = {
  unix: [0x0a, 0x0b],
  any: [0x0a, 0x0b, 0x0d, 0x0e, 0x85, 0x86, 0x2028, 0x202a],
};

const createOutsideCrLf = (ends: LineEnds): Node[] =>
  ends === "unix" ? [] : [createChoice([createNegativeLookBehind(createCr()), createNegativeLookAhead(createLf())])];

export const createTextStart = (): Node => createNegativeLookBehind(ANY_CHARACTER);
export const createTextEnd = (): Node => createNegativeLookAhead(ANY_CHARACTER);
export const createNonTerminator = (ends: LineEnds): Node => createSetNode(complement(TERMINATORS[ends]));

/** `(?m)^`, which never matches at the end of the text. */
export function createLineStart(ends: LineEnds): Node {
  return createSequence([
    createNegativeLookBehind(createNonTerminator(ends)),
    createLookAhead(ANY_CHARACTER),
    ...createOutsideCrLf(ends),
  ]);
}

/** `(?m)$` */
export function createLineEnd(ends: LineEnds): Node {
  return createSequence([createNegativeLookAhead(createNonTerminator(ends)), ...createOutsideCrLf(ends)]);
}

/** `$` and `\Z`: at the end of the text, or before its last line terminator. */
export function createLastLineEnd(ends: LineEnds): Node {
  const terminator =
    ends === "unix"
      ? createLf()
      : createChoice([createSequence([createCr(), createLf()]), createSetNode(TERMINATORS.any)]);
  return createChoice([
    createTextEnd(),
    createSequence([createLineEnd(ends), createLookAhead(createSequence([terminator, createTextEnd()]))]),
  ]);
}

/** `\R` */
export function createLineBreak(): Node {
  return createChoice([
    createSequence([createCr(), createLf()]),
    createSetNode(getShorthandSet("v", { unicode: true })),
  ]);
}

/** `\X`: all characters up to the next grapheme boundary. */
export function createGrapheme(): Node {
  const boundary: Node = { type: "boundary", unit: "grapheme", negated: false };
  const inside: Node = { ...boundary, negated: true };
  return createSequence([ANY_CHARACTER, createRepeat(createSequence([inside, ANY_CHARACTER]), 0, Infinity), boundary]);
}
