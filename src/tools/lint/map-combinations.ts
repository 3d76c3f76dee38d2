// Enumerates the combinations of maps that language codes can match. There are infinitely many codes but few
// combinations.

import {
  countNodes,
  createSequence,
  createTextEnd,
  EMPTY_TEXT,
  getShorthandSet,
  type Node,
  needsBacktracking,
  parseCharacterList,
  simplifyNode,
} from "../../regex/index.ts";
import { union } from "../../unicodeset/inversion-list.ts";
import type { Budget } from "./budget.ts";
import { Explorer, type Letter, OUTSIDE } from "./explorer.ts";

/** The maps that some code matches. */
export interface MapCombination {
  /** Their indexes, ascending. */
  readonly maps: readonly number[];
  /** The shortest such code. */
  readonly code: string;
  /** False if a pattern has look-around, so that `code` may match a different combination. */
  readonly isExact: boolean;
}

/**
 * A superset of the combinations that codes can match, or undefined if they cannot be computed. A code is any text that
 * is not empty and has no white space or control characters.
 */
export function findMapCombinations(patterns: readonly Node[], budget: Budget): MapCombination[] | undefined {
  for (const pattern of patterns) budget.spend(countNodes(pattern));
  if (budget.isExhausted || patterns.some(needsBacktracking)) return undefined;
  const rules = patterns.map((pattern) => ({
    before: EMPTY_TEXT,
    after: simplifyNode(createSequence([pattern, createTextEnd()])),
  }));
  const excluded = union(getShorthandSet("s", { unicode: true }), parseCharacterList("\0-\x1f"));
  const explorer = new Explorer(rules, budget, [excluded, parseCharacterList("_"), parseCharacterList("-")]);
  const letters = explorer.letters.filter(({ text }) => !/[\0- \s\u0085]/.test(text));
  const hyphen = letters.find(({ text }) => text === "-") as Letter;

  // A map applies to a code as it is given or with "-" for "_", so the search keeps a state for each variant.
  const getSuccessorPairs = (given: number, read: number, letter: Letter): [number, number][] => {
    const others = explorer.getSuccessors(read, letter.text === "_" ? hyphen : letter);
    return explorer.getSuccessors(given, letter).flatMap((a) => others.map((b): [number, number] => [a, b]));
  };
  const start = explorer.createStarter("after")(OUTSIDE);
  const queue = [{ given: start, read: start, code: "" }];
  const seen = new Map<number, Set<number>>();
  const combinations = new Map<string, MapCombination>();
  for (const { given, read, code } of queue) {
    if (budget.isExhausted) return undefined;
    for (const [a, b] of code === "" ? [] : getSuccessorPairs(given, read, OUTSIDE)) {
      const maps = [...new Set([...explorer.getMatchedRules(a), ...explorer.getMatchedRules(b)])].sort((x, y) => x - y);
      combinations.getOrInsert(String(maps), { maps, code, isExact: !explorer.isApproximate });
    }
    for (const letter of letters) {
      for (const [a, b] of getSuccessorPairs(given, read, letter)) {
        budget.spend(1);
        if (seen.get(a)?.has(b)) continue;
        seen.getOrInsertComputed(a, () => new Set()).add(b);
        queue.push({ given: a, read: b, code: code + letter.text });
      }
    }
  }
  return budget.isExhausted ? undefined : [...combinations.values()];
}
