// Automata run over character classes: code points that no set of the program tells apart share a class. Classes are
// numbered as the text meets them, so the frequent ones come first and get the columns of the inner loop.
//
// The column table has a byte for each code unit: COLUMN_IS_INERT, and the class if that is below COLUMN_COUNT. It is 0
// for other classes, for surrogates and for units not met yet. No state has a transition in column 0.
//
// A class's membership table has a byte for each set: one of the `MEMBER_` values.
import {
  columns,
  countSteps,
  isPairAt,
  isSurrogate,
  isTextCut,
  isTextOpen,
  program,
  textEnd,
  textStart,
  UNIT_SIZE,
} from "./context.ts";
import { CLASS_OUTSIDE, COLUMN_IS_INERT } from "./format.ts";
import { allocate, getMaximum, getMinimum } from "./heap.ts";
import { copyBytes, fillBytes, getByte, getUnit, multiply, setByte } from "./machine.ts";
import * as CacheEntry from "./records/cache-entry.ts";
import * as CharacterSet from "./records/character-set.ts";
import * as List from "./records/list.ts";
import * as Program from "./records/program.ts";
import { COLUMN_COUNT } from "./records/state-record.ts";

/** The class of text that a stream has dropped. No match needs that text, so every test fails on it. */
const CLASS_DROPPED: i32 = 2;
/** The class of a character that is not known, such as one that a stream has not received. */
export const CLASS_UNKNOWN: i32 = 3;
const FIRST_CHARACTER_CLASS: i32 = 4;

export const MEMBER_NO: i32 = 0;
export const MEMBER_YES: i32 = 1;
/** Neither a test nor its negation passes. */
const MEMBER_NEITHER: i32 = 2;
export const MEMBER_MAYBE: i32 = 3;

export const HASH_MULTIPLIER: i32 = 0x2f0b4c47;
const UNIT_COUNT: i32 = 0x10000;
const FIRST_SURROGATE: i32 = 0xd800;
const SURROGATE_LIMIT: i32 = 0xe000;
const CLASS_CACHE_LENGTH: i32 = 2048;

/** The size in bytes of the character that `readClass` last read. */
export let characterSize: i32 = 0;
/** The code points from `runStart` up to `runLimit` have the membership table that was last computed. */
let runStart: i32 = 0;
let runLimit: i32 = 0;

/** Gives a program whose sets are complete its column table and the classes that stand for no character. */
export function initializeClasses(target: i32): void {
  const setCount = List.getLength(Program.getSets(target));
  Program.setColumns(target, allocate(UNIT_COUNT));
  Program.setMemberships(target, List.createList());
  Program.setMembershipHashes(target, List.createList());
  // The table of class 0 is scratch space.
  for (let index = 0; index < FIRST_CHARACTER_CLASS; index++) {
    const table = allocate(setCount);
    if (index === CLASS_DROPPED) fillBytes(table, MEMBER_NEITHER, setCount);
    if (index === CLASS_UNKNOWN) fillBytes(table, MEMBER_MAYBE, setCount);
    List.pushItem(Program.getMemberships(target), table);
    List.pushItem(Program.getMembershipHashes(target), 0);
  }
}

export function getMembershipTable(characterClass: i32): i32 {
  return List.getItem(Program.getMemberships(program), characterClass);
}

export function getMembership(table: i32, setIndex: i32): i32 {
  return getByte(table + setIndex);
}

export function getColumnEntry(unit: i32): i32 {
  return getByte(columns + unit);
}

export function getColumn(unit: i32): i32 {
  return getColumnEntry(unit) & ~COLUMN_IS_INERT;
}

export function markInert(unit: i32): void {
  setByte(columns + unit, getColumnEntry(unit) | COLUMN_IS_INERT);
}

/** The class of the character next to `position` in `direction`. It sets `characterSize`. */
export function readClass(position: i32, direction: i32): i32 {
  const isBackward = direction < 0;
  characterSize = UNIT_SIZE;
  if (isBackward && position <= textStart) return isTextCut ? CLASS_DROPPED : CLASS_OUTSIDE;
  if (!isBackward && position >= textEnd) return isTextOpen ? CLASS_UNKNOWN : CLASS_OUTSIDE;
  const pair = isBackward ? position - 2 * UNIT_SIZE : position;
  if (!isPairAt(pair)) return getClass(getUnit(isBackward ? position - UNIT_SIZE : position));
  characterSize = 2 * UNIT_SIZE;
  return getClass(UNIT_COUNT + ((getUnit(pair) & 0x3ff) << 10) + (getUnit(pair + UNIT_SIZE) & 0x3ff));
}

export function getClass(codePoint: i32): i32 {
  const isOneUnit = codePoint < UNIT_COUNT && !isSurrogate(codePoint);
  if (isOneUnit && getColumn(codePoint) !== 0) return getColumn(codePoint);
  const cache = Program.getClassCache(program);
  const entryOffset = (codePoint & (CLASS_CACHE_LENGTH - 1)) * CacheEntry.SIZE;
  if (cache !== 0 && CacheEntry.getKey(cache + entryOffset) === codePoint + 1)
    return CacheEntry.getValue(cache + entryOffset);

  const found = internClass(computeMemberships(codePoint));
  if (isOneUnit && found < COLUMN_COUNT) {
    const from = codePoint < FIRST_SURROGATE ? runStart : getMaximum(runStart, SURROGATE_LIMIT);
    const to = getMinimum(runLimit, codePoint < FIRST_SURROGATE ? FIRST_SURROGATE : UNIT_COUNT);
    fillBytes(columns + from, found, to - from);
  } else {
    if (cache === 0) Program.setClassCache(program, allocate(CLASS_CACHE_LENGTH * CacheEntry.SIZE));
    const entry = Program.getClassCache(program) + entryOffset;
    CacheEntry.setKey(entry, codePoint + 1);
    CacheEntry.setValue(entry, found);
  }
  return found;
}

/** Writes the membership table of `codePoint` to the scratch table, and returns its hash. It sets the run around it. */
function computeMemberships(codePoint: i32): i32 {
  const sets = Program.getSets(program);
  const setCount = List.getLength(sets);
  const table = getMembershipTable(0);
  let start = 0;
  let limit = UNIT_COUNT;
  let hash = 0;
  for (let index = 0; index < setCount; index++) {
    const set = List.getItem(sets, index);
    let low = 0;
    let high = CharacterSet.getEdgeCount(set);
    while (low < high) {
      const middle = (low + high) >> 1;
      const edge = CharacterSet.getEdge(set, middle);
      if (edge <= codePoint) {
        low = middle + 1;
        if (edge > start) start = edge;
      } else {
        high = middle;
        if (edge < limit) limit = edge;
      }
    }
    let membership = low & 1;
    for (let base = CharacterSet.getBaseCount(set) - 1; base >= 0; base--) {
      membership ^= getMembership(table, CharacterSet.getBase(set, base));
    }
    setByte(table + index, membership);
    if (membership === MEMBER_YES) hash = multiply(hash ^ (index + 1), HASH_MULTIPLIER);
  }
  runStart = start;
  runLimit = limit;
  countSteps(setCount);
  return hash;
}

/** The class whose membership table equals the scratch table. */
function internClass(hash: i32): i32 {
  const hashes = Program.getMembershipHashes(program);
  const classCount = List.getLength(hashes);
  const setCount = List.getLength(Program.getSets(program));
  const scratch = getMembershipTable(0);
  for (let candidate = FIRST_CHARACTER_CLASS; candidate < classCount; candidate++) {
    if (List.getItem(hashes, candidate) !== hash) continue;
    const other = getMembershipTable(candidate);
    let index = 0;
    while (index < setCount && getMembership(other, index) === getMembership(scratch, index)) index++;
    if (index === setCount) return candidate;
  }
  const table = allocate(setCount);
  copyBytes(table, scratch, setCount);
  List.pushItem(Program.getMemberships(program), table);
  List.pushItem(hashes, hash);
  return classCount;
}
