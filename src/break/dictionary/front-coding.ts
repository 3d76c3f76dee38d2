/** In code units. Engines read at most this far from each position, which keeps their time linear. */
export const MAX_WORD_LENGTH = 255;
export const MAX_COST = 255;

/**
 * Distinct words in the order of their code units, each encoded as its difference from the previous. Every stored word
 * list has this form: it is small, it is easy to check, and a trie comes out of it in one pass.
 */
export interface FrontCoded {
  /** For each word, how many units it has in common with the start of the word before. */
  readonly shared: ArrayLike<number>;
  /** For each word, how many units follow those. At least 1. */
  readonly added: ArrayLike<number>;
  readonly costs: ArrayLike<number>;
  /** The added units of all the words. */
  readonly units: ArrayLike<number>;
}

/** Codes words that are not empty, given with their costs. */
export function encodeFrontCoding(costByWord: ReadonlyMap<string, number>): FrontCoded {
  const words = [...costByWord.keys()].sort();
  const shared = new Uint8Array(words.length);
  const added = new Uint8Array(words.length);
  const costs = new Uint8Array(words.length);
  const units: number[] = [];
  let previous = "";
  words.forEach((word, index) => {
    let position = 0;
    while (position < previous.length && word[position] === previous[position]) position++;
    shared[index] = position;
    added[index] = word.length - position;
    costs[index] = costByWord.get(word) as number;
    while (position < word.length) units.push(word.charCodeAt(position++));
    previous = word;
  });
  return { shared, added, costs, units };
}
