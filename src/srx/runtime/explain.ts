// Says for each proposed break what decided it, and what the deciding rule matched.
import { countAtMost } from "../../core/sorted-lists.ts";
import type { Explanation, Range, SegmenterInput } from "../model.ts";
import {
  applyProtection,
  findAllSites,
  findMaskRanges,
  getSiteOffset,
  isBreakSite,
  type Reading,
  readInput,
  toInputOffsets,
} from "./breaks.ts";
import { UNICODE_RANK } from "./matcher.ts";
import { releaseKernel } from "./program.ts";
import { moveOutOfCrLf } from "./ranges.ts";
import type { Pipeline } from "./rule-set.ts";
import type { Site } from "./sites.ts";

type Cause = Explanation["decidedBy"];

export function explainBreaks(pipeline: Pipeline, text: string, input: SegmenterInput): Explanation[] {
  const reading = readInput(pipeline, text, typeof input !== "string");
  const sites = findAllSites(pipeline, reading);
  const explanations = explainSites(pipeline, reading, sites);
  explainLayout(pipeline, reading, sites, explanations);
  explainMasks(findMaskRanges(pipeline, reading), explanations);
  releaseKernel();

  explanations.sort((first, second) => first.offset - second.offset);
  const offsets = toInputOffsets(
    pipeline,
    reading,
    text,
    explanations.map(({ offset }) => offset),
  );
  for (const [index, explanation] of explanations.entries()) explanation.offset = offsets[index];
  const inner = explanations.filter(({ offset }) => offset > 0 && offset < text.length);
  if (typeof input !== "string") explainProtection(pipeline, input, inner);
  return inner;
}

/** Updates the ascending explanations for the breaks that protected content removes, and adds the moved breaks. */
function explainProtection(pipeline: Pipeline, input: SegmenterInput, explanations: Explanation[]): void {
  const breaking = explanations.filter((explanation) => explanation.break);
  const proposed = new Set(breaking.map(({ offset }) => offset));
  const breaks = new Set(applyProtection(pipeline, input, [...proposed]));
  for (const explanation of breaking) {
    if (!breaks.has(explanation.offset)) Object.assign(explanation, { break: false, decidedBy: "translate" });
  }
  for (const offset of breaks.difference(proposed)) explanations.push(createAddedBreak(offset, "translate"));
  explanations.sort((first, second) => first.offset - second.offset);
}

function createAddedBreak(offset: number, decidedBy: Cause): Explanation {
  return { offset, break: true, rule: null, decidedBy, matched: null, overruled: [] };
}

/** One explanation for each site. */
function explainSites(pipeline: Pipeline, reading: Reading, sites: readonly Site[]): Explanation[] {
  const { ruleSet, limits } = pipeline;
  const rules = ruleSet.getRules();
  const plainHaystack = { text: reading.plain, flags: 0, limits };
  const codeHaystack = { text: reading.codeView?.text ?? "", flags: 0, limits };
  // Reading one view to its end before the other spares the kernel from loading each again and again.
  const matchedTexts = new Array<Explanation["matched"]>(sites.length).fill(null);
  for (const haystack of reading.codeView ? [plainHaystack, codeHaystack] : [plainHaystack]) {
    for (const [index, { matches }] of sites.entries()) {
      if (matches[0].rank === UNICODE_RANK || (matches[0].seesCodes ?? false) !== (haystack === codeHaystack)) continue;
      matchedTexts[index] = ruleSet.getDetails().getMatchedText(matches[0], haystack);
    }
  }
  return sites.map((site, index) => {
    const { matches } = site;
    const overruled = [];
    for (let next = 1; next < matches.length && matches[next].rank !== UNICODE_RANK; next++)
      overruled.push(rules[matches[next].rank]);
    const isUnicode = matches[0].rank === UNICODE_RANK;
    return {
      offset: getSiteOffset(reading, site),
      break: isBreakSite(pipeline, site),
      rule: isUnicode ? null : rules[matches[0].rank],
      decidedBy: isUnicode ? "unicode" : "rule",
      matched: matchedTexts[index],
      overruled,
    };
  });
}

/** Updates the explanations of the sites where the layout adds or removes a break, and adds the other such positions. */
function explainLayout(
  { layout }: Pipeline,
  { plain, plainView }: Reading,
  sites: readonly Site[],
  explanations: Explanation[],
): void {
  if (!layout?.createAdjuster) return;
  const ruleBreaks: number[] = [];
  for (const [index, site] of sites.entries()) {
    const offset = moveOutOfCrLf(plain, site.offset);
    if (explanations[index].break && offset !== ruleBreaks.at(-1)) ruleBreaks.push(offset);
  }
  const causes = new Map<number, Cause>();
  const adjuster = layout.createAdjuster((offset, cause) => causes.set(offset, cause));
  const breaks = adjuster.push(plain, ruleBreaks, plain.length, true);
  const isBreak = (offset: number): boolean => breaks[countAtMost(breaks, offset) - 1] === offset;
  const unexplained = new Map(causes);
  for (const [index, site] of sites.entries()) {
    const offset = moveOutOfCrLf(plain, site.offset);
    const cause = causes.get(offset);
    if (cause === undefined) continue;
    Object.assign(explanations[index], { break: isBreak(offset), decidedBy: cause });
    unexplained.delete(offset);
  }
  for (const [offset, cause] of unexplained) {
    explanations.push({ ...createAddedBreak(plainView?.toCoded(offset) ?? offset, cause), break: isBreak(offset) });
  }
}

function explainMasks(masks: readonly Range[], explanations: Explanation[]): void {
  if (masks.length === 0) return;
  const maskEnds = masks.flatMap(({ start, end }) => [start, end]);
  const unexplained = new Set(maskEnds);
  for (const explanation of explanations) {
    if (!explanation.break) continue;
    const passedCount = countAtMost(maskEnds, explanation.offset);
    const isInside = passedCount % 2 === 1 && maskEnds[passedCount - 1] < explanation.offset;
    if (isInside) Object.assign(explanation, { break: false, decidedBy: "mask" });
    else unexplained.delete(explanation.offset);
  }
  for (const offset of unexplained) explanations.push(createAddedBreak(offset, "mask"));
}
