// Answers `\b{g}`, `\X` and `(?w)\b` with Unicode's break rules, for the kernel and the backtracker.
import { findGraphemeBoundaries, findWordBoundaries } from "../../break/boundaries.ts";
import { countAtMost } from "../../core/sorted-lists.ts";
import {
  createNegativeLookBehind,
  createRepeat,
  createSequence,
  createSetNode,
  type Node,
  parseCharacterList,
} from "../../regex/index.ts";
import { complement } from "../../unicodeset/inversion-list.ts";
import { BOUNDARY_WORD, NO, TEXT_IS_OPEN, UNDECIDED, YES } from "../kernel/format.ts";
import type { Haystack } from "../runtime/haystack.ts";

/** No boundary depends on the text beyond one of these characters. */
const SEPARATORS = " \n。";

interface Boundaries {
  readonly offsets: readonly number[];
  /** The last offset whose answer no later text can change. */
  readonly lastDecided: number;
}

const boundariesByHaystack = new WeakMap<Haystack, Boundaries[]>();
let context: Node | undefined;

/** The text before a boundary on which it can depend. */
export function createBoundaryContext(): Node {
  const inWord = createSetNode(complement(parseCharacterList(SEPARATORS)));
  context ??= createSequence([createNegativeLookBehind(inWord), createRepeat(inWord, 0, Infinity)]);
  return context;
}

/** The index of the last separator before `end`, or -1. */
export function findLastSeparator(text: string, end: number): number {
  let index = end - 1;
  while (index >= 0 && !SEPARATORS.includes(text[index])) index--;
  return index;
}

/** YES, NO or UNDECIDED. `flags` are those of OP_BOUNDARY. */
export function testBoundary(haystack: Haystack, flags: number, offset: number): number {
  const { text } = haystack;
  const known = boundariesByHaystack.getOrInsert(haystack, []);
  const kind = flags & BOUNDARY_WORD;
  known[kind] ??= {
    offsets: kind === BOUNDARY_WORD ? findWordBoundaries(text) : findGraphemeBoundaries(text),
    lastDecided: haystack.flags & TEXT_IS_OPEN ? findLastSeparator(text, text.length) : text.length,
  };
  const { offsets, lastDecided } = known[kind];
  if (offset > lastDecided) return UNDECIDED;
  return offsets[countAtMost(offsets, offset) - 1] === offset ? YES : NO;
}
