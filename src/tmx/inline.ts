// The inline elements of a <seg>, and what a cut does to them.
import { isOpening } from "../fragment/coded-text.ts";
import type { Range } from "../srx/model.ts";
import type { GetCodeId } from "../xliff/alignment.ts";
import type { SplitContext } from "../xliff/context.ts";
import { cutFlow, type Flow, getTokenSource, type Passage, type Span, type Token } from "../xliff/inline.ts";
import { pickAttributes, qualifyName } from "../xliff/markup.ts";
import type { Unit } from "../xliff/units.ts";
import { getAttribute, type XmlElement } from "../xml/nodes.ts";

/**
 * Codes match across languages by `x`, or without one by their native code. An `<ept>` has the id of its `<bpt>`, so
 * call the function in document order.
 */
export function createCodeIdGetter(): GetCodeId {
  const openIds = new Map<string | undefined, string | undefined>();
  return (code) => {
    if (code.local === "ept") return openIds.get(getAttribute(code, "i"));
    const [content] = code.local === "hi" ? [] : code.children;
    const id = getAttribute(code, "x") ?? (content?.kind === "element" ? undefined : content?.text);
    if (code.local === "bpt") openIds.set(getAttribute(code, "i"), id);
    return id;
  };
}

/** The source text of a `<seg>` for each of `parts`. Only the white space at each cut is left out. */
export function cutSegment(
  unit: Unit,
  { codedText, flows: [flow] }: Passage,
  parts: readonly Range[],
  context: SplitContext,
): string[] {
  const edges = parts.slice(1).flatMap(({ start }, index) => {
    const gap = codedText.slice(parts[index].end, start);
    // An offset inside a gap might lie in the expansion of an entity.
    if (unit.mayUseEntities && gap.trim() !== "") return [start, start];
    const nextStart = findOpeningTags(gap);
    return [gap.slice(0, nextStart).trimEnd().length, nextStart].map((offset) => parts[index].end + offset);
  });
  const isolatedTags = writeIsolatedTags(unit, flow, edges);
  const slices = cutFlow(unit, flow, edges, (token) => isolatedTags.get(token) ?? getTokenSource(unit, token));
  const contents = [slices[0]];
  let nextSpan = 0;
  let innermost: Span | undefined;
  for (let index = 0; index < edges.length; index += 2) {
    while (flow.spans[nextSpan]?.start < edges[index]) innermost = flow.spans[nextSpan++];
    while (innermost && innermost.end <= edges[index]) innermost = innermost.parent;
    // A <hi> that a cut crosses is closed there and opened again.
    let closing = "";
    let reopening = "";
    for (let span = innermost; span; span = span.parent) {
      closing += `</${span.element.name}>`;
      reopening = unit.getStartTag(span.element) + reopening;
    }
    const hasComment = /<(?:!--|\?)/.test(slices[index + 1]);
    contents[index / 2] += (hasComment ? slices[index + 1] : "") + context.countOutput(unit, closing);
    contents.push(context.countOutput(unit, reopening) + slices[index + 2]);
  }
  return contents;
}

/** Where the start tags at the end of a gap begin, as codes or as text. They belong to the next sentence. */
function findOpeningTags(gap: string): number {
  for (let start = gap.length; ;) {
    const before = gap.slice(0, start).trimEnd();
    const tagStart = before.endsWith(">") ? before.lastIndexOf("<") : -1;
    if (isOpening(before.charCodeAt(before.length - 2))) start = before.length - 2;
    else if (tagStart >= 0 && /^<(?![bh]r\b)[a-z][^\uE101-\uE106]*(?<!\/)>$/i.test(before.slice(tagStart)))
      start = tagStart;
    else return start;
  }
}

/** TMX requires a `<bpt>` and its `<ept>` to be in one segment. Where a cut separates them, each becomes an `<it>`. */
function writeIsolatedTags(unit: Unit, { tokens }: Flow, edges: readonly number[]): Map<Token, string> {
  const tags = new Map<Token, string>();
  const openCodes = new Map<string | undefined, { token: Token; part: number }>();
  let part = 0;
  for (const token of tokens) {
    const { node } = token;
    if (node.kind !== "element") continue;
    while (edges[part] <= token.start) part++;
    const pairId = getAttribute(node, "i");
    if (node.local === "bpt") openCodes.set(pairId, { token, part });
    const opening = node.local === "ept" ? openCodes.get(pairId) : undefined;
    if (opening === undefined) continue;
    openCodes.delete(pairId);
    if (opening.part === part) continue;
    const begin = opening.token.node as XmlElement;
    const shared = pickAttributes(begin, unit.getStartTag(begin), ({ name }) => name === "x" || name === "type");
    tags.set(opening.token, writeIsolatedTag(unit, begin, ` pos="begin"${shared}`));
    tags.set(token, writeIsolatedTag(unit, node, ` pos="end"${shared}`));
  }
  return tags;
}

function writeIsolatedTag(unit: Unit, code: XmlElement, attributes: string): string {
  const name = qualifyName(code, "it");
  const others = pickAttributes(code, unit.getStartTag(code), ({ name }) => !["i", "x", "type", "pos"].includes(name));
  return `<${name}${attributes}${others}>${unit.getContent(code)}</${name}>`;
}
