// Spans for a set that has strings.
//
// Trying each string at each position would cost the text's length times the strings' length. Instead, one Aho-Corasick
// automaton reads each code point once and reports the strings that end there. Its state is the longest start of a
// string that is still open, so it also tells when an earlier position can gain no more matches, and reading can stop.
// Backward spans use an automaton of the reversed strings. Positions count code points from where the span began.
import { END, type Reader } from "./readers.ts";

interface State {
  /** The code points that lead here from the root. */
  readonly depth: number;
  readonly next: Map<number, State>;
  /** The state of the longest proper suffix of those code points. The root has none. */
  fallback: State | undefined;
  /** The longest string that ends here: this state, one of its fallbacks, or none. */
  match: State | undefined;
}

const createState = (depth: number): State => ({ depth, next: new Map(), fallback: undefined, match: undefined });
const getShorterMatch = (match: State): State | undefined => match.fallback?.match;

function step(from: State, codePoint: number): State {
  for (let state = from; ; state = state.fallback) {
    const next = state.next.get(codePoint);
    if (next !== undefined || state.fallback === undefined) return next ?? state;
  }
}

function buildAutomaton(strings: readonly number[][]): State {
  const root = createState(0);
  for (const string of strings) {
    let state = root;
    for (const codePoint of string) {
      state = state.next.getOrInsertComputed(codePoint, () => createState(state.depth + 1));
    }
    if (state !== root) state.match = state;
  }
  const queue = [root];
  for (const state of queue) {
    for (const [codePoint, child] of state.next) {
      child.fallback = state.fallback === undefined ? root : step(state.fallback, codePoint);
      child.match ??= child.fallback.match;
      queue.push(child);
    }
  }
  return root;
}

/** Where a span stops, and how many members or, for `notContained`, code points it has passed. */
export interface CountedSpan {
  /** The offset where the span stops. */
  readonly end: number;
  /** The members that make up the span, or its code points if the condition is `notContained`. */
  readonly count: number;
}

const NONE = -1;

export class StringSpanner {
  readonly #has: (codePoint: number) => boolean;
  readonly #root: State;
  readonly #maxStringLength: number;
  // Ring buffers for the positions within `#maxStringLength` of the span's end, indexed by `position & mask`.
  readonly #mask: number;
  readonly #offsets: Float64Array;
  /** 1 if the code point after the position is in the set. */
  readonly #members: Uint8Array;
  /** For `contained`, the fewest members that reach the position; else the end of the longest string from it. Or NONE. */
  readonly #memo: Float64Array;
  #state: State;
  /** The position up to which the text has been read. */
  #readCount = 0;

  constructor(has: (codePoint: number) => boolean, strings: readonly string[], { backward }: { backward: boolean }) {
    const sequences = strings.map((string) => Array.from(string, (character) => character.codePointAt(0) as number));
    if (backward) for (const sequence of sequences) sequence.reverse();
    this.#has = has;
    this.#root = buildAutomaton(sequences);
    this.#state = this.#root;
    this.#maxStringLength = sequences.reduce((maxLength, sequence) => Math.max(maxLength, sequence.length), 1);
    const size = 2 ** Math.ceil(Math.log2(2 * this.#maxStringLength + 4));
    this.#mask = size - 1;
    this.#offsets = new Float64Array(size);
    this.#members = new Uint8Array(size);
    this.#memo = new Float64Array(size);
  }

  /** Up to the first position where a member starts. */
  spanNotContained(reader: Reader): CountedSpan {
    this.#start(reader);
    let first = Infinity;
    while (this.#readCount - this.#state.depth < first && this.#advance(reader)) {
      const length = this.#state.match?.depth ?? this.#members[(this.#readCount - 1) & this.#mask];
      if (length > 0) first = Math.min(first, this.#readCount - length);
    }
    const count = Math.min(first, this.#readCount);
    return { end: this.#offsets[count & this.#mask], count };
  }

  /** The longest run of members. `count` is the minimum member count only if `resultKind` is `endAndCount`. */
  spanContained(reader: Reader, resultKind: "end" | "endAndCount"): CountedSpan {
    const counting = resultKind === "endAndCount";
    const mask = this.#mask;
    const counts = this.#memo;
    this.#start(reader);
    counts[0] = 0;
    let reached = 0;
    while (this.#readCount - this.#state.depth <= reached && this.#advance(reader)) {
      const position = this.#readCount;
      let minCount = this.#members[(position - 1) & mask] === 1 ? counts[(position - 1) & mask] : NONE;
      for (let match = this.#state.match; match && (counting || minCount === NONE); match = getShorterMatch(match)) {
        const before = counts[(position - match.depth) & mask];
        if (before !== NONE && (minCount === NONE || before < minCount)) minCount = before;
      }
      if (minCount === NONE) continue;
      counts[position & mask] = minCount + 1;
      reached = position;
    }
    return { end: this.#offsets[reached & mask], count: counts[reached & mask] };
  }

  /** The longest member at each position. This is how ICU defines `simple`, and what its `spanAndCount` does. */
  spanGreedy(reader: Reader): CountedSpan {
    this.#start(reader);
    for (let position = 0, count = 0; ; count++) {
      const end = this.#findLongestMatchEnd(reader, position);
      if (end === NONE && !this.#isMember(reader, position))
        return { end: this.#offsets[position & this.#mask], count };
      position = Math.max(end, position + 1);
    }
  }

  /**
   * What ICU's `span` does for `simple`. It passes a whole run of code points, and then takes the earliest string that
   * reaches the end of the run. After a string it takes further strings while it can.
   */
  spanSimple(reader: Reader): number {
    this.#start(reader);
    for (let position = 0; ;) {
      const runStart = position;
      while (this.#isMember(reader, position)) position++;
      let end = NONE;
      for (
        let from = Math.max(runStart, position - this.#maxStringLength);
        from <= position && end < position;
        from++
      ) {
        end = this.#findLongestMatchEnd(reader, from);
      }
      if (end < position) return this.#offsets[position & this.#mask];
      for (; end !== NONE; end = this.#findLongestMatchEnd(reader, position)) position = end;
    }
  }

  #start(reader: Reader): void {
    this.#state = this.#root;
    this.#readCount = 0;
    this.#offsets[0] = reader.offset;
    this.#memo[0] = NONE;
  }

  /** Reads one more code point, if there is one. */
  #advance(reader: Reader): boolean {
    const codePoint = reader.read();
    if (codePoint === END) return false;
    this.#members[this.#readCount++ & this.#mask] = Number(this.#has(codePoint));
    this.#offsets[this.#readCount & this.#mask] = reader.offset;
    this.#memo[this.#readCount & this.#mask] = NONE;
    this.#state = step(this.#state, codePoint);
    return true;
  }

  /** Advances, and memoizes the end of each string that ends here at its start position. */
  #advanceAndMemoize(reader: Reader): boolean {
    if (!this.#advance(reader)) return false;
    for (let match = this.#state.match; match; match = getShorterMatch(match)) {
      this.#memo[(this.#readCount - match.depth) & this.#mask] = this.#readCount;
    }
    return true;
  }

  #isMember(reader: Reader, position: number): boolean {
    return (
      (position < this.#readCount || this.#advanceAndMemoize(reader)) && this.#members[position & this.#mask] === 1
    );
  }

  /** Where the longest string that starts at `position` ends, or NONE. */
  #findLongestMatchEnd(reader: Reader, position: number): number {
    while (this.#readCount - this.#state.depth <= position) if (!this.#advanceAndMemoize(reader)) break;
    return this.#memo[position & this.#mask];
  }
}
