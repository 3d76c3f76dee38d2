// Where segments are long, as sentences are, most characters are skippable: a run of them has no boundary, and the state
// after it depends on its last character alone. Others, such as combining marks, leave those states as they are. A scan
// skips over both without stepping, which makes English sentences about twice as fast.
import { formatHex } from "../../text/utf16.ts";
import { ACCEPT_HERE, type BreakTables, FIRST_CHARACTER_CATEGORY, STOP_STATE } from "../tables.ts";

// What a character does in a skippable run.
export const ENDS_RUN = 0;
export const SETS_STATE = 1;
const KEEPS_STATE = 2;

const ASCII_SIZE = 0x80;

/** The part of a BreakDfa that says how characters move it. */
interface Automaton {
  readonly rules: Pick<BreakTables, "forward" | "categoryCount" | "firstDictionaryCategory">;
  readonly initialState: number;
  getCategory(codePoint: number): number;
  step(state: number, category: number): number;
}

/** What each category does in a skippable run, or undefined if such runs would be too short to gain from. */
export function computeSkipRoles(dfa: Automaton): Uint8Array | undefined {
  const { forward, categoryCount, firstDictionaryCategory } = dfa.rules;
  const roles = new Uint8Array(categoryCount);
  // The states in which skippable characters start a match.
  const entryStates = new Set<number>();
  const skippableCategories: number[] = [];

  const tryAddCategory = (category: number): boolean => {
    const entryState = dfa.step(dfa.initialState, category);
    const isSkippable =
      category < firstDictionaryCategory &&
      entryState !== STOP_STATE &&
      forward.accepting[entryState] === ACCEPT_HERE &&
      [entryState, ...entryStates].every((state) => dfa.step(state, category) === entryState) &&
      (entryStates.has(entryState) ||
        skippableCategories.every((other) => dfa.step(entryState, other) === dfa.step(dfa.initialState, other)));
    if (isSkippable) {
      entryStates.add(entryState);
      skippableCategories.push(category);
      roles[category] = SETS_STATE;
    }
    return isSkippable;
  };

  if (![..."a "].every((character) => tryAddCategory(dfa.getCategory(character.charCodeAt(0))))) return undefined;
  const others: number[] = [];
  for (let category = FIRST_CHARACTER_CATEGORY; category < firstDictionaryCategory; category++) {
    if (!tryAddCategory(category)) others.push(category);
  }
  for (const category of others) {
    if ([...entryStates].every((state) => dfa.step(state, category) === state)) roles[category] = KEEPS_STATE;
  }
  return roles;
}

/** A sticky regex for a skippable run of ASCII, which the runtime reads faster than a loop can. */
export function buildAsciiSkipPattern(roles: Uint8Array): RegExp {
  let members = "";
  for (let unit = 0; unit < ASCII_SIZE; unit++) if (roles[unit]) members += `\\x${formatHex(unit).slice(2)}`;
  return new RegExp(`[${members}]*`, "y");
}

/** Where the skippable run from `start` ends. `roles` has an entry for each code unit. */
export function findSkippableRunEnd(text: string, start: number, roles: Uint8Array, ascii: RegExp): number {
  let position = start;
  // A space or a quotation mark often comes first, and says nothing of the script.
  if (position + 2 < text.length && text.charCodeAt(position + 2) < ASCII_SIZE) {
    ascii.lastIndex = position;
    ascii.test(text);
    position = ascii.lastIndex;
  }
  while (position < text.length && roles[text.charCodeAt(position)] !== ENDS_RUN) position++;
  return position;
}

/** The offset of the last character from `start` up to `end` that sets the state, or else `start - 1`. */
export function findLastStateSetter(text: string, start: number, end: number, roles: Uint8Array): number {
  let position = end - 1;
  while (position >= start && roles[text.charCodeAt(position)] === KEEPS_STATE) position--;
  return position;
}
