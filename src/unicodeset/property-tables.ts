// Decodes the generated property tables, one set at a time and only when it is asked for.
//
// Properties and their values are known by their indexes. The common properties come first and are always bundled.
// The names of the rare ones are bundled too, so that a misspelt name is never reported as missing data.
//
// Most sets are close to others: Alphabetic to the letters, each script's extensions to the script. So a set is stored
// as the exclusive or of some bases and a short list. That adds a base which lies outside, and removes one inside.
//
//   set  = packed inversion list [ "!" packed integers: assignedOnly, then a property and a value for each base ]
//
// If `assignedOnly` is 1, the unassigned code points are then removed. So a script need not list the gaps in its blocks.
import { BINARY_FLAGS, COMMON_PROPERTIES, PROPERTY_NAMES } from "../../data/generated/properties.ts";
import { unpackAscending, unpackIntegers } from "../core/packing.ts";
import { requireData } from "../platform/data.ts";
import { ALL, EMPTY, type InversionList, intersect } from "./inversion-list.ts";

export interface PackedProperty {
  /**
   * The values, with "," between them and "=" between the names of one. A binary property has one, unnamed.
   * A "*" after a name stands for a second one, which is `abbreviateName` of that name.
   */
  readonly values: string;
  /** The set of each value, with spaces between them. */
  readonly sets: string;
  /** The strings of a property of strings, with spaces between them. */
  readonly strings?: string;
  /** Then `sets` is one ascending list: the start and end of each block, in `BLOCK_UNIT`s. The last value is No_Block. */
  readonly isBlock?: boolean;
  /** A property whose value names this one shares, and whose set for each value is an additional base. */
  readonly base?: number;
}

export const BLOCK_UNIT = 16;

/** A name as ICU compares it: without regard to ASCII case, white space, hyphens and underscores. */
export function toLooseName(name: string): string {
  const bare = name.replace(/[-_ \t-\r]/g, "");
  // toLowerCase would turn the Kelvin sign into a k.
  return bare.includes("\u212a") ? bare : bare.toLowerCase();
}

/** Entries that each have a long name and any number of aliases. */
export class NameList {
  readonly #packed: string;
  readonly #loose: string;

  constructor(packed: string) {
    this.#packed = packed;
    this.#loose = `=${toLooseName(packed).replaceAll(",", "=,=")}=`;
  }

  /** The index of the entry that has this name, or -1. One search of a string is cheaper than building a map. */
  indexOf(name: string): number {
    const index = /[=,]/.test(name) ? -1 : this.#loose.indexOf(`=${toLooseName(name)}=`);
    return index < 0 ? -1 : this.#loose.slice(0, index).split(",").length - 1;
  }

  /** The names of each entry, the long one first. */
  listNames(): string[][] {
    return this.#packed.split(",").map((names) => names.split("="));
  }
}

let properties: NameList | undefined;
const values: NameList[] = [];
const sets: (string | InversionList)[][] = [];

export function getPropertyNames(): NameList {
  properties ??= new NameList(PROPERTY_NAMES);
  return properties;
}

export function isBinary(property: number): boolean {
  return BINARY_FLAGS[property] === "1";
}

function getPropertyTable(property: number): PackedProperty {
  if (property < COMMON_PROPERTIES.length) return COMMON_PROPERTIES[property];
  const purpose = `The property ${getPropertyNames().listNames()[property][0]}`;
  const rare = requireData<{ properties: PackedProperty[] }>("properties", purpose);
  return rare.properties[property - COMMON_PROPERTIES.length];
}

/** The short name that most blocks have, or else that of many scripts. */
export function abbreviateName(name: string): string {
  const short = name.replace(/(Ext)en[a-z]+|(Sup)pl[a-z]+|(Misc|Math|Compat)[a-z]+/g, "$1$2$3");
  return short === name ? name.slice(0, 4) : short;
}

const expandShortNames = (packed: string): string =>
  packed.includes("*") ? packed.replace(/\b(\w+)\*/g, (_, name) => `${name}=${abbreviateName(name)}`) : packed;

export function getValueNames(property: number): NameList {
  values[property] ??= new NameList(
    expandShortNames(getPropertyTable(getPropertyTable(property).base ?? property).values),
  );
  return values[property];
}

export function getValueCodePoints(property: number, value: number): InversionList {
  const table = getPropertyTable(property);
  sets[property] ??= table.isBlock ? unpackBlocks(table.sets) : table.sets.split(" ");
  const set = sets[property][value];
  if (typeof set !== "string") return set;
  sets[property][value] = unpackSet(set, table.base === undefined ? [] : [getValueCodePoints(table.base, value)]);
  return sets[property][value];
}

function unpackBlocks(packed: string): InversionList[] {
  const boundaries = unpackAscending(packed).map((units) => units * BLOCK_UNIT);
  const blocks: InversionList[] = [];
  for (let index = 0; index < boundaries.length; index += 2) blocks.push(boundaries.slice(index, index + 2));
  return [...blocks, exclusiveOrOfAll([ALL, ...blocks])];
}

export function unpackSet(set: string, bases: readonly InversionList[] = []): InversionList {
  const [packed, packedBases = ""] = set.split("!");
  const [assignedOnly, ...indexes] = unpackIntegers(packedBases);
  const lists: InversionList[] = packed === "" ? [...bases] : [...bases, unpackAscending(packed)];
  for (let index = 0; index < indexes.length; index += 2)
    lists.push(getValueCodePoints(indexes[index], indexes[index + 1]));
  const list = exclusiveOrOfAll(lists);
  return assignedOnly ? intersect(list, getValueCodePoints(getPropertyNames().indexOf("Assigned"), 0)) : list;
}

/** A boundary of the result is one that an odd number of the lists have. A native sort is quick in a new process too. */
function exclusiveOrOfAll(lists: readonly InversionList[]): InversionList {
  if (lists.length === 1) return lists[0];
  const all = new Int32Array(EMPTY.concat(...lists)).sort();
  const result: number[] = [];
  for (let index = 0; index < all.length; index++) {
    if (index + 1 < all.length && all[index] === all[index + 1]) index++;
    else result.push(all[index]);
  }
  return result;
}

export function getValueStrings(property: number): string[] {
  return getPropertyTable(property).strings?.split(" ") ?? [];
}
