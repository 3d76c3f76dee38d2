// Finding a true boundary in the middle of a text, without reading it from the start.
//
// Enter the text a little earlier, in every state at once, and start a further match wherever one of those might end.
// The match that a pass from the start would be in is always among them. So where a character stops them all, no match
// continues, and there is a boundary. ICU's safe reverse table only looks at pairs of characters, and can mislead when
// rules look ahead or go back. This holds for any table.
import { countCodeUnits, splitsPair } from "../../text/utf16.ts";
import { ACCEPT_HERE, STOP_STATE } from "../tables.ts";
import type { BreakDfa } from "./dfa.ts";

const INITIAL_LOOKBACK = 8;

/** A boundary that the rules give before `offset`, as close as the text allows. `lowerBound` is a known boundary. */
export function findBoundaryBefore(dfa: BreakDfa, text: string, offset: number, lowerBound: number): number {
  // After this many steps, scanning from `lowerBound` is faster.
  const budget = { steps: offset - lowerBound };
  for (let lookback = INITIAL_LOOKBACK; offset - lookback > lowerBound && budget.steps > 0; lookback *= 4) {
    const from = offset - lookback;
    const found = findFirstSafeBoundary(dfa, text, splitsPair(text, from) ? from - 1 : from, offset, budget);
    if (found !== undefined) return found;
  }
  return lowerBound;
}

function findFirstSafeBoundary(
  dfa: BreakDfa,
  text: string,
  from: number,
  to: number,
  budget: { steps: number },
): number | undefined {
  const { accepting, lookAhead, stateCount } = dfa.rules.forward;
  const { initialState } = dfa;
  let activeStates: Iterable<number> = new Array(stateCount).keys();
  let mayStart = true;
  for (let position = from; position < to && budget.steps > 0;) {
    const codePoint = text.codePointAt(position) as number;
    const category = dfa.getCategory(codePoint);
    const nextStates = new Set<number>();
    for (const state of activeStates) {
      const next = dfa.step(state, category);
      if (next !== STOP_STATE) nextStates.add(next);
      mayStart ||= lookAhead[state] !== 0 || (accepting[state] === ACCEPT_HERE && accepting[next] !== ACCEPT_HERE);
      budget.steps--;
    }
    if (nextStates.size === 0) return position;
    if (mayStart) {
      const first = dfa.step(initialState, category);
      nextStates.add(first);
      // A failed match consumes one code point, so the next may start right after it.
      mayStart = accepting[first] !== ACCEPT_HERE || lookAhead[initialState] !== 0;
    }
    activeStates = nextStates;
    position += countCodeUnits(codePoint);
  }
  return undefined;
}
