// Applies the spacing of the target language (fragment/spacing.ts) to the tokens of a unit.
import { planTargetSpacing, type SpacedPart, type SpacingEdit } from "../fragment/spacing.ts";
import type { Range } from "../srx/model.ts";
import type { XmlElement } from "../xml/nodes.ts";
import { getCodeRoles } from "./codes.ts";
import { type Flow, type Passage, readPassage, type Token } from "./inline.ts";
import { Misalignment } from "./outcome.ts";
import type { Unit } from "./units.ts";

/** The coded text of a passage, with two line feeds in place of each code that ends a line or a block. */
export function getSpacingText(unit: Unit, passage: Passage): string {
  const { codedText, hasRichElements } = passage;
  let text = "";
  for (const [position, { kind }] of (hasRichElements && getCodeRoles(unit, passage)) || []) {
    if (kind === "block" || kind === "hard-break" || kind === "line-break")
      text += `${codedText.slice(text.length, position)}\n\n`;
  }
  return text + codedText.slice(text.length);
}

/** The tokens of `groups` in order, after the edits for each group's index. */
export function applySpacing(groups: readonly (readonly Token[])[], edits: ReadonlyMap<number, SpacingEdit>): Token[] {
  return groups.flatMap((tokens, index) => {
    const edit = edits.get(index);
    if (edit === "omit") return tokens.filter(({ kind }) => kind !== "text");
    return edit === "prepend-space" ? [SPACE_TOKEN, ...tokens] : tokens;
  });
}

/** An inserted space. It has no range in the file. */
export const SPACE_TOKEN: Token = {
  kind: "text",
  node: { kind: "text", text: " ", start: -1, end: -1, line: 0, column: 0 },
  start: 0,
  end: 0,
  span: undefined,
};

interface SplitSide {
  readonly flow: Flow;
  readonly sentences: readonly Range[];
}

/** For each gap of an aligned target that a join would change, the index of the sentence before it and the edit. */
export function findUnstableGaps(
  unit: Unit,
  source: SplitSide,
  target: SplitSide,
  language: string | undefined,
): [number, SpacingEdit][] {
  const [sources, targets] = [source, target].map(({ flow, sentences }) => {
    const text = getSpacingText(unit, readPassage(unit, [flow.container]));
    const edges = sentences.flatMap(({ start, end }) => [start - flow.start, end - flow.start]);
    return edges.slice(1).map((end, index) => text.slice(edges[index], end));
  });
  const parts = targets.map((text, index): SpacedPart => {
    const isSegment = index % 2 === 0;
    // A join sees each token of a gap by itself.
    const gap = !isSegment && text.includes(" ") ? text.replace(/[\uE101\uE102\uE104\uE105]./g, "") : text;
    return { isSegment, source: sources[index], target: gap };
  });
  return Array.from(planTargetSpacing(parts, language), ([index, edit]) => [(index - 1) >> 1, edit]);
}

/** The refusal to split a target whose spacing after a sentence could not be restored by a join. */
export const createSpacingMisalignment = (target: XmlElement, sentenceIndex: number): Misalignment =>
  new Misalignment(target, `A join would change the white space after sentence ${sentenceIndex + 1} of the target.`);
