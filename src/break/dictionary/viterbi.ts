// Words in Chinese and Japanese, by ICU's method: of all segmentations of a run, select the one whose costs have
// the lowest sum. Besides the listed words, any one character is a word at the highest cost, and so is a whole run of
// katakana, at a cost that follows its length. Among equal sums, the last word is the longest.
import { isLeadSurrogate } from "../../text/utf16.ts";
import { MAX_COST } from "./front-coding.ts";
import { NO_NODE, NO_WORD, ROOT, type Trie } from "./trie.ts";

/** By length. A longer run has the first of these. */
const KATAKANA_COSTS = [8192, 984, 408, 240, 204, 252, 300, 372, 480];
/** From this length, a run of katakana is no word. */
const KATAKANA_LIMIT = 20;

/** For normalised text, which has no half-width forms. The middle dot is punctuation. */
export function isKatakana(unit: number): boolean {
  return unit >= 0x30a1 && unit <= 0x30fe && unit !== 0x30fb;
}

/** For each position in a run: the minimum cost of a path to it, and the length of that path's last word. */
class Lattice {
  readonly sums: Float64Array;
  readonly lengths: Uint8Array;

  constructor(size: number) {
    this.sums = new Float64Array(size);
    this.lengths = new Uint8Array(size);
  }

  relaxEdge(from: number, length: number, cost: number): void {
    const sum = this.sums[from] + cost;
    if (sum < this.sums[from + length]) {
      this.sums[from + length] = sum;
      this.lengths[from + length] = length;
    }
  }
}

/** Reused for all runs that fit in it, so that ordinary text allocates nothing. */
let sharedLattice: Lattice | undefined;

function getEmptyLattice(size: number): Lattice {
  sharedLattice ??= new Lattice(1024);
  const lattice = size <= sharedLattice.sums.length ? sharedLattice : new Lattice(size);
  lattice.sums[0] = 0;
  for (let index = 1; index < size; index++) lattice.sums[index] = Infinity;
  return lattice;
}

/** Adds the boundaries inside a normalised run. Where both lists have a word, the user's cost applies. */
export function divideByCost(
  text: string,
  start: number,
  end: number,
  builtInList: Trie,
  userTrie: Trie | undefined,
  boundaries: number[],
): void {
  const lattice = getEmptyLattice(end - start + 1);
  for (let from = start, isAfterKatakana = false; from < end;) {
    const index = from - start;
    let node = ROOT;
    let userNode = userTrie === undefined ? NO_NODE : ROOT;
    for (let to = from; to < end && (node !== NO_NODE || userNode !== NO_NODE);) {
      const unit = text.charCodeAt(to++);
      let cost = NO_WORD;
      if (node !== NO_NODE) {
        node = builtInList.step(node, unit);
        if (node !== NO_NODE) cost = builtInList.costs[node];
      }
      if (userTrie !== undefined && userNode !== NO_NODE) {
        userNode = userTrie.step(userNode, unit);
        if (userNode !== NO_NODE && userTrie.costs[userNode] !== NO_WORD) cost = userTrie.costs[userNode];
      }
      if (cost !== NO_WORD) lattice.relaxEdge(index, to - from, cost);
    }

    const first = text.charCodeAt(from);
    const size = isLeadSurrogate(first) ? 2 : 1;
    lattice.relaxEdge(index, size, MAX_COST);
    if (isKatakana(first) && !isAfterKatakana) {
      let length = 1;
      while (length < KATAKANA_LIMIT && from + length < end && isKatakana(text.charCodeAt(from + length))) length++;
      if (length < KATAKANA_LIMIT) lattice.relaxEdge(index, length, KATAKANA_COSTS[length] ?? KATAKANA_COSTS[0]);
    }
    isAfterKatakana = isKatakana(first);
    from += size;
  }

  const firstAdded = boundaries.length;
  const { lengths } = lattice;
  for (let index = end - start - lengths[end - start]; index > 0; index -= lengths[index]) {
    boundaries.push(start + index);
  }
  for (let low = firstAdded, high = boundaries.length - 1; low < high; low++, high--) {
    const swapped = boundaries[high];
    boundaries[high] = boundaries[low];
    boundaries[low] = swapped;
  }
}
