// The forward automaton for rules in ICU's syntax: the subset construction over positions, with two additions.
//
// Chaining. If a character ends a match, it also counts as the first character of any rule that allows chaining in.
// Look-ahead. A state that holds a rule's `/` saves the position in a slot, and one that holds that rule's end reads it.
// A state can save only one slot, so rules whose `/` meet in a state share theirs.
import { contains, type InversionList } from "../../unicodeset/inversion-list.ts";
import { ACCEPT_HERE, FIRST_LOOK_AHEAD_SLOT, START_OF_TEXT, START_STATE } from "../tables.ts";
import type { Alphabet } from "./alphabet.ts";
import type { Compilation } from "./compilation.ts";
import { ListIndex } from "./list-index.ts";
import { PLAIN_END, type Position, PositionGraph } from "./positions.ts";
import type { RawDfa, RawState } from "./raw-dfa.ts";
import type { Rule } from "./syntax.ts";

/** No match chains on from a category whose first code point is in `unchained`. */
export function buildIcuAutomaton(
  rules: readonly Rule[],
  alphabet: Alphabet,
  unchained: InversionList,
  compilation: Compilation,
): RawDfa {
  const graph = new PositionGraph(rules, alphabet, compilation);
  const { positions } = graph;
  const states = new ListIndex();
  const rows: Int32Array[] = [];
  const addRow = (): Int32Array => {
    compilation.consumeSteps(4 * alphabet.count);
    return rows[rows.push(new Int32Array(alphabet.count)) - 1];
  };

  /** For each category, the nodes that follow those of `from` that take it. */
  const collectSteps = (from: Int32Array): (number[] | undefined)[] => {
    const steps: (number[] | undefined)[] = new Array(alphabet.count);
    for (const node of from) {
      const { categories, follow } = positions[node];
      compilation.consumeSteps(categories.length);
      for (const category of categories) {
        const follows = steps[category];
        if (follows === undefined) steps[category] = [follow];
        else follows.push(follow);
      }
    }
    return steps;
  };

  const chainSteps = collectSteps(graph.expand(graph.starts.filter((_, rule) => rules[rule].chainsIn)));
  const chains = new ListIndex();
  const chainByCategory = Array.from(chainSteps, (follows, category) =>
    chains.intern(follows === undefined || contains(unchained, alphabet.samples[category]) ? [] : follows),
  );

  // Most steps recur in many states, so each is expanded once. A step is its follow nodes, then its chain.
  const steps = new ListIndex();
  const targets: number[] = [];
  const getTargetState = (follows: number[], chain: number): number => {
    const step = steps.intern([...follows, chain]);
    if (step === targets.length) {
      let target = graph.expand(follows);
      if (target[0] === PLAIN_END && chains.lists[chain].length > 0) {
        target = graph.expand([...target, ...chains.lists[chain]]);
      }
      targets.push(states.intern(target));
      compilation.checkRawStates(states.lists.length);
    }
    return targets[step];
  };

  states.intern([]);
  addRow();
  const first = graph.expand(graph.starts);
  const atStart = Array.from(first, (node) => positions[node]).filter(takesStartOfText);
  const usesStartOfText = atStart.length > 0;
  if (usesStartOfText) {
    // The start state only takes the step on {bof}, which leads into all rules, and past {bof} in those that have it.
    states.intern([BEFORE_TEXT]);
    addRow()[START_OF_TEXT] = states.intern(graph.expand([...first, ...atStart.map(({ follow }) => follow)]));
  } else {
    states.intern(first);
  }

  while (rows.length < states.lists.length) {
    const stepsByCategory = collectSteps(states.lists[rows.length]);
    const row = addRow();
    stepsByCategory.forEach((follows, category) => {
      row[category] = getTargetState(follows as number[], chainByCategory[category]);
    });
  }

  const markers = states.lists.map((nodes, state) =>
    usesStartOfText && state === START_STATE ? [] : getMarkers(nodes, positions),
  );
  const slotByRule = assignSlots(markers, rules.length);
  return { states: rows.map((next, state) => ({ next, ...getActions(markers[state], slotByRule) })), usesStartOfText };
}

/** Stands for the start state's positions when the rules use `{bof}`. It is no node. */
const BEFORE_TEXT = -1;

function takesStartOfText({ leaf }: Position): boolean {
  return leaf.kind === "set" && leaf.set.startOfText === true;
}

/** The tags, slashes and ends among `nodes`. */
function getMarkers(nodes: Int32Array, positions: readonly Position[]): Position[] {
  const markers: Position[] = [];
  for (const node of nodes) if (positions[node].leaf.kind !== "set") markers.push(positions[node]);
  return markers;
}

/** The slot of each rule, or 0 for a rule without one. As in ICU, the last state in which two `/` meet decides. */
function assignSlots(markersByState: readonly Position[][], ruleCount: number): Int32Array {
  const groupByRule = new Map<number, number>();
  for (const [state, markers] of markersByState.entries()) {
    const rules = markers.filter(({ leaf }) => leaf.kind === "slash").map(({ rule }) => rule);
    const group = rules.map((rule) => groupByRule.get(rule)).find((earlier) => earlier !== undefined) ?? state;
    for (const rule of rules) groupByRule.set(rule, group);
  }
  const slotByGroup = new Map([...new Set(groupByRule.values())].map((group, i) => [group, FIRST_LOOK_AHEAD_SLOT + i]));
  const slots = new Int32Array(ruleCount);
  for (const [rule, group] of groupByRule) slots[rule] = slotByGroup.get(group) as number;
  return slots;
}

/** Of several ends, the first look-ahead rule's wins. Markers come in the order of their rules. */
function getActions(markers: readonly Position[], slotByRule: Int32Array): Omit<RawState, "next"> {
  let accepting = 0;
  let lookAhead = 0;
  const tags = new Set<number>();
  for (const { leaf, rule } of markers) {
    if (leaf.kind === "tag") tags.add(leaf.value);
    else if (leaf.kind === "slash") lookAhead = slotByRule[rule];
    else if (accepting <= ACCEPT_HERE) accepting = rule < 0 ? ACCEPT_HERE : slotByRule[rule] || accepting;
  }
  return { accepting, lookAhead, tags: [...tags].sort((a, b) => a - b) };
}
