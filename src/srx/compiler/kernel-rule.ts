// The trees that the kernel needs of a rule, and the program of a list of such rules.
import type { Limits } from "../../core/limits.ts";
import {
  canBeEmpty,
  countNodes,
  createLookAhead,
  createSequence,
  createSetNode,
  EMPTY_TEXT,
  getLastCharacters,
  hasLongCount,
  type Node,
  trimOptional,
} from "../../regex/index.ts";
import { createPatternSizeError, type ProgramSource } from "../runtime/program.ts";
import { testBoundary } from "./boundaries.ts";
import { findGuardUnits } from "./guards.ts";
import { ImageWriter, type KernelRule } from "./image-writer.ts";
import { inlineLookBehinds } from "./inline-lookaround.ts";
import { findOverlapCharacters } from "./overlap.ts";
import { type ParsedRule, usesResume } from "./parsed-rule.ts";
import { createSuffix } from "./suffix.ts";

/** A rule has several NFAs, and derived graphs are larger than their trees. */
const NODES_PER_TREE_NODE = 5;

export function toKernelRule({ rule, before, after }: ParsedRule): KernelRule {
  if (!rule.break) return { before, after, guardUnits: findGuardUnits(before, after) };
  const suffix = createSuffix(before, after);
  const hasResume = usesResume(before);
  const scans = hasResume || canBeEmpty(before) || findOverlapCharacters(before, after).length > 0;
  const scan = scans ? createSequence(after === EMPTY_TEXT ? [before] : [before, createLookAhead(after)]) : undefined;
  // The scan has the last word, so the test before it may be a cheap one.
  const isCostly = scans && (hasResume || hasLongCount(before));
  const lastCharacter = (): Node => (canBeEmpty(before) ? EMPTY_TEXT : createSetNode(getLastCharacters(before)));
  const tested = isCostly ? lastCharacter() : trimOptional(inlineLookBehinds(before), "start");
  return { before: tested, after, suffix, scan, usesResume: hasResume, guardUnits: findGuardUnits(tested, after) };
}

/** A rule whose scan finds the matches of one simplified pattern. */
export function toScanningRule(pattern: Node): KernelRule {
  return { before: EMPTY_TEXT, after: EMPTY_TEXT, scan: pattern, usesResume: usesResume(pattern) };
}

/**
 * The most nodes that the patterns of a list may have together. Repeats are what is limited: a list may always have a few
 * nodes for each character of its source.
 */
export function getMaxNodeCount(limits: Limits, sourceLength = 0): number {
  return 8 * (limits.patternNodes + sourceLength);
}

/** Throws if each pattern is within the limit, but together they are not. */
export function checkListSize(rules: readonly ParsedRule[], limits: Limits): number {
  let sourceLength = 0;
  let nodeCount = 0;
  for (const { rule, before, after } of rules) {
    sourceLength += rule.before.length + rule.after.length + 1;
    // Only a count makes a tree much larger than its source.
    if (rule.before.includes("{") || rule.after.includes("{")) nodeCount += countNodes(before) + countNodes(after);
  }
  const maxNodeCount = getMaxNodeCount(limits, sourceLength);
  if (nodeCount > maxNodeCount) throw createPatternSizeError(limits);
  return maxNodeCount;
}

/** `ranks` are those of the rules in a longer list. */
export function createProgramSource(
  rules: readonly KernelRule[],
  maxNodeCount: number,
  ranks?: readonly number[],
): ProgramSource {
  const writer = new ImageWriter();
  for (const [index, rule] of rules.entries()) {
    writer.writeRule(rule, { startsSection: ranks !== undefined && index > 0 && ranks[index] > ranks[index - 1] + 1 });
  }
  const nodeLimit = NODES_PER_TREE_NODE * maxNodeCount;
  return { image: writer.takePart(), nodeLimit, testBoundary: writer.hasBoundaries ? testBoundary : undefined };
}
