// The sets for `\p{…}`, `\w` and similar escapes. Java's names take precedence over ICU's.
import { compareAscending } from "../../core/sorted-lists.ts";
import { computeSimpleCaseClosure } from "../../unicodeset/case-mapping.ts";
import {
  ALL,
  complement,
  contains,
  createRange,
  fromRanges,
  type InversionList,
  intersect,
  subtract,
  union,
  unionAll,
} from "../../unicodeset/inversion-list.ts";
import { getPropertyCodePoints } from "../../unicodeset/properties.ts";
import type { CaseFold } from "./ast.ts";

/** The set of code points in `characters`, where `a-z` denotes a range. */
export function parseCharacterList(characters: string): InversionList {
  const parts = [...characters.matchAll(/(.)(?:-(.))?/gs)];
  return fromRanges(parts.map(([, first, last = first]) => [first.charCodeAt(0), last.charCodeAt(0)]));
}

const unionProperties = (names: string): InversionList =>
  unionAll(names.split(" ").map((name) => getPropertyCodePoints(name) as InversionList));

const IGNORABLE_CONTROLS = "\0-\b\x0e-\x1b\x7f-\x9f";

/** Java's own names, in lower case. */
const JAVA_SETS: Readonly<Record<string, () => InversionList>> = {
  all: () => ALL,
  l1: () => createRange(0, 0xff),
  ld: () => unionProperties("L Nd"),
  word: () => unionProperties("Alphabetic M Nd Pc Join_Control"),
  titlecase: () => unionProperties("Lt"),
  javaalphabetic: () => unionProperties("Alphabetic"),
  javadefined: () => unionProperties("Assigned"),
  javadigit: () => unionProperties("Nd"),
  javaidentifierignorable: () => union(unionProperties("Cf"), parseCharacterList(IGNORABLE_CONTROLS)),
  javaideographic: () => unionProperties("Ideographic"),
  javaisocontrol: () => unionProperties("Cc"),
  javajavaidentifierpart: () =>
    union(unionProperties("L Nl Sc Pc Nd Mc Mn Cf"), parseCharacterList(IGNORABLE_CONTROLS)),
  javajavaidentifierstart: () => unionProperties("L Nl Sc Pc"),
  javaletter: () => unionProperties("L"),
  javaletterordigit: () => unionProperties("L Nd"),
  javalowercase: () => unionProperties("Lowercase"),
  javamirrored: () => unionProperties("Bidi_Mirrored"),
  javaspacechar: () => unionProperties("Z"),
  javatitlecase: () => unionProperties("Lt"),
  javaunicodeidentifierpart: () => union(unionProperties("L ID_Continue Cf"), parseCharacterList(IGNORABLE_CONTROLS)),
  javaunicodeidentifierstart: () => unionProperties("L ID_Start"),
  javauppercase: () => unionProperties("Uppercase"),
  javawhitespace: () =>
    subtract(
      union(unionProperties("Z"), parseCharacterList("\t-\r\x1c-\x1f")),
      parseCharacterList("\u00a0\u2007\u202f"),
    ),
};

/** What the POSIX names mean with the flag `U` off. */
const ASCII_SETS: Readonly<Record<string, string>> = {
  alnum: "0-9A-Za-z",
  alpha: "A-Za-z",
  blank: " \t",
  cntrl: "\0-\x1f\x7f",
  digit: "0-9",
  graph: "!-~",
  lower: "a-z",
  print: " -~",
  punct: "!-/:-@[-`{-~",
  space: "\t-\r ",
  upper: "A-Z",
  word: "0-9A-Z_a-z",
  xdigit: "0-9A-Fa-f",
};

const javaSets = new Map<string, InversionList>();

function findSetByName(name: string): InversionList | undefined {
  const key = name.toLowerCase();
  if (!Object.hasOwn(JAVA_SETS, key)) return getPropertyCodePoints(name);
  return javaSets.getOrInsertComputed(key, JAVA_SETS[key]);
}

export interface SetMode {
  /** The flag `U`. */
  readonly unicode: boolean;
  readonly fold: CaseFold | undefined;
}

/** The set for the text between the braces of `\p{…}`, or undefined if there is none of that name. */
export function findNamedSet(name: string, { unicode, fold }: SetMode): InversionList | undefined {
  const key = name.toLowerCase();
  if (!unicode && Object.hasOwn(ASCII_SETS, key)) return foldSet(parseCharacterList(ASCII_SETS[key]), fold && "ascii");

  // In case-insensitive mode, Java widens the single-case sets and leaves all others unchanged.
  if (fold && /^(is|gc=|general_category=)?l[ult]$/.test(key)) return unionProperties("LC");
  if (fold && /^(is|java)?((upp|low)er(case)?|titlecase)$/.test(key)) return unionProperties("Uppercase Lowercase Lt");

  const equals = name.indexOf("=");
  if (equals >= 0) {
    const [property, value] = [name.slice(0, equals), name.slice(equals + 1)];
    return (
      getPropertyCodePoints(property, value) ??
      (/^(gc|general_category)$/i.test(property) ? findSetByName(value) : undefined)
    );
  }
  if (name.startsWith("In")) return getPropertyCodePoints("Block", name.slice(2)) ?? findSetByName(name);
  return name.startsWith("Is") ? (findSetByName(name.slice(2)) ?? findSetByName(name)) : findSetByName(name);
}

const SHORTHAND_NAMES: Readonly<Record<string, string>> = { d: "digit", s: "space", w: "word" };

/** The set for `\d`, `\h`, `\s`, `\v` or `\w`, or its complement for the capital letter. */
export function getShorthandSet(letter: string, { unicode }: Pick<SetMode, "unicode">): InversionList {
  const lowerCase = letter.toLowerCase();
  if (letter !== lowerCase) return complement(getShorthandSet(lowerCase, { unicode }));
  if (letter === "h") return parseCharacterList(" \t\u00a0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000");
  if (letter === "v") return parseCharacterList("\n-\r\u0085\u2028\u2029");
  return findNamedSet(SHORTHAND_NAMES[letter], { unicode, fold: undefined }) as InversionList;
}

/** The characters that `\b` treats as word characters. */
export function getWordCharacters({ unicode }: Pick<SetMode, "unicode">): InversionList {
  return unicode ? getShorthandSet("w", { unicode }) : union(unionProperties("L Nd Mn"), parseCharacterList("_"));
}

/** I, i, İ and ı. Java maps a letter to upper and then to lower case, which makes these four equivalent. */
const ANY_I: InversionList = [0x49, 0x4a, 0x69, 0x6a, 0x130, 0x132];
const ASCII_LETTERS: InversionList = [0x41, 0x5b, 0x61, 0x7b];
const ASCII_END = 0x80;
const CASE_BIT = 0x20;
/** The only characters outside ASCII that have a simple case folding in it: k for the Kelvin sign, and s for long s. */
const FOLDED_TO_ASCII = [
  [0x6b, 0x212a],
  [0x73, 0x17f],
];

/** The case closure of `set` under `fold`. */
export function foldSet(set: InversionList, fold: CaseFold | undefined): InversionList {
  if (fold === undefined) return set;
  if (fold === "ascii") return addAsciiCases(set);
  // Most case-insensitive patterns, and all language maps, are ASCII. They do not need the folding table decoded.
  const closed = (set.at(-1) ?? 0) <= ASCII_END ? closeAsciiSet(set) : computeSimpleCaseClosure(set);
  return intersect(set, ANY_I).length > 0 ? union(closed, ANY_I) : closed;
}

function addAsciiCases(set: InversionList): InversionList {
  const otherCases = intersect(set, ASCII_LETTERS).map((boundary) => boundary ^ CASE_BIT);
  return union(set, otherCases.sort(compareAscending));
}

/** What `computeSimpleCaseClosure` returns for a set of ASCII characters. */
function closeAsciiSet(set: InversionList): InversionList {
  let closed = addAsciiCases(set);
  for (const [letter, other] of FOLDED_TO_ASCII)
    if (contains(closed, letter)) closed = union(closed, createRange(other));
  return closed;
}
