/**
 * ICU's UnicodeSet on Unicode 17, and the helpers for text that JavaScript lacks.
 *
 * @module srxkit/unicodeset
 */

export { SrxkitError } from "../core/errors.ts";
export type { LimitOptions, Limits } from "../core/limits.ts";
export { CharacterIterator, type MoveOrigin } from "../text/character-iterator.ts";
export {
  compareCodePointOrder,
  countChar32,
  getChar32Limit,
  getChar32Start,
  moveIndex32,
} from "../text/code-points.ts";
export { unescapeText, unescapeText as unescape } from "../text/escapes.ts";
export type { CaseMode } from "./case-closure.ts";
export { caseCompare, type FoldOptions, foldCase } from "./full-case.ts";
export type { SpanCondition } from "./matcher.ts";
export type { ToPatternOptions } from "./options.ts";
export { listProperties, listPropertyValues, type PropertyInfo, type PropertyName } from "./property-list.ts";
export { SerializedUnicodeSet } from "./serialized.ts";
export { UnicodeSetIterator } from "./set-iterator.ts";
export type { CountedSpan } from "./string-span.ts";
export { type TitleOptions, toTitle } from "./title-case.ts";
export { type PatternOptions, type SymbolTable, UnicodeSet } from "./unicode-set.ts";
