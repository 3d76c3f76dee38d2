// Simple case folding, which maps one code point to one. The mappings that can change a length are in full-case.ts.
import { SIMPLE_FOLDING } from "../../data/generated/simple-folding.ts";
import { toSigned, unpackIntegers } from "../core/packing.ts";
import { contains, fromRanges, type InversionList, union } from "./inversion-list.ts";

/** The code points that fold alike, for each that is not alone. The first of a group is what all fold to. */
let groups: Map<number, number[]> | undefined;

// The table has two integers for each code point that folds: its step from the previous one, and its signed
// distance to its folding.
function decodeGroups(): Map<number, number[]> {
  const table = unpackIntegers(SIMPLE_FOLDING);
  const decoded = new Map<number, number[]>();
  for (let index = 0, source = 0; index < table.length; index += 2) {
    source += table[index];
    const folded = source + toSigned(table[index + 1]);
    const group = decoded.getOrInsert(folded, [folded]);
    group.push(source);
    decoded.set(source, group);
  }
  return decoded;
}

/** The simple case folding of a code point, which for most is the code point itself. */
export function getSimpleFolding(codePoint: number): number {
  if (codePoint < 0x80) return codePoint >= 0x41 && codePoint <= 0x5a ? codePoint + 0x20 : codePoint;
  groups ??= decodeGroups();
  return groups.get(codePoint)?.[0] ?? codePoint;
}

/** `list`, and every code point that has the same simple case folding as one in it. */
export function computeSimpleCaseClosure(list: InversionList): InversionList {
  groups ??= decodeGroups();
  const added: [number, number][] = [];
  visitMappedValues(groups, list, (group) => {
    for (const member of group) if (!contains(list, member)) added.push([member, member]);
  });
  return added.length === 0 ? list : union(list, fromRanges(added));
}

/** Visits the values of `map` whose keys are in `list`, by walking whichever of the two is smaller. */
export function visitMappedValues<Value>(
  map: Map<number, Value>,
  list: InversionList,
  visit: (value: Value) => void,
): void {
  let size = 0;
  for (let index = 0; index < list.length; index += 2) size += list[index + 1] - list[index];
  if (size > map.size) {
    for (const [codePoint, value] of map) if (contains(list, codePoint)) visit(value);
    return;
  }
  for (let index = 0; index < list.length; index += 2) {
    for (let codePoint = list[index]; codePoint < list[index + 1]; codePoint++) {
      const value = map.get(codePoint);
      if (value !== undefined) visit(value);
    }
  }
}
