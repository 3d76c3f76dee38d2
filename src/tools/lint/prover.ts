// Proves that a rule can never decide a position.
//
// Nearly every rule can, and the quickest way to see that is to run the engine on a text made from its patterns. If an
// earlier rule decides there instead, the automata search for a position that this earlier rule misses. That position
// is run in turn, and either the rule decides it, or another earlier rule joins the candidates. When no position is
// left, it is proved that the candidates cover the rule. An inconclusive result ends the search without a proof.

import type { ParsedRule } from "../../srx/compiler/parsed-rule.ts";
import { findUnicodeBoundaries, toProposals } from "../../srx/compiler/unicode-matcher.ts";
import type { AppliedRule } from "../../srx/model.ts";
import { RULE_STEPS } from "./budget.ts";
import type { Entry, LintContext } from "./context.ts";
import type { Sides } from "./explorer.ts";
import { findWitness, type Witness } from "./find-witness.ts";
import { appendContinuations, guessWitness, type RuleRunner } from "./rule-runner.ts";
import { generateSample } from "./samples.ts";
import { getGuaranteedMatches } from "./scanning.ts";

/** The maximum number of witness searches for one rule. */
const MAX_SEARCH_ITERATIONS = 6;
/** The maximum number of break rules whose `after` sample is tried with an exception. */
const MAX_AFTER_SAMPLES = 8;

/** The rules of one language, ready to run. */
export interface RunnableRules {
  readonly language: string | undefined;
  readonly entries: readonly Entry[];
  readonly runner: RuleRunner;
}

/** The groups that precede and follow a group, over all languages that use it. */
export interface GroupNeighbors {
  /** The groups that always come before it, and then the group itself. */
  readonly earlier: ReadonlySet<string>;
  /** The groups that can come after it. Undefined if they are not known. */
  readonly later: readonly string[] | undefined;
}

/** Why a rule never decides. */
export interface Proof {
  /** Wherever the rule matches, one of these earlier rules also matches. With none, it matches nowhere. */
  readonly causes: readonly AppliedRule[];
  /** Whether that is proved only of the positions where a later rule may propose a break. */
  readonly onlyAtBreaks: boolean;
  readonly witness: Witness | undefined;
}

/** The engine's result at a position where the checked rule matches. */
interface Observation extends Witness {
  /** The rule that comes first there. */
  readonly first: Entry;
  readonly isProposed: boolean;
}

/** Seeks proofs about the rules of one group. */
export class Prover {
  readonly #context: LintContext;
  readonly #runnable: RunnableRules;
  readonly #neighbors: GroupNeighbors;
  readonly #indexes: Map<Entry, number>;
  readonly #afterSamples: readonly string[];

  constructor(context: LintContext, runnable: RunnableRules, neighbors: GroupNeighbors) {
    this.#context = context;
    this.#runnable = runnable;
    this.#neighbors = neighbors;
    this.#indexes = new Map(runnable.entries.map((entry, index) => [entry, index]));
    const afters = runnable.entries.flatMap(({ parsed }) => (parsed?.rule.break ? generateSample(parsed.after) : []));
    this.#afterSamples = [...new Set(afters)].filter(Boolean).slice(-MAX_AFTER_SAMPLES);
    context.budget.spend(RULE_STEPS * runnable.entries.length);
  }

  /** Finds a proposed break at which the rule of `entry` matches. */
  findProposedBreak(entry: Entry): Witness | undefined {
    if (!entry.parsed || this.#context.budget.isExhausted) return undefined;
    return this.#observe(entry, this.#generateCandidates(entry.parsed)).find(isListed);
  }

  prove(entry: Entry): Proof | undefined {
    const { parsed } = entry;
    if (!isAnalyzable(parsed) || this.#context.budget.isExhausted) return undefined;
    const budget = this.#context.budget.createProofBudget();
    const candidates = new Map<Entry, Sides>();
    const observations: Observation[] = [];
    let requireAny: Sides[] | undefined;
    const search = (without?: Entry) => {
      const exclude = [...candidates].flatMap(([candidate, positions]) => (candidate === without ? [] : positions));
      return findWitness({ match: parsed, exclude, requireAny }, budget);
    };

    let witnesses: Iterable<Witness> = this.#generateCandidates(parsed);
    for (let iteration = 0; ; iteration++) {
      const candidatesBefore = candidates.size;
      for (const observation of this.#observe(entry, witnesses)) {
        const { first } = observation;
        if (first === entry && observation.isProposed) return undefined;
        observations.push(observation);
        const isCandidate = first !== entry && this.#neighbors.earlier.has(first.rule.group);
        const positions = isCandidate && first.parsed && getGuaranteedMatches(first.parsed);
        if (positions) candidates.set(first, positions);
      }
      const isStalled = candidates.size === candidatesBefore && (iteration > 0 || observations.length > 0);
      if (isStalled) {
        // An exception decides nothing where no break is proposed, so it is enough to cover the other positions.
        if (requireAny || entry.rule.break || (candidates.size === 0 && !this.#findAdjacentBreak(observations)))
          return undefined;
        requireAny = this.#getLaterBreakRules(entry.rule);
        if (!requireAny) return undefined;
      }
      const found = search();
      if (found === "none") break;
      if (found === "unknown" || iteration === MAX_SEARCH_ITERATIONS) return undefined;
      witnesses = appendContinuations(found);
    }

    // Only the candidates that the proof needs are named. A break rule is kept where it can be, as it is the likely
    // cause.
    for (const candidate of [...candidates.keys()].sort((a, b) => Number(a.rule.break) - Number(b.rule.break))) {
      if (candidates.size > 1 && search(candidate) === "none") candidates.delete(candidate);
    }
    const shown = observations.filter((observation) => isListed(observation) && candidates.has(observation.first));
    const witness =
      candidates.size > 0
        ? (shown.find(({ first }) => first.rule.break) ?? shown[0])
        : this.#findAdjacentBreak(observations);
    // Without a witness, the exception may only guard against a break that no rule makes, which is harmless.
    if (requireAny && !witness) return undefined;
    const getRank = (each: Entry): number => this.#indexes.get(each) as number;
    const causes = [...candidates.keys()].sort((a, b) => getRank(a) - getRank(b)).map(({ rule }) => rule);
    return { causes, onlyAtBreaks: requireAny !== undefined, witness };
  }

  /**
   * Yields positions where the rule may match: followed by a sample of its own `after`, then by samples of break rules'
   * `after`.
   */
  *#generateCandidates(parsed: ParsedRule): Generator<Witness> {
    const guess = guessWitness(parsed);
    yield* appendContinuations(guess);
    if (parsed.rule.break) return;
    for (const ending of this.#afterSamples) yield { ...guess, text: guess.text.slice(0, guess.position) + ending };
  }

  *#observe(entry: Entry, witnesses: Iterable<Witness>): Generator<Observation> {
    const { runner, entries } = this.#runnable;
    for (const witness of witnesses) {
      const rules = runner.findRulesAt(witness);
      if (!rules.includes(this.#indexes.get(entry) as number)) continue;
      yield {
        ...witness,
        first: entries[rules[0]],
        isProposed: runner.proposes(rules) || this.#unicodeProposes(witness),
      };
    }
  }

  #unicodeProposes({ text, position }: Witness): boolean {
    if (!this.#context.document.options.useIcu4JBreakRules) return false;
    return toProposals(text, findUnicodeBoundaries(text, this.#runnable.language ?? "und")).includes(position);
  }

  /** The break rules that can come after `rule`. Undefined if the automata cannot tell where breaks may be proposed. */
  #getLaterBreakRules({ group, number }: AppliedRule): ParsedRule[] | undefined {
    const context = this.#context;
    const neighbors = this.#neighbors;
    if (!neighbors.later || context.document.options.useIcu4JBreakRules) return undefined;
    const entries = [group, ...neighbors.later].flatMap((name) => context.getEntries(name));
    context.budget.spend(entries.length);
    const breaks = entries
      .filter(({ rule }) => rule.break && (rule.group !== group || rule.number > number))
      .map(({ parsed }) => parsed);
    return breaks.every(isAnalyzable) ? breaks : undefined;
  }

  /** Finds an observation in which a break occurs on the other side of an adjacent white space character. */
  #findAdjacentBreak(observations: readonly Observation[]): Observation | undefined {
    const { runner, entries } = this.#runnable;
    return observations.find(({ text, position }) =>
      [position - 1, position + 1].some((other) => {
        if (other <= 0 || other >= text.length || !/\s/.test(text[Math.min(position, other)])) return false;
        return entries[runner.findRulesAt({ text, position: other })[0]]?.rule.break;
      }),
    );
  }
}

/** Whether automata can run a rule, and it sees the same text as the others. */
function isAnalyzable(parsed: ParsedRule | undefined): parsed is ParsedRule {
  return parsed !== undefined && !parsed.backtracks && !parsed.usesCode;
}

/** Whether `explain` lists the position, at that offset. */
function isListed({ text, position, isProposed }: Observation): boolean {
  return isProposed && position > 0 && position < text.length && !text.startsWith("\r\n", position - 1);
}
