// The program and the text that the kernel is working on. Inside the kernel, a position is the address of a code unit.
import { TEXT_IS_CUT, TEXT_IS_OPEN } from "./format.ts";
import { allocate, getMaximum } from "./heap.ts";
import { getUnit, setUnit } from "./machine.ts";
import * as List from "./records/list.ts";
import * as Program from "./records/program.ts";

export const UNIT_SIZE: i32 = 2;
/** The distance from one position to the next, in each direction. */
export const FORWARD: i32 = 2;
export const BACKWARD: i32 = -2;
/** A surrogate stands at each end of the text. It has no column, so the inner loops stop there without a test. */
const SENTINEL: i32 = 0xdfff;
/** Loops may read this many bytes beyond either end of the text. */
const TEXT_PADDING: i32 = 16;

export let program: i32 = 0;
/** The program's column table. */
export let columns: i32 = 0;
export let textStart: i32 = 0;
export let textEnd: i32 = 0;
export let isTextCut: boolean = false;
export let isTextOpen: boolean = false;
/** Differs for each text, so that caches need not be cleared. */
export let textStamp: i32 = 0;
/** The characters read and the nodes visited since `takeStepCount`. */
let stepCount: i32 = 0;
let textCapacity: i32 = 0;

export function initializeContext(): void {
  textCapacity = -1;
  textStamp = 0;
}

export function selectProgram(selected: i32): void {
  program = selected;
  columns = Program.getColumns(selected);
}

export function getRule(index: i32): i32 {
  return List.getItem(Program.getRules(program), index);
}

/** The address to which the host writes a text of `length` code units. */
export function reserveText(length: i32): i32 {
  if (length > textCapacity) {
    textCapacity = getMaximum(length, 2 * textCapacity);
    textStart = allocate(textCapacity * UNIT_SIZE + 2 * TEXT_PADDING) + TEXT_PADDING;
  }
  return textStart;
}

/** Starts on the text that the host has written. `flags` are the `TEXT_` flags of format.ts. */
export function openText(length: i32, flags: i32): void {
  textEnd = toPosition(length);
  isTextCut = (flags & TEXT_IS_CUT) !== 0;
  isTextOpen = (flags & TEXT_IS_OPEN) !== 0;
  textStamp++;
  setUnit(textStart - UNIT_SIZE, SENTINEL);
  setUnit(textEnd, SENTINEL);
}

export function toPosition(offset: i32): i32 {
  return textStart + offset * UNIT_SIZE;
}

export function toOffset(position: i32): i32 {
  return (position - textStart) >> 1;
}

export function isSurrogate(unit: i32): boolean {
  return (unit & ~0x7ff) === 0xd800;
}

/** Whether a surrogate pair of the text starts at `position`. */
export function isPairAt(position: i32): boolean {
  const isLead = (getUnit(position) & 0xfc00) === 0xd800;
  return (
    isLead &&
    position >= textStart &&
    position + UNIT_SIZE < textEnd &&
    (getUnit(position + UNIT_SIZE) & 0xfc00) === 0xdc00
  );
}

/** The position after the code point at `position`. */
export function getNextPosition(position: i32): i32 {
  return position + (isPairAt(position) ? 2 * UNIT_SIZE : UNIT_SIZE);
}

/** `position`, or the one before it if it is inside a surrogate pair. */
export function alignPosition(position: i32): i32 {
  return isPairAt(position - UNIT_SIZE) ? position - UNIT_SIZE : position;
}

export function countSteps(count: i32): void {
  stepCount = (stepCount + count) | 0;
}

/** The work since the last call. Tests use it to show that the work is linear, and the linter to spend its budget. */
export function takeStepCount(): i32 {
  const count = stepCount;
  stepCount = 0;
  return count;
}
