// Finds the patterns that can read far, and the code units by which kernel/guards.ts rules them out.
import { getChildren, type Node } from "../../regex/index.ts";
import { complement, contains, type InversionList, unionAll } from "../../unicodeset/inversion-list.ts";

/** A repeat of at most this many characters is not wide. */
const MAX_NARROW_COUNT = 12;

/** Whether a node is a repeat that can pass over many words. */
export function isWideRepeat(node: Node): boolean {
  if (node.type !== "repeat" || node.max <= MAX_NARROW_COUNT || node.body.type !== "set") return false;
  return contains(node.body.set, 0x20) && contains(node.body.set, 0x61);
}

export function readsFar(node: Node): boolean {
  return node.type !== "set" && (isWideRepeat(node) || getChildren(node).some(readsFar));
}

/** The first member of a set if it is one code unit, else 0. */
const getFirstUnit = (set: InversionList): number => (set[0] < 0xd800 ? set[0] : 0);

const collectSets = (node: Node): InversionList[] =>
  node.type === "set" ? [node.set] : getChildren(node).flatMap(collectSets);

/** The code unit that every match of a pattern has as its item at `index`, if the pattern reads far. Else 0. */
function findRequiredUnit(pattern: Node, index: 0 | -1): number {
  const end = pattern.type === "sequence" ? pattern.items.at(index) : undefined;
  const isOneCharacter = end?.type === "set" && end.set.length === 2 && end.set[1] - end.set[0] === 1;
  return isOneCharacter && readsFar(pattern) ? getFirstUnit(end.set) : 0;
}

/** The arguments of RULE_HAS_GUARDS, or undefined if the rule has no guard. */
export function findGuardUnits(before: Node, after: Node): number[] | undefined {
  const requiredBefore = findRequiredUnit(before, 0);
  const requiredAfter = findRequiredUnit(after, -1);
  if (requiredBefore === 0) return requiredAfter === 0 ? undefined : [0, 0, requiredAfter];
  const excluded = getFirstUnit(complement(unionAll(getChildren(before).slice(1).flatMap(collectSets))));
  return [requiredBefore, excluded, requiredAfter];
}
