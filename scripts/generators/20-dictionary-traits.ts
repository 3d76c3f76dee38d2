// Writes the traits of every code point, which src/break/dictionary/traits.ts describes, as runs.
import { BEGINS_WORD, COMMON, MARK, NEVER_ENDS_WORD, WORD_LISTS } from "../../src/break/dictionary/traits.ts";
import {
  CODE_POINT_LIMIT,
  fromRanges,
  type InversionList,
  subtract,
  union,
  unionAll,
} from "../../src/unicodeset/inversion-list.ts";
import { findByProperty, getCodePoints, WORD_LIST_CHARACTERS } from "../lib/dictionary-characters.ts";
import { packAscending, packIntegers } from "../lib/packing.ts";
import { writeModule } from "../lib/unicode-source.ts";

const THAI_LEADING_VOWELS = [0x0e40, 0x0e44] as const;
const LAO_LEADING_VOWELS = [0x0ec0, 0x0ec4] as const;

const beginsWord = fromRanges([
  [0x0e01, 0x0e2e], // Thai consonants
  THAI_LEADING_VOWELS,
  [0x0e81, 0x0eae], // Lao consonants
  [0x0edc, 0x0edd], // Lao digraphs
  LAO_LEADING_VOWELS,
  [0x1000, 0x102a], // Burmese consonants and independent vowels
  [0x1780, 0x17b3], // Khmer consonants and independent vowels
]);

const neverEndsWord = fromRanges([
  [0x0e31, 0x0e31], // Thai mai han-akat
  THAI_LEADING_VOWELS,
  LAO_LEADING_VOWELS,
  [0x17d2, 0x17d2], // Khmer coeng
]);

const southeastAsian = unionAll(WORD_LISTS.filter((name) => name !== "cj").map((name) => WORD_LIST_CHARACTERS[name]));
if ((southeastAsian.at(-1) as number) > 0x10000) throw new Error("The South-East Asian engine reads single units.");

// In its own scripts, ICU knows only the general category.
const marks = union(findByProperty("gc", "M"), subtract(findByProperty("GCB", "Extend", "ZWJ"), southeastAsian));

const traits = new Uint8Array(CODE_POINT_LIMIT);
function add(trait: number, set: InversionList): void {
  for (const codePoint of getCodePoints(set)) traits[codePoint] |= trait;
}
for (const [index, name] of WORD_LISTS.entries()) add(index + 1, WORD_LIST_CHARACTERS[name]);
add(MARK, marks);
add(BEGINS_WORD, beginsWord);
add(NEVER_ENDS_WORD, neverEndsWord);
add(COMMON, findByProperty("sc", "Common"));

const starts = [...traits.keys()].filter((codePoint) => traits[codePoint] !== traits[codePoint - 1]);
writeModule("dictionary-traits", "20-dictionary-traits", {
  TRAIT_STARTS: packAscending(starts),
  TRAITS: packIntegers(starts.map((start) => traits[start])),
});
