// Random text for the dictionary engines: listed words, truncated words and random characters, as ICU's heuristics need.
import * as fc from "fast-check";
import { BreakDictionary } from "../../../src/break/dictionary/dictionary.ts";

const createCharacterArbitrary = (first, last) =>
  fc.noBias(fc.integer({ min: first, max: last })).map((codePoint) => String.fromCodePoint(codePoint));

const RANDOM_CHARACTERS = {
  thai: [createCharacterArbitrary(0x0e01, 0x0e3a), createCharacterArbitrary(0x0e40, 0x0e4e), fc.constantFrom("ฯ", "ๆ")],
  lao: [createCharacterArbitrary(0x0e81, 0x0ece), createCharacterArbitrary(0x0edc, 0x0edf)],
  khmer: [createCharacterArbitrary(0x1780, 0x17dd), fc.constantFrom("\u17d2", "\u200c", "\u200d")],
  burmese: [
    createCharacterArbitrary(0x1000, 0x103f),
    createCharacterArbitrary(0x1040, 0x109f),
    createCharacterArbitrary(0xa9e0, 0xa9fe),
    createCharacterArbitrary(0xaa60, 0xaa7f),
  ],
  cj: [
    createCharacterArbitrary(0x4e00, 0x9fff),
    createCharacterArbitrary(0x3041, 0x3096),
    fc.string({ unit: createCharacterArbitrary(0x30a1, 0x30fa), minLength: 1, maxLength: 24, size: "max" }),
    fc.string({ unit: createCharacterArbitrary(0xff66, 0xff9f), minLength: 1, maxLength: 6 }),
    fc.oneof(
      createCharacterArbitrary(0x2e80, 0x2fd5),
      createCharacterArbitrary(0x32d0, 0x3357),
      createCharacterArbitrary(0xf900, 0xfad9),
      createCharacterArbitrary(0x2f800, 0x2fa1d),
    ),
    fc.constantFrom(..."ーｰﾞﾟ々〇ゝゞゟヽヾヿ𠀩𛀁🈀\u{16ff0}\u{16ff1}\u3099\u309a"),
  ],
};

/** Texts of up to 12 fragments in the script of a built-in word list. */
export function createTextArbitrary(name) {
  const words = Array.from(BreakDictionary.builtIn(name), ([word]) => word);
  const createElementArbitrary = (list) => fc.noBias(fc.nat(list.length - 1)).map((index) => list[index]);
  const fragment = fc.oneof(
    { weight: 3, arbitrary: createElementArbitrary(words) },
    { weight: 3, arbitrary: createElementArbitrary(words.filter((word) => word.length <= 3)) },
    { weight: 1, arbitrary: createElementArbitrary(words).map((word) => word.slice(0, -1)) },
    { weight: 3, arbitrary: fc.oneof(...RANDOM_CHARACTERS[name]) },
  );
  return fc.noBias(fc.array(fragment, { minLength: 1, maxLength: 12 })).map((fragments) => fragments.join(""));
}

const NEIGHBOURS = [..." .,'-1a๑၁។。、「」・한글😀\u200b\u200d\u00ad\u0301\ufe0f\u1a20\u1980"];

/** Texts that go from script to script, with and without other characters between. */
export function createMixedTextArbitrary() {
  const fragment = fc.oneof(...Object.keys(RANDOM_CHARACTERS).map(createTextArbitrary), {
    weight: 5,
    arbitrary: fc.constantFrom(...NEIGHBOURS),
  });
  return fc.noBias(fc.array(fragment, { minLength: 2, maxLength: 6 })).map((fragments) => fragments.join(""));
}

/**
 * The word boundaries of the runtime's own ICU, or undefined if that is not the version whose answers we give. ICU takes
 * a leading ー as Japanese only once it has met a Japanese letter, so it is shown one first.
 */
export function createIcuWordStartFinder() {
  if (!process.versions.icu?.startsWith("78.")) return undefined;
  const segmenter = new Intl.Segmenter("en", { granularity: "word" });
  const findWordStarts = (text) => Array.from(segmenter.segment(text), ({ index }) => index);
  findWordStarts("日本");
  return findWordStarts;
}
