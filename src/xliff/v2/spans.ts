// The two ways to write a span: as a <pc> or <mrk>, or as the two empty elements that may stand in different parts.

import type { SpacingEdit } from "../../fragment/spacing.ts";
import { getAttribute, getKeywordAttribute, XMLNS_NAMESPACE, type XmlElement } from "../../xml/nodes.ts";
import { cutFlow, type Flow, getTokenSource, joinTokens, type Passage, type Span, type Token } from "../inline.ts";
import { getAttributeSources, qualifyName, renameAttribute } from "../markup.ts";
import { isInheritedByContent } from "../protected-ranges.ts";
import { applySpacing } from "../spacing.ts";
import type { Unit } from "../units.ts";
import { getHint, HINTS } from "./hints.ts";

/** The attributes that a `<pc>` has once for each end, with the suffix `Start` or `End`. */
const PER_END_ATTRIBUTES = ["dataRef", "disp", "equiv", "subFlows"];
/** The attributes that both an `<sc>` and its `<ec>` have. */
const SHARED_ATTRIBUTES = [...HINTS, "type", "subType", "copyOf"];
/** How deep a join nests elements, so that parsers, which limit the depth, can still read the file. */
const MAX_NESTING_DEPTH = 100;

/** The slices that `cuts` make of a flow. A span that a cut crosses is written as two empty elements. */
export function cutSpans(unit: Unit, flow: Flow, cuts: readonly number[]): string[] {
  if (flow.spans.length === 0) return cutFlow(unit, flow, cuts);
  const endTags = new Map<Span, string>();
  let next = 0;
  return cutFlow(unit, flow, cuts, (token) => {
    const { span } = token;
    if (span === undefined) return getTokenSource(unit, token);
    if (token.kind === "close") return endTags.get(span) ?? getTokenSource(unit, token);
    while (cuts[next] <= span.start) next++;
    if (!(cuts[next] < span.end)) return getTokenSource(unit, token);
    const [start, end] = toTagPair(unit, span.element);
    endTags.set(span, end);
    return start;
  });
}

function toTagPair(unit: Unit, element: XmlElement): [string, string] {
  const attributes = getAttributeSources(unit.getStartTag(element));
  const isCode = element.local === "pc";
  if (isCode && !attributes.has("canOverlap")) attributes.set("canOverlap", ' canOverlap="no"');
  let start = "";
  let end = renameAttribute(attributes.get("id") as string, "startRef");
  for (const [name, source] of attributes) {
    const base = isCode
      ? PER_END_ATTRIBUTES.find((each) => name === `${each}Start` || name === `${each}End`)
      : undefined;
    if (base === undefined) start += source;
    else if (name.endsWith("Start")) start += renameAttribute(source, base);
    else end += renameAttribute(source, base);
    if (name === (element.prefix === "" ? "xmlns" : `xmlns:${element.prefix}`)) end += source;
    else if (name === "canReorder") end += source.replace(/firstNo/i, "no");
    else if (isCode && SHARED_ATTRIBUTES.includes(name)) end += source;
  }
  const [first, second] = isCode ? ["sc", "ec"] : ["sm", "em"];
  return [`<${qualifyName(element, first)}${start}/>`, `<${qualifyName(element, second)}${end}/>`];
}

/** A half of a span, and which flow of a passage it stands in. */
interface Half {
  readonly token: Token;
  readonly element: XmlElement;
  readonly flow: Flow;
  readonly index: number;
}

/**
 * The source text of a whole passage, after the `spacing` edits for its flows. A span that two flows shared becomes one
 * element again where it can.
 */
export function joinSpans(unit: Unit, passage: Passage, spacing?: ReadonlyMap<number, SpacingEdit>): string {
  const tokens = passage.flows.flatMap((flow) => flow.tokens);
  const pairs = findPairs(unit, passage).filter(([start, end]) => canMergePair(start.element, end.element));
  const tags = new Map<Token, string>();
  for (const [start, end] of filterNestedPairs(pairs)) {
    if (isInheritedByContent(start.element, () => tokens.slice(start.index + 1, end.index).map(({ node }) => node)))
      continue;
    const name = qualifyName(start.element, start.element.local === "sc" ? "pc" : "mrk");
    tags.set(start.token, `<${name}${mergeAttributes(unit, start.element, end.element)}>`).set(end.token, `</${name}>`);
  }
  const spaced = spacing?.size
    ? applySpacing(
        passage.flows.map((flow) => flow.tokens),
        spacing,
      )
    : tokens;
  return joinTokens(spaced, (token) => tags.get(token) ?? getTokenSource(unit, token));
}

/** The spans whose halves stand in different flows and in no `<pc>` or `<mrk>`, in the order of their starts. */
function findPairs(unit: Unit, { flows }: Passage): [Half, Half][] {
  const starts = new Map<string, Half>();
  const pairs: [Half, Half][] = [];
  let index = 0;
  for (const flow of flows) {
    for (const token of flow.tokens) {
      const element = token.node;
      if (element.kind === "element" && element.parent === flow.container) {
        const half = { token, element, flow, index };
        const name = unit.getCoreName(element);
        if (name === "sc" || name === "sm") starts.set(name[1] + getAttribute(element, "id"), half);
        const start =
          name === "ec" || name === "em" ? starts.get(name[1] + getAttribute(element, "startRef")) : undefined;
        if (start && start.flow !== flow) pairs.push([start, half]);
        if (start) starts.delete(name[1] + getAttribute(element, "startRef"));
      }
      index++;
    }
  }
  return pairs.sort(([a], [b]) => a.index - b.index);
}

/** Those of `pairs` that do not overlap an earlier one that is kept. */
function filterNestedPairs(pairs: readonly [Half, Half][]): [Half, Half][] {
  const ends: number[] = [Infinity];
  return pairs.filter(([start, end]) => {
    while (ends[ends.length - 1] < start.index) ends.pop();
    if (end.index > ends[ends.length - 1] || ends.length > MAX_NESTING_DEPTH) return false;
    ends.push(end.index);
    return true;
  });
}

/** Whether one element can express all the attributes of both halves. An `<sc>` without `canOverlap` never was one, and stays. */
function canMergePair(start: XmlElement, end: XmlElement): boolean {
  if (start.children.length + end.children.length > 0) return false;
  const isCode = start.local === "sc";
  if (isCode && (getAttribute(start, "canOverlap") === undefined || getAttribute(start, "isolated") !== undefined))
    return false;
  if (isCode && HINTS.some((name) => getHint(start, name) !== getHint(end, name))) return false;
  return end.attributes.every(
    ({ name, namespace, value }) =>
      name === "startRef" ||
      namespace === XMLNS_NAMESPACE ||
      (isCode && (PER_END_ATTRIBUTES.includes(name) || HINTS.includes(name) || getAttribute(start, name) === value)),
  );
}

function mergeAttributes(unit: Unit, start: XmlElement, end: XmlElement): string {
  const [first, second] = [start, end].map((half) => getAttributeSources(unit.getStartTag(half)));
  if (start.local === "sm") return [...first.values()].join("");
  if (getKeywordAttribute(start, "canOverlap") === "no") first.delete("canOverlap");
  const getEndAttribute = (name: string): string =>
    second.has(name) ? renameAttribute(second.get(name) as string, `${name}End`) : "";
  let merged = "";
  for (const [name, source] of first)
    merged += PER_END_ATTRIBUTES.includes(name)
      ? renameAttribute(source, `${name}Start`) + getEndAttribute(name)
      : source;
  for (const name of PER_END_ATTRIBUTES) if (!first.has(name)) merged += getEndAttribute(name);
  return merged;
}
