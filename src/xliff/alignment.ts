// Where a source and its translation can both be cut, so that each part translates the other. TMX uses it too.
import { type AlignOptions, alignSentences } from "../align/align.ts";
import { PLACEHOLDER } from "../align/tokens.ts";
import { findFirstEndingAfter } from "../core/ranges.ts";
import { CODE_STANDALONE, TAGREF_BASE, TAGREF_MAX } from "../fragment/coded-text.ts";
import type { Range } from "../srx/model.ts";
import { getAttribute, type XmlElement } from "../xml/nodes.ts";
import { isCode } from "./codes.ts";
import type { Token } from "./inline.ts";
import { Misalignment } from "./outcome.ts";
import type { Side } from "./translation.ts";
import type { Unit } from "./units.ts";

/** The numbers of source and target sentences before a cut. */
export type Cut = readonly [number, number];

/** Returns the id that an inline code shares with its translation, or undefined if it has none. */
export type GetCodeId = (code: XmlElement) => string | undefined;

/** A code, placeholder or number, which a translator keeps. */
interface Anchor {
  readonly key: string;
  readonly description: string;
}

/** A sentence, in whose `text` each code is a tag reference. */
interface Sentence {
  text: string;
  readonly anchors: Anchor[];
}

const TEXT_ANCHOR = new RegExp(`${PLACEHOLDER.source}|(\\p{Nd}+(?:[.,]\\p{Nd}+)*)`, "giu");

/** Both sides, each with one range for each pair of sentences. */
export function alignSides<AnySide extends Side>(
  unit: Unit,
  source: AnySide,
  target: AnySide,
  options: AlignOptions,
): [AnySide, AnySide] | Misalignment {
  const getCodeId: GetCodeId = (code) =>
    isCode(unit, code) ? (getAttribute(code, "startRef") ?? getAttribute(code, "id")) : undefined;
  const cuts = findCuts(source, target, getCodeId, options);
  if (cuts instanceof Misalignment) return cuts;
  const [sourceSentences, targetSentences] = [source, target].map(({ sentences }, side) =>
    groupSentences(
      sentences,
      cuts.map((cut) => cut[side]),
    ),
  );
  return [
    { ...source, sentences: sourceSentences },
    { ...target, sentences: targetSentences },
  ];
}

/** One range for each run of sentences between `cuts`, which are indexes in `sentences`. */
export function groupSentences(sentences: readonly Range[], cuts: readonly number[]): Range[] {
  return [0, ...cuts].map((first, index) => ({
    start: sentences[first].start,
    end: sentences[(cuts[index] ?? sentences.length) - 1].end,
  }));
}

/** At least one cut, each with sentences on both of its sides in both languages, or why there is none. */
export function findCuts(
  source: Side,
  target: Side,
  getCodeId: GetCodeId,
  options: AlignOptions,
): Cut[] | Misalignment {
  const [sourceCount, targetCount] = [source.sentences.length, target.sentences.length];
  const counts = `The source has ${sourceCount} sentences, and the target ${targetCount}.`;
  if (targetCount < 2) return new Misalignment(target.flow.container, counts);
  const references = new Map<string, string>();
  const [sources, targets] = [source, target].map((side) => readSentences(side, getCodeId, references));
  const cuts = findStableCuts(sources, targets, options);
  if (cuts.length > 0) return cuts;

  const diagonal = Array.from({ length: sourceCount - 1 }, (_, index): Cut => [index + 1, index + 1]);
  const [moved] = sourceCount === targetCount ? findMovedAnchors(diagonal, sources, targets) : [];
  const reason = moved
    ? `The ${moved[0].description} is in sentence ${moved[0].part + 1} of the source, and in sentence ${moved[1].part + 1} of the target.`
    : `${counts} No boundary between them is certain enough.`;
  return new Misalignment(target.flow.container, reason);
}

/** Each part is aligned again by itself, as a second run would do, until no part can be cut. */
function findStableCuts(source: readonly Sentence[], target: readonly Sentence[], options: AlignOptions): Cut[] {
  const cuts: Cut[] = [];
  const pendingEnds: Cut[] = [[source.length, target.length]];
  for (let start: Cut = [0, 0], end = pendingEnds.at(-1); end; end = pendingEnds.at(-1)) {
    const [sourceStart, targetStart]: Cut = start;
    const innerCuts = findPairCuts(source.slice(sourceStart, end[0]), target.slice(targetStart, end[1]), options);
    for (const cut of innerCuts.toReversed()) pendingEnds.push([sourceStart + cut[0], targetStart + cut[1]]);
    if (innerCuts.length > 0) continue;
    start = end;
    cuts.push(end);
    pendingEnds.pop();
  }
  return cuts.slice(0, -1);
}

function findPairCuts(source: readonly Sentence[], target: readonly Sentence[], options: AlignOptions): Cut[] {
  if (source.length < 2 || target.length < 2) return [];
  const [sourceTexts, targetTexts] = [source, target].map((sentences) => sentences.map(({ text }) => text));
  const cuts: Cut[] = [];
  let [sourceEnd, targetEnd] = [0, 0];
  for (const pair of alignSentences(sourceTexts, targetTexts, options)) {
    // An unpaired sentence stays with the pair before it, or with the first.
    if (pair.source.length > 0 && pair.target.length > 0 && sourceEnd > 0 && targetEnd > 0)
      cuts.push([sourceEnd, targetEnd]);
    sourceEnd += pair.source.length;
    targetEnd += pair.target.length;
  }
  return removeCutsBetweenAnchors(cuts, source, target);
}

/** `references` has the tag reference for each code so far, and is shared by both sides. */
function readSentences({ flow, sentences }: Side, getCodeId: GetCodeId, references: Map<string, string>): Sentence[] {
  const contents = sentences.map((): Sentence => ({ text: "", anchors: [] }));
  for (const token of flow.tokens) {
    const { node, start, end } = token;
    for (let sentence = findFirstEndingAfter(sentences, start); sentences[sentence]?.start < end; sentence++) {
      const range = sentences[sentence];
      if (node.kind === "element") {
        const id = getCodeId(node);
        if (id === undefined) continue;
        const key = (isEndCode(token, node) ? "/" : " ") + id;
        contents[sentence].anchors.push({ key, description: `code "${id}"` });
        contents[sentence].text += references.getOrInsert(
          key,
          String.fromCharCode(CODE_STANDALONE, TAGREF_BASE + (references.size % TAGREF_MAX)),
        );
      } else if (token.kind === "text")
        contents[sentence].text += node.text.slice(Math.max(0, range.start - start), range.end - start);
    }
  }
  for (const { text, anchors } of contents) {
    for (const [match, number] of text.matchAll(TEXT_ANCHOR)) {
      const key = number?.normalize("NFKC").replace(/[.,]/g, "") ?? match;
      anchors.push({ key, description: number ? `number ${match}` : `code "${match}"` });
    }
  }
  return contents;
}

const isEndCode = ({ kind }: Token, { local }: XmlElement): boolean => kind === "close" || local.startsWith("e");

/** An anchor, and the index of the part between cuts that it is in. */
type LocatedAnchor = Anchor & { readonly part: number };

/** The source and target occurrences of one anchor, where each is absent from the other side of its part. */
function findMovedAnchors(cuts: readonly Cut[], ...sides: (readonly Sentence[])[]): [LocatedAnchor, LocatedAnchor][] {
  const located = sides.map((sentences, side) => {
    let part = 0;
    return sentences.flatMap(({ anchors }, index) => {
      if (cuts[part]?.[side] === index) part++;
      return anchors.map(({ key, description }) => ({ key, description, part }));
    });
  });
  const keySets = located.map((anchors) => new Set(anchors.map(({ key, part }) => `${part}:${key}`)));
  const [inSource, inTarget] = located.map((anchors, side) =>
    anchors.filter(({ key, part }) => !keySets[1 - side].has(`${part}:${key}`)),
  );
  const sourcesByKey = Map.groupBy(inSource.reverse(), ({ key }) => key);
  return inTarget.flatMap((anchor) => {
    const counterpart = sourcesByKey.get(anchor.key)?.pop();
    return counterpart ? [[counterpart, anchor]] : [];
  });
}

function removeCutsBetweenAnchors(
  cuts: readonly Cut[],
  source: readonly Sentence[],
  target: readonly Sentence[],
): Cut[] {
  // For each part, the last part that an anchor joins it with.
  const lastParts = new Int32Array(cuts.length + 1);
  for (const [{ part: sourcePart }, { part: targetPart }] of findMovedAnchors(cuts, source, target)) {
    const first = Math.min(sourcePart, targetPart);
    lastParts[first] = Math.max(lastParts[first], sourcePart, targetPart);
  }
  let lastPart = 0;
  return cuts.filter((_, part) => {
    lastPart = Math.max(lastPart, lastParts[part]);
    return lastPart <= part;
  });
}
