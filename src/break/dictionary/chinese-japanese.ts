// Words and phrases in a run of Han, hiragana and katakana. The word list is in NFKC, so the run is normalised, divided,
// and its boundaries are mapped back. A phrase is a word with the particles and endings that follow it.
import { unpackAscending } from "../../core/packing.ts";
import { getCodePointBefore } from "../../text/utf16.ts";
import { contains, type InversionList } from "../../unicodeset/inversion-list.ts";
import { getBuiltInTrie, type PackedWords, requireWordListData, unpackTrie, type WordListData } from "./built-in.ts";
import { encodeFrontCoding, MAX_WORD_LENGTH } from "./front-coding.ts";
import { Normalizer, type NormalizerData } from "./normalizer.ts";
import { Trie } from "./trie.ts";
import { divideByCost, isKatakana } from "./viterbi.ts";

export interface ChineseJapaneseData extends WordListData {
  readonly normalizer: NormalizerData;
  /** The words that never start a phrase. */
  readonly dependentWords: PackedWords;
  /** A packed inversion list: punctuation after which a run starts a phrase. */
  readonly phraseClosers: string;
  /** A packed inversion list: the letters, digits and punctuation that start a phrase after a run. */
  readonly phraseOpeners: string;
}

export class ChineseJapaneseEngine {
  readonly #trie = getBuiltInTrie("cj");
  readonly #normalizer: Normalizer;
  readonly #dependentWords: Trie;
  readonly #phraseClosers: InversionList;
  readonly #phraseOpeners: InversionList;
  readonly #normalizedTries = new WeakMap<Trie, Trie>();

  constructor() {
    const data = requireWordListData<ChineseJapaneseData>("cj");
    this.#normalizer = new Normalizer(data.normalizer);
    this.#dependentWords = unpackTrie(data.dependentWords);
    this.#phraseClosers = unpackAscending(data.phraseClosers);
    this.#phraseOpeners = unpackAscending(data.phraseOpeners);
  }

  /** Adds the boundaries inside the run from `start` to `end`, between its words or else its phrases. */
  divide(
    text: string,
    start: number,
    end: number,
    byPhrase: boolean,
    userTrie: Trie | undefined,
    boundaries: number[],
  ): void {
    const normalized = this.#normalizer.normalize(text, start, end);
    if (normalized === undefined) {
      this.#divideNormalized(text, start, end, byPhrase, userTrie, boundaries);
      return;
    }
    const normalizedBoundaries: number[] = [];
    this.#divideNormalized(normalized.text, 0, normalized.text.length, byPhrase, userTrie, normalizedBoundaries);
    // A character such as ㌀ can become several words, and still has no boundary inside it.
    let previous = start;
    for (const position of normalizedBoundaries) {
      if (normalized.origins[position] > previous) boundaries.push(normalized.origins[position]);
      previous = normalized.origins[position];
    }
  }

  /** Whether a run that starts at `start`, which is above 0, starts a phrase. */
  startsPhrase(text: string, start: number): boolean {
    return contains(this.#phraseClosers, getCodePointBefore(text, start));
  }

  /** Whether a run that ends at `end`, which is not the end of the text, ends a phrase. */
  endsPhrase(text: string, end: number): boolean {
    return contains(this.#phraseOpeners, text.codePointAt(end) as number);
  }

  #divideNormalized(
    text: string,
    start: number,
    end: number,
    byPhrase: boolean,
    userTrie: Trie | undefined,
    boundaries: number[],
  ): void {
    const wordStarts = byPhrase ? [] : boundaries;
    divideByCost(text, start, end, this.#trie, userTrie && this.#getNormalizedTrie(userTrie), wordStarts);
    if (!byPhrase) return;
    wordStarts.forEach((position, index) => {
      const wordEnd = wordStarts[index + 1] ?? end;
      if (this.#dependentWords.findLongestWordEnd(text, position, wordEnd) === wordEnd) return;
      if (!isKatakana(text.charCodeAt(position - 1)) || !isKatakana(text.charCodeAt(position)))
        boundaries.push(position);
    });
  }

  /** The user's words as they are in normalised text. If two words normalise alike, the lower cost applies. */
  #getNormalizedTrie(userTrie: Trie): Trie {
    let trie = this.#normalizedTries.get(userTrie);
    if (trie === undefined) {
      const costs = new Map<string, number>();
      for (const [word, cost] of userTrie.entries()) {
        const normalized = this.#normalizer.normalize(word, 0, word.length)?.text ?? word;
        if (normalized.length <= MAX_WORD_LENGTH) costs.set(normalized, Math.min(cost, costs.get(normalized) ?? cost));
      }
      trie = new Trie(encodeFrontCoding(costs));
      this.#normalizedTries.set(userTrie, trie);
    }
    return trie;
  }
}
