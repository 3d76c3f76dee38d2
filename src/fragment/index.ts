/**
 * Text with inline codes and markers, as in XLIFF 2.
 *
 * @module srxkit/fragment
 */
export { SrxkitError } from "../core/errors.ts";
export type { LimitOptions, Limits } from "../core/limits.ts";
export {
  CODE_CLOSING,
  CODE_OPENING,
  CODE_STANDALONE,
  isChar1,
  isCTag,
  MARKER_CLOSING,
  MARKER_OPENING,
  PCONT_STANDALONE,
  TAGREF_BASE,
  TAGREF_MAX,
  toChar1,
  toChar2,
  toKey,
  toRef,
} from "./coded-text.ts";
export { type Content, hasContentAfter } from "./content.ts";
export {
  Fragment,
  type FragmentPart,
  type InsertCodeOptions,
} from "./fragment.ts";
export type { FromXliffOptions } from "./from-xliff.ts";
export type { ContentJSON, FragmentJSON, TagJSON } from "./json.ts";
export { type RangeSegmenter, type SegmentNodesOptions, segmentNodes } from "./nodes.ts";
export type { TagStatus } from "./pairing.ts";
export type { SegmentState } from "./resegmentation.ts";
export { type Note, Store, type Tags } from "./store.ts";
export {
  type CanReorder,
  type CodeJSON,
  type CodeSpanProperties,
  CTag,
  type CTagInit,
  type Directionality,
  type ExtAttribute,
  type MarkerJSON,
  type MarkerProperties,
  MTag,
  type MTagInit,
  PCont,
  type Tag,
  type TagType,
  TermTag,
} from "./tags.ts";
export type { ToXliffOptions } from "./to-xliff.ts";
export type { AttributesJSON, PartJSON, TextElementJSON, UnitJSON } from "./unit/model.ts";
export { Unit, type UnitFromXliffOptions, type UnitOptions, type UnitSegment } from "./unit/unit.ts";
export type { ContentKinds, FragmentOptions, FragmentView } from "./view.ts";
