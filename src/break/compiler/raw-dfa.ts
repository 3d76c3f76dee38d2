/** A state of a forward automaton, before equal states and equal categories are merged. */
export interface RawState {
  /** The next state for each category. */
  readonly next: Int32Array;
  readonly accepting: number;
  readonly lookAhead: number;
  /** The status tags of a match in this state, ascending and without repeats. */
  readonly tags: readonly number[];
}

export interface RawDfa {
  /** The stop state, the start state, and then the others. */
  readonly states: readonly RawState[];
  readonly usesStartOfText: boolean;
}
