// Break tables, laid out for speed.
//
// Nearly every match ends in one way: it is in an accepting state, and the next character leads nowhere. The boundary is
// then before that character, which starts the next match. `cells` has that restart folded in, so a scan reads each
// character once and never branches on a boundary. Any other ending is marked `IRREGULAR`.
import { countAtMost } from "../../core/sorted-lists.ts";
import { isLeadSurrogate } from "../../text/utf16.ts";
import { ACCEPT_HERE, type BreakTables, END_OF_TEXT, START_OF_TEXT, START_STATE, STOP_STATE } from "../tables.ts";
import { buildAsciiSkipPattern, computeSkipRoles, ENDS_RUN, SETS_STATE } from "./skip-loop.ts";

/** What running the rules takes. Iterators find their own way back, without the safe reverse table. */
export type ForwardRules = Omit<BreakTables, "safeReverse" | "lookAheadHardBreak" | "lookAheadSlotCount" | "source">;

// A cell is the next row, plus these flags.
/** There is a boundary before this character. */
export const BOUNDARY = 1;
/** The match must backtrack to an earlier accepting state or a saved position. */
export const IRREGULAR = 2;
/** This character is in a dictionary category. */
export const DICTIONARY = 4;
/** A skippable run may follow. See skip-loop.ts. */
export const SKIPPABLE = 8;
/** This code unit may be half of a character, so the cell says nothing more. */
export const LEAD_SURROGATE = 16;
/** This character leaves an accepting state for one that is not, so the match may backtrack to here. */
export const TENTATIVE = 32;
export const FLAGS = 63;
/** The whole cell, where a state that does not accept leads nowhere. */
export const DEAD_END = IRREGULAR | TENTATIVE;

const BMP_SIZE = 0x10000;
const FIRST_SURROGATE = 0xd800;
const FIRST_TRAIL_SURROGATE = 0xdc00;
const SURROGATE_LIMIT = 0xe000;

/** Immutable, and shared by all iterators over the same rules. */
export class BreakDfa {
  readonly rules: ForwardRules;
  /** The column of each code unit: its category, or for a lead surrogate one past the last. */
  readonly bmp: Uint16Array;
  /** A state's row starts at `state << rowShift`. */
  readonly rowShift: number;
  /**
   * `cells[row + category]`. The row of the stop state stands for a code point that no rule matched, and one more row
   * after the states' stands for a boundary.
   */
  readonly cells: Int32Array;
  readonly boundaryRow: number;
  /** The state in which a match reads its first character. */
  readonly initialState: number;
  /** What each code unit does in a skippable run. It is empty if no cell is marked `SKIPPABLE`. */
  readonly skipRoles: Uint8Array;
  /** Matches a skippable run of ASCII. */
  readonly asciiSkipPattern: RegExp;
  #smp: Uint16Array | undefined;

  constructor(rules: ForwardRules) {
    const { categories, categoryCount, forward } = rules;
    this.rules = rules;
    this.bmp = new Uint16Array(BMP_SIZE);
    fillTable(this.bmp, categories, (category) => category);
    this.bmp.fill(categoryCount, FIRST_SURROGATE, FIRST_TRAIL_SURROGATE);
    this.rowShift = 32 - Math.clz32(categoryCount | FLAGS);
    this.boundaryRow = forward.stateCount << this.rowShift;
    this.initialState = rules.usesStartOfText ? this.step(START_STATE, START_OF_TEXT) : START_STATE;
    this.cells = new Int32Array((forward.stateCount + 1) << this.rowShift);
    for (let row = 0; row <= this.boundaryRow; row += 1 << this.rowShift)
      this.cells[row + categoryCount] = LEAD_SURROGATE;
    const roles = computeSkipRoles(this);
    for (let category = 0; category < categoryCount; category++) {
      this.#fillColumn(category, roles?.[category] === SETS_STATE);
    }
    this.skipRoles = new Uint8Array(roles === undefined ? 0 : BMP_SIZE);
    if (roles !== undefined) fillTable(this.skipRoles, categories, (category) => roles[category]);
    this.skipRoles.fill(ENDS_RUN, FIRST_SURROGATE, SURROGATE_LIMIT);
    this.asciiSkipPattern = buildAsciiSkipPattern(this.skipRoles);
  }

  /** The categories of the next plane, where emoji are. It is filled on first need. */
  get smp(): Uint16Array {
    return this.#smp ?? this.#fillSmp();
  }

  getCategory(codePoint: number): number {
    if (codePoint >> 16 === 1) return this.smp[codePoint - BMP_SIZE];
    if (codePoint < BMP_SIZE && !isLeadSurrogate(codePoint)) return this.bmp[codePoint];
    const { starts, classes } = this.rules.categories;
    return classes[countAtMost(starts, codePoint) - 1];
  }

  step(state: number, category: number): number {
    return state === STOP_STATE ? STOP_STATE : this.rules.forward.next[state * this.rules.categoryCount + category];
  }

  /** The state that decides a match which is in `state` when the text ends, or -1 if the match must backtrack. */
  getFinalState(state: number): number {
    if (state === STOP_STATE) return state;
    const { accepting } = this.rules.forward;
    const last = this.step(state, END_OF_TEXT);
    if (last !== STOP_STATE && accepting[last] !== 0) return accepting[last] === ACCEPT_HERE ? last : -1;
    return accepting[state] === ACCEPT_HERE ? state : -1;
  }

  /** The largest status tag of a boundary that `state` decided. */
  getStatus(state: number): number {
    const { statuses, forward } = this.rules;
    const group = forward.statusIndex[state];
    return statuses[group + statuses[group]];
  }

  /** All the status tags of a boundary that `state` decided. */
  getStatuses(state: number): number[] {
    const { statuses, forward } = this.rules;
    const group = forward.statusIndex[state];
    return Array.from(statuses.subarray(group + 1, group + 1 + statuses[group]));
  }

  #fillSmp(): Uint16Array {
    const planes = new Uint16Array(2 * BMP_SIZE);
    fillTable(planes, this.rules.categories, (category) => category);
    this.#smp = planes.slice(BMP_SIZE);
    return this.#smp;
  }

  #fillColumn(category: number, isSkippable: boolean): void {
    const { cells, rowShift } = this;
    const { accepting, stateCount } = this.rules.forward;
    const entryState = this.step(this.initialState, category);
    const flag = category >= this.rules.firstDictionaryCategory ? DICTIONARY : 0;
    const encodeCell = (state: number): number =>
      (accepting[state] > ACCEPT_HERE ? IRREGULAR : state << rowShift) |
      flag |
      (isSkippable && state === entryState ? SKIPPABLE : 0);
    const restart = encodeCell(entryState);
    cells[this.boundaryRow + category] = restart;
    for (let state = 0; state < stateCount; state++) {
      const next = this.step(state, category);
      const accepts = accepting[state] === ACCEPT_HERE;
      const ending = state === STOP_STATE || accepts ? restart | BOUNDARY : DEAD_END;
      const step = encodeCell(next) | (accepts && accepting[next] === 0 ? TENTATIVE : 0);
      cells[(state << rowShift) + category] = next === STOP_STATE ? ending : step;
    }
  }
}

function fillTable(
  table: Uint8Array | Uint16Array,
  { starts, classes }: ForwardRules["categories"],
  getValue: (category: number) => number,
): void {
  for (let run = 0; starts[run] < table.length; run++) table.fill(getValue(classes[run]), starts[run], starts[run + 1]);
}
