// Words in text for which only the user's list is available: Hangul, Tai Tham, or whatever custom rules send here.
// The division leaves the fewest characters outside listed words, and among such divisions has the lowest cost.
// Those characters stay together, and a combining mark stays with what it follows.
import { splitsPair } from "../../text/utf16.ts";
import { getTraits } from "./characters.ts";
import { MARK } from "./traits.ts";
import { NO_NODE, NO_WORD, ROOT, type Trie } from "./trie.ts";

/** Outweighs the costs of all the words in a run of any ordinary length. */
const UNLISTED_COST = 2 ** 24;

function canBreakBefore(text: string, position: number): boolean {
  return !splitsPair(text, position) && !(getTraits(text.codePointAt(position) as number) & MARK);
}

/** Adds the boundaries inside the run from `start` to `end`. */
export function divideByUserWords(text: string, start: number, end: number, trie: Trie, boundaries: number[]): void {
  // For each position, counted from `start`: the lowest cost of the rest of the run, and the length of the word to take
  // here, or 0 to pass over a unit. Working backward lets the last pass read the words off in order.
  const costs = new Float64Array(end - start + 1);
  const lengths = new Uint8Array(end - start);
  for (let from = end - 1; from >= start; from--) {
    const index = from - start;
    costs[index] = costs[index + 1] + UNLISTED_COST;
    if (from > start && !canBreakBefore(text, from)) continue;
    for (let to = from, node = ROOT; to < end;) {
      node = trie.step(node, text.charCodeAt(to++));
      if (node === NO_NODE) break;
      if (trie.costs[node] === NO_WORD || (to < end && !canBreakBefore(text, to))) continue;
      const cost = trie.costs[node] + costs[to - start];
      if (cost > costs[index]) continue;
      costs[index] = cost;
      lengths[index] = to - from;
    }
  }

  for (let position = start, isAfterWord = false; position < end;) {
    const length = lengths[position - start];
    if (position > start && (isAfterWord || length > 0)) boundaries.push(position);
    isAfterWord = length > 0;
    position += Math.max(length, 1);
  }
}
