// Rewrites a built-in rule for other tools, with the same meaning.
//
// Okapi and OmegaT search the whole text for each rule, and find no match that overlaps the one before. So a rule
// that reads `WORDS\.` is tried at every letter, and can be missed. It becomes `\.(?<=WORDS\.)`: that is tried only at
// stops, and a match of one character overlaps nothing. OmegaT searches for `after` in the same way, so that becomes a
// look-ahead. The syntax is what Java, .NET, PCRE2 and JavaScript share.
import { Cache } from "../core/cache.ts";
import { canBeEmpty, getFirstCharacters, parsePattern } from "../regex/index.ts";
import type { Rule } from "../srx/model.ts";
import { ALL, type InversionList, intersect } from "../unicodeset/inversion-list.ts";
import {
  getRepeatBounds,
  isAssertion,
  isCharacter,
  readPattern,
  repeatItem,
  type Sequence,
  writeLookBehind,
  writePattern,
} from "./pattern-text.ts";

/** In Java 17 this takes half the time of `[\s\S]`. */
const ANY = "[\\S\\s]";
const LETTER = "\\p{L}";
const LETTER_OR_SPACE = "[\\p{L} ]";
/** A prefix pattern of this length is a word list, which is worth deferring even at a common character. */
const LONG_HEAD_LENGTH = 200;

/** PCRE2 has no `\uhhhh`, and only it and Java have `\x{…}`. JavaScript has no `\z`. */
function toPortableEscapes(pattern: string): string {
  return pattern.replace(/\\(?:u00(..)|u(....)|.)/g, (whole, low, high) => {
    if (low) return `\\x${low}`;
    if (high) return String.fromCharCode(Number.parseInt(high, 16));
    return whole === "\\z" ? `(?!${ANY})` : whole;
  });
}

function parseItems(pattern: string): Sequence {
  const branches = readPattern(toPortableEscapes(pattern));
  return branches.length === 1 ? branches[0] : [{ text: "(?:", branches, quantifier: "" }];
}

const startSetCache = new Cache<string, InversionList>(1000);

function getStartSet(pattern: string): InversionList {
  return startSetCache.get(pattern, () => {
    const { node } = parsePattern(pattern);
    return canBeEmpty(node) ? ALL : getFirstCharacters(node);
  });
}

/** Whether every match of `pattern` starts with a character that is not in the class `others`. */
const startsOutside = (pattern: string, others: string): boolean =>
  intersect(getStartSet(pattern), getStartSet(others)).length === 0;

/**
 * A negative look-ahead for the class `others` if `pattern` cannot start with it, else "". It fails early, since Java
 * tests a class member by member.
 */
const createGuard = (pattern: string, others: string): string =>
  startsOutside(pattern, others) ? `(?!${others})` : "";

/** Like `createGuard`, for a pattern that starts with neither a letter nor a space. */
function createPunctuationGuard(pattern: string): string {
  // To an engine with older Unicode data, a new mark is unassigned.
  const isPunctuation = startsOutside(pattern, "\\P{P}");
  return (
    createGuard(pattern, "[\\x00-\\xFF\\p{L}]") ||
    (isPunctuation ? "(?=[\\p{P}\\p{Cn}])" : createGuard(pattern, LETTER_OR_SPACE))
  );
}

/** Whether a character or class is rare in text: it matches neither a space nor "e", the most frequent letter. */
const isRare = (text: string): boolean => startsOutside(text, "[ e]");

const writeLookAhead = (pattern: string): string => (pattern === "" ? "" : `(?=${pattern})`);

/** Rewrites `items` to start with the character at `index`, with a look-behind for the preceding items. */
function rewriteFromIndex(items: Sequence, index: number, after: string, maxSize: number): string | undefined {
  const { text } = items[index];
  const [min, max] = getRepeatBounds(items[index]);
  const head = index === 0 ? "" : writeLookBehind(items.slice(0, index), { most: maxSize });
  if (head === undefined) return undefined;
  const tail = writePattern([...repeatItem(items[index], min - 1, max - 1), ...items.slice(index + 1)]);
  if (isRare(text)) {
    const first = text.replace(/[\0-\xff]/g, "").length > 2 ? createPunctuationGuard(text) + text : text;
    return head === "" ? first + tail : `${first}(?<=${head}${text})${tail}`;
  }
  if (head.length > LONG_HEAD_LENGTH) return `${text}${writeLookAhead(tail)}(?<=${head}${text})${tail}`;
  const next = createGuard(tail + after, LETTER);
  return next === "" || !startsOutside(" ", text) ? undefined : `${ANY}${next}(?<=${head}${text})${tail}`;
}

/** Rewrites `items` to start at the latest possible character, preferring a rare one. */
function rewriteFromRareCharacter(items: Sequence, after: string, isException: boolean): string {
  const plain = writePattern(items);
  const maxSize = 2 * plain.length + 600;
  const characterIndexes = items
    .flatMap((item, index) => (isCharacter(item) && getRepeatBounds(item)[0] > 0 ? [index] : []))
    .reverse();
  const rewriteFirstCandidate = (candidates: number[]): string | undefined => {
    for (const index of candidates) {
      const pattern = rewriteFromIndex(items, index, after, maxSize);
      if (pattern !== undefined) return pattern;
    }
    return undefined;
  };
  const rewriteAsLookBehind = (): string | undefined => {
    const whole = isException && after !== "" ? writeLookBehind(items, { most: maxSize }) : undefined;
    return whole && `${ANY}${createPunctuationGuard(after) || createGuard(after, LETTER)}(?=${after})${whole}`;
  };
  const rewriteBranches = (): string => {
    const [first, ...rest] = items;
    if (first?.text !== "(?:" || first.quantifier !== "") return createPunctuationGuard(plain) + plain;
    return `(?:${first.branches?.map((branch) => rewriteFromRareCharacter(branch, "", false)).join("|")})${writePattern(rest)}`;
  };
  const rare = characterIndexes.filter((index) => isRare(items[index].text));
  // Capitals are common enough to make a break rule the slowest of all.
  const marks = isException ? [] : rare.filter((index) => startsOutside(items[index].text, "T"));
  return (
    rewriteFirstCandidate(marks) ??
    rewriteFirstCandidate(rare) ??
    rewriteAsLookBehind() ??
    rewriteFirstCandidate(characterIndexes) ??
    rewriteBranches()
  );
}

const isOneCharacter = (items: Sequence): boolean =>
  items
    .filter((item) => !isAssertion(item))
    .every((item, index) => index === 0 && !item.branches && item.quantifier === "");

/** Makes the trailing optional characters of `items` possessive. Otherwise an engine could also break between them. */
function makeTailPossessive(items: Sequence): Sequence {
  const last = items[items.length - 1];
  if (!last || !isCharacter(last) || !["?", "*"].includes(last.quantifier)) return items;
  const { text, quantifier } = last;
  const all = quantifier === "*" ? `${text}*(?!${text})` : `(?:${text}|(?!${text}))`;
  return [...makeTailPossessive(items.slice(0, -1)), ...readPattern(all)[0]];
}

/** Returns an equivalent rule that produces the same breaks in other tools. */
export function toPortableRule(rule: Rule): Rule {
  const afterItems = parseItems(rule.after);
  const after = writePattern(afterItems);
  if (rule.before === "")
    return {
      ...rule,
      before: ANY,
      after: (createPunctuationGuard(after) || createGuard(after, LETTER)) + writeLookAhead(after),
    };
  const beforeItems = parseItems(rule.before);
  const before = rewriteFromRareCharacter(
    rule.break && after === "" ? makeTailPossessive(beforeItems) : beforeItems,
    after,
    !rule.break,
  );
  // OmegaT does not backtrack into `before` if `after` fails. But libsegment-java bounds * and + in the `before` of an
  // exception.
  const isJoined = !isOneCharacter(parseItems(before)) && (rule.break || !/[*+]|,\}/.test(after));
  if (isJoined) return { ...rule, before: before + writeLookAhead(after), after: "" };
  return { ...rule, before, after: isOneCharacter(afterItems) ? after : writeLookAhead(after) };
}
