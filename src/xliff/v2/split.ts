// Splits the segments of a <unit>, as "Segmentation Modification" in XLIFF 2 says.
import { createSegmentIdGenerator } from "../../fragment/resegmentation.ts";
import { isUnspacedLanguage } from "../../fragment/spacing.ts";
import type { SRXSegmenter } from "../../srx/segmenter.ts";
import { getAttribute, type XmlElement } from "../../xml/nodes.ts";
import { alignSides } from "../alignment.ts";
import { NO_LANGUAGE_MESSAGE, type SplitContext } from "../context.ts";
import { readPassage } from "../inline.ts";
import { getIndentation, pickAttributes, qualifyName, replaceContent, setAttribute, setsScope } from "../markup.ts";
import { Misalignment, NO_TARGET_RULES_MESSAGE, type Outcome, Violation } from "../outcome.ts";
import type { IsReferenced } from "../references.ts";
import { getEdges } from "../sentences.ts";
import { createSpacingMisalignment, findUnstableGaps } from "../spacing.ts";
import { createCopiedSide, type Side } from "../translation.ts";
import { isHintDisabled, type Unit } from "../units.ts";
import { applyChanges, type Change, createTarget } from "./order.ts";
import { collectInlineElements, getStateRank, getVariant, hasTranslation, type Part } from "./parts.ts";
import { cutSpans } from "./spans.ts";

export function splitUnit(
  unit: Unit,
  parts: readonly Part[],
  isReferenced: IsReferenced,
  context: SplitContext,
): Outcome {
  const containers: XmlElement[] = [];
  let maySplit = false;
  let firstSkipReason: SkipReason | undefined;
  for (const part of parts) {
    containers.push(part.source);
    if (maySplit || !part.isSegment) continue;
    const skipReason = getSkipReason(unit, part, isReferenced, context);
    maySplit = skipReason === undefined;
    firstSkipReason ??= skipReason;
  }
  if (!maySplit && firstSkipReason !== "translated") return firstSkipReason as Outcome;
  const segmenter = context.getSourceSegmenter(unit, parts[0].source, { maySplit });
  if (segmenter === undefined) return maySplit ? new Violation(unit.element, NO_LANGUAGE_MESSAGE) : "translated";

  const sources = readSides(unit, containers, segmenter, context);
  let reason: Outcome = "oneSentence";
  let splitter: PartSplitter | undefined;
  const changes: Change[] = [];
  for (const part of parts) {
    const source = sources[part.index];
    if (!part.isSegment || source.sentences.length < 2) continue;
    splitter ??= new PartSplitter(unit, parts, context);
    const result = getSkipReason(unit, part, isReferenced, context) ?? splitter.split(part, source);
    if (typeof result === "string" || result instanceof Misalignment) reason = result;
    else changes.push(result);
  }
  return changes.length === 0 ? reason : applyChanges(unit, parts, changes);
}

type SkipReason = "locked" | "referenced" | "translated";

function getSkipReason(
  unit: Unit,
  part: Part,
  isReferenced: IsReferenced,
  context: SplitContext,
): SkipReason | undefined {
  if (isHintDisabled(part.element, "canResegment") || getVariant(part) !== undefined) return "locked";
  if (isReferenced(part.id)) return "referenced";
  return !context.align && hasTranslation(part) && !hasCopiedTarget(unit, part, context) ? "translated" : undefined;
}

function hasCopiedTarget(unit: Unit, { element, source, target }: Part, context: SplitContext): boolean {
  return target !== undefined && getStateRank(element) === 0 && context.isCopy(unit, source, target);
}

/** Splits the segments of one unit, each along with its translation. */
class PartSplitter {
  readonly #unit: Unit;
  readonly #parts: readonly Part[];
  readonly #context: SplitContext;
  readonly #generateId: (id: string) => string;
  /** The sides of the whole translation, in its own order. */
  #targets: readonly Side[] | undefined;

  constructor(unit: Unit, parts: readonly Part[], context: SplitContext) {
    this.#unit = unit;
    this.#parts = parts;
    this.#context = context;
    this.#generateId = createSegmentIdGenerator(() => collectIds(parts));
  }

  split(part: Part, source: Side): Change | Misalignment {
    const sides = hasTranslation(part)
      ? this.#readTranslation(part, source)
      : { source, target: undefined, inheritsSpaces: false };
    return sides instanceof Misalignment ? sides : splitPart(this.#unit, part, sides, this.#generateId, this.#context);
  }

  #readTranslation(part: Part, source: Side): Sides | Misalignment {
    const unit = this.#unit;
    const context = this.#context;
    const target = part.target as XmlElement;
    const language = context.getTargetLanguage(unit, target);
    if (hasCopiedTarget(unit, part, context)) {
      return { source, target: createCopiedSide(unit, source, target), inheritsSpaces: isUnspacedLanguage(language) };
    }
    const segmenter = context.getTargetSegmenter(unit, target);
    if (segmenter === undefined) return new Misalignment(target, NO_TARGET_RULES_MESSAGE);
    this.#targets ??= readSides(unit, getTranslationContainers(this.#parts), segmenter, context);
    const options = context.getAlignOptions(unit, part.source, target);
    const aligned = alignSides(unit, source, this.#targets[part.order - 1], options);
    if (aligned instanceof Misalignment) return aligned;
    const unspaced = findUnstableGaps(unit, ...aligned, language).find(([, edit]) => edit === "prepend-space");
    if (unspaced) return createSpacingMisalignment(target, unspaced[0]);
    return { source: aligned[0], target: aligned[1], inheritsSpaces: false };
  }
}

function readSides(
  unit: Unit,
  containers: readonly XmlElement[],
  segmenter: SRXSegmenter,
  context: SplitContext,
): Side[] {
  const passage = readPassage(unit, containers);
  const { byFlow } = context.findSentences(unit, passage, segmenter);
  const sides: Side[] = [];
  for (const flow of passage.flows) sides.push({ flow, sentences: byFlow[sides.length] });
  return sides;
}

/** The whole translation, in its own order. A part that is not translated stands for its source. */
function getTranslationContainers(parts: readonly Part[]): XmlElement[] {
  return parts
    .toSorted((a, b) => a.order - b.order)
    .map((part) => (part.target && (!part.isSegment || hasTranslation(part)) ? part.target : part.source));
}

function collectIds(parts: readonly Part[]): (string | undefined)[] {
  const inline = collectInlineElements(parts.flatMap(({ source, target }) => [source, target]));
  return [...parts.map(({ id }) => id), ...inline.map((element) => getAttribute(element, "id"))];
}

const SPACES = /^(?: +|<!\[CDATA\[ +\]\]>)$/;

interface Sides {
  readonly source: Side;
  readonly target: Side | undefined;
  /** Whether a gap of spaces gets no target. A join keeps a target, and must drop these once the copy is translated. */
  readonly inheritsSpaces: boolean;
}

function splitPart(
  unit: Unit,
  part: Part,
  { source, target, inheritsSpaces }: Sides,
  generateId: (id: string) => string,
  context: SplitContext,
): Change {
  const sourceSlices = cutSpans(unit, source.flow, getEdges(source.sentences));
  const targetSlices = target && cutSpans(unit, target.flow, getEdges(target.sentences));
  // Gaps are at even indexes, and one that is empty on both sides needs no part.
  const sliceIndexes: number[] = [];
  for (let sliceIndex = 0; sliceIndex < sourceSlices.length; sliceIndex++)
    if (sourceSlices[sliceIndex] !== "" || targetSlices?.[sliceIndex]) sliceIndexes.push(sliceIndex);
  const write = (firstOrder: number | undefined): string => {
    const writer = new PartWriter(unit, part);
    let xml = "";
    for (let index = 0; index < sliceIndexes.length; index++) {
      const sliceIndex = sliceIndexes[index];
      const isSegment = sliceIndex % 2 === 1;
      const order = firstOrder === undefined ? undefined : firstOrder + index;
      let translation = targetSlices?.[sliceIndex];
      if (inheritsSpaces && translation === sourceSlices[sliceIndex] && SPACES.test(translation))
        translation = undefined;
      // The white space of a target that is no translation stays in the first segment.
      if (sliceIndex === 1 && part.target) translation ??= unit.getContent(part.target);
      if (order !== undefined) translation ??= isSegment ? "" : sourceSlices[sliceIndex];
      else if (part.target && isSegment) translation ??= "";
      const content = { source: sourceSlices[sliceIndex], target: translation, order };
      let next = index > 0 ? writer.separator : "";
      if (!isSegment) next += writer.writeIgnorable(content);
      else if (sliceIndex === 1) next += writer.writeFirstSegment(content);
      else next += writer.writeSegment(content, part.id === undefined ? undefined : generateId(part.id.trim()));
      xml += context.countOutput(unit, next);
    }
    return xml;
  };
  return { parts: [part], count: sliceIndexes.length, write };
}

interface PartContent {
  readonly source: string;
  readonly target: string | undefined;
  readonly order: number | undefined;
}

const getTrailingIndentation = (gap: string): string => getIndentation(gap.slice(gap.trimEnd().length));

/** Writes new parts modelled on an existing segment: with its attributes, its prefix and its indentation. */
class PartWriter {
  readonly separator: string;
  readonly #unit: Unit;
  readonly #part: Part;
  readonly #startTag: string;
  readonly #sourceTag: string;
  readonly #targetTag: string;
  /** The source text before the source, before the target and before the end tag. */
  readonly #gaps: readonly string[];
  /** The same, without comments. */
  readonly #indents: string[];
  readonly #ignorableName: string;
  readonly #ignorableTag: string;

  constructor(unit: Unit, part: Part) {
    const { element, source, target, before } = part;
    this.#unit = unit;
    this.#part = part;
    this.separator = before ? getIndentation(unit.slice(before.start, before.end)) : "";
    this.#startTag = unit.getStartTag(element);
    this.#sourceTag = unit.getStartTag(source);
    this.#targetTag = target ? setAttribute(unit.getStartTag(target), "order", undefined) : "";
    this.#gaps = [
      unit.slice(element.contentStart, source.start),
      target ? unit.slice(source.end, target.start) : "",
      unit.slice((target ?? source).end, element.contentEnd),
    ];
    this.#indents = [getTrailingIndentation(this.#gaps[0]), "", getTrailingIndentation(this.#gaps[2])];
    if (target) this.#indents[1] = getTrailingIndentation(this.#gaps[1]);
    this.#ignorableName = qualifyName(element, "ignorable");
    this.#ignorableTag = `<${this.#ignorableName}${pickAttributes(element, this.#startTag, setsScope)}>`;
  }

  /** The first segment keeps the id, and any comments. */
  writeFirstSegment(content: PartContent): string {
    return this.#write(this.#startTag, this.#part.element.name, this.#gaps, content);
  }

  writeSegment(content: PartContent, id: string | undefined): string {
    const startTag = id === undefined ? this.#startTag : setAttribute(this.#startTag, "id", id);
    return this.#write(startTag, this.#part.element.name, this.#indents, content);
  }

  writeIgnorable(content: PartContent): string {
    return this.#write(this.#ignorableTag, this.#ignorableName, this.#indents, content);
  }

  #write(startTag: string, name: string, gaps: readonly string[], { source, target, order }: PartContent): string {
    let xml = startTag + gaps[0] + replaceContent(this.#part.source, this.#sourceTag, source);
    if (target !== undefined && this.#part.target) {
      const targetTag = order === undefined ? this.#targetTag : setAttribute(this.#targetTag, "order", String(order));
      xml += gaps[1] + replaceContent(this.#part.target, targetTag, target);
    } else if (order !== undefined)
      xml += this.#indents[0] + createTarget(this.#unit, this.#part.source, order, target ?? "");
    return `${xml}${gaps[2]}</${name}>`;
  }
}
