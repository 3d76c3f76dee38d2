// Reads a .brk file. Every offset, state, category, slot and status index is checked here, so iterators need not.
import { SrxkitError } from "../../core/errors.ts";
import { createLimitError, type LimitOptions, type Limits, resolveLimits } from "../../core/limits.ts";
import { Utf8Reader } from "../../unicodeset/readers.ts";
import {
  ACCEPT_HERE,
  type BreakTables,
  FIRST_CHARACTER_CATEGORY,
  type ForwardTable,
  START_STATE,
  STOP_STATE,
} from "../tables.ts";
import {
  DATA_FORMAT,
  DATA_HEADER,
  DATA_MAGIC,
  FLAGS,
  FORMAT_VERSION,
  MIN_DATA_HEADER_SIZE,
  ROW,
  RULE_HEADER,
  RULE_HEADER_SIZE,
  RULE_MAGIC,
  SECTIONS,
  TABLE,
} from "./layout.ts";
import { Section } from "./section.ts";
import { readTrie } from "./trie.ts";

export interface ReadBrkOptions extends LimitOptions {
  /** The name of the file, for errors. */
  readonly file?: string;
}

const MAX_CELL = 0xffff;

/**
 * The tables in a .brk file of format 6, in either byte order, with or without its data header. They share no memory
 * with `input`.
 */
export function readBrk(input: ArrayBufferView | ArrayBuffer, options: ReadBrkOptions = {}): BreakTables {
  const { file } = options;
  const limits = resolveLimits(options.limits);
  const rules = openRules(toDataView(input), limits, file);
  const getSection = (name: string, field: number) =>
    rules.getSubsection(name, rules.read(field, 4), rules.read(field + 4, 4));
  const categoryCount = rules.readInRange(
    RULE_HEADER.categoryCount,
    4,
    "its categories",
    FIRST_CHARACTER_CATEGORY,
    MAX_CELL,
  );

  const { statuses, groupStarts } = readStatuses(getSection("status table", SECTIONS.statuses));
  const table = getSection("forward table", SECTIONS.forward);
  const slotCount = table.readInRange(TABLE.slotCount, 4, "its look-ahead slots", 0, MAX_CELL + 1);
  const forward = readTable(table, categoryCount, slotCount, groupStarts);
  const { stateCount, next } = readTable(getSection("reverse table", SECTIONS.reverse), categoryCount);
  if (forward.stateCount > limits.breakStates) {
    throw createLimitError(limits, "breakStates", `The table has ${forward.stateCount} states`, { file });
  }
  const flags = table.read(TABLE.flags, 4);
  return {
    categories: readTrie(getSection("trie", SECTIONS.trie), categoryCount),
    categoryCount,
    firstDictionaryCategory: table.readInRange(
      TABLE.firstDictionary,
      4,
      "its first dictionary category",
      0,
      categoryCount,
    ),
    forward,
    safeReverse: { stateCount, next },
    usesStartOfText: (flags & FLAGS.startOfText) !== 0,
    lookAheadHardBreak: (flags & FLAGS.lookAheadHardBreak) !== 0,
    lookAheadSlotCount: slotCount,
    statuses,
    source: readSource(getSection("rule source", SECTIONS.source)),
  };
}

function toDataView(input: unknown): DataView {
  if (ArrayBuffer.isView(input)) return new DataView(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new DataView(input);
  throw new SrxkitError("invalid-argument", "Compiled break rules must be a Uint8Array or an ArrayBuffer.");
}

/** Whether the bytes start with the rule header, as those from ICU4C's `getBinaryRules` do, and if so in what order. */
function detectRuleHeaderByteOrder(view: DataView): "little" | "big" | undefined {
  if (view.byteLength < RULE_HEADER.version) return undefined;
  if (view.getUint32(RULE_HEADER.magic, true) === RULE_MAGIC) return "little";
  return view.getUint32(RULE_HEADER.magic) === RULE_MAGIC ? "big" : undefined;
}

function hasDataHeader(view: DataView): boolean {
  const hasBytes = (offset: number, bytes: number[]) => bytes.every((byte, i) => view.getUint8(offset + i) === byte);
  return (
    view.byteLength >= MIN_DATA_HEADER_SIZE &&
    hasBytes(DATA_HEADER.magic, DATA_MAGIC) &&
    hasBytes(DATA_HEADER.format, DATA_FORMAT)
  );
}

/** Whether a file starts as compiled rules do, and so is not their source. */
export function hasBrkSignature(bytes: Uint8Array): boolean {
  const hasMagic = DATA_MAGIC.every((byte, i) => bytes[DATA_HEADER.magic + i] === byte);
  return hasMagic || detectRuleHeaderByteOrder(toDataView(bytes)) !== undefined;
}

/** Checks the headers, and returns what follows the data header. */
function openRules(view: DataView, limits: Limits, file: string | undefined): Section {
  const createError = (reason: string) => new SrxkitError("bad-brk", reason, { file });
  if (view.byteLength > limits.ruleFileSize) {
    throw createLimitError(limits, "ruleFileSize", "The compiled break rules are too large", { file });
  }
  const ruleHeaderOrder = detectRuleHeaderByteOrder(view);
  if (ruleHeaderOrder === undefined && !hasDataHeader(view)) {
    throw createError("These are not compiled break rules: the header of a .brk file is missing.");
  }
  const isLittleEndian =
    ruleHeaderOrder === undefined ? view.getUint8(DATA_HEADER.bigEndian) === 0 : ruleHeaderOrder === "little";
  const fileSection = new Section("file", view, isLittleEndian, file);
  const version = fileSection.read(ruleHeaderOrder === undefined ? DATA_HEADER.version : RULE_HEADER.version, 1);
  if (version !== FORMAT_VERSION) {
    throw createError(
      `The .brk file has format ${version}, and only format ${FORMAT_VERSION} can be read. Compile its rules again.`,
    );
  }

  let start = 0;
  if (ruleHeaderOrder === undefined) {
    fileSection.readInRange(DATA_HEADER.bigEndian, 1, "its byte order", 0, 1);
    start = fileSection.readInRange(DATA_HEADER.size, 2, "its header's size", MIN_DATA_HEADER_SIZE, MAX_CELL);
  }
  const header = fileSection.getSubsection("rule header", start, RULE_HEADER_SIZE);
  header.readInRange(RULE_HEADER.magic, 4, "its magic number", RULE_MAGIC, RULE_MAGIC);
  header.readInRange(RULE_HEADER.version, 1, "its format", FORMAT_VERSION, FORMAT_VERSION);
  return fileSection.getSubsection("rule data", start, header.read(RULE_HEADER.length, 4));
}

/** The source is only shown, so bytes that are not UTF-8 are no error. */
function readSource(section: Section): string {
  const reader = new Utf8Reader(section.getBytes(), 0, "forward");
  let source = "";
  while (reader.offset < section.length) source += String.fromCodePoint(reader.read());
  return source.replace(/^\uFEFF/, "");
}

/** ICU pads the table with a zero, which ends the groups. */
function readStatuses(section: Section): { statuses: Int32Array; groupStarts: Set<number> } {
  const values = Int32Array.from({ length: section.length >> 2 }, (_, i) => section.read(4 * i, 4));
  if (values[0] !== 1 || values[1] !== 0) throw section.createError("does not start with the status 0", 0);
  const groupStarts = new Set<number>();
  let index = 0;
  while (index < values.length && values[index] !== 0) {
    groupStarts.add(index);
    index += 1 + section.readInRange(4 * index, 4, "the size of a group", 1, values.length - index - 1);
  }
  return { statuses: values.slice(0, index), groupStarts };
}

/** A reverse table has no slots and no statuses. */
function readTable(table: Section, categoryCount: number, slotCount = 0, groupStarts = new Set([0])): ForwardTable {
  const cellSize = table.read(TABLE.flags, 4) & FLAGS.eightBitRows ? 1 : 2;
  const rowSize = cellSize * (ROW.next + categoryCount);
  table.readInRange(TABLE.rowSize, 4, "the size of a row", rowSize, rowSize);
  const stateCount = table.readInRange(TABLE.stateCount, 4, "its states", START_STATE + 1, MAX_CELL + 1);
  if (TABLE.rows + stateCount * rowSize > table.length) {
    throw table.createError(`is too short to hold ${stateCount} states`, TABLE.stateCount);
  }

  const maxSlot = Math.max(ACCEPT_HERE, slotCount - 1);
  const accepting = new Uint16Array(stateCount);
  const lookAhead = new Uint16Array(stateCount);
  const statusIndex = new Uint16Array(stateCount);
  const next = new Uint16Array(stateCount * categoryCount);
  // The stop state's row stays empty, whatever the file holds.
  for (let state = STOP_STATE + 1; state < stateCount; state++) {
    const getCellOffset = (cell: number) => TABLE.rows + state * rowSize + cell * cellSize;
    accepting[state] = table.readInRange(getCellOffset(ROW.accepting), cellSize, "an accepted slot", 0, maxSlot);
    lookAhead[state] = table.readInRange(getCellOffset(ROW.lookAhead), cellSize, "a saved slot", 0, maxSlot);
    if (lookAhead[state] === ACCEPT_HERE)
      throw table.createError("saves slot 1, which does not exist", getCellOffset(ROW.lookAhead));
    statusIndex[state] = table.read(getCellOffset(ROW.statusIndex), cellSize);
    if (!groupStarts.has(statusIndex[state]))
      throw table.createError("points at no status group", getCellOffset(ROW.statusIndex));
    for (let category = 0; category < categoryCount; category++) {
      const target = table.readInRange(getCellOffset(ROW.next + category), cellSize, "a next state", 0, stateCount - 1);
      next[state * categoryCount + category] = target;
    }
  }
  return { stateCount, next, accepting, lookAhead, statusIndex };
}
