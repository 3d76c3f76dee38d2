// Proofs can take exponential time, so they have a step budget. Counting steps instead of time makes the findings
// deterministic. A step is about the cost of visiting one NFA node.

/** The step budget of one proof. */
const PROOF_STEPS = 200_000;
/** The step budget of all proofs for one document. The largest rule files in use need a small part of it. */
const DOCUMENT_STEPS = 60_000_000;

/** The cost of processing one rule or map outside an automaton. */
export const RULE_STEPS = 20;
/** The fixed cost of constructing automata. */
export const SETUP_STEPS = 2000;

export class Budget {
  #remainingSteps: number;
  readonly #parent: Budget | undefined;

  constructor(steps = DOCUMENT_STEPS, parent?: Budget) {
    this.#remainingSteps = steps;
    this.#parent = parent;
  }

  get isExhausted(): boolean {
    return this.#remainingSteps <= 0 || (this.#parent?.isExhausted ?? false);
  }

  spend(steps: number): void {
    this.#remainingSteps -= steps;
    this.#parent?.spend(steps);
  }

  /** A child budget of `size` times PROOF_STEPS, whose steps also count against this one. */
  createProofBudget(size = 1): Budget {
    return new Budget(size * PROOF_STEPS, this);
  }
}
