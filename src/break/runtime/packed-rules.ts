// Reads the built-in rules, which scripts/generators/30-break-rules.ts compiles ahead of time.
//
// The tailorings of one kind of boundary differ in few characters, so they share one map from code points to classes.
// Each then maps those classes to its own categories.
import { unpackAscending, unpackIntegers, unpackLike } from "../../core/packing.ts";
import { BreakDfa } from "./dfa.ts";

/** The runs of code points that share a class: where they start, ascending, and their classes. */
export interface PackedClasses {
  readonly starts: string;
  readonly classes: string;
}

/** The tables are packed integers, named as in `BreakTables`. */
export interface PackedRules {
  /** The key of the rules' source, which is kept apart since few programs need it. */
  readonly name: string;
  readonly classes: PackedClasses;
  readonly categoryOfClass: string;
  readonly firstDictionaryCategory: number;
  /** If there is one, `next` is packed like the `next` of these rules. */
  readonly model?: Pick<PackedRules, "next" | "model">;
  readonly next: string;
  readonly accepting: string;
  readonly lookAhead: string;
  readonly statusIndex: string;
  readonly statuses: string;
}

let dfaCache: Map<object, BreakDfa> | undefined;

/** The DFA for built-in rules, which is unpacked on first use. */
export function getDfa(packed: PackedRules): BreakDfa {
  dfaCache ??= new Map();
  let dfa = dfaCache.get(packed);
  if (dfa === undefined) {
    dfa = unpackDfa(packed);
    dfaCache.set(packed, dfa);
  }
  return dfa;
}

function unpackTransitions({ model, next }: Pick<PackedRules, "next" | "model">): string {
  return model === undefined ? next : unpackLike(unpackTransitions(model), next);
}

function unpackDfa(packed: PackedRules): BreakDfa {
  const unpackColumn = (integers: string): Uint16Array => new Uint16Array(unpackIntegers(integers));
  const categoryOfClass = unpackIntegers(packed.categoryOfClass);
  const next = unpackColumn(unpackTransitions(packed));
  const accepting = unpackColumn(packed.accepting);
  return new BreakDfa({
    categories: {
      starts: new Int32Array(unpackAscending(packed.classes.starts)),
      classes: unpackColumn(packed.classes.classes).map((shared) => categoryOfClass[shared]),
    },
    categoryCount: next.length / accepting.length,
    firstDictionaryCategory: packed.firstDictionaryCategory,
    forward: {
      stateCount: accepting.length,
      next,
      accepting,
      lookAhead: unpackColumn(packed.lookAhead),
      statusIndex: unpackColumn(packed.statusIndex),
    },
    usesStartOfText: false,
    statuses: new Int32Array(unpackIntegers(packed.statuses)),
  });
}
