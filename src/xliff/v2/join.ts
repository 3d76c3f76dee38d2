// Joins the parts of a <unit>, as "Segmentation Modification" in XLIFF 2 says.

import { getJoinedState } from "../../fragment/resegmentation.ts";
import { planTargetSpacing } from "../../fragment/spacing.ts";
import {
  getAttribute,
  getNamespacesInScope,
  isContent,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
  type XmlElement,
  type XmlNode,
} from "../../xml/nodes.ts";
import { readPassage } from "../inline.ts";
import { getAttributeSources, getIndentation, isBlank, replaceContent, setAttribute } from "../markup.ts";
import { EmptySegment, type JoinOutcome, Obstacle } from "../outcome.ts";
import type { IsReferenced } from "../references.ts";
import { getSpacingText } from "../spacing.ts";
import { getInheritedAttribute, isHintDisabled, type Unit } from "../units.ts";
import { findDuplicateId } from "./constraints.ts";
import { applyChanges, type Change, createTarget } from "./order.ts";
import { collectInlineElements, getVariant, hasTranslation, type Part } from "./parts.ts";
import { joinSpans } from "./spans.ts";

/** `language` overrides the target language that the file names. */
export function joinUnit(
  unit: Unit,
  parts: readonly Part[],
  isReferenced: IsReferenced,
  language: string | undefined,
): JoinOutcome {
  if (!isJoinable(parts)) return "oneSegment";
  let { runs, obstacle } = findRuns(parts, isReferenced);
  const translation = new Translation(unit, parts, language);
  const changes: Change[] = [];
  let emptySegment: EmptySegment | undefined;
  for (const run of runs) {
    const change = joinRun(unit, run, translation);
    if (change instanceof Obstacle) obstacle = change;
    else {
      changes.push(change);
      emptySegment ??= translation.findEmptySegment(run);
    }
  }
  if (changes.length === 0) return obstacle ?? "oneSegment";
  const edits = applyChanges(unit, parts, changes);
  if (Array.isArray(edits)) return { edits, obstacle, emptySegment };
  return new Obstacle("reordered", unit.element, "The order of the targets cannot be kept.");
}

/** The runs of parts that may each become one segment, and why there is more than one. Variants stay apart. */
function findRuns(parts: readonly Part[], isReferenced: IsReferenced): { runs: Part[][]; obstacle?: Obstacle } {
  const runs: Part[][] = [[]];
  let obstacle: Obstacle | undefined;
  let variant: string | undefined;
  for (const part of parts) {
    const { element, id, order } = part;
    const run = runs[runs.length - 1];
    const previousVariant = variant;
    if (part.isSegment) variant = getVariant(part);
    if (isHintDisabled(element, "canResegment")) {
      obstacle ??= new Obstacle("locked", element, 'This segment has canResegment="no".');
      runs.push([]);
    } else if (isReferenced(id)) {
      obstacle = new Obstacle("referenced", element, `A ref points at "${id}", so it cannot be joined.`);
      runs.push([]);
    } else if (previousVariant !== undefined && variant !== previousVariant) runs.push([part]);
    else if (run.length > 0 && run[run.length - 1].order + 1 !== order) {
      obstacle = new Obstacle(
        "reordered",
        element,
        "The target of this part does not follow that of the previous one.",
      );
      runs.push([part]);
    } else run.push(part);
  }
  const hasSeveralSegments = (run: readonly Part[]): boolean => run.filter(({ isSegment }) => isSegment).length > 1;
  return { runs: runs.filter(variant === undefined ? isJoinable : hasSeveralSegments), obstacle };
}

/** One segment gains nothing from empty ignorables, whose attributes would be lost. */
function isJoinable(parts: readonly Part[]): boolean {
  const addsContent = ({ isSegment, source, target }: Part): boolean =>
    isSegment || source.children.length + (target?.children.length ?? 0) > 0;
  return parts.some(({ isSegment }) => isSegment) && parts.filter(addsContent).length > 1;
}

/** What each part adds to the translation of a unit. */
class Translation {
  readonly #unit: Unit;
  readonly #language: string | undefined;
  /** Whether an empty target is meant as empty text, as a state past `initial` shows, and not as untranslated. */
  readonly #isEmptyTargetIntended: boolean;
  /** Whether sources can be copied into targets. They cannot if a target has taken one of their codes. */
  readonly canCopySources: boolean;

  constructor(unit: Unit, parts: readonly Part[], language: string | undefined) {
    this.#language = language;
    this.#unit = unit;
    this.#isEmptyTargetIntended = parts.some((part) => hasTranslation(part) && part.target?.children.length === 0);
    this.canCopySources = !findDuplicateId(collectInlineElements(parts.map((part) => this.getContainer(part))));
  }

  /** A part that is not translated adds a copy of its source. */
  getContainer(part: Part): XmlElement {
    return part.target && (this.#isEmptyTargetIntended || !part.isSegment || hasTranslation(part))
      ? part.target
      : part.source;
  }

  /** Whether a run has nothing but empty, untranslated targets, and copies of the source between them. */
  isUntranslated(run: readonly Part[]): boolean {
    const addsSource = (part: Part): boolean =>
      this.getContainer(part) === part.source ||
      (!part.isSegment && this.#unit.getContent(this.getContainer(part)) === this.#unit.getContent(part.source));
    return run.some(({ isSegment, target }) => isSegment && target) && run.every(addsSource);
  }

  /** The first segment with source text and no translation, in a run that has a translation. */
  findEmptySegment(run: readonly Part[]): EmptySegment | undefined {
    const segments = run.filter(({ isSegment, source }) => isSegment && source.children.some(isContent));
    const empty = segments.filter(({ target }) => !target?.children.some(isContent));
    if (empty.length === 0 || !segments.some(hasTranslation)) return undefined;
    const copied = empty.find((part) => this.getContainer(part) === part.source);
    return new EmptySegment((copied ?? empty[0]).element, { hasCopiedSource: copied !== undefined });
  }

  /** The content of a run's joined target, with the spacing of its language. */
  writeContent(run: readonly Part[], target: XmlElement): string {
    const unit = this.#unit;
    const passages = [run.map(({ source }) => source), run.map((part) => this.getContainer(part))].map((containers) =>
      readPassage(unit, containers),
    );
    const [sources, targets] = passages.map((passage) => {
      const text = getSpacingText(unit, passage);
      return passage.flows.map(({ start, end }) => text.slice(start, end));
    });
    const parts = run.map(({ isSegment, target }, index) => ({
      isSegment,
      source: sources[index],
      target: targets[index],
      hasOwnTarget: !isSegment && target !== undefined,
    }));
    return joinSpans(unit, passages[1], planTargetSpacing(parts, this.#language || unit.getLanguage("target", target)));
  }
}

/** The one segment that a run of parts becomes, or why it cannot hold all that they have. */
function joinRun(unit: Unit, run: readonly Part[], translation: Translation): Change | Obstacle {
  const segments = run.filter(({ isSegment }) => isSegment);
  const { element, source } = segments[0];
  const target = (segments.find((part) => part.target) ?? run.find((part) => part.target))?.target;
  const refuse = (message: string): Obstacle => new Obstacle("incompatible", element, message);
  const sources = run.map((part) => part.source);
  const targets =
    target === undefined || translation.isUntranslated(run) ? [] : run.map((part) => translation.getContainer(part));
  const copies = targets.filter((container, index) => container === sources[index]);
  if (collectInlineElements(copies).length > 0 && !translation.canCopySources)
    return refuse("A target has a code of a part that is not translated.");

  const getSegmentContainers = (side: "source" | "target") => segments.flatMap((part) => part[side] ?? []);
  const copiedSegments = copies.filter(({ parent }) => parent?.local === "segment");
  if (copiedSegments.some((container) => getAttribute(container, "lang", XML_NAMESPACE) !== undefined))
    return refuse("A segment that is not translated has its own xml:lang.");
  let segmentTag = mergeAttributes(
    unit,
    element,
    segments.map((part) => part.element),
  );
  let sourceTag = mergeAttributes(unit, source, getSegmentContainers("source"));
  let targetTag = target ? mergeAttributes(unit, target, getSegmentContainers("target")) : "";
  if (segmentTag === undefined || sourceTag === undefined || targetTag === undefined)
    return refuse("The segments have different values for one attribute, such as xml:lang.");
  const hasCopiedSource = copiedSegments.some(({ children }) => children.some(isContent));
  segmentTag = declareNamespaces(setJoinedState(segmentTag, segments, hasCopiedSource), element, [
    ...sources,
    ...run.flatMap((part) => part.target ?? []),
  ]);
  if (segmentTag === undefined) return refuse("The segments bind one prefix to different namespaces.");
  if ([...sources, ...targets].some(preservesSpace)) {
    if (!preservesSpace(source)) sourceTag = setAttribute(sourceTag, "xml:space", "preserve");
    if (target && !(target.parent === element && preservesSpace(target))) {
      targetTag = setAttribute(targetTag, "xml:space", "preserve");
    }
  }

  const write = (order: number | undefined): string => {
    const indent = getIndentation(unit.slice(element.contentStart, source.start));
    const joinContents = (containers: readonly XmlElement[]): string => joinSpans(unit, readPassage(unit, containers));
    let xml = indent + replaceContent(source, sourceTag, joinContents(sources));
    if (target) {
      xml +=
        indent +
        replaceContent(
          target,
          setAttribute(targetTag, "order", order?.toString()),
          targets.length > 0 ? translation.writeContent(run, target) : joinContents(getSegmentContainers("target")),
        );
    } else if (order !== undefined) xml += indent + createTarget(unit, source, order, "");
    const comments = run.flatMap((part) => part.element.children.filter(({ kind }) => kind !== "element"));
    const closing = unit.slice((segments[0].target ?? source).end, element.contentEnd);
    xml += getCommentSource(unit, comments, indent) + getIndentation(closing.slice(closing.trimEnd().length));
    return `${segmentTag}${xml}</${element.name}>${getSourceBetweenParts(unit, run)}`;
  };
  return { parts: run, count: 1, write };
}

const preservesSpace = (container: XmlElement): boolean =>
  getInheritedAttribute(container, "space", XML_NAMESPACE)?.trim() === "preserve";

/** The attributes that a join handles separately. */
const SPECIAL_ATTRIBUTES = ["id", "state", "subState", "canResegment", "order", "xml:space"];

/** The start tag of `element` with the attributes of `others` too, or undefined if two of them disagree. */
function mergeAttributes(unit: Unit, element: XmlElement, others: readonly XmlElement[]): string | undefined {
  const values = new Map(element.attributes.map(({ name, value }) => [name, value]));
  let added = "";
  for (const other of others) {
    const sources = getAttributeSources(unit.getStartTag(other));
    for (const { name, namespace, value } of other.attributes) {
      if (SPECIAL_ATTRIBUTES.includes(name) || namespace === XMLNS_NAMESPACE) continue;
      if (!values.has(name)) added += sources.get(name) ?? "";
      else if (values.get(name) !== value) return undefined;
      values.set(name, value);
    }
  }
  return unit.getStartTag(element).replace(/\/?>$/, (end) => added + end);
}

function setJoinedState(startTag: string, segments: readonly Part[], hasCopiedSource: boolean): string {
  const states = segments.map(({ element }) => ({
    state: getAttribute(element, "state"),
    subState: getAttribute(element, "subState"),
  }));
  const joined = getJoinedState(states, { hasCopiedSource });
  if (joined === states[0]) return startTag;
  return setAttribute(setAttribute(startTag, "state", joined.state), "subState", joined.subState);
}

/** The start tag of `segment`, declaring every namespace in scope in `containers`. Undefined if a prefix has two. */
function declareNamespaces(
  startTag: string,
  segment: XmlElement,
  containers: readonly XmlElement[],
): string | undefined {
  const declaresNamespace = (each: XmlElement | undefined): boolean =>
    each?.attributes.some(({ namespace }) => namespace === XMLNS_NAMESPACE) ?? false;
  if (!containers.some((container) => declaresNamespace(container) || declaresNamespace(container.parent)))
    return startTag;
  const inScope = getNamespacesInScope(segment);
  let tag = startTag;
  for (const container of containers) {
    const namespaces = getNamespacesInScope(container);
    if (namespaces.get("") !== inScope.get("")) return undefined;
    for (const [prefix, namespace] of namespaces) {
      if (!inScope.has(prefix)) tag = setAttribute(tag, `xmlns:${prefix}`, namespace);
      else if (inScope.get(prefix) !== namespace) return undefined;
      inScope.set(prefix, namespace);
    }
  }
  return tag;
}

/** The source text of those `nodes` that are not white space, such as comments, each after `indent`. */
function getCommentSource(unit: Unit, nodes: readonly XmlNode[], indent: string): string {
  return nodes.map((node) => (isBlank(node) ? "" : indent + unit.slice(node.start, node.end))).join("");
}

/** The source text between the parts of a run, apart from white space. It follows the segment that they become. */
function getSourceBetweenParts(unit: Unit, run: readonly Part[]): string {
  return run
    .slice(1)
    .map(({ element }, index) =>
      unit.slice(run[index].element.end, element.start).replace(/(?<![ \t\r\n])[ \t\r\n]+$/, ""),
    )
    .join("");
}
