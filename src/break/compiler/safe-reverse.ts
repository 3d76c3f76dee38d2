// The table that lets an iterator start in the middle of a text.
//
// Two neighbouring characters are a safe pair if they lead every state to one and the same state. Whatever came
// before them, the match that is under way there goes on just as a new match from before the pair would. The reverse
// table reads backward and stops when it has read such a pair.
//
// Unlike ICU, this also asks that the states between the two save the same look-ahead slot. Otherwise the true match
// could break there, and the new one not.
import { FIRST_CHARACTER_CATEGORY, type ForwardTable, START_STATE, STOP_STATE, type StateTable } from "../tables.ts";
import type { Compilation } from "./compilation.ts";
import { ListIndex } from "./list-index.ts";

export function buildSafeReverse(forward: ForwardTable, categoryCount: number, compilation: Compilation): StateTable {
  const safeFirsts: number[][] = Array.from({ length: categoryCount }, () => []);
  for (let first = FIRST_CHARACTER_CATEGORY; first < categoryCount; first++) {
    const reached = new Set<number>();
    for (let state = START_STATE; state < forward.stateCount; state++) {
      reached.add(forward.next[state * categoryCount + first]);
    }
    const middleStates = [...reached];
    const saveSameSlot = middleStates.every(
      (middle) => forward.lookAhead[middle] === forward.lookAhead[middleStates[0]],
    );
    let steps = 4 * categoryCount;
    for (let second = FIRST_CHARACTER_CATEGORY; second < categoryCount; second++) {
      const end = forward.next[middleStates[0] * categoryCount + second];
      let equalCount = 1;
      while (
        equalCount < middleStates.length &&
        forward.next[middleStates[equalCount] * categoryCount + second] === end
      )
        equalCount++;
      if (equalCount === middleStates.length && (saveSameSlot || end === STOP_STATE)) safeFirsts[second].push(first);
      steps += equalCount;
    }
    compilation.consumeSteps(steps);
  }

  // A state is the list of categories that would now make a safe pair, so the table is minimal as it stands.
  const states = new ListIndex();
  states.intern([]);
  const nextStates = safeFirsts.map((firsts) => START_STATE + states.intern(firsts));
  const stateCount = START_STATE + states.lists.length;
  const next = new Uint16Array(stateCount * categoryCount);
  states.lists.forEach((firsts, number) => {
    const row = (START_STATE + number) * categoryCount;
    next.set(nextStates, row);
    for (const first of firsts) next[row + first] = STOP_STATE;
  });
  return { stateCount, next };
}
