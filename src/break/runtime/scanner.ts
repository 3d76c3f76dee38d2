import { countCodeUnits } from "../../text/utf16.ts";
import { END_OF_TEXT, STOP_STATE } from "../tables.ts";
import type { BoundaryList } from "./boundary-list.ts";
import {
  BOUNDARY,
  type BreakDfa,
  DEAD_END,
  DICTIONARY,
  FLAGS,
  IRREGULAR,
  LEAD_SURROGATE,
  SKIPPABLE,
  TENTATIVE,
} from "./dfa.ts";
import { Matcher, MEMO_INTERVAL } from "./matcher.ts";
import { findLastStateSetter, findSkippableRunEnd } from "./skip-loop.ts";

const FINISHED = -1;

/** Finds the boundaries that rules give in one text, many at a time. */
export class Scanner {
  /** Whether the last scan may have met a character of a dictionary category. */
  hasDictionaryCharacter = false;

  readonly #dfa: BreakDfa;
  readonly #text: string;
  #matcher: Matcher | undefined;
  /** The fast loop backtracked from this offset. It has no memo, so the Matcher finds the boundaries up to here. */
  #backtrackedUpTo = 0;

  constructor(dfa: BreakDfa, text: string) {
    this.#dfa = dfa;
    this.#text = text;
  }

  /** Adds the next `count` boundaries to `list`, or as many as there are. */
  scan(list: BoundaryList, count: number): void {
    const { length } = this.#text;
    const maxCount = Math.min(count, length - list.end);
    const targetIndex = list.last + 2 * maxCount;
    list.reserve(maxCount);
    this.hasDictionaryCharacter = false;
    while (list.last < targetIndex && list.end < length) {
      const stoppedAt = list.end < this.#backtrackedUpTo ? 0 : this.#scanRegular(list, targetIndex);
      if (stoppedAt === FINISHED) break;
      this.#matcher ??= new Matcher(this.#dfa, this.#text);
      list.push(this.#matcher.match(list.end), this.#matcher.state);
      // The fast loop has not seen all of this segment.
      if (list.end > stoppedAt) this.hasDictionaryCharacter = true;
      if (stoppedAt > list.end + MEMO_INTERVAL) this.#backtrackedUpTo = stoppedAt;
    }
  }

  /** The fast loop. It returns `FINISHED`, or how far it read in a match that does not end in the regular way. */
  #scanRegular(list: BoundaryList, targetIndex: number): number {
    const dfa = this.#dfa;
    const { bmp, cells, rowShift } = dfa;
    const text = this.#text;
    const { length } = text;
    const { items } = list;
    let last = list.last | 0;
    let position = items[last];
    let row = dfa.boundaryRow | 0;
    let flags = 0;
    // Where the match last left an accepting state, and that state.
    let acceptedAt = 0;
    let acceptedState = STOP_STATE;
    let stoppedAt = FINISHED;
    while (last < targetIndex && items[last] < length) {
      // This inner loop makes no call and no check for overflow (`| 0`), so that V8 keeps all of it in registers.
      // Writing a boundary at every character, and keeping it only if it is one, spares a branch that no CPU predicts.
      let cell = 0;
      while (position < length && last < targetIndex) {
        cell = cells[(row + bmp[text.charCodeAt(position)]) | 0];
        items[(last + 2) | 0] = position;
        items[(last + 3) | 0] = row >> rowShift;
        if (cell & (IRREGULAR | SKIPPABLE | LEAD_SURROGATE | TENTATIVE)) break;
        last = (last + ((cell & BOUNDARY) << 1)) | 0;
        flags |= cell;
        row = cell & ~FLAGS;
        position = (position + 1) | 0;
      }
      if (last === targetIndex) break;

      let width = 1;
      if (position === length) {
        const state = dfa.getFinalState(row >> rowShift);
        if (state >= 0) {
          items[last + 2] = length;
          items[last + 3] = state;
          last += 2;
          break;
        }
        cell = dfa.step(row >> rowShift, END_OF_TEXT) === STOP_STATE ? DEAD_END : IRREGULAR;
      } else if (cell & LEAD_SURROGATE) {
        const codePoint = text.codePointAt(position) as number;
        cell = cells[row + dfa.getCategory(codePoint)];
        width = countCodeUnits(codePoint);
      }
      flags |= cell;
      last += (cell & BOUNDARY) << 1;

      if (cell === DEAD_END && acceptedAt > items[last] && position - acceptedAt < MEMO_INTERVAL) {
        // A short step back, as over the stop in "end. Next", needs no Matcher.
        last += 2;
        items[last] = acceptedAt;
        items[last + 1] = acceptedState;
        position = acceptedAt;
        row = dfa.boundaryRow;
        continue;
      }
      if (cell & IRREGULAR) {
        if (last < targetIndex) stoppedAt = Math.min(position + width, length);
        break;
      }
      if (cell & TENTATIVE) {
        acceptedAt = position;
        acceptedState = row >> rowShift;
      }
      position += width;
      row = cell & ~FLAGS;
      if (cell & SKIPPABLE && last < targetIndex) {
        const runEnd = findSkippableRunEnd(text, position, dfa.skipRoles, dfa.asciiSkipPattern);
        const stateSetterOffset = findLastStateSetter(text, position, runEnd, dfa.skipRoles);
        if (stateSetterOffset >= position) row = cells[row + bmp[text.charCodeAt(stateSetterOffset)]] & ~FLAGS;
        position = runEnd;
      }
    }
    list.last = last;
    if (flags & DICTIONARY) this.hasDictionaryCharacter = true;
    return stoppedAt;
  }
}
