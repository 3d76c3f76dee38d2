// Segments a <trans-unit>: writes a <seg-source>, with a mark around each sentence. A mark is an element, so no span
// may cross its edge. A span that covers whole sentences goes around their marks. Any other that an edge crosses is
// closed there and opened again.
import { findFirstEndingAfter, isInside } from "../../core/ranges.ts";
import { findPartitionPoint } from "../../core/sorted-lists.ts";
import type { Range } from "../../srx/model.ts";
import type { SRXSegmenter } from "../../srx/segmenter.ts";
import { getAttribute, getKeywordAttribute, isContent, type XmlElement } from "../../xml/nodes.ts";
import { alignSides } from "../alignment.ts";
import { NO_LANGUAGE_MESSAGE, type SplitContext } from "../context.ts";
import { cutFlow, readPassage, type Span } from "../inline.ts";
import { getIndentation, pickAttributes, qualifyName, replaceContent, setsScope } from "../markup.ts";
import { Misalignment, NO_TARGET_RULES_MESSAGE, type Outcome, Violation } from "../outcome.ts";
import { hasReferencedSegments } from "../references.ts";
import type { Edit } from "../rewrite.ts";
import { getEdges, type Sentences } from "../sentences.ts";
import { createSpacingMisalignment, findUnstableGaps } from "../spacing.ts";
import { createCopiedSide, type Side } from "../translation.ts";
import { collectElements, type Unit } from "../units.ts";
import { createOriginComment, getPreviousSibling, isLocked, isSegmentMark, type TransUnit } from "./unit.ts";

/** A `<source>` or `<target>`, and where its marks go. */
interface Layout extends Side {
  /** The spans that go around marks. */
  readonly outer: ReadonlySet<Span>;
}

interface SegmentedSide extends Side {
  readonly found: Sentences;
}

/** The states of a target that no translator has worked on. */
const UNTRANSLATED_STATES = [undefined, "new", "needs-translation", "initial"];

export function splitTransUnit(unit: Unit, { source, segSource, target }: TransUnit, context: SplitContext): Outcome {
  if (hasMarks(unit, source) || hasMarks(unit, segSource) || hasMarks(unit, target)) return "alreadySegmented";
  if (isLocked(unit)) return "locked";
  // Trados writes a <seg-source> without marks.
  const container = segSource?.children.some(isContent) ? segSource : source;
  const nonEmptyTarget = target?.children.some(isContent) ? target : undefined;
  const isCopy =
    nonEmptyTarget !== undefined &&
    isUntranslated(unit, nonEmptyTarget) &&
    context.isCopy(unit, container, nonEmptyTarget);
  const maySplit = nonEmptyTarget === undefined || isCopy || context.align;
  const segmenter = context.getSourceSegmenter(unit, source, { maySplit });
  if (segmenter === undefined) return maySplit ? new Violation(unit.element, NO_LANGUAGE_MESSAGE) : "translated";
  let sourceSide = readSide(unit, container, segmenter, context);
  if (sourceSide.sentences.length < 2) return "oneSentence";
  if (!maySplit) return "translated";
  if (hasReferencedSegments(unit)) return "referenced";

  const mids = findUnusedMids(unit, sourceSide.sentences.length);
  const edits: Edit[] = [];
  let sourceLayout = createLayout(sourceSide);
  if (nonEmptyTarget) {
    let side: SegmentedSide;
    if (isCopy) side = { ...createCopiedSide(unit, sourceSide, nonEmptyTarget), found: sourceSide.found };
    else {
      const sides = readAlignedSides(unit, sourceSide, nonEmptyTarget, context);
      if (sides instanceof Misalignment) return sides;
      [sourceSide, side] = sides;
      sourceLayout = createLayout(sourceSide);
    }
    const layout = isCopy ? createLayout(side) : keepSpacing(unit, sourceSide, createLayout(side), context);
    if (layout instanceof Misalignment) return layout;
    // The schema matches a child mark of the target only against the children of the <seg-source>.
    const [inSource, inTarget] = [sourceLayout, layout].map(findEnclosedSentences);
    if (inSource.some((isEnclosed, index) => isEnclosed && !inTarget[index])) {
      sourceLayout = { ...sourceSide, outer: NO_SPANS };
    }
    edits.push({
      start: nonEmptyTarget.contentStart,
      end: nonEmptyTarget.contentEnd,
      text: writeMarks(unit, layout, mids, context),
    });
  }
  edits.push(writeSegSource(unit, source, segSource, writeMarks(unit, sourceLayout, mids, context)));
  return edits.length > 1 ? edits.sort((a, b) => a.start - b.start) : edits;
}

const hasMarks = (unit: Unit, container: XmlElement | undefined): boolean =>
  container !== undefined && collectElements(container).some((element) => isSegmentMark(unit, element));

const isUntranslated = (unit: Unit, target: XmlElement): boolean =>
  UNTRANSLATED_STATES.includes(getKeywordAttribute(target, "state")) &&
  getKeywordAttribute(unit.element, "approved") !== "yes";

function readSide(unit: Unit, container: XmlElement, segmenter: SRXSegmenter, context: SplitContext): SegmentedSide {
  const passage = readPassage(unit, [container]);
  const found = context.findSentences(unit, passage, segmenter);
  return { flow: passage.flows[0], sentences: found.byFlow[0], found };
}

function readAlignedSides(
  unit: Unit,
  source: SegmentedSide,
  target: XmlElement,
  context: SplitContext,
): [SegmentedSide, SegmentedSide] | Misalignment {
  const segmenter = context.getTargetSegmenter(unit, target);
  if (segmenter === undefined) return new Misalignment(target, NO_TARGET_RULES_MESSAGE);
  const side = readSide(unit, target, segmenter, context);
  return alignSides(unit, source, side, context.getAlignOptions(unit, source.flow.container, target));
}

function writeSegSource(unit: Unit, source: XmlElement, existing: XmlElement | undefined, content: string): Edit {
  if (existing)
    return {
      start: existing.start,
      end: existing.end,
      text: createOriginComment(existing) + replaceContent(existing, unit.getStartTag(existing), content),
    };
  const before = getPreviousSibling(unit, source);
  const indentation = before ? getIndentation(unit.slice(before.start, before.end)) : "";
  const name = qualifyName(source, "seg-source");
  const attributes = pickAttributes(source, unit.getStartTag(source), setsScope);
  return { start: source.end, end: source.end, text: `${indentation}<${name}${attributes}>${content}</${name}>` };
}

const NO_SPANS: ReadonlySet<Span> = new Set();

function createLayout({ flow, found, sentences: originalSentences }: SegmentedSide): Layout {
  if (flow.spans.length === 0) return { flow, sentences: originalSentences, outer: NO_SPANS };
  const sentences: Range[] = originalSentences.slice();
  const outer = new Set<Span>();
  for (const span of flow.spans) {
    if (span.parent && !outer.has(span.parent)) continue;
    const first = findFirstEndingAfter(sentences, span.start);
    const last = findPartitionPoint(sentences.length, (index) => sentences[index].start < span.end) - 1;
    if (first > last || sentences[first].start < span.start || sentences[last].end > span.end) continue;
    if (first === last && sentences[first].start === span.start && sentences[last].end === span.end) continue;
    if (found.isProtected(span)) continue;
    outer.add(span);
    for (const index of [first, last]) {
      const { start, end } = sentences[index];
      sentences[index] = found.trimSpace({ start: Math.max(start, span.start + 2), end: Math.min(end, span.end - 2) });
    }
  }
  return { flow, sentences, outer };
}

/** A join leaves the white space inside a mark alone, so a space that it would drop from a gap goes into a mark. */
function keepSpacing(unit: Unit, source: Side, target: Layout, context: SplitContext): Layout | Misalignment {
  const { container } = target.flow;
  const gaps = findUnstableGaps(unit, source, target, context.getTargetLanguage(unit, container));
  if (gaps.length === 0) return target;
  const { codedText } = readPassage(unit, [container]);
  const sentences = target.sentences.map(({ start, end }) => ({ start, end }));
  for (const [index, edit] of gaps) {
    const [before, after] = [sentences[index], sentences[index + 1]];
    if (edit === "omit" && codedText[before.end] === " ") before.end++;
    else if (edit === "omit" && codedText[after.start - 1] === " ") after.start--;
    else return createSpacingMisalignment(container, index);
  }
  return { ...target, sentences };
}

/** For each sentence, whether its mark goes inside a span. */
function findEnclosedSentences({ sentences, outer }: Layout): boolean[] {
  const spans = [...outer].filter(({ parent }) => parent === undefined);
  return sentences.map(({ start }) => isInside(spans, start));
}

/** The smallest positive numbers that no other mark in the unit has. */
function findUnusedMids(unit: Unit, count: number): number[] {
  const usedMids = new Set<string>();
  for (const element of collectElements(unit.element)) {
    const mid = getAttribute(element, "mid");
    if (mid !== undefined) usedMids.add(mid.trim());
  }
  const mids: number[] = [];
  for (let mid = 1; mids.length < count; mid++) if (usedMids.size === 0 || !usedMids.has(String(mid))) mids.push(mid);
  return mids;
}

function writeMarks(unit: Unit, { flow, sentences, outer }: Layout, mids: number[], context: SplitContext): string {
  const edges = getEdges(sentences);
  const slices = cutFlow(unit, flow, edges);
  let xml = slices[0];
  let next = 0;
  let innermost: Span | undefined;
  for (const [index, edge] of edges.entries()) {
    while (flow.spans[next]?.start < edge) innermost = flow.spans[next++];
    while (innermost && innermost.end <= edge) innermost = innermost.parent;
    let closing = "";
    let reopening = "";
    let ancestor = innermost;
    for (; ancestor && !outer.has(ancestor); ancestor = ancestor.parent) {
      closing += `</${ancestor.element.name}>`;
      reopening = unit.getStartTag(ancestor.element) + reopening;
    }
    const name = qualifyName(ancestor?.element ?? flow.container, "mrk");
    const mark = index % 2 === 0 ? `<${name} mtype="seg" mid="${mids[index / 2]}">` : `</${name}>`;
    // Between two adjacent marks, a reopened span would be empty.
    const tags = (edge === edges[index - 1] ? "" : closing) + mark + (edge === edges[index + 1] ? "" : reopening);
    xml += context.countOutput(unit, tags + slices[index + 1]);
  }
  return xml;
}
