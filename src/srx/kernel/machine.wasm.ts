// The primitives of the WebAssembly build, where this module replaces machine.ts, which documents them.

export declare function fail(code: i32): void;
export declare function testBoundary(flags: i32, offset: i32): i32;

const PAGE_BITS: i32 = 16;
/** Growing by several pages at once spares the host most changes of its views. */
const SPARE_PAGE_COUNT: i32 = 16;
const VECTOR_SIZE: i32 = 16;

export function growMemory(size: i32): i32 {
  memory.grow((size >> PAGE_BITS) + SPARE_PAGE_COUNT - memory.size());
  return memory.size() << PAGE_BITS;
}

export function getWord(address: i32): i32 {
  return load<i32>(address);
}

export function setWord(address: i32, value: i32): void {
  store<i32>(address, value);
}

export function getUnit(address: i32): i32 {
  return load<u16>(address);
}

export function setUnit(address: i32, value: i32): void {
  store<u16>(address, value as u16);
}

export function getByte(address: i32): i32 {
  return load<u8>(address);
}

export function setByte(address: i32, value: i32): void {
  store<u8>(address, value as u8);
}

export function copyBytes(to: i32, from: i32, byteCount: i32): void {
  memory.copy(to, from, byteCount);
}

export function fillBytes(to: i32, value: i32, byteCount: i32): void {
  memory.fill(to, value as u8, byteCount);
}

export function multiply(left: i32, right: i32): i32 {
  return left * right;
}

export function findUnit(from: i32, end: i32, unit: i32): i32 {
  const needle = i16x8.splat(unit as i16);
  let address = from;
  while (address + VECTOR_SIZE <= end && !v128.any_true(i16x8.eq(v128.load(address), needle))) address += VECTOR_SIZE;
  while (address < end && getUnit(address) !== unit) address += 2;
  return address < end ? address : end;
}
