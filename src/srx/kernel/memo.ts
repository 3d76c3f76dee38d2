// Remembers, for one text, what became of each thread that a long run had at a checkpoint. matching.ts explains why.
//
// Checkpoints lie a block apart. Each block has a linked list of entries, and an entry is the index of three words in
// `entries`: the next entry, the thread's node and the result. The first three words are unused, so 0 is no entry.
import { textEnd, textStamp, textStart } from "./context.ts";
import { FAILURE_MEMO } from "./format.ts";
import { WORD_SIZE } from "./heap.ts";
import { fail, fillBytes } from "./machine.ts";
import * as List from "./records/list.ts";

const ENTRY_NEXT: i32 = 0;
const ENTRY_NODE: i32 = 1;
const ENTRY_RESULT: i32 = 2;
const ENTRY_LENGTH: i32 = 3;
/** A block has 2 to this power bytes, unless the memo has had to shrink. */
const MIN_BLOCK_BITS: i32 = 7;
const MAX_BLOCK_BITS: i32 = 24;

let entries: i32 = 0;
let firstEntries: i32 = 0;
let memoStamp: i32 = 0;
let blockBits: i32 = 0;
let maxLength: i32 = 0;

export function initializeMemo(): void {
  entries = List.createList();
  firstEntries = List.createList();
  memoStamp = 0;
}

/** Starts on a new text, whose memo may take `size` bytes. */
export function resetMemo(size: i32): void {
  maxLength = size >> 2;
  blockBits = MIN_BLOCK_BITS;
  List.setLength(entries, 0);
}

/** Between two runs: once the memo has half of its size, it starts again with blocks that are twice as long. */
export function shrinkMemo(): void {
  if (List.getLength(entries) <= maxLength >> 1 || blockBits === MAX_BLOCK_BITS) return;
  blockBits++;
  memoStamp = 0;
  List.setLength(entries, 0);
}

/** The first checkpoint beyond `position` in `direction`. */
export function getNextCheckpoint(position: i32, direction: i32): i32 {
  const distance = position - textStart;
  return textStart + ((direction < 0 ? (distance - 1) >> blockBits : (distance >> blockBits) + 1) << blockBits);
}

/** A run stops at a checkpoint, or one code unit past it if that is inside a surrogate pair. */
function getBlockIndex(position: i32): i32 {
  return (position - textStart + (1 << (blockBits - 1))) >> blockBits;
}

/** The entry of `node` at the checkpoint where a run stopped at `position`, or 0. */
export function findEntry(node: i32, position: i32): i32 {
  if (memoStamp !== textStamp) return 0;
  let entry = List.getItem(firstEntries, getBlockIndex(position));
  while (entry !== 0 && List.getItem(entries, entry + ENTRY_NODE) !== node)
    entry = List.getItem(entries, entry + ENTRY_NEXT);
  return entry;
}

export function addEntry(node: i32, position: i32, result: i32): i32 {
  if (memoStamp !== textStamp) {
    const blockCount = getBlockIndex(textEnd) + 1;
    List.reserveItems(firstEntries, blockCount);
    fillBytes(List.getItems(firstEntries), 0, blockCount * WORD_SIZE);
    List.reserveItems(entries, ENTRY_LENGTH);
    List.setLength(entries, ENTRY_LENGTH);
    memoStamp = textStamp;
  }
  const entry = List.getLength(entries);
  if (entry > maxLength) fail(FAILURE_MEMO);
  List.reserveItems(entries, entry + ENTRY_LENGTH);
  List.setLength(entries, entry + ENTRY_LENGTH);
  List.setItem(entries, entry + ENTRY_NEXT, List.getItem(firstEntries, getBlockIndex(position)));
  List.setItem(entries, entry + ENTRY_NODE, node);
  setResult(entry, result);
  List.setItem(firstEntries, getBlockIndex(position), entry);
  return entry;
}

export function getResult(entry: i32): i32 {
  return List.getItem(entries, entry + ENTRY_RESULT);
}

export function setResult(entry: i32, result: i32): void {
  List.setItem(entries, entry + ENTRY_RESULT, result);
}
