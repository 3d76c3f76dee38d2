// Rewrites that preserve a pattern's matches and make its automaton smaller or terminate earlier.
import { union } from "../../unicodeset/inversion-list.ts";
import { canBeEmpty } from "./analysis.ts";
import {
  createChoice,
  createNegativeLookAhead,
  createRepeat,
  createSequence,
  createSetNode,
  EMPTY_TEXT,
  mapChildren,
  type Node,
} from "./ast.ts";

const isSet = (node: Node): boolean => node.type === "set";

/**
 * Returns an equivalent pattern with the same match priority and no groups. `original` must have no back-references.
 */
export function simplifyNode(original: Node): Node {
  if (original.type === "set") return original;
  if (original.type === "sequence" && original.items.length > 1 && original.items.every(isSet)) return original;
  const node = mapChildren(original, simplifyNode);
  switch (node.type) {
    case "group":
      return node.body;
    case "sequence":
      if (!node.items.some((item) => item.type === "sequence")) return node;
      return createSequence(node.items.flatMap((item) => (item.type === "sequence" ? item.items : item)));
    case "choice":
      return createChoice(mergeSets(node.items));
    case "look":
      return { ...node, body: trimOptional(node.body, node.behind ? "start" : "end") };
    case "atomic":
      return rewriteAtomic(node.body) ?? node;
    default:
      return node;
  }
}

/** a|b|cd becomes [ab]|cd. */
function mergeSets(items: readonly Node[]): Node[] {
  const merged: Node[] = [];
  for (const item of items) {
    const last = merged.at(-1);
    if (last?.type === "set" && item.type === "set")
      merged[merged.length - 1] = createSetNode(union(last.set, item.set));
    else merged.push(item);
  }
  return merged;
}

/** An equivalent of `(?>body)` without an atomic group, if `body` is a set or a repeated set. Otherwise undefined. */
function rewriteAtomic(body: Node): Node | undefined {
  if (body.type === "set") return body;
  if (body.type !== "repeat" || body.body.type !== "set") return undefined;
  const { body: set, min, max } = body;
  if (body.lazy || min === max) return createRepeat(set, min, min);
  const exhausted = createSequence([createRepeat(set, min, max - 1), createNegativeLookAhead(set)]);
  return max === Infinity ? exhausted : createChoice([createRepeat(set, max, max), exhausted]);
}

/**
 * Removes the optional parts at `side` of a simplified pattern, for callers that do not need the match length. At the
 * end, `[a-z].*` becomes `[a-z]`, and `\s+` becomes `\s`.
 */
export function trimOptional(node: Node, side: "start" | "end"): Node {
  switch (node.type) {
    case "repeat":
      if (node.min === 0) return EMPTY_TEXT;
      if (canBeEmpty(node.body)) return node;
      return node.min === 1 ? trimOptional(node.body, side) : createRepeat(node.body, node.min, node.min);
    case "choice": {
      const items = node.items.map((item) => trimOptional(item, side));
      return items.includes(EMPTY_TEXT) ? EMPTY_TEXT : createChoice(items);
    }
    case "sequence": {
      const items = side === "end" ? [...node.items] : node.items.toReversed();
      for (let outermost = items.pop(); outermost; outermost = items.pop()) {
        const trimmed = trimOptional(outermost, side);
        if (trimmed !== EMPTY_TEXT)
          return createSequence(side === "end" ? items.concat(trimmed) : items.concat(trimmed).reverse());
      }
      return EMPTY_TEXT;
    }
    default:
      return node;
  }
}
