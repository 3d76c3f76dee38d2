// The forward automaton for rules in the JDK's legacy syntax. It runs on ICU's engine, which knows neither `*?`, nor
// transparent characters, nor a look-ahead rule that a longer match can beat. So the states carry all three.
//
// `*?`. A state remembers the loops that a partial match has left. If no ordinary step takes the next character, the
// match resumes at their heads: with an ordinary step from there if it can, and otherwise with a loop's own.
// `/`. Each position in a state knows the slot in which its match saved its `/`. When such a match is complete, its
// slot is only pending, because ICU's engine would stop at once. Where the automaton has no step left, it goes to a
// last state that accepts the pending slot.
// Transparent characters lead from each state to itself.
import { ACCEPT_HERE, END_OF_TEXT, FIRST_CHARACTER_CATEGORY, FIRST_LOOK_AHEAD_SLOT, START_STATE } from "../tables.ts";
import type { Alphabet } from "./alphabet.ts";
import type { Compilation } from "./compilation.ts";
import { ListIndex } from "./list-index.ts";
import { type Position, PositionGraph } from "./positions.ts";
import type { RawDfa, RawState } from "./raw-dfa.ts";
import type { RuleSet } from "./syntax.ts";

/** A partial match: its position in a rule, and the slot of its `/`, or 0 if it has crossed none. */
interface Thread {
  readonly node: number;
  readonly slot: number;
}

interface State {
  /** At sets and loop heads. Those that crossed a `/` later come first, and no node comes twice. */
  readonly threads: readonly Thread[];
  /** The heads of the loops that can resume. */
  readonly loops: readonly Thread[];
  /** Where the match stands if those loops resume here. */
  readonly resumed: readonly Thread[];
  /** The slot that holds the end of the longest match so far, if that match has a `/`. */
  readonly pending: number;
  readonly accepting: number;
  readonly lookAhead: number;
}

const STOPPED: State = { threads: [], loops: [], resumed: [], pending: 0, accepting: 0, lookAhead: 0 };

export function buildLegacyAutomaton({ rules, ignore }: RuleSet, alphabet: Alphabet, compilation: Compilation): RawDfa {
  const graph = new PositionGraph(rules, alphabet, compilation);
  const transitions = new TransitionBuilder(graph, compilation);
  const transparent = new Set(ignore && alphabet.members.get(ignore));
  const index = new ListIndex();
  const states: State[] = [];
  const internState = (state: State, { isStart = false } = {}): number => {
    const { threads, loops, pending, accepting, lookAhead } = state;
    const key = [Number(isStart), pending, accepting, lookAhead, threads.length];
    for (const { node, slot } of [...threads, ...loops]) key.push(node, slot);
    compilation.consumeSteps(32 + 4 * key.length);
    const number = index.intern(key);
    if (number === states.length) compilation.checkRawStates(states.push(state));
    return number;
  };

  internState(STOPPED);
  // The start state and those after it accept, so that a character that no rule takes keeps its transparent ones.
  internState({ ...transitions.createStartState(), accepting: ACCEPT_HERE }, { isStart: true });
  const rawStates: RawState[] = [];
  for (const [number, state] of states.entries()) {
    const next = new Int32Array(alphabet.count);
    const isLast = state.accepting > ACCEPT_HERE || state === STOPPED;
    if (!isLast) {
      const step = transitions.createStepFunction(state);
      next[END_OF_TEXT] = internState(transitions.stepAtEndOfText(state));
      for (let category = FIRST_CHARACTER_CATEGORY; category < alphabet.count; category++) {
        if (transparent.has(category)) next[category] = number;
        else if (number === START_STATE) next[category] = internState({ ...step(category), accepting: ACCEPT_HERE });
        else next[category] = internState(step(category));
      }
    }
    rawStates.push({ next, accepting: state.accepting, lookAhead: state.lookAhead, tags: [] });
  }
  return { states: rawStates, usesStartOfText: false };
}

/** Computes the transitions of each state. */
class TransitionBuilder {
  readonly #graph: PositionGraph;
  readonly #compilation: Compilation;
  readonly #categorySets = new Map<readonly number[], Set<number>>();

  constructor(graph: PositionGraph, compilation: Compilation) {
    this.#graph = graph;
    this.#compilation = compilation;
  }

  createStartState(): State {
    const seeds = this.#graph.starts.map((node) => ({ node, slot: 0 }));
    // A break at the start would be no progress, so the slot of a `/` here stays unsaved.
    return { ...this.#createState(seeds, [], 0), pending: 0, lookAhead: 0 };
  }

  /** A loop that can go on matches at the end of the text, and so does a rule that has just reached its `/`. */
  stepAtEndOfText(state: State): State {
    const [loop] = this.#getLoops(state);
    if (state.lookAhead !== 0 || loop?.slot === 0) return { ...STOPPED, accepting: ACCEPT_HERE };
    return { ...STOPPED, accepting: loop?.slot ?? state.pending };
  }

  createStepFunction(state: State): (category: number) => State {
    const loops = this.#getLoops(state);
    const { resumed } = state;
    const bodies = loops.map(({ node }) => {
      const { leaf } = this.#graph.positions[node];
      return leaf.kind === "loop" ? [...this.#graph.expand([leaf.body])] : [];
    });
    const cost = 4 * (state.threads.length + resumed.length + bodies.flat().length);

    return (category) => {
      this.#compilation.consumeSteps(cost);
      const filterMatching = (threads: readonly Thread[], { isFallback }: { isFallback: boolean }) =>
        threads.filter(
          ({ node }) => this.#getPosition(node).isFallback === isFallback && this.#matchesCategory(node, category),
        );
      let ordinary = filterMatching(state.threads, { isFallback: false });
      if (ordinary.length === 0) ordinary = filterMatching(resumed, { isFallback: false });
      if (ordinary.length > 0) {
        // A loop stays behind the step if the step is in its own rule, or if it could have taken the character.
        const rules = new Set(ordinary.map(({ node }) => this.#getPosition(node).rule));
        const retainedLoops = loops.filter(
          ({ node }, i) =>
            rules.has(this.#getPosition(node).rule) ||
            bodies[i].some((first) => this.#matchesCategory(first, category)),
        );
        return this.#createState(this.#advanceThreads(ordinary), retainedLoops, state.pending);
      }
      const fallback = filterMatching([...state.threads, ...resumed], { isFallback: true });
      if (fallback.length > 0) return this.#createState(this.#advanceThreads(fallback), [], state.pending);
      return { ...STOPPED, accepting: state.pending };
    };
  }

  /** The state in which matches go on at `seeds`. If one of them is complete, the `loops` behind them end. */
  #createState(seeds: readonly Thread[], loops: readonly Thread[], pending: number): State {
    const used = new Set([pending, ...[...seeds, ...loops].map(({ slot }) => slot)]);
    let freeSlot = FIRST_LOOK_AHEAD_SLOT;
    while (used.has(freeSlot)) freeSlot++;

    const isEnd = ({ node }: Thread) => this.#getPosition(node).leaf.kind === "end";
    const reached = this.#computeClosure(seeds, freeSlot);
    const ends = reached.filter(isEnd);
    const retainedLoops = ends.length > 0 ? [] : loops;
    // As in the JDK, a rule that comes to its `/` again will break there, whichever way it goes on to match.
    const crossingRules = new Set(
      reached.filter(({ slot }) => slot === freeSlot).map(({ node }) => this.#getPosition(node).rule),
    );
    const changesSlot = ({ node, slot }: Thread) => slot !== 0 && crossingRules.has(this.#getPosition(node).rule);
    const activeThreads = reached.filter((thread) => !isEnd(thread));
    const threads = [
      ...activeThreads.filter(changesSlot).map(({ node }) => ({ node, slot: freeSlot })),
      ...activeThreads.filter((thread) => !changesSlot(thread)),
    ];
    const resumed = this.#computeClosure(this.#advanceThreads(retainedLoops), freeSlot);
    return {
      threads,
      loops: retainedLoops,
      resumed,
      // Of two matches that end together, one with a `/` wins, and of two such the later `/`.
      pending: ends.length > 0 ? ends[0].slot : pending,
      accepting: ends.some(({ slot }) => slot === 0) ? ACCEPT_HERE : 0,
      lookAhead: [...reached, ...resumed].some(({ slot }) => slot === freeSlot) ? freeSlot : 0,
    };
  }

  /** The threads at the positions of `seeds`. Those that cross a `/` to get there have `newSlot`. */
  #computeClosure(seeds: readonly Thread[], newSlot: number): Thread[] {
    const nodesBySlot = new Map<number, number[]>([[newSlot, []]]);
    for (const { node, slot } of seeds) nodesBySlot.getOrInsert(slot, []).push(node);
    const groups = [...nodesBySlot].map(([slot, nodes]) => ({ slot, nodes: this.#graph.expand(nodes) }));

    const isSlash = (node: number) => this.#getPosition(node).leaf.kind === "slash";
    const slashes = new Set(groups.flatMap(({ nodes }) => [...nodes].filter(isSlash)));
    const crossed: number[] = [];
    for (const slash of slashes) {
      for (const node of this.#graph.expand([this.#getPosition(slash).follow])) {
        if (isSlash(node)) slashes.add(node);
        else crossed.push(node);
      }
    }
    groups[0].nodes = this.#graph.expand(crossed);
    this.#compilation.consumeSteps(32 * groups.reduce((count, { nodes }) => count + nodes.length, 0));

    const seen = new Set(slashes);
    const threads: Thread[] = [];
    for (const { slot, nodes } of groups) {
      for (const node of nodes) {
        if (!seen.has(node)) threads.push({ node, slot });
        seen.add(node);
      }
    }
    return threads;
  }

  #getPosition(node: number): Position {
    return this.#graph.positions[node];
  }

  #matchesCategory(node: number, category: number): boolean {
    const { categories } = this.#getPosition(node);
    return this.#categorySets.getOrInsertComputed(categories, () => new Set(categories)).has(category);
  }

  #advanceThreads(threads: readonly Thread[]): Thread[] {
    return threads.map(({ node, slot }) => ({ node: this.#getPosition(node).follow, slot }));
  }

  /** The loops at whose heads the state stands, and those that it remembers. */
  #getLoops({ threads, loops }: State): Thread[] {
    const heads = threads.filter(({ node }) => this.#getPosition(node).leaf.kind === "loop");
    const nodes = new Set(heads.map(({ node }) => node));
    return [...heads, ...loops.filter(({ node }) => !nodes.has(node))];
  }
}
