// The AST of a pattern. Flags, escapes and anchors are resolved by the parser, so they have no nodes of their own.
import { ALL, type InversionList } from "../../unicodeset/inversion-list.ts";

export type Node =
  | { readonly type: "set"; readonly set: InversionList }
  | { readonly type: "sequence"; readonly items: readonly Node[] }
  /** The first item that leads to a match is preferred. */
  | { readonly type: "choice"; readonly items: readonly Node[] }
  /** As in Java, an iteration that matches the empty string ends the repeat, even below `min`. */
  | { readonly type: "repeat"; readonly body: Node; readonly min: number; readonly max: number; readonly lazy: boolean }
  | { readonly type: "atomic"; readonly body: Node }
  | { readonly type: "group"; readonly body: Node; readonly index: number }
  | { readonly type: "look"; readonly body: Node; readonly behind: boolean; readonly negated: boolean }
  /** `\b`: exactly one of the two neighbouring characters is in `set`. */
  | { readonly type: "wordBoundary"; readonly set: InversionList; readonly negated: boolean }
  /** A boundary by Unicode's rules. */
  | { readonly type: "boundary"; readonly unit: "grapheme" | "word"; readonly negated: boolean }
  /** `\G` */
  | { readonly type: "resume" }
  | { readonly type: "backreference"; readonly index: number; readonly fold: CaseFold | undefined };

/** Which letters match case-insensitively. */
export type CaseFold = "ascii" | "unicode";

export type NodeOf<Type extends Node["type"]> = Extract<Node, { type: Type }>;

/** Matches the empty string. */
export const EMPTY_TEXT: Node = { type: "sequence", items: [] };
export const ANY_CHARACTER: Node = { type: "set", set: ALL };

export function createSetNode(set: InversionList): Node {
  return { type: "set", set };
}

export function createSequence(items: readonly Node[]): Node {
  return items.length === 1 ? items[0] : { type: "sequence", items };
}

export function createChoice(items: readonly Node[]): Node {
  return items.length === 1 ? items[0] : { type: "choice", items };
}

export function createRepeat(body: Node, min: number, max: number, { lazy = false } = {}): Node {
  return { type: "repeat", body, min, max, lazy };
}

export function createLookAhead(body: Node): Node {
  return { type: "look", body, behind: false, negated: false };
}

export function createNegativeLookAhead(body: Node): Node {
  return { type: "look", body, behind: false, negated: true };
}

export function createLookBehind(body: Node): Node {
  return { type: "look", body, behind: true, negated: false };
}

export function createNegativeLookBehind(body: Node): Node {
  return { type: "look", body, behind: true, negated: true };
}

const NO_CHILDREN: readonly Node[] = [];

export function getChildren(node: Node): readonly Node[] {
  if (node.type === "set") return NO_CHILDREN;
  if ("items" in node) return node.items;
  return "body" in node ? [node.body] : [];
}

/** A copy of `node` with `transform` applied to each child. */
export function mapChildren(node: Node, transform: (child: Node) => Node): Node {
  if (node.type === "set") return node;
  if ("items" in node) return { type: node.type, items: node.items.map(transform) };
  return "body" in node ? { ...node, body: transform(node.body) } : node;
}

/** Whether `test` is true for `node` or any of its descendants. */
export function hasMatchingNode(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || (node.type !== "set" && getChildren(node).some((child) => hasMatchingNode(child, test)));
}
