// Minimizes a raw DFA into equivalent tables: equal states are merged, then equal categories.
import type { ClassRuns } from "../../unicodeset/partition.ts";
import {
  type BreakTables,
  FIRST_CHARACTER_CATEGORY,
  FIRST_LOOK_AHEAD_SLOT,
  START_STATE,
  STOP_STATE,
} from "../tables.ts";
import type { Alphabet } from "./alphabet.ts";
import type { Compilation } from "./compilation.ts";
import { ListIndex } from "./list-index.ts";
import { findEquivalentStates } from "./minimize.ts";
import type { RawState } from "./raw-dfa.ts";

type MinimizedTables = Omit<BreakTables, "safeReverse" | "usesStartOfText" | "lookAheadHardBreak" | "source">;

export function packTables(
  rawStates: readonly RawState[],
  alphabet: Alphabet,
  compilation: Compilation,
): MinimizedTables {
  const { statuses, statusIndexes } = buildStatuses(rawStates);
  const kinds = new ListIndex();
  const blockByState = findEquivalentStates(
    rawStates.map(({ next }) => next),
    rawStates.map(({ accepting, lookAhead }, state) => kinds.intern([accepting, lookAhead, statusIndexes[state]])),
  );

  // The first state of each block stands for it. The start state keeps its row even if no rule can match.
  const representatives = [STOP_STATE, START_STATE];
  const stateByBlock = new Int32Array(rawStates.length).fill(-1);
  stateByBlock[blockByState[START_STATE]] = START_STATE;
  stateByBlock[blockByState[STOP_STATE]] = STOP_STATE;
  blockByState.forEach((block, state) => {
    if (stateByBlock[block] < 0) stateByBlock[block] = representatives.push(state) - 1;
  });
  compilation.checkStates(representatives.length);

  // A column's first cell keeps reserved categories and dictionary categories from merging with others.
  const columns = new ListIndex();
  const column = new Int32Array(1 + representatives.length);
  const merged = alphabet.samples.map((_, category) => {
    column[0] = category < FIRST_CHARACTER_CATEGORY ? category : category < alphabet.firstDictionary ? -1 : -2;
    for (let i = 0; i < representatives.length; i++)
      column[1 + i] = stateByBlock[blockByState[rawStates[representatives[i]].next[category]]];
    return columns.intern(column);
  });
  const categoryCount = columns.lists.length;
  const next = new (selectArrayType(representatives.length))(representatives.length * categoryCount);
  columns.lists.forEach((cells, category) => {
    for (let i = 0; i < representatives.length; i++) next[i * categoryCount + category] = cells[1 + i];
  });

  const maxSlot = rawStates.reduce((maxValue, { lookAhead, accepting }) => Math.max(maxValue, lookAhead, accepting), 0);
  const buildStateColumn = (maxValue: number, read: (state: number) => number) =>
    new (selectArrayType(maxValue))(representatives.map(read));
  return {
    categories: renumberRuns(alphabet.runs, merged),
    categoryCount,
    firstDictionaryCategory: merged[alphabet.firstDictionary] ?? categoryCount,
    forward: {
      stateCount: representatives.length,
      next,
      accepting: buildStateColumn(maxSlot, (state) => rawStates[state].accepting),
      lookAhead: buildStateColumn(maxSlot, (state) => rawStates[state].lookAhead),
      statusIndex: buildStateColumn(statuses.length, (state) => statusIndexes[state]),
    },
    lookAheadSlotCount: maxSlot < FIRST_LOOK_AHEAD_SLOT ? 0 : maxSlot + 1,
    statuses,
  };
}

function selectArrayType(maxValue: number): Uint16ArrayConstructor | Uint32ArrayConstructor {
  return maxValue <= 0xffff ? Uint16Array : Uint32Array;
}

/** Only the status of an accepting state is ever read, so the others get the first group. */
function buildStatuses(rawStates: readonly RawState[]): { statuses: Int32Array; statusIndexes: number[] } {
  const groups = new ListIndex();
  const statuses: number[] = [];
  const starts: number[] = [];
  const internStatusGroup = (tags: readonly number[]): number => {
    const group = groups.intern(tags);
    if (group === starts.length) {
      starts.push(statuses.push(tags.length) - 1);
      for (const tag of tags) statuses.push(tag);
    }
    return starts[group];
  };
  const untagged = internStatusGroup([0]);
  const statusIndexes = rawStates.map(({ accepting, tags }) =>
    accepting && tags.length ? internStatusGroup(tags) : untagged,
  );
  return { statuses: Int32Array.from(statuses), statusIndexes };
}

function renumberRuns(runs: ClassRuns, merged: readonly number[]): ClassRuns {
  const starts: number[] = [];
  const classes: number[] = [];
  for (let run = 0; run < runs.starts.length; run++) {
    if (merged[runs.classes[run]] === classes[classes.length - 1]) continue;
    starts.push(runs.starts[run]);
    classes.push(merged[runs.classes[run]]);
  }
  return { starts: Int32Array.from(starts), classes: Int32Array.from(classes) };
}
