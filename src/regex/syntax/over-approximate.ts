// Over-approximations: simpler patterns that match a superset of the original's matches.
import { countNodes } from "./analysis.ts";
import { ANY_CHARACTER, createRepeat, createSetNode, EMPTY_TEXT, getChildren, mapChildren, type Node } from "./ast.ts";
import { foldSet } from "./named-sets.ts";

/**
 * A back-reference to a group with more nodes is approximated by any text, so that references cannot multiply the
 * pattern size.
 */
const MAX_COPY_NODES = 50;

/** Removes assertions and atomic groups. The result matches a superset. */
export function removeConditions(node: Node): Node {
  if (node.type === "atomic") return removeConditions(node.body);
  const isCondition =
    node.type === "look" || node.type === "wordBoundary" || node.type === "boundary" || node.type === "resume";
  return isCondition ? EMPTY_TEXT : mapChildren(node, removeConditions);
}

/**
 * The parts of one pattern, with each back-reference replaced by what its group can match.
 * That is an over-approximation unless the reference is in a negative look-around or an atomic group.
 */
export function removeReferences(parts: readonly Node[]): Node[] {
  const groups = new Map<number, Node>();
  const collect = (node: Node): void => {
    if (node.type === "group") groups.set(node.index, node.body);
    getChildren(node).forEach(collect);
  };
  parts.forEach(collect);

  const replace = (node: Node): Node => {
    if (node.type !== "backreference") return mapChildren(node, replace);
    const copy = (part: Node): Node => {
      if (part.type === "backreference") return createRepeat(ANY_CHARACTER, 0, Infinity);
      return part.type === "set" ? createSetNode(foldSet(part.set, node.fold)) : mapChildren(part, copy);
    };
    const group = groups.get(node.index) ?? createSetNode([]);
    return copy(countNodes(group) > MAX_COPY_NODES ? node : removeConditions(group));
  };
  return parts.map(replace);
}
