// Tokenizes a pattern's source text, using the construct ranges that the parser reports.

import { SrxkitError } from "../../core/errors.ts";
import type { Limits } from "../../core/limits.ts";
import { type Construct, type Pattern, parsePattern } from "../../regex/index.ts";
import { catchSrxkitError } from "./context.ts";

export interface Token {
  readonly construct: Construct;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A message about an offset in a pattern. */
export interface PatternDiagnostic {
  readonly offset: number;
  readonly message: string;
}

/** Replaces each character of an escape, of flags and of a class body in `skeleton`. */
export const MASK_CHARACTER = "\0";

export interface TokenizedPattern {
  readonly source: string;
  readonly pattern: Pattern;
  readonly tokens: readonly Token[];
  /** The source with its escapes masked. */
  readonly literals: string;
  /** The source with its escapes, flags, comments and the insides of its classes masked. */
  readonly skeleton: string;
}

export function tokenizePattern(source: string, limits: Limits, follows?: Pattern): TokenizedPattern | SrxkitError {
  const tokens: Token[] = [];
  const trace = (construct: Construct, start: number, end: number): void => {
    tokens.push({ construct, start, end, text: source.slice(start, end) });
  };
  const pattern = catchSrxkitError(() => parsePattern(source, { limits, follows, trace }));
  if (pattern instanceof SrxkitError) return pattern;

  const units = source.split("");
  for (const { construct, start, end } of tokens) if (construct === "escape") units.fill(MASK_CHARACTER, start, end);
  // The delimiters \Q and \E belong to no token.
  const literals = units.join("").replace(/\\[QE]/g, MASK_CHARACTER + MASK_CHARACTER);
  const skeletonUnits = literals.split("");
  for (const { construct, start, end, text } of tokens) {
    if (construct === "class") skeletonUnits.fill(MASK_CHARACTER, start + 1, end - 1);
    else if (construct === "flags" || text.startsWith("(?#")) skeletonUnits.fill(MASK_CHARACTER, start + 1, end);
  }
  return { source, pattern, tokens, literals, skeleton: skeletonUnits.join("") };
}

export function getTokens({ tokens }: TokenizedPattern, construct: Construct): Token[] {
  return tokens.filter((token) => token.construct === construct);
}

/** Whether the pattern turns on a flag anywhere. */
export function setsFlag(tokenized: TokenizedPattern, flag: string): boolean {
  return getTokens(tokenized, "flags").some(({ text }) => text.split("-")[0].includes(flag));
}
