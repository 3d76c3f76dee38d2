// Finds, for `explain`, how far a rule's two patterns reach from a position. It takes the longest match of each.
import { removeReferences, simplifyNode } from "../../regex/index.ts";
import { splitsPair } from "../../text/utf16.ts";
import type { AppliedRule } from "../model.ts";
import type { Haystack } from "../runtime/haystack.ts";
import type { RuleMatch } from "../runtime/matcher.ts";
import { Program } from "../runtime/program.ts";
import { createProgramSource, getMaxNodeCount } from "./kernel-rule.ts";
import { parsePatterns, type RuleContext, replaceResume } from "./parsed-rule.ts";

/** At most this many code units are shown on each side, so that `.*` cannot make explaining quadratic. */
const MAX_SHOWN_LENGTH = 500;

const alignOffset = (text: string, offset: number): number => (splitsPair(text, offset) ? offset - 1 : offset);

export class ExtentFinder {
  readonly #program: Program;
  #generation = -1;
  #beforePattern = 0;
  #afterPattern = 0;

  constructor(rule: AppliedRule, context: RuleContext) {
    const patterns = parsePatterns(rule, context);
    const [before, after] = removeReferences([patterns.before, patterns.after]).map((node) =>
      simplifyNode(replaceResume(node)),
    );
    this.#program = new Program(createProgramSource([{ before, after }], getMaxNodeCount(context.limits)));
  }

  getMatchedText({ offset, start }: RuleMatch, haystack: Haystack): { before: string; after: string } {
    const { text } = haystack;
    const kernel = this.#program.open(haystack);
    if (this.#generation !== this.#program.generation) {
      this.#generation = this.#program.generation;
      this.#beforePattern = kernel.createExtentPattern(0, true);
      this.#afterPattern = kernel.createExtentPattern(0, false);
    }
    const first = alignOffset(text, Math.max(0, offset - MAX_SHOWN_LENGTH));
    const last = alignOffset(text, Math.min(text.length, offset + MAX_SHOWN_LENGTH));
    const from = start >= 0 ? Math.max(first, start) : kernel.findExtent(this.#beforePattern, offset, first);
    return {
      before: text.slice(from, offset),
      after: text.slice(offset, kernel.findExtent(this.#afterPattern, offset, last)),
    };
  }
}
