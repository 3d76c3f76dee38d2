// Chooses what the kernel's prefilter looks for on behalf of a break rule: the end of `before` from its rarest character
// on, with the first character of `after`. It matches wherever the rule does.
import {
  canBeEmpty,
  createChoice,
  createLookAhead,
  createLookBehind,
  createRepeat,
  createSequence,
  createSetNode,
  EMPTY_TEXT,
  getFirstCharacters,
  mapChildren,
  type Node,
  removeConditions,
} from "../../regex/index.ts";
import { contains, type InversionList } from "../../unicodeset/inversion-list.ts";
import { readsFar } from "./guards.ts";

interface Suffix {
  readonly node: Node;
  /** About how often it starts in a hundred characters of prose. */
  readonly frequency: number;
}

/** The full stop is left out: it starts some rule of nearly every list, and then costs the others nothing. */
const FREQUENCIES: readonly (readonly [characters: string, frequency: number])[] = [
  [" ", 16],
  [",，", 1],
  [`0123456789"'’”()[]*_-\n`, 0.3],
  ["abcdefghijklmnopqrstuvwxyzоеаαοιاي的の다าा", 3],
  ["ABCDEFGHIJKLMNOPQRSTUVWXYZ", 0.2],
];
/** What any other set costs. One with an end mark costs less, since other rules start there too. */
const BASE_FREQUENCY = 0.1;
const END_MARK_FREQUENCY = 0.05;
/** A suffix with a wide repeat keeps the DFA running for a long way, which counts as starting this much more often. */
const WIDE_COST = 0.25;
/** A larger count would give the prefilter a thread for each start, and many states. */
const MAX_EXACT_COUNT = 4;

const frequencies = new WeakMap<InversionList, number>();

function estimateFrequency(set: InversionList): number {
  return frequencies.getOrInsertComputed(set, () => {
    let frequency = contains(set, 0x2e) || contains(set, 0x3002) ? END_MARK_FREQUENCY : BASE_FREQUENCY;
    for (const [characters, share] of FREQUENCIES) {
      for (let index = 0; index < characters.length; index++)
        if (contains(set, characters.charCodeAt(index))) frequency += share;
    }
    return frequency;
  });
}

function widenCounts(original: Node): Node {
  const node = mapChildren(original, widenCounts);
  const isLarge = node.type === "repeat" && (node.max === Infinity ? node.min : node.max) > MAX_EXACT_COUNT;
  return isLarge ? createRepeat(node.body, Math.min(node.min, 1), Infinity) : node;
}

/** For a pattern without conditions that cannot be empty. */
function findRarestEnd(node: Node): Suffix {
  if (node.type === "choice") {
    const ends = node.items.map(findRarestEnd);
    return {
      node: createChoice(ends.map((end) => end.node)),
      frequency: ends.reduce((sum, end) => sum + end.frequency, 0),
    };
  }
  if (node.type === "repeat") return findRarestEnd(node.body);
  if (node.type !== "sequence") return { node, frequency: estimateFrequency(getFirstCharacters(node)) };

  const { items } = node;
  const lastWideIndex = items.findLastIndex(readsFar);
  let best = { index: -1, frequency: Infinity, end: EMPTY_TEXT };
  for (const [index, item] of items.entries()) {
    if (canBeEmpty(item)) continue;
    const end = findRarestEnd(item);
    const frequency = end.frequency + (index < lastWideIndex ? WIDE_COST : 0);
    if (frequency <= best.frequency) best = { index, frequency, end: end.node };
  }
  const { index, frequency, end } = best;
  // A test of the character before keeps most false starts out of a wide repeat.
  const testsContext = index < lastWideIndex && items[index].type === "set" && items[index - 1]?.type === "set";
  const start = testsContext ? [createLookBehind(items[index - 1]), end] : [end];
  return { node: createSequence([...start, ...items.slice(index + 1)]), frequency };
}

export function createSuffix(before: Node, after: Node): Node {
  const end = canBeEmpty(before)
    ? { node: EMPTY_TEXT, frequency: Infinity }
    : findRarestEnd(widenCounts(removeConditions(before)));
  if (canBeEmpty(after)) return end.node;
  const first = getFirstCharacters(after);
  const follower = createLookAhead(createSetNode(first));
  return estimateFrequency(first) < end.frequency ? follower : createSequence([end.node, follower]);
}
