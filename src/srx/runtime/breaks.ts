// The breaks of a whole text: steps 2 to 8 of "What a rule list means" in docs/srx-rules.md.
import { compareAscending } from "../../core/sorted-lists.ts";
import { joinCodeLines } from "../../fragment/code-lines.ts";
import { findReferences } from "../../fragment/coded-text.ts";
import { restoreLineEndOffsets, toLineFeeds } from "../../text/line-ends.ts";
import { isLeadSurrogate } from "../../text/utf16.ts";
import type { Range, SegmenterInput } from "../model.ts";
import { KernelMatcher } from "./kernel-matcher.ts";
import { findMasks } from "./mask.ts";
import { UNICODE_RANK } from "./matcher.ts";
import { releaseKernel } from "./program.ts";
import { applyMasks, keepInnerOffsets, moveOutOfCrLf, moveOverCodes } from "./ranges.ts";
import { RuleSearch } from "./rule-search.ts";
import type { Pipeline } from "./rule-set.ts";
import { findCodedSites, findSites, type Site } from "./sites.ts";
import { type Input, View } from "./views.ts";

/** A longer text goes through the kernel in pieces. That keeps its memory small, but can double the steps. */
const MAX_WHOLE_LENGTH = 1 << 21;
const MAX_PIECE_LENGTH = 1 << 18;

/** The end of the piece of `text` from `start`. It is never inside a surrogate pair. */
export function findPieceEnd(text: string, start: number): number {
  const end = start + MAX_PIECE_LENGTH;
  if (end >= text.length) return text.length;
  return isLeadSurrogate(text.charCodeAt(end - 1)) ? end - 1 : end;
}

/** A text as the rules see it. */
export interface Reading extends Input {
  /** The text without its codes. */
  readonly plain: string;
  /** Undefined if the text has no codes. */
  readonly plainView: View | undefined;
  /** Set if the text has codes and some rule uses `\Y`. */
  readonly codeView: View | undefined;
}

export function readInput(
  { ruleSet, options, normalizeLineEnds, layout }: Pipeline,
  original: string,
  coded: boolean,
): Reading {
  let text = normalizeLineEnds ? toLineFeeds(original) : original;
  const references = coded ? findReferences(text) : undefined;
  if (!references?.length) return { text, coded, plain: text, plainView: undefined, codeView: undefined };
  // Only the built-in rules have a layout. An SRX file must see the text as it does in Okapi.
  if (layout) text = joinCodeLines(text, { hasTags: false });
  const plainView = new View(text, references, options.treatIsolatedCodesAsWhitespace ? "spaces" : "nothing");
  const codeView = ruleSet.usesCode ? new View(text, references, "kinds") : undefined;
  return { text, coded, plain: plainView.text, plainView, codeView };
}

/** The offsets of the breaks in `text`: ascending, and without its two ends. */
export function findBreaks(pipeline: Pipeline, text: string, coded: boolean): number[] {
  const reading = readInput(pipeline, text, coded);
  let offsets = reading.codeView ? findBreaksAtSites(pipeline, reading) : findBreaksInPlainView(pipeline, reading);
  if (pipeline.ruleSet.mask) offsets = applyMasks(offsets, findMaskRanges(pipeline, reading));
  releaseKernel();
  return keepInnerOffsets(toInputOffsets(pipeline, reading, text, offsets), text.length);
}

/** `breaks` without those in content that `input` protects. A break with no text before its edge moves to the edge. */
export function applyProtection({ options }: Pipeline, input: SegmenterInput, breaks: number[]): number[] {
  if (typeof input === "string" || typeof input.adjustBreaks !== "function" || breaks.length === 0) return breaks;
  const adjusted = input.adjustBreaks(breaks);
  if (adjusted.every((offset, index) => offset === breaks[index])) return adjusted;
  // A moved break passes the included codes like any other, unless that takes it into protected content again.
  const { codedText } = input;
  return input.adjustBreaks(keepInnerOffsets(moveOverCodes(codedText, adjusted, options), codedText.length));
}

function findBreaksInPlainView(pipeline: Pipeline, { plain, plainView }: Reading): number[] {
  const offsets = adjustToLayout(pipeline, plain, findRuleBreaks(pipeline, plain));
  if (plainView)
    for (let index = 0; index < offsets.length; index++) offsets[index] = plainView.toCoded(offsets[index]);
  return offsets;
}

function findRuleBreaks({ ruleSet: { matchers }, limits }: Pipeline, text: string): number[] {
  const [first] = matchers;
  if (matchers.length === 1 && text.length <= MAX_WHOLE_LENGTH && first instanceof KernelMatcher) {
    return moveAllOutOfCrLf(text, first.findBreaks({ text, flags: 0, limits }));
  }
  const search = new RuleSearch(matchers, limits);
  const offsets: number[] = [];
  let start = 0;
  do {
    const end = findPieceEnd(text, start);
    search.append(text.slice(start, end), end === text.length);
    start = end;
    if (!search.isRoundDue) continue;
    do for (const offset of search.runRound()) offsets.push(offset);
    while (search.isInterrupted);
    releaseKernel();
  } while (start < text.length);
  return offsets;
}

/** Step 7 for ascending offsets, in place. They stay strictly ascending. */
function moveAllOutOfCrLf(text: string, offsets: number[]): number[] {
  let count = 0;
  for (let index = 0; index < offsets.length; index++) {
    const offset = moveOutOfCrLf(text, offsets[index]);
    if (count === 0 || offset > offsets[count - 1]) offsets[count++] = offset;
  }
  if (count < offsets.length) offsets.length = count;
  return offsets;
}

function adjustToLayout({ layout }: Pipeline, plain: string, breaks: number[]): number[] {
  const adjusted = layout?.createAdjuster?.().push(plain, breaks, plain.length, true) ?? breaks;
  return adjusted === breaks ? breaks : [...adjusted];
}

/** The break of a rule that sees codes stays where it matched, so the rule of each break must be known. */
function findBreaksAtSites(pipeline: Pipeline, reading: Reading): number[] {
  const { plain, plainView } = reading;
  const sites = findAllSites(pipeline, reading).filter((site) => isBreakSite(pipeline, site));
  const sitesByOffset = Map.groupBy(sites, ({ offset }) => moveOutOfCrLf(plain, offset));
  return adjustToLayout(pipeline, plain, [...sitesByOffset.keys()])
    .flatMap(
      (offset) =>
        sitesByOffset.get(offset)?.map((site) => getSiteOffset(reading, site)) ?? (plainView as View).toCoded(offset),
    )
    .sort(compareAscending);
}

/** Every position of the plain view that a rule or Unicode proposes. */
export function findAllSites({ ruleSet, limits }: Pipeline, { plain, plainView, codeView }: Reading): Site[] {
  if (!plainView || !codeView) return findSites(ruleSet.matchers, { text: plain, flags: 0, limits });
  return findCodedSites(ruleSet.getDetails().getCodeMatchers(), plainView, codeView, limits);
}

/** Step 5: the first rule decides. */
export function isBreakSite({ ruleSet }: Pipeline, { matches: [first] }: Site): boolean {
  return first.rank === UNICODE_RANK || ruleSet.getRules()[first.rank].break;
}

/** Where a site lies in the text, before masks and included codes move it. */
export function getSiteOffset({ plain, plainView, codeView }: Reading, site: Site): number {
  const offset = moveOutOfCrLf(plain, site.offset);
  const [first] = site.matches;
  if (codeView && offset === site.offset && first?.seesCodes) return codeView.toCoded(first.offset);
  return plainView ? plainView.toCoded(offset) : offset;
}

export function findMaskRanges({ ruleSet, limits }: Pipeline, reading: Reading): Range[] {
  if (!ruleSet.mask) return [];
  return findMasks(reading.plainView ? ruleSet.getDetails().getCodedMask() : ruleSet.mask, reading, limits);
}

/** The ascending offsets, moved over the included codes, and counted in the `original` text. */
export function toInputOffsets({ options }: Pipeline, reading: Reading, original: string, offsets: number[]): number[] {
  const moved = reading.plainView ? moveOverCodes(reading.text, offsets, options) : offsets;
  if (reading.text.length !== original.length) return restoreLineEndOffsets(original, moved);
  // The rules saw two spaces for a CR LF that `joinCodeLines` replaced.
  return reading.text === original ? moved : moved.map((offset) => moveOutOfCrLf(original, offset));
}
