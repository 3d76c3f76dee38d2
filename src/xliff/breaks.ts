// The breaks of a passage, by the rules, by the format of its text and by what its codes stand for.
import { findEnclosingRange, mergeOverlaps } from "../core/ranges.ts";
import { joinCodeLines } from "../fragment/code-lines.ts";
import { isClosing, isOpening } from "../fragment/coded-text.ts";
import { type Block, type Markup, type Replacement, stripCodes } from "../markup/block.ts";
import { cutAtHardBreaks } from "../markup/hard-breaks.ts";
import { getCodeSubstitute } from "../markup/placeholders.ts";
import { findSegments, getUnbreakableRanges } from "../markup/segments.ts";
import { findFootnotes, Spans } from "../markup/spans.ts";
import type { Range } from "../srx/model.ts";
import type { SRXSegmenter } from "../srx/segmenter.ts";
import { getParagraphVariant } from "../text/layout/paragraph-variant.ts";
import { isWhitespace } from "../text/whitespace.ts";
import { getCodeRoles, type Role, type RoleKind } from "./codes.ts";
import { type FormatOptions, readFormat, readProse } from "./formats.ts";
import type { Passage } from "./inline.ts";
import { maskPhraseTags, replacePhraseMasks } from "./phrase-tags.ts";
import type { Unit } from "./units.ts";

export interface Breaks {
  /** The passage's coded text, with spaces in place of all that belongs in no segment, such as the tags of blocks. */
  readonly text: string;
  readonly positions: readonly number[];
}

type Roles = ReadonlyMap<number, Role>;

export function findBreaks(unit: Unit, passage: Passage, segmenter: SRXSegmenter, options: FormatOptions): Breaks {
  const roles = passage.hasRichElements ? getCodeRoles(unit, passage) : undefined;
  const original = roles ? rewriteCodes(passage.codedText, roles, toSpanEnd) : passage.codedText;
  const isProse = options.markup === "none";
  const joined = options.markup === "markdown" ? original : joinCodeLines(original, { hasTags: !isProse });
  const text = isProse ? joined : maskPhraseTags(joined);
  const hasPhraseTags = text !== joined;
  const toArgument = ({ kind }: Role, at: number): string | undefined =>
    kind === "variable" && isWhitespace(text.charCodeAt(at - 1)) ? "{}" : undefined;
  const substituted = roles && !isProse ? rewriteCodes(text, roles, toArgument) : text;
  const markup =
    readFormat(unit, substituted, options) ??
    (hasPhraseTags || (roles && affectsBlocks(roles)) ? readProse(text) : undefined);
  if (markup === undefined) {
    return { text, positions: segmenter.getSplitPositions(passage.hasElements ? { codedText: text } : text) };
  }
  let blocks = hasPhraseTags ? markup.blocks.map(replacePhraseMasks) : markup.blocks;
  if (roles) blocks = blocks.flatMap((block) => cutAtCodes(block, roles));
  const positions: number[] = [];
  let blanked = "";
  for (const { start, end } of expandToTags(
    findSegments({ ...markup, blocks }, getParagraphVariant(segmenter)),
    markup,
  )) {
    blanked += " ".repeat(start - blanked.length) + text.slice(start, end);
    positions.push(end);
  }
  positions.pop();
  return { text: blanked.padEnd(text.length), positions };
}

/** The sentences of an attribute such as `alt` become one segment, the whole tag, so that no cut falls inside a tag. */
function expandToTags(segments: readonly Range[], markup: Markup): readonly Range[] {
  if (!markup.source.includes("=")) return segments;
  const tags = getUnbreakableRanges(markup);
  return mergeOverlaps(
    segments.map((segment) => {
      const tag = findEnclosingRange(tags, segment.start);
      return tag && segment.end <= tag.end ? tag : segment;
    }),
  );
}

const affectsBlocks = (roles: Roles): boolean =>
  [...roles.values()].some(({ kind }) => kind !== undefined && kind !== "variable");

const toSpanEnd = ({ end }: Role): string | undefined => (end === undefined ? undefined : String.fromCharCode(end));

/** Coded text in which some codes start with other characters. */
function rewriteCodes(
  text: string,
  roles: Roles,
  getReplacement: (role: Role, at: number) => string | undefined,
): string {
  let result = "";
  for (const [at, role] of roles) {
    const start = getReplacement(role, at);
    if (start !== undefined) result += text.slice(result.length, at) + start;
  }
  return result + text.slice(result.length);
}

/** Gives each code the effect that its tag has in HTML. One in a placeholder has none. */
function cutAtCodes(fullBlock: Block, roles: Roles): Block[] {
  const findPositions = ({ mappings: pieces }: Block, kind: RoleKind): number[] =>
    pieces.flatMap(({ start, end, codedStart: at }) =>
      end === start + 2 && roles.get(start)?.kind === kind && !fullBlock.isInProtectedSpan(start) ? at : [],
    );
  const parts: Block[] = [];
  let from = 0;
  for (const at of [...findPositions(fullBlock, "block"), fullBlock.codedText.length]) {
    if (at > from) parts.push(fullBlock.slice(from, at));
    from = at + 2;
  }
  const replaceInlineCode = (block: Block): Block =>
    block.replace(
      findOutermostSpans(block, findPositions(block, "inline-code")).flatMap(({ start, end }): Replacement | [] => {
        const code = stripCodes(block.codedText.slice(start, end));
        return code.trim() === "" ? [] : { start, end, substitute: getCodeSubstitute(code) };
      }),
    );
  const replaceFootnotes = (block: Block): Block =>
    block.replace(findFootnotes(block, findOutermostSpans(block, findPositions(block, "superscript"))));
  const replaceLineBreaks = (block: Block): Block =>
    block.replace(
      findPositions(block, "line-break").map((at): Replacement => ({ start: at, end: at + 2, substitute: "\n" })),
    );
  const replaceHardBreaks = (block: Block): Block =>
    block.replace(
      findPositions(block, "hard-break").map((at): Replacement => ({ start: at, end: at + 2, substitute: " " })),
      "hard-break",
    );
  return parts.flatMap((part) =>
    cutAtHardBreaks(replaceHardBreaks(replaceLineBreaks(replaceFootnotes(replaceInlineCode(part))))),
  );
}

/** The spans that the codes at `positions` open and close, without those inside others. */
function findOutermostSpans({ codedText }: Block, positions: readonly number[]): Range[] {
  const spans = new Spans();
  for (const at of positions) {
    if (isOpening(codedText.charCodeAt(at))) spans.open(at);
    else if (isClosing(codedText.charCodeAt(at))) spans.close(at + 2);
  }
  return mergeOverlaps(spans.closed);
}
