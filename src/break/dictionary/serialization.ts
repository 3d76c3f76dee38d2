// The bytes of a saved dictionary. Numbers are little-endian. Version 1, for W words with U added units:
//
//   offset   size   content
//   0        8      "srxkdict"
//   8        4      the version
//   12       4      the FNV-1a hash of all the bytes after it
//   16       4      W
//   20       4      U
//   24       W      `shared` of the words' front coding
//   24 + W   W      `added`
//   24 + 2W  W      `costs`
//   24 + 3W  2U     `units`
import { SrxkitError } from "../../core/errors.ts";
import { type FrontCoded, MAX_WORD_LENGTH } from "./front-coding.ts";

const SIGNATURE = "srxkdict";
const VERSION = 1;
const VERSION_OFFSET = 8;
const HASH_OFFSET = 12;
const WORD_COUNT_OFFSET = 16;
const UNIT_COUNT_OFFSET = 20;
const HEADER_SIZE = 24;

function computeHash(bytes: Uint8Array): number {
  let hash = 0x811c9dc5;
  for (let offset = WORD_COUNT_OFFSET; offset < bytes.length; offset++)
    hash = Math.imul(hash ^ bytes[offset], 0x01000193);
  return hash >>> 0;
}

export function serializeDictionary({ shared, added, costs, units }: FrontCoded): Uint8Array {
  const unitsOffset = HEADER_SIZE + 3 * shared.length;
  const bytes = new Uint8Array(unitsOffset + 2 * units.length);
  const view = new DataView(bytes.buffer);
  bytes.set(Array.from(SIGNATURE, (letter) => letter.charCodeAt(0)));
  view.setUint32(VERSION_OFFSET, VERSION, true);
  view.setUint32(WORD_COUNT_OFFSET, shared.length, true);
  view.setUint32(UNIT_COUNT_OFFSET, units.length, true);
  for (const [index, column] of [shared, added, costs].entries())
    bytes.set(column, HEADER_SIZE + index * shared.length);
  for (let index = 0; index < units.length; index++) view.setUint16(unitsOffset + 2 * index, units[index], true);
  view.setUint32(HASH_OFFSET, computeHash(bytes), true);
  return bytes;
}

function createFormatError(reason: string): SrxkitError {
  return new SrxkitError("bad-dictionary", `The saved dictionary cannot be read: ${reason}.`);
}

/** The words in `bytes`, after a check of everything that a trie relies on. */
export function deserializeDictionary(bytes: Uint8Array): FrontCoded {
  if (String.fromCharCode(...bytes.subarray(0, SIGNATURE.length)) !== SIGNATURE) {
    throw createFormatError(`it does not start with "${SIGNATURE}". For a list of words, use BreakDictionary.parse`);
  }
  if (bytes.length < HEADER_SIZE) throw createFormatError("it ends inside its header");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const version = view.getUint32(VERSION_OFFSET, true);
  if (version !== VERSION)
    throw createFormatError(`its format is version ${version}, and this srxkit reads ${VERSION}`);
  const wordCount = view.getUint32(WORD_COUNT_OFFSET, true);
  const unitCount = view.getUint32(UNIT_COUNT_OFFSET, true);
  const unitsOffset = HEADER_SIZE + 3 * wordCount;
  const size = unitsOffset + 2 * unitCount;
  if (bytes.length !== size) throw createFormatError(`it has ${bytes.length} bytes, and its header says ${size}`);
  if (view.getUint32(HASH_OFFSET, true) !== computeHash(bytes))
    throw createFormatError("its checksum is wrong, so it is damaged");

  const getColumn = (index: number) => bytes.subarray(HEADER_SIZE + index * wordCount).subarray(0, wordCount);
  const units = new Uint16Array(unitCount);
  for (let index = 0; index < unitCount; index++) units[index] = view.getUint16(unitsOffset + 2 * index, true);
  const words = { shared: getColumn(0), added: getColumn(1), costs: getColumn(2), units };
  checkCoding(words);
  return words;
}

function checkCoding({ shared, added, units }: FrontCoded): void {
  const word = new Uint16Array(MAX_WORD_LENGTH);
  let length = 0;
  let unitIndex = 0;
  for (let index = 0; index < shared.length; index++) {
    const prefixLength = shared[index];
    const end = prefixLength + added[index];
    if (
      prefixLength > length ||
      end === prefixLength ||
      end > MAX_WORD_LENGTH ||
      unitIndex + added[index] > units.length
    ) {
      throw createFormatError(`word ${index + 1} has an impossible length`);
    }
    if (prefixLength < length && units[unitIndex] <= word[prefixLength])
      throw createFormatError(`word ${index + 1} is out of order`);
    for (length = prefixLength; length < end; length++) word[length] = units[unitIndex++];
  }
  if (unitIndex < units.length) throw createFormatError("it has characters that belong to no word");
}
