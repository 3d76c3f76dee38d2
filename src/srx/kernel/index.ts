// The matcher of every rule set: lazy DFAs over one linear memory. docs/architecture.md describes the design.
//
// This directory is written in the common subset of TypeScript and AssemblyScript, so it uses only 32-bit integers and
// booleans. It runs as WebAssembly (`npm run generate -- kernel`), or else as JavaScript. The two builds differ only in
// machine.ts. The host passes offsets in code units, and addresses as opaque handles.
import { closureStamp, initializeClosure } from "./closure.ts";
import { columns, initializeContext, openText, textStamp } from "./context.ts";
import { initializeDecisions } from "./decisions.ts";
import { initializeGraphs } from "./graphs.ts";
import { getHeapSize, getMaximum, initializeHeap } from "./heap.ts";
import { initializeLoader } from "./loader.ts";
import { initializeMatching } from "./matching.ts";
import { initializeMemo, resetMemo } from "./memo.ts";
import { initializeStates, stateEpoch } from "./states.ts";
import { initializeTransitions } from "./transitions.ts";

export { getClass } from "./classes.ts";
export { reserveText, selectProgram, takeStepCount } from "./context.ts";
export { findException } from "./decisions.ts";
export {
  createExplorationState,
  createExtentPattern,
  findExtent,
  getThreadCount,
  getThreadRule,
} from "./inspection.ts";
export { loadProgram } from "./loader.ts";
export { advanceSummary, findFirstSummarizedOffset, findFirstVerbatimOffset } from "./retention.ts";
export {
  findNextMatch,
  getCursorsAddress,
  getCursorsSize,
  getMatchEnd,
  getMatchStart,
  getNextAttempt,
  resetCursors,
  shiftCursors,
} from "./scans.ts";
export { getDecidedOffset, getIdleOffset, getResultsAddress, searchText, wasSearchInterrupted } from "./search.ts";
export { getTransition } from "./transitions.ts";

const MAX_STAMP: i32 = 1 << 29;

/** Sets up an empty memory, in which the states of all DFAs may take about `stateBudget` bytes. */
export function initializeKernel(stateBudget: i32): void {
  initializeHeap();
  initializeContext();
  initializeLoader();
  initializeGraphs();
  initializeStates(stateBudget);
  initializeClosure();
  initializeTransitions();
  initializeMemo();
  initializeMatching();
  initializeDecisions();
}

/** Starts on the text that the host has written at `reserveText(length)`. Its memo may take `memoSize` bytes. */
export function startText(length: i32, flags: i32, memoSize: i32): void {
  openText(length, flags);
  resetMemo(memoSize);
}

/** Whether the host should discard the memory: it has more than `maxSize` bytes, or its stamps could soon overflow. */
export function isMemoryExhausted(maxSize: i32): boolean {
  return getHeapSize() > maxSize || getMaximum(closureStamp, textStamp) > MAX_STAMP;
}

export function getColumnsAddress(): i32 {
  return columns;
}

/** States are comparable only while this stays the same. */
export function getStateEpoch(): i32 {
  return stateEpoch;
}
