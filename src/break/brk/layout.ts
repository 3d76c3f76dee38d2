// ICU's .brk file, format 6. All numbers are in the byte order that the data header names.
//
//   data header   u16 its size, DA 27, u16 20, u16 0, u8 big-endian, u8 0, u8 2, u8 0, "Brk ", 6 0 0 0, a data version
//   rule header   u32 magic, 6 0 0 0, u32 length, u32 categories, an offset and a length for each section, 6 × u32 0
//   state table   u32 states, bytes in a row, first dictionary category, look-ahead slots, flags; then the rows
//   row           accepting, look-ahead, status index, and the next state for each category; in 8 or 16 bits each
//   trie          see trie.ts
//   statuses      i32 groups: a count, then that many tags
//   source        UTF-8
//
// Section offsets count from the rule header, and are multiples of 8.

/** Byte offsets in the data header. */
export const DATA_HEADER = {
  size: 0,
  magic: 2,
  infoSize: 4,
  bigEndian: 8,
  unitSize: 10,
  format: 12,
  version: 16,
} as const;
/** The minimum size of the data header, and the size of its description of the file. */
export const MIN_DATA_HEADER_SIZE = 24;
export const DATA_INFO_SIZE = 20;
export const DATA_MAGIC = [0xda, 0x27];
/** "Brk " */
export const DATA_FORMAT = [0x42, 0x72, 0x6b, 0x20];
export const FORMAT_VERSION = 6;

/** Byte offsets in the rule header. */
export const RULE_HEADER = { magic: 0, version: 4, length: 8, categoryCount: 12 } as const;
/** Where in the rule header each section has its offset, which its length follows. */
export const SECTIONS = { forward: 16, reverse: 24, trie: 32, source: 40, statuses: 48 } as const;
export const RULE_HEADER_SIZE = 80;
export const RULE_MAGIC = 0xb1a0;

/** Byte offsets in a state table. */
export const TABLE = { stateCount: 0, rowSize: 4, firstDictionary: 8, slotCount: 12, flags: 16, rows: 20 } as const;
export const FLAGS = { lookAheadHardBreak: 1, startOfText: 2, eightBitRows: 4 } as const;
/** The cells of a row that come before its next states. */
export const ROW = { accepting: 0, lookAhead: 1, statusIndex: 2, next: 3 } as const;
