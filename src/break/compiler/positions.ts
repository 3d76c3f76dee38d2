// The position automaton of the rules. A position is one leaf of a rule, with variables written out, and a state of
// the finished table is the set of positions that can come next.
//
// Textbooks list, for each position, those that can follow it, which takes quadratic space for (a|b|c|…)*. Here a set
// of positions is a node of a graph without cycles: either one position, or the union of other nodes. That takes
// linear space, and `expand` lists a node's positions when they are needed.
import type { Alphabet } from "./alphabet.ts";
import type { Compilation } from "./compilation.ts";
import type { Expression, Leaf, Rule } from "./syntax.ts";

/** The end of a rule; or the head of a `*?` loop, whose `body` is the node of its first steps. */
type Marker = { readonly kind: "end" } | { readonly kind: "loop"; readonly body: number };

export interface Position {
  readonly leaf: Leaf | Marker;
  /** The node of what comes after it. At the head of a loop, that is the body and what follows the loop. */
  readonly follow: number;
  readonly rule: number;
  /** Whether it lies in the body of a `*?` loop. */
  readonly isFallback: boolean;
  /** The categories that it takes. Only a set takes any. */
  readonly categories: readonly number[];
}

/** Work to do: make `node` stand for the first positions of `expression`. */
interface Task {
  readonly expression: Expression;
  readonly node: number;
  readonly follow: number;
  readonly isFallback: boolean;
}

const NONE: readonly number[] = [];

/** The node at which all rules without a `/` end. Each other rule has an end of its own. */
export const PLAIN_END = 0;

export class PositionGraph {
  readonly #alphabet: Alphabet;
  readonly #compilation: Compilation;
  /** By node. A union has no entry. */
  readonly positions: Position[] = [];
  /** For each rule, the node of its first positions. */
  readonly starts: readonly number[];
  readonly #parts: (readonly number[])[] = [];
  readonly #lastVisit: Int32Array;
  #visit = 0;

  constructor(rules: readonly Rule[], alphabet: Alphabet, compilation: Compilation) {
    this.#alphabet = alphabet;
    this.#compilation = compilation;
    this.#addMarker({ kind: "end" }, PLAIN_END, -1);
    this.starts = rules.map(({ expression }, rule) => {
      const end = expression.hasSlash ? this.#addMarker({ kind: "end" }, PLAIN_END, rule) : PLAIN_END;
      const node = this.#addNode();
      const tasks: Task[] = [{ expression, node, follow: end, isFallback: false }];
      for (let task = tasks.pop(); task !== undefined; task = tasks.pop()) this.#link(task, rule, tasks);
      return expression.nullable ? this.#addNode([node, end]) : node;
    });
    this.#lastVisit = new Int32Array(this.#parts.length);
  }

  /** The positions of the union of `nodes`, in ascending order. */
  expand(nodes: Iterable<number>): Int32Array {
    const parts = this.#parts;
    const lastVisit = this.#lastVisit;
    const visit = ++this.#visit;
    const found: number[] = [];
    const stack = [...nodes];
    let steps = 0;
    for (let node = stack.pop(); node !== undefined; node = stack.pop(), steps++) {
      if (lastVisit[node] === visit) continue;
      lastVisit[node] = visit;
      if (parts[node] === NONE) found.push(node);
      else for (const part of parts[node]) stack.push(part);
    }
    this.#compilation.consumeSteps(2 * steps + 4 * found.length);
    return new Int32Array(found).sort();
  }

  #addNode(parts = NONE): number {
    return this.#parts.push(parts) - 1;
  }

  #addMarker(leaf: Marker, follow: number, rule: number): number {
    const node = this.#addNode();
    this.positions[node] = { leaf, follow, rule, isFallback: false, categories: NONE };
    return node;
  }

  #link({ expression, node, follow, isFallback }: Task, rule: number, tasks: Task[]): void {
    switch (expression.kind) {
      case "choice":
        this.#parts[node] = expression.items.map((item) => {
          const first = this.#addNode();
          tasks.push({ expression: item, node: first, follow, isFallback });
          return first;
        });
        return;
      case "sequence": {
        let rest = follow;
        let firsts: number[] = [];
        for (let i = expression.items.length - 1; i >= 0; i--) {
          const item = expression.items[i];
          const first = this.#addNode();
          tasks.push({ expression: item, node: first, follow: rest, isFallback });
          rest = item.nullable ? this.#addNode([first, rest]) : first;
          if (item.nullable) firsts.push(first);
          else firsts = [first];
        }
        this.#parts[node] = firsts;
        return;
      }
      case "repeat": {
        const { item, quantifier } = expression;
        const body = this.#addNode();
        this.#parts[node] = [body];
        let afterBody = quantifier === "?" ? follow : this.#addNode([body, follow]);
        if (quantifier === "*?") {
          const head = this.#addMarker({ kind: "loop", body }, afterBody, rule);
          this.#parts[node] = [body, head];
          afterBody = this.#addNode([afterBody, head]);
        }
        tasks.push({ expression: item, node: body, follow: afterBody, isFallback: isFallback || quantifier === "*?" });
        return;
      }
      default: {
        const categories = expression.kind === "set" ? (this.#alphabet.members.get(expression.set) ?? NONE) : NONE;
        this.positions[node] = { leaf: expression, follow, rule, isFallback, categories };
      }
    }
  }
}
