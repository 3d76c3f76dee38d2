// CSS's `word-break`: `-u-lw-keepall` and `-u-lw-breakall`. Each would double the line tables, so both work on top of
// whichever table the rest of the locale chose.
import { GRAPHEME } from "../../data/generated/break-grapheme.ts";
import { LINE_LETTERS, LINE_MARKS } from "../../data/generated/break-letters.ts";
import { unpackAscending } from "../core/packing.ts";
import { countCodeUnits, getCodePointBefore } from "../text/utf16.ts";
import { contains, type InversionList } from "../unicodeset/inversion-list.ts";
import { BreakDfa } from "./runtime/dfa.ts";
import { getDfa } from "./runtime/packed-rules.ts";
import { ACCEPT_HERE, STOP_STATE } from "./tables.ts";

/** A character of each category that holds the classes AL, NU, HL or SA: a, 1, alef, ko kai, ◌ and a halfwidth square. */
const ALPHABETIC = [0x61, 0x31, 0x5d0, 0xe01, 0x25cc, 0xffed];
/** A character of the class ID that, like most of those, is not East Asian. */
const NARROW_IDEOGRAPHIC = 0x1f000;

let sets: { letters: InversionList; marks: InversionList } | undefined;
let breakAllDfas: Map<BreakDfa, BreakDfa> | undefined;

/** Where the letter or digit starts that, with its marks, ends at `offset`, if another follows there. Otherwise -1. */
function findLetterPairStart(text: string, offset: number): number {
  sets ??= { letters: unpackAscending(LINE_LETTERS), marks: unpackAscending(LINE_MARKS) };
  if (!contains(sets.letters, text.codePointAt(offset) as number)) return -1;
  for (let position = offset; position > 0;) {
    const codePoint = getCodePointBefore(text, position);
    position -= countCodeUnits(codePoint);
    if (contains(sets.letters, codePoint)) return position;
    if (!contains(sets.marks, codePoint)) break;
  }
  return -1;
}

/** The boundaries that `keepall` drops. */
export function isBetweenLetters(text: string, offset: number): boolean {
  return findLetterPairStart(text, offset) >= 0;
}

/** The boundaries that `breakall` must not add: between two letters of one grapheme, as in a conjunct or Thai's น้ำ. */
export function isBetweenLettersOfGrapheme(text: string, offset: number): boolean {
  const start = findLetterPairStart(text, offset);
  if (start < 0) return false;
  const dfa = getDfa(GRAPHEME);
  let state = dfa.initialState;
  for (const character of text.slice(start, offset + countCodeUnits(text.codePointAt(offset) as number))) {
    state = dfa.step(state, dfa.getCategory(character.codePointAt(0) as number));
  }
  return state !== STOP_STATE;
}

/** The same line rules, except that what follows a letter or digit is treated as if it followed an ideograph. */
export function getBreakAllDfa(dfa: BreakDfa): BreakDfa {
  breakAllDfas ??= new Map();
  return breakAllDfas.getOrInsertComputed(dfa, () => {
    const { forward, categoryCount } = dfa.rules;
    const alphabetic = ALPHABETIC.map((codePoint) => dfa.getCategory(codePoint));
    const afterIdeograph = dfa.step(dfa.initialState, dfa.getCategory(NARROW_IDEOGRAPHIC));
    const next = forward.next.map((state, cell) =>
      forward.accepting[state] === ACCEPT_HERE && alphabetic.includes(cell % categoryCount) ? afterIdeograph : state,
    );
    // Word lists would add nothing.
    return new BreakDfa({ ...dfa.rules, forward: { ...forward, next }, firstDictionaryCategory: categoryCount });
  });
}
