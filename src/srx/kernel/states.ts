// The states of all lazy DFAs: one hash table, in chunks of memory that are reused when they pass a budget.
//
// A flush invalidates every state but the roots, which it moves. So a caller that needs a state after it has run any
// other automaton keeps it on the root stack meanwhile.
import { HASH_MULTIPLIER } from "./classes.ts";
import { alignSize, allocate, getMaximum, WORD_SIZE } from "./heap.ts";
import { copyBytes, fillBytes, multiply } from "./machine.ts";
import * as Chunk from "./records/chunk.ts";
import * as List from "./records/list.ts";
import * as State from "./records/state.ts";
import * as StateRecord from "./records/state-record.ts";

const BUCKET_BITS: i32 = 13;
const BUCKET_COUNT: i32 = 1 << BUCKET_BITS;
const CHUNK_SIZE: i32 = 1 << 17;
/** The inputs of an ASKING state are NO and YES. */
const ANSWER_COUNT: i32 = 2;

/** The threads of the state that is being built. */
export let threads: i32 = 0;
/** Rises with each flush. */
export let stateEpoch: i32 = 0;
let buckets: i32 = 0;
let roots: i32 = 0;
/** During a flush, the identities of the roots. */
let savedRoots: i32 = 0;
let stateBudget: i32 = 0;
let usedSize: i32 = 0;
/** The first chunk has no space. */
let firstChunk: i32 = 0;
let currentChunk: i32 = 0;
let chunkTop: i32 = 0;

/** The states may take about `budget` bytes. */
export function initializeStates(budget: i32): void {
  stateBudget = budget;
  threads = List.createList();
  roots = List.createList();
  savedRoots = List.createList();
  buckets = List.createList();
  List.reserveItems(buckets, BUCKET_COUNT);
  firstChunk = allocate(Chunk.SIZE);
  startEpoch();
}

function startEpoch(): void {
  stateEpoch++;
  usedSize = 0;
  currentChunk = firstChunk;
  chunkTop = 0;
}

/** The address of `size` bytes, of which the first `clearedSize` are zero. */
function allocateInChunk(size: i32, clearedSize: i32): i32 {
  while (chunkTop + size > Chunk.getEnd(currentChunk)) {
    if (Chunk.getNext(currentChunk) === 0) {
      const chunkSize = getMaximum(CHUNK_SIZE, Chunk.SIZE + size);
      const chunk = allocate(chunkSize);
      Chunk.setEnd(chunk, chunk + chunkSize);
      Chunk.setNext(currentChunk, chunk);
    }
    usedSize += Chunk.getEnd(currentChunk) - chunkTop;
    currentChunk = Chunk.getNext(currentChunk);
    chunkTop = currentChunk + Chunk.SIZE;
  }
  const address = chunkTop;
  chunkTop += size;
  usedSize += size;
  fillBytes(address, 0, clearedSize);
  return address;
}

function createRecord(cellCount: i32, threadCount: i32): i32 {
  const sizeWithoutThreads = StateRecord.SIZE + cellCount * WORD_SIZE;
  const record = allocateInChunk(alignSize(sizeWithoutThreads + threadCount * WORD_SIZE), sizeWithoutThreads);
  StateRecord.setThreadCount(record, threadCount);
  StateRecord.setThreads(record, record + sizeWithoutThreads);
  return record;
}

/** The state with that identity and with the current `threads`. */
export function internState(tag: i32, pattern: i32, context: i32, upcoming: i32): i32 {
  const threadCount = List.getLength(threads);
  let hash = multiply(pattern ^ tag ^ (context << 20) ^ (upcoming << 10), HASH_MULTIPLIER);
  for (let index = 0; index < threadCount; index++)
    hash = multiply(hash ^ (hash >> 15) ^ List.getItem(threads, index), HASH_MULTIPLIER);
  const bucket = hash >>> (32 - BUCKET_BITS);

  for (
    let state = List.getItem(buckets, bucket);
    state !== 0;
    state = StateRecord.getNextInBucket(State.getRecord(state))
  ) {
    const record = State.getRecord(state);
    if (StateRecord.getHash(record) !== hash || State.getTag(state) !== tag) continue;
    if (StateRecord.getPattern(record) !== pattern || StateRecord.getThreadCount(record) !== threadCount) continue;
    if (StateRecord.getContext(record) !== context || StateRecord.getUpcoming(record) !== upcoming) continue;
    let index = 0;
    while (index < threadCount && StateRecord.getThread(record, index) === List.getItem(threads, index)) index++;
    if (index === threadCount) return state;
  }

  const cellCount = tag === State.RULE_LIST ? 0 : tag === State.ASKING ? ANSWER_COUNT : StateRecord.COLUMN_COUNT;
  const created = createRecord(cellCount, threadCount);
  StateRecord.setHash(created, hash);
  StateRecord.setPattern(created, pattern);
  StateRecord.setContext(created, context);
  StateRecord.setUpcoming(created, upcoming);
  copyBytes(StateRecord.getThreads(created), List.getItems(threads), threadCount * WORD_SIZE);
  StateRecord.setNextInBucket(created, List.getItem(buckets, bucket));
  List.setItem(buckets, bucket, created | tag);
  return created | tag;
}

/** The record that has the cell of a state for `input`, in the column `input % COLUMN_COUNT`. */
export function getRecordForInput(state: i32, input: i32): i32 {
  let record = State.getRecord(state);
  for (let rest = input; rest >= StateRecord.COLUMN_COUNT; rest -= StateRecord.COLUMN_COUNT) {
    if (StateRecord.getOverflow(record) === 0)
      StateRecord.setOverflow(record, createRecord(StateRecord.COLUMN_COUNT, 0));
    record = StateRecord.getOverflow(record);
  }
  return record;
}

export function pushRoot(state: i32): void {
  List.pushItem(roots, state);
}

export function getTopRoot(): i32 {
  return List.getLastItem(roots);
}

export function popRoot(): i32 {
  return List.popItem(roots);
}

/** Flushes the states if they have passed the budget. Returns `state`, which may have moved. */
export function enforceBudget(state: i32): i32 {
  if (usedSize <= stateBudget) return state;
  pushRoot(state);
  for (let index = List.getLength(roots) - 1; index >= 0; index--) saveRoot(List.getItem(roots, index));
  fillBytes(List.getItems(buckets), 0, BUCKET_COUNT * WORD_SIZE);
  startEpoch();
  for (let index = 0; index < List.getLength(roots); index++)
    List.setItem(roots, index, restoreRoot(List.getItem(roots, index)));
  return popRoot();
}

function saveRoot(state: i32): void {
  if (State.isTerminal(state)) return;
  const record = State.getRecord(state);
  for (let index = StateRecord.getThreadCount(record) - 1; index >= 0; index--)
    List.pushItem(savedRoots, StateRecord.getThread(record, index));
  List.pushItem(savedRoots, StateRecord.getThreadCount(record));
  List.pushItem(savedRoots, StateRecord.getUpcoming(record));
  List.pushItem(savedRoots, StateRecord.getContext(record));
  List.pushItem(savedRoots, StateRecord.getPattern(record));
}

function restoreRoot(state: i32): i32 {
  if (State.isTerminal(state)) return state;
  const pattern = List.popItem(savedRoots);
  const context = List.popItem(savedRoots);
  const upcoming = List.popItem(savedRoots);
  List.setLength(threads, 0);
  for (let count = List.popItem(savedRoots); count > 0; count--) List.pushItem(threads, List.popItem(savedRoots));
  return internState(State.getTag(state), pattern, context, upcoming);
}
