// Static analysis of a pattern's AST. Every result is conservative.
import { ALL, EMPTY, type InversionList, unionAll } from "../../unicodeset/inversion-list.ts";
import { getChildren, hasMatchingNode, type Node } from "./ast.ts";

/** The number of nodes after unrolling counted repeats. */
export function countNodes(node: Node): number {
  if (node.type === "set") return 1;
  const children = getChildren(node);
  let inner = 0;
  for (let index = 0; index < children.length; index++) {
    inner += children[index].type === "set" ? 1 : countNodes(children[index]);
  }
  if (node.type === "repeat") return 1 + inner * Math.max(1, node.max === Infinity ? node.min : node.max);
  return node.type === "sequence" ? Math.max(1, inner) : 1 + inner;
}

/** False only if every match consumes at least one character. */
export const canBeEmpty = (node: Node): boolean => getMinLength(node) === 0;

/** A lower bound on the match length, in code points. */
export function getMinLength(node: Node): number {
  switch (node.type) {
    case "set":
      return 1;
    case "sequence":
      return node.items.reduce((sum, item) => sum + getMinLength(item), 0);
    case "choice":
      return node.items.reduce((min, item) => Math.min(min, getMinLength(item)), Infinity);
    case "repeat":
      return node.min && node.min * getMinLength(node.body);
    case "atomic":
    case "group":
      return getMinLength(node.body);
    default:
      return 0;
  }
}

/** An upper bound on the match length, in code points. */
export function getMaxLength(node: Node): number {
  switch (node.type) {
    case "set":
      return 1;
    case "sequence":
      return node.items.reduce((sum, item) => sum + getMaxLength(item), 0);
    case "choice":
      return node.items.reduce((max, item) => Math.max(max, getMaxLength(item)), 0);
    case "repeat":
      return node.max * getMaxLength(node.body) || 0;
    case "atomic":
    case "group":
      return getMaxLength(node.body);
    case "backreference":
      return Infinity;
    default:
      return 0;
  }
}

/** Threshold for a long repeat count: an unanchored automaton would have that many threads in the repeat. */
export const LONG_COUNT = 100;

/** Whether a repeat count, or the product of nested counts, exceeds LONG_COUNT. */
export function hasLongCount(node: Node): boolean {
  return getMaxIterations(node) > LONG_COUNT;
}

function getMaxIterations(node: Node): number {
  const inner = getChildren(node).reduce((max, child) => Math.max(max, getMaxIterations(child)), 1);
  return node.type === "repeat" ? inner * Math.max(1, node.max === Infinity ? node.min : node.max) : inner;
}

/** A superset of the first characters of all non-empty matches. */
export const getFirstCharacters = (node: Node): InversionList => getEdgeCharacters(node, false);

/** Every match that is not empty ends with one of these characters. */
export const getLastCharacters = (node: Node): InversionList => getEdgeCharacters(node, true);

function getEdgeCharacters(node: Node, isLast: boolean): InversionList {
  const visit = (child: Node): InversionList => getEdgeCharacters(child, isLast);
  switch (node.type) {
    case "set":
      return node.set;
    case "sequence": {
      const items = isLast ? node.items.toReversed() : node.items;
      const requiredIndex = items.findIndex((item) => !canBeEmpty(item));
      return unionAll(items.slice(0, requiredIndex < 0 ? undefined : requiredIndex + 1).map(visit));
    }
    case "choice":
      return unionAll(node.items.map(visit));
    case "repeat":
    case "atomic":
    case "group":
      return visit(node.body);
    case "backreference":
      return ALL;
    default:
      return EMPTY;
  }
}

/**
 * Whether automata cannot run the pattern: it has a back-reference, or `\G` in a look-around or an atomic group. Their
 * result is memoized per position, and such a `\G` would change it from one search to the next.
 */
export function needsBacktracking(node: Node): boolean {
  return hasMatchingNode(
    node,
    (part) =>
      part.type === "backreference" ||
      ((part.type === "look" || part.type === "atomic") && hasMatchingNode(part, (inner) => inner.type === "resume")),
  );
}
