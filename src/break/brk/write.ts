import { SrxkitError } from "../../core/errors.ts";
import type { BreakTables, ForwardTable, StateTable } from "../tables.ts";
import {
  DATA_FORMAT,
  DATA_HEADER,
  DATA_INFO_SIZE,
  DATA_MAGIC,
  FLAGS,
  FORMAT_VERSION,
  ROW,
  RULE_HEADER,
  RULE_HEADER_SIZE,
  RULE_MAGIC,
  SECTIONS,
  TABLE,
} from "./layout.ts";
import { writeTrie } from "./trie.ts";

const DATA_HEADER_SIZE = 32;
/** ICU4J reads 16-bit cells as `char`, but categories from the trie as `short`. */
const MAX_CATEGORIES = 0x7fff;

const alignTo8 = (length: number): number => Math.ceil(length / 8) * 8;

/** A little-endian .brk file of format 6, which ICU4C and ICU4J load. */
export function writeBrk(tables: BreakTables): Uint8Array {
  const { categoryCount } = tables;
  if (categoryCount > MAX_CATEGORIES) throw createOverflowError(`${categoryCount} character categories`);
  const flags =
    (tables.lookAheadHardBreak ? FLAGS.lookAheadHardBreak : 0) | (tables.usesStartOfText ? FLAGS.startOfText : 0);
  const forward = writeTable(tables.forward, categoryCount, flags);
  forward.setUint32(TABLE.firstDictionary, tables.firstDictionaryCategory, true);
  forward.setUint32(TABLE.slotCount, tables.lookAheadSlotCount, true);
  const statuses = new DataView(new ArrayBuffer(alignTo8(4 * tables.statuses.length)));
  for (const [i, value] of tables.statuses.entries()) statuses.setInt32(4 * i, value, true);

  // ICU4J reads the sections as a stream, in this order.
  const sections: [field: number, content: Uint8Array][] = [
    [SECTIONS.forward, new Uint8Array(forward.buffer)],
    [SECTIONS.reverse, new Uint8Array(writeTable(tables.safeReverse, categoryCount, 0).buffer)],
    [SECTIONS.trie, writeTrie(tables.categories, categoryCount)],
    [SECTIONS.statuses, new Uint8Array(statuses.buffer)],
    [SECTIONS.source, new TextEncoder().encode(tables.source)],
  ];
  // A zero byte ends the source.
  const length = sections.reduce((sum, [, content]) => sum + alignTo8(content.length), RULE_HEADER_SIZE + 8);
  const bytes = new Uint8Array(DATA_HEADER_SIZE + length);
  writeDataHeader(bytes);

  const header = new DataView(bytes.buffer, DATA_HEADER_SIZE);
  header.setUint32(RULE_HEADER.magic, RULE_MAGIC, true);
  header.setUint8(RULE_HEADER.version, FORMAT_VERSION);
  header.setUint32(RULE_HEADER.length, length, true);
  header.setUint32(RULE_HEADER.categoryCount, categoryCount, true);
  let offset = RULE_HEADER_SIZE;
  for (const [field, content] of sections) {
    header.setUint32(field, offset, true);
    header.setUint32(field + 4, content.length, true);
    bytes.set(content, DATA_HEADER_SIZE + offset);
    offset += alignTo8(content.length);
  }
  return bytes;
}

function createOverflowError(description: string): SrxkitError {
  return new SrxkitError("brk-overflow", `The rules have ${description}, which is more than a .brk file can hold.`);
}

function writeDataHeader(bytes: Uint8Array): void {
  bytes[DATA_HEADER.size] = DATA_HEADER_SIZE;
  bytes.set(DATA_MAGIC, DATA_HEADER.magic);
  bytes[DATA_HEADER.infoSize] = DATA_INFO_SIZE;
  bytes[DATA_HEADER.unitSize] = 2;
  bytes.set(DATA_FORMAT, DATA_HEADER.format);
  bytes[DATA_HEADER.version] = FORMAT_VERSION;
}

function writeTable(table: StateTable & Partial<ForwardTable>, categoryCount: number, flags: number): DataView {
  const { stateCount, next, accepting = [], lookAhead = [], statusIndex = [] } = table;
  const maxValue = [...accepting, ...lookAhead, ...statusIndex].reduce((a, b) => Math.max(a, b), stateCount);
  if (maxValue > 0xffff)
    throw createOverflowError(stateCount > 0xffff ? `${stateCount} states` : "too many status tags");
  const cellSize = maxValue <= 0xff ? 1 : 2;
  const rowSize = cellSize * (ROW.next + categoryCount);
  const view = new DataView(new ArrayBuffer(alignTo8(TABLE.rows + stateCount * rowSize)));
  view.setUint32(TABLE.stateCount, stateCount, true);
  view.setUint32(TABLE.rowSize, rowSize, true);
  view.setUint32(TABLE.flags, flags | (cellSize === 1 ? FLAGS.eightBitRows : 0), true);

  for (let state = 0; state < stateCount; state++) {
    const write = (cell: number, value = 0): void => {
      const cellOffset = TABLE.rows + state * rowSize + cell * cellSize;
      if (cellSize === 1) view.setUint8(cellOffset, value);
      else view.setUint16(cellOffset, value, true);
    };
    write(ROW.accepting, accepting[state]);
    write(ROW.lookAhead, lookAhead[state]);
    write(ROW.statusIndex, statusIndex[state]);
    for (let category = 0; category < categoryCount; category++) {
      write(ROW.next + category, next[state * categoryCount + category]);
    }
  }
  return view;
}
