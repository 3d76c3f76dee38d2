// The white space between the targets of joined segments. The gaps between segments come from the source, but Chinese
// and Japanese put no space between sentences and other languages do. Only a gap changes, never a segment's own text.
import { findLanguageCode } from "../text/language-names.ts";

/** A segment or a gap, as coded text in which a code that ends a line is a line feed. */
export interface SpacedPart {
  readonly isSegment: boolean;
  readonly source: string;
  /** What the part adds to the joined target. */
  readonly target: string;
  /** Set for an `<ignorable>` that has a `<target>`, which is never omitted. An empty one requests no space. */
  readonly hasOwnTarget?: boolean;
}

/** `omit` leaves a part's target out. `prepend-space` puts U+0020 before it. */
export type SpacingEdit = "omit" | "prepend-space";

const UNSPACED_LANGUAGE = /^(?:ja|jpn|zh|zho|chi|cmn|yue|lzh|wuu|nan|hak)(?![a-z])(?!.*[-_]latn)/i;
const UNSPACED_CHARACTER = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3001-\u303F\u30FC\uFF01-\uFF65]/u;
/** Full-width punctuation includes its own spacing. */
const FULL_WIDTH_END = /(?:[。．｡！？、，；：」』）】》〉]|……)["'”’)\uE103-\uF8FF]*$/;
/** A paired code or a marker, or the same written as text: an inline HTML tag, or Phrase's `{b>` and `<b}`. */
const INLINE_TAG = String.raw`[\uE101\uE102\uE104\uE105].|\{[\w^]+>|<[\w^]+\}|</?(?:a|abbr|b|cite|code|em|font|i|kbd|mark|q|s|small|span|strong|su[bp]|u|\d+)(?:\s[^<>]*)?>`;
const INLINE_TAGS = new RegExp(INLINE_TAG, "gi");
/** Any other tag, or an escaped line break, separates two sentences without a space. */
const SEPARATOR_AT_END = /(?:\s|<\/?[a-z][^<>]*>|-->|\\[nrt]|&nbsp;)$/i;
const SEPARATOR_AT_START = /^(?:\s|<(?!img)[/!]?[a-z-]|\\[nrt]|&nbsp;|(?!\.\.\.)[,.;:!?)\]]+(?:\s|$))/i;
const SPACES = /^[ \u00A0\u3000]+$/;
const IDEOGRAPHIC_SPACE = "\u3000";
/** The number of code units at the end of a segment that decide its spacing. */
const CONTEXT_LENGTH = 256;

/** Whether a language puts no space between sentences. */
export const isUnspacedLanguage = (language: string | undefined): boolean =>
  UNSPACED_LANGUAGE.test(findLanguageCode(language ?? "") ?? "");

/** The edits that give the joined targets of `parts` the spacing of `language`, by the index of the part. */
export function planTargetSpacing(
  parts: readonly SpacedPart[],
  language: string | undefined,
): Map<number, SpacingEdit> {
  const edits = new Map<number, SpacingEdit>();
  let previous = -1;
  for (let next = 0; next <= parts.length; next++) {
    if (next < parts.length && !(parts[next].isSegment && parts[next].target.trim() !== "")) continue;
    omitGapsOfEmptySegments(parts, previous, next, edits);
    if (previous >= 0 && next < parts.length) planGap(parts, previous, next, language, edits);
    previous = next;
  }
  return edits;
}

const isOmittable = ({ isSegment, hasOwnTarget, target }: SpacedPart): boolean =>
  !isSegment && !hasOwnTarget && SPACES.test(target);

/** A segment with an empty translation takes one gap with it: the one before it, or after it at the start of the unit. */
function omitGapsOfEmptySegments(
  parts: readonly SpacedPart[],
  previous: number,
  next: number,
  edits: Map<number, SpacingEdit>,
): void {
  let gapIndexes: number[] = [];
  let isAfterSegment = previous >= 0;
  const omitGap = (): void => {
    for (const index of gapIndexes) edits.set(index, "omit");
  };
  for (let index = previous + 1; index < next; index++) {
    const part = parts[index];
    if (isOmittable(part)) gapIndexes.push(index);
    if (!part.isSegment || part.source.trim() === "") continue;
    if (isAfterSegment) omitGap();
    isAfterSegment = true;
    gapIndexes = [];
  }
  if (previous < 0 && isAfterSegment && next < parts.length) omitGap();
}

/** Both sides of a boundary between two segments, without inline tags. */
interface Boundary {
  readonly before: string;
  readonly gap: string;
  readonly after: string;
}

function planGap(
  parts: readonly SpacedPart[],
  previous: number,
  next: number,
  language: string | undefined,
  edits: Map<number, SpacingEdit>,
): void {
  const indexes = Array.from({ length: next - previous - 1 }, (_, offset) => previous + 1 + offset);
  const stripTags = (text: string): string => text.replace(INLINE_TAGS, "");
  const readBoundary = (side: "source" | "target"): Boundary => ({
    before: stripTags(parts[previous][side]).slice(-CONTEXT_LENGTH),
    gap: stripTags(indexes.map((index) => (side === "target" && edits.has(index) ? "" : parts[index][side])).join("")),
    after: stripTags(parts[next][side]),
  });
  const [source, target] = [readBoundary("source"), readBoundary("target")];
  const isCopy = source.before === target.before && source.gap === target.gap && source.after === target.after;
  if (isCopy || SEPARATOR_AT_END.test(target.before) || SEPARATOR_AT_START.test(target.after)) return;
  const omitGap = (): void => {
    for (const index of indexes) if (isOmittable(parts[index])) edits.set(index, "omit");
  };
  if (FULL_WIDTH_END.test(target.before)) {
    const isUnspaced = language === undefined ? UNSPACED_CHARACTER.test(target.before) : isUnspacedLanguage(language);
    if (isUnspaced && SPACES.test(target.gap) && !target.gap.includes(IDEOGRAPHIC_SPACE)) omitGap();
  } else if (SPACES.test(target.gap) && target.gap.includes(IDEOGRAPHIC_SPACE)) {
    // Japanese puts U+3000 after "？" and "！", and other languages take U+0020 instead.
    const isUnspaced = language === undefined ? touchesUnspacedText(target) : isUnspacedLanguage(language);
    const gapParts = indexes.map((index) => parts[index]).filter((part) => part.target.includes(IDEOGRAPHIC_SPACE));
    if (isUnspaced || !source.gap.includes(IDEOGRAPHIC_SPACE) || !gapParts.every(isOmittable)) return;
    omitGap();
    edits.set(next, "prepend-space");
  } else if (
    needsSpace(source, target, language) &&
    !indexes.some((index) => parts[index].hasOwnTarget && parts[index].target === "")
  ) {
    // The space goes after the end tags of the first sentence.
    const index = indexes.find(
      (each) => !edits.has(each) && !/^(?:[\uE102\uE105].|<\/\w+>)*$/.test(parts[each].target),
    );
    edits.set(index ?? next, "prepend-space");
  }
}

function needsSpace(source: Boundary, target: Boundary, language: string | undefined): boolean {
  if (!/^(?:\uE103.)*$/.test(target.gap) || target.before === "" || target.after === "") return false;
  if ((language === undefined || isUnspacedLanguage(language)) && touchesUnspacedText(target)) return false;
  // A source that could have a space and has none was cut inside a word, or at a code that separates its sentences.
  const sourceEdges = source.before.slice(-1) + source.gap + source.after.slice(0, 1);
  return /\s|(?![.?!])\p{STerm}/u.test(sourceEdges) || touchesUnspacedText(source);
}

/** Two characters on each side are read, to see past a quotation mark or an ASCII terminator. */
function touchesUnspacedText({ before, after }: Boundary): boolean {
  return UNSPACED_CHARACTER.test(before.replace(/\uE103./g, "").slice(-2) + after.slice(0, 2));
}
