// Takes the segmentation out of a <trans-unit>: its <seg-source>, and the marks in its <target>.
import { getAttribute, walkDescendants, XMLNS_NAMESPACE, type XmlElement, type XmlNode } from "../../xml/nodes.ts";
import { getTokenSource, joinTokens, readPassage, type Token } from "../inline.ts";
import { isBlank, replaceContent, setAttribute } from "../markup.ts";
import { EmptySegment, type JoinOutcome, Obstacle } from "../outcome.ts";
import { hasReferencedSegments } from "../references.ts";
import type { Edit } from "../rewrite.ts";
import { SPACE_TOKEN } from "../spacing.ts";
import type { Unit } from "../units.ts";
import { joinTarget } from "./target.ts";
import { findSegmentMarks, getPreviousSibling, isSegmentMark, SEG_SOURCE_ORIGINS, type TransUnit } from "./unit.ts";

/** `language` overrides the target language that the file names. */
export function joinTransUnit(unit: Unit, content: TransUnit, language: string | undefined): JoinOutcome {
  const { segSource, target } = content;
  const [sourceMarks, targetMarks] = [segSource, target].map((container) => findSegmentMarks(unit, container));
  // Trados writes a <seg-source> without marks for a unit that has only codes.
  if (sourceMarks.length + targetMarks.length === 0) return "oneSegment";
  const obstacle = findObstacle(unit, content, [...sourceMarks, ...targetMarks]);
  // Trados refers to the mark of every unit, also where there is nothing to join.
  if (obstacle?.reason === "referenced" && sourceMarks.length === 1 && targetMarks.length <= 1) return "oneSegment";
  if (obstacle) return obstacle;

  const edits: Edit[] = segSource ? [unsegmentSource(unit, segSource)] : [];
  if (target === undefined || targetMarks.length === 0) return edits;
  const joined = joinTarget(unit, segSource, target, language || unit.getLanguage("target", target));
  if (joined instanceof Obstacle) return joined;
  const { tokens, emptyMark, hasCopiedSource = false } = joined;
  let startTag = unit.getStartTag(target);
  if (hasCopiedSource && (getAttribute(target, "state")?.trim() ?? "new") !== "new")
    startTag = setAttribute(startTag, "state", "needs-translation");
  const text = joinTokens(removeMarks(unit, tokens, "atMarks"), (token) => getTokenSource(unit, token));
  edits.push({ start: target.start, end: target.contentEnd, text: startTag + text });
  edits.sort((a, b) => a.start - b.start);
  return { edits, emptySegment: emptyMark && new EmptySegment(emptyMark, { hasCopiedSource }) };
}

/** Removes the `<seg-source>`, or restores it if a comment says that it was there before the split. */
function unsegmentSource(unit: Unit, segSource: XmlElement): Edit {
  const { end } = segSource;
  const before = getPreviousSibling(unit, segSource);
  if (before?.kind !== "comment" || !Object.values(SEG_SOURCE_ORIGINS).includes(before.text))
    return { start: (before && isBlank(before) ? before : segSource).start, end, text: "" };
  const startTag = unit.getStartTag(segSource);
  if (before.text === SEG_SOURCE_ORIGINS.selfClosing)
    return { start: before.start, end, text: `${startTag.slice(0, -1)}/>` };
  const tokens = before.text === SEG_SOURCE_ORIGINS.empty ? [] : readPassage(unit, [segSource]).flows[0].tokens;
  const content = joinTokens(removeMarks(unit, tokens, "atMarks"), (token) => getTokenSource(unit, token));
  return { start: before.start, end, text: replaceContent(segSource, startTag, content) };
}

/** Why removing the `<seg-source>` and the `marks` would lose something, if it would. */
function findObstacle(
  unit: Unit,
  { source, segSource }: TransUnit,
  marks: readonly XmlElement[],
): Obstacle | undefined {
  if (hasReferencedSegments(unit))
    return new Obstacle("referenced", unit.element, "An <alt-trans> or <sdl:seg> refers to the segments.");
  // Marks in the <source> itself must not be removed, and those of the target correspond to them.
  if (segSource === undefined && findSegmentMarks(unit, source).length > 0)
    return new Obstacle("incompatible", source, "The segment marks are in the <source> itself.");
  for (const mark of marks) {
    const extra = mark.attributes.find(({ name }) => name !== "mtype" && name !== "mid");
    if (extra) return new Obstacle("incompatible", mark, `A join would lose the ${extra.name} of this mark.`);
  }
  if (segSource && getContentSignature(unit, segSource) !== getContentSignature(unit, source))
    return new Obstacle("incompatible", segSource, "The <seg-source> differs from the <source>.");
  return undefined;
}

/** `marked` without the tags of marks. A span that is closed and reopened is merged where `rejoin` says. */
function removeMarks(unit: Unit, marked: readonly Token[], rejoin: "atMarks" | "anywhere"): Token[] {
  const tokens: Token[] = [];
  let isAtMark = false;
  let pendingSpaces: Token[] = [];
  for (const token of marked) {
    const last = tokens.at(-1);
    if (isSegmentMark(unit, token.node)) isAtMark = true;
    else if (token === SPACE_TOKEN) pendingSpaces = [token];
    else if (
      (isAtMark || rejoin === "anywhere") &&
      token.kind === "open" &&
      last?.kind === "close" &&
      isReopening(token, last)
    )
      tokens.pop();
    else {
      tokens.push(...pendingSpaces.splice(0), token);
      isAtMark = false;
    }
  }
  return tokens;
}

function isReopening(opening: Token, closing: Token): boolean {
  const [next, previous] = [opening.node, closing.node] as XmlElement[];
  if (next.selfClosing || previous.selfClosing || next.name !== previous.name) return false;
  return describeAttributes(next) === describeAttributes(previous);
}

/** A string that is the same for content that differs only in white space, marks, and how its spans are written. */
function getContentSignature(unit: Unit, container: XmlElement): string {
  const idByRid = new Map<string | undefined, string | undefined>();
  const describeToken = ({ kind, node }: Token): string => {
    if (node.kind !== "element") return kind === "text" ? node.text.replace(/\s+/g, "") : describeNode(node);
    const name = unit.getCoreName(node);
    const id = getAttribute(node, "id");
    if (name === "bx") idByRid.set(getAttribute(node, "rid") ?? id, id);
    if (name === "ex") return `\0/${idByRid.get(getAttribute(node, "rid") ?? id) ?? id}\0`;
    if (kind === "close") return `\0/${id}\0`;
    if (kind === "open" || name === "bx") return `\0${describeAttributes(node)}\0`;
    return [node, ...walkDescendants(node)].map(describeNode).join("");
  };
  const { tokens } = readPassage(unit, [container]).flows[0];
  return removeMarks(unit, tokens, "anywhere").map(describeToken).join("");
}

function describeNode(node: XmlNode): string {
  return `\0${node.kind === "element" ? node.name + describeAttributes(node) : node.text}\0`;
}

function describeAttributes({ attributes }: XmlElement): string {
  const own = attributes.filter(({ name, namespace }) => name !== "rid" && namespace !== XMLNS_NAMESPACE);
  return JSON.stringify(own.map(({ name, value }) => `${name}=${value}`).sort());
}
