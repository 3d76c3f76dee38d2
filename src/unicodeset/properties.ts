// What `\p{name}` and `\p{name=value}` mean in ICU.
import { computeEditDistance } from "../text/edit-distance.ts";
import { complement, createRange, EMPTY, type InversionList, unionAll } from "./inversion-list.ts";
import { findCodePointByName } from "./names.ts";
import {
  getPropertyNames,
  getValueCodePoints,
  getValueNames,
  getValueStrings,
  isBinary,
  toLooseName,
} from "./property-tables.ts";

export const YES = ["Yes", "Y", "True", "T"];
export const NO = ["No", "N", "False", "F"];
/** Name is the one property that has no table of values. */
export const NAME = ["Name", "na"];
/** A value of these can stand without its property's name. The first that has the value wins. */
const IMPLIED_PROPERTIES = ["gc", "sc"];

const unionCache = /* @__PURE__ */ new Map<string, InversionList>();

const isNumeric = (value: string): boolean => /^[+.\d]/.test(toLooseName(value));
const isOneOf = (names: string[], name: string): boolean =>
  names.some((each) => toLooseName(each) === toLooseName(name));
export const isNameProperty = (name: string): boolean => isOneOf(NAME, name);
/** To ICU these three are names of sets, and not properties. */
export const takesNoValue = (name: string): boolean => isOneOf(["Any", "ASCII", "Assigned"], name);

/**
 * The code points of `\p{name}` or `\p{name=value}`, or undefined if there is no such property or value.
 * Names match loosely. A rare property or a character name whose data is out of reach throws `data-missing`.
 */
export function getPropertyCodePoints(name: string, value = ""): InversionList | undefined {
  if (value === "") return resolveBareName(name);
  if (isNameProperty(name)) {
    const codePoint = findCodePointByName(value);
    return codePoint === undefined ? undefined : createRange(codePoint);
  }
  const property = getPropertyNames().indexOf(name);
  if (property < 0) return undefined;
  if (isBinary(property)) return resolveBinaryValue(property, name, value);
  const isProperty = (alias: string): boolean => getPropertyNames().indexOf(alias) === property;
  if (isProperty("nv")) return resolveNumericValue(property, value);
  // Numbers do not match loosely: -1 is not 1.
  if (isNumeric(value)) {
    if (isProperty("age")) return resolveAge(property, value);
    if (isProperty("ccc") || isProperty("lccc") || isProperty("tccc")) return resolveCombiningClass(property, value);
  }
  const index = getValueNames(property).indexOf(value);
  return index < 0 ? undefined : getValueCodePoints(property, index);
}

/** The code points that have any of `values`, for callers whose names are fixed and known to exist. */
export function getPropertyUnion(name: string, ...values: string[]): InversionList {
  return unionCache.getOrInsertComputed(`${name}=${values}`, () =>
    unionAll(values.map((value) => getPropertyCodePoints(name, value) as InversionList)),
  );
}

/** The strings of `\p{name}` or `\p{name=value}`. Only the emoji properties of strings have any. */
export function getPropertyStrings(name: string, value = ""): string[] {
  const property = getPropertyNames().indexOf(name);
  return property >= 0 && isBinary(property) && (value === "" || isOneOf(YES, value)) ? getValueStrings(property) : [];
}

function resolveBareName(name: string): InversionList | undefined {
  for (const implied of IMPLIED_PROPERTIES) {
    const property = getPropertyNames().indexOf(implied);
    const index = getValueNames(property).indexOf(name);
    if (index >= 0) return getValueCodePoints(property, index);
  }
  const property = getPropertyNames().indexOf(name);
  return property >= 0 && isBinary(property) ? getValueCodePoints(property, 0) : undefined;
}

function resolveBinaryValue(property: number, name: string, value: string): InversionList | undefined {
  if (takesNoValue(name)) return undefined;
  if (isOneOf(YES, value)) return getValueCodePoints(property, 0);
  return isOneOf(NO, value) ? complement(getValueCodePoints(property, 0)) : undefined;
}

function parseDecimal(text: string): number | undefined {
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : undefined;
}

/** Any number is a value, though most have no character. */
function resolveNumericValue(property: number, value: string): InversionList | undefined {
  const number = parseDecimal(value);
  if (number === undefined) return undefined;
  const values = getValueNames(property).listNames();
  const index = values.findIndex(([name]) => Number(name) === number);
  return index < 0 ? EMPTY : getValueCodePoints(property, index);
}

function resolveCombiningClass(property: number, value: string): InversionList | undefined {
  const number = parseDecimal(value) ?? -1;
  if (!Number.isInteger(number) || number < 0 || number > 255) return undefined;
  const index = getValueNames(property).indexOf(String(number));
  return index < 0 ? EMPTY : getValueCodePoints(property, index);
}

/** What was assigned by a version, which need not be one that Unicode released. */
function resolveAge(property: number, version: string): InversionList | undefined {
  if (!/^\d+(\.\d+){0,3}$/.test(version.trim())) return undefined;
  const [major, minor = 0] = version.split(".").map(Number);
  const releases = getValueNames(property).listNames();
  const index = releases.findLastIndex(([name]) => {
    const [releaseMajor, releaseMinor] = name.split(".").map(Number);
    return releaseMajor < major || (releaseMajor === major && releaseMinor <= minor);
  });
  return index < 0 ? EMPTY : getValueCodePoints(property, index);
}

/** For a property that is unknown, the nearest text that could stand between the braces of `\p{}`, if any is near. */
export function suggestProperty(name: string, value = ""): string | undefined {
  const properties = getPropertyNames().listNames();
  if (value === "") {
    const implied = IMPLIED_PROPERTIES.flatMap((each) => getValueNames(getPropertyNames().indexOf(each)).listNames());
    const names = [...implied, ...properties.filter((_, property) => isBinary(property))].flat();
    // Java and Perl write IsLatin for a script and InGreek for a block.
    const [, prefix, rest] = /^(i[sn])?(.*)$/s.exec(toLooseName(name)) as string[];
    if (prefix === "is" && isOneOf(names, rest)) return findNearestName(rest, names);
    const suggestion = findNearestName(name, names);
    return (
      (prefix === "in" || suggestion === undefined ? suggestProperty("Block", rest || "?") : undefined) ?? suggestion
    );
  }
  const propertyName = findNearestPropertyName(name);
  if (propertyName === undefined) return undefined;
  const property = getPropertyNames().indexOf(propertyName);
  if (toLooseName(propertyName) !== toLooseName(name)) return `${propertyName}=${value.trim()}`;
  // A number that is spelt nearly alike is no help.
  if (property < 0 || isNumeric(value)) return undefined;
  const suggestion = findNearestName(
    value,
    isBinary(property) ? [...YES, ...NO] : getValueNames(property).listNames().flat(),
  );
  return suggestion !== undefined && getPropertyCodePoints(propertyName, suggestion)
    ? `${propertyName}=${suggestion}`
    : undefined;
}

export function findNearestPropertyName(name: string): string | undefined {
  return findNearestName(name, [...getPropertyNames().listNames().flat(), ...NAME]);
}

/** The first of the candidates that take the fewest edits to reach, if that is at most a third of the name. */
function findNearestName(name: string, candidates: string[]): string | undefined {
  const normalizedName = toLooseName(name);
  let best: string | undefined;
  let minEdits = Math.floor((normalizedName.length + 1) / 3) + 1;
  for (const candidate of candidates) {
    const loose = toLooseName(candidate);
    if (Math.abs(loose.length - normalizedName.length) >= minEdits) continue;
    const edits = computeEditDistance(normalizedName, loose);
    if (edits < minEdits) [best, minEdits] = [candidate, edits];
  }
  return best;
}
