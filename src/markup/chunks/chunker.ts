// Chunks of a document. Blocks become items (items.ts), items become units that fit (units.ts), and the packer of
// plain text fills chunks with those. The last two stages run on a window of the source at a time, so memory follows
// the largest block or chunk and not the document.
import { Packer, type PackSettings } from "../../chunk/packer.ts";
import type { Section } from "../../chunk/sentences.ts";
import { findFirstEndingAfter } from "../../core/ranges.ts";
import type { Range, Segment } from "../../srx/model.ts";
import { type Container, type DocumentBlock, findContainer } from "../model.ts";
import { BlockReader, type FormatParser, type ReadOptions, readBlocks } from "../reader.ts";
import type { SegmentSettings } from "../segments.ts";
import { ItemCollector } from "./items.ts";
import { PlainTextIndex } from "./plain-text.ts";
import { type Unit, UnitBuilder } from "./units.ts";
import { ChunkWindow } from "./window.ts";

/** A slice of a source, with its position in the outline. */
export interface MarkupChunk extends Segment {
  /** The texts of the headings above its start, outermost first. A heading at its start is the last of them. */
  headings: string[];
  /** If it starts in a table after the header row, the source of that row. */
  tableHeader?: string;
  /** With the option `plainText`, what a reader sees. It includes the text of code blocks. */
  plainText?: string;
}

export interface ChunkerSettings {
  readonly parser: FormatParser;
  readonly readOptions: ReadOptions;
  readonly segments: SegmentSettings;
  readonly sizes: PackSettings;
}

/** The number of code units that are read between two runs of the packer, unless more than that is retained. */
const WINDOW_LENGTH = 1 << 15;

export class MarkupChunker {
  readonly #settings: ChunkerSettings;
  readonly #windowLength: number;
  readonly #collector: ItemCollector;
  readonly #builder: UnitBuilder;
  #reader: BlockReader | undefined;
  /** The source from the offset `#base` on. */
  #text = "";
  #base = 0;
  /** With the option `plainText`, the blocks of `#text` that have items. */
  #blocks: DocumentBlock[] = [];
  /** How many of the first units have been in a chunk, and are retained for the overlap. */
  #packedCount = 0;
  #nextPackOffset: number;
  /** The end of the last chunk. */
  #previousEnd = 0;
  readonly #tableHeaders = new WeakMap<Container, string>();
  #chunks: MarkupChunk[] = [];

  constructor(settings: ChunkerSettings, windowLength = WINDOW_LENGTH) {
    this.#settings = settings;
    this.#windowLength = windowLength;
    this.#nextPackOffset = windowLength;
    this.#collector = new ItemCollector({ ...settings.segments, plainText: false });
    this.#builder = new UnitBuilder(settings.sizes.pack);
  }

  push(part: string): MarkupChunk[] {
    this.#text += part;
    this.#reader ??= new BlockReader(this.#settings.parser, this.#settings.readOptions, this.#addBlock);
    this.#reader.push(part);
    return this.#chunks.splice(0);
  }

  end(part = ""): MarkupChunk[] {
    this.#text += part;
    if (this.#reader) this.#reader.end(part);
    else readBlocks(this.#settings.parser, part, this.#settings.readOptions, this.#addBlock);
    this.#collector.end(this.#base + this.#text.length);
    this.#packChunks(false);
    return this.#chunks;
  }

  readonly #addBlock = (block: DocumentBlock): void => {
    if (!this.#collector.addBlock(block)) return;
    if (this.#settings.segments.plainText) this.#blocks.push(block);
    const table = findContainer(block.container, "table");
    const header = table?.header;
    if (header && header.end <= block.start && !this.#tableHeaders.has(table))
      this.#tableHeaders.set(table, this.#text.slice(header.start - this.#base, header.end - this.#base).trim());
    // The source of a header row is retained until the first block after it.
    const isInHeader = header !== undefined && !this.#tableHeaders.has(table as Container);
    if (block.end < this.#nextPackOffset || isInHeader) return;
    this.#packChunks(true);
    this.#nextPackOffset = block.end + Math.max(this.#windowLength, block.end - this.#base);
  };

  #packChunks(hasMoreInput: boolean): void {
    const { sizes, segments } = this.#settings;
    const base = this.#base;
    const plainText = segments.plainText ? new PlainTextIndex(this.#blocks) : undefined;
    const window = new ChunkWindow(this.#text, base, sizes, plainText);
    const { items } = this.#collector;
    this.#builder.consumeItems(items, window, hasMoreInput);

    const { units } = this.#builder;
    const ranges = {
      starts: units.map(({ start }) => start - base),
      ends: units.map(({ end }) => end - base),
      paragraphEnds: units.flatMap(({ last, end }, index) => (last.endsParagraph && end >= last.end ? index : [])),
      sections: findSections(units),
    };
    const packer = new Packer(window.edges, ranges, sizes, {
      getMeasuredText: window.getMeasuredText,
      findOverlapStarts: (index) => this.#findOverlapStarts(units[index], window).map((offset) => offset - base),
    });
    packer.next = this.#packedCount;
    for (const { start, end } of packer.packChunks({ hasMoreInput })) {
      const chunk = this.#createChunk({ start: base + start, end: base + end }, window);
      if (plainText) chunk.plainText = plainText.getText(chunk.start, chunk.end);
      this.#chunks.push(chunk);
    }
    if (!hasMoreInput) return;

    this.#packedCount = packer.next - packer.repeatable;
    units.splice(0, packer.repeatable);
    const first = this.#builder.firstUnit;
    const retainedStart = first ? Math.max(base, Math.min(first.start, first.first.outerStart)) : base;
    const droppedLength = Math.max(0, window.skipQuoteMarkersBack(retainedStart) - 1 - base);
    this.#text = this.#text.slice(droppedLength);
    this.#base += droppedLength;
    this.#blocks = this.#blocks.filter(({ end }) => end > retainedStart);
  }

  /** The start of a unit's last sentence and those of its clauses. Code and table rows are repeated only whole. */
  #findOverlapStarts({ start, end, last }: Unit, window: ChunkWindow): number[] {
    const { block } = last;
    if (block.kind !== "paragraph" || findContainer(block.container, "row")) return [];
    const sentence = { start: Math.max(start, last.start), end: Math.min(end, last.end) };
    const cutter = this.#builder.getCutter(block);
    const clauseStarts = window.findClauseStarts(sentence).filter((offset) => cutter.canCut(offset));
    return sentence.start > start ? [sentence.start, ...clauseStarts] : clauseStarts;
  }

  /** The chunk for a range of units, with as much of the adjacent markup as fits. */
  #createChunk(range: Range, window: ChunkWindow): MarkupChunk {
    const { units } = this.#builder;
    const firstUnit = units[findFirstEndingAfter(units, range.start)];
    const { last } = units[findFirstEndingAfter(units, range.end - 1)];
    const first = range.start > firstUnit.start ? firstUnit.last : firstUnit.first;
    let { start, end } = range;
    if (end >= last.end) {
      const limit = last.block.leaf ? window.skipQuoteMarkersBack(last.outerEnd) : last.outerEnd;
      const outerEnd = window.trimEnd(end, Math.max(end, limit));
      if (outerEnd > end && window.fits(start, outerEnd)) end = outerEnd;
    }
    if (start <= first.start && start >= this.#previousEnd) {
      const limit = first.block.leaf ? window.skipQuoteMarkersBack(first.outerStart) : first.outerStart;
      const outerStart = window.trimStart(Math.min(start, Math.max(limit, this.#previousEnd)), start);
      if (outerStart < start && window.fits(outerStart, end)) start = outerStart;
    }
    this.#previousEnd = end;
    const chunk: MarkupChunk = { start, end, text: window.slice(start, end), headings: [...first.block.headings] };
    const table = findContainer(first.block.container, "table");
    if (table?.header && table.header.end <= range.start) chunk.tableHeader = this.#tableHeaders.get(table);
    return chunk;
  }
}

function findSections(units: readonly Unit[]): Section[] {
  const sections: Section[] = [];
  const open: Section[] = [];
  for (const [index, { level }] of units.entries()) {
    if (level === 0) continue;
    while (open.length > 0 && units[open[open.length - 1].first].level >= level)
      (open.pop() as Section).last = index - 1;
    open.push({ first: index, last: units.length - 1 });
    sections.push(open[open.length - 1]);
  }
  return sections;
}
