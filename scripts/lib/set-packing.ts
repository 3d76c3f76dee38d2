// Writes the sets that `unpackSet` in src/unicodeset/property-tables.ts reads. The format is described there.
import { exclusiveOr, type InversionList, intersect, subtract } from "../../src/unicodeset/inversion-list.ts";
import { packAscending, packIntegers } from "./packing.ts";

/** A set on which later ones may build. */
export interface Base {
  /** A property and a value for each stored set that it is the exclusive or of. */
  readonly indexes: readonly number[];
  readonly codePoints: InversionList;
}

/** To be worth its decoding, a base must shorten a list by this many values, plus this share of its own length. */
const MIN_SAVING = 4;
const MIN_SHARE = 0.02;

/** The shortest list that has the same members as `list` among `relevant`. */
function findSimplest(list: InversionList, relevant: InversionList): InversionList {
  const inside = intersect(list, relevant);
  const outside = subtract(relevant, list);
  const kept: number[] = [];
  for (let at = 0, next = 0; at < inside.length; at += 2) {
    const passed = next;
    while (next < outside.length && outside[next] < inside[at]) next += 2;
    if (at > 0 && next === passed) kept[kept.length - 1] = inside[at + 1];
    else kept.push(inside[at], inside[at + 1]);
  }
  return kept;
}

/** Takes the base that saves most, for as long as one is worth it. */
function packDifference(set: InversionList, candidates: readonly Base[], assigned?: InversionList): string {
  const simplifySet = (list: InversionList): InversionList => (assigned ? findSimplest(list, assigned) : list);
  const recipe = [Number(assigned !== undefined)];
  let difference = simplifySet(set);
  while (difference.length > MIN_SAVING) {
    const boundaries = new Set(difference);
    let best: { base: Base; rest: InversionList; cost: number } | undefined;
    for (const base of candidates) {
      if (!base.codePoints.some((boundary) => boundaries.has(boundary))) continue;
      const rest = simplifySet(exclusiveOr(difference, base.codePoints));
      const cost = rest.length + MIN_SAVING + MIN_SHARE * base.codePoints.length;
      if (cost < (best?.cost ?? difference.length)) best = { base, rest, cost };
    }
    if (!best) break;
    recipe.push(...best.base.indexes);
    difference = best.rest;
  }
  return packAscending(difference) + (recipe.length > 1 || assigned ? `!${packIntegers(recipe)}` : "");
}

/** @param assigned The assigned code points, if the set may be stored without regard to the others. */
export function packSet(set: InversionList, candidates: readonly Base[], assigned?: InversionList): string {
  const exact = packDifference(set, candidates);
  if (!assigned || exact.length < 8 || subtract(set, assigned).length > 0) return exact;
  const loose = packDifference(set, candidates, assigned);
  return loose.length < 0.9 * exact.length ? loose : exact;
}
