// The inline elements of XLIFF 1.x and 2.x, and the kind of tag reference that stands for each in coded text.
import { CODE_CLOSING, CODE_OPENING, CODE_STANDALONE, isCTag, MARKER_CLOSING, MARKER_OPENING } from "./coded-text.ts";

type Version = 1 | 2;

interface InlineElement {
  readonly versions: readonly Version[];
  /** The kind of the reference for the element, or for its start tag if it has an `endKind`. */
  readonly kind: number;
  /** Only for an element around translatable content: the kind of the reference for its end tag. */
  readonly endKind?: number;
}

const INLINE_ELEMENTS: ReadonlyMap<string, InlineElement> = /* @__PURE__ */ new Map<string, InlineElement>([
  ["g", { versions: [1], kind: CODE_OPENING, endKind: CODE_CLOSING }],
  ["bx", { versions: [1], kind: CODE_OPENING }],
  ["bpt", { versions: [1], kind: CODE_OPENING }],
  ["ex", { versions: [1], kind: CODE_CLOSING }],
  ["ept", { versions: [1], kind: CODE_CLOSING }],
  ["x", { versions: [1], kind: CODE_STANDALONE }],
  ["it", { versions: [1], kind: CODE_STANDALONE }],
  ["ph", { versions: [1, 2], kind: CODE_STANDALONE }],
  ["mrk", { versions: [1, 2], kind: MARKER_OPENING, endKind: MARKER_CLOSING }],
  ["pc", { versions: [2], kind: CODE_OPENING, endKind: CODE_CLOSING }],
  ["sc", { versions: [2], kind: CODE_OPENING }],
  ["ec", { versions: [2], kind: CODE_CLOSING }],
  ["sm", { versions: [2], kind: MARKER_OPENING }],
  ["em", { versions: [2], kind: MARKER_CLOSING }],
  // A <cp> is text. It counts as a code only if it names no character.
  ["cp", { versions: [2], kind: CODE_STANDALONE }],
]);

export function isInlineElement(name: string, version: Version): boolean {
  return INLINE_ELEMENTS.get(name)?.versions.includes(version) ?? false;
}

/** Whether an element is a code: neither a marker nor a `<cp>`. */
export const isCodeElement = (name: string): boolean => name !== "cp" && isCTag(INLINE_ELEMENTS.get(name)?.kind ?? 0);

/** Whether an element is a code without a span, such as `<ph>`. */
export const isStandaloneElement = (name: string): boolean =>
  isCodeElement(name) && getReferenceKind(name) === CODE_STANDALONE;

/** Whether an element stands around translatable content, as `<g>`, `<pc>` and `<mrk>` do. */
export function wrapsContent(name: string, version: Version): boolean {
  return getEndReferenceKind(name) !== undefined && isInlineElement(name, version);
}

/** The kind of the reference for an element, or for its start tag. An unknown element is a standalone code. */
export function getReferenceKind(name: string): number {
  return INLINE_ELEMENTS.get(name)?.kind ?? CODE_STANDALONE;
}

/** The kind of the reference for the end tag of an element that wraps content. */
export function getEndReferenceKind(name: string): number | undefined {
  return INLINE_ELEMENTS.get(name)?.endKind;
}
