// ICU's UCPTrie of the fast type, which maps code points to categories.
//
//   header   u32 "Tri3"; u16 options, index length, data length, null index block, null data block, highStart >> 9
//   options  bits 0–2 the width of a value, 6–7 the type, 8–11 and 12–15 bits 16–19 of the null data block and length
//   index    u16 each: 1,024 data blocks of 64 for the BMP; then level 1, and the blocks of levels 2 and 3
//   data     the categories. The last but one is that of all code points from highStart up; the last is for errors.
//
// Above the BMP, bits 14 and up of a code point choose in level 1, bits 9–13 in level 2, bits 4–8 in level 3, and bits
// 0–3 in a data block of 16. A level 3 block whose offset has bit 15 set holds 18-bit entries: each eight of them are
// led by a unit with their top two bits.

import { SrxkitError } from "../../core/errors.ts";
import { CODE_POINT_LIMIT } from "../../unicodeset/inversion-list.ts";
import type { ClassRuns } from "../../unicodeset/partition.ts";
import type { Section } from "./section.ts";

const SIGNATURE = 0x54726933;
const HEADER = { signature: 0, options: 4, indexLength: 6, dataLength: 8, nullIndex: 10, nullData: 12, highStart: 14 };
const HEADER_SIZE = 16;
const WIDTH_16 = 0;
const WIDTH_8 = 2;
const BMP_LIMIT = 0x10000;
const BMP_BLOCK = 64;
const SMALL_BLOCK = 16;
const INDEX_BLOCK = 32;
const BMP_INDEX_LENGTH = BMP_LIMIT / BMP_BLOCK;
/** Level 1 leaves out the entries of the BMP, so it starts this far before the end of the BMP's index. */
const LEVEL_1 = BMP_INDEX_LENGTH - (BMP_LIMIT >> 14);
const WIDE_ENTRIES = 0x8000;
const NO_NULL_INDEX = 0x7fff;
const NO_NULL_DATA = 0xfffff;

/** The category of every code point. Each is checked to be below `categoryCount`. */
export function readTrie(trie: Section, categoryCount: number): ClassRuns {
  trie.readInRange(HEADER.signature, 4, "its signature", SIGNATURE, SIGNATURE);
  const options = trie.read(HEADER.options, 2);
  const width = options & 0xff;
  if (width !== WIDTH_16 && width !== WIDTH_8) {
    throw trie.createError("is not of the fast type with 8-bit or 16-bit values", HEADER.options);
  }
  const valueSize = width === WIDTH_8 ? 1 : 2;
  const dataLength = ((options >> 12) << 16) | trie.read(HEADER.dataLength, 2);
  const highStart = trie.readInRange(HEADER.highStart, 2, "its high start", 0, CODE_POINT_LIMIT >> 9) << 9;
  const index = trie.getSubsection("trie's index", HEADER_SIZE, 2 * trie.read(HEADER.indexLength, 2));
  const data = trie.getSubsection("trie's data", HEADER_SIZE + index.length, valueSize * dataLength);
  const readIndexEntry = (entryIndex: number) => index.read(2 * entryIndex, 2);

  const starts: number[] = [];
  const classes: number[] = [];
  let uniformBlock = -1;
  const addBlock = (first: number, block: number, length: number): void => {
    // Most of Unicode maps to one repeated block with a single category.
    if (block === uniformBlock) return;
    let isUniform = true;
    for (let i = 0; i < length; i++) {
      const category = data.readInRange(valueSize * (block + i), valueSize, "a category", 0, categoryCount - 1);
      if (category === classes[classes.length - 1]) continue;
      starts.push(first + i);
      classes.push(category);
      isUniform &&= i === 0;
    }
    uniformBlock = isUniform ? block : -1;
  };

  for (let c = 0; c < BMP_LIMIT; c += BMP_BLOCK) addBlock(c, readIndexEntry(c / BMP_BLOCK), BMP_BLOCK);
  for (let c = BMP_LIMIT; c < highStart; c += SMALL_BLOCK) {
    const level3 = readIndexEntry(readIndexEntry(LEVEL_1 + (c >> 14)) + ((c >> 9) & 31));
    const i = (c >> 4) & 31;
    if (level3 < WIDE_ENTRIES) {
      addBlock(c, readIndexEntry(level3 + i), SMALL_BLOCK);
    } else {
      const group = level3 - WIDE_ENTRIES + 9 * (i >> 3);
      addBlock(
        c,
        ((readIndexEntry(group) << (2 + 2 * (i & 7))) & 0x30000) | readIndexEntry(group + 1 + (i & 7)),
        SMALL_BLOCK,
      );
    }
  }
  if (highStart < CODE_POINT_LIMIT) addBlock(Math.max(highStart, BMP_LIMIT), dataLength - 2, 1);
  return { starts: Int32Array.from(starts), classes: Int32Array.from(classes) };
}

/** An array that grows by blocks, and holds equal blocks once. */
class BlockPool {
  readonly values: number[];
  readonly #offsets = new Map<string, number>();

  constructor(values: number[] = []) {
    this.values = values;
  }

  intern(block: readonly number[] | Uint16Array): number {
    const key = String.fromCharCode.apply(null, block as number[]);
    return this.#offsets.getOrInsertComputed(key, () => this.values.push(...block) - block.length);
  }
}

/** The little-endian trie for `runs`. ICU expects 8-bit values exactly when there are at most 255 categories. */
export function writeTrie({ starts, classes }: ClassRuns, categoryCount: number): Uint8Array {
  const lastRun = starts.length - 1;
  const highStart = Math.max(BMP_LIMIT, Math.ceil(starts[lastRun] / (1 << 14)) << 14);
  const categories = new Uint16Array(highStart);
  for (let run = 0; run <= lastRun; run++) categories.fill(classes[run], starts[run], starts[run + 1]);

  // ICU reads ASCII without the index, so its two blocks come first, even if they are equal.
  const data = new BlockPool([...categories.subarray(0, 2 * BMP_BLOCK)]);
  const index = new BlockPool(new Array(LEVEL_1 + (highStart >> 14)).fill(0));
  const internDataBlock = (c: number, length: number) => data.intern(categories.subarray(c, c + length));
  const buildIndexBlock = (first: number, step: number, getEntry: (c: number) => number) =>
    Array.from({ length: INDEX_BLOCK }, (_, i) => getEntry(first + i * step));
  const buildLevel3Block = (first: number): number => {
    const blocks = buildIndexBlock(first, SMALL_BLOCK, (c) => internDataBlock(c, SMALL_BLOCK));
    const isWide = blocks.some((block) => block > 0xffff);
    const offset = index.intern(isWide ? encodeWideBlock(blocks) : blocks);
    if (offset >= WIDE_ENTRIES || data.values.length > 0x3ffff) {
      throw new SrxkitError("brk-overflow", "The rules' sets are too complex for the trie of a .brk file.");
    }
    return isWide ? offset + WIDE_ENTRIES : offset;
  };
  for (let c = 0; c < BMP_LIMIT; c += BMP_BLOCK) {
    index.values[c / BMP_BLOCK] = c < 2 * BMP_BLOCK ? c : internDataBlock(c, BMP_BLOCK);
  }
  for (let c = BMP_LIMIT; c < highStart; c += 1 << 14) {
    index.values[LEVEL_1 + (c >> 14)] = index.intern(buildIndexBlock(c, 1 << 9, buildLevel3Block));
  }
  data.values.push(classes[lastRun], 0);

  const valueSize = categoryCount <= 0xff ? 1 : 2;
  const dataStart = HEADER_SIZE + 2 * index.values.length;
  const view = new DataView(new ArrayBuffer(dataStart + valueSize * data.values.length));
  const options = ((data.values.length >> 16) << 12) | ((NO_NULL_DATA >> 16) << 8);
  view.setUint32(HEADER.signature, SIGNATURE, true);
  view.setUint16(HEADER.options, options | (valueSize === 1 ? WIDTH_8 : WIDTH_16), true);
  view.setUint16(HEADER.indexLength, index.values.length, true);
  view.setUint16(HEADER.dataLength, data.values.length, true);
  view.setUint16(HEADER.nullIndex, NO_NULL_INDEX, true);
  view.setUint16(HEADER.nullData, NO_NULL_DATA, true);
  view.setUint16(HEADER.highStart, highStart >> 9, true);
  for (const [i, entry] of index.values.entries()) view.setUint16(HEADER_SIZE + 2 * i, entry, true);
  for (const [i, category] of data.values.entries()) {
    if (valueSize === 1) view.setUint8(dataStart + i, category);
    else view.setUint16(dataStart + 2 * i, category, true);
  }
  return new Uint8Array(view.buffer);
}

/** A level 3 block with 18-bit entries. */
function encodeWideBlock(blocks: readonly number[]): number[] {
  const units: number[] = [];
  for (let group = 0; group < INDEX_BLOCK; group += 8) {
    const groupEntries = blocks.slice(group, group + 8);
    units.push(groupEntries.reduce((highBits, block) => (highBits << 2) | (block >> 16), 0));
    units.push(...groupEntries.map((block) => block & 0xffff));
  }
  return units;
}
