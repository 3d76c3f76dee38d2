// A bump allocator. Nothing is freed: the memory is only a cache, and the runtime discards it when it has grown large.
import { FAILURE_MEMORY } from "./format.ts";
import { fail, growMemory } from "./machine.ts";

export const WORD_SIZE: i32 = 4;
/** The addresses below this stay unused, so 0 is a null reference. */
const HEAP_START: i32 = 1024;
const HEAP_LIMIT: i32 = 0x7f000000;
const ALIGNMENT: i32 = 8;

let heapTop: i32 = 0;
let memorySize: i32 = 0;

export function initializeHeap(): void {
  heapTop = HEAP_START;
  memorySize = 0;
}

export function alignSize(size: i32): i32 {
  return (size + ALIGNMENT - 1) & -ALIGNMENT;
}

/** The address of `size` bytes that are all zero. */
export function allocate(size: i32): i32 {
  const address = heapTop;
  if (size < 0 || size > HEAP_LIMIT - address) fail(FAILURE_MEMORY);
  heapTop = address + alignSize(size);
  if (heapTop > memorySize) {
    memorySize = growMemory(heapTop);
    if (heapTop > memorySize) fail(FAILURE_MEMORY);
  }
  return address;
}

export function getHeapSize(): i32 {
  return heapTop;
}

export function getMinimum(left: i32, right: i32): i32 {
  return left < right ? left : right;
}

export function getMaximum(left: i32, right: i32): i32 {
  return left > right ? left : right;
}
