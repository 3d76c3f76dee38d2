// A break rule scans, so it does not propose every position where it matches: `a+` proposes only the end of "aaa".
//
// A scan can pass over a match only if that match overlaps another, so that one ends strictly inside the other. The two
// characters around that end are then neighbours within `before`, the first can end `before`, and the second can start
// `after`. Where a rule has no such pair, it proposes every position where it matches.
import { canBeEmpty, getChildren, getFirstCharacters, getLastCharacters, type Node } from "../../regex/index.ts";
import { ALL, EMPTY, type InversionList, intersect, union, unionAll } from "../../unicodeset/inversion-list.ts";

/** The second characters of such pairs within `inner`, which is `before` or a pattern that matches less. */
export function findOverlapCharacters(before: Node, after: Node, inner: Node = before): InversionList {
  return intersect(getFollowSet(inner, getLastCharacters(before)), canBeEmpty(after) ? ALL : getFirstCharacters(after));
}

/** A superset of the characters that can come right after one of `ends` within a match of `node`. */
function getFollowSet(node: Node, ends: InversionList): InversionList {
  if (node.type === "look" || node.type === "set") return EMPTY;
  const canEnd = (part: Node): boolean => intersect(getLastCharacters(part), ends).length > 0;
  let found = unionAll(getChildren(node).map((child) => getFollowSet(child, ends)));
  if (node.type === "repeat" && node.max > 1 && canEnd(node.body)) found = union(found, getFirstCharacters(node.body));
  if (node.type !== "sequence") return found;
  let isAfterEnd = false;
  for (const item of node.items) {
    if (isAfterEnd) found = union(found, getFirstCharacters(item));
    isAfterEnd = canEnd(item) || (isAfterEnd && canBeEmpty(item));
  }
  return found;
}
