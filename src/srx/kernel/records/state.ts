// A state is the address of its record (state-record.ts) plus a tag in the three low bits, so that the inner loop needs
// no load to know whether to go on. A terminal state has no record.
//
// A step is taken at a position, over the character beyond it. So it knows both neighbours of the position, and a match
// that ends there shows in the state after that character.

/** Some threads go on. */
export const RUNNING: i32 = 1;
/** Some threads go on, and a match ended where the last step was taken. */
export const MATCHED: i32 = 2;
/** The last step needs the answer to an assertion, which is this state's input. */
export const ASKING: i32 = 3;
/** A run starts here. The input is the class of the character on the side that the run does not read. */
export const ENTRY: i32 = 4;
/** Every thread has matched, and each stands for a rule. */
export const RULE_LIST: i32 = 5;
const TERMINAL: i32 = 6;
const TAG_BITS: i32 = 3;
const TAG_MASK: i32 = 7;

export const DEAD: i32 = TERMINAL;
/** No thread goes on, and a match ended where the last step was taken. */
export const LAST_MATCH: i32 = (1 << TAG_BITS) | TERMINAL;
/** The result is a match that ends after the last step, whatever follows. */
export const ACCEPTED: i32 = (2 << TAG_BITS) | TERMINAL;
/** The result depends on text that a stream has not received. */
export const STARVED: i32 = (3 << TAG_BITS) | TERMINAL;

export function getTag(state: i32): i32 {
  return state & TAG_MASK;
}

export function getRecord(state: i32): i32 {
  return state & ~TAG_MASK;
}

export function isTerminal(state: i32): boolean {
  return getTag(state) === TERMINAL;
}

/** Whether the state takes another character. */
export function isLive(state: i32): boolean {
  return getTag(state) <= MATCHED;
}

export function followsMatch(state: i32): boolean {
  return getTag(state) === MATCHED || state === LAST_MATCH;
}
