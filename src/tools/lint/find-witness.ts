// Searches all texts for a position where one rule matches and some others do not.
//
// The text before a position and the text after it are independent, except for the two adjacent characters. So each
// side is explored on its own, outward from the position, and gives the sets of rules that can match on that side. A
// position is a pair of such sets that agree about the two characters.

import { countNodes, mapChildren, type Node } from "../../regex/index.ts";
import type { Budget } from "./budget.ts";
import { Explorer, OUTSIDE, type Sides } from "./explorer.ts";

export interface Query {
  readonly match: Sides;
  /** None of these may match at the position. */
  readonly exclude?: readonly Sides[];
  /** If given, one of these must match there too. */
  readonly requireAny?: readonly Sides[] | undefined;
}

/** A position in a text. */
export interface Witness {
  readonly text: string;
  readonly position: number;
}

/** One side of a position. */
interface SideMatch {
  readonly text: string;
  /** The indexes of the patterns that match. */
  readonly patternIds: readonly number[];
}

/**
 * `"none"` proves that there is no such position, and `"unknown"` says that the budget ran out. A witness is certain
 * only where no pattern looks further than one character around, so it must be verified.
 */
export function findWitness({ match, exclude = [], requireAny }: Query, budget: Budget): Witness | "none" | "unknown" {
  const rules = [match, ...exclude, ...(requireAny ?? [])];
  for (const { before, after } of rules) budget.spend(countNodes(before) + countNodes(after));
  if (budget.isExhausted) return "unknown";

  const intern = createLookAroundInterner();
  const explorer = new Explorer(
    rules.map(({ before, after }) => ({ before: intern(before), after: intern(after) })),
    budget,
  );
  const lefts = exploreSide(explorer, "before");
  const rights = exploreSide(explorer, "after");

  let best: Witness | undefined;
  for (const [contextKey, leftMatches] of lefts) {
    for (const left of leftMatches.values()) {
      for (const right of rights.get(contextKey)?.values() ?? []) {
        budget.spend(left.patternIds.length * right.patternIds.length);
        if (budget.isExhausted) return best ?? "unknown";
        const others = left.patternIds.filter((id) => id > 0 && right.patternIds.includes(id));
        if (others[0] <= exclude.length || (requireAny && others.length === 0)) continue;
        const witness = { text: left.text + right.text, position: left.text.length };
        if (!best || scoreWitness(witness) < scoreWitness(best)) best = witness;
      }
    }
  }
  return best ?? (budget.isExhausted ? "unknown" : "none");
}

/**
 * Lower is better. Short texts are preferred, and a position at either end is penalized, since no break can occur
 * there.
 */
function scoreWitness({ text, position }: Witness): number {
  return text.length + (position === 0 || position === text.length ? 1000 : 0);
}

/** Interns equal look-arounds as one node, so that they have the same outcome in all rules. */
function createLookAroundInterner(): (node: Node) => Node {
  const nodesByKey = new Map<string, Node>();
  const intern = (node: Node): Node => {
    if (node.type !== "look" || node.body.type === "set") return mapChildren(node, intern);
    return nodesByKey.getOrInsert(JSON.stringify(node), node);
  };
  return intern;
}

/**
 * The sets of rules, all with the first rule, that can match on one side of a position. They are keyed by what the rules'
 * tests can tell about the two characters at the position.
 */
function exploreSide(explorer: Explorer, side: keyof Sides): Map<string, Map<string, SideMatch>> {
  const isBackward = side === "before";
  const letters = [...explorer.letters, OUTSIDE];
  const nearKeys = letters.map((letter) => explorer.getContextKey(letter, isBackward ? "behind" : "ahead"));
  const found = new Map<string, Map<string, SideMatch>>();
  const seen = new Map<string, Set<number>>();
  const queue: { state: number; text: string; farKey: string; contextKey?: string }[] = [];

  const getStart = explorer.createStarter(side);
  for (const letter of letters) {
    const farKey = explorer.getContextKey(letter, isBackward ? "ahead" : "behind");
    if (!queue.some((start) => start.farKey === farKey)) queue.push({ state: getStart(letter), text: "", farKey });
  }
  for (const from of queue) {
    if (explorer.budget.isExhausted) break;
    const { farKey } = from;
    for (const [index, letter] of letters.entries()) {
      for (const state of explorer.getSuccessors(from.state, letter)) {
        if (!explorer.hasFirstRule(state)) continue;
        const contextKey =
          from.contextKey ?? (isBackward ? `${nearKeys[index]} ${farKey}` : `${farKey} ${nearKeys[index]}`);
        const text = isBackward ? letter.text + from.text : from.text + letter.text;
        if (explorer.isFinished(state)) {
          const patternIds = explorer.getMatchedRules(state);
          const matchesByIds = found.getOrInsertComputed(contextKey, () => new Map());
          const existing = matchesByIds.get(String(patternIds));
          if (!existing || (text !== "" && text.length < existing.text.length))
            matchesByIds.set(String(patternIds), { text, patternIds });
        } else if (!seen.get(contextKey)?.has(state)) {
          seen.getOrInsertComputed(contextKey, () => new Set()).add(state);
          queue.push({ state, text, farKey, contextKey });
        }
      }
    }
  }
  return found;
}
