// Words in Thai, Lao, Khmer and Burmese, by ICU's method. From each boundary:
//
//   1. Of the listed words that start here, choose the one that lets the most words follow, looking three ahead.
//   2. If there is none, or it is short and nothing like a word follows, continue to the next position where a word starts.
//   3. Take in combining marks, and Thai's signs for elision and repetition.
//
// The scripts differ only in the traits of their characters. All of those lie below U+10000, so a unit is a character.
import { getTraits } from "./characters.ts";
import { BEGINS_WORD, MARK, NEVER_ENDS_WORD } from "./traits.ts";
import { NO_NODE, ROOT, type Trie } from "./trie.ts";

/**
 * Unknown text is appended to the preceding word only if that word is shorter than `WORD_LENGTH_THRESHOLD` and the
 * text's first `PREFIX_LENGTH_THRESHOLD` units are not a prefix of a listed word.
 */
const WORD_LENGTH_THRESHOLD = 3;
const PREFIX_LENGTH_THRESHOLD = 2;

const PAIYANNOI = 0x0e2f;
const MAIYAMOK = 0x0e46;

const isThaiSign = (unit: number): boolean => unit === PAIYANNOI || unit === MAIYAMOK;

const UNKNOWN = -1;
/** Reused for all runs that fit in it, so that ordinary text allocates nothing. */
let sharedLengths: Int16Array | undefined;

class Run {
  readonly #text: string;
  readonly #start: number;
  readonly #end: number;
  readonly #trie: Trie;
  readonly #otherTrie: Trie | undefined;
  /** The length of the longest word at each position, 0 for none, or `UNKNOWN`. Look-ahead reads each three times. */
  readonly #lengths: Int16Array;

  constructor(text: string, start: number, end: number, trie: Trie, otherTrie: Trie | undefined) {
    this.#text = text;
    this.#start = start;
    this.#end = end;
    this.#trie = trie;
    this.#otherTrie = otherTrie;
    const size = end - start + 1;
    sharedLengths ??= new Int16Array(1024);
    this.#lengths = size <= sharedLengths.length ? sharedLengths : new Int16Array(size);
    for (let index = 0; index < size; index++) this.#lengths[index] = UNKNOWN;
  }

  /** The boundary that follows the one at `from`. */
  findNextBoundary(from: number): number {
    let position = this.#selectWordEnd(from);
    if (
      position < this.#end &&
      position - from < WORD_LENGTH_THRESHOLD &&
      !this.#startsWord(position) &&
      (position === from || !this.#startsPrefix(position))
    ) {
      position = this.#findNextWordStart(position);
    }
    while (position < this.#end && getTraits(this.#text.charCodeAt(position)) & MARK) position++;
    return this.#skipThaiSigns(position);
  }

  /** Where the longest word from `from` ends, by `limit` at the latest. It is `from` if there is none. */
  #findWordEnd(from: number, limit: number): number {
    const end = this.#trie.findLongestWordEnd(this.#text, from, limit);
    return this.#otherTrie === undefined
      ? end
      : Math.max(end, this.#otherTrie.findLongestWordEnd(this.#text, from, limit));
  }

  #getLongestWordEnd(from: number): number {
    const index = from - this.#start;
    if (this.#lengths[index] === UNKNOWN) this.#lengths[index] = this.#findWordEnd(from, this.#end) - from;
    return from + this.#lengths[index];
  }

  #startsWord(position: number): boolean {
    return this.#getLongestWordEnd(position) > position;
  }

  /** Whether the `PREFIX_LENGTH_THRESHOLD` units at `position` are a prefix of a word, and the run continues after them. */
  #startsPrefix(position: number): boolean {
    const end = position + PREFIX_LENGTH_THRESHOLD;
    if (end >= this.#end) return false;
    if (this.#trie.walk(ROOT, this.#text, position, end) !== NO_NODE) return true;
    return this.#otherTrie !== undefined && this.#otherTrie.walk(ROOT, this.#text, position, end) !== NO_NODE;
  }

  /**
   * The end of the longest word that two more can follow, or one that ends the run; else of the shortest that one can
   * follow; else of the longest.
   */
  #selectWordEnd(from: number): number {
    let bestEnd = this.#getLongestWordEnd(from);
    if (bestEnd === this.#end) return bestEnd;
    for (let first = bestEnd; first > from; first = this.#findWordEnd(from, first - 1)) {
      for (let second = this.#getLongestWordEnd(first); second > first; second = this.#findWordEnd(first, second - 1)) {
        if (second === this.#end || this.#startsWord(second)) return first;
        bestEnd = first;
      }
    }
    return bestEnd;
  }

  /** The first position after `from` where spelling allows a boundary and a listed word starts, or the run's end. */
  #findNextWordStart(from: number): number {
    for (let position = from + 1; position < this.#end; position++) {
      if (getTraits(this.#text.charCodeAt(position - 1)) & NEVER_ENDS_WORD) continue;
      if (getTraits(this.#text.charCodeAt(position)) & BEGINS_WORD && this.#startsWord(position)) return position;
    }
    return this.#end;
  }

  /** Moves `from` over ฯ and then ๆ, unless they start a listed word or repeat a sign. */
  #skipThaiSigns(from: number): number {
    const text = this.#text;
    const end = this.#end;
    if (from === end || !isThaiSign(text.charCodeAt(from)) || this.#startsWord(from)) return from;
    const position = text.charCodeAt(from) === PAIYANNOI && !isThaiSign(text.charCodeAt(from - 1)) ? from + 1 : from;
    return position < end && text.charCodeAt(position) === MAIYAMOK && text.charCodeAt(position - 1) !== MAIYAMOK
      ? position + 1
      : position;
  }
}

/** Adds the boundaries inside a run of one script, by the words of one trie or two. */
export function divideSoutheastAsian(
  text: string,
  start: number,
  end: number,
  trie: Trie,
  otherTrie: Trie | undefined,
  boundaries: number[],
): void {
  const run = new Run(text, start, end, trie, otherTrie);
  for (let position = run.findNextBoundary(start); position < end; position = run.findNextBoundary(position))
    boundaries.push(position);
}
