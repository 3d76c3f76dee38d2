// Entry point of regex/. syntax/ parses a pattern into a tree, and backtracker/ runs the trees that automata cannot.
export { type BacktrackedText, Backtracker, type ScanCursor } from "./backtracker/backtracker.ts";
export {
  canBeEmpty,
  countNodes,
  getFirstCharacters,
  getLastCharacters,
  getMaxLength,
  getMinLength,
  hasLongCount,
  needsBacktracking,
} from "./syntax/analysis.ts";
export { createTextEnd, createTextStart } from "./syntax/anchors.ts";
export {
  ANY_CHARACTER,
  createChoice,
  createLookAhead,
  createLookBehind,
  createNegativeLookAhead,
  createNegativeLookBehind,
  createRepeat,
  createSequence,
  createSetNode,
  EMPTY_TEXT,
  getChildren,
  hasMatchingNode,
  mapChildren,
  type Node,
  type NodeOf,
} from "./syntax/ast.ts";
export { getShorthandSet, parseCharacterList } from "./syntax/named-sets.ts";
export { removeConditions, removeReferences } from "./syntax/over-approximate.ts";
export { type Construct, type Pattern, parsePattern } from "./syntax/parser.ts";
export { simplifyNode, trimOptional } from "./syntax/simplify.ts";
