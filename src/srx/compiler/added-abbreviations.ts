// Decides where the rules for a caller's abbreviations go in a rule list. They precede the first break rule that can match
// within a line, so a file that starts with rules for line breaks keeps them, as the built-in rules do.
import { getChildren, type Node } from "../../regex/index.ts";
import { type InversionList, subtract } from "../../unicodeset/inversion-list.ts";
import { createAbbreviationRules } from "../abbreviations.ts";
import type { Abbreviation, AppliedRule } from "../model.ts";
import { toAppliedRules } from "../validate.ts";
import { parsePatterns, type RuleContext } from "./parsed-rule.ts";

const LINE_BREAKS: InversionList = [0x0a, 0x0e, 0x85, 0x86, 0x2028, 0x202a];

/** `rules` with exceptions for the abbreviations. */
export function insertAbbreviationRules(
  rules: readonly AppliedRule[],
  abbreviations: readonly Abbreviation[],
  context: RuleContext,
): readonly AppliedRule[] {
  if (abbreviations.length === 0) return rules;
  const index = rules.findIndex((rule) => breaksWithinLine(rule, context));
  const added = toAppliedRules("abbreviations", createAbbreviationRules(abbreviations, { anyFile: true }));
  return rules.toSpliced(index < 0 ? rules.length : index, 0, ...added);
}

export function breaksWithinLine(rule: AppliedRule, context: RuleContext): boolean {
  if (!rule.break) return false;
  const { before, after } = parsePatterns(rule, context);
  return !needsLineBreak(before) && !needsLineBreak(after);
}

function needsLineBreak(node: Node): boolean {
  if (node.type === "set") return subtract(node.set, LINE_BREAKS).length === 0;
  if (node.type === "choice") return node.items.every(needsLineBreak);
  const isOptional = (node.type === "repeat" && node.min === 0) || (node.type === "look" && node.negated);
  return !isOptional && getChildren(node).some(needsLineBreak);
}
