// Compiled break rules: what the compiler writes, the iterators run and a .brk file stores. The model is ICU's.
//
// One match, from a boundary to the next:
//   1. Start in START_STATE with no slot saved. If `usesStartOfText`, step once on START_OF_TEXT, reading nothing.
//   2. Step on the category of each code point, and after the last one once on END_OF_TEXT. After each step:
//      - `accepting` ACCEPT_HERE: the boundary is here, with this state's status, unless a longer match follows.
//        The step on START_OF_TEXT sets only the status.
//      - `accepting` above that: if that slot is saved, the boundary is the saved position, with this state's status.
//        The match ends at once.
//      - `lookAhead` not 0: save this position in that slot.
//      - STOP_STATE ends the match.
//   3. If the boundary has not moved, it lies one code point on, with status index 0.
import type { ClassRuns } from "../unicodeset/partition.ts";

/** The category of the step after the last code point: `{eof}` in rules. Category 0 is unused. */
export const END_OF_TEXT = 1;
/** The category of the step before a match: `{bof}` in rules. */
export const START_OF_TEXT = 2;
/** The lowest category that the compiler gives to code points. */
export const FIRST_CHARACTER_CATEGORY = 3;

export const STOP_STATE = 0;
export const START_STATE = 1;

/** In `accepting`: a match ends here. 0 is no match, and higher values name look-ahead slots. */
export const ACCEPT_HERE = 1;
export const FIRST_LOOK_AHEAD_SLOT = 2;

/** An automaton over categories. Its arrays are never written to. */
export interface StateTable {
  /** At least 2: the stop state and the start state. */
  readonly stateCount: number;
  /** One row per state: `next[state * categoryCount + category]`. */
  readonly next: Uint16Array | Uint32Array;
}

/** The automaton that finds boundaries. Each array has one entry per state. */
export interface ForwardTable extends StateTable {
  /** 0, `ACCEPT_HERE`, or the slot whose saved position is the boundary. */
  readonly accepting: Uint16Array | Uint32Array;
  /** 0, or the slot in which to save the position. */
  readonly lookAhead: Uint16Array | Uint32Array;
  /** Where the state's group starts in `BreakTables.statuses`. */
  readonly statusIndex: Uint16Array | Uint32Array;
}

/** Compiled break rules. They are immutable, so any number of iterators can share them. */
export interface BreakTables {
  /** The category of each code point. Neighbouring runs differ. */
  readonly categories: ClassRuns;
  /** The columns of both tables, with the three that no code point has. */
  readonly categoryCount: number;
  /** Categories from this one up hold the characters of `$dictionary`. It is `categoryCount` if there are none. */
  readonly firstDictionaryCategory: number;
  readonly forward: ForwardTable;
  /**
   * Run backward from any position until it reaches `STOP_STATE`. The last two code points read are then a safe pair: a
   * forward match from before them ends at a true boundary, with its true status if it takes both.
   */
  readonly safeReverse: StateTable;
  /** Whether the rules use `{bof}`, so that each match begins with a step on `START_OF_TEXT`. */
  readonly usesStartOfText: boolean;
  /** Whether the rules say `!!lookAheadHardBreak`. As in ICU, every look-ahead rule acts so, with or without it. */
  readonly lookAheadHardBreak: boolean;
  /** One more than the highest look-ahead slot, or 0 if there is none. */
  readonly lookAheadSlotCount: number;
  /** Groups of status tags: a count, then that many tags in ascending order. The first group is `1, 0`. */
  readonly statuses: Int32Array;
  /** The rules' text. ICU's own .brk files hold it without comments and white space. */
  readonly source: string;
}
