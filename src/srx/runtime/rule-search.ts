// The breaks that a rule list gives in a text that comes in chunks: steps 3 to 7 in docs/srx-rules.md.
//
// Each matcher proposes the positions where the first of its own rules is a break rule. Such a position is a break
// unless another matcher has an exception of a better rank there. A break that has been returned is never taken back.
import type { Limits } from "../../core/limits.ts";
import type { Matcher, Search } from "./matcher.ts";
import { moveOutOfCrLf } from "./ranges.ts";

/** A round reads the undecided text again. Past this length, rounds wait until it has grown by a share. */
const MAX_EAGER_UNDECIDED_LENGTH = 4096;
/** A round also copies the retained text, which is far quicker. */
const MAX_EAGER_RETAINED_LENGTH = 16_384;
const GROWTH_SHARE = 1 / 4;

export const NO_BREAKS: readonly number[] = [];

/** The proposals of one search that are not decided yet. */
interface Proposals {
  readonly search: Search;
  readonly offsets: number[];
  readonly ranks: number[];
  nextIndex: number;
}

export class RuleSearch {
  /** All breaks up to this offset have been returned, but for one that moves there from between a CR and an LF. */
  decided = -1;
  /** Whether the last round stopped early, so that another would find more. */
  isInterrupted = false;
  readonly #queues: Proposals[];
  #length = 0;
  #isLast = false;
  #endsWithCarriageReturn = false;
  #lastBreak = -1;
  /** The length of the text at which the next round is due. */
  #dueLength = 0;

  /** The first matcher must run in the kernel, since its window then has the text around every undecided position. */
  constructor(matchers: readonly Matcher[], limits: Limits) {
    this.#queues = matchers.map((matcher) => ({
      search: matcher.startSearch(limits),
      offsets: [],
      ranks: [],
      nextIndex: 0,
    }));
  }

  /** The most decided text that one of the matchers cannot drop. */
  get keptLength(): number {
    return this.#queues.reduce((most, { search }) => Math.max(most, search.window.keptLength), 0);
  }

  /** Whether enough text has come for `runRound` to be worth its cost. Waiting keeps the time linear. */
  get isRoundDue(): boolean {
    return this.#isLast || this.#length >= this.#dueLength;
  }

  append(chunk: string, isLast: boolean): void {
    for (const { search } of this.#queues) search.append(chunk, isLast);
    this.#length += chunk.length;
    this.#isLast = isLast;
    if (chunk !== "") this.#endsWithCarriageReturn = chunk.charCodeAt(chunk.length - 1) === 0x0d;
  }

  /** The next breaks, strictly ascending. */
  runRound(): readonly number[] {
    // A line feed may follow, and move a break from after this carriage return to before it.
    const last = this.#endsWithCarriageReturn && !this.#isLast ? this.#length - 1 : this.#length;
    let decided = last;
    let hasProposals = false;
    this.isInterrupted = false;
    for (const { search, offsets, ranks } of this.#queues) {
      if (!search.advance(last, offsets, ranks)) this.isInterrupted = true;
      decided = Math.min(decided, search.decided);
      hasProposals ||= offsets.length > 0;
    }
    this.decided = decided;
    const breaks = hasProposals ? this.#takeBreaks() : NO_BREAKS;
    if (this.isInterrupted) return breaks;

    let retainedLength = 0;
    for (const { search } of this.#queues) {
      search.release(this.decided);
      retainedLength = Math.max(retainedLength, search.window.text.length);
    }
    const undecidedLength = this.#length - this.decided;
    const isEager = undecidedLength <= MAX_EAGER_UNDECIDED_LENGTH && retainedLength <= MAX_EAGER_RETAINED_LENGTH;
    this.#dueLength = isEager ? 0 : this.#length + retainedLength * GROWTH_SHARE;
    return breaks;
  }

  /** Decides the proposals up to `decided`, which it lowers if an exception is undecided. */
  #takeBreaks(): number[] {
    const queues = this.#queues;
    const { text, shift } = queues[0].search.window;
    const breaks: number[] = [];
    for (;;) {
      let offset = Infinity;
      for (const { offsets, nextIndex } of queues)
        if (nextIndex < offsets.length) offset = Math.min(offset, offsets[nextIndex]);
      if (offset > this.decided) break;
      const isBreak = queues.length === 1 || this.#isBreakAt(offset);
      if (isBreak === undefined) {
        this.decided = offset - 1;
        break;
      }
      for (const queue of queues)
        while (queue.nextIndex < queue.offsets.length && queue.offsets[queue.nextIndex] === offset) queue.nextIndex++;
      const moved = moveOutOfCrLf(text, offset - shift) + shift;
      if (!isBreak || moved <= this.#lastBreak) continue;
      breaks.push(moved);
      this.#lastBreak = moved;
    }
    for (const queue of queues) {
      queue.offsets.splice(0, queue.nextIndex);
      queue.ranks.splice(0, queue.nextIndex);
      queue.nextIndex = 0;
    }
    return breaks;
  }

  /** Whether the best proposal at `offset` outranks the other matchers' exceptions. Undefined if that is undecided. */
  #isBreakAt(offset: number): boolean | undefined {
    const proposes = ({ offsets, nextIndex }: Proposals): boolean => offsets[nextIndex] === offset;
    let rank = Infinity;
    for (const queue of this.#queues) if (proposes(queue)) rank = Math.min(rank, queue.ranks[queue.nextIndex]);
    let isBreak: true | undefined = true;
    for (const queue of this.#queues) {
      if (proposes(queue)) continue;
      const exception = queue.search.findException(offset);
      if (exception >= 0 && exception < rank) return false;
      if (exception < 0 && ~exception < rank) isBreak = undefined;
    }
    return isBreak;
  }
}
