// The elements and attributes of SRX.
import { computeEditDistance } from "../../text/edit-distance.ts";
import { EXTENSION_FLAGS, OKAPI_ICU_FLAG } from "./xml-names.ts";

// The elements that each element may contain. "okapi:" stands for the namespace of the extensions.
export const CHILDREN: Readonly<Record<string, readonly string[]>> = {
  srx: ["header", "body"],
  header: ["formathandle", "okapi:options", "okapi:sample", "okapi:rangeRule"],
  body: ["languagerules", "maprules"],
  languagerules: ["languagerule"],
  languagerule: ["rule"],
  rule: ["beforebreak", "afterbreak"],
  maprules: ["languagemap", "maprule"],
  maprule: ["languagemap"],
};
// The attributes without a prefix that each element may have.
export const ATTRIBUTES: Readonly<Record<string, readonly string[]>> = {
  srx: ["version"],
  header: ["segmentsubflows", "cascade"],
  formathandle: ["type", "include"],
  "okapi:options": [...EXTENSION_FLAGS, OKAPI_ICU_FLAG],
  "okapi:sample": ["language", "useMappedRules"],
  languagerule: ["languagerulename"],
  rule: ["break", "active"],
  maprule: ["maprulename"],
  languagemap: ["languagepattern", "languagerulename"],
};

/** The names without which a file gives other breaks. A misspelling of another name is only ignored. */
const SIGNIFICANT_NAME = /^(?:(?:before|after)?break|active|cascade|rule|languagemap)$/;

/** The significant one of `names` that `name` misspells, such as beforebreak for `beforeBreak` or `before`. */
export function findIntendedName(name: string, names: readonly string[] = []): string | undefined {
  const letters = name.toLowerCase().replace(/[-_]/g, "");
  const isClose = (known: string): boolean =>
    known === `${letters}break` ||
    (Math.abs(known.length - letters.length) <= 2 && computeEditDistance(letters, known) <= 2);
  return names.find((known) => SIGNIFICANT_NAME.test(known) && isClose(known));
}
