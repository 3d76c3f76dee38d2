// A trie over UTF-16 code units in three flat arrays, at 8 bytes a node.
//
// Nodes are numbered level by level, and each level in sorted order. So a node's children are neighbours, they end
// where the next node's begin, and no edge needs storing: a step is a search among the children's labels. The first
// nodes have the most children and the most visits, so as many of them as fit also get a row in a direct table:
// little more than the root in Chinese, and about three levels in Thai.
import { type FrontCoded, MAX_WORD_LENGTH } from "./front-coding.ts";

export const ROOT = 0;
/** The result of a step that no word takes. */
export const NO_NODE = -1;
/** The cost of a node at which no word ends. */
export const NO_WORD = -1;

/** The maximum number of cells in the direct table. */
const MAX_DIRECT_CELLS = 1 << 17;
const BLOCK_SIZE = 128;

export class Trie {
  readonly wordCount: number;
  /** The cost of the word that ends at each node, or `NO_WORD`. */
  readonly costs: Int16Array;
  /** The unit that leads to each node. */
  readonly #labels: Uint16Array;
  /** The children of a node are those from `firstChild[node]` up to `firstChild[node + 1]`. */
  readonly #firstChild: Int32Array;
  /** For the first `directRows` nodes: `direct[node * rowSize + unit - lowestLabel]` is the child, or `NO_NODE`. */
  readonly #direct: Int32Array;
  readonly #directRows: number;
  readonly #rowSize: number;
  readonly #lowestLabel: number;

  constructor({ shared, added, costs: wordCosts, units }: FrontCoded) {
    const nodeCount = units.length + 1;
    const costs = new Int16Array(nodeCount).fill(NO_WORD);
    const labels = new Uint16Array(nodeCount);
    const firstChild = new Int32Array(nodeCount + 1);
    const nextOnLevel = computeLevelStarts(shared, added);
    firstChild[ROOT] = nextOnLevel[1];
    firstChild[nodeCount] = nodeCount;
    for (let word = 0, unitIndex = 0; word < shared.length; word++) {
      let node = ROOT;
      for (let level = shared[word] + 1, last = shared[word] + added[word]; level <= last; level++) {
        node = nextOnLevel[level]++;
        labels[node] = units[unitIndex++];
        firstChild[node] = nextOnLevel[level + 1];
      }
      costs[node] = wordCosts[word];
    }

    // The columns are the blocks of units that words start in. Rarer units, such as joiners, are left to the search.
    const lowestLabel = nodeCount === 1 ? 0 : labels[firstChild[ROOT]] & -BLOCK_SIZE;
    const rowSize = (labels[firstChild[ROOT + 1] - 1] | (BLOCK_SIZE - 1)) + 1 - lowestLabel;
    const rows = Math.min(nodeCount, Math.floor(MAX_DIRECT_CELLS / rowSize));
    const direct = new Int32Array(rows * rowSize).fill(NO_NODE);
    for (let node = ROOT; node < rows; node++) {
      for (let child = firstChild[node]; child < firstChild[node + 1]; child++) {
        const column = labels[child] - lowestLabel;
        if (column >= 0 && column < rowSize) direct[node * rowSize + column] = child;
      }
    }

    this.#direct = direct;
    this.#directRows = rows;
    this.#rowSize = rowSize;
    this.#lowestLabel = lowestLabel;
    this.wordCount = shared.length;
    this.costs = costs;
    this.#labels = labels;
    this.#firstChild = firstChild;
  }

  /** The child of `node` for `unit`, or `NO_NODE`. */
  step(node: number, unit: number): number {
    if (node < this.#directRows) {
      const column = unit - this.#lowestLabel;
      if (column >= 0 && column < this.#rowSize) return this.#direct[node * this.#rowSize + column];
    }
    const labels = this.#labels;
    const firstChild = this.#firstChild;
    let child = firstChild[node];
    let count = firstChild[node + 1] - child;
    if (count === 0) return NO_NODE;
    while (count > 1) {
      const half = count >> 1;
      // Adds `half` if that label is at most `unit`, without a branch, which the processor could not predict.
      child += half & ((labels[child + half] - unit - 1) >> 31);
      count -= half;
    }
    return labels[child] === unit ? child : NO_NODE;
  }

  /** The node that the text from `start` to `end` leads to from `node`, or `NO_NODE`. */
  walk(node: number, text: string, start = 0, end = text.length): number {
    let reached = node;
    for (let position = start; position < end && reached !== NO_NODE; position++)
      reached = this.step(reached, text.charCodeAt(position));
    return reached;
  }

  /** The end of the longest word that starts at `start` and ends by `limit`, or `start` if there is none. */
  findLongestWordEnd(text: string, start: number, limit: number): number {
    let end = start;
    for (let position = start, node = ROOT; position < limit;) {
      node = this.step(node, text.charCodeAt(position++));
      if (node === NO_NODE) break;
      if (this.costs[node] !== NO_WORD) end = position;
    }
    return end;
  }

  /** Each word with its cost, in the order of their code units. */
  *entries(): Generator<[word: string, cost: number]> {
    const pending: [node: number, word: string][] = [[ROOT, ""]];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const [node, word] = next;
      if (this.costs[node] !== NO_WORD) yield [word, this.costs[node]];
      for (let child = this.#firstChild[node + 1] - 1; child >= this.#firstChild[node]; child--) {
        pending.push([child, word + String.fromCharCode(this.#labels[child])]);
      }
    }
  }
}

/** The number of the first node on each level. The root is level 0. */
function computeLevelStarts(shared: ArrayLike<number>, added: ArrayLike<number>): Int32Array {
  // A word adds one node to each of a range of levels, so count where such ranges open and close.
  const sizeDeltas = new Int32Array(MAX_WORD_LENGTH + 2);
  for (let word = 0; word < shared.length; word++) {
    sizeDeltas[shared[word] + 1]++;
    sizeDeltas[shared[word] + added[word] + 1]--;
  }
  const starts = new Int32Array(sizeDeltas.length);
  for (let level = 1, start = 1, size = 0; level < starts.length; level++) {
    starts[level] = start;
    size += sizeDeltas[level];
    start += size;
  }
  return starts;
}
