// Explores the engine's automata over all possible texts. A transition may depend on an assertion that the two adjacent
// characters cannot decide, such as a long look-ahead. Both outcomes are then followed, so the reached states are an
// over-approximation: an unreached state is proved impossible, but a generated text may be spurious and must be
// verified.

import { DEFAULT_LIMITS } from "../../core/limits.ts";
import { countAtMost } from "../../core/sorted-lists.ts";
import { countNodes, getChildren, type Node } from "../../regex/index.ts";
import { createProgramSource, getMaxNodeCount } from "../../srx/compiler/kernel-rule.ts";
import { CLASS_OUTSIDE, NO, YES } from "../../srx/kernel/format.ts";
import { ASKING, getTag, isLive } from "../../srx/kernel/records/state.ts";
import { type Kernel, Program, releaseKernel } from "../../srx/runtime/program.ts";
import { contains, type InversionList } from "../../unicodeset/inversion-list.ts";
import { partitionCodePoints } from "../../unicodeset/partition.ts";
import { type Budget, SETUP_STEPS } from "./budget.ts";
import { READABLE } from "./samples.ts";

/** Two simplified patterns. They match at a position if `before` ends there and `after` starts there. */
export interface Sides {
  readonly before: Node;
  readonly after: Node;
}

/** A character class, and a character to write for it. */
export interface Letter {
  readonly characterClass: number;
  readonly text: string;
}

/** What lies beyond either end of the text. */
export const OUTSIDE: Letter = { characterClass: CLASS_OUTSIDE, text: "" };

/** A step costs about as much as visiting this many nodes of the graph. */
const STEP_COST = 4;

/** The sets in some patterns: all of them, and those that test the character behind a position or ahead of it. */
class SetCollector {
  readonly all = new Set<InversionList>();
  readonly behind = new Set<InversionList>();
  readonly ahead = new Set<InversionList>();

  add(node: Node): void {
    if ("set" in node) this.all.add(node.set);
    if (node.type === "wordBoundary") for (const sets of [this.behind, this.ahead]) sets.add(node.set);
    if (node.type === "look" && node.body.type === "set") this[node.behind ? "behind" : "ahead"].add(node.body.set);
    for (const child of getChildren(node)) this.add(child);
  }
}

/** Its states are the kernel's. They are valid until any other rules run. */
export class Explorer {
  readonly budget: Budget;
  /** Whether the search has met such an assertion, so that a text that it generates may not match. */
  isApproximate = false;
  /** One for each class, the most readable first. */
  readonly letters: readonly Letter[];
  readonly #kernel: Kernel;
  readonly #sets = new SetCollector();

  /** @param extraSets Sets whose members need letters of their own. */
  constructor(rules: readonly Sides[], budget: Budget, extraSets: readonly InversionList[] = []) {
    this.budget = budget;
    const trees = rules.flatMap(({ before, after }) => [before, after]);
    for (const tree of trees) this.#sets.add(tree);
    const nodeCount = trees.reduce((sum, tree) => sum + countNodes(tree), 0);
    releaseKernel();
    const sides = rules.map(({ before, after }) => ({ before, after }));
    this.#kernel = new Program(createProgramSource(sides, getMaxNodeCount(DEFAULT_LIMITS, nodeCount))).open();

    const sets = [...this.#sets.all, ...extraSets];
    const { starts, classes, samples } = partitionCodePoints(sets);
    const codePoints = new Map<number, number>();
    for (const codePoint of [...READABLE, ...samples])
      codePoints.getOrInsert(classes[countAtMost(starts, codePoint) - 1], codePoint);
    this.letters = Array.from(codePoints.values(), (codePoint) => ({
      characterClass: this.#kernel.getClass(codePoint),
      text: String.fromCodePoint(codePoint),
    }));
    this.#kernel.takeStepCount();
    budget.spend(SETUP_STEPS + nodeCount + samples.length * sets.length + starts.length);
  }

  /** A function from the letter on the other side of a position to the state in which all rules start to read `side`. */
  createStarter(side: keyof Sides): (context: Letter) => number {
    const entry = this.#kernel.createExplorationState(side === "before");
    return ({ characterClass }) => this.#kernel.getTransition(entry, characterClass);
  }

  /** All that the rules' tests can tell about a letter on that side of a position. */
  getContextKey({ text }: Letter, side: "behind" | "ahead"): string {
    return Array.from(this.#sets[side], (set) =>
      text !== "" && contains(set, text.codePointAt(0) as number) ? 1 : 0,
    ).join("");
  }

  /** The states that a letter can lead to. Some are missing if the budget is exhausted. */
  getSuccessors(state: number, { characterClass }: Letter): number[] {
    const { budget } = this;
    const kernel = this.#kernel;
    const found: number[] = [];
    const pending = [this.isFinished(state) ? state : kernel.getTransition(state, characterClass)];
    for (let next = pending.pop(); next !== undefined && !budget.isExhausted; next = pending.pop()) {
      if (getTag(next) === ASKING) {
        this.isApproximate = true;
        pending.push(kernel.getTransition(next, NO), kernel.getTransition(next, YES));
      } else if (!found.includes(next)) found.push(next);
      budget.spend(STEP_COST + kernel.takeStepCount());
    }
    return found;
  }

  /** Whether each rule has matched or failed. */
  isFinished(state: number): boolean {
    return !isLive(state);
  }

  /** Whether the first rule has matched or may still match. */
  hasFirstRule(state: number): boolean {
    return this.#kernel.getThreadCount(state) > 0 && this.#kernel.getThreadRule(state, 0) === 0;
  }

  /** The ascending indexes of the rules that have matched in a finished state. */
  getMatchedRules(state: number): number[] {
    return Array.from({ length: this.#kernel.getThreadCount(state) }, (_, index) =>
      this.#kernel.getThreadRule(state, index),
    );
  }
}
