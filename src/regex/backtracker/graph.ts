// A pattern as a graph of nodes for the backtracker. Counted repeats are written out.
import { canBeEmpty, getMaxLength } from "../syntax/analysis.ts";
import type { Node, NodeOf } from "../syntax/ast.ts";

/** A look-around's body, or the whole pattern. */
export interface Subgraph {
  readonly entry: number;
  readonly exit: number;
}

/** What a node does before it goes on to `next`. */
export type Operation =
  | NodeOf<"set" | "wordBoundary" | "boundary" | "resume">
  /** It goes on to `other` instead if the captured text is empty. */
  | NodeOf<"backreference">
  /** A fork prefers `next` to `other`. */
  | { readonly type: "fork" | "exit" | "atomicStart" | "atomicEnd" }
  /** Notes the position in a capture slot. */
  | { readonly type: "save"; readonly slot: number }
  | LookAround;

export interface LookAround extends Subgraph {
  readonly type: "look";
  readonly behind: boolean;
  readonly negated: boolean;
  /** No match of the body has more code points. */
  readonly maxLength: number;
}

const NONE = -1;
const FORK: Operation = { type: "fork" };

/** A node is an index into the three arrays. */
export class Graph {
  readonly operations: Operation[] = [];
  readonly next: number[] = [];
  readonly other: number[] = [];
  readonly #checkSize: (size: number) => void;

  /** @param checkSize Called with the number of nodes as the graph grows. It throws if they are too many. */
  constructor(checkSize: (size: number) => void) {
    this.#checkSize = checkSize;
  }

  addPattern(pattern: Node): Subgraph {
    const exit = this.#addNode({ type: "exit" }, NONE);
    return { entry: this.#expandTree(pattern, exit), exit };
  }

  #addNode(operation: Operation, next: number, other = NONE): number {
    this.#checkSize(this.next.push(next));
    this.other.push(other);
    return this.operations.push(operation) - 1;
  }

  /** The entry of nodes that match `pattern` and then go on to `next`. */
  #expandTree(pattern: Node, next: number): number {
    switch (pattern.type) {
      case "sequence":
        return pattern.items.reduceRight((rest, item) => this.#expandTree(item, rest), next);
      case "choice":
        return pattern.items
          .map((item) => this.#expandTree(item, next))
          .reduceRight((rest, entry) => this.#addNode(FORK, entry, rest));
      case "repeat":
        return this.#expandRepeat(pattern, next);
      case "atomic":
        return this.#addNode(
          { type: "atomicStart" },
          this.#expandTree(pattern.body, this.#addNode({ type: "atomicEnd" }, next)),
        );
      case "group": {
        const slot = 3 * pattern.index;
        const end = this.#addNode({ type: "save", slot: slot + 2 }, next);
        return this.#addNode({ type: "save", slot }, this.#expandTree(pattern.body, end));
      }
      case "look": {
        const { body, behind, negated } = pattern;
        return this.#addNode(
          { type: "look", ...this.addPattern(body), behind, negated, maxLength: getMaxLength(body) },
          next,
        );
      }
      default:
        return this.#addNode(pattern, next, pattern.type === "backreference" ? next : NONE);
    }
  }

  #expandRepeat({ body, min, max, lazy }: NodeOf<"repeat">, exit: number): number {
    const mayBeEmpty = canBeEmpty(body);
    const addIteration = (next: number): number => {
      const entry = this.#expandTree(body, next);
      return mayBeEmpty && next !== exit ? this.#redirectEmptyPaths(entry, next, exit) : entry;
    };
    const linkFork = (fork: number, iteration: number): number => {
      [this.next[fork], this.other[fork]] = lazy ? [exit, iteration] : [iteration, exit];
      return fork;
    };

    let entry = exit;
    if (max === Infinity) {
      const loop = this.#addNode(FORK, NONE);
      entry = linkFork(loop, addIteration(loop));
    } else {
      for (let count = min; count < max; count++) entry = linkFork(this.#addNode(FORK, NONE), addIteration(entry));
    }
    for (let count = 0; count < min; count++) entry = addIteration(entry);
    return entry;
  }

  /**
   * As in Java, an iteration that matches nothing leaves the repeat. So this copies what `entry` reaches without a
   * character, and where the original goes to `end`, the copy goes to `exit`.
   */
  #redirectEmptyPaths(entry: number, end: number, exit: number): number {
    const copies = new Map([[end, exit]]);
    const getCopy = (node: number): number => {
      if (node === NONE || (node !== end && this.operations[node].type === "set")) return node;
      return copies.getOrInsertComputed(node, () =>
        this.#addNode(this.operations[node], this.next[node], this.other[node]),
      );
    };
    const entryCopy = getCopy(entry);
    for (const [original, copy] of copies) {
      if (original === end) continue;
      if (this.operations[copy].type !== "backreference") this.next[copy] = getCopy(this.next[copy]);
      this.other[copy] = getCopy(this.other[copy]);
    }
    return entryCopy;
  }
}
