// One sentence a line. Only white space in prose changes: a line end in a sentence becomes a space, and a space between
// sentences a line end.
//
// - regions.ts finds the regions that are excluded, such as the body of a shortcode.
// - prose.ts decides whether a paragraph outside them is prose.
// - edits.ts finds the edits of such a paragraph.
//
// No result is parsed again. Outside code and tags, CommonMark's inline syntax does not distinguish a space from a line
// end, and a new line starts only where `isProseStart` holds, so it cannot start a block.

import { findFirstEndingAfter } from "../../core/ranges.ts";
import type { Range } from "../../srx/model.ts";
import type { SRXSegmenter } from "../../srx/segmenter.ts";
import { findDefinitionLabels } from "../link-labels.ts";
import type { Paragraph } from "../markdown-nodes.ts";
import type { DocumentBlock } from "../model.ts";
import { BlockReader, type FormatParser, type ReadOptions } from "../reader.ts";
import { findBlockSegments, type MarkupSegment } from "../segments.ts";
import { applyEdits, type Edit, findParagraphEdits } from "./edits.ts";
import { ParagraphText } from "./paragraph-text.ts";
import { isProse } from "./prose.ts";
import { findExcludedRegions } from "./regions.ts";

export { applyEdits, type Edit } from "./edits.ts";

/** The number of code units that are read for each batch of edits. */
const BATCH_LENGTH = 1 << 16;

/** The edits that put each sentence on a line of its own, ascending, in batches. Blocks are dropped as they are read. */
export function* generateReflowEdits(
  source: string,
  parser: FormatParser,
  segmenter: SRXSegmenter,
  options: ReadOptions,
): Generator<Edit[]> {
  const collector = new EditCollector(source, segmenter);
  const { limits, keepWhitespace, getMaxLength } = options;
  const linkLabels = source.length > BATCH_LENGTH ? findDefinitionLabels(source) : undefined;
  const readOptions = { limits, keepWhitespace, getMaxLength, linkLabels, paragraphsOnly: true };
  const reader = new BlockReader(parser, readOptions, (block) => collector.addBlock(block));
  let offset = 0;
  for (; offset + BATCH_LENGTH < source.length; offset += BATCH_LENGTH) {
    reader.push(source.slice(offset, offset + BATCH_LENGTH));
    yield collector.takeEdits();
  }
  reader.end(source.slice(offset));
  collector.endParagraph();
  yield collector.takeEdits();
}

/** `source` with all of its edits made. */
export function reflowSource(
  source: string,
  parser: FormatParser,
  segmenter: SRXSegmenter,
  options: ReadOptions,
): string {
  let result = "";
  let consumed = 0;
  for (const edits of generateReflowEdits(source, parser, segmenter, options)) {
    const end = edits.at(-1)?.end ?? consumed;
    result += applyEdits(source.slice(consumed, end), edits, consumed);
    consumed = end;
  }
  return result + source.slice(consumed);
}

/** Groups the blocks of each paragraph. A marker line, such as `[!NOTE]`, divides one paragraph into several blocks. */
class EditCollector {
  readonly #source: string;
  readonly #segmenter: SRXSegmenter;
  #regions: readonly Range[] | undefined;
  #lineEnd: string | undefined;
  #paragraph: Paragraph | undefined;
  #blocks: DocumentBlock[] = [];
  #edits: Edit[] = [];

  constructor(source: string, segmenter: SRXSegmenter) {
    this.#source = source;
    this.#segmenter = segmenter;
  }

  addBlock(block: DocumentBlock): void {
    if (block.paragraph !== this.#paragraph) this.endParagraph();
    this.#paragraph = block.paragraph;
    if (block.paragraph) this.#blocks.push(block);
  }

  endParagraph(): void {
    if (!this.#paragraph) return;
    this.#addEdits(this.#paragraph, this.#blocks);
    this.#paragraph = undefined;
    this.#blocks = [];
  }

  takeEdits(): Edit[] {
    const edits = this.#edits;
    this.#edits = [];
    return edits;
  }

  #addEdits(paragraph: Paragraph, blocks: readonly DocumentBlock[]): void {
    const { leaf } = paragraph;
    const segments: MarkupSegment[] = [];
    for (const block of blocks) findBlockSegments(block, { segmenter: this.#segmenter }, segments);
    if (segments.length < 2 && !leaf.content.includes("\n")) return;
    const text = new ParagraphText(this.#source, paragraph, blocks);
    this.#lineEnd ??= /\r\n?|\n/.exec(this.#source)?.[0] ?? "\n";
    const edits = findParagraphEdits(text, segments, this.#lineEnd);
    if (edits.length === 0 || !isProse(text)) return;
    this.#regions ??= findExcludedRegions(this.#source);
    if (this.#regions[findFirstEndingAfter(this.#regions, leaf.start)]?.start < leaf.end) return;
    for (const edit of edits) this.#edits.push(edit);
  }
}
