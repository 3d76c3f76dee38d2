// Classifies and folds UTF-16 code units, so that a name or a number gives the same token in both languages.

export const [SPACE, LETTER, DIGIT, MARK, IDEOGRAPH, PUNCTUATION] = [1, 2, 3, 4, 5, 6];

/** Scripts without spaces between words. Their tokens are characters and character bigrams. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー]/u;
/** How many Latin characters a character of these scripts translates to, roughly. */
const WIDTHS: readonly [RegExp, number][] = [
  [/\p{sc=Han}/u, 3.5],
  [/[\p{sc=Hiragana}\p{sc=Katakana}ー]/u, 1.25],
  [/\p{sc=Hangul}/u, 2.25],
];
/** Each group folds to its first character. */
const EQUIVALENTS = [
  '"“”„‟«»「」『』',
  "'‘’‚‹›",
  ".。।۔։።",
  ",、،",
  "?؟",
  ";؛",
  "-–—―‐",
  "([【",
  ")]】",
  ..."aаαя bбβ ckzкцзκζ dдδ eеэεη fфφ gгγ hхχ iyиыіιυ lлλ mмμ nнν oоοω pпπ rрρ sсшσς tтτθ uую vwв".split(" "),
];

/** Per code unit: `folded << 16 | quarterWidth << 8 | category`, or 0 if it has not been looked up yet. */
let table: Int32Array | undefined;

export function getCharacterTable(): Int32Array {
  table ??= new Int32Array(0x10000);
  return table;
}

/** Computes and stores the entry of `unit` in the character table. */
export function addCharacter(unit: number): number {
  const character = String.fromCharCode(unit);
  const category = getCategory(character);
  const width = WIDTHS.find(([script]) => script.test(character))?.[1] ?? 1;
  // Decomposition would reduce a Hangul syllable to its first consonant.
  const base = width > 1 ? character : character.normalize("NFKD")[0].toLowerCase()[0];
  const folded =
    category === DIGIT
      ? getDigitValue(unit)
      : (EQUIVALENTS.find((group) => group.includes(base)) ?? base).charCodeAt(0);
  getCharacterTable()[unit] = (folded << 16) | ((4 * width) << 8) | category;
  return getCharacterTable()[unit];
}

function getCategory(character: string): number {
  if (/\s/.test(character)) return SPACE;
  if (/\p{Nd}/u.test(character)) return DIGIT;
  if (/[\p{M}\p{Cf}]/u.test(character)) return MARK;
  if (/[\p{L}\p{Cs}]/u.test(character)) return UNSPACED.test(character) ? IDEOGRAPH : LETTER;
  return PUNCTUATION;
}

/** Unicode encodes the digits of each script in order, from zero. */
function getDigitValue(unit: number): number {
  let value = 0;
  while (/\p{Nd}/u.test(String.fromCharCode(unit - value - 1))) value++;
  return value % 10;
}
