// The primitives of the JavaScript build. The WebAssembly build replaces this module with machine.wasm.ts.
/// <reference path="./assemblyscript.d.ts" />

/** The functions that the kernel calls. */
export interface Host {
  /** Throws the error for one of the `FAILURE_` codes of format.ts. */
  fail(code: i32): void;
  /** Whether `offset` is a word or grapheme boundary: YES, NO or UNDECIDED. */
  testBoundary(flags: i32, offset: i32): i32;
}

const MAX_MEMORY_SIZE = 0x7fff0000;

let host: Host;
let bytes = new Uint8Array(0);
let units = new Uint16Array(0);
let words = new Int32Array(0);

export const memory = {
  get buffer(): ArrayBuffer {
    return bytes.buffer;
  },
};

/** Connects a host, and replaces the memory with an empty one. */
export function connectHost(newHost: Host): void {
  host = newHost;
  attachBuffer(new ArrayBuffer(0));
}

function attachBuffer(buffer: ArrayBuffer): void {
  bytes = new Uint8Array(buffer);
  units = new Uint16Array(buffer);
  words = new Int32Array(buffer);
}

export function fail(code: i32): void {
  host.fail(code);
}

export function testBoundary(flags: i32, offset: i32): i32 {
  return host.testBoundary(flags, offset);
}

/** Grows the memory to at least `size` bytes, and returns its size. New bytes are zero. */
export function growMemory(size: i32): i32 {
  if (size <= bytes.length) return bytes.length;
  // Growing may copy, so the size at least doubles.
  const grownSize = Math.min(MAX_MEMORY_SIZE, Math.ceil(Math.max(size, 2 * bytes.length) / 8) * 8);
  attachBuffer(bytes.buffer.transferToFixedLength(grownSize));
  return grownSize;
}

export function getWord(address: i32): i32 {
  return words[address >> 2];
}

export function setWord(address: i32, value: i32): void {
  words[address >> 2] = value;
}

export function getUnit(address: i32): i32 {
  return units[address >> 1];
}

export function setUnit(address: i32, value: i32): void {
  units[address >> 1] = value;
}

export function getByte(address: i32): i32 {
  return bytes[address];
}

export function setByte(address: i32, value: i32): void {
  bytes[address] = value;
}

export function copyBytes(to: i32, from: i32, byteCount: i32): void {
  bytes.copyWithin(to, from, from + byteCount);
}

export function fillBytes(to: i32, value: i32, byteCount: i32): void {
  bytes.fill(value, to, to + byteCount);
}

/** The product, wrapped to 32 bits. */
export function multiply(left: i32, right: i32): i32 {
  return Math.imul(left, right);
}

/** The address of the first `unit` from `from` on, or `end` if there is none before `end`. */
export function findUnit(from: i32, end: i32, unit: i32): i32 {
  const last = end >> 1;
  let index = from >> 1;
  while (index < last && units[index] !== unit) index++;
  return index < last ? index << 1 : end;
}
