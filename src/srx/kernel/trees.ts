// Builds syntax trees, with the facts about each that follow from its children.
import { OP_ATOMIC, OP_BOUNDARY, OP_CHOICE, OP_LOOK, OP_REPEAT, OP_RESUME, OP_SEQUENCE, OP_SET } from "./format.ts";
import { allocate, getMaximum, getMinimum, WORD_SIZE } from "./heap.ts";
import * as List from "./records/list.ts";
import * as Tree from "./records/tree.ts";

/** A tree whose children are the last `childCount` items of the list `stack`, which it removes. */
export function createTree(kind: i32, flags: i32, stack: i32, childCount: i32): i32 {
  const tree = allocate(Tree.SIZE + (kind === OP_REPEAT ? 2 : childCount) * WORD_SIZE);
  const first = List.getLength(stack) - childCount;
  let maxLength = kind === OP_SET ? 1 : 0;
  let depth = 0;
  let nullableCount = 0;
  for (let index = 0; index < childCount; index++) {
    const child = List.getItem(stack, first + index);
    Tree.setChild(tree, index, child);
    const length = Tree.getMaxLength(child);
    maxLength = kind === OP_SEQUENCE ? getMinimum(maxLength + length, Tree.UNBOUNDED) : getMaximum(maxLength, length);
    depth = getMaximum(depth, Tree.getAssertionDepth(child));
    if (Tree.hasFlag(child, Tree.IS_NULLABLE)) nullableCount++;
  }
  List.setLength(stack, first);

  const isAssertion = kind === OP_LOOK || kind === OP_BOUNDARY || kind === OP_RESUME;
  const isNullable =
    isAssertion || (kind === OP_CHOICE ? nullableCount > 0 : kind !== OP_SET && nullableCount === childCount);
  Tree.setKind(tree, kind);
  Tree.setFlags(tree, isNullable ? flags | Tree.IS_NULLABLE : flags);
  Tree.setChildCount(tree, childCount);
  Tree.setMaxLength(tree, isAssertion ? 0 : maxLength);
  Tree.setAssertionDepth(tree, kind === OP_ATOMIC || (isAssertion && !isCharacterTest(tree)) ? depth + 1 : depth);
  return tree;
}

/** Gives a new repeat its counts. `maxCount` may be UNBOUNDED. */
export function setCounts(repeat: i32, minCount: i32, maxCount: i32): void {
  const bodyLength = Tree.getMaxLength(repeat);
  Tree.setOperand(repeat, minCount);
  Tree.setMaxCount(repeat, maxCount);
  if (minCount === 0) Tree.setFlags(repeat, Tree.getFlags(repeat) | Tree.IS_NULLABLE);
  if (bodyLength > 0)
    Tree.setMaxLength(repeat, maxCount >= ((Tree.UNBOUNDED / bodyLength) | 0) ? Tree.UNBOUNDED : maxCount * bodyLength);
}

/** The choice among all items of the list `items`, which it empties. */
export function createChoice(items: i32): i32 {
  return createTree(OP_CHOICE, 0, items, List.getLength(items));
}

/** Whether a tree is a look-around of one character. */
export function isCharacterTest(tree: i32): boolean {
  return Tree.getKind(tree) === OP_LOOK && Tree.getKind(Tree.getBody(tree)) === OP_SET;
}
