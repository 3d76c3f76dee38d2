// Finds the few positions where a break rule can match, the candidates, and has each decided.
//
// Nearly every break rule needs some rare character: in `\s\p{L}[.!?]\s` it is the stop. The compiler gives each break
// rule a suffix that starts at that character, and one DFA, the prefilter, runs all suffixes. It is idle until such a
// character comes. The column table marks the other code units as inert when they are first met, so the scan between
// two candidates is a table look-up for each unit.
import { CLASS_UNKNOWN, getClass, getColumnEntry, markInert } from "./classes.ts";
import {
  alignPosition,
  countSteps,
  FORWARD,
  getNextPosition,
  isSurrogate,
  isTextOpen,
  program,
  textEnd,
  toOffset,
  toPosition,
  UNIT_SIZE,
} from "./context.ts";
import { decidePosition, listRules, results } from "./decisions.ts";
import { COLUMN_IS_INERT, RESULT_LENGTH } from "./format.ts";
import { getMaximum, getMinimum } from "./heap.ts";
import { getUnit } from "./machine.ts";
import * as List from "./records/list.ts";
import * as Program from "./records/program.ts";
import * as State from "./records/state.ts";
import { popRoot, pushRoot } from "./states.ts";
import { advanceState, enterState, lastStepPosition, nextStepPosition } from "./stepping.ts";
import { getEntryState, takeTransition } from "./transitions.ts";

/** A search reads again at most this many decided code units. From further back, it assumes any suffix in progress. */
export const MAX_RESCAN_LENGTH: i32 = 128;
/** A search stops after this many results, so that neither side needs much memory for them. */
const MAX_RESULT_COUNT: i32 = 1 << 14;

let idleOffset: i32 = 0;
let decidedOffset: i32 = 0;
let wasInterrupted: boolean = false;

/**
 * Finds the breaks after the offset `decided` and up to `last`, or with `listsRules` all rules at each proposed
 * position. The prefilter was idle at the offset `idle`. Returns the number of results.
 */
export function searchText(idle: i32, decided: i32, last: i32, listsRules: boolean): i32 {
  const prefilter = Program.getPrefilter(program);
  const decidedPosition = toPosition(decided);
  let position = toPosition(idle);
  let state = State.DEAD;
  if (decided - idle > MAX_RESCAN_LENGTH) {
    position = alignPosition(decidedPosition);
    state = enterState(getEntryState(Program.getResumedPrefilter(program)), position, FORWARD);
  }
  let idlePosition = toPosition(idle);
  let lastDecided = last;
  wasInterrupted = false;
  List.setLength(results, 0);

  while (position <= textEnd) {
    if (!State.isLive(state)) {
      position = skipInertUnits(position);
      idlePosition = position;
      if (position === textEnd && isTextOpen) {
        lastDecided = getMinimum(last, toOffset(position) - 1);
        break;
      }
      state = enterState(getEntryState(prefilter), position, FORWARD);
      if (state === State.DEAD) {
        learnInertUnit(position);
        position = getNextPosition(position);
        continue;
      }
    }
    state = advanceState(state, position, textEnd + UNIT_SIZE, FORWARD);
    const candidate = lastStepPosition;
    position = nextStepPosition;
    if (state === State.DEAD && candidate === idlePosition) learnInertUnit(candidate);
    if (!State.followsMatch(state) || candidate <= decidedPosition) continue;

    wasInterrupted = List.getLength(results) >= MAX_RESULT_COUNT * RESULT_LENGTH;
    let isDecided = !wasInterrupted && toOffset(candidate) <= last;
    pushRoot(state);
    if (isDecided && listsRules) listRules(candidate);
    else if (isDecided) isDecided = decidePosition(candidate);
    state = popRoot();
    if (isDecided) continue;
    lastDecided = toOffset(candidate) - 1;
    break;
  }
  idleOffset = toOffset(idlePosition);
  decidedOffset = getMaximum(decided, lastDecided);
  return (List.getLength(results) / RESULT_LENGTH) | 0;
}

function getEntryAt(position: i32): i32 {
  return getColumnEntry(getUnit(position));
}

/** The first position from `from` on whose code unit is not known to be inert. The sentinel at the end is not. */
function skipInertUnits(from: i32): i32 {
  let position = from;
  while (
    (getEntryAt(position) &
      getEntryAt(position + UNIT_SIZE) &
      getEntryAt(position + 2 * UNIT_SIZE) &
      getEntryAt(position + 3 * UNIT_SIZE) &
      COLUMN_IS_INERT) !==
    0
  ) {
    position += 4 * UNIT_SIZE;
  }
  while ((getEntryAt(position) & COLUMN_IS_INERT) !== 0) position += UNIT_SIZE;
  countSteps((position - from) >> 1);
  return position;
}

/** Marks the code unit at `position` if no suffix starts with it, whatever character comes before it. */
function learnInertUnit(position: i32): void {
  const unit = getUnit(position);
  if (isSurrogate(unit)) return;
  const characterClass = getClass(unit);
  const state = takeTransition(getEntryState(Program.getPrefilter(program)), CLASS_UNKNOWN);
  if (state === State.DEAD || takeTransition(state, characterClass) === State.DEAD) markInert(unit);
}

export function getResultsAddress(): i32 {
  return List.getItems(results);
}

/** The last offset at which the last search's prefilter was idle. */
export function getIdleOffset(): i32 {
  return idleOffset;
}

/** The last search decided the positions up to this offset. */
export function getDecidedOffset(): i32 {
  return decidedOffset;
}

/** Whether the last search stopped only because it had many results. */
export function wasSearchInterrupted(): boolean {
  return wasInterrupted;
}
