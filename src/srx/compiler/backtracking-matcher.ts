// The matcher of one rule that automata cannot run, such as one with a back-reference.
import type { SrxkitError } from "../../core/errors.ts";
import type { Limits } from "../../core/limits.ts";
import {
  type BacktrackedText,
  Backtracker,
  canBeEmpty,
  createLookAhead,
  createSequence,
  getChildren,
  getMaxLength,
  hasMatchingNode,
  type Node,
  removeReferences,
  type ScanCursor,
} from "../../regex/index.ts";
import { BOUNDARY_WORD, NO_RULE, TEXT_IS_OPEN, UNDECIDED, YES } from "../kernel/format.ts";
import type { Range } from "../model.ts";
import { type Haystack, TextWindow } from "../runtime/haystack.ts";
import type { Matcher, RuleMatch, Scan, Scanner, Search } from "../runtime/matcher.ts";
import { findLastSeparator, testBoundary } from "./boundaries.ts";

export interface BacktrackingRule {
  readonly before: Node;
  readonly after: Node;
  readonly isBreak: boolean;
  readonly rank: number;
}

/** How far the look-behinds in `node` can read before the start of its match, in code points. */
function getLookBehindLength(node: Node): number {
  const inner = getChildren(node).reduce((most, child) => Math.max(most, getLookBehindLength(child)), 0);
  return node.type === "look" && node.behind ? inner + getMaxLength(node.body) : inner;
}

function toBacktrackedText(haystack: Haystack): BacktrackedText {
  return {
    text: haystack.text,
    isOpen: (haystack.flags & TEXT_IS_OPEN) !== 0,
    testBoundary(unit, offset) {
      const answer = testBoundary(haystack, unit === "word" ? BOUNDARY_WORD : 0, offset);
      return answer === UNDECIDED ? undefined : answer === YES;
    },
  };
}

export class BacktrackingMatcher implements Matcher, Scanner {
  readonly rule: BacktrackingRule;
  readonly #backtracker: Backtracker;
  /** In code units, with the character that a test reads. */
  readonly #lookBehindLength: number;
  readonly #hasBoundaries: boolean;
  readonly #exceptionEnds = new WeakMap<Haystack, Map<number, number>>();

  constructor(
    rule: BacktrackingRule,
    limits: Limits,
    maxNodeCount: number,
    addContext: (error: SrxkitError) => SrxkitError,
  ) {
    const pattern = createSequence([rule.before, createLookAhead(rule.after)]);
    this.rule = rule;
    this.#backtracker = new Backtracker(pattern, limits, maxNodeCount, addContext);
    this.#lookBehindLength = 2 * getLookBehindLength(removeReferences([pattern])[0]) + 2;
    this.#hasBoundaries = hasMatchingNode(pattern, ({ type }) => type === "boundary");
  }

  startSearch(limits: Limits): Search & Scan {
    return new BacktrackingSearch(this, limits);
  }

  /** The next matches of the rule's scan, or for an exception all of its matches. */
  findMatches(haystack: Haystack, cursor: ScanCursor): Range[] {
    return this.#backtracker.findMatches(toBacktrackedText(haystack), cursor, { findsAll: !this.rule.isBreak });
  }

  /** The first index that an attempt at `index` can read. */
  findFirstRead(text: string, index: number): number {
    const first = index - this.#lookBehindLength;
    return Math.max(0, this.#hasBoundaries && first > 0 ? findLastSeparator(text, first) : first);
  }

  listProposals(haystack: Haystack): RuleMatch[] {
    const { isBreak, rank } = this.rule;
    const matches = isBreak ? this.findMatches(haystack, { nextAttempt: 0, resume: 0 }) : [];
    return matches.flatMap(({ start, end }, index) =>
      end === matches[index - 1]?.end ? [] : { offset: end, rank, start },
    );
  }

  listExceptions(haystack: Haystack, offset: number): RuleMatch[] {
    if (this.rule.isBreak) return [];
    const starts = this.#exceptionEnds.getOrInsertComputed(haystack, () => {
      const matches = this.findMatches(haystack, { nextAttempt: 0, resume: 0 });
      return new Map(matches.reverse().map(({ start, end }) => [end, start]));
    });
    const start = starts.get(offset);
    return start === undefined ? [] : [{ offset, rank: this.rule.rank, start }];
  }
}

class BacktrackingSearch implements Search, Scan {
  readonly window: TextWindow;
  readonly #matcher: BacktrackingMatcher;
  readonly #mayBeEmpty: boolean;
  /** In indexes of the window. */
  readonly #cursor: ScanCursor = { nextAttempt: 0, resume: 0 };
  /** The offsets where an exception is known to hold. */
  readonly #exceptionEnds = new Set<number>();

  constructor(matcher: BacktrackingMatcher, limits: Limits) {
    this.window = new TextWindow(limits);
    this.#matcher = matcher;
    this.#mayBeEmpty = canBeEmpty(matcher.rule.before);
  }

  get nextAttempt(): number {
    return this.#cursor.nextAttempt + this.window.shift;
  }

  get decided(): number {
    return this.#mayBeEmpty ? this.nextAttempt - 1 : this.nextAttempt;
  }

  append(chunk: string, isLast: boolean): void {
    this.window.append(chunk, isLast);
  }

  scan(): Range[] {
    const { haystack, shift } = this.window;
    return this.#matcher
      .findMatches(haystack, this.#cursor)
      .map(({ start, end }) => ({ start: start + shift, end: end + shift }));
  }

  advance(_last: number, offsets: number[], ranks: number[]): boolean {
    const { isBreak, rank } = this.#matcher.rule;
    for (const { end } of this.scan()) {
      if (isBreak) {
        offsets.push(end);
        ranks.push(rank);
      } else this.#exceptionEnds.add(end);
    }
    return true;
  }

  findException(offset: number): number {
    return this.#exceptionEnds.has(offset) ? this.#matcher.rule.rank : NO_RULE;
  }

  release(offset: number): void {
    const { window } = this;
    const index = Math.min(offset - window.shift, this.#cursor.nextAttempt);
    if (!window.isWorthTrimming(index)) return;
    for (const end of this.#exceptionEnds) if (end < offset) this.#exceptionEnds.delete(end);
    const distance = window.dropBefore(this.#matcher.findFirstRead(window.text, index), index);
    this.#cursor.nextAttempt -= distance;
    this.#cursor.resume -= distance;
  }
}
