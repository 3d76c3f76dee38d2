// The joined content of a 1.x <target>: what its empty marks become, and the white space between its segments.
import { planTargetSpacing, type SpacedPart } from "../../fragment/spacing.ts";
import { getAttribute, getKeywordAttribute, isContent, type XmlElement } from "../../xml/nodes.ts";
import { readPassage, type Token } from "../inline.ts";
import { Obstacle } from "../outcome.ts";
import { applySpacing, getSpacingText } from "../spacing.ts";
import { collectElements, type Unit } from "../units.ts";
import { isSegmentMark } from "./unit.ts";

/** A segment mark with its content, or one token outside the marks. */
interface Piece {
  readonly mark: XmlElement | undefined;
  readonly tokens: readonly Token[];
  /** As `getSpacingText` gives it, without the tags of the mark. */
  readonly text: string;
}

export interface JoinedTarget {
  /** The tags of the marks are still among them. */
  readonly tokens: readonly Token[];
  /** The first target mark that is empty although its source is not, in a target that has a translation. */
  readonly emptyMark?: XmlElement;
  /** Whether the empty marks got a copy of their source. */
  readonly hasCopiedSource?: boolean;
}

const FINISHED_STATES = ["translated", "signed-off", "final"];

const getMid = (mark: XmlElement | undefined): string | undefined => mark && getAttribute(mark, "mid")?.trim();
const hasContent = ({ mark }: Piece): boolean => mark?.children.some(isContent) ?? false;
const hasText = ({ tokens }: Piece): boolean => tokens.some(({ kind, node }) => kind === "text" && isContent(node));

export function joinTarget(
  unit: Unit,
  segSource: XmlElement | undefined,
  target: XmlElement,
  language: string | undefined,
): JoinedTarget | Obstacle {
  const sources = segSource ? readPieces(unit, segSource) : [];
  const targets = readPieces(unit, target);
  if (isUntranslated(sources, targets))
    return { tokens: targets.flatMap(({ tokens }) => tokens.filter(({ start, end }) => start === end)) };

  const [sourceMarks, targetMarks] = [sources, targets].map((pieces) => pieces.filter(({ mark }) => mark));
  const hasMids = [...sourceMarks, ...targetMarks].every(({ mark }) => getMid(mark) !== undefined);
  const getKey = ({ mark }: Piece, index: number): unknown => (hasMids ? getMid(mark) : index);
  const targetByKey = new Map(targetMarks.map((piece, index) => [getKey(piece, index), piece]));
  const sourceByTarget = new Map<Piece, Piece>();
  for (const [index, source] of sourceMarks.entries()) {
    const piece = targetByKey.get(getKey(source, index));
    if (piece && !sourceByTarget.has(piece)) sourceByTarget.set(piece, source);
    else if (hasContent(source) && !(piece && hasContent(piece)))
      return new Obstacle("incompatible", target, `Segment ${index + 1} has no mark in the target.`);
  }
  const empty = new Map([...sourceByTarget].filter(([piece, source]) => hasContent(source) && !hasContent(piece)));
  const isFinished =
    FINISHED_STATES.includes(getKeywordAttribute(target, "state") ?? "") ||
    getKeywordAttribute(unit.element, "approved") === "yes";
  const copies = isFinished ? new Map<Piece, Piece>() : empty;
  if (empty.size > 0 && !targetMarks.some(hasText))
    return new Obstacle("incompatible", target, "The target has content, but no text inside its marks.");
  if (repeatsCode(target, copies.values().toArray()))
    return new Obstacle("incompatible", target, "The target has a code of a segment that is not translated.");

  const gapBefore = getGapsBeforeMarks(sources);
  const parts: SpacedPart[] = [];
  const groups: (readonly Token[])[] = [];
  for (const piece of targets) {
    const source = sourceByTarget.get(piece);
    if (piece.mark) {
      parts.push({ isSegment: false, source: source ? (gapBefore.get(source) as string) : " ", target: "" });
      groups.push([]);
    }
    const { tokens, text } = copies.get(piece) ?? piece;
    parts.push({ isSegment: piece.mark !== undefined, source: source?.text ?? "", target: text });
    groups.push(copies.has(piece) ? [...piece.tokens.filter(({ kind }) => kind !== "text"), ...tokens] : tokens);
  }
  const tokens = applySpacing(groups, planTargetSpacing(parts, language));
  return { tokens, emptyMark: empty.keys().next().value?.mark, hasCopiedSource: copies.size > 0 };
}

function readPieces(unit: Unit, container: XmlElement): Piece[] {
  const passage = readPassage(unit, [container]);
  const text = getSpacingText(unit, passage);
  const { tokens } = passage.flows[0];
  const pieces: Piece[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const first = index;
    const { node, start, end } = tokens[first];
    if (isSegmentMark(unit, node)) {
      do index++;
      while (tokens[index].node !== node);
      pieces.push({ mark: node, tokens: tokens.slice(first, index + 1), text: text.slice(end, tokens[index].start) });
    } else pieces.push({ mark: undefined, tokens: [tokens[first]], text: text.slice(start, end) });
  }
  return pieces;
}

/** Whether all the marks of a target are empty, and it has only white space or the source's gaps between them. */
function isUntranslated(sources: readonly Piece[], targets: readonly Piece[]): boolean {
  if (targets.some(hasContent)) return false;
  const [sourceGaps, targetGaps] = [sources, targets].map((pieces) =>
    pieces.map(({ mark, text }) => (mark ? "" : text.replace(/\s+/g, ""))).join(""),
  );
  return targetGaps === "" || targetGaps === sourceGaps;
}

function getGapsBeforeMarks(pieces: readonly Piece[]): Map<Piece, string> {
  const gaps = new Map<Piece, string>();
  let gap = "";
  for (const piece of pieces) {
    if (piece.mark) gaps.set(piece, gap);
    gap = piece.mark ? "" : gap + piece.text;
  }
  return gaps;
}

/** Whether one of `copies` has a code that `target` has already. */
function repeatsCode(target: XmlElement, copies: readonly Piece[]): boolean {
  if (copies.length === 0) return false;
  const targetCodes = new Set(getCodeKeys(target));
  return copies.some(({ mark }) => getCodeKeys(mark as XmlElement).some((key) => targetCodes.has(key)));
}

/** A `<g>` is left out, since one that a mark's edge crosses is repeated anyway. */
function getCodeKeys(container: XmlElement): string[] {
  return collectElements(container).flatMap((element) => {
    const id = getAttribute(element, "id");
    return id === undefined || element.local === "g" ? [] : [`${element.local} ${id}`];
  });
}
