// Splits and joins the segments of a unit. ../resegmentation.ts and ../spacing.ts decide the ids, states and spacing.

import { SrxkitError } from "../../core/errors.ts";
import { findFirstEndingAfter, type Range } from "../../core/ranges.ts";
import { findTextRange, moveBreaksOutOfRanges, removeBreaksInSyntax } from "../breaks.ts";
import { iterateReferences } from "../content.ts";
import type { Fragment } from "../fragment.ts";
import { type ContentJSON, decodeContent, getTags, type TagJSON } from "../json.ts";
import type { RangeSegmenter } from "../nodes.ts";
import { findProtectedRanges } from "../protection.ts";
import {
  createSegmentIdGenerator,
  getJoinedState,
  getReferencedId,
  PLURAL_NAMESPACE,
  rankState,
  type SegmentState,
} from "../resegmentation.ts";
import { planTargetSpacing } from "../spacing.ts";
import { CTag, PCont } from "../tags.ts";
import {
  type AttributesJSON,
  collectIds,
  copySources,
  createFragments,
  hasTranslation,
  isSegment,
  mergeText,
  type PartJSON,
  sortByTargetOrder,
  type UnitJSON,
  updatePart,
} from "./model.ts";
import { getDeclaredNamespaces } from "./read.ts";

const LINE_ENDING_DATA = /^(?:\r?\n|<\/?(?:br|hr|p|div|li|[uo]l|h[1-6]|t[rdh])(?:[\s/][^<>]*)?>)$/i;

/** Coded text for the rules and for spacing: two line feeds stand for each code that ends a line or a block. */
function getLayoutText({ codedText, tags }: Fragment): string {
  let text = "";
  for (const { position, item } of iterateReferences(codedText, tags)) {
    const endsLine = item instanceof CTag && (item.subType === "xlf:lb" || LINE_ENDING_DATA.test(item.data ?? ""));
    // Nothing is hidden in a unit's fragments, so a PCont is a reserved character that is text.
    if (endsLine || item instanceof PCont)
      text += codedText.slice(text.length, position) + (endsLine ? "\n\n" : "\uE100\uE100");
  }
  return text + codedText.slice(text.length);
}

/** Returns a function that says why a part may not be split or joined, if so. */
function createLockFinder(unit: UnitJSON): (part: PartJSON) => string | undefined {
  const refs = [
    ...(unit.extensions ?? []).flatMap((xml) =>
      Array.from(xml.matchAll(/\sref\s*=\s*["']([^"']*)/g), ([, ref]) => ref),
    ),
    ...(unit.notes ?? []).map(({ attributes }) => attributes?.ref),
    ...unit.parts
      .flatMap(({ source, target }) => [...getTags(source), ...getTags(target)])
      .map((tag) => tag.kind === "marker" && tag.ref),
  ];
  const referencedIds = new Set(refs.flatMap((ref) => (ref && getReferencedId(ref)) || []));
  return ({ id, attributes }) => {
    if ((attributes?.canResegment ?? unit.attributes?.canResegment) === "no") return 'has canResegment="no"';
    if (id !== undefined && referencedIds.has(id)) return "is the target of a ref";
    const namespaces = getDeclaredNamespaces({ ...unit.attributes, ...attributes });
    const isVariant = (name: string): boolean =>
      name.endsWith(":case") && namespaces[name.split(":")[0]] === PLURAL_NAMESPACE;
    return Object.keys(attributes ?? {}).some(isVariant) ? "is a variant of a pgs:switch" : undefined;
  };
}

function checkUnlocked(unit: UnitJSON, parts: readonly PartJSON[]): void {
  const findLock = createLockFinder(unit);
  for (const part of parts) {
    const reason = findLock(part);
    const subject = part.id === undefined ? `A ${part.kind}` : `The ${part.kind} "${part.id}"`;
    if (reason) throw new SrxkitError("cannot-resegment", `${subject} ${reason}, so it cannot be split or joined.`);
  }
}

const isCopy = ({ source, target, state }: PartJSON): boolean =>
  rankState(state) === 0 && target !== undefined && describeContent(source) === describeContent(target);

const describeContent = (content: ContentJSON): string =>
  JSON.stringify(content.map((item) => (typeof item === "string" ? item : [item.tagType, item.id])));

/** The content of `fragment` around and in `ranges`: gaps at even indexes, and the ranges at odd ones. */
function cutFragment({ codedText, tags }: Fragment, ranges: readonly Range[]): ContentJSON[] {
  const edges = [0, ...ranges.flatMap(({ start, end }) => [start, end]), codedText.length];
  const removeData = (item: string | TagJSON): string | TagJSON => {
    if (typeof item === "string" || item.kind !== "code") return item;
    const { data: _, ...code } = item;
    return code;
  };
  return edges.slice(1).map((end, index) => decodeContent(codedText.slice(edges[index], end), tags).map(removeData));
}

/** The parts that `part` becomes. `sources` and `targets` are as `cutFragment` gives them. */
function createParts(
  part: PartJSON,
  sources: readonly ContentJSON[],
  targets: readonly (ContentJSON | undefined)[],
  generateId: (id: string) => string,
): PartJSON[] {
  const declarations = Object.entries(part.attributes ?? {}).filter(([name]) => name.startsWith("xmlns"));
  return sources.flatMap((source, index) => {
    const target = targets[index];
    if (index % 2 === 1)
      return updatePart(part, { source, target, id: index === 1 ? part.id : part.id && generateId(part.id) });
    if (source.length === 0 && !target?.length) return [];
    const attributes = declarations.length > 0 ? Object.fromEntries(declarations) : undefined;
    return updatePart(part, {
      kind: "ignorable",
      id: undefined,
      state: undefined,
      subState: undefined,
      isTranslatedElsewhere: undefined,
      attributes,
      source,
      target,
    });
  });
}

/** The targets of the parts that `sources` make of a segment whose target is not cut at a position of its own. */
function distributeTarget(
  part: PartJSON,
  target: Fragment | undefined,
  ranges: readonly Range[],
): (ContentJSON | undefined)[] {
  if (target === undefined) return [];
  // An ignorable without a target stands for its source, and lets a join choose the spacing.
  if (isCopy(part)) return cutFragment(target, ranges).map((content, index) => (index % 2 === 1 ? content : undefined));
  return ranges.flatMap((_, index) => [undefined, index === 0 ? part.target : []]);
}

function trimRange(text: string, start: number, end: number): Range {
  const slice = text.slice(start, end);
  return { start: end - slice.trimStart().length, end: start + slice.trimEnd().length };
}

/** Splits each segment that is untranslated, or whose target is a copy, into sentences. */
export function splitByRules(unit: UnitJSON, segmenter: RangeSegmenter): PartJSON[] {
  const fragments = createFragments(unit, unit.parts);
  if (fragments.length === 0) return [];
  const { tags } = fragments[0].source;
  const codedText = fragments.map(({ source }) => source.codedText).join("");
  const text = fragments.map(({ source }) => getLayoutText(source)).join("");
  const ends = segmenter.getRanges({ codedText: text }).map(({ end }) => end);
  const breaks = moveBreaksOutOfRanges(
    text,
    removeBreaksInSyntax(text, ends.slice(0, -1)),
    findProtectedRanges(codedText, tags),
  );
  const sentences = [0, ...breaks].map((start, index) => ({ start, end: breaks[index] ?? text.length }));
  const findLock = createLockFinder(unit);
  const generateId = createSegmentIdGenerator(() => collectIds(unit));
  let offset = 0;
  return unit.parts.flatMap((part, partIndex) => {
    const { source, target } = fragments[partIndex];
    const from = offset;
    offset += source.codedText.length;
    if (!isSegment(part) || findLock(part) || (hasTranslation(part) && !isCopy(part))) return part;
    const ranges: Range[] = [];
    for (let index = findFirstEndingAfter(sentences, from); sentences[index]?.start < offset; index++) {
      const [start, end] = [Math.max(from, sentences[index].start), Math.min(offset, sentences[index].end)];
      if (findTextRange(text, start, end) === undefined) continue;
      const range = trimRange(text, start, end);
      ranges.push({ start: range.start - from, end: range.end - from });
    }
    if (ranges.length < 2) return part;
    return createParts(part, cutFragment(source, ranges), distributeTarget(part, target, ranges), generateId);
  });
}

/** The ranges before and after `position`, without the white space around it. */
function getHalves(fragment: Fragment, position: number): Range[] {
  fragment.checkPosition(position);
  const text = fragment.codedText;
  const end = text.slice(0, position).trimEnd().length;
  const start = text.length - text.slice(position).trimStart().length;
  return [
    { start: 0, end },
    { start, end: text.length },
  ];
}

export function splitAtPosition(
  unit: UnitJSON,
  part: PartJSON,
  position: number,
  targetPosition: number | undefined,
): PartJSON[] {
  checkUnlocked(unit, [part]);
  const [{ source, target }] = createFragments(unit, [part]);
  const ranges = getHalves(source, position);
  if (ranges.some(({ start, end }) => start === end))
    throw new SrxkitError("invalid-position", `Position ${position} would leave a segment without content.`, {
      offset: position,
    });
  const generateId = createSegmentIdGenerator(() => collectIds(unit));
  const sources = cutFragment(source, ranges);
  let parts: PartJSON[];
  if (targetPosition !== undefined) {
    if (target === undefined)
      throw new SrxkitError("invalid-argument", "The segment has no target for the targetPosition.");
    parts = createParts(part, sources, cutFragment(target, getHalves(target, targetPosition)), generateId);
  } else if (hasTranslation(part) && !isCopy(part)) {
    // Neither half has a translation of just its source now.
    const reset = updatePart(part, { state: part.state && "initial", subState: undefined });
    parts = createParts(reset, sources, distributeTarget(part, target, ranges), generateId);
    parts.push({ ...(parts.pop() as PartJSON), isTranslatedElsewhere: true });
  } else parts = createParts(part, sources, distributeTarget(part, target, ranges), generateId);
  return unit.parts.flatMap((each) => (each === part ? parts : each));
}

/** Joins the parts from `first` to `last`, which are segments. */
export function joinParts(unit: UnitJSON, first: PartJSON, last: PartJSON): PartJSON[] {
  const start = unit.parts.indexOf(first);
  const run = unit.parts.slice(start, unit.parts.indexOf(last) + 1);
  checkUnlocked(unit, run);
  const sorted = sortByTargetOrder(unit.parts);
  const rank = sorted.indexOf(first);
  if (run.some((part, index) => part !== sorted[rank + index]))
    throw new SrxkitError(
      "cannot-resegment",
      "The targets of these segments do not follow each other, because of their order.",
    );
  const segments = run.filter(isSegment);
  const isTranslated = run.some((part) =>
    isSegment(part)
      ? hasTranslation(part)
      : part.target && describeContent(part.target) !== describeContent(part.source),
  );
  const needsCopy = (part: PartJSON): boolean => (isSegment(part) ? !hasTranslation(part) : !part.target);
  const target = isTranslated
    ? joinTargets(unit, run, needsCopy)
    : segments.some((part) => part.target)
      ? []
      : undefined;
  const states = segments.map(({ state, subState }) => ({ state, subState }));
  const { state, subState } = getJoinedState(states, { hasCopiedSource: isTranslated && segments.some(needsCopy) });
  const joined = updatePart(first, {
    state: state as SegmentState | undefined,
    subState,
    source: mergeText(run.flatMap(({ source }) => source)),
    target,
    isTranslatedElsewhere: (isTranslated && target?.length === 0) || undefined,
    attributes: mergeAttributes(segments.map(({ attributes }) => attributes)),
    sourceAttributes: mergeAttributes(segments.map(({ sourceAttributes }) => sourceAttributes)),
    targetAttributes: mergeAttributes(segments.map(({ targetAttributes }) => targetAttributes)),
  });
  return unit.parts.toSpliced(start, run.length, joined);
}

function joinTargets(unit: UnitJSON, run: readonly PartJSON[], needsCopy: (part: PartJSON) => boolean): ContentJSON {
  const copied = new Set(run.filter(needsCopy));
  const copies = copySources(unit.parts, (part) => copied.has(part));
  const targets = run.map((part) => copies.get(part) ?? (part.target as ContentJSON));
  const fragments = createFragments(
    unit,
    run.map((part, index) => ({ ...part, target: targets[index] })),
  );
  const spacedParts = run.map((part, index) => ({
    isSegment: isSegment(part),
    source: getLayoutText(fragments[index].source),
    target: getLayoutText(fragments[index].target as Fragment),
    hasOwnTarget: !isSegment(part) && part.target !== undefined,
  }));
  const edits = planTargetSpacing(spacedParts, unit.targetLanguage ?? run[0].targetAttributes?.["xml:lang"]);
  return mergeText(
    targets.flatMap((content, index) => {
      const edit = edits.get(index);
      return edit === "omit" ? [] : edit === "prepend-space" ? [" ", ...content] : content;
    }),
  );
}

function mergeAttributes(list: readonly (AttributesJSON | undefined)[]): AttributesJSON | undefined {
  const merged = new Map<string, string>();
  for (const [name, value] of list.flatMap((attributes) => Object.entries(attributes ?? {}))) {
    if (merged.getOrInsert(name, value) === value) continue;
    if (name !== "xml:space")
      throw new SrxkitError("cannot-resegment", `The segments have different values of ${name}.`);
    merged.set(name, "preserve");
  }
  return merged.size > 0 ? Object.fromEntries(merged) : undefined;
}
