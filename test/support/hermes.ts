// A stand-in for Hermes, React Native's engine: a realm with no Intl, no web or Node global, and none of these.
import { createRealm } from "../../scripts/lib/browser-bundle.ts";

/** Standard built-ins that the `hermes` command 0.12 lacks, apart from the oldest legacy methods. */
export const MISSING_GLOBALS = [
  "AggregateError",
  "Atomics",
  "FinalizationRegistry",
  "Intl",
  "Iterator",
  "SharedArrayBuffer",
  "WeakRef",
  "WebAssembly",
];
export const MISSING_METHODS = [
  ...["at", "toSorted", "toReversed", "toSpliced", "with", "isWellFormed", "toWellFormed"],
  ...["getOrInsert", "getOrInsertComputed"],
  ...["difference", "symmetricDifference", "intersection", "isSubsetOf", "isSupersetOf", "isDisjointFrom"],
];

/** Returns a function that evaluates code in such a realm, where the exports of the module `contents` are globals. */
export function createHermesRealm(contents: string) {
  const prelude = `
    for (const name of ${JSON.stringify(MISSING_GLOBALS)}) delete globalThis[name];
    for (const { prototype } of [Array, String, Map, WeakMap, Set, Object.getPrototypeOf(Uint8Array)]) {
      for (const name of ${JSON.stringify(MISSING_METHODS)}) delete prototype[name];
    }`;
  return createRealm(contents, prelude);
}
