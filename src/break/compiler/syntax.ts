// What both rule parsers produce. A variable's expression is shared by all its uses, so the trees form a graph.
import type { InversionList } from "../../unicodeset/inversion-list.ts";

/** What one step of a rule can take. */
export interface CharacterSet {
  readonly codePoints: InversionList;
  /** Whether the set holds `{bof}`. */
  readonly startOfText?: boolean;
  /** Whether the set holds `{eof}`. */
  readonly endOfText?: boolean;
}

export type Leaf =
  | { readonly kind: "set"; readonly set: CharacterSet }
  | { readonly kind: "tag"; readonly value: number }
  | { readonly kind: "slash" };

export type Quantifier = "?" | "*" | "+" | "*?";

type Branch =
  | { readonly kind: "sequence" | "choice"; readonly items: readonly Expression[] }
  | { readonly kind: "repeat"; readonly item: Expression; readonly quantifier: Quantifier };

export type Expression = (Leaf | Branch) & {
  /** Whether a match can pass over it without a step. */
  readonly nullable: boolean;
  readonly hasSlash: boolean;
  /** Its nodes, with variables written out. */
  readonly size: number;
};

export interface Rule {
  readonly expression: Expression;
  /** Whether a match that ends on a character can run on into this rule from that character. */
  readonly chainsIn: boolean;
}

export interface RuleSet {
  /** The forward rules. There is at least one. */
  readonly rules: readonly Rule[];
  /** Every set in the source, used or not. */
  readonly sets: readonly CharacterSet[];
  readonly dictionary?: CharacterSet;
  /** The legacy syntax's transparent characters. */
  readonly ignore?: CharacterSet;
  readonly lookAheadHardBreak?: boolean;
  /** `!!LBCMNoChain`: no match chains on from a combining mark. */
  readonly noChainOnMarks?: boolean;
}

export function createSetNode(set: CharacterSet): Expression {
  return { kind: "set", set, nullable: false, hasSlash: false, size: 1 };
}

export function createTag(value: number): Expression {
  return { kind: "tag", value, nullable: true, hasSlash: false, size: 1 };
}

/** ICU's `/`, which a match passes freely. */
export const OPEN_SLASH: Expression = { kind: "slash", nullable: true, hasSlash: true, size: 1 };

/** The legacy `/`. The automaton takes a match across it, and so knows which `/` each match has crossed. */
export const GATED_SLASH: Expression = { kind: "slash", nullable: false, hasSlash: true, size: 1 };

function createBranch(kind: "sequence" | "choice", items: readonly Expression[], nullable: boolean): Expression {
  if (items.length === 1) return items[0];
  const size = items.reduce((sum, item) => sum + item.size, 1);
  return { kind, items, nullable, hasSlash: items.some((item) => item.hasSlash), size };
}

const isNullable = (expression: Expression): boolean => expression.nullable;

export function createSequence(items: readonly Expression[]): Expression {
  return createBranch("sequence", items, items.every(isNullable));
}

export function createChoice(items: readonly Expression[]): Expression {
  return createBranch("choice", items, items.some(isNullable));
}

/** As in ICU, `+` takes at least one character, even where its item could match nothing. */
export function createRepeat(item: Expression, quantifier: Quantifier): Expression {
  return {
    kind: "repeat",
    item,
    quantifier,
    nullable: quantifier !== "+",
    hasSlash: item.hasSlash,
    size: item.size + 1,
  };
}
