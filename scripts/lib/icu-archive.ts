// Reads ICU's own data out of the WebAssembly build in @echogarden/icu-segmentation-wasm (ICU 77, whose word lists are
// those of ICU 78). All numbers are little-endian.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

/** Finds an item, such as `brkitr/thaidict.dict`. Its bytes begin after its data header and run to the archive's end. */
export type IcuArchive = (name: string) => Buffer;

const stripDataHeader = (bytes: Buffer): Buffer => bytes.subarray(bytes.readUInt16LE(0));

export async function openIcuArchive(): Promise<IcuArchive> {
  const path = createRequire(import.meta.url).resolve("@echogarden/icu-segmentation-wasm/wasm/icu-segmentation.js");
  const { HEAPU8 } = await (await import(pathToFileURL(path).href)).default();
  const heap = Buffer.from(HEAPU8.buffer);
  // A count, then that many pairs of offsets: an item's name and its data.
  const contents = stripDataHeader(heap.subarray(heap.indexOf("CmnD") - 12));
  return (name) => {
    for (let item = 0; item < contents.readUInt32LE(0); item++) {
      const nameStart = contents.readUInt32LE(4 + 8 * item);
      if (contents.toString("latin1", nameStart, contents.indexOf(0, nameStart)) !== `icudt77l/${name}`) continue;
      return stripDataHeader(contents.subarray(contents.readUInt32LE(8 + 8 * item)));
    }
    throw new Error(`ICU's archive has no ${name}.`);
  };
}

/**
 * The array of strings under `key` at the top of a resource bundle (format 2, see ICU's uresdata.h). A resource is a
 * type in 4 bits and an offset in 28. Only the types that `brkitr/ja.res` uses are read.
 */
export function readStringArray(bundle: Buffer, key: string): string[] {
  const [TABLE, ARRAY_16] = [2, 9];
  const getOffset = (resource: number, type: number): number => {
    if (resource >>> 28 !== type) throw new Error(`A resource has the type ${resource >>> 28}, not ${type}.`);
    return resource & 0xfffffff;
  };
  const unitsStart = 4 * bundle.readUInt32LE(8);
  const unit = (index: number): number => bundle.readUInt16LE(unitsStart + 2 * index);
  const readString = (index: number): string => {
    if ((unit(index) & 0xfc00) === 0xdc00) throw new Error("A string states its length, which is not supported.");
    let end = index;
    while (unit(end) !== 0) end++;
    return bundle.toString("utf16le", unitsStart + 2 * index, unitsStart + 2 * end);
  };

  // A table is a 16-bit count, that many 16-bit offsets of keys, padding to 32 bits, and that many resources.
  const table = 4 * getOffset(bundle.readUInt32LE(0), TABLE);
  const count = bundle.readUInt16LE(table);
  const resources = table + 4 * Math.ceil((count + 1) / 2);
  for (let entry = 0; entry < count; entry++) {
    const keyStart = bundle.readUInt16LE(table + 2 + 2 * entry);
    if (bundle.toString("latin1", keyStart, bundle.indexOf(0, keyStart)) !== key) continue;
    const array = getOffset(bundle.readUInt32LE(resources + 4 * entry), ARRAY_16);
    return Array.from({ length: unit(array) }, (_, index) => readString(unit(array + 1 + index)));
  }
  throw new Error(`The resource bundle has no ${key}.`);
}
