import { checkChoice, checkInteger, checkOptionNames, checkString, createArgumentError } from "../../core/arguments.ts";
import { SrxkitError } from "../../core/errors.ts";
import { type LimitOptions, resolveLimits } from "../../core/limits.ts";
import { decodeRuleFile, type SourceOptions, toBytes } from "../../encoding/decode.ts";
import { getBuiltInTrie } from "./built-in.ts";
import { encodeFrontCoding } from "./front-coding.ts";
import { deserializeDictionary, serializeDictionary } from "./serialization.ts";
import { WORD_LISTS, type WordListName } from "./traits.ts";
import { NO_NODE, NO_WORD, ROOT, Trie } from "./trie.ts";
import { DICTIONARY_TRIES } from "./trie-registry.ts";
import { DEFAULT_COST, parseWordList, validateEntry } from "./word-list.ts";

/** A word, or a word and its cost: a whole number from 0 to 255, lower for likelier words. The default is 50. */
export type DictionaryEntry = string | readonly [word: string, cost?: number];

/** How to read the text of a word list. */
export interface WordListOptions extends SourceOptions, LimitOptions {}

/**
 * An immutable list of words, each with a cost, stored in a trie. Pass one to an iterator as `userDictionary`, or read it
 * one character at a time with {@link BreakDictionary.at}.
 *
 * @example
 * ```js
 * import { BreakDictionary, BreakIterator } from "srxkit/break";
 *
 * const userDictionary = new BreakDictionary(["東京", "大学"]);
 * const words = BreakIterator.getWordInstance("ja", { userDictionary, dictionaries: false });
 * [...words.setText("東京大学")]; // => [0, 2, 4]
 * ```
 */
export class BreakDictionary implements Iterable<[word: string, cost: number]> {
  /** The state before any character. */
  static readonly START: number = ROOT;
  /** The state after characters that no word starts with. */
  static readonly NO_MATCH: number = NO_NODE;

  /**
   * A dictionary of `entries`, in any order. A `Map` or another dictionary will do. A word has 1 to 255 code units, and
   * one that is given twice has its last cost.
   */
  constructor(entries: Iterable<DictionaryEntry> = []) {
    if (typeof entries !== "object" || typeof entries?.[Symbol.iterator] !== "function") {
      throw createArgumentError(
        "The words",
        "an array or another iterable (for text, use BreakDictionary.parse)",
        entries,
      );
    }
    const costs = new Map<string, number>();
    let entryNumber = 0;
    for (const entry of entries) {
      entryNumber++;
      const [word, cost = DEFAULT_COST] = Array.isArray(entry) ? entry : [entry];
      if (typeof word !== "string") throw createArgumentError(`The word of entry ${entryNumber}`, "a string", word);
      const errorMessage = validateEntry(word, cost);
      if (errorMessage !== undefined)
        throw new SrxkitError("invalid-argument", `Entry ${entryNumber}: ${errorMessage}`);
      costs.set(word, cost);
    }
    DICTIONARY_TRIES.set(this, new Trie(encodeFrontCoding(costs)));
  }

  /** Reads a text file with one word a line, each perhaps followed by its cost. `#` starts a comment. */
  static parse(source: string | Uint8Array | ArrayBuffer, options: WordListOptions = {}): BreakDictionary {
    checkOptionNames(options, ["file", "encoding", "limits"]);
    if (typeof source !== "string" && toBytes(source) === undefined) {
      throw createArgumentError("The word list", "a string or bytes", source);
    }
    const { file, encoding, limits } = options;
    const text = decodeRuleFile(source, resolveLimits(limits), { file, encoding });
    return createDictionary(new Trie(encodeFrontCoding(parseWordList(text, file))));
  }

  /** Loads what {@link BreakDictionary.toBytes} wrote. Any other bytes throw `bad-dictionary`. */
  static fromBytes(bytes: Uint8Array | ArrayBuffer): BreakDictionary {
    const saved = toBytes(bytes);
    if (saved === undefined) throw createArgumentError("The saved dictionary", "bytes", bytes);
    return createDictionary(new Trie(deserializeDictionary(saved)));
  }

  /** One of ICU's word lists. A bundle must import `srxkit/data/NAME`. Only `cj` has costs: in the others all are 0. */
  static builtIn(name: WordListName): BreakDictionary {
    checkChoice(name, "The name of the word list", WORD_LISTS);
    return createDictionary(getBuiltInTrie(name));
  }

  /** The number of words. */
  get size(): number {
    return getTrie(this).wordCount;
  }

  /**
   * The state after reading `characters`, a string or one code point, in `state`. Begin with `START`. `NO_MATCH` means
   * that no word starts so, and leads only to itself. A state means something only to the dictionary that gave it.
   */
  at(state: number, characters: string | number): number {
    const trie = getTrieAndCheckState(this, state);
    if (typeof characters === "string") return trie.walk(state, characters);
    if (typeof characters !== "number")
      throw createArgumentError("The characters", "a string or a code point", characters);
    checkInteger(characters, "The code point", 0, 0x10ffff);
    return trie.walk(state, String.fromCodePoint(characters));
  }

  /** Whether the characters that led to `state` are a whole word. */
  isWord(state: number): boolean {
    return this.costAt(state) !== undefined;
  }

  /** The cost of the word that led to `state`, or undefined if those characters are no word. */
  costAt(state: number): number | undefined {
    const { costs } = getTrieAndCheckState(this, state);
    return state === NO_NODE || costs[state] === NO_WORD ? undefined : costs[state];
  }

  /** Whether `word` is listed, exactly as written. */
  has(word: string): boolean {
    checkString(word, "The word");
    return this.isWord(this.at(ROOT, word));
  }

  /** Each word with its cost, in the order of their code units. */
  [Symbol.iterator](): IterableIterator<[word: string, cost: number]> {
    return getTrie(this).entries();
  }

  /** The dictionary in a form to store, which this and every later version can load. Equal lists give equal bytes. */
  toBytes(): Uint8Array {
    return serializeDictionary(encodeFrontCoding(new Map(this)));
  }
}

function createDictionary(trie: Trie): BreakDictionary {
  const dictionary = new BreakDictionary();
  DICTIONARY_TRIES.set(dictionary, trie);
  return dictionary;
}

function getTrie(dictionary: BreakDictionary): Trie {
  return DICTIONARY_TRIES.get(dictionary) as Trie;
}

function getTrieAndCheckState(dictionary: BreakDictionary, state: number): Trie {
  const trie = getTrie(dictionary);
  checkInteger(state, "The state", NO_NODE, trie.costs.length - 1);
  return trie;
}
