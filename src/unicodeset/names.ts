// Finds a character by its name.

import { unpackAscending, unpackIntegers } from "../core/packing.ts";
import { requireData } from "../platform/data.ts";
import { CODE_POINT_LIMIT, contains } from "./inversion-list.ts";
import { getPropertyNames, getValueCodePoints, getValueNames } from "./property-tables.ts";

export interface NameData {
  /** For each start of a name that ends in its code point, such as "CJK UNIFIED IDEOGRAPH-", the packed set. */
  readonly numbered: Record<string, string>;
  /** The code point of each other name, packed in ascending order. */
  readonly codePoints: string;
  /** How many characters each name shares with the one before it, packed. */
  readonly shared: string;
  /** The rest of each name, with commas between them. */
  readonly endings: string;
  /** The control characters by their aliases, and by Java's names for them. */
  readonly controls: Record<string, number>;
}

let codePointByName: Map<string, number> | undefined;

function decodeNames(data: NameData): Map<string, number> {
  const codePoints = unpackAscending(data.codePoints);
  const shared = unpackIntegers(data.shared);
  const names = new Map<string, number>();
  let name = "";
  data.endings.split(",").forEach((ending, index) => {
    name = name.slice(0, shared[index]) + ending;
    names.set(name, codePoints[index]);
  });
  return names;
}

/** The word before the hyphen in ICU's label for a code point, such as `<control-0009>`. */
function getLabel(codePoint: number): string {
  if (codePoint >= 0xd800 && codePoint < 0xe000) return codePoint < 0xdc00 ? "LEAD SURROGATE" : "TRAIL SURROGATE";
  if (contains(getValueCodePoints(getPropertyNames().indexOf("NChar"), 0), codePoint)) return "NONCHARACTER";
  const category = getPropertyNames().indexOf("gc");
  const hasCategory = (value: string): boolean =>
    contains(getValueCodePoints(category, getValueNames(category).indexOf(value)), codePoint);
  if (hasCategory("Cc")) return "CONTROL";
  if (hasCategory("Co")) return "PRIVATE USE AREA";
  return hasCategory("Cn") ? "UNASSIGNED" : "";
}

/**
 * The code point that has this Unicode name, corrected name or label (`<control-0009>`), or undefined.
 * As in ICU, case and extra spaces do not matter, but hyphens and underscores do.
 */
export function findCodePointByName(name: string): number | undefined {
  if (/[^ -~]/.test(name)) return undefined;
  const normalizedName = name.trim().replace(/ +/g, " ").toUpperCase();
  const label = /^<([A-Z ]+)-([\dA-F]{1,8})>$/.exec(normalizedName);
  if (label) {
    const codePoint = Number.parseInt(label[2], 16);
    return codePoint < CODE_POINT_LIMIT && getLabel(codePoint) === label[1] ? codePoint : undefined;
  }
  const data = requireData<NameData>("names", "Finding a character by its name");
  const [, start, hex] = /^(.*-)([1-9A-F][\dA-F]{3,4})$/.exec(normalizedName) ?? [];
  if (Object.hasOwn(data.numbered, start)) {
    const codePoint = Number.parseInt(hex, 16);
    return contains(unpackAscending(data.numbered[start]), codePoint) ? codePoint : undefined;
  }
  codePointByName ??= decodeNames(data);
  return codePointByName.get(normalizedName);
}

/** The control character that has this alias or this name in Java, such as `CHARACTER TABULATION`. ICU knows neither. */
export function findControlByName(name: string): number | undefined {
  const { controls } = requireData<NameData>("names", "Finding a character by its name");
  const normalizedName = name.trim().toUpperCase();
  return Object.hasOwn(controls, normalizedName) ? controls[normalizedName] : undefined;
}
