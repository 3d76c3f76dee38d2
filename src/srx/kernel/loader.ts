// Turns an image into a program. format.ts describes the image. Every reference and count is checked, so that a damaged
// image fails here.
import { FINAL_BASE, FINAL_ZERO, LEADING_BASE, LEADING_ZERO } from "../../core/packing-digits.ts";
import { initializeClasses } from "./classes.ts";
import { textEnd, textStart, UNIT_SIZE } from "./context.ts";
import * as Format from "./format.ts";
import { allocate, WORD_SIZE } from "./heap.ts";
import { fail, getUnit, multiply } from "./machine.ts";
import * as CharacterSet from "./records/character-set.ts";
import * as Cursor from "./records/cursor.ts";
import * as Guard from "./records/guard.ts";
import * as List from "./records/list.ts";
import * as Pattern from "./records/pattern.ts";
import * as Program from "./records/program.ts";
import * as Rule from "./records/rule.ts";
import * as Tree from "./records/tree.ts";
import { createChoice, createTree, isCharacterTest, setCounts } from "./trees.ts";

const OPCODE_MASK: i32 = (1 << Format.OPCODE_BITS) - 1;
const CODE_POINT_LIMIT: i32 = 0x110000;
const TREE_FLAG_LIMIT: i32 = 4;
const FLAG_LIMIT: i32 = 32;

// Lists that every load reuses: the trees by number, the machine's stack, and the suffixes of the break rules.
let trees: i32 = 0;
let stack: i32 = 0;
let suffixes: i32 = 0;
let loadedProgram: i32 = 0;
let readPosition: i32 = 0;
let sectionNumber: i32 = 0;

export function initializeLoader(): void {
  trees = List.createList();
  stack = List.createList();
  suffixes = List.createList();
}

/** Loads the image that is the current text, in the form of core/packing.ts. It may expand `nodeLimit` NFA nodes. */
export function loadProgram(nodeLimit: i32): i32 {
  const loaded = allocate(Program.SIZE);
  Program.setSets(loaded, List.createList());
  Program.setRules(loaded, List.createList());
  Program.setScanningRules(loaded, List.createList());
  Program.setLookBehinds(loaded, List.createList());
  Program.setNodeAllowance(loaded, nodeLimit);
  loadedProgram = loaded;
  List.setLength(trees, 0);
  sectionNumber = 1;
  readPosition = textStart;
  while (readPosition < textEnd) runInstruction(readInteger(Tree.UNBOUNDED));
  check(List.getLength(stack) === 0 && List.getLength(Program.getSets(loaded)) > 0);

  initializeClasses(loaded);
  Program.setCursors(loaded, allocate(List.getLength(Program.getScanningRules(loaded)) * Cursor.SIZE));
  const suffixChoice = createChoice(suffixes);
  const prefilterFlags = Pattern.IS_PREFILTER | Pattern.IS_APPROXIMATE;
  Program.setPrefilter(loaded, Pattern.createPattern(suffixChoice, prefilterFlags));
  Program.setResumedPrefilter(loaded, Pattern.createPattern(suffixChoice, prefilterFlags | Pattern.STARTS_ANYWHERE));
  Program.setFilters(loaded, allocate(Program.FILTER_COUNT * Pattern.SIZE));
  addFilter(0);
  addFilter(Pattern.IS_BACKWARD);
  addFilter(Pattern.PRUNES_RULES);
  addFilter(Pattern.PRUNES_RULES | Pattern.IS_BACKWARD);
  return loaded;
}

function addFilter(flags: i32): void {
  const filter = Program.getFilter(loadedProgram, flags);
  Pattern.setFlags(filter, flags | Pattern.IS_FILTER | Pattern.RUNS_ALL_RULES | Pattern.IS_APPROXIMATE);
}

function check(condition: boolean): void {
  if (!condition) fail(Format.FAILURE_IMAGE);
}

/** The next integer, which must be below `limit`. */
function readInteger(limit: i32): i32 {
  let leading = 0;
  while (readPosition < textEnd) {
    const digit = getUnit(readPosition);
    readPosition += UNIT_SIZE;
    if (digit >= LEADING_ZERO) {
      leading = multiply(leading, LEADING_BASE) + digit - LEADING_ZERO;
      continue;
    }
    const value = multiply(leading, FINAL_BASE) + digit - FINAL_ZERO;
    if (value >= 0 && value < limit) return value;
    break;
  }
  fail(Format.FAILURE_IMAGE);
  return 0;
}

function popTree(): i32 {
  check(List.getLength(stack) > 0);
  return List.popItem(stack);
}

function runInstruction(instruction: i32): void {
  const opcode = instruction & OPCODE_MASK;
  const operand = instruction >> Format.OPCODE_BITS;
  if (opcode === Format.OP_REFERENCE) {
    check(operand < List.getLength(trees));
    List.pushItem(stack, List.getItem(trees, operand));
  } else if (opcode === Format.OP_RULE) {
    addRule(operand);
  } else if (opcode === Format.OP_DISCARD) {
    popTree();
  } else {
    check(opcode < Format.OP_RULE);
    const tree = opcode === Format.OP_SET ? readSet(operand) : readComposite(opcode, operand);
    List.pushItem(trees, tree);
    List.pushItem(stack, tree);
  }
}

function readSet(edgeCount: i32): i32 {
  const sets = Program.getSets(loadedProgram);
  const baseCount = readInteger(List.getLength(sets) + 1);
  check(edgeCount <= textEnd - readPosition);
  const set = allocate(CharacterSet.SIZE + (edgeCount + baseCount) * WORD_SIZE);
  CharacterSet.setEdgeCount(set, edgeCount);
  CharacterSet.setBaseCount(set, baseCount);
  for (let index = 0; index < baseCount; index++) {
    const base = List.getItem(trees, readInteger(List.getLength(trees)));
    check(Tree.getKind(base) === Format.OP_SET);
    CharacterSet.setBase(set, index, Tree.getOperand(base));
  }
  let edge = 0;
  for (let index = 0; index < edgeCount; index++) {
    edge += readInteger(CODE_POINT_LIMIT + 1 - edge);
    CharacterSet.setEdge(set, index, edge);
  }
  const tree = createTree(Format.OP_SET, 0, stack, 0);
  Tree.setOperand(tree, List.getLength(sets));
  List.pushItem(sets, set);
  return tree;
}

function readComposite(opcode: i32, operand: i32): i32 {
  const hasItems = opcode === Format.OP_SEQUENCE || opcode === Format.OP_CHOICE;
  const childCount = hasItems ? operand : opcode === Format.OP_RESUME ? 0 : 1;
  check(childCount <= List.getLength(stack) && (hasItems || operand < TREE_FLAG_LIMIT));
  const tree = createTree(opcode, hasItems ? 0 : operand, stack, childCount);
  if (opcode === Format.OP_REPEAT) {
    const minCount = readInteger(Tree.UNBOUNDED);
    const countLimit = readInteger(Tree.UNBOUNDED);
    setCounts(tree, minCount, countLimit === 0 ? Tree.UNBOUNDED : countLimit - 1);
  } else if (!hasItems && opcode !== Format.OP_ATOMIC && !isCharacterTest(tree)) {
    const isBehind =
      opcode === Format.OP_BOUNDARY || (opcode === Format.OP_LOOK && (operand & Format.LOOK_BEHIND) !== 0);
    if (isBehind) List.pushItem(Program.getLookBehinds(loadedProgram), Tree.getBody(tree));
    // The pattern of a boundary or of `\G` is never expanded. It only refers to the tree.
    const patternTree = opcode === Format.OP_LOOK ? Tree.getBody(tree) : tree;
    const kindFlag = opcode === Format.OP_LOOK ? Pattern.STOPS_AT_MATCH : 0;
    Tree.setOperand(tree, Pattern.createPattern(patternTree, kindFlag | (isBehind ? Pattern.IS_BACKWARD : 0)));
  }
  return tree;
}

function addRule(flags: i32): void {
  check(flags < FLAG_LIMIT);
  const rules = Program.getRules(loadedProgram);
  const rule = allocate(Rule.SIZE);
  Rule.setFlags(rule, flags);
  if (Rule.hasFlag(rule, Format.RULE_STARTS_SECTION)) sectionNumber++;
  if (Rule.hasFlag(rule, Format.RULE_SCANS)) addScan(rule, popTree());
  if (Rule.hasFlag(rule, Format.RULE_BREAKS)) {
    Rule.setOutcome(rule, sectionNumber);
    const suffix = popTree();
    // A rule whose suffix is part of another rule's has the empty choice.
    if (Tree.getKind(suffix) !== Format.OP_CHOICE || Tree.getChildCount(suffix) > 0) List.pushItem(suffixes, suffix);
  }
  Rule.setAfter(rule, Pattern.createPattern(popTree(), Pattern.STOPS_AT_MATCH));
  Rule.setBefore(rule, Pattern.createPattern(popTree(), Pattern.STOPS_AT_MATCH | Pattern.IS_BACKWARD));
  Pattern.setRuleIndex(Rule.getAfter(rule), List.getLength(rules));
  Pattern.setRuleIndex(Rule.getBefore(rule), List.getLength(rules));
  if (Rule.hasFlag(rule, Format.RULE_HAS_GUARDS)) {
    const required = readInteger(CODE_POINT_LIMIT);
    Rule.setBeforeGuard(rule, createGuard(required, readInteger(CODE_POINT_LIMIT)));
    Rule.setAfterGuard(rule, createGuard(readInteger(CODE_POINT_LIMIT), 0));
  }
  List.pushItem(rules, rule);
}

function addScan(rule: i32, tree: i32): void {
  const scanningRules = Program.getScanningRules(loadedProgram);
  Rule.setScan(rule, Pattern.createPattern(tree, Pattern.IS_ORDERED));
  Rule.setScanTrace(rule, Pattern.createPattern(tree, Pattern.TRACE_FLAGS));
  Rule.setCursorIndex(rule, List.getLength(scanningRules));
  List.pushItem(scanningRules, rule);
}

function createGuard(required: i32, excluded: i32): i32 {
  if (required === 0) return 0;
  const guard = allocate(Guard.SIZE);
  Guard.setRequired(guard, required);
  Guard.setExcluded(guard, excluded);
  return guard;
}
