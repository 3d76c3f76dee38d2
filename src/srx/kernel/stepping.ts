// Runs a lazy DFA over the text. A step that is already built is three loads: the code unit, its column and the cell.
import { characterSize, getColumn, readClass } from "./classes.ts";
import { countSteps, UNIT_SIZE } from "./context.ts";
import { getUnit } from "./machine.ts";
import * as State from "./records/state.ts";
import * as StateRecord from "./records/state-record.ts";
import { takeTransition } from "./transitions.ts";

/** Where `advanceState` took its last step. */
export let lastStepPosition: i32 = 0;
/** Where the next step is to be taken. It is outside the text after the step over one of its ends. */
export let nextStepPosition: i32 = 0;

/** The state after the character next to `position` in `direction`, or 0 if that needs `readClass` or is not built. */
export function getKnownTransition(state: i32, position: i32, direction: i32): i32 {
  const unit = getUnit(direction < 0 ? position - UNIT_SIZE : position);
  return StateRecord.getCell(State.getRecord(state), getColumn(unit));
}

/** The state in which a run from `position` in `direction` takes its first step. */
export function enterState(entryState: i32, position: i32, direction: i32): i32 {
  const known = getKnownTransition(entryState, position, -direction);
  return known !== 0 ? known : takeTransition(entryState, readClass(position, -direction));
}

/** Takes one step from a live state, and more until a state is not RUNNING or the next position is at or past `limit`. */
export function advanceState(first: i32, origin: i32, limit: i32, direction: i32): i32 {
  const unitOffset = direction < 0 ? -UNIT_SIZE : 0;
  let state = first;
  let position = origin;
  let stepPosition = origin;
  do {
    let next = StateRecord.getCell(State.getRecord(state), getColumn(getUnit(position + unitOffset)));
    // This loop has no call, so its variables stay in registers.
    while (State.getTag(next) === State.RUNNING && position + direction !== limit) {
      state = next;
      position += direction;
      next = StateRecord.getCell(next - State.RUNNING, getColumn(getUnit(position + unitOffset)));
    }
    stepPosition = position;
    if (next === 0) {
      const input = readClass(position, direction);
      position += direction < 0 ? -characterSize : characterSize;
      state = takeTransition(state, input);
    } else {
      position += direction;
      state = next;
    }
  } while (State.getTag(state) === State.RUNNING && isBeforeLimit(position, limit, direction));
  lastStepPosition = stepPosition;
  nextStepPosition = position;
  countSteps((direction < 0 ? origin - position : position - origin) >> 1);
  return state;
}

export function isBeforeLimit(position: i32, limit: i32, direction: i32): boolean {
  return direction < 0 ? position > limit : position < limit;
}
