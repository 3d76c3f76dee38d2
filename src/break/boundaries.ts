// Boundary functions for the SRX engine. The engine already bundles the character properties, so these tables store
// their classes as differences from them, which is much smaller. A simple loop runs the tables, so bundles of the engine
// omit the iterators' scanner. That suffices for these rules: they have no look-ahead, and the characters that one
// match reads past its boundary are consumed by the next match.
import { GRAPHEME, SENTENCE, SENTENCE_EL, WORD } from "../../data/generated/break-by-property.ts";
import { unpackIntegers } from "../core/packing.ts";
import { countAtMost } from "../core/sorted-lists.ts";
import { isLeadSurrogate } from "../text/utf16.ts";
import { unpackSet } from "../unicodeset/property-tables.ts";
import { END_OF_TEXT, FIRST_CHARACTER_CATEGORY, START_STATE, STOP_STATE } from "./tables.ts";

const CLASS_BITS = 8;

/** @param sets The set of each class, with spaces between them. The class with an empty entry has all the rest. */
function decodeClassRuns(sets: string): { starts: number[]; classes: number[] } {
  const packed = sets.split(" ");
  const defaultClass = packed.indexOf("");
  // A range end sorts before a range start at the same code point, so the start overrides it.
  const events = [0];
  packed.forEach((set, index) => {
    const list = unpackSet(set);
    for (let listIndex = 0; listIndex < list.length; listIndex += 2)
      events.push((list[listIndex] << CLASS_BITS) + index + 1, list[listIndex + 1] << CLASS_BITS);
  });
  const starts: number[] = [];
  const classes: number[] = [];
  for (const event of new Int32Array(events).sort()) {
    const start = event >> CLASS_BITS;
    if (start !== starts[starts.length - 1]) starts.push(start);
    classes[starts.length - 1] = (event - (start << CLASS_BITS) || defaultClass + 1) - 1;
  }
  return { starts, classes };
}

type PackedTables = typeof SENTENCE;

/** The parts of `BreakTables` that finding boundaries takes, and the category of each character of the BMP. */
interface Tables {
  readonly starts: readonly number[];
  readonly categories: readonly number[];
  readonly bmp: Uint8Array;
  readonly next: Uint8Array;
  readonly accepting: Uint8Array;
}

const tableCache = /* @__PURE__ */ new Map<PackedTables, Tables>();

export function getTables(packed: PackedTables): Tables {
  return tableCache.getOrInsertComputed(packed, () => {
    const unpackColumn = (integers: string): Uint8Array => new Uint8Array(unpackIntegers(integers));
    const { starts, classes } = decodeClassRuns(packed.classes);
    const categoryOfClass = unpackColumn(packed.categoryOfClass);
    const categories = classes.map((characterClass) => categoryOfClass[characterClass]);
    const bmp = new Uint8Array(0x10000);
    for (let run = 0; run < starts.length; run++) bmp.fill(categories[run], starts[run], starts[run + 1]);
    return { starts, categories, bmp, next: unpackColumn(packed.next), accepting: unpackColumn(packed.accepting) };
  });
}

/** With `stableOnly`, stops at the first match that could consume a character appended to `text`. */
function findBoundaries(packed: PackedTables, text: string, stableOnly = false): number[] {
  const { starts, categories, bmp, next, accepting } = getTables(packed);
  const categoryCount = next.length / accepting.length;
  const { length } = text;
  const boundaries = [0];
  for (let end = 0; end < length; boundaries.push(end)) {
    const start = end;
    let state = START_STATE;
    for (let position = start; position < length && state !== STOP_STATE;) {
      const unit = text.charCodeAt(position);
      const codePoint = isLeadSurrogate(unit) ? (text.codePointAt(position) as number) : unit;
      const isPair = codePoint !== unit;
      const category = isPair ? categories[countAtMost(starts, codePoint) - 1] : bmp[unit];
      state = next[state * categoryCount + category];
      if (accepting[state] !== 0 || position === start) end = position + (isPair ? 2 : 1);
      position += isPair ? 2 : 1;
    }
    if (state === STOP_STATE) continue;
    const row = next.subarray(state * categoryCount, (state + 1) * categoryCount);
    if (stableOnly && row.subarray(FIRST_CHARACTER_CATEGORY).some((target) => target !== STOP_STATE)) break;
    if (accepting[row[END_OF_TEXT]] !== 0) end = length;
  }
  return boundaries;
}

const getSentenceRules = (locale: string): PackedTables => (/^ell?(?![a-z])/i.test(locale) ? SENTENCE_EL : SENTENCE);

/** The boundaries of grapheme clusters, ascending, with 0 and the length. */
export function findGraphemeBoundaries(text: string): number[] {
  return findBoundaries(GRAPHEME, text);
}

/** The boundaries of words, ascending, with 0 and the length. A run that needs a word list stays whole. */
export function findWordBoundaries(text: string): number[] {
  return findBoundaries(WORD, text);
}

/** The boundaries of sentences, ascending, with 0 and the length. `locale` may be any string; only Greek differs. */
export function findSentenceBoundaries(text: string, locale: string): number[] {
  return findBoundaries(getSentenceRules(locale), text);
}

/** The results of `findSentenceBoundaries` that no text appended to `text` can change. They start with 0. */
export function findStableSentenceBoundaries(text: string, locale: string): number[] {
  const completeText = isLeadSurrogate(text.charCodeAt(text.length - 1)) ? text.slice(0, -1) : text;
  return findBoundaries(getSentenceRules(locale), completeText, true);
}
