// One match, from a boundary to the next, exactly as tables.ts defines it.
//
// A match may read far past the boundary that it finds: `a*b` reads a whole run of a's to find that it takes just one.
// Doing so from every boundary would be quadratic. So a match memoizes its outcome at positions past its boundary, and a
// later match that reaches one in the same state stops there (Reps, "Maximal-munch" tokenization in linear time).
import { countCodeUnits } from "../../text/utf16.ts";
import { ACCEPT_HERE, END_OF_TEXT, STOP_STATE } from "../tables.ts";
import type { BreakDfa } from "./dfa.ts";

/** Outcomes are memoized once in this many code units. A power of two. */
export const MEMO_INTERVAL = 32;

/** Each block of text has its own memo, because the size of a Map is limited. */
const MEMO_BLOCK_SHIFT = 16;

/** Finds boundaries in one text. */
export class Matcher {
  /** The state that decided the last match, or `STOP_STATE` if no rule matched. */
  state: number = STOP_STATE;

  readonly #dfa: BreakDfa;
  readonly #text: string;
  /** For a position, a state and the slots saved so far: the look-ahead state that ended the match, or `STOP_STATE`. */
  readonly #outcomes: (Map<string, number> | undefined)[] = [];

  constructor(dfa: BreakDfa, text: string) {
    this.#dfa = dfa;
    this.#text = text;
  }

  /** The boundary after `start`, which must be a boundary before the end of the text. */
  match(start: number): number {
    const dfa = this.#dfa;
    const text = this.#text;
    const { accepting, lookAhead } = dfa.rules.forward;
    const saved: (number | undefined)[] = [];
    let checkpoints: [at: number, key: string][] | undefined;
    let savedSlots = "";
    let end = start;
    let outcome = STOP_STATE;
    let position = start;
    let state = dfa.initialState;
    if (dfa.rules.usesStartOfText) saved[lookAhead[state]] = start;

    while (state !== STOP_STATE && position <= text.length) {
      const codePoint = text.codePointAt(position);
      const width = codePoint === undefined ? 1 : countCodeUnits(codePoint);
      state = dfa.step(state, codePoint === undefined ? END_OF_TEXT : dfa.getCategory(codePoint));
      position += width;
      if (accepting[state] === ACCEPT_HERE) {
        end = Math.min(position, text.length);
        this.state = state;
      } else if (accepting[state] > ACCEPT_HERE && saved[accepting[state]] !== undefined) {
        outcome = state;
        break;
      }
      const slot = lookAhead[state];
      if (slot !== 0) {
        if (saved[slot] === undefined) savedSlots += ` ${slot}`;
        saved[slot] = Math.min(position, text.length);
      }
      if (position % MEMO_INTERVAL < width) {
        const memo = this.#outcomes[position >> MEMO_BLOCK_SHIFT];
        // Near a confirmed boundary, backtracking is short, and creating a memo costs more than it saves.
        if (memo === undefined && position - (savedSlots === "" ? end : start) <= MEMO_INTERVAL) continue;
        const key = `${position} ${state}${savedSlots}`;
        const memoizedOutcome = memo?.get(key);
        if (memoizedOutcome !== undefined) {
          outcome = memoizedOutcome;
          break;
        }
        checkpoints ??= [];
        checkpoints.push([position, key]);
      }
    }

    if (outcome !== STOP_STATE) {
      end = saved[accepting[outcome]] as number;
      this.state = outcome;
    }
    if (checkpoints !== undefined)
      for (const [offset, key] of checkpoints) if (offset > end) this.#memoizeOutcome(offset, key, outcome);
    if (end > start) return end;
    this.state = STOP_STATE;
    return start + countCodeUnits(text.codePointAt(start) as number);
  }

  #memoizeOutcome(offset: number, key: string, outcome: number): void {
    const blockIndex = offset >> MEMO_BLOCK_SHIFT;
    this.#outcomes[blockIndex] ??= new Map();
    this.#outcomes[blockIndex].set(key, outcome);
  }
}
