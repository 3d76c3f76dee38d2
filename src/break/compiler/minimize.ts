// Hopcroft's partition refinement. States start in blocks by what they do, and a block splits when, on some category,
// only some of its states lead into another block. After a split only the smaller half needs to be looked at again,
// which bounds the work by the number of transitions times its logarithm. Most cells of a break table lead to the
// stop state. Its block is the one that the method may leave out, so those cells cost nothing.
import { STOP_STATE } from "../tables.ts";

/**
 * For each state, a number that it shares with exactly the states that no input tells apart from it.
 * `kinds` numbers the states, from 0 without gaps, by what they do themselves.
 */
export function findEquivalentStates(rows: readonly Int32Array[], kinds: readonly number[]): Int32Array {
  const blocks = new Blocks(kinds);
  const { firstEdge, sources, categories } = buildIncomingEdges(rows);
  const sourcesByCategory = new Map<number, number[]>();

  // The stop state stays in the old block at every split, so each other block is taken as soon as its turn comes.
  for (let block = 0; block < blocks.count; block++) {
    if (block === blocks.blockByState[STOP_STATE]) continue;
    for (const state of blocks.getStates(block)) {
      for (let edge = firstEdge[state]; edge < firstEdge[state + 1]; edge++) {
        sourcesByCategory.getOrInsertComputed(categories[edge], () => []).push(sources[edge]);
      }
    }
    for (const list of sourcesByCategory.values()) blocks.split(list);
    sourcesByCategory.clear();
  }
  return blocks.blockByState;
}

/** The edges into state s, other than the stop state, are those from `firstEdge[s]` up to `firstEdge[s + 1]`. */
function buildIncomingEdges(rows: readonly Int32Array[]) {
  const firstEdge = new Int32Array(rows.length + 1);
  for (const row of rows) {
    for (let category = 0; category < row.length; category++)
      if (row[category] !== STOP_STATE) firstEdge[row[category]]++;
  }
  for (let state = 1; state <= rows.length; state++) firstEdge[state] += firstEdge[state - 1];
  const sources = new Int32Array(firstEdge[rows.length]);
  const categories = new Int32Array(sources.length);
  rows.forEach((row, state) => {
    for (let category = 0; category < row.length; category++) {
      if (row[category] === STOP_STATE) continue;
      const edge = --firstEdge[row[category]];
      sources[edge] = state;
      categories[edge] = category;
    }
  });
  return { firstEdge, sources, categories };
}

/** A partition of the states. Each block is a slice of `order`. */
class Blocks {
  readonly blockByState: Int32Array;
  readonly #order: Int32Array;
  readonly #indexByState: Int32Array;
  readonly #start: number[] = [];
  readonly #end: number[] = [];
  /** During a split, how many states at the front of each block are marked. */
  readonly #marked: Int32Array;

  constructor(kinds: readonly number[]) {
    this.blockByState = Int32Array.from(kinds);
    this.#order = this.blockByState.map((_, state) => state).sort((a, b) => kinds[a] - kinds[b]);
    this.#indexByState = new Int32Array(kinds.length);
    this.#marked = new Int32Array(kinds.length);
    this.#order.forEach((state, index) => {
      this.#indexByState[state] = index;
      this.#start[kinds[state]] ??= index;
      this.#end[kinds[state]] = index + 1;
    });
  }

  get count(): number {
    return this.#start.length;
  }

  getStates(block: number): Int32Array {
    return this.#order.subarray(this.#start[block], this.#end[block]);
  }

  /** Separates `states` (no duplicates, no stop state) from the other states of their blocks. */
  split(states: readonly number[]): void {
    const { blockByState } = this;
    const order = this.#order;
    const indexByState = this.#indexByState;
    const start = this.#start;
    const end = this.#end;
    const marked = this.#marked;
    const touched: number[] = [];
    for (const state of states) {
      const block = blockByState[state];
      if (marked[block] === 0) touched.push(block);
      const front = start[block] + marked[block]++;
      const displaced = order[front];
      order[indexByState[state]] = displaced;
      indexByState[displaced] = indexByState[state];
      order[front] = state;
      indexByState[state] = front;
    }
    for (const block of touched) {
      const middle = start[block] + marked[block];
      marked[block] = 0;
      if (middle === end[block]) continue;
      if (block === blockByState[STOP_STATE] || middle - start[block] <= end[block] - middle) {
        this.#addBlock(start[block], middle);
        start[block] = middle;
      } else {
        this.#addBlock(middle, end[block]);
        end[block] = middle;
      }
    }
  }

  #addBlock(from: number, to: number): void {
    for (let index = from; index < to; index++) this.blockByState[this.#order[index]] = this.count;
    this.#start.push(from);
    this.#end.push(to);
  }
}
