// Backtracking matcher for patterns that automata cannot run, such as those with back-references. It tries alternatives
// in Java's order, uses an explicit stack, and throws when it exceeds a step budget proportional to the text length.

import type { SrxkitError } from "../../core/errors.ts";
import { createLimitError, type Limits } from "../../core/limits.ts";
import { countCodeUnits } from "../../text/utf16.ts";
import { contains, createRange, type InversionList } from "../../unicodeset/inversion-list.ts";
import type { Node, NodeOf } from "../syntax/ast.ts";
import { foldSet } from "../syntax/named-sets.ts";
import { Graph, type LookAround, type Subgraph } from "./graph.ts";

export interface BacktrackedText {
  readonly text: string;
  /** Whether more text may follow. */
  readonly isOpen: boolean;
  /** Undefined if the answer depends on text that may follow. */
  testBoundary(unit: "grapheme" | "word", offset: number): boolean | undefined;
}

/** How far a scan has got. */
export interface ScanCursor {
  nextAttempt: number;
  /** Where `\G` holds. */
  resume: number;
}

/** The step budget is computed for at least this text length. */
const MIN_BUDGET_LENGTH = 1000;
/** Stack entries allowed per unit of `limits.backtrackSteps`. The default limit allows 64 MB. */
const STACK_PER_STEP = 16_000;

// The stack holds pairs. (node, position) is an untried alternative; (~slot, value) restores a capture; (BARRIER, 0) is
// the start of an atomic group. Group g has the slots 3g (where it was last entered), 3g + 1 and 3g + 2 (the captured
// range).
const BARRIER = -1;
const UNSET = -1;

export class Backtracker {
  readonly #limits: Limits;
  readonly #addContext: (error: SrxkitError) => SrxkitError;
  readonly #graph: Graph;
  readonly #pattern: Subgraph;

  /** @param addContext Adds the pattern's origin to an error. */
  constructor(pattern: Node, limits: Limits, maxNodeCount: number, addContext: (error: SrxkitError) => SrxkitError) {
    this.#limits = limits;
    this.#addContext = addContext;
    this.#graph = new Graph((size) => {
      if (size > maxNodeCount)
        throw addContext(
          createLimitError(limits, "patternNodes", "The pattern is too large with its repeats written out"),
        );
    });
    this.#pattern = this.#graph.addPattern(pattern);
  }

  /**
   * The matches from `cursor` on, which it advances up to the first attempt that later text could change. They are Java's
   * successive matches, or with `findsAll` each range that the pattern can match, by ascending start.
   */
  findMatches(input: BacktrackedText, cursor: ScanCursor, { findsAll = false } = {}): { start: number; end: number }[] {
    const { text } = input;
    const attempt = new Attempt(this.#graph, input, cursor, this.#limits, () =>
      this.#addContext(createLimitError(this.#limits, "backtrackSteps", "Backtracking takes too many steps")),
    );
    const matches: { start: number; end: number }[] = [];
    const ends = new Set<number>();
    const takeEnd = (end: number): boolean => ends.add(end) && !findsAll;
    while (input.isOpen ? cursor.nextAttempt < text.length : cursor.nextAttempt <= text.length) {
      const start = cursor.nextAttempt;
      const end = attempt.match(this.#pattern, start, takeEnd);
      if (attempt.needsMoreText) break;
      cursor.nextAttempt = end > start ? end : start + getWidthAt(text, start);
      if (ends.size === 0) continue;
      for (const each of ends) matches.push({ start, end: each });
      if (!findsAll) cursor.resume = cursor.nextAttempt;
      ends.clear();
      attempt.reset();
    }
    return matches;
  }
}

const getWidthAt = (text: string, position: number): number => countCodeUnits(text.codePointAt(position) ?? 0);
const getWidthBefore = (text: string, position: number): number => getWidthAt(text, position - 2);

/** The backtracker's state for one text. */
class Attempt {
  /** Set once it has read the end of an open text. Its results then do not count. */
  needsMoreText = false;
  readonly #graph: Graph;
  readonly #input: BacktrackedText;
  readonly #cursor: ScanCursor;
  #budget: number;
  readonly #stackSize: number;
  readonly #createLimitError: () => SrxkitError;
  #slots: number[] = [];
  #stack = new Int32Array(64);
  #top = 0;

  constructor(
    graph: Graph,
    input: BacktrackedText,
    cursor: ScanCursor,
    limits: Limits,
    createError: () => SrxkitError,
  ) {
    this.#graph = graph;
    this.#input = input;
    this.#cursor = cursor;
    this.#budget = limits.backtrackSteps * Math.max(MIN_BUDGET_LENGTH, input.text.length);
    this.#stackSize = limits.backtrackSteps * STACK_PER_STEP;
    this.#createLimitError = createError;
  }

  reset(): void {
    this.#slots = [];
    this.#top = 0;
  }

  /**
   * Returns the end offset of the first match at `start` for which `accepts` is true, or UNSET. A match leaves its
   * captures set.
   */
  match(subgraph: Subgraph, start: number, accepts: (end: number) => boolean): number {
    const { operations, next, other } = this.#graph;
    const base = this.#top;
    this.#push(subgraph.entry, start);
    while (this.#top > base && !this.needsMoreText) {
      let position = this.#stack[--this.#top];
      let node = this.#stack[--this.#top];
      if (node < BARRIER) this.#slots[~node] = position;
      while (node >= 0 && position !== UNSET) {
        if (--this.#budget < 0) throw this.#createLimitError();
        if (node === subgraph.exit) {
          if (!accepts(position)) break;
          this.#discardAlternatives(base);
          return position;
        }
        const end = this.#enterNode(node, position);
        node = operations[node].type === "backreference" && end === position ? other[node] : next[node];
        position = end;
      }
    }
    return UNSET;
  }

  /** The position after `node`, or UNSET if it fails at `position`. */
  #enterNode(node: number, position: number): number {
    const operation = this.#graph.operations[node];
    switch (operation.type) {
      case "set":
        return this.#isInSet(operation.set, position) ? position + getWidthAt(this.#input.text, position) : UNSET;
      case "look":
      case "wordBoundary":
      case "boundary":
        return this.#testAssertion(operation, position) === operation.negated ? UNSET : position;
      case "resume":
        return position === this.#cursor.resume ? position : UNSET;
      case "backreference":
        return this.#matchBackreference(operation, position);
      case "fork":
        this.#push(this.#graph.other[node], position);
        break;
      case "save":
        if (operation.slot % 3 === 2) this.#saveSlot(operation.slot - 1, this.#slots[operation.slot - 2]);
        this.#saveSlot(operation.slot, position);
        break;
      case "atomicStart":
        this.#push(BARRIER, 0);
        break;
      case "atomicEnd": {
        let barrier = this.#top - 2;
        while (this.#stack[barrier] !== BARRIER) barrier -= 2;
        this.#discardAlternatives(barrier);
      }
    }
    return position;
  }

  #push(first: number, second: number): void {
    if (this.#top === this.#stack.length) {
      if (this.#top >= this.#stackSize) throw this.#createLimitError();
      const larger = new Int32Array(2 * this.#top);
      larger.set(this.#stack);
      this.#stack = larger;
    }
    this.#stack[this.#top++] = first;
    this.#stack[this.#top++] = second;
  }

  #saveSlot(slot: number, value: number): void {
    this.#push(~slot, this.#slots[slot] ?? UNSET);
    this.#slots[slot] = value;
  }

  /** Discards the untried alternatives at or above stack index `base`, and keeps the entries that restore captures. */
  #discardAlternatives(base: number): void {
    const stack = this.#stack;
    let writeIndex = base;
    for (let i = base; i < this.#top; i += 2) {
      if (stack[i] >= BARRIER) continue;
      stack[writeIndex++] = stack[i];
      stack[writeIndex++] = stack[i + 1];
    }
    this.#budget -= (writeIndex - base) >> 1;
    this.#top = writeIndex;
  }

  #readCodePoint(position: number): number | undefined {
    const { text, isOpen } = this.#input;
    if (isOpen && position >= text.length) this.needsMoreText = true;
    return text.codePointAt(position);
  }

  #isInSet(set: InversionList, position: number): boolean {
    const codePoint = this.#readCodePoint(position);
    return codePoint !== undefined && contains(set, codePoint);
  }

  /** Without regard to `negated`. */
  #testAssertion(assertion: LookAround | NodeOf<"wordBoundary" | "boundary">, position: number): boolean {
    if (assertion.type === "look") return this.#matchLookAround(assertion, position);
    if (assertion.type === "wordBoundary") {
      const before = position - getWidthBefore(this.#input.text, position);
      return this.#isInSet(assertion.set, before) !== this.#isInSet(assertion.set, position);
    }
    const answer = this.#input.testBoundary(assertion.unit, position);
    if (answer === undefined) this.needsMoreText = true;
    return answer === true;
  }

  #matchLookAround(look: LookAround, position: number): boolean {
    const { behind, maxLength } = look;
    if (!behind) return this.match(look, position, () => true) !== UNSET;
    for (let start = position, length = 0; start >= 0 && length <= maxLength; length++) {
      if (this.match(look, start, (end) => end === position) !== UNSET) return true;
      start -= getWidthBefore(this.#input.text, start);
    }
    return false;
  }

  #matchBackreference({ index, fold }: NodeOf<"backreference">, position: number): number {
    const { text } = this.#input;
    const end = this.#slots[3 * index + 2] ?? UNSET;
    if (end === UNSET) return UNSET;
    let offset = position;
    for (let from = this.#slots[3 * index + 1]; from < end; from += getWidthAt(text, from)) {
      const [expected, actual] = [text.codePointAt(from) as number, this.#readCodePoint(offset)];
      if (actual === undefined || (actual !== expected && !contains(foldSet(createRange(expected), fold), actual)))
        return UNSET;
      offset += getWidthAt(text, offset);
      this.#budget--;
    }
    return offset;
  }
}
