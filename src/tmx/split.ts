// Splits a <tu>. Each new unit is a copy of its source text with other content in each <seg>, so attributes,
// properties, notes and comments come through as they were written.
import { findCuts, groupSentences } from "../xliff/alignment.ts";
import type { SplitContext } from "../xliff/context.ts";
import { type Passage, readPassage } from "../xliff/inline.ts";
import { getIndentation, setAttribute } from "../xliff/markup.ts";
import { Misalignment, Violation } from "../xliff/outcome.ts";
import type { Side } from "../xliff/translation.ts";
import type { Unit } from "../xliff/units.ts";
import { getAttribute, getChildElements, getKeywordAttribute, XML_NAMESPACE, type XmlElement } from "../xml/nodes.ts";
import { createCodeIdGetter, cutSegment } from "./inline.ts";

/** A `<tuv>`. */
interface Variant {
  readonly language: string;
  readonly segment: XmlElement;
}

type SegmentedVariant = Variant & Side & { readonly passage: Passage };

/** The source text of the new units, or why there are none. */
type Outcome = string[] | "oneSentence" | "alreadySegmented" | Violation;

export function splitUnit(unit: Unit, sourceLanguage: string | undefined, context: SplitContext): Outcome {
  // The header's segtype is not consulted, since many tools write "sentence" there whatever the units hold.
  const segmentType = getKeywordAttribute(unit.element, "segtype");
  if (segmentType === "sentence" || segmentType === "phrase") return "alreadySegmented";
  const variants = readVariants(unit);
  if (variants instanceof Violation) return variants;
  const sourceVariant =
    variants.find(({ language }) => language.toLowerCase() === sourceLanguage?.toLowerCase()) ?? variants[0];
  const source = segmentVariant(unit, sourceVariant, context);
  if (source instanceof Misalignment) return source;
  if (source.sentences.length < 2) return "oneSentence";

  const getCodeId = createCodeIdGetter();
  let sourceCuts = source.sentences.keys().drop(1).toArray();
  const aligned: { side: SegmentedVariant; cutBySourceCut?: Map<number, number> }[] = [];
  for (const variant of variants) {
    const side: SegmentedVariant | Misalignment =
      variant === sourceVariant ? source : segmentVariant(unit, variant, context);
    if (side instanceof Misalignment) return side;
    if (side === source) {
      aligned.push({ side });
      continue;
    }
    const cuts = findCuts(source, side, getCodeId, {
      sourceLanguage: source.language,
      targetLanguage: side.language,
      minScore: context.minScore,
    });
    if (cuts instanceof Misalignment) return cuts;
    const cutBySourceCut = new Map(cuts);
    aligned.push({ side, cutBySourceCut });
    sourceCuts = sourceCuts.filter((cut) => cutBySourceCut.has(cut));
  }
  if (sourceCuts.length === 0) return new Misalignment(unit.element, "The translations have no boundary in common.");
  const contents = aligned.map(({ side, cutBySourceCut }) => {
    const parts = groupSentences(
      side.sentences,
      sourceCuts.map((cut) => cutBySourceCut?.get(cut) ?? cut),
    );
    return cutSegment(unit, side.passage, parts, context);
  });
  return contents[0].map((_, index) => context.countOutput(unit, writeUnit(unit, variants, contents, index)));
}

function readVariants(unit: Unit): Variant[] | Violation {
  const variants: Variant[] = [];
  for (const element of getChildElements(unit.element)) {
    if (unit.getCoreName(element) !== "tuv") continue;
    // Before version 1.3, the attribute is `lang`.
    const language = (getAttribute(element, "lang", XML_NAMESPACE) ?? getAttribute(element, "lang"))?.trim();
    if (!language) return new Violation(element, "This <tuv> has no xml:lang.");
    const segments = getChildElements(element).filter((child) => unit.getCoreName(child) === "seg");
    if (segments.length !== 1)
      return new Violation(element, `This <tuv> has ${segments.length} <seg> elements, not 1.`);
    variants.push({ language, segment: segments[0] });
  }
  return variants.length > 0 ? variants : new Violation(unit.element, "This <tu> has no <tuv>.");
}

function segmentVariant(unit: Unit, variant: Variant, context: SplitContext): SegmentedVariant | Misalignment {
  const { language, segment } = variant;
  const segmenter = context.findSegmenter(language);
  if (segmenter === undefined) return new Misalignment(segment, `The rules have none for the language "${language}".`);
  const passage = readPassage(unit, [segment]);
  const [sentences] = context.findSentences(unit, passage, segmenter).byFlow;
  return { language, segment, passage, flow: passage.flows[0], sentences };
}

/** The new unit at `index`. `contents` has the parts of each variant. */
function writeUnit(unit: Unit, variants: readonly Variant[], contents: readonly string[][], index: number): string {
  const { element } = unit;
  const id = getAttribute(element, "tuid");
  let xml = setAttribute(unit.getStartTag(element), "segtype", "sentence");
  if (id !== undefined && index > 0) xml = setAttribute(xml, "tuid", `${id}-${index + 1}`);
  let consumed = element.contentStart;
  for (const [variantIndex, { segment }] of variants.entries()) {
    xml += unit.slice(consumed, segment.contentStart) + contents[variantIndex][index];
    consumed = segment.contentEnd;
  }
  return xml + unit.slice(consumed, element.end);
}

/** What goes between the new units: the line end and indentation of the unit's end tag. */
export function getUnitSeparator(unit: Unit): string {
  const last = unit.element.children.at(-1);
  return last?.kind === "text" ? getIndentation(unit.slice(last.start, last.end)) : "";
}
