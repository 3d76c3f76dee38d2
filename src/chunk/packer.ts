// Fills chunks with sentences.
import { countAtMost, findPartitionPoint } from "../core/sorted-lists.ts";
import type { Range, Segment } from "../srx/model.ts";
import { findClauseStarts } from "./clauses.ts";
import type { Edges } from "./edges.ts";
import { cutSentence } from "./long-sentence.ts";
import type { Section, Sentences } from "./sentences.ts";
import { type SizeFunction, Sizes } from "./sizes.ts";

export interface PackSettings {
  readonly maxSize: number;
  readonly overlap: number;
  readonly pack: boolean;
  readonly size?: SizeFunction | undefined;
}

/** What the packer needs to know if its sentences are the units of a structured document. */
export interface Structure {
  /** The offsets in a sentence at which an overlap may start if the whole sentence is too large, ascending. */
  findOverlapStarts(sentenceIndex: number): number[];
  /** The text that is measured for a range, if that is not its slice. */
  readonly getMeasuredText: ((start: number, end: number) => string) | undefined;
}

export class Packer {
  /** The index of the first sentence that is in no chunk yet. */
  next = 0;
  /** The index of the sentence in which the previous chunk starts, or `next` if nothing of that chunk may be repeated. */
  repeatable = 0;
  readonly #edges: Edges;
  readonly #sentences: Sentences;
  readonly #settings: PackSettings;
  readonly #structure: Structure | undefined;
  readonly #sizes: Sizes;
  /** How many paragraphs are known to end before `next`. */
  #skippedParagraphCount = 0;

  /** A sentence that is cut gets the start of its last slice in `sentences`. */
  constructor(edges: Edges, sentences: Sentences, settings: PackSettings, structure?: Structure) {
    this.#edges = edges;
    this.#sentences = sentences;
    this.#settings = settings;
    this.#structure = structure;
    this.#sizes = new Sizes(edges.text, settings, structure?.getMeasuredText);
  }

  /** The chunks from `next` on. With `hasMoreInput`, only those that do not depend on its last sentence. */
  packChunks({ hasMoreInput } = { hasMoreInput: false }): Segment[] {
    const { starts, ends } = this.#sentences;
    const count = starts.length - Number(hasMoreInput);
    const { pack, overlap } = this.#settings;
    const result: Segment[] = [];
    while (this.next < count) {
      const start = this.#findOverlapStart();
      const last = pack ? this.#findChunkEnd(start, count, hasMoreInput) : this.#findLastFitting(start, this.next + 1);
      if (last === undefined) break;
      if (last < this.next) {
        for (const slice of this.#cutNextSentence()) result.push(this.#createChunk(slice.start, slice.end));
        this.repeatable = this.next;
      } else {
        result.push(this.#createChunk(start, ends[last]));
        this.next = last + 1;
        this.repeatable =
          pack && overlap > 0 && !this.#startsSection(this.next) ? countAtMost(starts, start) - 1 : this.next;
      }
    }
    return result;
  }

  /** The index of the last sentence of the chunk from the offset `start`. Undefined if it depends on more input. */
  #findChunkEnd(start: number, count: number, hasMoreInput: boolean): number | undefined {
    const { sections, ends } = this.#sentences;
    const paragraphEnd = sections ? undefined : this.#findHalfFullParagraphEnd(start);
    if (paragraphEnd !== undefined) return paragraphEnd;
    const lastFitting = this.#findLastFitting(start, count);
    if (lastFitting === count - 1) return hasMoreInput ? undefined : lastFitting;
    if (!sections || lastFitting < this.next) return lastFitting;
    const last = this.#findSectionEnd(sections, lastFitting) ?? this.#findHalfFullParagraphEnd(start) ?? lastFitting;
    return this.#sizes.fits(start, ends[last]) ? last : lastFitting;
  }

  #startsSection(sentenceIndex: number): boolean {
    const { sections = [] } = this.#sentences;
    const index = findPartitionPoint(sections.length, (index) => sections[index].first < sentenceIndex);
    return sections[index]?.first === sentenceIndex;
  }

  /** The last sentence before the first later section that does not end by `lastFitting`, if that sentence fits. */
  #findSectionEnd(sections: readonly Section[], lastFitting: number): number | undefined {
    let last: number | undefined;
    let index = findPartitionPoint(sections.length, (index) => sections[index].first <= this.next);
    for (; index < sections.length && sections[index].first <= lastFitting + 1; index++) {
      const section = sections[index];
      if (section.last > lastFitting) return section.first - 1;
      last = Math.max(last ?? 0, section.last);
    }
    return last;
  }

  #createChunk(start: number, end: number): Segment {
    return { start, end, text: this.#edges.text.slice(start, end) };
  }

  /** The slices of the next sentence. If the last one can be packed with what follows, it is the next sentence. */
  #cutNextSentence(): Range[] {
    const { starts, ends } = this.#sentences;
    const sentence = { start: starts[this.next], end: ends[this.next] };
    const slices = cutSentence(sentence, this.#edges, this.#sizes);
    const { start, end } = slices[slices.length - 1];
    if (this.#settings.pack && slices.length > 1 && this.#sizes.fits(start, end)) {
      starts[this.next] = start;
      slices.pop();
    } else this.next++;
    return slices;
  }

  /** The start offset of the next chunk: in the last sentences of the previous one, else in its last clauses. */
  #findOverlapStart(): number {
    const { starts, ends } = this.#sentences;
    const { next, repeatable } = this;
    if (repeatable === next) return starts[next];
    // With an overlap near `maxSize`, chunks hardly advance, and `size` would see the text more than 30 times.
    if (this.#sizes.measuredLength > 20 * starts[next] + 4 * this.#edges.text.length) return starts[next];
    const sentenceStart = this.#findFirstRepeatable(starts, repeatable + 1, next);
    if (sentenceStart !== undefined) return sentenceStart;
    const last = { start: starts[next - 1], end: ends[next - 1] };
    const clauseStarts = this.#structure?.findOverlapStarts(next - 1) ?? findClauseStarts(this.#edges, last);
    return this.#findFirstRepeatable(clauseStarts) ?? starts[next];
  }

  /**
   * The first of `offsets`, between the indexes `from` and `to`, at which the repeated text is within `overlap` and
   * leaves room for the next sentence.
   */
  #findFirstRepeatable(offsets: readonly number[], from = 0, to = offsets.length): number | undefined {
    const { ends } = this.#sentences;
    const { overlap, maxSize } = this.#settings;
    const countFitting = (count: number, end: number, limit: number): number =>
      this.#sizes.countFitting({ count, start: (index) => offsets[to - 1 - index], end: () => end }, limit);
    let count = countFitting(to - from, ends[this.next - 1], overlap);
    if (count > 0 && !this.#sizes.fits(offsets[to - count], ends[this.next]))
      count = countFitting(count - 1, ends[this.next], maxSize);
    return count > 0 ? offsets[to - count] : undefined;
  }

  /** The last sentence before `count` that fits in a chunk from the offset `start` on. It is before `next` if no new one does. */
  #findLastFitting(start: number, count: number): number {
    const { ends } = this.#sentences;
    const { next } = this;
    const slices = { count: count - next, start: () => start, end: (index: number) => ends[next + index] };
    return next - 1 + this.#sizes.countFitting(slices);
  }

  /** The first new sentence that ends a paragraph with a chunk from `start` on at least half full, if it fits. */
  #findHalfFullParagraphEnd(start: number): number | undefined {
    const { ends, paragraphEnds } = this.#sentences;
    while (paragraphEnds[this.#skippedParagraphCount] < this.next) this.#skippedParagraphCount++;
    const skipped = this.#skippedParagraphCount;
    const count = paragraphEnds.length - skipped;
    if (count === 0) return undefined;
    const slices = { count, start: () => start, end: (index: number) => ends[paragraphEnds[skipped + index]] };
    const index = this.#sizes.countFitting(slices, (this.#settings.maxSize / 2) * (1 - Number.EPSILON));
    return index < count && this.#sizes.fits(start, slices.end(index)) ? paragraphEnds[skipped + index] : undefined;
  }
}
