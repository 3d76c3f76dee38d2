// From a rule's two strings to their trees, with the conventions that SRX and Okapi add to the pattern language.

import { relocateError, SrxkitError } from "../../core/errors.ts";
import type { Limits } from "../../core/limits.ts";
import { CODE_OPENING, PCONT_STANDALONE } from "../../fragment/coded-text.ts";
import {
  ANY_CHARACTER,
  createLookAhead,
  createRepeat,
  createSequence,
  createSetNode,
  createTextStart,
  hasMatchingNode,
  mapChildren,
  type Node,
  needsBacktracking,
  type Pattern,
  parsePattern,
  simplifyNode,
  trimOptional,
} from "../../regex/index.ts";
import type { InversionList } from "../../unicodeset/inversion-list.ts";
import { type AppliedRule, NOAUTO } from "../model.ts";
import { inlineLookArounds } from "./inline-lookaround.ts";

/** The first characters of tag references. */
export const CODE_KINDS: InversionList = [CODE_OPENING, PCONT_STANDALONE + 1];

export interface ParsedRule {
  readonly rule: AppliedRule;
  /** Simplified, unless the rule backtracks. So is `after`. */
  readonly before: Node;
  readonly after: Node;
  readonly usesCode: boolean;
  /** Whether automata cannot run it. */
  readonly backtracks: boolean;
  /** The file that errors name. */
  readonly file: string | undefined;
}

export interface RuleContext {
  readonly limits: Limits;
  readonly file: string | undefined;
  /** Whether the rule will read a text in which each code is one character. If not, `\Y` matches nothing. */
  readonly seesCodes?: boolean;
}

/** `before` without Okapi's suffix. */
export function removeNoAuto(before: string): string {
  if (!before.endsWith(NOAUTO)) return before;
  const rest = before.slice(0, -NOAUTO.length);
  let backslashes = 0;
  while (rest[rest.length - 1 - backslashes] === "\\") backslashes++;
  return backslashes % 2 === 0 ? rest : before;
}

/** The two patterns of a rule, before they are simplified. An error names the rule. */
export function parsePatterns(
  rule: AppliedRule,
  context: RuleContext,
): Pick<ParsedRule, "before" | "after" | "usesCode"> {
  const { limits, file, seesCodes } = context;
  const parse = (side: string, source: string, follows?: Pattern): Pattern => {
    try {
      return parsePattern(source, { limits, code: seesCodes ? { kinds: CODE_KINDS } : undefined, follows });
    } catch (error) {
      throw error instanceof SrxkitError ? addRuleContext(error, rule, file, `, ${side}`) : error;
    }
  };
  const source = removeNoAuto(rule.before);
  const first = parse("beforebreak", source);
  const second = parse("afterbreak", rule.after, first);
  const usesCode = first.usesCode || second.usesCode;
  const before = source === "" ? ANY_CHARACTER : first.node;
  const codesMayFollow = usesCode && seesCodes && source === rule.before;
  return {
    before: codesMayFollow ? createSequence([before, createRepeat(createSetNode(CODE_KINDS), 0, Infinity)]) : before,
    after: second.node,
    usesCode,
  };
}

export function parseRule(rule: AppliedRule, context: RuleContext): ParsedRule {
  let { before, after, usesCode } = parsePatterns(rule, context);
  // Few rules have any of these escapes, and the others need not be searched for them.
  const hasRareEscape = /\\[1-9kG]/.test(rule.before + rule.after);
  if (hasRareEscape && !rule.break) [before, after] = [before, after].map(replaceResume);
  const backtracks = hasRareEscape && needsBacktracking(createSequence([before, createLookAhead(after)]));
  if (!backtracks) {
    [before, after] = [simplifyNode(before), simplifyNode(after)];
    // Few rules have a look-around, and the others are spared the work.
    if (!hasRareEscape && !usesCode && /\(\?<?=/.test(rule.before + rule.after)) {
      [before, after] = inlineLookArounds(before, after, rule.break);
    }
    if (!rule.break) before = trimOptional(before, "start");
    after = trimOptional(after, "end");
  }
  return { rule, before, after, usesCode, backtracks, file: context.file };
}

export function usesResume(node: Node): boolean {
  return hasMatchingNode(node, (part) => part.type === "resume");
}

/** A no-break rule does not search, so its `\G` is the start of the text. */
export function replaceResume(node: Node): Node {
  return node.type === "resume" ? createTextStart() : mapChildren(node, replaceResume);
}

/** Adds to an error that it is about this rule. */
export function addRuleContext(
  error: SrxkitError,
  rule: AppliedRule,
  file: string | undefined,
  side = "",
): SrxkitError {
  return relocateError(error, { file, line: rule.line }, `Rule ${rule.number} of the group "${rule.group}"${side}: `);
}
